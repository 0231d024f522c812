package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"runtime/pprof"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/heap"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/safefile"
	"github.com/prizetour/prizetour/separation"
)

// maxThreads keeps a slip of the finger from starting a worker with its own LP
// a million times.
const maxThreads = 1024

// solverFlags are the flags of every command that runs the solver.
type solverFlags struct {
	opts       cptp.Options
	quiet      bool
	cpuProfile string
	cache      cacheFlags
}

func (f *solverFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.opts
	flags.SortFlags = false
	flags.Var(flagOf(&o.Engine, "NAME", oneOf(cptp.Auto, cptp.BranchCut, cptp.Labeling)), "engine", "auto (default), branchcut or labeling")
	flags.Var(flagOf(&o.TimeLimit, "TIME", parseDuration), "time-limit", "stop after this long, such as 90s or 5m; a bare number is seconds")
	flags.Var(flagOf(&o.Gap, "GAP", parseGap), "gap", "stop at this relative gap, such as 0.01 or 1% (default 0)")
	flags.Var(flagOf(&o.MemoryLimit, "SIZE", parseBytes), "memory-limit", "stop at this much memory, such as 500MB or 2GiB")
	flags.Var(flagOf(&o.Threads, "N", countBetween(0, maxThreads)), "threads", "workers; one gives repeatable runs (default one a core)")
	flags.Var(flagOf(&o.Seed, "N", parseSeed), "seed", "the seed of the solver's random choices")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress")
	flags.Var(flagOf(&o.Cutoff, "V", optional(parseNumber)), "cutoff", "admit only tours whose objective is below V")
	flags.Var(parsed{"NAMES", f.addFamilies}, "cuts", "cut families to separate, such as gsec,glm, or all")
	flags.BoolVar(&o.RootOnly, "root-only", false, "stop after the root")
	flags.BoolVar(&o.NoFixing, "no-fixing", false, "keep the nodes and edges that bounds could remove")
	flags.BoolVar(&o.NoPricing, "no-pricing", false, "put every edge in the LP")
	f.cache.register(cmd)
	flags.Var(flagOf(&f.cpuProfile, "FILE", parseText), "cpuprofile", "write a CPU profile for go tool pprof")
}

func (f *solverFlags) addFamilies(list string) error {
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.ToLower(strings.TrimSpace(name)); name == "" {
			return errors.New("a family's name is empty")
		}
		if _, err := separation.ParseFamily(name); err != nil && name != "all" {
			return fmt.Errorf("%w, or all", err)
		}
		f.opts.Families = append(f.opts.Families, name)
	}
	return nil
}

// options returns the options of a solve whose time limit counts from since.
// They have the cache only during run.
func (f *solverFlags) options(since time.Time) cptp.Options {
	opts := f.opts
	if opts.TimeLimit > 0 {
		opts.TimeLimit = max(opts.TimeLimit-time.Since(since), time.Nanosecond) // 0 would be no limit.
	}
	return opts
}

// run does work under the flags that hold for the whole process: the cache, the
// runtime's soft memory limit, and the profile, which must not overwrite one of inputs.
func (f *solverFlags) run(a *app, inputs []string, work func() error) error {
	heap.Prepare()
	detach, err := f.cache.attach(a, &f.opts)
	if err != nil {
		return err
	}
	defer detach()
	if f.opts.MemoryLimit > 0 {
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(f.opts.MemoryLimit))
	}
	if f.cpuProfile == "" {
		return work()
	}
	if err := a.checkOutput(f.cpuProfile, inputs...); err != nil {
		return err
	}
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		return err
	}
	err = work()
	pprof.StopCPUProfile()
	// A profile is packed already, whatever its name.
	if failed := safefile.WriteBytes(f.cpuProfile, profile.Bytes()); failed != nil {
		return cmp.Or(err, fileError(f.cpuProfile, failed))
	}
	return err
}
