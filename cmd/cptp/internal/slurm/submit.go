package slurm

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/internal/safefile"
)

// A Submission is the work of an array.
type Submission struct {
	Tasks, CPUs int
	Options     Options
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

// Submit queues the array, and returns its job id, with its cluster if Slurm names one.
func (a Array) Submit(s Submission) (job string, err error) {
	output, remarks, err := a.sbatch(s)
	if err != nil {
		return "", err
	}
	// A site's wrapper of sbatch may print lines of its own.
	for line := range strings.Lines(output) {
		id, cluster, _ := strings.Cut(strings.TrimSpace(line), ";")
		if !isNumber(id) {
			continue
		}
		if cluster == "" {
			return id, nil
		}
		job = id + " on cluster " + cluster
		if err := safefile.WriteBytes(a.clusterFile(), []byte(cluster)); err != nil {
			return "", fmt.Errorf("job %s was submitted, but cannot be followed: %w", job, err)
		}
		return job, nil
	}
	return "", fmt.Errorf("sbatch named no job: %.200s", oneLine(remarks+" "+output))
}

// Estimate returns what sbatch says of a submission whose options are TestOnly.
func (a Array) Estimate(s Submission) (string, error) {
	output, remarks, err := a.sbatch(s)
	return oneLine(remarks + " " + output), err
}

func (a Array) sbatch(s Submission) (output, remarks string, err error) {
	// Of two options the later holds: users may change the CPUs, but not what we rely on.
	// A last option of theirs that lacks its value takes the spare --parsable.
	args := slices.Concat([]string{"--parsable", fmt.Sprintf("--cpus-per-task=%d", s.CPUs)}, s.Options.passed, []string{
		"--parsable", "--job-name=" + a.name(), fmt.Sprintf("--array=1-%d%s", s.Tasks, s.Options.throttle),
		"--chdir=" + a.Folder, "--output=" + a.logPattern(), "--open-mode=append",
	})
	output, remarks, err = call(s.script(), "sbatch", args...)
	if err != nil && strings.Contains(remarks, "Invalid job array specification") {
		err = fmt.Errorf("%w; %s", err, arrayLimit(s))
	}
	return output, remarks, err
}

var arraySetting = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(MaxArraySize|max_array_tasks) *= *(\d+)`)
})

// arrayLimit says which of the cluster's settings an array is too large for.
func arrayLimit(s Submission) string {
	config, _, _ := call("", "scontrol", append(on(s.Options.clusters), "show", "config")...)
	most, setting := s.Tasks, ""
	for _, found := range arraySetting().FindAllStringSubmatch(config, -1) {
		limit, _ := strconv.Atoi(found[2])
		if found[1] == "MaxArraySize" {
			limit-- // It counts the index 0.
		}
		if limit < most {
			most, setting = limit, found[1]+"="+found[2]
		}
	}
	switch {
	case setting == "":
		return fmt.Sprintf("%d tasks may be more than the cluster's MaxArraySize allows, so try a smaller --slurm", s.Tasks)
	case most < 1:
		return fmt.Sprintf("the cluster's %s allows no arrays, so submit each --shard as a job", setting)
	}
	return fmt.Sprintf("the cluster's %s does not allow %d tasks, so use --slurm %d or less", setting, s.Tasks, most)
}
