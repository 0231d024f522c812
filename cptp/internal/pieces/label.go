package pieces

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// beamWidth is how many labels a heuristic run keeps for a node and a number of customers.
const beamWidth = 4

// A label is a path as it leaves its last node.
type label struct {
	// weight and covered count its customers but the last.
	cost, weight          float64
	node, parent, covered int32
	dominated             bool
}

// labels is the memory of a run. levels and remembered have a stretch for each label.
type labels struct {
	all        []label
	levels     []float64
	remembered []uint64
	// at has, by node, those that are not dominated.
	at [][]int32
}

// A run labels one problem. Without memories it is a heuristic, whose paths
// remember all their nodes and dominate whatever they have visited.
type run struct {
	*Problem
	Limits
	*labels
	ctx      context.Context
	words    int
	memories []uint64
	bounds   [][]float64
	cutoff   float64

	out Outcome
	// cyclic has, by last node, the best path that repeats a customer.
	cyclic []Piece
	polled int64
}

// goesOn counts work, and reports whether the limits allow more.
func (r *run) goesOn(work int) bool {
	const pollEvery, labelBytes = 50_000, 100
	r.out.Work += int64(work)
	if r.out.Work < r.polled {
		return r.out.Err == nil
	}
	r.polled = r.out.Work + pollEvery
	switch {
	case r.ctx.Err() != nil:
		r.out.Err = r.ctx.Err()
	case r.out.Work > r.Work:
		r.out.Err = ErrWork
	case int64(labelBytes*len(r.all)+16*len(r.remembered)) > cmp.Or(r.Bytes, mostBytes):
		r.out.Err = ErrMemory
	}
	return r.out.Err == nil
}

// label makes all labels, those of fewer arcs first, and reports whether it got through.
func (r *run) label() bool {
	n := r.size()
	r.all, r.levels, r.remembered = r.all[:0], r.levels[:0], r.remembered[:0]
	r.at, r.cyclic = make([][]int32, n), slices.Repeat([]Piece{{Value: math.Inf(1)}}, n)
	for v := range n {
		r.start(v)
	}
	for id := 0; id < len(r.all); id++ {
		if !r.all[id].dominated && !r.goesOn(r.extend(int32(id))) {
			return false
		}
	}
	return true
}

// start adds the path that is only a node. It is no piece, and those that it dominates are finished first.
func (r *run) start(v int) {
	for _, resource := range r.Resources {
		if resource.Least[v] > resource.Most[v] {
			return
		}
	}
	r.all = append(r.all, label{cost: r.First[v], node: int32(v), parent: -1})
	for _, resource := range r.Resources {
		r.levels = append(r.levels, resource.Least[v])
	}
	r.remembered = append(r.remembered, make([]uint64, r.words)...)
	r.remember(v)
	r.at[v] = append(r.at[v], int32(len(r.all)-1))
}

// remember adds a customer to the memory of the newest label.
func (r *run) remember(v int) {
	if v != r.Depot {
		r.remembered[len(r.remembered)-r.words+v>>6] |= 1 << (v & 63)
	}
}

// extend takes a label along all arcs, and returns the work.
func (r *run) extend(id int32) (work int) {
	n, next := r.size(), r.all[id]
	u, cost := int(next.node), next.cost
	next.parent, next.weight = id, next.weight+r.Weight[u]
	if u != r.Depot {
		next.covered++
	}
	if next.weight > r.Problem.Most || int(next.covered) >= len(r.bounds) {
		return 1
	}
	rest := r.bounds[len(r.bounds)-1-int(next.covered)]
	for v, arc := range r.Cost[u*n:][:n] {
		if cost+arc+rest[v] >= r.cutoff || r.remembered[int(id)*r.words+v>>6]>>(v&63)&1 != 0 {
			continue
		}
		next.cost, next.node = cost+arc, int32(v)
		work += 30
		if r.step(next) {
			r.finish()
			work += r.admit()
		}
	}
	return work + 2*n
}

// step adds a label after its parent, unless that passes a limit.
func (r *run) step(l label) bool {
	k, u, v := len(r.Resources), int(r.all[l.parent].node), int(l.node)
	for i := range r.Resources {
		resource := &r.Resources[i]
		level := r.levels[int(l.parent)*k+i] + resource.Gain[v]
		if resource.Timed {
			level += r.Time[u*r.size()+v]
		}
		if max(level, resource.Least[v]) > resource.Most[v] {
			r.levels = r.levels[:len(r.all)*k]
			return false
		}
		if v == r.Depot || level < resource.Least[v] {
			level = resource.Least[v]
		}
		r.levels = append(r.levels, level)
	}
	for w := range r.words {
		word := r.remembered[int(l.parent)*r.words+w]
		if r.memories != nil {
			word &= r.memories[v*r.words+w]
		}
		r.remembered = append(r.remembered, word)
	}
	r.remember(v)
	r.all = append(r.all, l)
	return true
}

// finish takes the newest label as a piece, or as a path that cycles.
func (r *run) finish() {
	l := &r.all[len(r.all)-1]
	piece := Piece{Value: l.cost + r.Last[l.node]}
	if piece.Value >= r.cutoff {
		return
	}
	for id := int32(len(r.all) - 1); id >= 0; id = r.all[id].parent {
		piece.Path = append(piece.Path, int(r.all[id].node))
	}
	slices.Reverse(piece.Path)
	r.out.Work += int64(50 * len(piece.Path))
	for to := range piece.Path {
		if r.cycleTo(piece.Path, to) < 0 {
			continue
		}
		if piece.Value < r.cyclic[l.node].Value {
			r.cyclic[l.node] = piece
		}
		return
	}
	r.out.Pieces = append(r.out.Pieces, piece)
	if len(r.out.Pieces)/2 >= r.Limits.Most {
		r.trim()
	}
}

// admit keeps the newest label if it can go on and is not dominated, and returns the work.
func (r *run) admit() (work int) {
	id := int32(len(r.all) - 1)
	l := &r.all[id]
	rivals, cheaper := r.at[l.node], 0
	hopeless := l.weight+r.Weight[l.node] > r.Problem.Most
	for k := 0; k < len(rivals) && !hopeless; k++ {
		if other := &r.all[rivals[k]]; r.memories == nil && other.covered == l.covered && other.cost <= l.cost {
			cheaper++
		}
		hopeless = cheaper == beamWidth || r.dominates(rivals[k], id)
		work += 5
	}
	if hopeless {
		r.all, r.levels, r.remembered = r.all[:id], r.levels[:int(id)*len(r.Resources)], r.remembered[:int(id)*r.words]
		return work
	}
	r.at[l.node] = append(slices.DeleteFunc(rivals, func(other int32) bool {
		r.all[other].dominated = r.dominates(id, other)
		return r.all[other].dominated
	}), id)
	r.out.Labels++
	return 2 * work
}

func (r *run) dominates(first, second int32) bool {
	a, b, k := &r.all[first], &r.all[second], len(r.Resources)
	if a.cost > b.cost || a.weight > b.weight || a.covered > b.covered {
		return false
	}
	for i := range k {
		if r.levels[int(first)*k+i] > r.levels[int(second)*k+i] {
			return false
		}
	}
	for w := 0; w < r.words && r.memories != nil; w++ {
		if r.remembered[int(first)*r.words+w]&^r.remembered[int(second)*r.words+w] != 0 {
			return false
		}
	}
	return true
}
