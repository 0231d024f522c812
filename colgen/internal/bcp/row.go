package bcp

import (
	"math"
	"slices"
)

// A Sum is a linear function of a column's visits and arcs. In pricing it only
// changes prizes and arc costs. Its parts add up.
type Sum struct {
	// Visits has weights of nodes. An end of a path counts half, so node 0 counts the routes.
	Visits []Weight
	// Inside counts the arcs that have both ends among these nodes.
	Inside []int
	// Arcs counts each of these. In a symmetric problem each must have its reverse among them.
	Arcs [][2]int
	// If OneKind, only the columns of Kind count.
	OneKind bool
	Kind    int
}

// A Weight is what a visit to a node counts.
type Weight struct {
	Node  int
	Value float64
}

// A Sense says on which side of a number a sum must lie.
type Sense int8

// The senses.
const (
	AtMost Sense = iota - 1
	Exactly
	AtLeast
)

// A Row is a constraint of the master. It never changes, so that the nodes of the tree can share it.
type Row struct {
	Sum
	sense Sense
	side  float64
	// inside marks Inside by node, and arcs has Arcs as sorted keys.
	inside []bool
	arcs   []int32
	// subset, if not nil, makes the row a rank-1 cut, and the sum is empty.
	subset *subset
	// lasting says that the row is no cut, and so must stay.
	lasting bool
}

// NewRow returns a row on n nodes.
func NewRow(n int, s Sum, sense Sense, side float64) *Row {
	r := &Row{Sum: s, sense: sense, side: side, arcs: arcKeys(s.Arcs)}
	if s.Inside != nil {
		r.inside = make([]bool, n)
	}
	for _, v := range s.Inside {
		r.inside[v] = true
	}
	return r
}

// arcKey needs fewer than 2¹⁵ nodes.
func arcKey(u, v int) int32 { return int32(u<<16 | v) }

func arcKeys(arcs [][2]int) []int32 {
	var keys []int32
	for _, a := range arcs {
		keys = append(keys, arcKey(a[0], a[1]))
	}
	slices.Sort(keys)
	return keys
}

func hasArc(keys []int32, u, v int) bool {
	_, ok := slices.BinarySearch(keys, arcKey(u, v))
	return ok
}

func (r *Row) bounds() (lo, hi float64) {
	switch r.sense {
	case AtMost:
		return math.Inf(-1), r.side
	case AtLeast:
		return r.side, math.Inf(1)
	}
	return r.side, r.side
}

func (s *Sum) counts(kind int32) bool { return !s.OneKind || s.Kind == int(kind) }

// Coefficient returns what one use of a column adds to the row.
func (r *Row) Coefficient(c *Column) float64 {
	if !r.counts(c.Kind) {
		return 0
	}
	sum := r.onArcs(c.Path)
	for _, w := range r.Visits {
		for k, v := range c.Path {
			if v == w.Node {
				sum += w.Value * visitShare(c.Path, k)
			}
		}
	}
	return sum
}

// onArcs returns the part of a coefficient that Visits leaves.
func (r *Row) onArcs(path []int) float64 {
	if r.subset != nil {
		return float64(r.subset.coefficient(path))
	}
	count := 0
	if inside := r.inside; inside != nil {
		for k, v := range path[1:] {
			if inside[v] && inside[path[k]] {
				count++
			}
		}
	}
	if r.arcs != nil {
		for k, v := range path[1:] {
			if hasArc(r.arcs, path[k], v) {
				count++
			}
		}
	}
	return float64(count)
}

func visitShare(path []int, k int) float64 {
	if k == 0 || k == len(path)-1 {
		return 0.5
	}
	return 1
}

// touches returns nodes of which a path must make two visits for onArcs to be above 0.
func (r *Row) touches() []int {
	if r.subset != nil {
		return r.subset.nodes
	}
	if r.Arcs == nil {
		return r.Inside
	}
	nodes := slices.Clone(r.Inside)
	for _, a := range r.Arcs {
		nodes = append(nodes, a[0], a[1])
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// hash identifies a sum.
func (s *Sum) hash() uint64 {
	var h uint64
	if s.OneKind {
		h = scramble(-2 - s.Kind)
	}
	for _, w := range s.Visits {
		h += 3 * scramble(w.Node)
	}
	for _, v := range s.Inside {
		h += scramble(v)
	}
	for _, a := range s.Arcs {
		h += 5 * scramble(int(arcKey(a[0], a[1])))
	}
	return h
}

// banned returns the arcs that a row rules out for all kinds.
func (r *Row) banned() [][2]int {
	if r.sense != AtMost || r.side != 0 || r.OneKind || r.Visits != nil || r.subset != nil {
		return nil
	}
	arcs := slices.Clone(r.Arcs)
	for _, u := range r.Inside {
		for _, v := range r.Inside {
			if u != v {
				arcs = append(arcs, [2]int{u, v})
			}
		}
	}
	return arcs
}
