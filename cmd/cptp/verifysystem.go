package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/prizetour/prizetour/format"
)

// systemFlags are the flags of verify for two-echelon routing and liner shipping.
type systemFlags struct {
	echelons twoEchelon
	ships    shipping
	flags    *pflag.FlagSet
}

func (f *systemFlags) register(cmd *cobra.Command) {
	f.flags = cmd.Flags()
	f.echelons.register(cmd)
	f.ships.register(cmd)
	f.flags.Var(flagOf(&f.ships.rules, "NAME", oneOf("ours", "linerlib")), "rules", "value a liner network under these rules: ours (default) or linerlib")
}

// check refuses the flags that are not for a system, which is nil for tours and fleets.
func (f *systemFlags) check(chosen system) (err error) {
	f.flags.Visit(func(flag *pflag.Flag) {
		var owner system
		switch {
		case flag.Name == "no-satellite-limits":
			owner = &f.echelons
		case slices.Contains([]string{"network", "scenario", "ports", "max-calls", "rules"}, flag.Name):
			owner = &f.ships
		}
		if owner != chosen {
			err = usagef("--%s does not apply to this kind of instance", flag.Name)
		}
	})
	return err
}

// run verifies a solution of whatever the instance turns out to be.
func (c *verifyCommand) run(ctx context.Context, path, solutionPath string) error {
	if isFolder(path) {
		return c.verifySystem(ctx, &c.systems.ships, path, solutionPath)
	}
	// Standard input may have to be read twice.
	var seen bytes.Buffer
	if path == "-" {
		c.stdin = io.TeeReader(c.stdin, &seen)
	}
	doc, err := c.instance.loadDocument(c.app, path)
	if path == "-" && err != nil {
		c.stdin, c.stdinTaken = &seen, false
	}
	switch {
	case errors.Is(err, format.ErrTwoEchelon):
		return c.verifySystem(ctx, &c.systems.echelons, path, solutionPath)
	case errors.Is(err, format.ErrLiner):
		return c.verifySystem(ctx, &c.systems.ships, path, solutionPath)
	case err != nil:
		return err
	}
	return c.verifyWith(nil, solutionPath, func(file io.Reader, s *summary) error {
		s.addInstance(instanceName(path, doc.Instance), doc.Instance)
		buffered := bufio.NewReader(file)
		if isCertificate(solutionPath, buffered) {
			return c.verifyCertificate(ctx, doc.Instance, buffered, s)
		}
		return c.verifyRoutes(doc, namedReader{buffered, displayName(solutionPath)}, s)
	})
}

func (c *verifyCommand) verifySystem(ctx context.Context, chosen system, path, solutionPath string) error {
	if err := chosen.read(c.app, path); err != nil {
		return err
	}
	return c.verifyWith(chosen, solutionPath, func(file io.Reader, s *summary) error { return chosen.verify(ctx, file, s) })
}
