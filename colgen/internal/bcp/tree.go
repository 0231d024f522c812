package bcp

import (
	"slices"
	"sync"
)

// A node is a part of the search. Its bound holds for the solutions in it that
// are below the cutoff.
type node struct {
	bound float64
	depth int
	// Its master is start, with the decision if that is not nil.
	start    *snapshot
	decision *Row
	scope
	// Its arcs were last eliminated at reducedGap, and its routes found too many to list at triedGap.
	reducedGap, triedGap float64
	// exactWork is that of its last exact pricing.
	exactWork int64
}

func (nd *node) child(start *snapshot, decision *Row) *node {
	child := *nd
	child.depth, child.start, child.decision = nd.depth+1, start, decision
	return &child
}

// A tree holds the nodes that are not settled. It is safe for concurrent use.
type tree struct {
	mu      sync.Mutex
	changed sync.Cond
	// open nodes wait for a worker, and active ones have one.
	open, active []*node
	solved       int
	rootBound    float64
	// lost is the least bound of a node that was given up, or +Inf.
	lost float64
}

// take waits for a node, and returns it with its number. It returns nil when there
// are no more or stop is true. The least bound goes first, unless deep says that
// a node is to be taken depth first.
func (t *tree) take(cutoff func() float64, stop func(State) bool, deep func(*node) bool) (*node, int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for ; ; t.changed.Wait() {
		limit := cutoff()
		t.open = slices.DeleteFunc(t.open, func(nd *node) bool { return nd.depth > 0 && nd.bound > limit })
		if len(t.open)+len(t.active) == 0 || stop(t.state()) {
			t.changed.Broadcast()
			return nil, 0
		}
		if len(t.open) > 0 {
			break
		}
	}
	best := 0
	for k, nd := range t.open {
		if deep(nd) || !deep(t.open[best]) && nd.bound <= t.open[best].bound {
			best = k
		}
	}
	nd := t.open[best]
	t.open, t.active = slices.Delete(t.open, best, best+1), append(t.active, nd)
	t.solved++
	return nd, t.solved - 1
}

// replace puts nodes in the place of one that was taken.
func (t *tree) replace(nd *node, by ...*node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.active = slices.DeleteFunc(t.active, func(other *node) bool { return other == nd })
	t.open = append(t.open, by...)
	t.changed.Broadcast()
}

// raise lifts the bound of a node that the caller is solving.
func (t *tree) raise(nd *node, bound float64) {
	if bound <= nd.bound {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	nd.bound = bound
	if nd.depth == 0 {
		t.rootBound = bound
	}
}

// giveUp keeps only the bound of a node that cannot be settled.
func (t *tree) giveUp(nd *node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.lost = min(t.lost, nd.bound)
}

// A State says how far a search is.
type State struct {
	// Bound holds for all solutions below the cutoff, and is +Inf if there are none.
	// RootBound is the one before any branching.
	Bound, RootBound float64
	// Solved counts the nodes that were taken, and Open those that are left.
	Solved, Open int
}

// State may be called at any time.
func (t *tree) State() State {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.state()
}

func (t *tree) state() State {
	s := State{Bound: t.lost, RootBound: t.rootBound, Solved: t.solved, Open: len(t.open) + len(t.active)}
	for _, nodes := range [...][]*node{t.open, t.active} {
		for _, nd := range nodes {
			s.Bound = min(s.Bound, nd.bound)
		}
	}
	return s
}
