package colgen

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/capacity"
	"github.com/prizetour/prizetour/colgen/internal/edgeset"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// errGap is the cause with which a search cancels its own context.
var errGap = errors.New("the gap is small enough")

// A budget shares out the work. It changes how long a search takes, and never what it proves.
type budget struct {
	// The heuristic's first run has firstWork for each pair of nodes. Later runs get
	// heuristicShare of the work of everything else, of which partitionShare is set partitioning.
	firstWork                      int64
	heuristicShare, partitionShare float64
	// The limit on a pool's size grows from leastPool to mostPool.
	leastPool, mostPool int
	// edgeTree sends every problem that it can through the edge model's tree, and noEdges none.
	edgeTree, noEdges bool
}

func usualBudget() budget {
	return budget{firstWork: 2500, heuristicShare: 0.35, partitionShare: 0.12, leastPool: 5000, mostPool: 500000}
}

// A search is one solve of a problem: the heuristic, the edge model, and then the route model.
type search struct {
	problem *fleet.Problem
	options Options
	budget  budget
	costs   costs
	// fewest is the least number of routes that is known.
	fewest      int
	allRequired bool
	sets        *capacity.Separator
	// edgeSets is nil without any.
	edgeSets *edgeset.Master

	ctx    context.Context
	cancel context.CancelCauseFunc
	// work counts that of the exact search, as bcp does.
	work   atomic.Int64
	primal primal
	best   atomic.Pointer[solution]
	stage  atomic.Pointer[stage]
	report reporter
}

// A solution is the best plan so far, whose routes are nil if there is none. Only costs up to its cutoff improve on it.
type solution struct {
	fleet.Plan
	cost, cutoff float64
}

// A stage is the solver at work, or nil, with what those before it have established.
type stage struct {
	solver *bcp.Solver
	before bcp.State
}

func newSearch(ctx context.Context, p *fleet.Problem, options Options, b budget, start time.Time) *search {
	s := &search{problem: p, options: options, budget: b, costs: surveyCosts(p), fewest: p.Fewest, sets: capacity.New(p)}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	s.allRequired = !slices.Contains(p.Required[1:], false)
	s.primal.search, s.report.search, s.report.start = s, s, start
	if p.Sets != nil {
		s.edgeSets = edgeset.New(p)
	}
	// That a route is needed is a cut for pieces.
	if options.PartialPaths > 0 && options.NoCuts && options.Vehicles == 0 {
		s.fewest = 0
	}
	if p.Fewest > 0 && !options.NoCuts {
		var load float64
		for v, required := range p.Required {
			if required {
				load += p.Demand[v]
			}
		}
		s.fewest = max(s.fewest, int(min(s.sets.RoutesFor(load), float64(p.Most))))
	}
	s.best.Store(&solution{cost: math.Inf(1), cutoff: s.ceiling()})
	floor := math.Inf(1)
	for k := s.fewest; k <= min(p.Most, p.N-1); k++ {
		floor = min(floor, s.costs.floors[k])
	}
	s.stage.Store(&stage{before: bcp.State{Bound: floor, RootBound: floor}})
	return s
}

func (s *search) stopped() bool    { return s.ctx.Err() != nil }
func (s *search) ceiling() float64 { return s.costs.ceiling*(1+1e-9) + s.costs.unit }
func (s *search) floor() float64   { return s.stage.Load().before.RootBound }
func (s *search) threads() int     { return cmp.Or(s.options.Threads, runtime.GOMAXPROCS(0)) }

// state joins those of all stages. Their roots count as one node.
func (s *search) state() bcp.State {
	now := s.stage.Load()
	state := now.before
	if now.solver != nil {
		own := now.solver.State()
		state.Bound, state.RootBound = max(state.Bound, own.Bound), max(state.RootBound, own.RootBound)
		state.Solved = max(state.Solved, max(state.Solved-1, 0)+own.Solved)
	}
	return state
}

func (s *search) over() bool {
	return s.stopped() || s.state().Bound > s.Cutoff() && (!s.options.RootOnly || s.state().Bound > s.ceiling())
}

// farFromProof reports whether the gap is one that trees do not close.
func (s *search) farFromProof() bool {
	const wide = 0.015
	cutoff := s.Cutoff()
	return cutoff-s.state().Bound > wide*math.Abs(cutoff)
}

