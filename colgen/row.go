package colgen

import (
	"math"
	"slices"
)

// forgotten is the weight of a node outside a subset row's memory.
const forgotten = -1

// A row is a cut or a branching decision of the master. It never changes, so
// that the nodes of the tree can share it.
//
// An edge row limits the edges inside a set of nodes, and so only changes edge
// costs in pricing. A subset row is
//
//	Σ_r ⌊Σ_{i∈r} weight_i / divisor⌋ λ_r ≤ ⌊Σ_i weight_i / divisor⌋,
//
// where a route loses its remainder at each node outside the row's memory.
type row struct {
	nodes []int
	// weight has one element for each node of the problem.
	weight []int8
	// divisor is 0 in an edge row.
	divisor int8
	lo, hi  float64
	// decision says that the row comes from branching, and so must stay.
	decision bool
}

// edgeRow returns lo ≤ x(E(nodes)) ≤ hi.
func (p *problem) edgeRow(nodes []int, lo, hi float64) *row {
	r := &row{nodes: nodes, weight: make([]int8, p.n), lo: lo, hi: hi}
	for _, v := range nodes {
		r.weight[v] = 1
	}
	return r
}

// entryRow returns the row by which routes enter a set of customers between
// fewest and most times. They do so |S| − x(E(S)) times, and in a fixed fleet
// K + |T| − x(E(T + depot)) times, where T has the other customers. The smaller
// set gives the sparser row.
func (p *problem) entryRow(set []int, fewest, most float64) *row {
	base := float64(len(set))
	if p.fewest == p.most && 2*len(set) > p.n+p.most {
		var others []int
		for v := range p.n {
			if !slices.Contains(set, v) {
				others = append(others, v)
			}
		}
		set, base = others, float64(p.most+len(others)-1)
	}
	return p.edgeRow(set, base-most, base-fewest)
}

// side returns the row's finite bound.
func (r *row) side() float64 {
	if math.IsInf(r.hi, 1) {
		return r.lo
	}
	return r.hi
}

func (r *row) coefficient(stops []int) (count int) {
	if r.divisor == 0 {
		last := r.weight[0]
		for _, v := range stops {
			count, last = count+int(last&r.weight[v]), r.weight[v]
		}
		return count + int(last&r.weight[0])
	}
	var state int8
	for _, v := range stops {
		if w := r.weight[v]; w == forgotten {
			state = 0
		} else if state += w; state >= r.divisor {
			count, state = count+1, state-r.divisor
		}
	}
	return count
}

// memory lists the nodes that a subset row remembers, or is nil if it forgets none.
func (r *row) memory() []int {
	if !slices.Contains(r.weight, forgotten) {
		return nil
	}
	var nodes []int
	for v, w := range r.weight {
		if w != forgotten && v > 0 {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// withFullMemory returns the row in its strongest form.
func (r *row) withFullMemory() *row {
	full := *r
	full.weight = make([]int8, len(r.weight))
	for _, v := range r.nodes {
		full.weight[v] = r.weight[v]
	}
	return &full
}
