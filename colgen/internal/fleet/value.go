package fleet

import (
	"math"
	"slices"
)

// RouteValue returns a route's travel and fixed costs less its prizes, or +Inf if
// it breaks a limit. It does not look for repeated customers.
func (p *Problem) RouteValue(r Route) float64 {
	t := &p.Types[r.Type]
	value, clock := t.Fixed, t.Start
	var load, length float64
	last := 0
	for k, v := range r.Stops {
		step := p.Service[last] + t.Time[last][v]
		if p.Latest != nil {
			clock = max(clock+step, p.Earliest[v])
		}
		late := p.Latest != nil && clock > p.Latest[v]
		valley := p.Rank != nil && k >= 2 && p.Rank[last] < min(p.Rank[r.Stops[k-2]], p.Rank[v])
		if late || valley {
			return math.Inf(1)
		}
		value += t.Cost[last][v] - p.Prize[v]
		load += p.Demand[v]
		length += step
		last = v
	}
	step := p.Service[last] + t.Time[last][0]
	late := p.Latest != nil && clock+step > t.Deadline
	if late || last == 0 || load < t.MinLoad || load > t.Capacity || length+step > t.MaxLength || !p.fits(t, r.Stops...) {
		return math.Inf(1)
	}
	return value + t.Cost[last][0] + t.Handling*load
}

// fits reports whether some customers keep a type's capacities of the further loads.
func (p *Problem) fits(t *Type, customers ...int) bool {
	for k, demands := range p.Extra {
		var load float64
		for _, v := range customers {
			load += demands[v]
		}
		if load > t.ExtraCapacity[k] {
			return false
		}
	}
	return true
}

// UnderExtra returns the relaxation that has the k-th further load in place of all loads and windows.
func (p *Problem) UnderExtra(k int) *Problem {
	other := *p
	other.Demand, other.Extra, other.Earliest, other.Latest, other.Types = p.Extra[k], nil, nil, nil, slices.Clone(p.Types)
	for i := range other.Types {
		t := &other.Types[i]
		t.MinLoad, t.Capacity, t.MaxLength = 0, t.ExtraCapacity[k], math.Inf(1)
	}
	return &other
}

// Value returns the objective of some routes without the edge sets, or +Inf if they are no solution.
func (p *Problem) Value(routes []Route) float64 {
	if len(routes) < p.Fewest || len(routes) > p.Most {
		return math.Inf(1)
	}
	var value float64
	visited := make([]bool, p.N)
	used := make([]int, len(p.Types))
	for _, r := range routes {
		used[r.Type]++
		if used[r.Type] > p.Types[r.Type].Most {
			return math.Inf(1)
		}
		for _, v := range r.Stops {
			if visited[v] {
				return math.Inf(1)
			}
			visited[v] = true
		}
		value += p.RouteValue(r)
	}
	for v, required := range p.Required {
		if required && !visited[v] {
			return math.Inf(1)
		}
	}
	return value
}
