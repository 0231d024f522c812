package analysis

import (
	"fmt"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/sheet"
)

// shortestTime is the resolution of times. It keeps logarithms and ratios finite.
const shortestTime = 1e-6

// A task is what each setting is asked to do once.
type task struct {
	instance, hash string
	seed           float64
	// repeat numbers the runs of one setting that are alike in all of the above.
	repeat int
}

// A trial is one setting's run of a task.
type trial struct {
	solved bool
	// seconds is the time limit for a run that proved nothing, if it had one.
	seconds, nodes float64
}

// A contestant is one setting with its runs.
type contestant struct {
	name                 string
	runs, solved, errors int
	trials               map[task]trial
	// repeats counts the trials of each task, under its first.
	repeats map[task]int
}

// contest sorts runs by setting, and returns the tasks that every setting has run
// without an error.
func contest(runs dataframe.DataFrame) (all []*contestant, common []task, err error) {
	s := read(runs)
	names, versions, statuses := s.texts("settings"), s.texts("version"), s.texts("status")
	instances, hashes, seeds := s.texts("instance"), s.texts("hash"), s.numbers("seed")
	seconds, limits, nodes := s.numbers("seconds"), s.numbers("time_limit"), s.numbers("nodes")
	if s.err != nil {
		return nil, nil, s.err
	}
	taskOf := func(i int) task { return task{instance: instances[i], hash: hashes[i], seed: seeds[i]} }
	splitByVersion(names, versions, taskOf)

	byName, takers := map[string]*contestant{}, map[task]int{}
	for i, name := range names {
		c := byName[name]
		if c == nil {
			c = &contestant{name: name, trials: map[task]trial{}, repeats: map[task]int{}}
			byName[name], all = c, append(all, c)
		}
		if c.runs++; statuses[i] == results.StatusError {
			c.errors++
			continue
		}
		if !(seconds[i] >= 0) || !finite(seeds[i]) {
			return nil, nil, fmt.Errorf("row %d: the time or the seed is missing", i+1)
		}
		run := trial{solved: proved(statuses[i]), seconds: max(seconds[i], shortestTime), nodes: nodes[i]}
		if run.solved {
			c.solved++
		} else if limits[i] > 0 {
			run.seconds = limits[i]
		}
		t := taskOf(i)
		t.repeat = c.repeats[t]
		c.repeats[taskOf(i)]++
		if c.trials[t] = run; takers[t] == 0 {
			common = append(common, t)
		}
		takers[t]++
	}
	return all, slices.DeleteFunc(common, func(t task) bool { return takers[t] < len(all) }), nil
}

func proved(status string) bool {
	return status == string(cptp.Optimal) || status == string(cptp.Infeasible)
}

// splitByVersion adds the version to the name of a setting that two versions have
// run on one task. A batch that was merely resumed by a newer version stays whole.
func splitByVersion(names, versions []string, taskOf func(int) task) {
	type run struct {
		task
		name string
	}
	first, split := map[run]string{}, map[string]bool{}
	for i, name := range names {
		if version, seen := first[run{taskOf(i), name}]; !seen {
			first[run{taskOf(i), name}] = versions[i]
		} else if version != versions[i] {
			split[name] = true
		}
	}
	for i, name := range names {
		if split[name] {
			names[i] += " version=" + sheet.Word(versions[i])
		}
	}
}
