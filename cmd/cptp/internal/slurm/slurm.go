// Package slurm runs a command as a Slurm job array, through sbatch, squeue and scancel.
package slurm

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	// The pause between two looks at the queue grows from the first to the
	// longest: short jobs end soon, and long ones spare the controller.
	firstPause, longestPause = 250 * time.Millisecond, 15 * time.Second
	// mostFailures is how often in a row a busy controller may fail to answer.
	mostFailures = 8
)

// An Array is the job array that works in one folder. It is known to Slurm by a
// name made from that folder, so a later process can find it again.
type Array struct {
	// Folder is an absolute path that the nodes share. It gets the tasks' logs.
	Folder string
}

func (a Array) name() string {
	sum := sha256.Sum256([]byte(a.Folder))
	return fmt.Sprintf("cptp-%x", sum[:6])
}

// Logs is the pattern of the logs' names in the folder.
const Logs = "task-*.log"

// logPattern keeps Slurm from reading the folder's own name as a pattern. A
// backslash turns all patterns off, so the tasks then share one log.
func (a Array) logPattern() string {
	special := "%"
	if strings.Contains(a.Folder, `\`) {
		special = `\`
	}
	return strings.ReplaceAll(a.Folder, special, special+special) + "/" + strings.Replace(Logs, "*", "%a", 1)
}

// A Submission is the work of an array.
type Submission struct {
	Tasks, CPUs int
	// Options go to sbatch as they are.
	Options []string
	// Command runs in the folder Dir. Each Task in it becomes the task's number, from 1.
	Dir     string
	Command []string
}

// Task stands for the task's number in a command. No real argument has a NUL.
const Task = "\x00"

// script quotes every word, so that the shell acts on no character of a name.
func (s Submission) script() string {
	quote := func(word string) string {
		return "'" + strings.NewReplacer("'", `'\''`, Task, `'"$SLURM_ARRAY_TASK_ID"'`).Replace(word) + "'"
	}
	words := make([]string, len(s.Command))
	for k, word := range s.Command {
		words[k] = quote(word)
	}
	return fmt.Sprintf("#!/bin/sh\ncd %s || exit\nexec %s\n", quote(s.Dir), strings.Join(words, " "))
}

// Submit queues the array, and returns its job id.
func (a Array) Submit(s Submission) (string, error) {
	// Of two options the later holds: users may change the CPUs, but not what we rely on.
	args := slices.Concat([]string{fmt.Sprintf("--cpus-per-task=%d", s.CPUs)}, s.Options, []string{
		"--parsable", "--job-name=" + a.name(), fmt.Sprintf("--array=1-%d", s.Tasks),
		"--chdir=" + a.Folder, "--output=" + a.logPattern(), "--open-mode=append",
	})
	out, err := call(s.script(), "sbatch", args...)
	id, _, _ := strings.Cut(strings.TrimSpace(out), ";")
	return id, err
}

// Queued returns the ids of this user's arrays in the folder that have tasks
// waiting or running.
func (a Array) Queued() ([]string, error) {
	out, err := call("", "squeue", "--me", "--all", "--noheader", "--format=%F", "--name="+a.name())
	return slices.Compact(slices.Sorted(strings.FieldsSeq(out))), err
}

// Wait returns once no task is left, and calls tick after each look at the queue.
// When the context ends, it cancels the tasks and waits for them to go.
func (a Array) Wait(ctx context.Context, tick func()) error {
	stop, failures := ctx.Done(), 0
	for pause := firstPause; ; pause = min(pause*3/2, longestPause) {
		ids, err := a.Queued()
		if err == nil && len(ids) > 0 && ctx.Err() != nil {
			_, err = call("", "scancel", ids...)
		}
		if err == nil {
			failures = 0
		} else if failures++; failures == mostFailures {
			return err
		}
		if tick(); err == nil && len(ids) == 0 {
			return nil
		}
		select {
		case <-stop:
			stop, pause = nil, firstPause
		case <-time.After(pause):
		}
	}
}

// call runs one of Slurm's programs, and returns what it printed.
func call(input, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	// A user's defaults for squeue or scancel could hide our tasks from them.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_")
	})
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.Join(strings.Fields(string(exit.Stderr)), " "))
	}
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("the Slurm command %s is not on the PATH", program)
	}
	return string(out), err
}
