package ruin

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// poolSize is how many routes are kept. Up to twice as many are held between prunings.
const poolSize = 4000

// A pool holds the routes of the best solutions seen, one for each type and set of customers.
type pool struct {
	entries []entry
	place   map[uint64]int
	// Solutions of value cutoff or more are not worth a look.
	cutoff float64
}

type entry struct {
	key   uint64
	route fleet.Route
	// travel is the trip's own, and solution the least value of a solution with these customers on one route.
	travel, solution float64
}

func newPool() pool { return pool{place: map[uint64]int{}, cutoff: math.Inf(1)} }

// note takes the trips of a feasible plan of some value.
func (o *pool) note(p *plan, value float64) {
	if value >= o.cutoff {
		return
	}
	for _, t := range p.trips {
		if value < t.noted {
			t.noted = value
			o.add(p.g, &t.trip, value)
			p.work += p.visitWork(t, measureWork)
		}
	}
	if len(o.entries) >= 2*poolSize {
		o.prune()
	}
}

func (o *pool) add(g *graph, t *trip, solution float64) {
	scramble := func(x int) uint64 { return new(random(x)).next() }
	key := scramble(g.N + t.index)
	for _, at := range t.customers() {
		key += scramble(at.node)
	}
	k, known := o.place[key]
	if known {
		solution = min(solution, o.entries[k].solution)
		o.entries[k].solution = solution
		if t.travel >= o.entries[k].travel {
			return
		}
	}
	e := entry{key: key, route: t.route(), travel: t.travel, solution: solution}
	switch {
	case math.IsInf(g.RouteValue(e.route), 1):
	case known:
		o.entries[k] = e
	default:
		o.place[key] = len(o.entries)
		o.entries = append(o.entries, e)
	}
}

func bySolution(a, b entry) int {
	return cmp.Or(cmp.Compare(a.solution, b.solution), cmp.Compare(a.key, b.key))
}

func (o *pool) prune() {
	slices.SortFunc(o.entries, bySolution)
	o.cutoff = o.entries[poolSize].solution
	o.entries = o.entries[:poolSize]
	clear(o.place)
	for k, e := range o.entries {
		o.place[e.key] = k
	}
}

// routes returns copies, those of the best solutions first.
func (o *pool) routes() []fleet.Route {
	entries := slices.SortedFunc(slices.Values(o.entries), bySolution)
	routes := make([]fleet.Route, min(len(entries), poolSize))
	for k := range routes {
		routes[k] = fleet.Route{Type: entries[k].route.Type, Stops: slices.Clone(entries[k].route.Stops)}
	}
	return routes
}
