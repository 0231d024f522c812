package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

const (
	// A district has districtNodes nodes, or more if there would be over mostDistricts.
	districtNodes, mostDistricts = 12, 512
	// Districts are laid once scans have looked at districtScans times all arcs in vain.
	districtScans = 0.5
)

// districts are groups of near nodes. How far a node is from each is a table small enough
// to keep, and rules out most arcs without computing their costs. At first all nodes are in one.
type districts struct {
	of    []int32 // by node
	count int
	// floors has, by node and district, by how much the distances between them at least exceed the problem's least.
	floors []float32
	// missed counts the arcs that scans could not rule out.
	missed int
}

func (d *districts) floorsAt(v int32) []float32 { return d.floors[int(v)*d.count:][:d.count] }

// lay forms the districts when that is due. They hold for all nodes of the graph, which only shrinks.
func (d *districts) lay(r *relaxation) {
	n, nodes := r.problem.N, r.graph.Nodes
	if d.of == nil {
		d.of, d.count, d.floors = make([]int32, n), 1, make([]float32, n)
	}
	if d.count > 1 || n <= model.MatrixNodes || float64(d.missed) < districtScans*float64(len(nodes))*float64(len(nodes)) {
		return
	}
	laid := districts{of: make([]int32, n)}
	laid.group(r)
	if laid.measure(r) {
		*d = laid
	}
}

// group lets each node that has no district yet found one with its nearest of that kind.
func (d *districts) group(r *relaxation) {
	distance, left := r.distance(), slices.Clone(r.graph.Nodes)
	size := max(districtNodes, len(left)/mostDistricts+1)
	var nearest shortlist
	for ; len(left) > 0; d.count++ {
		nearest.reset(size - 1)
		for k := 1; k < len(left); k++ {
			nearest.offer(int32(k), distance(left[0], left[k]))
		}
		for _, k := range append(nearest.best(), ranked{}) {
			d.of[left[k.item]], left[k.item] = int32(d.count), -1
		}
		left = slices.DeleteFunc(left, func(v int) bool { return v < 0 })
	}
}

// measure reports false if it was stopped.
func (d *districts) measure(r *relaxation) bool {
	distance, least := r.distance(), r.problem.LeastCost
	if least == r.problem.GreatestCost {
		least = r.problem.LeastLength
	}
	d.floors = slices.Repeat([]float32{math.MaxFloat32}, r.problem.N*d.count)
	lower := func(u, v int, to float32) {
		if floor := &d.floors[u*d.count+int(d.of[v])]; to < *floor {
			*floor = to
		}
	}
	for k, u := range r.graph.Nodes {
		if r.meter.stopped() {
			return false
		}
		for _, v := range r.graph.Nodes[:k] {
			between := distance(u, v)
			if !r.problem.Symmetric {
				between = min(between, distance(v, u))
			}
			floor := float32((between - least) * (1 - 1e-6)) // so that rounding does not raise it
			lower(u, v, floor)
			lower(v, u, floor)
		}
		r.meter.work += 12 * int64(k)
	}
	return true
}
