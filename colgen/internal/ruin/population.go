package ruin

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A population is some good solutions that differ from each other, the best first.
type population struct {
	size    int
	members []member
}

type member struct {
	routes []fleet.Route
	value  float64
	// routeOf has, by customer, its route or −1, and next the node after it or −1.
	routeOf, next []int
}

func newMember(g *graph, routes []fleet.Route) member {
	m := member{routes: routes, value: g.Value(routes), routeOf: slices.Repeat([]int{-1}, g.N), next: slices.Repeat([]int{-1}, g.N)}
	for r, route := range routes {
		next := 0
		for _, v := range slices.Backward(route.Stops) {
			m.routeOf[v], m.next[v] = r, next
			next = v
		}
	}
	return m
}

// differs returns the share of a member's edges between customers that another lacks.
func (m *member) differs(other *member) float64 {
	var edges, lacking float64
	for v, next := range m.next {
		if next > 0 {
			edges++
			if other.next[v] != next && other.next[next] != v {
				lacking++
			}
		}
	}
	return lacking / max(edges, 1)
}

// add admits a solution, unless a better one is much like it. It displaces those that are like it, or else the worst.
// Solutions are alike if they differ in at most that share of their edges. Nil is no solution.
func (p *population) add(g *graph, routes []fleet.Route, alike float64) {
	if routes == nil {
		return
	}
	added := newMember(g, routes)
	isAlike := func(m member) bool { return added.differs(&m) <= alike }
	if slices.ContainsFunc(p.members, func(m member) bool { return m.value < added.value && isAlike(m) }) {
		return
	}
	p.members = append(slices.DeleteFunc(p.members, isAlike), added)
	slices.SortStableFunc(p.members, func(a, b member) int { return cmp.Compare(a.value, b.value) })
	p.members = p.members[:min(len(p.members), p.size)]
}

// child returns disjoint routes from two members: some of one's around a random customer,
// in place of as many of the other's. This is Nagata and Kobayashi's selective route exchange.
func (p *population) child(g *graph, rng *random) []fleet.Route {
	first := min(rng.below(len(p.members)), rng.below(len(p.members)))
	second := (first + 1 + rng.below(len(p.members)-1)) % len(p.members)
	host, donor := &p.members[first], &p.members[second]

	var routes []fleet.Route
	given, shared := make([]bool, g.N), make([]int, len(host.routes))
	count := 1 + rng.below(max(1, len(donor.routes)/2))
	for _, v := range g.neighbours(g.customers[rng.below(len(g.customers))]) {
		if donor.routeOf[v] < 0 || given[v] || len(routes) == count {
			continue
		}
		route := donor.routes[donor.routeOf[v]]
		routes = append(routes, route)
		for _, u := range route.Stops {
			given[u] = true
			if r := host.routeOf[u]; r >= 0 {
				shared[r]++
			}
		}
	}
	overlap := func(r fleet.Route) float64 { return float64(shared[host.routeOf[r.Stops[0]]]) / float64(len(r.Stops)) }
	kept := slices.SortedStableFunc(slices.Values(host.routes), func(a, b fleet.Route) int { return cmp.Compare(overlap(a), overlap(b)) })
	for _, route := range kept[:max(0, len(kept)-len(routes))] {
		route.Stops = slices.DeleteFunc(slices.Clone(route.Stops), func(v int) bool { return given[v] })
		routes = append(routes, route)
	}
	return routes
}
