package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

type cvrpCommand struct {
	*app
	instance          instanceFlags
	solver            solverFlags
	plot              plotFlag
	trace             cvrpTrace
	vehicles          int
	pyramidal, noCuts bool
	json              bool
	out               string
}

// tourFlags are the shared flags that mean nothing when routes visit all customers.
var tourFlags = []string{
	"free-travel", "min-prize", "quota-only", "require", "forbid", "source", "target", "allow-empty", "prizes",
	"cutoff", "cuts", "no-fixing", "no-pricing",
}

func (a *app) addCVRP(root *cobra.Command) {
	c := &cvrpCommand{app: a}
	cmd := &cobra.Command{
		Use:   "cvrp FILE",
		Short: "Route vehicles to all customers at the least cost, and prove it",
		Long: `Solve the capacitated vehicle routing problem exactly, by column generation.

FILE is any instance that solve reads; its prizes play no part, and one with time
windows needs --no-windows. The fleet is free unless --vehicles is given. A limit
or Ctrl-C stops the search and prints the best routes so far with a valid bound.`,
		Example: `  cptp cvrp samples/duals-60.vrp --plot routes.svg
  cptp cvrp samples/duals-60.vrp --vehicles 9 --out routes.sol --log iterations.csv`,
		Args: takes("FILE"),
	}
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if k := slices.IndexFunc(tourFlags, cmd.Flags().Changed); k >= 0 {
			return usagef("--%s is for single tours, and does not apply to cvrp", tourFlags[k])
		}
		return c.run(ctx, args[0])
	})
	flags := cmd.Flags()
	flags.Var(flagOf(&c.vehicles, "K", countBetween(1, 1e9)), "vehicles", "use exactly K routes (default any number)")
	flags.BoolVar(&c.pyramidal, "pyramidal", false, "admit only routes that move away from the depot and then back")
	flags.BoolVar(&c.noCuts, "no-cuts", false, "add no cuts to the master")
	flags.BoolVar(&c.json, "json", false, "print one JSON object in place of the summary")
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "save the routes (.sol) or the result (.json)")
	c.plot.register(cmd, "the routes")
	c.trace.register(cmd)
	c.instance.register(cmd)
	c.solver.register(cmd)
	for _, name := range tourFlags {
		if flag := flags.Lookup(name); flag != nil {
			flag.Hidden = true
		}
	}
	root.AddCommand(cmd)
}

func (c *cvrpCommand) run(ctx context.Context, path string) error {
	inputs := c.instance.inputs(path)
	if c.out != "" {
		if _, extension := splitName(c.out); extension != ".sol" && extension != ".json" {
			return usagef("--out %s: the name must end in .sol or .json", c.out)
		}
		if err := c.checkOutput(c.out, inputs...); err != nil {
			return err
		}
	}
	if err := cmp.Or(c.plot.check(c.app, inputs...), c.trace.check(c.app, inputs...)); err != nil {
		return err
	}
	return c.solver.run(c.app, inputs, func() error {
		in, err := c.instance.load(c.app, path)
		if err != nil {
			return err
		}
		if in.Capacity == nil && in.MaxLength == nil {
			c.warnf("there is no capacity, so one vehicle can serve all customers; --capacity sets one")
		}
		ctx, stop := interruptible(ctx)
		defer stop()
		res, err := c.solve(ctx, in)
		if err != nil {
			return fmt.Errorf("%s: %w", displayName(path), adviseOnWindows(in, err))
		}
		// Each is tried even if another fails, so that a long solve is not lost.
		name := instanceName(path, in)
		return cmp.Or(c.save(name, in, res), c.print(name, in, res), c.plot.saveRoutes(name, in, res.Routes), c.trace.finish())
	})
}

// adviseOnWindows extends an error of colgen, which refuses windows before all else.
func adviseOnWindows(in *cptp.Instance, err error) error {
	if in.HasWindows() {
		return fmt.Errorf("%w; --no-windows ignores them", err)
	}
	return err
}

func (c *cvrpCommand) solve(ctx context.Context, in *cptp.Instance) (*colgen.Result, error) {
	o := c.solver.options(c.started)
	opts := colgen.Options{
		Vehicles: c.vehicles, Pyramidal: c.pyramidal, RootOnly: o.RootOnly, NoCuts: c.noCuts, Engine: o.Engine, Cuts: o.Cuts,
		TimeLimit: o.TimeLimit, Gap: o.Gap, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed,
	}
	c.trace.attach(&opts)
	if line := newProgressLine(c.stderr); line != nil && !c.solver.quiet {
		opts.Progress = line.update
		defer line.clear()
	}
	return colgen.Solve(ctx, in, opts)
}

func (c *cvrpCommand) save(name string, in *cptp.Instance, res *colgen.Result) error {
	_, extension := splitName(c.out)
	switch {
	case c.out == "":
		return nil
	case extension == ".json":
		return save(c.out, func(w io.Writer) error { return c.writeJSON(w, name, in, res) })
	case res.Routes == nil:
		c.warnf("there are no routes, so %s was not written", c.out)
		return nil
	}
	return save(c.out, func(w io.Writer) error { return format.WriteSolution(w, in, res.Routes, res.Objective) })
}
