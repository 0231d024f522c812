package fleet

import (
	"math"
	"slices"
)

// A Set is what a fleet pays once for some edges.
type Set struct{ Cost, Discount float64 }

// A Class is the sets of an arc. Class 0 has none.
type Class struct {
	// The arc can be used if one set of each list of Needs is bought. Lists are sorted.
	Needs [][]int
	// Discounts lists the sets that make it cheaper.
	Discounts []int
}

// addSets gives each arc its class. Classes are numbered as they arise, set by set.
func (p *Problem) addSets() {
	if len(p.given.EdgeSets) == 0 {
		return
	}
	classOf, lists := map[[2]int]int32{}, [][]int{nil}
	for r, set := range p.given.EdgeSets {
		p.Sets = append(p.Sets, Set{set.Cost, set.Discount})
		with, firstNew := map[int32]int32{}, int32(len(lists))
		for _, e := range set.Edges {
			old := classOf[e]
			if old >= firstNew {
				continue // The set names it twice.
			}
			if with[old] == 0 {
				with[old], lists = int32(len(lists)), append(lists, append(slices.Clip(lists[old]), r))
			}
			classOf[e], classOf[[2]int{e[1], e[0]}] = with[old], with[old]
		}
	}
	for _, list := range lists {
		p.Classes = append(p.Classes, p.classFor(list))
	}
	for k := range p.Types {
		t := &p.Types[k]
		if same := slices.IndexFunc(p.Types[:k], func(other Type) bool { return other.vehicle.Depot == t.vehicle.Depot }); same >= 0 {
			t.Class = p.Types[same].Class
			continue
		}
		from, to := p.ends(t)
		t.Class = matrix(from, to, func(u, v int) int32 { return classOf[[2]int{u, v}] })
	}
}

func (p *Problem) classFor(sets []int) (c Class) {
	for _, r := range sets {
		switch {
		case p.Sets[r].Discount > 0:
			c.Discounts = append(c.Discounts, r)
		case p.given.AnyEdgeSet && c.Needs != nil:
			c.Needs[0] = append(c.Needs[0], r)
		default:
			c.Needs = append(c.Needs, []int{r})
		}
	}
	return c
}

// Saving returns what a set takes off an arc of its own with that cost.
func (s Set) Saving(cost float64) float64 {
	if cost <= 0 || math.IsInf(cost, 1) {
		return 0
	}
	return s.Discount * cost
}

// saving returns the best among the sets that are bought.
func (p *Problem) saving(c *Class, cost float64, bought []bool) (best float64) {
	for _, r := range c.Discounts {
		if bought[r] {
			best = max(best, p.Sets[r].Saving(cost))
		}
	}
	return best
}

// lacking returns the cheapest set of a list, or −1 if one of it is bought.
func (p *Problem) lacking(list []int, bought []bool) int {
	cheapest := list[0]
	for _, r := range list {
		if bought[r] {
			return -1
		}
		if p.Sets[r].Cost < p.Sets[cheapest].Cost {
			cheapest = r
		}
	}
	return cheapest
}

// Assuming returns a problem without sets in which some are bought already. Each use
// of an arc pays for those that it lacks.
func (p *Problem) Assuming(bought []bool) *Problem {
	plain := *p
	plain.Sets, plain.Classes, plain.Types = nil, nil, slices.Clone(p.Types)
	nodes := make([]int, p.N)
	for v := range nodes {
		nodes[v] = v
	}
	for k, t := range p.Types {
		plain.Types[k].Class = nil
		plain.Types[k].Cost = matrix(nodes, nodes, func(u, v int) float64 {
			c := &p.Classes[t.Class[u][v]]
			cost := t.Cost[u][v] - p.saving(c, t.Cost[u][v], bought)
			for _, list := range c.Needs {
				if r := p.lacking(list, bought); r >= 0 {
					cost += p.Sets[r].Cost
				}
			}
			return cost
		})
	}
	return &plain
}

// A leg is a use of an arc that has sets.
type leg struct {
	*Class
	cost float64
}

// Buy completes a plan's sets, and changes them one at a time while that pays. It
// returns the plan with its objective, which is +Inf if the routes are no solution.
func (p *Problem) Buy(plan Plan) (Plan, float64) {
	value := p.Value(plan.Routes)
	if p.Sets == nil || math.IsInf(value, 1) {
		return plan, value
	}
	legs, bought := p.legs(plan.Routes), make([]bool, len(p.Sets))
	var concerned []int
	for _, l := range legs {
		concerned = slices.Concat(concerned, l.Discounts, slices.Concat(l.Needs...))
	}
	slices.Sort(concerned)
	concerned = slices.Compact(concerned)
	for _, r := range concerned {
		bought[r] = plan.Bought != nil && plan.Bought[r]
	}
	for _, l := range legs {
		for _, list := range l.Needs {
			if r := p.lacking(list, bought); r >= 0 {
				bought[r] = true
			}
		}
	}
	extra := p.extra(legs, concerned, bought)
	for before := math.Inf(1); extra < before; {
		before = extra
		for _, r := range concerned {
			bought[r] = !bought[r]
			if other := p.extra(legs, concerned, bought); other < extra || other == extra && !bought[r] {
				extra = other
			} else {
				bought[r] = !bought[r]
			}
		}
	}
	return Plan{Routes: plan.Routes, Bought: bought}, value + extra
}

func (p *Problem) legs(routes []Route) (legs []leg) {
	for _, r := range routes {
		t, u := &p.Types[r.Type], 0
		for _, v := range append(slices.Clip(r.Stops), 0) {
			if class := t.Class[u][v]; class > 0 {
				legs = append(legs, leg{&p.Classes[class], t.Cost[u][v]})
			}
			u = v
		}
	}
	return legs
}

// extra returns the price of those of some sets that are bought, less their savings, or +Inf if a leg lacks one.
func (p *Problem) extra(legs []leg, sets []int, bought []bool) (sum float64) {
	for _, r := range sets {
		if bought[r] {
			sum += p.Sets[r].Cost
		}
	}
	for _, l := range legs {
		if slices.ContainsFunc(l.Needs, func(list []int) bool { return p.lacking(list, bought) >= 0 }) {
			return math.Inf(1)
		}
		sum -= p.saving(l.Class, l.cost, bought)
	}
	return sum
}
