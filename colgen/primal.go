package colgen

import (
	"sync"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/ruin"
)

const (
	// Longer runs find more, so each waits until it can be runShare of all before it.
	runShare = 0.3
	// Once the heuristic has spent idleTimes what its last solution took, it has idleShare
	// of its share, unless a proof is out of sight.
	idleTimes, idleShare = 4, 0.4
)

// primal gives ruin and recreate its share of the work.
type primal struct {
	search *search
	// running is held during a run, and guards the rest up to yield.
	running sync.Mutex
	ruin    *ruin.Search
	runs    int
	// spent is all its work, and found what that was when it last improved the solution.
	spent, found int64
	// yield ends a run that is beside the search.
	yield atomic.Bool

	// near has routes of a master to start from next.
	near atomic.Pointer[[]fleet.Route]
}

func (h *primal) stopped() bool { return h.search.stopped() || h.yield.Load() }

// start makes the first run.
func (h *primal) start() {
	s := h.search
	h.ruin = ruin.New(s.problem, s.options.Seed, h.stopped)
	h.run(h.firstWork())
}

func (h *primal) firstWork() int64 {
	n := int64(h.search.problem.N)
	return h.search.budget.firstWork * n * min(n, 200)
}

// keepUp makes a run if one is due, and notes routes to start from unless they are nil.
func (h *primal) keepUp(near []fleet.Route) {
	if near != nil {
		h.near.Store(&near)
	}
	if !h.running.TryLock() {
		return
	}
	defer h.running.Unlock()
	if due := h.due(); due > 0 && due >= h.nextWork() {
		h.run(due)
	}
}

func (h *primal) nextWork() int64 { return max(h.firstWork(), int64(float64(h.spent)*runShare)) }

// due returns the work that the heuristic is behind.
func (h *primal) due() int64 {
	s := h.search
	share := s.budget.heuristicShare
	if h.spent > idleTimes*max(h.found, h.firstWork()) && !s.farFromProof() {
		share *= idleShare
	}
	return int64(share*float64(s.work.Load())) - h.spent
}

// run searches for about that much work, in turn from the master's routes and from the best solution.
func (h *primal) run(work int64) {
	s := h.search
	before := s.best.Load()
	from := before.routes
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

// runBeside makes run after run until the function that it returns is called.
func (h *primal) runBeside() (stop func()) {
	var group sync.WaitGroup
	group.Go(func() {
		h.running.Lock()
		defer h.running.Unlock()
		for !h.stopped() && h.nextWork() > 0 {
			h.run(h.nextWork())
		}
	})
	return sync.OnceFunc(func() {
		h.yield.Store(true)
		group.Wait()
		h.yield.Store(false)
	})
}
