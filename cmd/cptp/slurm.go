package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/prizetour/prizetour/cmd/cptp/internal/batch"
	"github.com/prizetour/prizetour/cmd/cptp/internal/slurm"
	"github.com/prizetour/prizetour/format/results"
)

// shardFiles is the pattern of the tasks' results in the array's folder.
const shardFiles = "shard-*.csv"

// addSbatchOption refuses a bare word, which sbatch would run in place of our script.
func (c *batchCommand) addSbatchOption(option string) error {
	if !strings.HasPrefix(option, "-") || strings.Trim(option, "-") == "" {
		return errors.New("expected one option with its value, such as --partition=long")
	}
	c.sbatch = append(c.sbatch, option)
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
	earlier, err := array.Queued()
	if err != nil {
		return 0, err
	}
	if len(earlier) > 0 {
		c.bar.notef("waiting for Slurm job %s, which an earlier command submitted", strings.Join(earlier, ", "))
	}
	if err := c.collect(ctx, array, jobs); err != nil {
		return 0, err
	}
	todo, err := c.resume(jobs)
	if err == nil && len(todo) > 0 && ctx.Err() == nil {
		if err = c.submit(array, min(c.tasks, len(jobs))); err == nil {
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

// submit names every file, so that all tasks have one plan even if a folder
// changes while they wait.
func (c *batchCommand) submit(array slurm.Array, tasks int) error {
	program, noProgram := os.Executable()
	dir, noDir := os.Getwd()
	if err := cmp.Or(noProgram, noDir, os.MkdirAll(array.Folder, 0o777)); err != nil {
		return err
	}
	workers := max(1, c.workers)
	command := []string{
		program, "batch", fmt.Sprintf("--jobs=%d", workers), fmt.Sprintf("--shard=%s/%d", slurm.Task, tasks), "--skip=" + c.out,
		"--out=" + filepath.Join(array.Folder, strings.Replace(shardFiles, "*", slurm.Task, 1)),
	}
	for _, given := range c.grid.given {
		if given.flag != "cpuprofile" {
			command = append(command, "--"+given.flag+"="+given.value)
		}
	}
	command = append(append(command, "--"), c.files...)
	id, err := array.Submit(slurm.Submission{Tasks: tasks, CPUs: workers * c.threads, Options: c.sbatch, Dir: dir, Command: command})
	if err == nil {
		c.bar.notef("submitted Slurm job %s with %s", id, plural(tasks, "task"))
	}
	return err
}

// collect waits for the array, and moves its rows into the results.
func (c *batchCommand) collect(ctx context.Context, array slurm.Array, jobs []batch.Job) error {
	err := array.Wait(ctx, func() {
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
	return removeAll(shards)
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
