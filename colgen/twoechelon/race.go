package twoechelon

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
	"github.com/prizetour/prizetour/colgen/internal/ruin"
)

const (
	// exploreShare of a run goes to finding designs.
	exploreShare = 0.08
	// A first trial gets about trialWork for each pair of a customer and a van. A run has mostEntrants at most.
	trialWork, mostEntrants = 6e3, 18
	// One in thinning goes on to the next heat.
	thinning = 3
	// The routes of the best pooled designs go to set partitioning, up to poolRoutes of each.
	pooled, poolRoutes = 3, 1500
)

// A race is ruin and recreate under several designs, by successive halving: all get a short
// trial, and the best of them a longer one. New designs meet those that did best before.
type race struct {
	*catalogue
	rng  *rand.Rand
	stop func() bool
	// tried has all designs that had a trial, and field those of the last run, the best first.
	tried []*design
	field []entrant
}

type entrant struct {
	*design
	search *ruin.Search
	// from has the routes of its first trial.
	from []fleet.Route
}

// Heuristic returns a race.
func (m *master) Heuristic(seed uint64, stop func() bool) routing.Heuristic {
	return &race{catalogue: newCatalogue(m), rng: rand.New(rand.NewPCG(seed, 2)), stop: stop}
}

func (r *race) Routes() (routes []fleet.Route) {
	for _, e := range r.field[:min(len(r.field), pooled)] {
		if e.search != nil {
			own := e.search.Routes()
			routes = append(routes, own[:min(len(own), poolRoutes)]...)
		}
	}
	return routes
}

func (r *race) Run(from fleet.Plan, work int64, found func(fleet.Plan)) {
	r.explore(int64(exploreShare*float64(work)), r.stop)
	each := trialWork * float64(r.vans.N*max(2, loadsFor(r.demand, r.vans.Types[0].Capacity)))
	r.enter(from, min(max(int(float64(work)/each/thinning), 2), mostEntrants))
	heats := 1 + int(math.Ceil(math.Log(float64(len(r.field)))/math.Log(thinning)-1e-9))
	for count := len(r.field); ; count = (count + thinning - 1) / thinning {
		for k := range count {
			// A stop must leave a solution, if one is easy to find.
			if !r.stop() || len(r.tried) == 0 || math.IsInf(r.tried[0].value, 1) {
				r.try(&r.field[k], work/int64(heats*count), found)
			}
		}
		slices.SortStableFunc(r.field[:count], func(a, b entrant) int { return cmp.Compare(a.value, b.value) })
		if count == 1 {
			return
		}
	}
}

// enter makes a field of about that size: the design of a plan, a third of old ones, and new ones.
func (r *race) enter(from fleet.Plan, size int) {
	r.field = r.field[:0]
	add := func(d *design, routes []fleet.Route) {
		if !slices.ContainsFunc(r.field, func(e entrant) bool { return e.design == d }) {
			r.field = append(r.field, entrant{design: d, from: routes})
		}
	}
	if from.Trucks != nil {
		add(r.find(slices.Sorted(slices.Values(from.Trucks))), from.Routes)
	}
	for _, d := range r.tried[:min(len(r.tried), (size+2)/3)] {
		add(d, d.routes)
	}
	for len(r.ready) > 0 && len(r.field) < size {
		if d := takeBest(&r.ready); len(r.field) == 0 || !math.IsInf(d.estimate, 1) {
			add(d, from.Routes)
		}
	}
}

func (r *race) try(e *entrant, work int64, found func(fleet.Plan)) {
	from := e.routes
	if e.search == nil {
		e.search, from = ruin.New(r.problem(e.design), r.rng.Uint64(), r.stop), e.from
	}
	var best []fleet.Route
	e.search.Run(from, work, func(routes []fleet.Route) { best = routes })
	r.note(e.design, best)
	if best == nil {
		return
	}
	plan, _ := r.Complete(fleet.Plan{Routes: best, Trucks: e.trucks})
	r.note(r.find(plan.Trucks), best)
	found(plan)
}

// note records a trial of a design, and its routes unless they are nil.
func (r *race) note(d *design, routes []fleet.Route) {
	if value := r.vans.Value(routes) + r.trucks.total(d.trucks); value < d.value {
		d.value, d.routes = value, routes
	}
	if !slices.Contains(r.tried, d) {
		r.tried = append(r.tried, d)
	}
	slices.SortStableFunc(r.tried, func(a, b *design) int { return cmp.Compare(a.value, b.value) })
}
