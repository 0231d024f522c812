package colgen

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// The causes with which a search cancels its own context.
var (
	errGap    = errors.New("the gap is small enough")
	errMemory = errors.New("the memory limit is reached")
)

// A failure is the cause of a search that cannot go on.
type failure struct{ error }

// A budget shares out the work. It changes how long a search takes, and never what it proves.
type budget struct {
	// The heuristic's first run has firstSteps for each node. Later runs get
	// heuristicShare of the work of everything else.
	firstSteps     int
	heuristicShare float64
	// The limit on a pool's size grows from leastPool to mostPool.
	leastPool, mostPool int64
}

func usualBudget() budget {
	return budget{firstSteps: 60, heuristicShare: 0.15, leastPool: 5000, mostPool: 500000}
}

// reportEvery is how often progress is reported.
const reportEvery = 200 * time.Millisecond

// A search is what the workers of one solve share.
type search struct {
	p       *problem
	options Options
	ctx     context.Context
	cancel  context.CancelCauseFunc
	start   time.Time
	budget
	tree
	history pseudocosts
	// work counts about a nanosecond a unit, and is the same on every run of one thread.
	work atomic.Int64

	improving sync.Mutex
	heuristic *annealer

	best atomic.Pointer[solution]
	// reporting guards the callbacks, iterations and changes of best.
	reporting  sync.Mutex
	iterations int
}

// A solution is the best routes so far. Only costs up to its cutoff improve on it.
type solution struct {
	routes       []route
	cost, cutoff float64
}

func newSearch(ctx context.Context, p *problem, options Options, b budget, start time.Time) *search {
	s := &search{p: p, options: options, budget: b, start: start, history: pseudocosts{scores: map[uint64]float64{}}}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	s.changed.L, s.rootBound = &s.mu, math.Inf(-1)
	s.best.Store(&solution{cost: math.Inf(1), cutoff: p.ceiling*(1+1e-9) + p.unit})
	return s
}

func (s *search) stopped() bool   { return s.ctx.Err() != nil }
func (s *search) cutoff() float64 { return s.best.Load().cutoff }

// offer takes feasible routes, and keeps them if they are a solution and the best.
func (s *search) offer(routes []route) {
	cost, visited, count := 0.0, make([]bool, s.p.n), 0
	for _, r := range routes {
		for _, v := range r.stops {
			if visited[v] {
				return
			}
			visited[v] = true
		}
		cost, count = cost+r.cost, count+len(r.stops)
	}
	if count < s.p.n-1 || len(routes) < s.p.fewest || len(routes) > s.p.most {
		return
	}
	s.reporting.Lock()
	if cost < s.best.Load().cost {
		s.best.Store(&solution{slices.Clone(routes), cost, s.p.cutoffFor(cost)})
		defer s.report()
	}
	s.reporting.Unlock()
}

// searchFrom gives the heuristic the work that it is due, in turn from some
// disjoint routes and from the best solution.
func (s *search) searchFrom(routes []route) {
	if !s.improving.TryLock() {
		return
	}
	defer s.improving.Unlock()
	h := s.heuristic
	due := int(s.heuristicShare*float64(s.work.Load())/float64(h.stepWork())) - h.steps
	// Longer runs find more, so each waits until it can be a part of all before it.
	if due < max(s.firstSteps*s.p.n/2, h.steps/8) {
		return
	}
	if best := s.best.Load(); h.runs%3 == 0 && best.routes != nil {
		routes = best.routes
	}
	h.run(routes, due)
}

// progress returns a valid bound with the rest of the search's state.
func (s *search) progress() cptp.Progress {
	// Nodes leave the tree only after their solutions were offered, so the tree is read first.
	bound, nodes := s.state()
	best := s.best.Load()
	if bound > best.cutoff {
		bound = best.cost
	}
	pr := cptp.Progress{Elapsed: time.Since(s.start), Objective: best.cost, Bound: min(s.p.roundUp(bound), best.cost), Gap: math.Inf(1), Nodes: nodes}
	if best.routes != nil {
		pr.Gap = (pr.Objective - pr.Bound) / max(math.Abs(pr.Objective), 1e-9)
	}
	return pr
}

func (s *search) report() {
	if s.options.Progress != nil {
		s.reporting.Lock()
		defer s.reporting.Unlock()
		s.options.Progress(s.progress())
	}
}

// watch reports progress until the function that it returns is called.
func (s *search) watch() (stop func()) {
	if s.options.Progress == nil {
		return func() {}
	}
	var group sync.WaitGroup
	done, ticker := make(chan struct{}), time.NewTicker(reportEvery)
	group.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				s.report()
			}
		}
	})
	return func() {
		close(done)
		group.Wait()
		ticker.Stop()
		s.report()
	}
}

// note counts an iteration, and ends the search if its gap is small enough.
func (s *search) note(it Iteration) {
	s.reporting.Lock()
	defer s.reporting.Unlock()
	if s.iterations++; s.options.OnIteration == nil && s.options.Gap == 0 {
		return
	}
	pr := s.progress()
	if s.options.Gap > 0 && pr.Gap <= s.options.Gap {
		s.cancel(errGap)
	}
	if bound, _ := s.state(); s.options.OnIteration != nil {
		it.Elapsed, it.Bound = pr.Elapsed, min(bound, pr.Objective)
		s.options.OnIteration(it)
	}
}

func (s *search) notePricing(request cptp.Request) {
	if s.options.OnPricing != nil {
		s.reporting.Lock()
		defer s.reporting.Unlock()
		s.options.OnPricing(s.p.inst, request)
	}
}

// stopReason says why a search ended without a proof.
func (s *search) stopReason() cptp.StopReason {
	switch cause := context.Cause(s.ctx); {
	case cause == nil:
		return cptp.StopRootOnly
	case errors.Is(cause, errGap):
		return cptp.StopGap
	case errors.Is(cause, errMemory):
		return cptp.StopMemoryLimit
	case errors.Is(s.ctx.Err(), context.DeadlineExceeded):
		return cptp.StopTimeLimit
	}
	return cptp.StopInterrupted
}
