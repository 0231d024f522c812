package bcp

import "github.com/prizetour/prizetour/cptp"

const (
	// Exact pricing is cheap up to cheapTimes the work of an iteration without it.
	cheapTimes = 1.5
	// It is tried again after heuristic iterations of trialTimes that work.
	trialTimes = 8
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
	// untried is the work since the last exact call.
	untried float64
	// failed says that the last exact call passed its limit.
	failed bool
	// reduceAt is the work from which on elimination has had no more than its share.
	reduceAt int64
}

// choose prices exactly if it must, and where that is cheap or may have become so.
func (e *effort) choose(nd *node, must bool, workLimit int64) attempt {
	cheap := cheapTimes * (e.solve + e.heuristic)
	switch {
	case must:
		return attempt{exact: true, workLimit: workLimit}
	case nd.exactWork > 0 && float64(nd.exactWork) < cheap && !e.failed, nd.exactWork == 0 && e.untried > trialTimes*cheap && cheap > 0:
		return attempt{exact: true, workLimit: int64(2*cheap) + 1, trial: true}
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
	e.untried, e.failed = 0, a.stop != ""
	if !e.failed || !how.trial {
		nd.exactWork = a.work
	}
}
