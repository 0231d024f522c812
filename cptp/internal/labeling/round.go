package labeling

import (
	"sync"
	"sync/atomic"
)

// A round solves one relaxation from both ends. In a symmetric problem its two passes are one.
type round struct {
	ahead, back *pass
	// side says which of the engine's stores it fills, so that those of the round before stay.
	side int
}

// newRound returns a round whose completions are also bounded by the last one,
// which is complete and has the same prices, or is the zero round.
func (e *Engine) newRound(at prices, last round) round {
	var r round
	var ahead, back *store
	if last.ahead != nil {
		r.side, ahead, back = 1-last.side, last.ahead.store, last.back.store
	}
	r.ahead = e.newPass(forward, at, &e.stores[r.side], back)
	r.back = r.ahead
	if !e.net.problem.Symmetric {
		r.back = e.newPass(backward, at, &e.stores[2+r.side], ahead)
	}
	return r
}

// reachEnd completes the forward pass, and the first half of the backward one.
// Like finishTwin, it reports whether it got through.
func (r round) reachEnd() bool {
	if r.back == r.ahead {
		return r.ahead.run()
	}
	meet := r.meet
	if r.ahead.twoThreads {
		meet = r.meetSideBySide
	}
	return meet() && r.ahead.runTo(r.ahead.net.levels)
}

// complete runs both passes to their ends.
func (r round) complete() bool { return r.reachEnd() && r.finishTwin() }

// finishTwin completes the backward pass.
func (r round) finishTwin() bool { return r.back.runTo(r.back.net.levels) }

// meet runs the two passes until their levels cover the key. The one with fewer
// labels goes on, so the midpoint falls where the halves are even.
func (r round) meet() bool {
	r.ahead.twin, r.back.twin = r.back.store, r.ahead.store
	r.back.store.closed = 0
	if !r.ahead.begin() || !r.back.begin() {
		return false
	}
	for r.ahead.store.closed+r.back.store.closed < r.ahead.net.levels {
		behind := r.ahead
		if len(r.back.store.trail) < len(r.ahead.store.trail) {
			behind = r.back
		}
		if !behind.runTo(behind.store.closed + 1) {
			return false
		}
	}
	return true
}

// meetSideBySide is meet on two threads, which take levels until none is left. The backward
// pass counts its work in an engine of its own, and neither sees the other until both are done.
func (r round) meetSideBySide() bool {
	e, second := r.ahead.Engine, *r.ahead.Engine
	r.back.Engine = &second
	work, labels := e.work, e.labels
	var taken atomic.Int32
	half := func(p *pass) bool {
		ok := p.begin()
		for ok && int(taken.Add(1)) <= p.net.levels {
			ok = p.runTo(p.store.closed + 1)
		}
		return ok
	}
	var group sync.WaitGroup
	var backDone bool
	group.Go(func() { backDone = half(r.back) })
	aheadDone := half(r.ahead)
	group.Wait()

	r.back.Engine = e
	e.work += second.work - work
	e.labels += second.labels - labels
	r.ahead.twin, r.back.twin = r.back.store, r.ahead.store
	return aheadDone && backDone
}
