package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// instanceOutput is where and how generate and convert write an instance.
type instanceOutput struct {
	path   string
	format format.Format
}

func (o *instanceOutput) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP(flagOf(&o.path, "FILE", parseText), "out", "o", "the file to write (default standard output)")
	flags.Var(flagOf(&o.format, "NAME", oneOf(format.TSPLIB, format.JSON, format.CSV)), "format",
		"tsplib, json or csv (default by the extension, or tsplib on standard output)")
}

// prepare settles the format, and checks the file before any work is done.
func (o *instanceOutput) prepare(a *app, inputs ...string) error {
	if o.path == "" || o.path == "-" {
		o.path, o.format = "", cmp.Or(o.format, format.TSPLIB)
		return nil
	}
	if o.format == "" {
		switch _, extension := splitName(o.path); extension {
		case ".vrp", ".tsp", ".atsp", ".oplib", ".cptp":
			o.format = format.TSPLIB
		case ".json":
			o.format = format.JSON
		case ".csv":
			o.format = format.CSV
		default:
			return usagef("%s: end the name in .vrp, .json or .csv, or give --format", o.path)
		}
	}
	return a.checkOutput(o.path, inputs...)
}

func (o *instanceOutput) write(a *app, in *cptp.Instance) (err error) {
	var lost []string
	write := func(w io.Writer) (err error) {
		lost, err = format.Write(w, in, o.format)
		return err
	}
	if err := a.emit(o.path, write); err != nil {
		return err
	}
	for _, what := range lost {
		a.warnf("%s cannot keep %s; tsplib and json keep everything", o.format, what)
	}
	return nil
}
