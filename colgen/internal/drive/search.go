// Package drive is what every solve on the engine of package bcp has around it: the
// best solution, the heuristic's share of the work (primal.go), masters that run one
// after another, progress (report.go) and the outcome. It names no problem.
package drive

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/cptp"
)

// errGap is the cause with which a search cancels its own context.
var errGap = errors.New("the gap is small enough")

// A Search minimises a cost over solutions of type P. It is safe for concurrent use.
type Search[P any] struct {
	Scale
	// Work counts that of the exact search, as bcp does.
	Work    atomic.Int64
	Primal  Primal[P]
	options *Options

	ctx    context.Context
	cancel context.CancelCauseFunc
	best   atomic.Pointer[Solution[P]]
	stage  atomic.Pointer[stage]
	report reporter[P]
}

// A Solution is the best plan so far. Without one its Cost is +Inf.
type Solution[P any] struct {
	Plan P
	Cost float64
	// Only costs up to the cutoff improve on it.
	cutoff float64
}

// A stage is the solver at work, or nil, with what those before it have established.
type stage struct {
	solver *bcp.Solver
	before bcp.State
}

// New takes options that have begun, with their context.
func New[P any](ctx context.Context, options *Options, scale Scale) *Search[P] {
	s := &Search[P]{Scale: scale, options: options}
	s.Ceiling = s.Ceiling*(1+1e-9) + s.Unit
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	s.Primal.search, s.report.search = s, s
	s.best.Store(&Solution[P]{Cost: math.Inf(1), cutoff: s.Ceiling})
	s.stage.Store(&stage{before: bcp.State{Bound: s.Floor, RootBound: s.Floor}})
	return s
}

// Context ends with the search.
func (s *Search[P]) Context() context.Context { return s.ctx }

// Stopped reports whether a limit or the caller has ended the search.
func (s *Search[P]) Stopped() bool { return s.ctx.Err() != nil }

// Best must not be changed.
func (s *Search[P]) Best() *Solution[P] { return s.best.Load() }

// Cutoff is as in bcp.Model.
func (s *Search[P]) Cutoff() float64 { return s.best.Load().cutoff }

// Offer keeps a plan if it is the best. The tolerance of a proof grows with travel, which is a part of the cost.
func (s *Search[P]) Offer(plan P, cost, travel float64) {
	// Where costs have a step, this only takes away the rounding errors of their sum.
	cost = s.roundUp(cost)
	next := &Solution[P]{plan, cost, s.cutoffFor(cost, travel)}
	for best := s.best.Load(); cost < best.Cost; best = s.best.Load() {
		next.cutoff = min(next.cutoff, best.cutoff)
		if s.best.CompareAndSwap(best, next) {
			s.report.progress()
		}
	}
}

// State joins those of all stages. Their roots count as one node.
func (s *Search[P]) State() bcp.State {
	now := s.stage.Load()
	state := now.before
	if now.solver != nil {
		own := now.solver.State()
		state.Bound, state.RootBound = max(state.Bound, own.Bound), max(state.RootBound, own.RootBound)
		state.Solved = max(state.Solved, max(state.Solved-1, 0)+own.Solved)
	}
	return state
}

// Raise records a bound on all solutions that was proved without branching. Only the goroutine that calls Solve may.
func (s *Search[P]) Raise(bound float64) {
	next := *s.stage.Load()
	next.before.Bound, next.before.RootBound = max(next.before.Bound, bound), max(next.before.RootBound, bound)
	s.stage.Store(&next)
}

// Over reports whether there is no more to do.
func (s *Search[P]) Over() bool {
	bound := s.State().Bound
	return s.Stopped() || bound > s.Cutoff() && (!s.options.RootOnly || bound > s.Ceiling)
}

// Never is the limit of a master that runs to the end.
func Never(bcp.State) bool { return false }

// Solve makes a model the stage, and runs it until enough. If mostRounds is positive, it only
// bounds the root, with that many rounds of cuts. While only one thread
// has a node, another runs the heuristic.
func (s *Search[P]) Solve(master *bcp.Problem, model bcp.Model, mostRounds int, enough func(bcp.State) bool) (*bcp.Solver, error) {
	o, b := s.options, &s.options.Budget
	master.Unit, master.Floor, master.Ceiling = s.Unit, s.stage.Load().before.RootBound, s.Ceiling
	solver, err := bcp.New(master, model, bcp.Settings{
		Pricer: o.Pricer, RootOnly: o.RootOnly || mostRounds > 0, NoCuts: o.NoCuts, LeastPool: b.LeastPool, MostPool: b.MostPool,
		PartitionShare: b.PartitionShare, MostRounds: mostRounds, Work: &s.Work, OnIteration: s.report.iteration, OnPricing: s.report.pricingHook(),
	})
	if err != nil {
		return nil, err
	}
	defer solver.Close(s.ctx)
	s.stage.Store(&stage{solver, s.State()})
	defer func() { s.stage.Store(&stage{before: s.State()}) }()

	stop := func() {}
	if o.Pricer.Threads > 1 {
		stop = s.Primal.runBeside()
	}
	err = solver.Run(s.ctx, 1, func(state bcp.State) bool { return state.Solved > 0 })
	stop()
	if err != nil || o.RootOnly || mostRounds > 0 || s.Over() || enough(solver.State()) {
		return solver, err
	}
	return solver, solver.Run(s.ctx, o.Pricer.Threads, enough)
}

// stopReason says why a search that returned err has no proof.
func (s *Search[P]) stopReason(err error) cptp.StopReason {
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
