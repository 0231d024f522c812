package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/cmd/cptp/internal/slurm"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format/results"
)

type batchCommand struct {
	*app
	grid      gridFlags
	out, skip string
	workers   int
	shard     batch.Shard
	tasks     int
	sbatch    []string
	// share is a file that lists the runs of a Slurm task, in place of the paths.
	share string

	options slurm.Options
	files   []string
	points  []*point
	// threads is the most that one run uses.
	threads int
	journal *batch.Journal
	bar     *progressBar
}

func (a *app) batchCommand() *cobra.Command {
	c := &batchCommand{app: a, shard: batch.Shard{Index: 1, Count: 1}}
	cmd := &cobra.Command{
		Use:   "batch PATH... --out FILE",
		Short: "Solve many instances under a grid of settings, here or on Slurm",
		Long: `Solve each file, and each file in each folder, under every setting and seed.

Each run becomes a row of the results file as soon as it ends. The same command
again does only the runs that the file lacks. A bad instance gets an error row.

--vary takes any flag of a run. In its values, + joins the items of a list, and
default leaves the flag out.`,
		Example: `  cptp batch samples/*.vrp --out results.csv --vary engine=auto,branchcut --time-limit 10s
  cptp batch samples/*.vrp --out cuts.csv --engine branchcut --vary cuts=gsec,gsec+glm,all --seeds 1-3
  cptp batch samples/team-30.vrp --out teams.csv --problem team --vary vehicles=1,2,3
  cptp batch samples/*.vrp --out part-1.csv --shard 1/2
  cptp batch samples/*.vrp --out cluster.csv --slurm 2 --sbatch=--time=10`,
		Args: func(cmd *cobra.Command, paths []string) error {
			if c.share != "" {
				return takes()(cmd, paths)
			}
			return takesSome("PATH")(cmd, paths)
		},
		RunE: action(c.run),
	}
	c.grid.register(cmd)
	flags := cmd.Flags()
	flags.VarP(flagOf(&c.out, "FILE", parseText), "out", "o", "the results, as CSV; rows are added to those that it has")
	flags.VarP(flagOf(&c.workers, "N", countBetween(1, maxThreads)), "jobs", "j", "runs at a time (default as many as fit the cores; 1 a Slurm task)")
	flags.Var(flagOf(&c.shard, "I/N", parseShard), "shard", "do only part I of N, counting from 1")
	flags.Var(flagOf(&c.skip, "FILE", parseText), "skip", "also leave out the runs that this results file has")
	flags.Var(flagOf(&c.tasks, "N", countBetween(1, mostRuns)), "slurm", "submit N shards as a Slurm job array, wait, and merge their results")
	flags.Var(parsed{"OPTION", c.addSbatchOption}, "sbatch", "an option for sbatch, such as --sbatch=--partition=long; repeat it for more")
	flags.Var(flagOf(&c.share, "FILE", parseText), "slurm-share", "the runs of a Slurm task")
	flags.Lookup("slurm-share").Hidden = true
	cmd.MarkFlagsMutuallyExclusive("slurm", "shard")
	cmd.MarkFlagsMutuallyExclusive("slurm", "skip")
	return cmd
}

func parseShard(text string) (batch.Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	n, badCount := countBetween(1, math.MaxInt32)(count)
	i, badIndex := countBetween(1, n)(index)
	if badCount != nil || badIndex != nil {
		return batch.Shard{}, errors.New("expected I/N with I from 1 to N, such as 1/4")
	}
	return batch.Shard{Index: i, Count: n}, nil
}

func (c *batchCommand) run(ctx context.Context, paths []string) error {
	switch {
	case c.out == "":
		return usagef("--out is missing")
	case isGzip(c.out):
		return usagef("--out %s: rows are added one by one, so the file cannot be compressed", c.out)
	case c.sbatch != nil && c.tasks == 0:
		return usagef("--sbatch needs --slurm")
	}
	if err := c.readSbatchOptions(); err != nil {
		return err
	}
	jobs, err := c.plan(paths)
	if err != nil {
		return err
	}
	if c.options.TestOnly {
		return c.estimate(jobs)
	}
	if err := c.prepareCertificates(jobs); err != nil {
		return err
	}
	if c.journal, err = batch.Open(c.out, func(err error) { c.warnf("%v", err) }); err != nil {
		return err
	}
	c.bar = newProgressBar(c.stderr, c.grid.solver.quiet, len(jobs))
	ctx, stop := interruptible(ctx)
	defer stop()
	work := c.runHere
	if c.tasks > 0 {
		work = c.runOnSlurm
	}
	done, err := work(ctx, jobs)
	c.bar.clear()
	if err := cmp.Or(err, c.journal.Close()); err != nil {
		return err
	}
	if done < len(jobs) {
		return fmt.Errorf("interrupted with %d of %s in %s; the same command resumes", done, plural(len(jobs), "run"), c.out)
	}
	return printTally(c.stdout, c.out, c.journal.Rows())
}