// run searches until the proof or a stop.
func (s *search) run() error {
	if s.options.PartialPaths > 0 && !s.over() {
		return s.solvePieces()
	}
	var edges *bcp.Root
	if s.hasEdgeModel() && !s.budget.noEdges && !s.over() {
		var err error
		if edges, err = s.solveEdges(); err != nil {
			return err
		}
	}
	if s.over() {
		return nil
	}
	_, err := s.solve(s.routeProblem(edges), routeModel{s}, 0, func(bcp.State) bool { return false })
	return err
}

// solve makes a model the stage, and runs it until enough. If mostRounds is positive, it only
// bounds the root, with that many rounds of cuts. While only one thread
// has a node, another runs the heuristic.
func (s *search) solve(master *bcp.Problem, model bcp.Model, mostRounds int, enough func(bcp.State) bool) (*bcp.Solver, error) {
	o := &s.options
	if s.edgeSets != nil {
		s.edgeSets.Extend(master)
	}
	solver, err := bcp.New(master, model, bcp.Settings{
		Pricer: s.pricerOptions(), RootOnly: o.RootOnly || mostRounds > 0, NoCuts: o.NoCuts, LeastPool: s.budget.leastPool, MostPool: s.budget.mostPool,
		PartitionShare: s.budget.partitionShare, MostRounds: mostRounds, Work: &s.work, OnIteration: s.report.iteration, OnPricing: s.report.pricingHook(),
	})
	if err != nil {
		return nil, err
	}
	defer solver.Close(s.ctx)
	s.stage.Store(&stage{solver, s.state()})
	defer func() { s.stage.Store(&stage{before: s.state()}) }()

	stop := func() {}
	if s.threads() > 1 {
		stop = s.primal.runBeside()
	}
	err = solver.Run(s.ctx, 1, func(state bcp.State) bool { return state.Solved > 0 })
	stop()
	if err != nil || o.RootOnly || mostRounds > 0 || s.over() || enough(solver.State()) {
		return solver, err
	}
	return solver, solver.Run(s.ctx, s.threads(), enough)
}

func (s *search) pricerOptions() cptp.Options {
	o := &s.options
	return cptp.Options{Engine: o.Engine, Cuts: o.Cuts, MemoryLimit: o.MemoryLimit, Threads: s.threads(), Seed: o.Seed}
}

// offer keeps a plan if it is a solution and the best, with the sets that it needs.
func (s *search) offer(plan fleet.Plan) {
	plan, cost := s.problem.Buy(plan)
	// Where costs have a step, this only takes away the rounding errors of their sum.
	cost = s.costs.roundUp(cost)
	if cost >= s.best.Load().cost {
		return
	}
	travel := cost
	for _, r := range plan.Routes {
		for _, v := range r.Stops {
			travel += s.problem.Prize[v]
		}
	}
	plan.Routes = append([]fleet.Route{}, plan.Routes...)
	next := &solution{plan, cost, s.costs.cutoffFor(cost, travel)}
	for best := s.best.Load(); cost < best.cost; best = s.best.Load() {
		next.cutoff = min(next.cutoff, best.cutoff)
		if s.best.CompareAndSwap(best, next) {
			s.report.progress()
		}
	}
}

// planAt returns some routes with the sets that a point buys.
func (s *search) planAt(point *bcp.Point, routes []fleet.Route) fleet.Plan {
	plan := fleet.Plan{Routes: routes}
	if s.edgeSets != nil {
		plan.Bought = s.edgeSets.Bought(point)
	}
	return plan
}

// stopReason says why a search that returned err has no proof.
func (s *search) stopReason(err error) cptp.StopReason {
	switch cause := context.Cause(s.ctx); {
	case errors.Is(err, bcp.ErrMemory):
		return cptp.StopMemoryLimit
	case cause == nil && s.options.RootOnly:
		return cptp.StopRootOnly
	case cause == nil:
		return cptp.StopPrecision
	case errors.Is(cause, errGap):
		return cptp.StopGap
	case errors.Is(s.ctx.Err(), context.DeadlineExceeded):
		return cptp.StopTimeLimit
	}
	return cptp.StopInterrupted
}
