package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/cmd/cptp/internal/slurm"
	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/safefile"
)

// The patterns of each task's results and list of runs, in the array's folder.
// The lists are hidden, or a search for instances would take them.
const shardFiles, shareFiles = "shard-*.csv", ".share-*"

// addSbatchOption refuses a bare word, which sbatch would run in place of our script.
func (c *batchCommand) addSbatchOption(option string) error {
	if !strings.HasPrefix(option, "-") || strings.Trim(option, "-") == "" {
		return errors.New("expected one option with its value, such as --partition=long")
	}
	c.sbatch = append(c.sbatch, option)
	return nil
}

func (c *batchCommand) readSbatchOptions() (err error) {
	if c.tasks == 0 {
		return nil
	}
	c.options, err = slurm.ParseOptions(c.sbatch, c.tasks)
	if err != nil {
		return usagef("--sbatch: %w", err)
	}
	for _, warning := range c.options.Warnings {
		c.warnf("%s", warning)
	}
	return nil
}

// runOnSlurm returns how many of the jobs have a row. The tasks write to a folder
// beside the results, so their work outlives this process: the next one waits for
// them, merges their rows, and submits only what is left.
func (c *batchCommand) runOnSlurm(ctx context.Context, jobs []batch.Job) (int, error) {
	out, err := filepath.Abs(c.out)
	if err == nil {
		out, err = filepath.EvalSymlinks(out)
	}
	if err != nil {
		return 0, err
	}
	array := slurm.Array{Folder: out + ".slurm"}
	earlier, err := array.Queue()
	if err != nil {
		return 0, err
	}
	if len(earlier.Jobs) > 0 {
		c.bar.notef("waiting for Slurm job %s, which an earlier command submitted", strings.Join(earlier.Jobs, ", "))
	}
	if err := c.collect(ctx, array, jobs); err != nil {
		return 0, err
	}
	todo, err := c.resume(jobs)
	if err == nil && len(todo) > 0 && ctx.Err() == nil {
		err = c.submit(array, batch.Deal(todo, c.tasks))
		if err == nil {
			err = c.collect(ctx, array, jobs)
		}
	}
	missing := len(c.history().Missing(jobs))
	switch {
	case err == nil && missing == 0:
		err = removeAll(filesIn(array.Folder, slurm.Logs))
	case err == nil && ctx.Err() == nil:
		err = fmt.Errorf("the Slurm tasks left %d of %s undone; see their logs in %s, and repeat the command to resume",
			missing, plural(len(jobs), "run"), array.Folder)
	}
	_ = os.Remove(array.Folder) // It stays unless it is empty.
	return len(jobs) - missing, err
}

// submit lists each task's runs in a file. A command line could not hold them all,
// and the plan stays the same even if a folder changes while the tasks wait.
func (c *batchCommand) submit(array slurm.Array, shares [][]batch.Job) error {
	submission, err := c.submission(array, len(shares))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(array.Folder, 0o777); err != nil {
		return err
	}
	for k, share := range shares {
		if err := safefile.WriteBytes(taskFile(array, shareFiles, strconv.Itoa(k+1)), batch.EncodeShare(share)); err != nil {
			return err
		}
	}
	// After a failure the lists stay, as a controller that timed out may have taken the job.
	job, err := array.Submit(submission)
	if err == nil {
		c.bar.notef("submitted Slurm job %s with %s", job, plural(len(shares), "task"))
	}
	return err
}

func (c *batchCommand) submission(array slurm.Array, tasks int) (slurm.Submission, error) {
	program, noProgram := os.Executable()
	dir, noDir := os.Getwd()
	workers := max(1, c.workers)
	command := []string{
		program, "batch", fmt.Sprintf("--jobs=%d", workers),
		"--slurm-share=" + taskFile(array, shareFiles, slurm.Task), "--out=" + taskFile(array, shardFiles, slurm.Task),
	}
	for _, given := range c.grid.given {
		if given.flag != "cpuprofile" {
			command = append(command, "--"+given.flag+"="+given.value)
		}
	}
	return slurm.Submission{Tasks: tasks, CPUs: workers * c.threads, Options: c.options, Dir: dir, Command: command}, cmp.Or(noProgram, noDir)
}

