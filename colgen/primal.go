package colgen

import (
	"sync"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/edgeset"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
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

// primal gives ruin and recreate its share of the work.
type primal struct {
	search *search
	// running is held during a run, and guards the rest up to yield.
	running sync.Mutex
	ruin    *edgeset.Search
	runs    int
	// spent is all its work, and found what that was when it last improved the solution.
	spent, found int64
	// While runs are beside the search, wake is not nil and asks for one. yield ends it.
	wake  atomic.Pointer[chan struct{}]
	yield atomic.Bool

	// near has routes of a master to start from next.
	near atomic.Pointer[fleet.Plan]
}

func (h *primal) stopped() bool { return h.search.stopped() || h.yield.Load() }

// start makes the first run.
func (h *primal) start() {
	s := h.search
	h.ruin = edgeset.NewSearch(s.problem, s.options.Seed, h.stopped)
	h.run(h.firstWork())
}

func (h *primal) firstWork() int64 {
	n := int64(h.search.problem.N)
	return h.search.budget.firstWork * n * min(n, 200)
}

// keepUp makes a run if one is due, and notes a plan to start from unless its routes are nil.
func (h *primal) keepUp(near fleet.Plan) {
	if near.Routes != nil {
		h.near.Store(&near)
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
func (h *primal) runIfDue(times float64) {
	if !h.running.TryLock() {
		return
	}
	defer h.running.Unlock()
	if due := h.due(times); due > 0 && due >= h.nextWork() && !h.stopped() {
		h.run(due)
	}
}

func (h *primal) nextWork() int64 { return max(h.firstWork(), int64(float64(h.spent)*runShare)) }

// due returns the work that the heuristic is behind.
func (h *primal) due(times float64) int64 {
	s := h.search
	share := times * s.budget.heuristicShare
	work := s.work.Load()
	switch {
	case s.farFromProof():
		work += hopelessTimes * max(0, work-hopelessFrom)
	case h.spent > idleTimes*max(h.found, h.firstWork()):
		share *= idleShare
	}
	return int64(share*float64(work)) - h.spent
}

// run searches for about that much work, in turn from the master's routes and from the best solution.
func (h *primal) run(work int64) {
	s := h.search
	before := s.best.Load()
	from := before.Plan
	h.runs++
	if near := h.near.Swap(nil); near != nil && h.runs%3 != 0 {
		from = *near
	}
	h.ruin.Run(from, work, s.offer)
	h.spent += work
	if s.best.Load() != before {
		h.found = h.spent
	}
}

// routes returns those of the good solutions that it has seen, unless it is running.
func (h *primal) routes() []fleet.Route {
	if !h.running.TryLock() {
		return nil
	}
	defer h.running.Unlock()
	return h.ruin.Routes()
}

// runBeside moves the runs to a thread of their own, until the function that it returns is called.
func (h *primal) runBeside() (stop func()) {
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
