package branchcut

import (
	"slices"

	"github.com/prizetour/prizetour/separation"
)

// A kind is a kind of thing to branch on.
type kind uint8

const (
	nothing kind = iota
	// onNode asks whether node u is visited.
	onNode
	// onArc asks whether the arc from u to v is used.
	onArc
	// onSet asks whether any node of a set is visited: x(δ(S)) is 0 or at least 2.
	onSet
	// onCustomers has one side for each set of customers that the tour may have.
	onCustomers
	kinds
)

// A subject is a thing to branch on. Sets are not told apart.
type subject struct {
	kind kind
	u, v int32
}

// A decision is one side of a branching.
type decision struct {
	subject
	up        bool
	set       *cut  // x(δ(S)) ≥ 2, for a set
	customers []int // sorted, for onCustomers
	// before is the parent's bound, and change is how far the decision moves
	// its subject's value there.
	before, change float64
}

// enterCut returns the cut that makes a tour visit a sorted set of customers.
func enterCut(n int, set []int) *cut {
	q := separation.Inequality{Sets: [][]int{set}, RHS: 2}
	return newCut(n, q, enterHash(q.Sets), thisBranch)
}

func enterHash(sets [][]int) uint64 { return ^separation.Cut{Sets: sets}.Hash() }

// decide applies a decision, and reports false if it contradicts the subproblem.
func (r *relaxation) decide(d decision) bool {
	to := dead
	if d.up {
		to = required
	}
	switch d.kind {
	case onNode:
		return r.setState(d.u, to)
	case onArc:
		return r.setColumn(r.findColumn(d.u, d.v), to)
	case onCustomers:
		for _, v := range r.inLP[1:] {
			to = dead
			if _, visited := slices.BinarySearch(d.customers, int(v)); visited {
				to = required
			}
			if !r.setState(v, to) {
				return false
			}
		}
	case onSet:
		if d.up {
			r.addCut(activeCut{cut: d.set})
			return true
		}
		for _, v := range d.set.Sets[0] {
			if !r.setState(int32(v), dead) {
				return false
			}
		}
	}
	return true
}