func (c *batchCommand) plan(paths []string) ([]batch.Job, error) {
	points, badPoints := c.grid.points()
	seeds, badSeeds := c.grid.seedList()
	if err := cmp.Or(badPoints, badSeeds); err != nil {
		return nil, err
	}
	c.points = points
	var settings []batch.Setting
	var second []string
	for _, p := range points {
		inputs := slices.DeleteFunc(p.instance.inputs(""), func(path string) bool { return path == "" })
		settings = append(settings, batch.Setting{Name: p.name, Inputs: inputs, Solve: c.solver(p)})
		second = append(second, inputs...)
		c.threads = max(c.threads, cmp.Or(p.solver.opts.Threads, runtime.GOMAXPROCS(0)))
	}
	if c.share != "" {
		return c.readShare(settings)
	}
	if named := slices.Concat(paths, second); slices.Contains(named, "-") || slices.Contains(named, "") {
		return nil, usagef("a batch reads files by name, and neither standard input nor an empty name")
	}
	var err error
	if c.files, err = batch.Find(paths, append(second, c.out)); err != nil {
		return nil, err
	}
	if float64(len(c.files))*float64(len(settings))*float64(len(seeds)) > mostRuns {
		return nil, usagef("a batch has at most %d runs", mostRuns)
	}
	// A pattern such as *.csv also matches the results once they exist.
	c.files = slices.DeleteFunc(c.files, results.Is)
	if len(c.files) == 0 {
		return nil, errors.New("these are results files, not instances")
	}
	if err := c.checkWritable(c.out, slices.Concat(c.files, second)...); err != nil {
		return nil, err
	}
	return batch.Plan(c.files, settings, seeds, c.shard), nil
}

// solver returns the work of one run under a setting.
func (c *batchCommand) solver(p *point) func(context.Context, string, int) (results.Row, error) {
	return func(ctx context.Context, file string, seed int) (results.Row, error) {
		in, err := p.instance.load(&app{stderr: c.bar}, file)
		if err != nil {
			return results.Row{}, err
		}
		opts := p.solver.opts
		opts.Seed, opts.Cuts = uint64(seed), c.grid.solver.opts.Cuts
		row, err := p.solve(ctx, in, opts, p.certificateName(file, seed))
		if err != nil {
			return results.Row{}, fmt.Errorf("%s: %w", file, err)
		}
		return row, nil
	}
}

func (p *point) solve(ctx context.Context, in *cptp.Instance, opts cptp.Options, certificate string) (results.Row, error) {
	if p.fleet.problem == oneTour {
		res, err := p.fleet.solveTour(ctx, in, opts, certificate)
		if err != nil {
			return results.Row{}, err
		}
		return results.Of(in, opts, res), nil
	}
	ofFleet := p.fleet.options(in, opts)
	res, err := colgen.Solve(ctx, in, ofFleet)
	if err != nil {
		return results.Row{}, err
	}
	return results.OfFleet(in, ofFleet, res)
}

// resume returns the jobs that are still to do. Those that failed before are
// among them, and lose their error rows.
func (c *batchCommand) resume(jobs []batch.Job) ([]batch.Job, error) {
	history := c.history().Retry(jobs)
	if err := c.journal.Replace(history.Rows); err != nil {
		return nil, err
	}
	c.warnOfIgnoredWindows(jobs, history.Rows)
	if c.skip != "" {
		rows, err := results.Read(c.skip)
		if err != nil {
			return nil, err
		}
		jobs = batch.History{Files: c.files, Rows: rows}.Retry(jobs).Missing(jobs)
	}
	jobs = history.Missing(jobs)
	for _, file := range history.Changed(jobs) {
		c.bar.warnf("%s has changed, and is solved again; its earlier rows stay, under their hash", file)
	}
	return jobs, nil
}

func (c *batchCommand) history() batch.History {
	return batch.History{Files: c.files, Rows: c.journal.Rows()}
}

// runHere returns how many of the jobs have a row.
func (c *batchCommand) runHere(ctx context.Context, jobs []batch.Job) (int, error) {
	todo, err := c.resume(jobs)
	if err != nil {
		return 0, err
	}
	c.bar.set(len(jobs) - len(todo))
	workers, release := cmp.Or(c.workers, max(1, runtime.GOMAXPROCS(0)/c.threads)), version()
	err = c.grid.solver.run(&app{stderr: c.bar}, append([]string{c.out}, c.files...), func() error {
		return batch.Run(ctx, todo, workers, func(row results.Row) error {
			row.Instance, _ = splitName(row.File)
			if row.Version = release; row.Status == results.StatusError {
				c.bar.warnf("%s", row.Reason)
			}
			defer c.bar.advance()
			return c.journal.Add(row)
		})
	})
	return c.bar.done, err
}
