package main

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/heap"
	"github.com/prizetour/prizetour/cptp"
)

// longSolve is the time after which a solve's heap may be large.
const longSolve = 3 * time.Second

type solveCommand struct {
	*app
	instance           instanceFlags
	solver             solverFlags
	master             fleetFlags
	output             outputFlags
	start, certificate string
}

func (a *app) solveCommand() *cobra.Command {
	c := &solveCommand{app: a}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the best tour and prove it",
		Long: `Find the tour whose travel cost minus prizes is least, and prove it.

FILE is CSV, Excel, GeoJSON, JSON, TSPLIB, VRPLIB or the layout of a public
collection such as Solomon's, or - for standard input. Its time windows are
honoured. A limit or Ctrl-C stops the search and prints the best tour so far with
a valid bound.`,
		Example: `  cptp solve samples/rich-100.vrp --plot tour.svg
  cptp solve samples/duals-60.vrp --json --time-limit 10s --certificate proof.cert
  cptp solve samples/windows-25.vrp --plot-schedule day.svg
  cptp solve samples/visits.csv --speed 40km/h --out day.html --out day.xlsx
  cptp solve samples/customers.csv --capacity 60 --require "Café Nord" --out best.tour`,
		Args: takes("FILE"),
	}
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if err := oneTour.checkFlags(cmd.Flags().Changed); err != nil {
			return usageError{err}
		}
		return c.run(ctx, args[0])
	})
	c.output.register(cmd, "the tour", ".tour", ".sol")
	cmd.Flags().Var(flagOf(&c.start, "TOURFILE", parseText), "start", "begin with a known tour")
	cmd.Flags().Var(flagOf(&c.certificate, "FILE", parseText), "certificate", "write a proof that cptp verify checks in exact arithmetic")
	c.instance.register(cmd)
	c.solver.register(cmd)
	a.registerTether(cmd)
	c.master.registerMaster(cmd)
	return cmd
}

func (c *solveCommand) run(ctx context.Context, path string) error {
	inputs := append(c.instance.inputs(path), c.start)
	if err := cmp.Or(c.output.check(c.app, inputs), c.checkCertificate(inputs)); err != nil {
		return err
	}
	return c.solver.run(c.app, inputs, func() error {
		doc, err := c.instance.loadDocument(c.app, path)
		if err != nil {
			return err
		}
		in := doc.Instance
		if err := c.output.checkPlaces(in); err != nil {
			return err
		}
		var start []int
		if c.start != "" {
			if start, err = c.readTour(c.start, in); err != nil {
				return err
			}
		}
		c.warnOfOddities(in)
		ctx, stop := c.stoppable(ctx, true)
		defer stop()
		res, err := c.solve(ctx, in, start)
		if err != nil {
			return err
		}
		return c.output.deliver(ctx, c.app, doc, tourRun{instanceName(path, in), doc, res}, c.solver.opts)
	})
}

func (c *solveCommand) checkCertificate(inputs []string) error {
	others := append([]string{c.output.plot.path, c.output.schedule.path, c.solver.cpuProfile}, c.output.paths...)
	switch {
	case c.certificate == "":
		return nil
	case c.solver.opts.Engine == cptp.Labeling:
		return usagef("--certificate needs branch-and-cut, and the engine is labeling")
	case slices.ContainsFunc(others, func(path string) bool { return filepath.Clean(path) == filepath.Clean(c.certificate) }):
		return usagef("--certificate names the same file as another output")
	}
	return c.checkOutput(c.certificate, inputs...)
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
	return c.master.solveTour(ctx, in, opts, c.certificate)
}
