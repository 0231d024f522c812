package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A fleetCommand is cvrp or team.
type fleetCommand struct {
	*app
	instance       instanceFlags
	solver         solverFlags
	fleet          fleetFlags
	plot, schedule plotFlag
	trace          cvrpTrace
	json, stops    bool
	out            string
}

func (a *app) cvrpCommand() *cobra.Command {
	return a.fleetCommand(cvrp, &cobra.Command{
		Use:   "cvrp FILE",
		Short: "Route vehicles to all customers at the least cost, and prove it",
		Long: `Solve the capacitated vehicle routing problem exactly, by column generation.

FILE is any instance; its prizes play no part. Its time windows, vehicle types,
depots and edge sets are honoured. The number of routes is free unless --vehicles
or the types' counts limit it. A limit or Ctrl-C stops the search and prints the
best routes so far with a valid bound.`,
		Example: `  cptp cvrp samples/duals-60.vrp --plot routes.svg
  cptp cvrp samples/duals-60.vrp --vehicles 9 --out routes.sol --log iterations.csv
  cptp cvrp samples/vrptw-30.vrp --schedule --plot-schedule day.svg
  cptp cvrp samples/fleet-30.json
  cptp cvrp samples/tolls-20.json --plot bought.svg`,
	})
}

func (a *app) teamCommand() *cobra.Command {
	return a.fleetCommand(team, &cobra.Command{
		Use:   "team FILE",
		Short: "Find the best routes for vehicles that choose their customers, and prove it",
		Long: `Find the routes whose travel and fixed costs less prizes are least, and prove it.

Each customer is visited at most once, and a required one exactly once. Vehicles
may stay at home, and the prizes of the routes' ends do not count. FILE is any
instance, such as one of team orienteering. Its time windows, vehicle types and
depots are honoured. A limit or Ctrl-C stops the search and prints the best routes
so far with a valid bound.`,
		Example: `  cptp team samples/team-30.vrp --plot routes.svg
  cptp team samples/team-30.vrp --vehicles 2 --free-travel --out routes.sol`,
	})
}

func (a *app) fleetCommand(p problem, cmd *cobra.Command) *cobra.Command {
	c := &fleetCommand{app: a, fleet: fleetFlags{problem: p}}
	cmd.Args = takes("FILE")
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if err := p.checkFlags(cmd.Flags().Changed); err != nil {
			return usageError{err}
		}
		return c.run(ctx, args[0])
	})
	flags := cmd.Flags()
	c.fleet.register(cmd)
	flags.BoolVar(&c.json, "json", false, "print one JSON object in place of the summary")
	flags.BoolVar(&c.stops, "schedule", false, "add the times of every stop to the summary")
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "save the routes (.sol) or the result (.json)")
	c.plot.register(cmd, "the routes")
	c.schedule.registerAs(cmd, "plot-schedule", "the windows, travel, waiting and service")
	c.trace.register(cmd)
	c.instance.register(cmd)
	c.solver.register(cmd)
	for _, name := range p.foreignFlags() {
		flags.Lookup(name).Hidden = true
	}
	return cmd
}

// A fleetRun is a solve with what was asked of it.
type fleetRun struct {
	name    string
	doc     *format.Document
	options colgen.Options
	*colgen.Result
}

func (c *fleetCommand) run(ctx context.Context, path string) error {
	inputs := c.instance.inputs(path)
	if err := c.checkOutputs(inputs); err != nil {
		return err
	}
	return c.solver.run(c.app, inputs, func() error {
		doc, err := c.instance.loadDocument(c.app, path)
		if err != nil {
			return err
		}
		in := doc.Instance
		if doc.Team && c.fleet.problem == cvrp {
			return fmt.Errorf("%s: the file is for vehicles that choose their customers, which cptp team solves", displayName(path))
		}
		r := fleetRun{name: instanceName(path, in), doc: doc, options: c.fleet.options(in, c.solver.options(c.started))}
		c.warnOfOddities(in)
		ctx, stop := interruptible(ctx)
		defer stop()
		if r.Result, err = c.solve(ctx, in, r.options); err != nil {
			return fmt.Errorf("%s: %w", displayName(path), err)
		}
		// Each is tried even if another fails, so that a long solve is not lost.
		return cmp.Or(c.save(r), c.print(r), r.draw(&c.plot, analysis.PlotPlan), r.draw(&c.schedule, analysis.PlotPlanSchedule), c.trace.finish())
	})
}

func (c *fleetCommand) checkOutputs(inputs []string) error {
	if c.out != "" {
		if _, extension := splitName(c.out); extension != ".sol" && extension != ".json" {
			return usagef("--out %s: the name must end in .sol or .json", c.out)
		}
		if err := c.checkOutput(c.out, inputs...); err != nil {
			return err
		}
	}
	return cmp.Or(checkPlots(c.app, &c.plot, &c.schedule, inputs), c.trace.check(c.app, inputs...))
}

// warnOfOddities points out instances that are valid but hardly what was meant.
func (c *fleetCommand) warnOfOddities(in *cptp.Instance) {
	if c.fleet.problem == team {
		if !slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Prize != 0 || v.Required }) {
			c.warnf("no node has a prize or is required; --prizes takes prizes from a second file, and cptp cvrp visits all customers")
		}
		return
	}
	limited := func(t cptp.VehicleType) bool { return t.Capacity != nil || t.MaxLength != nil }
	if in.Capacity == nil && in.MaxLength == nil && !in.HasWindows() && !slices.ContainsFunc(in.Fleet, limited) {
		c.warnf("there is no capacity, so one vehicle can serve all customers; --capacity sets one")
	}
}

func (c *fleetCommand) solve(ctx context.Context, in *cptp.Instance, opts colgen.Options) (*colgen.Result, error) {
	c.trace.attach(&opts)
	if line := newProgressLine(c.stderr); line != nil && !c.solver.quiet {
		opts.Progress = line.update
		defer line.clear()
	}
	return colgen.Solve(ctx, in, opts)
}

func (c *fleetCommand) save(r fleetRun) error {
	_, extension := splitName(c.out)
	switch {
	case c.out == "":
		return nil
	case extension == ".json":
		return save(c.out, r.writeJSON)
	case r.Routes == nil:
		c.warnf("there are no routes, so %s was not written", c.out)
		return nil
	}
	solution := &format.Solution{Routes: r.Routes, VehicleTypes: r.VehicleTypes, EdgeSets: r.EdgeSets, Team: r.options.Team}
	return save(c.out, func(w io.Writer) error { return r.doc.WriteSolution(w, solution, r.Objective) })
}

func (r fleetRun) draw(to *plotFlag, plot func(*cptp.Instance, colgen.Plan, colgen.Options) (*analysis.Plot, error)) error {
	return to.save(func() (*analysis.Plot, error) { return plot(named(r.name, r.doc.Instance), r.Plan(), r.options) })
}
