package cptp

import (
	"math"
	"slices"
	"sync"

	"github.com/prizetour/prizetour/cptp/internal/labeling"
)

const (
	// Turns grow with the work done, from firstTurn to longestTurn.
	firstTurn, longestTurn = 2e6, 1e8
	// leadingShare is the part of the work that goes to the more promising engine.
	leadingShare = 0.9
	// fadeFrom is the work from which on trailing labeling gets less and less,
	// because its labels fill the memory.
	fadeFrom = 1e9
	// trailingBytes is the memory at which it is given up.
	trailingBytes = 48 << 20
	// On a tour of over middlingTour stops without windows, labeling seldom finishes unless it is far ahead.
	middlingTour = 60
)

// takeTurns runs both engines until the proof or a stop. With one thread, the
// turns depend on work counts alone, and so are the same on every run.
func (s *search) takeTurns() {
	// lead is how far labeling is ahead of its share.
	var lead float64
	s.giveHeadStart()
	defer s.noteWinner()
	for !s.over() {
		if s.tree != nil && s.shared.MemoryTight.Load() {
			s.dropLabeling()
		}
		labelWork, treeWork := s.work()
		if s.workLimit > 0 && labelWork+treeWork > s.workLimit {
			return
		}
		share := s.labelingShare(labelWork + treeWork)
		if share > 0 && share < 0.5 && s.labeler != nil && s.labeler.Bytes() > trailingBytes {
			s.dropLabeling()
			continue
		}
		turn := int64(min(max(firstTurn, (labelWork+treeWork)/8), longestTurn))
		switch threads := s.options.Threads; {
		case share == 0:
			s.runBranchCut(threads, turn)
			continue
		case threads > 1 && share >= 0.5 && labelWork >= firstTurn:
			var both sync.WaitGroup
			labeler := s.labeling()
			both.Go(func() { labeler.Run(s.ctx, turn) })
			s.runBranchCut(threads-1, turn)
			both.Wait()
			continue
		case lead < math.Copysign(firstTurn/2, share-0.5): // the other engine has to earn a turn first
			s.runLabeling(int64(float64(turn) * min(1, 2*share)))
		default:
			s.runBranchCut(threads, turn)
		}
		labelNow, treeNow := s.work()
		lead += (1-share)*(labelNow-labelWork) - share*(treeNow-treeWork)
	}
}

// giveHeadStart lets the engine that proved a pricer's last call go first, for a
// few times the work that it needed then. Labeling's first turn is enough for the easy calls
// late in a column generation, so it keeps that unless the tree has won a series, and then has every few.
func (s *search) giveHeadStart() {
	const labelTimes, treeTimes, series = 2, 10, 4
	if s.lastLabelWork+s.lastTreeWork == 0 || !s.canLabel() {
		return
	}
	if s.treeWins < series || s.treeWins%series == 0 {
		s.runLabeling(int64(max(firstTurn, labelTimes*s.lastLabelWork)))
	}
	if s.lastTreeWork > 0 && !s.over() {
		s.runBranchCut(s.options.Threads, int64(treeTimes*s.lastTreeWork))
	}
}

func (s *search) noteWinner() {
	s.lastLabelWork, s.lastTreeWork = s.work()
	if s.labelingLeads() {
		s.lastTreeWork, s.treeWins = 0, 0
	} else {
		s.lastLabelWork = 0
		s.treeWins++
	}
}

// dropLabeling leaves the rest of the search, and the labels' memory, to branch-and-cut.
func (s *search) dropLabeling() {
	if s.labeler != nil && !s.labelingDropped {
		s.labeler.Close()
		s.paths = labeling.Memory{}
	}
	s.labelingDropped = true
}

func (s *search) work() (labeling, tree float64) {
	if s.labeler != nil {
		labeling = float64(s.labeler.Work())
	}
	if s.tree != nil {
		tree = float64(s.tree.Work())
	}
	return labeling, tree
}

// labelingShare returns the part of the work that labeling should get now. Once
// both engines have a bound, their gaps decide. Before, the best tour does.
func (s *search) labelingShare(work float64) float64 {
	// Labeling's first bounds are weak and rise fast, so they may trail this far.
	const near, far = 4, 30
	// The LP sees little of time. So with windows, labeling has patience times as long to catch up.
	const patience = 15
	trailing := (1 - leadingShare) * min(1, math.Sqrt(fadeFrom/work))
	if !s.canLabel() || s.labelingDropped {
		return 0
	}
	promising := s.suitsLabeling()
	behind := math.Inf(1)
	if s.labeler != nil && s.tree != nil && !math.IsInf(s.labeler.Bound(), -1) {
		behind = (s.shared.Cutoff() - s.labeler.Bound()) / (s.shared.Cutoff() - s.tree.Bound())
	}
	switch {
	case s.shared.Problem.Windows == nil && len(s.shared.Best().Customers) > middlingTour && behind > 0.5:
		return trailing
	case behind <= 1:
		return leadingShare
	case s.shared.Problem.Windows != nil && (behind <= near || work <= patience*fadeFrom) && !s.visitsMost():
		return leadingShare
	case behind <= near || s.shared.Problem.Windows != nil:
		return 0.5
	case promising && work <= fadeFrom/10:
		return leadingShare
	case promising && (work <= fadeFrom || behind <= far):
		return 0.5
	}
	return trailing
}

// visitsMost reports whether the best tour so far leaves out few nodes, or required ones have none yet.
func (s *search) visitsMost() bool {
	const most = 0.85
	best := s.shared.Best()
	return math.IsInf(best.Value, 1) && slices.Contains(s.shared.Problem.Required, true) ||
		float64(len(best.Customers)) > most*float64(s.shared.Problem.N)
}

// suitsLabeling reports whether the best tour so far is short, or is of middling
// length and worth little beside its cost, so that few cycles pay.
func (s *search) suitsLabeling() bool {
	const short, lean = 12, 0.4
	p, best := s.shared.Problem, s.shared.Best()
	cost, last := 0.0, 0
	for _, v := range best.Customers {
		cost, last = cost+p.Cost(last, v), v
	}
	stops := len(best.Customers)
	return stops <= short || stops <= middlingTour && math.Abs(best.Value) <= lean*(cost+p.Cost(last, 0))
}
