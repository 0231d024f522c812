package colgen

import (
	"math"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
)

const (
	// Routes are long from longRoute customers on. Otherwise the edge model has fewRounds of cuts.
	longRoute, fewRounds = 12, 3
	// Its root may take rootWork for each pair of nodes, and must leave a gap of at most widestGap.
	rootWork, widestGap = 4e4, 0.025
	// Its tree goes on while each doubling of the work, from firstLook on, closes goodShare of the gap.
	firstLook, goodShare = 2e8, 0.15
)

// solveEdges runs the edge model, and returns its root if that is worth starting from. Where routes
// are short, a few rounds of cuts give an early bound. Where they are long, its tree gets a trial.
func (s *search) solveEdges() (*bcp.Root, error) {
	trial, rounds := &edgeTrial{search: s}, 0
	enough := func(bcp.State) bool { return true }
	switch long := float64(s.problem.N-1) >= longRoute*float64(max(len(s.best.Load().Routes), s.fewest)); {
	case s.budget.edgeTree && s.edgesSuffice():
		enough = func(bcp.State) bool { return false }
	case long && s.edgesSuffice():
		enough = trial.over
	case !long:
		rounds = fewRounds
	}
	solver, err := s.solve(s.edgeProblem(), edgeModel{s, trial}, rounds, enough)
	if err != nil || rounds > 0 {
		return nil, err
	}
	return solver.Root(), nil
}

// An edgeTrial decides whether the edge model is the quicker way.
type edgeTrial struct {
	search *search
	// passed says that the root has been good enough for a tree.
	passed atomic.Bool
	// At the last look: the work, and the bound.
	work  int64
	bound float64
}

func (t *edgeTrial) rootIsSlow() bool {
	n := int64(t.search.problem.N)
	return !t.passed.Load() && t.search.work.Load() > max(firstLook, rootWork*n*n)
}

// over is called by one worker at a time, after the root.
func (t *edgeTrial) over(state bcp.State) bool {
	work, cutoff := t.search.work.Load(), t.search.Cutoff()
	switch {
	case !t.passed.Load():
		if cutoff-state.Bound > widestGap*math.Abs(cutoff) {
			return true
		}
		t.passed.Store(true)
		t.work, t.bound = max(work, firstLook), state.Bound
	case work > 2*t.work:
		if state.Bound-t.bound < goodShare*(cutoff-t.bound) {
			return true
		}
		t.work, t.bound = work, state.Bound
	}
	return false
}
