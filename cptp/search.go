package cptp

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/cptp/internal/labeling"
	"github.com/prizetour/prizetour/cptp/internal/model"
)

// The causes with which a search cancels its own context.
var (
	errGap    = errors.New("the gap is small enough")
	errMemory = errors.New("the memory limit is reached")
)

// A call is one Solve or Price. It has one search, or several if prizes are huge.
type call struct {
	// ctx ends at the time limit, which counts from start.
	ctx   context.Context
	start time.Time
}

// newCall starts the clock. The limit holds if it is positive.
func newCall(ctx context.Context, start time.Time, limit time.Duration) (c call, release func()) {
	if limit <= 0 {
		return call{ctx, start}, func() {}
	}
	ctx, release = context.WithDeadline(ctx, start.Add(limit))
	return call{ctx, start}, release
}

// A search is one run of the engines.
type search struct {
	*engines
	call   call
	ctx    context.Context
	cancel context.CancelCauseFunc
	shared *model.Shared
	// A tour is worth constant more than in shared. huge says that there may be more to take out.
	constant float64
	huge     bool

	heuristic *heuristic.Search
	tree      *branchcut.Solver
	labeler   *labeling.Engine
	// labelingDropped says that memory has become too tight for labeling.
	labelingDropped bool
	// winner is the engine that finished the proof, or else gave the bound.
	winner Engine

	reporting    sync.Mutex
	stopWatching func()
}

// open prepares a search of p, which is the engines' problem or a copy with other costs.
func (e *engines) open(c call, p *model.Problem, goal model.Goal, constant float64) *search {
	s := &search{engines: e, call: c, constant: constant, huge: !p.Provable && p.HasHugePrizes()}
	s.ctx, s.cancel = context.WithCancelCause(c.ctx)
	goal.Unaided = e.options.unaided
	stopped := func() bool { return s.ctx.Err() != nil }
	e.problem.Tighten(stopped)
	s.shared = model.NewShared(p, goal, stopped)
	s.shared.OnBound = s.checkBounds
	s.shared.OnImprove = func() {
		s.report()
		s.checkBounds()
	}
	s.stopWatching = s.watch()
	return s
}

func (s *search) close() {
	s.stopWatching()
	s.cancel(nil)
	if s.labeler != nil {
		s.labeler.Close()
	}
}

// value and bound are in the caller's terms.
func (s *search) value() float64 { return s.shared.Value() + s.constant }
func (s *search) bound() float64 { return s.shared.Bound() + s.constant }

// checkBounds ends the search if the bounds give a reason to.
func (s *search) checkBounds() {
	if s.options.Gap > 0 && gap(s.value(), s.bound()) <= s.options.Gap {
		s.cancel(errGap)
	}
	s.checkHuge()
}

// proof reports whether the search has a proof that float64 carries, and returns its bound.
func (s *search) proof() (proved bool, bound float64) {
	doubt := s.doubt()
	return s.shared.Proved() && doubt == 0, s.bound() - doubt
}

// stopReason says why a search ended without a proof.
func (s *search) stopReason() StopReason {
	switch cause := context.Cause(s.ctx); {
	case s.shared.Proved():
		return StopPrecision
	case s.options.RootOnly && s.tree != nil && s.tree.RootDone():
		return StopRootOnly
	case errors.Is(cause, errGap):
		return StopGap
	case errors.Is(cause, errMemory):
		return StopMemoryLimit
	case errors.Is(s.ctx.Err(), context.DeadlineExceeded):
		return StopTimeLimit
	}
	return StopInterrupted
}

// count fills in a result's statistics.
func (s *search) count(r *Result) {
	r.Nodes, r.FirstBound, r.RootBound, r.Cuts = int(s.shared.Nodes.Load()), math.Inf(-1), math.Inf(-1), map[string]int{}
	if s.labeler != nil {
		r.Labels = s.labeler.Labels()
	}
	if s.tree != nil {
		st := s.tree.Stats()
		r.Pivots, r.RootRounds, r.Cuts, r.CachedCuts = st.Pivots, st.RootRounds, st.Cuts, s.cachedCuts
		for _, e := range st.RootSupport {
			r.RootSupport = append(r.RootSupport, EdgeValue{s.node[e.U], s.node[e.V], e.X})
		}
		r.FirstBound, r.RootBound = min(st.FirstBound+s.constant, r.Bound), min(st.RootBound+s.constant, r.Bound)
	}
}