func taskFile(array slurm.Array, pattern, task string) string {
	return filepath.Join(array.Folder, strings.Replace(pattern, "*", task, 1))
}

// readShare returns the jobs that submit listed for this task.
func (c *batchCommand) readShare(settings []batch.Setting) ([]batch.Job, error) {
	text, err := os.ReadFile(c.share)
	if err != nil {
		return nil, fileError(c.share, err)
	}
	jobs, err := batch.DecodeShare(text, settings)
	if err != nil {
		return nil, fileError(c.share, err)
	}
	for _, job := range jobs {
		c.files = append(c.files, job.File)
	}
	c.files = slices.Compact(c.files)
	return jobs, nil
}

// estimate prints when Slurm would start the runs that are left, and writes no file.
func (c *batchCommand) estimate(jobs []batch.Job) error {
	history := batch.History{Files: c.files}
	if _, err := os.Stat(c.out); !errors.Is(err, fs.ErrNotExist) {
		history.Rows, err = results.Read(c.out)
		if err != nil {
			return err
		}
	}
	runs := len(history.Retry(jobs).Missing(jobs))
	if runs == 0 {
		_, err := fmt.Fprintln(c.stdout, "--test-only: no run is left to submit")
		return err
	}
	out, err := filepath.Abs(c.out)
	if err != nil {
		return err
	}
	array := slurm.Array{Folder: out + ".slurm"}
	submission, err := c.submission(array, min(c.tasks, runs))
	if err != nil {
		return err
	}
	answer, err := array.Estimate(submission)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(c.stdout, "--test-only: nothing was submitted; Slurm would take %s in %s\n%s\n",
		plural(runs, "run"), plural(submission.Tasks, "task"), answer)
	return err
}

// collect waits for the array, and moves its rows into the results.
func (c *batchCommand) collect(ctx context.Context, array slurm.Array, jobs []batch.Job) error {
	err := array.Wait(ctx, func(queue slurm.Queue) {
		c.explainPending(queue)
		history := c.history()
		rows, _ := results.Read(filesIn(array.Folder, shardFiles)...) // Any error comes again below.
		history.Rows = append(history.Rows, rows...)
		c.bar.set(len(jobs) - len(history.Missing(jobs)))
	})
	if err != nil {
		return fmt.Errorf("%w; the tasks go on, and the same command collects their rows", err)
	}
	shards := filesIn(array.Folder, shardFiles)
	rows, err := results.Read(shards...)
	if err != nil {
		return err
	}
	if _, err := c.journal.Merge(rows); err != nil {
		return err
	}
	for _, row := range rows {
		if row.Status == results.StatusError {
			c.bar.warnf("%s", row.Reason)
		}
	}
	return removeAll(append(shards, filesIn(array.Folder, shareFiles)...))
}

// explainPending gives each reason once. One that may need the user is a warning.
func (c *batchCommand) explainPending(queue slurm.Queue) {
	for _, reason := range queue.Reasons {
		meaning, passes := slurm.Explain(reason)
		say := c.bar.warnf
		if passes {
			say = c.bar.notef
		}
		say("Slurm job %s is pending (%s): %s", strings.Join(queue.Jobs, ", "), reason, meaning)
	}
}

// filesIn is filepath.Glob for a folder whose own name is no pattern.
func filesIn(folder, pattern string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if matches, _ := filepath.Match(pattern, entry.Name()); matches {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

func removeAll(paths []string) (err error) {
	for _, path := range paths {
		err = cmp.Or(err, os.Remove(path))
	}
	return err
}
