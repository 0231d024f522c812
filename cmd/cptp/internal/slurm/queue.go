package slurm

import (
	"context"
	"errors"
	"io/fs"
	"os"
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

// A Queue is what Slurm holds of this user's arrays in a folder.
type Queue struct {
	// Jobs are the ids of those with tasks that wait or run.
	Jobs []string
	// Reasons are Slurm's for the pending tasks, if no task has started.
	Reasons []string

	cluster string
}

// Queue looks at the cluster that took the array.
func (a Array) Queue() (Queue, error) {
	cluster, err := os.ReadFile(a.clusterFile())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Queue{}, err
	}
	q := Queue{cluster: string(cluster)}
	output, _, err := call("", "squeue", append(on(q.cluster), "--me", "--all", "--noheader", "--format=%F %T %r", "--name="+a.name())...)
	started := false
	for line := range strings.Lines(output) {
		id, rest, _ := strings.Cut(oneLine(line), " ")
		state, reason, _ := strings.Cut(rest, " ")
		if !isNumber(id) { // Some versions print the cluster's name in spite of --noheader.
			continue
		}
		q.Jobs = append(q.Jobs, id)
		if state != "PENDING" {
			started = true
		} else if reason != "None" {
			q.Reasons = append(q.Reasons, reason)
		}
	}
	if started {
		q.Reasons = nil
	}
	slices.Sort(q.Jobs)
	q.Jobs = slices.Compact(q.Jobs)
	return q, err
}

// Wait returns once no task is left, and calls tick after each look at the queue.
// When the context ends, it cancels the tasks and waits for them to go.
func (a Array) Wait(ctx context.Context, tick func(Queue)) error {
	stop, failures := ctx.Done(), 0
	for pause := firstPause; ; pause = min(pause*3/2, longestPause) {
		q, err := a.Queue()
		if err == nil && len(q.Jobs) > 0 && ctx.Err() != nil {
			_, _, err = call("", "scancel", append(on(q.cluster), q.Jobs...)...)
		}
		tick(q)
		switch {
		case err != nil:
			failures++
		case len(q.Jobs) > 0:
			failures = 0
		case q.cluster != "":
			return os.Remove(a.clusterFile())
		default:
			return nil
		}
		if failures == mostFailures {
			return err
		}
		select {
		case <-stop:
			stop, pause = nil, firstPause
		case <-time.After(pause):
		}
	}
}

// Explain puts a reason for pending into words, and tells whether it passes by itself.
func Explain(reason string) (meaning string, passes bool) {
	switch reason {
	case "Priority", "Resources":
		return "it waits for its turn", true
	case "BeginTime", "Dependency", "Reservation":
		return "it waits for a time or for another job", true
	case "JobHeldUser", "JobHeldAdmin":
		return "it is held until scontrol releases it", false
	case "PartitionTimeLimit", "PartitionNodeLimit", "PartitionConfig":
		return "it asks for more than its partition allows", false
	case "PartitionDown", "PartitionInactive":
		return "its partition starts no jobs", false
	case "DependencyNeverSatisfied":
		return "it will never start", false
	}
	return "see JOB REASON CODES in man squeue", false
}
