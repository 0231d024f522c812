package main

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
)

// A plotFlag is --plot or its like. A command registers it, checks it before its
// work and saves a picture afterwards. Without the flag, checking and saving do nothing.
type plotFlag struct{ name, path string }

func (f *plotFlag) register(cmd *cobra.Command, what string) { f.registerAs(cmd, "plot", what) }

func (f *plotFlag) registerAs(cmd *cobra.Command, name, what string) {
	f.name = name
	cmd.Flags().Var(flagOf(&f.path, "FILE", parseText), name, "draw "+what+" (.svg or .png)")
}

func (f *plotFlag) is(extension string) bool {
	return strings.EqualFold(filepath.Ext(f.path), extension)
}

// check finds out whether the picture can be written, and is none of the inputs.
func (f *plotFlag) check(a *app, inputs ...string) error {
	switch {
	case f.path == "":
		return nil
	case !f.is(".svg") && !f.is(".png"):
		return usagef("--%s %s: the name must end in .svg or .png", f.name, f.path)
	}
	return a.checkOutput(f.path, inputs...)
}

// checkPlots checks the two pictures of a solve.
func checkPlots(a *app, plot, schedule *plotFlag, inputs []string) error {
	if plot.path != "" && filepath.Clean(plot.path) == filepath.Clean(schedule.path) {
		return usagef("--plot and --plot-schedule name the same file")
	}
	return cmp.Or(plot.check(a, inputs...), schedule.check(a, inputs...))
}

func (f *plotFlag) save(draw func() (*analysis.Plot, error)) error {
	if f.path == "" {
		return nil
	}
	plot, err := draw()
	switch {
	case err != nil:
		return fileError(f.path, err)
	case f.is(".png"):
		return save(f.path, plot.WritePNG)
	}
	return save(f.path, plot.WriteSVG)
}

// named returns the instance under the name that it has in results.
func named(name string, in *cptp.Instance) *cptp.Instance {
	renamed := *in
	renamed.Name = name
	return &renamed
}
