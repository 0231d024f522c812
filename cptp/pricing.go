package cptp

import "math"

// guessWork bounds the labeling heuristics of a pricing call.
const guessWork = 1e8

// price runs a pricing call.
func (s *search) price(r *Request) {
	mode := r.Mode
	found := func() bool { return (mode == Fast || mode == Heuristic) && !math.IsInf(s.shared.Value(), 1) }
	// Branch-and-cut keeps or drops both directions of a symmetric edge.
	if r.Arcs != nil && (r.Arcs.left.Symmetric() || !s.shared.Problem.Symmetric) {
		s.shared.Restrict(r.Arcs.left.Graph())
	}
	// Where the tree has won the last call, a guess by labeling takes longer than the proof.
	byTree := s.options.Engine == BranchCut || mode == Exact && s.lastTreeWork > 0 && !r.needsLabeling()
	switch {
	case s.over():
		return
	case r.Pyramidal:
		stages := 0
		s.labeling().Pyramidal(s.ctx, func() bool {
			stages++
			return found() || mode == Heuristic && stages > 1
		})
		s.winner = Labeling
		return
	case mode == Exact && s.options.Engine != BranchCut && (s.scarce || byTree):
		// The proof itself meets most of the few columns that are left.
	case mode != Enumerate && s.canLabel():
		s.labeling().Guess(s.ctx, guessWork, mode == Heuristic, func() bool { return mode != Heuristic || found() })
	}
	if !found() && (mode == Heuristic || byTree || !s.canLabel()) {
		s.findFirstTours(firstWork)
	}
	switch {
	case found() || mode == Heuristic || s.over():
	case r.needsLabeling():
		s.labeling().Run(s.ctx, math.MaxInt64)
		s.winner = Labeling
	default:
		s.prove()
	}
}
