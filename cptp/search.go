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

// A search is one run of the engines.
type search struct {
	*engines
	ctx    context.Context
	cancel context.CancelCauseFunc
	start  time.Time
	shared *model.Shared

	heuristic *heuristic.Search
	tree      *branchcut.Solver
	labeler   *labeling.Engine
	// labelingDropped says that memory has become too tight for labeling.
	labelingDropped bool
	// winner is the engine that finished the proof, or else gave the bound.
	winner Engine

	reporting sync.Mutex
	cleanup   []func()
}

// newSearch prepares a search of p, which is the engines' problem or a copy
// with other costs. The time limit, if positive, counts from start.
func (e *engines) newSearch(ctx context.Context, start time.Time, limit time.Duration, p *model.Problem, goal model.Goal) *search {
	s := &search{engines: e, start: start}
	if limit > 0 {
		var release func()
		ctx, release = context.WithDeadline(ctx, start.Add(limit))
		s.cleanup = append(s.cleanup, release)
	}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	s.shared = model.NewShared(p, goal, func() bool { return s.ctx.Err() != nil })
	s.heuristic = heuristic.New(p, s.shared.Incumbent, e.options.Seed)
	s.shared.OnBound = s.checkGap
	s.shared.OnImprove = func() {
		s.report()
		s.checkGap()
	}
	s.cleanup = append(s.cleanup, s.watch())
	return s
}

func (s *search) close() {
	for _, f := range s.cleanup {
		f()
	}
	if s.cancel(nil); s.labeler != nil {
		s.labeler.Close()
	}
}

func (s *search) checkGap() {
	if s.options.Gap > 0 && gap(s.shared.Value(), s.shared.Bound()) <= s.options.Gap {
		s.cancel(errGap)
	}
}

// stopReason says why a search ended without a proof.
func (s *search) stopReason() StopReason {
	switch cause := context.Cause(s.ctx); {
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
		r.FirstBound, r.RootBound = min(st.FirstBound, r.Bound), min(st.RootBound, r.Bound)
	}
}
