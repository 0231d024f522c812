package fleet

import (
	"fmt"
	"math"
	"slices"
)

// roundoff bounds the relative error of a sum over all customers.
const roundoff = 1e-12

// WhyInfeasible returns a simple proof that there is no solution, or "".
func (p *Problem) WhyInfeasible() string {
	for _, why := range []func() string{p.whyTooHeavy, p.whyWrongCount, p.whyDisconnected, p.whyOutOfReach} {
		if reason := why(); reason != "" {
			return reason
		}
	}
	for k := range p.Extra {
		if reason := p.UnderExtra(k).whyWrongCount(); reason != "" {
			return p.given.LoadName(k) + ": " + reason
		}
	}
	return ""
}

func (p *Problem) greatestCapacity() float64 {
	greatest := math.Inf(-1)
	for _, t := range p.Types {
		greatest = max(greatest, t.Capacity)
	}
	return greatest
}

func (p *Problem) whyTooHeavy() string {
	capacity := p.greatestCapacity()
	for v, d := range p.Demand {
		if p.Required[v] && d > capacity {
			return fmt.Sprintf("the demand of node %s is above the capacity", p.ID(v))
		}
	}
	return ""
}

func (p *Problem) whyWrongCount() string {
	var total float64
	for v, d := range p.Demand {
		if p.Required[v] {
			total += d
		}
	}
	var capacities []float64 // of each vehicle
	for _, t := range p.Types {
		capacities = append(capacities, slices.Repeat([]float64{max(t.Capacity, 0)}, t.Most)...)
	}
	slices.Sort(capacities)
	var room float64
	for _, c := range capacities[max(0, len(capacities)-p.Most):] {
		room += c
	}
	switch least := total * (1 - roundoff); {
	case p.Fewest > p.N-1:
		return fmt.Sprintf("there are more vehicles (%d) than customers (%d)", p.Fewest, p.N-1)
	case p.Fewest > len(capacities):
		return fmt.Sprintf("%d routes are asked for, but the fleet has room for %d", p.Fewest, len(capacities))
	case least <= room:
		return ""
	case len(p.Types) == 1:
		return fmt.Sprintf("the total demand %.15g needs at least %.0f vehicles", total, math.Ceil(least/p.Types[0].Capacity))
	}
	return fmt.Sprintf("the total demand %.15g is above what the fleet can carry", total)
}

// whyDisconnected uses that a visit needs an arc in and an arc out, and that each
// route has a first and a last customer of its own.
func (p *Problem) whyDisconnected() string {
	const reason = "too many edges are missing"
	hasArc := func(u, v int) bool {
		return u != v && slices.ContainsFunc(p.Types, func(t Type) bool { return !math.IsInf(t.Cost[u][v], 1) })
	}
	var firsts, lasts int
	for v := 1; v < p.N; v++ {
		in, out := false, false
		for u := 0; u < p.N && (!in || !out); u++ {
			in = in || hasArc(u, v)
			out = out || hasArc(v, u)
		}
		if p.Required[v] && (!in || !out) {
			return reason
		}
		if hasArc(0, v) {
			firsts++
		}
		if hasArc(v, 0) {
			lasts++
		}
	}
	if min(firsts, lasts) < p.Fewest {
		return reason
	}
	return ""
}

// An obstacle keeps a type from a customer. A later one is nearer to none.
type obstacle int

const (
	tooHeavy obstacle = iota
	noPath
	tooLate
	tooLong
	noObstacle
)

func (p *Problem) whyOutOfReach() string {
	if p.Fewest == 0 {
		return ""
	}
	for v, o := range p.leastObstacles() {
		switch {
		case !p.Required[v] || o == noObstacle:
		case o == tooLong:
			return fmt.Sprintf("no vehicle can serve node %s within its length limit", p.ID(v))
		case o == tooHeavy:
			return fmt.Sprintf("node %s fits in no vehicle", p.ID(v))
		case o == tooLate:
			return fmt.Sprintf("no vehicle can serve node %s in time", p.ID(v))
		default:
			return fmt.Sprintf("too many edges are missing: no vehicle can serve node %s", p.ID(v))
		}
	}
	return ""
}

// Reachable returns the customers in order, less some that provably lie on no route.
func (p *Problem) Reachable() []int {
	var customers []int
	for v, o := range p.leastObstacles() {
		if v > 0 && o == noObstacle {
			customers = append(customers, v)
		}
	}
	return customers
}

func (p *Problem) leastObstacles() []obstacle {
	least := make([]obstacle, p.N)
	for t := range p.Types {
		for v, o := range p.obstacles(&p.Types[t]) {
			least[v] = max(least[v], o)
		}
	}
	return least
}

// obstacles returns, by customer, why even the quickest paths give a type no route through it.
func (p *Problem) obstacles(t *Type) []obstacle {
	if slices.ContainsFunc(t.Time, func(row []float64) bool { return slices.Min(row) < 0 }) {
		return slices.Repeat([]obstacle{noObstacle}, p.N) // quickest paths bound nothing then
	}
	there := p.quickest(0, func(u, v int, at float64) float64 { return at + p.Service[u] + t.Time[u][v] })
	back := p.quickest(0, func(u, v int, at float64) float64 { return at + p.Service[v] + t.Time[v][u] })
	var start []float64
	if p.Latest != nil {
		start = p.quickest(t.Start, func(u, v int, at float64) float64 {
			at = max(at+(p.Service[u]+t.Time[u][v]), p.Earliest[v])
			if at > p.Latest[v] {
				return math.Inf(1)
			}
			return at
		})
	}
	obstacles := make([]obstacle, p.N)
	for v := range obstacles {
		switch {
		case p.Demand[v] > t.Capacity || !p.fits(t, v):
			obstacles[v] = tooHeavy
		case math.IsInf(there[v]+back[v], 1):
			obstacles[v] = noPath
		case start != nil && (math.IsInf(start[v], 1) || (start[v]+back[v])*(1-roundoff) > t.Deadline):
			obstacles[v] = tooLate
		case (there[v]+back[v])*(1-roundoff) > t.MaxLength:
			obstacles[v] = tooLong
		default:
			obstacles[v] = noObstacle
		}
	}
	return obstacles
}

// quickest is Dijkstra's algorithm from node 0. extend gives the level at v after
// the level at u. It is never lower, and does not fall as that level rises.
func (p *Problem) quickest(first float64, extend func(u, v int, at float64) float64) []float64 {
	level := slices.Repeat([]float64{math.Inf(1)}, p.N)
	level[0] = first
	done := make([]bool, p.N)
	for u := 0; u >= 0; {
		done[u] = true
		next := -1
		for v := range level {
			if done[v] {
				continue
			}
			level[v] = min(level[v], extend(u, v, level[u]))
			if next < 0 || level[v] < level[next] {
				next = v
			}
		}
		u = next
	}
	return level
}
