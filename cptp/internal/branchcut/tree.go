package branchcut

import (
	"container/heap"
	"math"
	"sync"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// A node is an open part of the search. The root starts without a snapshot.
type node struct {
	from     *snapshot
	decision decision
	bound    float64 // in the problem's units
	depth    int
	serial   int // breaks ties, so that the order never depends on the heap
	chapter  chapter
}

func (n *node) isRoot() bool { return n.depth == 0 }

// A tree holds the open nodes. It is safe for concurrent use.
type tree struct {
	shared *model.Shared
	proof  *Proof

	mu      sync.Mutex
	changed sync.Cond
	open    nodeHeap
	// busy has the bounds of the nodes that workers hold, by their ids.
	busy                       map[int]float64
	least                      float64 // the bound of all open nodes, when last known
	serial                     int
	paused, rootDone, branched bool
}

func (t *tree) init(shared *model.Shared, proof *Proof) {
	t.shared, t.proof = shared, proof
	t.changed.L = &t.mu
	t.busy = map[int]float64{}
	t.least = math.Inf(-1)
	t.open.nodes = []*node{{bound: math.Inf(-1)}}
}

func (t *tree) resume() { t.paused = false }

// atRoot reports whether the search is running and has no node but the root yet.
func (t *tree) atRoot() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return !t.paused && !t.branched
}

// pause makes every worker return after the node it holds.
func (t *tree) pause() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.paused = true
	t.changed.Broadcast()
}

// exchange takes back what is left of the node that a worker held, and gives it the
// next one, or nil if the search is over or paused. The first node left over is
// the one to dive into.
func (t *tree) exchange(worker int, left []*node) *node {
	t.mu.Lock()
	delete(t.busy, worker)
	t.open.setDepthFirst(t.shared.MemoryTight.Load() || t.proof.crowded())
	var next *node
	for k, n := range left {
		t.serial++
		t.branched = t.branched || n.depth > 0
		n.serial = t.serial
		if k == 0 && !t.paused && t.worthDiving(n) {
			next = n
		} else {
			heap.Push(&t.open, n)
		}
	}
	t.changed.Broadcast()
	if next == nil {
		next = t.take()
	}
	if next != nil {
		t.busy[worker] = next.bound
	}
	bound, known := t.bound()
	if known {
		t.least = bound
	}
	t.mu.Unlock()
	if known {
		t.shared.RaiseBound(bound)
	}
	return next
}

// diveShare is the part of the gap by which a dive may be above the best bound.
const diveShare = 0.3

// worthDiving reports whether a child is near enough to the best bound to be next.
func (t *tree) worthDiving(n *node) bool {
	if t.open.depthFirst || len(t.open.nodes) == 0 || math.IsInf(t.shared.Value(), 1) {
		return true
	}
	best := t.open.nodes[0].bound
	return n.bound <= best+diveShare*(t.shared.Cutoff()-best)
}

// take waits for a node that can still hold a better tour.
func (t *tree) take() *node {
	for !t.paused {
		for len(t.open.nodes) > 0 {
			n := heap.Pop(&t.open).(*node)
			if n.bound < t.shared.Cutoff() {
				return n
			}
			t.proof.drop(n)
		}
		if len(t.busy) == 0 {
			break
		}
		t.changed.Wait()
	}
	return nil
}

// bound returns the least bound of all open nodes. Depth first, that takes a
// scan, and so is known only now and then.
func (t *tree) bound() (bound float64, known bool) {
	const scanEvery = 64
	nodes := t.open.nodes
	if !t.open.depthFirst {
		nodes = nodes[:min(1, len(nodes))]
	} else if t.serial%scanEvery > 1 && len(t.busy) > 0 {
		return 0, false
	}
	bound = math.Inf(1)
	for _, n := range nodes {
		bound = min(bound, n.bound)
	}
	for _, b := range t.busy {
		bound = min(bound, b)
	}
	return bound, true
}

// A nodeHeap has the best bound on top, or else the newest node.
type nodeHeap struct {
	nodes      []*node
	depthFirst bool
}

func (h *nodeHeap) setDepthFirst(on bool) {
	if on != h.depthFirst {
		h.depthFirst = on
		heap.Init(h)
	}
}

func (h *nodeHeap) Len() int      { return len(h.nodes) }
func (h *nodeHeap) Swap(i, j int) { h.nodes[i], h.nodes[j] = h.nodes[j], h.nodes[i] }
func (h *nodeHeap) Push(n any)    { h.nodes = append(h.nodes, n.(*node)) }

func (h *nodeHeap) Less(i, j int) bool {
	a, b := h.nodes[i], h.nodes[j]
	if !h.depthFirst && a.bound != b.bound {
		return a.bound < b.bound
	}
	return a.serial > b.serial
}

func (h *nodeHeap) Pop() any {
	last := len(h.nodes) - 1
	n := h.nodes[last]
	h.nodes[last], h.nodes = nil, h.nodes[:last]
	return n
}
