package model

import "math"

const (
	// stepSlack is the part of a step that is left for rounding errors when a
	// bound is rounded to a step.
	stepSlack = 0.02
	// mostSteps is the greatest count of steps that sums hold that accurately.
	mostSteps = 1e13
	// mostDecimals is the number of decimal places in which a step is sought.
	mostDecimals = 6
)

// A Grid finds the greatest decimal step that divides all numbers it is given.
// The zero value is ready to use.
type Grid struct {
	decimals int
	divisor  int64 // in units of 10^-decimals
	largest  float64
	broken   bool
}

// Add takes one more number. Infinities are ignored.
func (g *Grid) Add(v float64) {
	v = math.Abs(v)
	if g.broken || v == 0 || math.IsInf(v, 0) {
		return
	}
	g.largest = max(g.largest, v)
	for ; g.decimals <= mostDecimals; g.decimals, g.divisor = g.decimals+1, g.divisor*10 {
		scale := math.Pow10(g.decimals)
		if g.largest*scale > 1e15 {
			break
		}
		// A decimal fraction is off its grid by a few units in the last place.
		if units := math.Round(v * scale); math.Abs(v*scale-units) <= 1e-15*units {
			for a := int64(units); a != 0; {
				g.divisor, a = a, g.divisor%a
			}
			return
		}
	}
	g.broken = true
}

// Break records that some of the numbers may have no step.
func (g *Grid) Break() { g.broken = true }

// Step returns the step, or 0 if there is none or if sums as large as total
// cannot be counted in it.
func (g *Grid) Step(total float64) float64 {
	step := float64(max(g.divisor, 1)) / math.Pow10(g.decimals)
	if g.broken || total/step > mostSteps {
		return 0
	}
	return step
}

// RoundUp raises a lower bound on tours' values to the next value that a tour can have.
func (p *Problem) RoundUp(bound float64) float64 {
	if !p.countable(bound) {
		return bound
	}
	return max(bound, math.Ceil(bound/p.Step-stepSlack)*p.Step)
}

// countable reports whether values of this size can be told apart by steps.
func (p *Problem) countable(value float64) bool { return math.Abs(value) < p.Step*mostSteps }

// FindStep sets Step. The grid has the arcs' costs and whatever has changed them.
func (p *Problem) FindStep(arcs Grid) {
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
