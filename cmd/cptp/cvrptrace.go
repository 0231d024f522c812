package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A cvrpTrace is --log, --log-pricing and --dump-pricing. Trouble with any ends the dumping
// and is reported after the result, so that the solve is not lost.
type cvrpTrace struct {
	logPath, dumpDir string
	log              bytes.Buffer
	calls            pricingLog
	dumped           int
	trouble          error
}

func (t *cvrpTrace) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(flagOf(&t.logPath, "FILE", parseText), "log", "write a CSV row for each iteration of column generation")
	flags.Var(flagOf(&t.dumpDir, "DIR", parseText), "dump-pricing", "write each pricing problem to this folder as an instance")
	flags.Var(flagOf(&t.calls.dir, "DIR", parseText), "log-pricing", "write the pricing calls to this folder as requests for cptp price")
}

// check finds out whether the files can be written, and overwrite nothing that matters.
func (t *cvrpTrace) check(a *app, inputs ...string) error {
	if t.logPath != "" {
		if err := a.checkOutput(t.logPath, inputs...); err != nil {
			return err
		}
	}
	return cmp.Or(makeEmptyFolder(t.dumpDir, "--dump-pricing"), makeEmptyFolder(t.calls.dir, "--log-pricing"))
}

func makeEmptyFolder(dir, flag string) error {
	if dir == "" {
		return nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fileError(dir, err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return fileError(dir, err)
	}
	if len(entries) > 0 {
		return fmt.Errorf("%s: the folder for %s is not empty", dir, flag)
	}
	return nil
}

func (t *cvrpTrace) attach(opts *colgen.Options) {
	if t.logPath != "" {
		t.log.WriteString("iteration,seconds,node,master,bound,columns,master_cuts,added,pricing_seconds,mode,engine\n")
		count := 0
		opts.OnIteration = func(it colgen.Iteration) {
			count++
			fmt.Fprintf(&t.log, "%d,%.6f,%d,%s,%s,%d,%d,%d,%.6f,%s,%s\n", count, it.Elapsed.Seconds(), it.Node,
				logCell(it.Master), logCell(it.Bound), it.Columns, it.Cuts, it.Added, it.Pricing.Seconds(), it.Mode, it.Engine)
		}
	}
	if t.dumpDir != "" || t.calls.dir != "" {
		opts.OnPricing = t.notePricing
	}
}

func logCell(v float64) string {
	if math.IsInf(v, 0) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func (t *cvrpTrace) notePricing(in *cptp.Instance, r cptp.Request) {
	if t.trouble == nil && t.calls.dir != "" {
		t.trouble = t.calls.add(in, &r)
	}
	if t.trouble == nil && t.dumpDir != "" {
		t.trouble = t.dump(in, r)
	}
}

func (t *cvrpTrace) dump(in *cptp.Instance, r cptp.Request) error {
	t.dumped++
	dumped, exact := pricingInstance(in, r)
	dumped.Name = fmt.Sprintf("%06d-%s", t.dumped, cmp.Or(r.Mode, cptp.Exact))
	if !exact {
		dumped.Name += "-relaxed"
	}
	return save(filepath.Join(t.dumpDir, dumped.Name+".json"), func(w io.Writer) error {
		_, err := format.Write(w, dumped, format.JSON)
		return err
	})
}

// finish writes the log, and returns the first trouble.
func (t *cvrpTrace) finish() error {
	if t.logPath == "" {
		return t.trouble
	}
	return cmp.Or(t.trouble, save(t.logPath, func(w io.Writer) error {
		_, err := t.log.WriteTo(w)
		return err
	}))
}
