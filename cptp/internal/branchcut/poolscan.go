package branchcut

import (
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/separation"
)

// A poolScan finds the slacks of all cuts of the pool at once. It has a word for each node and 64 sets, so
// that one operation shows which of them an edge leaves, and most edges leave none.
type poolScan struct {
	cuts  []*cut
	sets  []pooledSet
	words [][]uint64 // by 64 sets, and by node

	slacks []float64
	at     [][]separation.Edge // by node, the support's edges to higher nodes
}

// A pooledSet is the k-th set of a cut.
type pooledSet struct{ cut, k int32 }

// follow takes in the pool's cuts, which have only been appended to unless they have moved.
func (s *poolScan) follow(n int, cuts []*cut) {
	if len(cuts) < len(s.cuts) || !slices.Equal(s.cuts, cuts[:len(s.cuts)]) {
		s.cuts, s.sets, s.words = nil, s.sets[:0], nil
	}
	for i := len(s.cuts); i < len(cuts); i++ {
		for k, set := range cuts[i].Sets {
			bit := len(s.sets) % 64
			if bit == 0 {
				s.words = append(s.words, make([]uint64, n))
			}
			for _, v := range set {
				s.words[len(s.words)-1][v] |= 1 << bit
			}
			s.sets = append(s.sets, pooledSet{int32(i), int32(k)})
		}
	}
	s.cuts = cuts
}

// run returns the slack of each cut, none of which may have terms on arcs.
func (s *poolScan) run(cuts []*cut, pt *separation.Point) []float64 {
	s.follow(len(pt.Y), cuts)
	s.sumTerms(pt)
	for w, word := range s.words {
		for _, e := range pt.Edges {
			for crossed := word[e.U] ^ word[e.V]; crossed != 0; crossed &= crossed - 1 {
				set, outer := s.sets[w<<6+bits.TrailingZeros64(crossed)], e.U
				if word[e.U]&crossed&-crossed != 0 {
					outer = e.V
				}
				s.slacks[set.cut] += e.X * cuts[set.cut].crossing(int(set.k), int32(outer))
			}
		}
	}
	return s.slacks
}

// sumTerms starts the slacks with all but the sets.
func (s *poolScan) sumTerms(pt *separation.Point) {
	if s.at == nil {
		s.at = make([][]separation.Edge, len(pt.Y))
	}
	for _, e := range pt.Edges {
		s.at[min(e.U, e.V)] = append(s.at[min(e.U, e.V)], e)
	}
	s.slacks = s.slacks[:0]
	for _, c := range s.cuts {
		slack := -c.RHS
		for _, t := range c.Terms {
			slack += t.Coef * pt.Y[t.Node]
		}
		for _, named := range c.Edges {
			for _, e := range s.at[min(named.U, named.V)] {
				if max(e.U, e.V) == max(named.U, named.V) {
					slack += named.X * e.X
				}
			}
		}
		s.slacks = append(s.slacks, slack)
	}
	for _, e := range pt.Edges {
		s.at[min(e.U, e.V)] = s.at[min(e.U, e.V)][:0]
	}
}
