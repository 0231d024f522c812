package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/display"
)

type whatIfCommand struct {
	*app
	instance   instanceFlags
	solver     solverFlags
	plot       plotFlag
	csv        bool
	out        string
	capacities []float64
	customers  []string
}

func (a *app) whatIfCommand() *cobra.Command {
	c := &whatIfCommand{app: a}
	capacity := &cobra.Command{
		Use:   "capacity FILE",
		Short: "Find the best profit under each of several capacities",
		Long: `Find the best profit, which is prize minus cost, under each of several capacities.
By default they run from a quarter of the instance's capacity to twice it.`,
		Example: `  cptp what-if capacity samples/customers.csv --plot capacity.svg
  cptp what-if capacity samples/customers.csv --capacities 50,100:200:25 --out profits.csv`,
	}
	capacity.Flags().Var(parsed{"LIST", c.addCapacities}, "capacities", "numbers and ranges FROM:TO:STEP, separated by commas")
	c.plot.register(capacity, "profit against capacity")
	c.define(capacity, c.profits)

	prizes := &cobra.Command{
		Use:   "prizes FILE",
		Short: "Find the prize at which each customer enters or leaves the best tour",
		Long: `Find each customer's threshold: at a prize above it the customer is on the best
tour, and below it not, while all else stays as it is. A customer that every
feasible tour visits has the status always, and one that none can visit, never.`,
		Example: `  cptp what-if prizes samples/customers.csv
  cptp what-if prizes samples/customers.csv --customers "Old Brewery,007" --csv`,
	}
	prizes.Flags().Var(parsed{"IDS", func(list string) error {
		_, err := parseText(list)
		c.customers = append(c.customers, list)
		return err
	}}, "customers", "only these, separated by commas")
	c.define(prizes, c.thresholds)

	cmd := &cobra.Command{
		Use:     "what-if",
		Aliases: []string{"whatif"},
		Short:   "Find what another capacity or prize would do",
		Example: `  cptp what-if capacity samples/customers.csv
  cptp what-if prizes samples/customers.csv`,
		Args: takes(),
		RunE: func(*cobra.Command, []string) error { return usagef("capacity or prizes is missing") },
	}
	cmd.AddCommand(capacity, prizes)
	return cmd
}

// A question is one what-if analysis.
type question func(context.Context, *cptp.Instance) (dataframe.DataFrame, error)

func (c *whatIfCommand) define(cmd *cobra.Command, ask question) {
	cmd.Args = takes("FILE")
	cmd.RunE = action(func(ctx context.Context, args []string) error { return c.run(ctx, args[0], ask) })
	flags := cmd.Flags()
	flags.BoolVar(&c.csv, "csv", false, "print CSV with every digit in place of the table")
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "also save the table as CSV")
	c.instance.register(cmd)
	c.solver.register(cmd)
	flags.Lookup("time-limit").Usage = "stop each solve after this long, such as 90s or 5m; a bare number is seconds"
	flags.Lookup("cutoff").Hidden = true // The analyses refuse it.
}

func (c *whatIfCommand) addCapacities(list string) error {
	const most = 100_000
	for item := range strings.SplitSeq(list, ",") {
		var v []float64
		for text := range strings.SplitSeq(item, ":") {
			number, err := parseAmount(strings.TrimSpace(text))
			if err != nil {
				return err
			}
			v = append(v, number)
		}
		switch {
		case len(v) == 1:
			c.capacities = append(c.capacities, v[0])
			continue
		case len(v) != 3 || v[1] < v[0] || v[2] == 0:
			return errors.New("expected a rising range FROM:TO:STEP, such as 100:200:25")
		case (v[1]-v[0])/v[2] > most:
			return errors.New("the range has more than 100,000 steps")
		}
		for k := range int((v[1]-v[0])/v[2]+1e-9) + 1 {
			// By way of decimal, so that three steps of 0.1 are 0.3.
			capacity, _ := parseNumber(decimal(v[0] + float64(k)*v[2]))
			c.capacities = append(c.capacities, capacity)
		}
	}
	return nil
}

func (c *whatIfCommand) run(ctx context.Context, path string, ask question) error {
	inputs := c.instance.inputs(path)
	if c.out != "" {
		if err := c.checkOutput(c.out, inputs...); err != nil {
			return err
		}
	}
	if err := c.plot.check(c.app, inputs...); err != nil {
		return err
	}
	return c.solver.run(c.app, inputs, func() error {
		in, err := c.instance.load(c.app, path)
		if err != nil {
			return err
		}
		ctx, stop := interruptible(ctx)
		defer stop()
		frame, err := ask(ctx, in)
		if err != nil {
			return err
		}
		draw := func() (*analysis.Plot, error) { return analysis.PlotCapacity(frame) }
		return cmp.Or(c.save(frame), c.print(frame), c.plot.save(draw))
	})
}

func (c *whatIfCommand) profits(ctx context.Context, in *cptp.Instance) (dataframe.DataFrame, error) {
	if !slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Demand > 0 }) {
		c.warnf("no node has a demand, so a capacity limits nothing")
	}
	if c.capacities == nil {
		if in.Capacity == nil {
			return dataframe.DataFrame{}, usagef("the instance has no capacity, so --capacities must list some")
		}
		for k := 1.0; k <= 8; k++ {
			c.capacities = append(c.capacities, min(*in.Capacity*k/4, cptp.MaxMagnitude))
		}
	}
	return analysis.ProfitByCapacity(ctx, in, c.capacities, c.solver.opts)
}

func (c *whatIfCommand) thresholds(ctx context.Context, in *cptp.Instance) (dataframe.DataFrame, error) {
	index := nodeIndex{in: in}
	customers := index.findAll("--customers", c.customers)
	if index.err != nil {
		return dataframe.DataFrame{}, index.err
	}
	return analysis.PrizeThresholds(ctx, in, customers, c.solver.opts)
}

func (c *whatIfCommand) save(frame dataframe.DataFrame) error {
	if c.out == "" {
		return nil
	}
	return c.emit(c.out, func(w io.Writer) error { return analysis.WriteCSV(w, frame) })
}

// print leaves tours to the CSV, as they would not fit a line.
func (c *whatIfCommand) print(frame dataframe.DataFrame) error {
	if c.csv {
		return c.emit("", func(w io.Writer) error { return analysis.WriteCSV(w, frame) })
	}
	if slices.Contains(frame.Names(), "tour") {
		frame = frame.Drop("tour")
	}
	return display.Text(c.stdout, display.Columns(frame, 12), printable)
}
