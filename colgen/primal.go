package colgen

import (
	"sync"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/ruin"
)

// mostSeen is how many of the masters' latest routes set partitioning gets.
const mostSeen = 3000

// primal looks for solutions, by ruin and recreate and by set partitioning over the routes that it has seen.
type primal struct {
	search *search
	// running is held during a run, and guards the rest up to seen.
	running sync.Mutex
	ruin    *ruin.Search
	runs    int
	// spent is all its work, and found what that was when it last improved the solution.
	spent, found int64
	// partitioned is what spent was at the last set partitioning.
	partitioned int64
	// yield ends a run that is beside the search.
	yield atomic.Bool

	mu sync.Mutex
	// seen has routes of the masters' solutions, and near those to start from next.
	seen []*bcp.Column
	near []fleet.Route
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

// visit takes a point of the route model, which may be nil.
func (h *primal) visit(point *bcp.Point) {
	if point == nil {
		h.keepUp(nil)
		return
	}
	routes := disjointRoutes(h.search.problem, point)
	h.search.offer(routes)
	h.mu.Lock()
	for _, s := range point.Shares {
		if !repeats(s.Path[1:]) {
			h.seen = append(h.seen, s.Column)
		}
	}
	h.seen = h.seen[max(0, len(h.seen)-mostSeen):]
	h.mu.Unlock()
	if point.Value <= h.search.Cutoff() {
		h.keepUp(routes)
	}
}

// keepUp makes a run if one is due, and notes routes to start from unless they are nil.
func (h *primal) keepUp(near []fleet.Route) {
	if near != nil {
		h.mu.Lock()
		h.near = near
		h.mu.Unlock()
	}
	if !h.running.TryLock() {
		return
	}
	defer h.running.Unlock()
	// Longer runs find more, so each waits until it can be a part of all before it.
	if due := h.due(); due > 0 && due >= h.nextWork() {
		h.run(due)
	}
}

func (h *primal) nextWork() int64 { return max(h.firstWork(), int64(float64(h.spent)*0.3)) }

// due returns the work that the heuristic is behind. Its share falls once it has long found nothing.
func (h *primal) due() int64 {
	s := h.search
	share := s.budget.heuristicShare
	if h.spent > 4*max(h.found, h.firstWork()) && !s.farFromProof() {
		share *= 0.4
	}
	return int64(share*float64(s.work.Load())) - h.spent
}

// run searches for about that much work, in turn from the master's routes and from the best solution.
func (h *primal) run(work int64) {
	s := h.search
	before := s.best.Load()
	h.mu.Lock()
	from := h.near
	h.near = nil
	h.mu.Unlock()
	h.runs++
	if from == nil || h.runs%3 == 0 {
		from = before.routes
	}
	h.ruin.Run(from, work, s.offer)
	h.spent += work
	if h.runs > 1 && h.spent > 2*h.partitioned {
		h.partitioned = h.spent
		h.spent += h.partition(int64(0.5 * float64(work)))
	}
	if s.best.Load() != before {
		h.found = h.spent
	}
}

// partition dives for the best choice among the routes seen, for about that much work, and returns the work.
func (h *primal) partition(most int64) int64 {
	s := h.search
	master := s.masterProblem()
	master.Start = s.columns(s.best.Load().routes)
	h.mu.Lock()
	master.Pool = append(s.columns(h.ruin.Routes()), h.seen...)
	h.mu.Unlock()
	master.Pool = append(master.Pool, master.Start...)
	var work atomic.Int64
	model := routeModel{s, func(point *bcp.Point) {
		if point != nil {
			s.offer(disjointRoutes(s.problem, point))
		}
	}}
	// Without pricers there are no options to get wrong, and no errors.
	if solver, err := bcp.New(master, model, bcp.Settings{Dive: true, MostRounds: 3, NoCuts: 0 > 0, Work: &work}); err == nil && len(master.Pool) > 0 {
		_ = solver.Run(s.ctx, 1, func(bcp.State) bool { return work.Load() > most || h.stopped() })
	}
	return work.Load()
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
