package bcp

import (
	"math/bits"
	"slices"
)

// arcKey needs fewer than 2¹⁵ nodes.
func arcKey(u, v int) int32 { return int32(u<<16 | v) }

func hasArc(keys []int32, u, v int) bool {
	_, ok := slices.BinarySearch(keys, arcKey(u, v))
	return ok
}

// mostWidened is the most nodes of a memory that is widened.
const mostWidened = 16

// A subset is the left side of a rank-1 cut
//
//	Σ_r ⌊Σ_i weight_i·visits(r, i) / denominator⌋ λ_r ≤ ⌊Σ_i weight_i / denominator⌋,
//
// in which a route loses its remainder on each arc outside the memory (Pecin,
// Contardo, Desaulniers and Uchoa). Weights are below the denominator.
type subset struct {
	// nodes are sorted, and weights are theirs.
	nodes, weights []int
	denominator    int
	// weight has one element for each node of the problem.
	weight []int8
	// memory is nil if the cut forgets nothing. keys has it sorted.
	memory [][2]int
	keys   []int32
}

func newSubset(n int, nodes, weights []int, denominator int) *subset {
	s := &subset{nodes: slices.Sorted(slices.Values(nodes)), denominator: denominator, weight: make([]int8, n)}
	for k, v := range nodes {
		s.weight[v] = int8(weights[k])
	}
	for _, v := range s.nodes {
		s.weights = append(s.weights, int(s.weight[v]))
	}
	return s
}

func (s *subset) row() *Row {
	total := 0
	for _, w := range s.weights {
		total += w
	}
	return &Row{sense: AtMost, side: float64(total / s.denominator), subset: s}
}

func (s *subset) coefficient(path []int) (count int) {
	state := 0
	for k, v := range path {
		if state > 0 && s.memory != nil && !hasArc(s.keys, path[k-1], v) {
			state = 0
		}
		state += int(s.weight[v])
		if state >= s.denominator {
			count++
			state -= s.denominator
		}
	}
	return count
}

// alike reports whether two cuts differ at most in their memories.
func (s *subset) alike(other *subset) bool {
	return s.denominator == other.denominator && slices.Equal(s.nodes, other.nodes) && slices.Equal(s.weights, other.weights)
}

// withFullMemory returns a row in its strongest form.
func (r *Row) withFullMemory() *Row {
	if r.subset == nil || r.subset.memory == nil {
		return r
	}
	full := *r.subset
	full.memory, full.keys = nil, nil
	return full.row()
}

// limitMemory has a new cut remember some arcs, the arcs between its own customers,
// and as few more as keep the coefficients of some routes. If mirrored, each comes with its reverse.
func (s *subset) limitMemory(kept [][2]int, shares []Share, mirrored bool) {
	s.memory = [][2]int{}
	for _, a := range kept {
		s.remember(a[0], a[1])
	}
	for _, u := range s.nodes {
		for _, v := range s.nodes {
			s.remember(u, v)
		}
	}
	for _, share := range shares {
		for _, stretch := range s.stretchesFor(share.Path) {
			for k, v := range stretch[1:] {
				s.remember(stretch[k], v)
				if mirrored {
					s.remember(v, stretch[k])
				}
			}
		}
	}
}

// widenMemory adds the arcs between the nodes of the memory that are left. That takes
// fewer rounds of cuts, and makes labeling slower, so it is not done for many nodes.
func (s *subset) widenMemory(left func(u, v int) bool) {
	var nodes []int
	for _, a := range s.memory {
		nodes = append(nodes, a[0], a[1])
	}
	slices.Sort(nodes)
	if nodes = slices.Compact(nodes); len(nodes) > mostWidened {
		return
	}
	for _, u := range nodes {
		for _, v := range nodes {
			if left(u, v) {
				s.remember(u, v)
			}
		}
	}
}

func (s *subset) remember(u, v int) {
	if at, ok := slices.BinarySearch(s.keys, arcKey(u, v)); !ok && u != v {
		s.keys = slices.Insert(s.keys, at, arcKey(u, v))
		s.memory = append(s.memory, [2]int{u, v})
	}
}

// stretchesFor returns the stretches between a path's visits to the cut's customers
// that give it its full coefficient with the fewest new arcs.
func (s *subset) stretchesFor(path []int) [][]int {
	const mostTried = 8
	var stretches [][]int
	var missing []int
	last, total := -1, 0
	for k, v := range path {
		if s.weight[v] == 0 {
			continue
		}
		if last >= 0 {
			stretches, missing = append(stretches, path[last:k+1]), append(missing, s.forgotten(path[last:k+1]))
		}
		last, total = k, total+int(s.weight[v])
	}
	if total < s.denominator {
		return nil
	}
	if len(stretches) > mostTried {
		return stretches
	}
	best, fewest := uint(0), len(path)+1
	for chosen := range uint(1) << len(stretches) {
		arcs := 0
		for rest := chosen; rest != 0; rest &= rest - 1 {
			arcs += missing[bits.TrailingZeros(rest)]
		}
		if arcs < fewest && s.coefficientWith(stretches, chosen) == total/s.denominator {
			best, fewest = chosen, arcs
		}
	}
	var needed [][]int
	for ; best != 0; best &= best - 1 {
		needed = append(needed, stretches[bits.TrailingZeros(best)])
	}
	return needed
}

func (s *subset) forgotten(path []int) (arcs int) {
	for k, v := range path[1:] {
		if !hasArc(s.keys, path[k], v) {
			arcs++
		}
	}
	return arcs
}

// coefficientWith returns a path's coefficient if the cut remembers only the chosen of its stretches.
func (s *subset) coefficientWith(stretches [][]int, chosen uint) (count int) {
	state := int(s.weight[stretches[0][0]])
	for k, stretch := range stretches {
		if chosen>>k&1 == 0 {
			count, state = count+state/s.denominator, 0
		}
		state += int(s.weight[stretch[len(stretch)-1]])
	}
	return count + state/s.denominator
}
