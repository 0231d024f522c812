package model

import (
	"math"

	"github.com/prizetour/prizetour/internal/decimal"
)

// stepSlack is the part of a step that is left for rounding errors when a bound is rounded to a step.
const stepSlack = 0.02

// RoundUp raises a lower bound on tours' values to the next value that a tour can have.
func (p *Problem) RoundUp(bound float64) float64 {
	if !p.countable(bound) {
		return bound
	}
	return max(bound, math.Ceil(bound/p.Step-stepSlack)*p.Step)
}

// countable reports whether values of this size can be told apart by steps.
func (p *Problem) countable(value float64) bool { return math.Abs(value) < p.Step*decimal.MostSteps }

// FindStep sets Step. The grid has the arcs' costs and whatever has changed them.
func (p *Problem) FindStep(arcs decimal.Grid) {
	p.arcGrid = arcs
	grid := arcs
	grid.Add(p.Offset)
	// Only tours near the best one matter, and their costs cannot pass the sum
	// of all prizes by much unless their values do, which countable checks.
	total := math.Abs(p.Offset) + float64(p.N)*max(0, -p.LeastCost)
	for _, v := range p.Prize {
		grid.Add(v)
		total += math.Abs(v)
	}
	for _, t := range p.Triples {
		grid.Add(t.Penalty)
		total += t.Penalty
	}
	for _, r := range p.RankOnes {
		grid.Add(r.Penalty)
		total += r.Penalty * float64(len(r.Nodes))
	}
	p.Step = grid.Step(total)
}
