package routing

import (
	"math"
	"sync/atomic"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/drive"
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
func (s *Search) solveEdges() (*bcp.Root, error) {
	trial, rounds := &edgeTrial{search: s, Model: edgeModel{extended{s}}}, 0
	var master *bcp.Problem
	if s.options.Edges == nil {
		master = s.edgeProblem()
	} else {
		master, trial.Model = s.options.Edges(s)
	}
	enough := func(bcp.State) bool { return true }
	switch long := float64(s.problem.N-1) >= longRoute*float64(max(len(s.Best().Plan.Routes), s.fewest)); {
	case s.options.EdgesAlone || s.options.Budget.EdgeTree && s.edgesSuffice():
		trial.passed.Store(true)
		enough = drive.Never
	case long && s.edgesSuffice():
		enough = trial.over
	case !long:
		rounds = fewRounds
	}
	solver, err := s.Solve(master, trial, rounds, enough)
	if err != nil || rounds > 0 || s.options.Edges != nil {
		return nil, err
	}
	return solver.Root(), nil
}

// An edgeTrial decides whether the edge model is the quicker way.
type edgeTrial struct {
	bcp.Model
	search *Search
	// passed says that the root has been good enough for a tree.
	passed atomic.Bool
	// At the last look: the work, and the bound.
	work  int64
	bound float64
}

// Separate leaves fractional points alone once the root has taken too long.
func (t *edgeTrial) Separate(point *bcp.Point) []*bcp.Row {
	n := int64(t.search.problem.N)
	if !t.passed.Load() && t.search.Work.Load() > max(firstLook, rootWork*n*n) && !point.Whole() {
		return nil
	}
	return t.Model.Separate(point)
}

// over is called by one worker at a time, after the root.
func (t *edgeTrial) over(state bcp.State) bool {
	work, cutoff := t.search.Work.Load(), t.search.Cutoff()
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
