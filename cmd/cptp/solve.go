package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/heap"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// longSolve is the time after which a solve's heap may be large.
const longSolve = 3 * time.Second

type solveCommand struct {
	*app
	instance   instanceFlags
	solver     solverFlags
	master     fleetFlags
	plot       plotFlag
	schedule   plotFlag
	json       bool
	start, out string
}

func (a *app) solveCommand() *cobra.Command {
	c := &solveCommand{app: a}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the best tour and prove it",
		Long: `Find the tour whose travel cost minus prizes is least, and prove it.

FILE is TSPLIB, VRPLIB, CSV, JSON or the layout of a public collection such as
Solomon's, or - for standard input. Its time windows are honoured. A limit or
Ctrl-C stops the search and prints the best tour so far with a valid bound.`,
		Example: `  cptp solve samples/rich-100.vrp --plot tour.svg
  cptp solve samples/duals-60.vrp --json --time-limit 10s
  cptp solve samples/windows-25.vrp --plot-schedule day.svg
  cptp solve samples/customers.csv --capacity 60 --require "Café Nord" --out best.tour`,
		Args: takes("FILE"),
	}
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if err := oneTour.checkFlags(cmd.Flags().Changed); err != nil {
			return usageError{err}
		}
		return c.run(ctx, args[0])
	})
	flags := cmd.Flags()
	flags.BoolVar(&c.json, "json", false, "print one JSON object in place of the summary")
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "save the result (.json) or the tour (.tour, .sol)")
	flags.Var(flagOf(&c.start, "TOURFILE", parseText), "start", "begin with a known tour")
	c.plot.register(cmd, "the tour")
	c.schedule.registerAs(cmd, "plot-schedule", "the windows, travel, waiting and service")
	c.instance.register(cmd)
	c.solver.register(cmd)
	c.master.registerMaster(cmd)
	return cmd
}

func (c *solveCommand) run(ctx context.Context, path string) error {
	inputs := append(c.instance.inputs(path), c.start)
	if c.out != "" {
		if _, extension := splitName(c.out); !slices.Contains([]string{".json", ".tour", ".sol"}, extension) {
			return usagef("--out %s: the name must end in .json, .tour or .sol", c.out)
		}
		if err := c.checkOutput(c.out, inputs...); err != nil {
			return err
		}
	}
	if err := checkPlots(c.app, &c.plot, &c.schedule, inputs); err != nil {
		return err
	}
	return c.solver.run(c.app, inputs, func() error {
		doc, err := c.instance.loadDocument(c.app, path)
		if err != nil {
			return err
		}
		in := doc.Instance
		var start []int
		if c.start != "" {
			if start, err = c.readTour(c.start, in); err != nil {
				return err
			}
		}
		c.warnOfOddities(in)
		ctx, stop := interruptible(ctx)
		defer stop()
		res, err := c.solve(ctx, in, start)
		if err != nil {
			return err
		}
		// Each is tried even if another fails, so that a long solve is not lost.
		name := instanceName(path, in)
		return cmp.Or(c.save(name, doc, res), c.print(name, in, res),
			c.plot.saveTour(name, in, res.Tour), c.schedule.saveSchedule(name, in, res.Tour))
	})
}

// warnOfOddities points out instances that are valid but hardly what was meant.
func (c *solveCommand) warnOfOddities(in *cptp.Instance) {
	some := func(has func(cptp.Node) bool) bool { return slices.ContainsFunc(in.Nodes, has) }
	if in.Target == nil && in.MinLoad == 0 && !some(func(v cptp.Node) bool { return v.Prize != 0 || v.Required }) {
		c.warnf("no node has a prize or is required; --prizes takes prizes from a second file")
	}
	hasDemands := some(func(v cptp.Node) bool { return v.Demand > 0 })
	if in.Capacity == nil && in.MinLoad == 0 && hasDemands {
		c.warnf("there are demands but no capacity, so the load is unlimited; --capacity sets one")
	}
	if c.instance.read.Capacities != nil && !hasDemands && in.ExtraLoads == nil {
		c.warnf("no node has a demand, so --capacity limits nothing")
	}
}

func (c *solveCommand) solve(ctx context.Context, in *cptp.Instance, start []int) (*cptp.Result, error) {
	opts := c.solver.options(c.started)
	opts.Start = start
	if line := newProgressLine(c.stderr); line != nil && !c.solver.quiet {
		opts.Progress = line.update
		defer line.clear()
	}
	defer heap.CollectEagerlyAfter(longSolve)()
	return c.master.solveTour(ctx, in, opts)
}

func (c *solveCommand) save(name string, doc *format.Document, res *cptp.Result) error {
	in := doc.Instance
	_, extension := splitName(c.out)
	switch {
	case c.out == "":
		return nil
	case extension != ".json" && res.Tour == nil:
		c.warnf("there is no tour, so %s was not written", c.out)
		return nil
	}
	return save(c.out, func(w io.Writer) error {
		switch extension {
		case ".tour":
			return doc.WriteTour(w, res.Tour)
		case ".sol":
			return format.WriteSolution(w, in, [][]int{res.Tour}, res.Objective)
		}
		return format.WriteResult(w, name, in, res)
	})
}

func (c *solveCommand) print(name string, in *cptp.Instance, res *cptp.Result) error {
	if c.json {
		return format.WriteResult(c.stdout, name, in, res)
	}
	var s summary
	s.addInstance(name, in)
	s.addStatus(res.Status, res.StopReason, res.Reason)
	if res.Tour != nil {
		s.add("Objective", "%s", decimal(res.Objective))
	}
	s.addBound(res.Status, res.Bound, res.Gap)
	if res.Tour != nil {
		s.addTour(in, res.Tour, res.Totals)
		if err := s.addSchedule(in, res.Tour); err != nil {
			return err
		}
	}
	s.add("Search", "%s", describeSearch(res))
	var cuts []string
	for _, family := range slices.Sorted(maps.Keys(res.Cuts)) {
		if count := res.Cuts[family]; count > 0 {
			cuts = append(cuts, fmt.Sprintf("%d %s", count, family))
		}
	}
	if cuts != nil {
		s.add("Cuts", "%s", strings.Join(cuts, ", "))
	}
	return s.print(c.stdout)
}

func describeSearch(res *cptp.Result) string {
	parts := []string{fmt.Sprintf("%.3f s", res.Elapsed.Seconds())}
	if res.Engine != "" {
		parts = append(parts, string(res.Engine))
	}
	if res.Nodes > 0 {
		parts = append(parts, plural(res.Nodes, "tree node"))
	}
	if res.Labels > 0 {
		parts = append(parts, plural(res.Labels, "label"))
	}
	return strings.Join(parts, ", ")
}
