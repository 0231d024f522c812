package routing

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/internal/decimal"
)

// roundoff bounds the relative error of a sum over all customers.
const roundoff = 2e-14

// costs is what is known of a problem's objective before any search.
type costs struct {
	// step, when positive, divides all costs. unit is the size of a short arc's cost, or else of a prize.
	step, unit float64
	// floors has, by number of routes, a bound on the cost. No solution costs more than ceiling.
	floors  []float64
	ceiling float64
	// gain has, by customer, the most that the floors count on from its visit.
	gain []float64
	// dearest is the greatest size of an arc's cost.
	dearest float64
}

func surveyCosts(p *fleet.Problem, more Extension) costs {
	var c costs
	var grid decimal.Grid
	var shortest, prizes []float64
	for u := range p.N {
		least := math.Inf(1)
		for _, t := range p.Types {
			grid.Add(t.Fixed)
			for _, cost := range t.Cost[u] {
				if cost != 0 && !math.IsInf(cost, 1) {
					grid.Add(cost)
					least, c.dearest = min(least, math.Abs(cost)), max(c.dearest, math.Abs(cost))
				}
			}
		}
		if !math.IsInf(least, 1) {
			shortest = append(shortest, least)
		}
		if p.Prize[u] != 0 {
			grid.Add(p.Prize[u])
			prizes = append(prizes, math.Abs(p.Prize[u]))
		}
	}
	c.bound(p)
	if p.Sets != nil { // The floors must allow for all discounts.
		var cheapest costs
		cheapest.bound(p.Assuming(slices.Repeat([]bool{true}, len(p.Sets))))
		c.floors, c.gain = cheapest.floors, cheapest.gain
	}
	least, most := more.Costs(&grid)
	c.ceiling += most
	for k := range c.floors {
		c.floors[k] += least * (1 - roundoff)
	}
	c.step, c.unit = grid.Step(0), median(shortest, median(prizes, 1))
	// Prizes that cancel costs leave errors that are no part of their total.
	if c.floors[0] < -c.step*drive.ExactSteps {
		c.step = 0
	}
	return c
}

func median(values []float64, none float64) float64 {
	if len(values) == 0 {
		return none
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// bound uses that a solution has one arc into each customer that it visits, and that
// each route has a first and a last customer of its own.
func (c *costs) bound(p *fleet.Problem) {
	var floor, size, dearestEnds float64
	var firsts, lasts []float64
	c.gain = make([]float64, p.N)
	for v := 1; v < p.N; v++ {
		least, greatest := math.Inf(1), 0.0
		first, last := least, least
		for _, t := range p.Types {
			for u := range p.N {
				if cost := t.Cost[u][v]; u != v && !math.IsInf(cost, 1) {
					least, greatest = min(least, cost), max(greatest, cost)
				}
			}
			first, last = min(first, t.Cost[0][v]+t.Fixed), min(last, t.Cost[v][0])
			if home := t.Cost[v][0]; !math.IsInf(home, 1) {
				dearestEnds = max(dearestEnds, home+t.Fixed)
			}
		}
		c.gain[v] = p.Prize[v] - least
		if !p.Required[v] {
			c.gain[v] = max(c.gain[v], 0)
		}
		floor -= c.gain[v]
		c.ceiling += max(0, greatest-p.Prize[v])
		if !math.IsInf(least, 1) {
			size += math.Abs(c.gain[v])
			first -= least
		}
		firsts, lasts = append(firsts, first), append(lasts, last)
	}
	c.ceiling += float64(p.Most) * dearestEnds
	slices.Sort(firsts)
	slices.Sort(lasts)
	c.floors = []float64{floor - roundoff*size}
	for k := range firsts {
		floor += firsts[k] + lasts[k]
		if !math.IsInf(floor, 1) {
			size += firsts[k] + math.Abs(lasts[k])
		}
		c.floors = append(c.floors, floor-roundoff*size)
	}
}
