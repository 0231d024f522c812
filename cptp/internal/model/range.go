package model

import (
	"cmp"
	"math"
	"slices"
)

// The bounds of this file hold for every tour with a customer. They use that
// each node of a tour is left by one arc.

// ceiling returns a value that no tour reaches.
func (p *Problem) ceiling() float64 {
	greatest := max(0, p.GreatestCost) // as a certificate's checker has it
	ceiling := p.Offset + greatest
	for v := 1; v < p.N; v++ {
		ceiling += max(0, greatest-p.Prize[v])
	}
	for _, t := range p.Triples {
		ceiling += t.Penalty
	}
	for _, r := range p.RankOnes {
		ceiling += r.Penalty * float64(len(r.Nodes))
	}
	return ceiling + 1 + 1e-6*math.Abs(ceiling)
}

// plainFloor is the value of visiting all customers that pay, whatever the limits.
func (p *Problem) plainFloor() float64 {
	floor, size := p.Offset+p.LeastCost, math.Abs(p.Offset)
	for v := 1; v < p.N; v++ {
		if loss := p.LeastCost - p.Prize[v]; !p.Forbidden[v] && (loss < 0 || p.Required[v]) {
			floor, size = floor+loss, size+math.Abs(loss)
		}
	}
	return floor - sumSlack*size
}

// floor is the best of the knapsack bounds of the capacity and the length limit, on the nodes of g.
func (p *Problem) floor(g *Graph) float64 {
	cost := p.cost.leastOut(p.N, p.LeastCost)
	floor := p.knapsackFloor(g, cost, func(v int) float64 { return p.Demand[v] }, p.Capacity)
	if math.IsInf(p.MaxLength, 1) || p.LeastLength < 0 {
		return floor
	}
	length := p.length.leastOut(p.N, p.LeastLength)
	return max(floor, p.knapsackFloor(g, cost, func(v int) float64 { return p.Service[v] + length(v) }, p.MaxLength))
}

// leastOut returns a finite lower bound on the arcs that leave each node. All
// is one on all arcs, which has to do where there is no table.
func (t *arcTable) leastOut(n int, all float64) func(v int) float64 {
	return func(v int) float64 {
		if t.matrix == nil {
			return all
		}
		least := math.Inf(1)
		for w, c := range t.matrix[v*n:][:n] {
			if c < least && w != v {
				least = c
			}
		}
		if math.IsInf(least, 1) {
			return all
		}
		return least
	}
}

// knapsackFloor takes the required customers, and fills the room that is left
// with those that gain most for their weight, the last one in part.
func (p *Problem) knapsackFloor(g *Graph, cost, weight func(v int) float64, room float64) float64 {
	type item struct{ gain, weight float64 }
	items := make([]item, 0, len(g.Nodes))
	floor, room := p.Offset+cost(0), Loosen(room)
	size := math.Abs(p.Offset) + math.Abs(floor)
	for _, v := range g.Nodes[1:] {
		switch gain := p.Prize[v] - cost(v); {
		case p.Required[v]:
			floor, room, size = floor-gain, room-weight(v), size+math.Abs(gain)
		case gain > 0:
			items = append(items, item{gain, weight(v)})
		}
	}
	if !math.IsInf(room, 1) {
		slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.weight/a.gain, b.weight/b.gain) })
	}
	for _, it := range items {
		if it.weight > room {
			floor, size = floor-it.gain*max(0, room/it.weight), size+it.gain
			break
		}
		floor, room, size = floor-it.gain, room-it.weight, size+it.gain
	}
	return floor - sumSlack*size
}
