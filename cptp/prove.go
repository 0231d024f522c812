package cptp

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/cptp/internal/labeling"
)

// firstWork is the heuristic's work for each node before an engine starts.
const firstWork = 600

const unlimited = math.MaxInt64

func (s *search) over() bool { return s.ctx.Err() != nil || s.shared.Proved() }

// findFirstTours runs the heuristic for that much work a node.
func (s *search) findFirstTours(work int64) {
	if !s.over() {
		s.searcher().Run(s.ctx, work*int64(len(s.shared.Graph().Nodes)))
	}
}

// improveLongTour gives the heuristic more time before the engines, if its tour has many hundreds
// of stops. Their first bounds then take seconds, and fix nothing without a good tour.
func (s *search) improveLongTour() {
	const perCube, most = 0.05, 2e9
	stops := float64(len(s.shared.Best().Customers))
	if stops > middlingTour && !s.over() {
		s.searcher().Run(s.ctx, int64(min(perCube*stops*stops*stops, most)))
	}
}

// prove runs the chosen engines until the proof or a stop.
func (s *search) prove() {
	switch {
	case s.over():
	case s.options.Engine == BranchCut || s.options.RootOnly:
		s.runBranchCut(s.options.Threads, unlimited)
	case s.options.Engine == Labeling:
		// Branch-and-cut shrinks a graph that is too large, or else solves it.
		for !s.over() && !s.canLabel() {
			s.runBranchCut(s.options.Threads, firstTurn)
		}
		if !s.over() {
			s.runLabeling(unlimited)
		}
	default:
		s.takeTurns()
	}
	switch {
	case s.labelingLeads():
		s.winner = Labeling
	case s.tree != nil:
		s.winner = BranchCut
	}
}

func (s *search) labelingLeads() bool {
	return s.labeler != nil && (s.tree == nil && s.options.Engine != BranchCut || s.tree != nil && s.labeler.Bound() > s.tree.Bound())
}

func (s *search) canLabel() bool { return len(s.shared.Graph().Nodes) <= labeling.MostNodes }

func (s *search) runBranchCut(threads int, work int64) {
	if s.tree == nil {
		o := &s.options
		options := branchcut.Options{
			Families: s.families, Seed: o.Seed, Search: s.searcher(), NoFixing: o.NoFixing, NoPricing: o.NoPricing, RootOnly: o.RootOnly,
		}
		if s.certifier != nil {
			options.Proof = &s.certifier.proof
		}
		s.tree = branchcut.New(s.shared, s.cutMemory(), options)
	}
	s.tree.Run(s.ctx, threads, work)
}

func (s *search) runLabeling(work int64) { s.labeling().Run(s.ctx, work) }

func (s *search) searcher() *heuristic.Search {
	if s.heuristic == nil {
		s.heuristic = heuristic.New(s.shared.Problem, s.shared.Finds, s.options.Seed)
	}
	return s.heuristic
}

func (s *search) labeling() *labeling.Engine {
	if s.labeler == nil {
		s.labeler = labeling.New(s.shared, &s.paths, s.options.Seed+mostThreads)
	}
	return s.labeler
}
