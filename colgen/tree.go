package colgen

import (
	"math"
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
	decision *row
	removed  edgeSet
	// listed says that the pool has all routes that matter. triedGap is the gap
	// at which they were last found to be too many.
	listed   bool
	pool     []route
	triedGap float64
}

func (nd *node) child(start *snapshot, decision *row) *node {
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
}

// take waits for a node, and returns it with its number. It returns nil when
// there are no more or stop is true. A pool's nodes go first and depth first,
// which keeps few pools in memory; of the others, the least bound does.
func (t *tree) take(cutoff func() float64, stop func() bool) (*node, int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for ; ; t.changed.Wait() {
		t.open = slices.DeleteFunc(t.open, func(nd *node) bool { return nd.depth > 0 && nd.bound > cutoff() })
		if stop() || len(t.open)+len(t.active) == 0 {
			return nil, 0
		}
		if len(t.open) > 0 {
			break
		}
	}
	best := 0
	for k, nd := range t.open {
		if nd.listed || !t.open[best].listed && nd.bound <= t.open[best].bound {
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

// raise sets the bound of a node that the caller is solving.
func (t *tree) raise(nd *node, bound float64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if nd.bound = bound; nd.depth == 0 {
		t.rootBound = bound
	}
}

// state returns the least bound of a node, or +Inf, and the number of nodes taken.
func (t *tree) state() (bound float64, solved int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	bound = math.Inf(1)
	for _, nodes := range [...][]*node{t.open, t.active} {
		for _, nd := range nodes {
			bound = min(bound, nd.bound)
		}
	}
	return bound, t.solved
}
