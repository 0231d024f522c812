package bcp

import "github.com/prizetour/prizetour/cptp"

const (
	// Exact pricing is cheap up to cheapTimes the work of an iteration without it.
	cheapTimes = 1.5
	// Otherwise it is tried after heuristic iterations of trialTimes its work, as those can mislead.
	trialTimes = 2
)

// An attempt says how to price.
type attempt struct {
	exact bool
	// workLimit is 0 or that of an exact call. If trial, a heuristic one follows when it is passed.
	workLimit int64
	trial     bool
}

func (a attempt) mode() cptp.Mode {
	if a.exact {
		return cptp.Exact
	}
	return cptp.Heuristic
}

// effort remembers what iterations have cost, to choose how to price.
type effort struct {
	// These are running means of the work of a solve of the master, and of heuristic pricing.
	solve, heuristic float64
	// exact is a guess at the work of an exact call, and untried the work since the last.
	exact, untried float64
	// reduceAt is the work from which on elimination has had no more than its share.
	reduceAt int64
}

// choose prices exactly if it must, where that is cheap, and now and then.
func (e *effort) choose(must bool, workLimit int64) attempt {
	cheap := cheapTimes * (e.solve + e.heuristic)
	guess := max(e.exact, cheap)
	switch {
	case must:
		return attempt{exact: true, workLimit: workLimit}
	case e.exact > 0 && e.exact < cheap, e.untried > trialTimes*guess && e.heuristic > 0:
		return attempt{exact: true, workLimit: int64(2*guess) + 1, trial: true}
	}
	return attempt{}
}

func (e *effort) noteSolve(work int64) {
	e.solve += (float64(work) - e.solve) / 10
	e.untried += float64(work)
}

func (e *effort) notePricing(nd *node, how attempt, a *answer) {
	if !how.exact {
		e.heuristic += (float64(a.work) - e.heuristic) / 4
		e.untried += float64(a.work)
		return
	}
	e.untried, e.exact = 0, float64(a.work)
	if a.stop != "" {
		e.exact *= 1.5 // It would have taken more.
	}
	if a.stop == "" || !how.trial {
		nd.exactWork = a.work
	}
}
