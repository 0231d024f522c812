package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A system is a problem with an instance of its own: two-echelon routing or liner shipping.
type system interface {
	// read takes the instance.
	read(a *app, path string) error
	solve(context.Context, cptp.Options) error
	// These describe the last solve.
	writeResult(w io.Writer) error
	describe(*summary) error
	draw() (*analysis.Plot, error)
	// verify checks a solution, and adds its totals to a summary.
	verify(ctx context.Context, solution io.Reader, s *summary) error
}

// A systemCommand is what the commands of all systems share.
type systemCommand struct {
	*app
	system system
	solver solverFlags
	plot   plotFlag
	json   bool
	out    string
}

// systemCommand gives a command its work, and the solver's flags but the named ones and those of one tour.
func (a *app) systemCommand(cmd *cobra.Command, s system, drawn string, without ...string) *cobra.Command {
	c := &systemCommand{app: a, system: s}
	cmd.Args = takes("FILE")
	cmd.RunE = action(func(ctx context.Context, args []string) error { return c.run(ctx, args[0]) })
	flags, all := cmd.Flags(), &cobra.Command{}
	flags.SortFlags = false
	flags.BoolVar(&c.json, "json", false, "print one JSON object in place of the summary")
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "save the result (.json)")
	c.plot.register(cmd, drawn)
	c.solver.register(all)
	without = append(without, "cutoff", "cuts", "no-fixing", "no-pricing", "cache", "cache-limit")
	all.Flags().VisitAll(func(flag *pflag.Flag) {
		if !slices.Contains(without, flag.Name) {
			flags.AddFlag(flag)
		}
	})
	return cmd
}

func (c *systemCommand) run(ctx context.Context, path string) error {
	if c.out != "" {
		if _, extension := splitName(c.out); extension != ".json" {
			return usagef("--out %s: the name must end in .json", c.out)
		}
		if err := c.checkOutput(c.out, path); err != nil {
			return err
		}
	}
	if err := c.plot.check(c.app, path); err != nil {
		return err
	}
	return c.solver.run(c.app, []string{path}, func() error {
		if err := c.system.read(c.app, path); err != nil {
			return err
		}
		ctx, stop := interruptible(ctx)
		defer stop()
		if err := c.solve(ctx); err != nil {
			return fmt.Errorf("%s: %w", displayName(path), err)
		}
		// Each is tried even if another fails, so that a long solve is not lost.
		return cmp.Or(c.save(), c.print(), c.plot.save(c.system.draw))
	})
}

func (c *systemCommand) solve(ctx context.Context) error {
	opts := c.solver.options(c.started)
	if line := newProgressLine(c.stderr); line != nil && !c.solver.quiet {
		opts.Progress = line.update
		defer line.clear()
	}
	return c.system.solve(ctx, opts)
}

func (c *systemCommand) save() error {
	if c.out == "" {
		return nil
	}
	return save(c.out, c.system.writeResult)
}

func (c *systemCommand) print() error {
	if c.json {
		return c.system.writeResult(c.stdout)
	}
	var s summary
	if err := c.system.describe(&s); err != nil {
		return err
	}
	return s.print(c.stdout)
}

// readWith opens a file for a reader, and prints its warnings unless it fails.
func readWith[T any](a *app, path string, read func(io.Reader, format.Options) (T, error)) (T, error) {
	file, err := a.open(path)
	if err != nil {
		return *new(T), err
	}
	defer closeInput(file)
	var warnings []error
	in, err := read(file, format.Options{Warn: func(warning error) { warnings = append(warnings, warning) }})
	for k := 0; k < len(warnings) && err == nil; k++ {
		a.warnf("%v", warnings[k])
	}
	return in, err
}

// nameOf is instanceName for an instance with that name of its own.
func nameOf(path, own string) string { return instanceName(path, &cptp.Instance{Name: own}) }
