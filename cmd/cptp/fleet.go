package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// A fleetCommand is cvrp or team.
type fleetCommand struct {
	*app
	instance instanceFlags
	solver   solverFlags
	fleet    fleetFlags
	output   outputFlags
	trace    cvrpTrace
	stops    bool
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
	c.output.register(cmd, "the routes", ".sol")
	flags.BoolVar(&c.stops, "schedule", false, "add the times of every stop to the summary")
	c.trace.register(cmd)
	c.instance.register(cmd)
	c.solver.register(cmd)
	a.registerTether(cmd)
	for _, name := range p.foreignFlags() {
		if flag := flags.Lookup(name); flag != nil {
			flag.Hidden = true
		}
	}
	return cmd
}

func (c *fleetCommand) run(ctx context.Context, path string) error {
	inputs := c.instance.inputs(path)
	if err := cmp.Or(c.output.check(c.app, inputs), c.trace.check(c.app, inputs...)); err != nil {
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
		if err := c.output.checkPlaces(in); err != nil {
			return err
		}
		r := fleetRun{name: instanceName(path, in), doc: doc, options: c.fleet.options(in, c.solver.options(c.started))}
		r.listStops = c.stops || doc.Table && worthListing(doc)
		c.warnOfOddities(in)
		ctx, stop := c.stoppable(ctx, true)
		defer stop()
		if r.Result, err = c.solve(ctx, in, r.options); err != nil {
			return fmt.Errorf("%s: %w", displayName(path), err)
		}
		if r.Routes != nil {
			if r.totals, err = colgen.VerifyPlan(in, r.Plan(), r.options); err != nil {
				return err
			}
		}
		return cmp.Or(c.output.deliver(ctx, c.app, doc, r, c.solver.opts), c.trace.finish())
	})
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
