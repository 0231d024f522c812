package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/format/results"
)

func (a *app) mergeCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "merge RESULTS... --out FILE",
		Short: "Join the results of shards",
		Long:  "Add the rows of results files to another, with one row for each run.",
		Example: `  cptp batch samples/*.vrp --out part-1.csv --shard 1/2
  cptp batch samples/*.vrp --out part-2.csv --shard 2/2
  cptp merge part-1.csv part-2.csv --out all.csv`,
		Args: takesSome("RESULTS"),
		RunE: action(func(_ context.Context, paths []string) error { return a.merge(paths, out) }),
	}
	cmd.Flags().VarP(flagOf(&out, "FILE", parseText), "out", "o", "the results, as CSV; rows are added to those that it has")
	return cmd
}

func (a *app) merge(paths []string, out string) error {
	if out == "" {
		return usagef("--out is missing")
	}
	rows, err := results.Read(paths...)
	if err != nil {
		return err
	}
	journal, err := batch.Open(out, func(err error) { a.warnf("%v", err) })
	if err != nil {
		return err
	}
	passed, err := journal.Merge(rows)
	if err := cmp.Or(err, journal.Close()); err != nil {
		return err
	}
	if passed > 0 {
		a.warnf("left out %s of runs that %s already has", plural(passed, "row"), out)
	}
	return printTally(a.stdout, out, journal.Rows())
}

// printTally says how many rows of each status a results file has.
func printTally(w io.Writer, path string, rows []results.Row) error {
	counts := map[string]int{}
	for _, row := range rows {
		counts[row.Status]++
	}
	parts := []string{plural(len(rows), "row")}
	for _, status := range []string{"optimal", "infeasible", "feasible", "unknown", results.StatusError} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[status], status))
		}
	}
	_, err := fmt.Fprintf(w, "%s: %s\n", printable(path), strings.Join(parts, ", "))
	return err
}
