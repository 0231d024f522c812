package drive

import (
	"math"
	"sync"
	"sync/atomic"
)

const (
	// Longer runs find more, so each waits until it can be runShare of all before it.
	runShare = 0.3
	// On a thread of its own it has besideTimes its share. The pricers use that thread too.
	besideTimes = 2
	// While a proof is out of sight, work beyond hopelessFrom earns it hopelessTimes more.
	hopelessFrom, hopelessTimes = 1e10, 2
	// Once the heuristic has spent idleTimes what its last solution took, it has idleShare
	// of its share, if a proof is in sight.
	idleTimes, idleShare = 4, 0.4
)

// Primal gives a heuristic its share of the work.
type Primal[P any] struct {
	search *Search[P]
	// running is held during a run, and guards the rest up to found.
	running   sync.Mutex
	heuristic func(from P, work int64)
	first     int64
	runs      int
	// spent is all its work, and found what that was when it last improved the solution.
	spent, found int64
	// While runs are beside the search, wake is not nil and asks for one. yield ends it.
	wake  atomic.Pointer[chan struct{}]
	yield atomic.Bool

	// near has a master's plan to start from next.
	near atomic.Pointer[P]
}

// Stopped tells the heuristic to end its run.
func (h *Primal[P]) Stopped() bool { return h.search.Stopped() || h.yield.Load() }

// Start makes the first run of a heuristic on n nodes. It offers what it finds to the search.
func (h *Primal[P]) Start(n int, heuristic func(from P, work int64)) {
	h.heuristic, h.first = heuristic, h.search.options.Budget.FirstWork*int64(n)*int64(min(n, 200))
	h.run(h.first)
}

// KeepUp makes a run if one is due, and notes a plan to start from unless it is nil.
func (h *Primal[P]) KeepUp(near *P) {
	if near != nil {
		h.near.Store(near)
	}
	wake := h.wake.Load()
	if wake == nil {
		h.runIfDue(1)
		return
	}
	select {
	case *wake <- struct{}{}:
	default:
	}
}

// runIfDue gives the heuristic some times its share.
func (h *Primal[P]) runIfDue(times float64) {
	if !h.running.TryLock() {
		return
	}
	defer h.running.Unlock()
	if due := h.due(times); due > 0 && due >= h.nextWork() && !h.Stopped() {
		h.run(due)
	}
}

func (h *Primal[P]) nextWork() int64 { return max(h.first, int64(float64(h.spent)*runShare)) }

// due returns the work that the heuristic is behind.
func (h *Primal[P]) due(times float64) int64 {
	s := h.search
	share := times * s.options.Budget.HeuristicShare
	work := s.Work.Load()
	switch {
	case h.farFromProof():
		work += hopelessTimes * max(0, work-hopelessFrom)
	case h.spent > idleTimes*max(h.found, h.first):
		share *= idleShare
	}
	return int64(share*float64(work)) - h.spent
}

// run searches for about that much work, in turn from the master's plan and from the best solution.
func (h *Primal[P]) run(work int64) {
	s := h.search
	before := s.best.Load()
	from := before.Plan
	h.runs++
	if near := h.near.Swap(nil); near != nil && h.runs%3 != 0 {
		from = *near
	}
	h.heuristic(from, work)
	h.spent += work
	if s.best.Load() != before {
		h.found = h.spent
	}
}

// IfIdle calls a function that reads the heuristic's state, unless that is running.
func (h *Primal[P]) IfIdle(read func()) {
	if h.running.TryLock() {
		defer h.running.Unlock()
		read()
	}
}

// farFromProof reports whether the gap is one that trees do not close.
func (h *Primal[P]) farFromProof() bool {
	const wide = 0.015
	cutoff := h.search.Cutoff()
	return cutoff-h.search.State().Bound > wide*math.Abs(cutoff)
}

// runBeside moves the runs to a thread of their own, until the function that it returns is called.
func (h *Primal[P]) runBeside() (stop func()) {
	wake := make(chan struct{}, 1)
	h.wake.Store(&wake)
	var group sync.WaitGroup
	group.Go(func() {
		for range wake {
			h.runIfDue(besideTimes)
		}
	})
	return func() {
		h.wake.Store(nil)
		h.yield.Store(true)
		close(wake)
		group.Wait()
		h.yield.Store(false)
	}
}
