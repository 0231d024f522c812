package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/report"
)

type reportCommand struct {
	*app
	page report.Page
	out  string
}

func (a *app) reportCommand() *cobra.Command {
	c := &reportCommand{app: a, page: report.Page{Title: "Results of cptp batch", Shift: 1}}
	cmd := &cobra.Command{
		Use:   "report RESULTS...",
		Short: "Turn results into one HTML page",
		Long: `Compare the settings in files of cptp batch, on one HTML page with sortable
tables and plots. The page needs no other file and no network.`,
		Example: `  cptp batch samples/*.vrp --out results.csv --vary engine=auto,branchcut --time-limit 10s
  cptp report results.csv --out report.html --title "Two engines"`,
		Args: takesSome("RESULTS"),
		RunE: action(c.run),
	}
	flags := cmd.Flags()
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "the page (default standard output)")
	flags.Var(flagOf(&c.page.Title, "TEXT", parseText), "title", "the page's heading")
	flags.Var(flagOf(&c.page.Shift, "SECONDS", parseAmount), "shift", "the shift of the geometric mean of times (default 1)")
	return cmd
}

func (c *reportCommand) run(_ context.Context, paths []string) (err error) {
	if c.page.Runs, err = analysis.ReadRuns(paths...); err != nil {
		return err
	}
	if c.page.Runs.Nrow() == 0 {
		return errors.New("the results have no rows")
	}
	if c.page.Sources = paths; c.out == "" {
		return c.emit("", c.page.Write)
	}
	if err := c.checkOutput(c.out, paths...); err != nil {
		return err
	}
	if err := save(c.out, c.page.Write); err != nil {
		return err
	}
	_, err = fmt.Fprintf(c.stdout, "%s: %s\n", printable(c.out), plural(c.page.Runs.Nrow(), "run"))
	return err
}
