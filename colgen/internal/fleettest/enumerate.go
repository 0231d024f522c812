package fleettest

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// Sequences calls visit with every sequence of distinct customers but the empty
// one. It reuses the slice.
func Sequences(p *fleet.Problem, visit func(stops []int)) {
	var extend func(stops []int)
	extend = func(stops []int) {
		for v := 1; v < p.N; v++ {
			if !slices.Contains(stops, v) {
				longer := append(stops, v)
				visit(longer)
				extend(longer)
			}
		}
	}
	extend(make([]int, 0, p.N))
}

// Optimum returns the least Value of any routes, or +Inf if there is no solution.
// It tries every route, which takes some milliseconds a type for eight customers.
func Optimum(p *fleet.Problem) float64 {
	// least[k][set] is the least value of k routes of the types so far on a set of customers.
	least := make([][]float64, min(p.Most, p.N-1)+1)
	for k := range least {
		least[k] = noSets(p)
	}
	least[0][0] = 0
	for t := range p.Types {
		single := bestRoutes(p, t)
		for range p.Types[t].Most {
			for k := len(least) - 1; k > 0; k-- {
				addRoute(least[k], least[k-1], single)
			}
		}
	}
	required := 0
	for v := 1; v < p.N; v++ {
		if p.Required[v] {
			required |= 1 << (v - 1)
		}
	}
	optimum := math.Inf(1)
	for k := p.Fewest; k < len(least); k++ {
		for set, value := range least[k] {
			if set&required == required {
				optimum = min(optimum, value)
			}
		}
	}
	return optimum
}

func noSets(p *fleet.Problem) []float64 { return slices.Repeat([]float64{math.Inf(1)}, 1<<(p.N-1)) }

// bestRoutes returns, by set of customers, the least value of a route of one type.
func bestRoutes(p *fleet.Problem, t int) []float64 {
	best := noSets(p)
	Sequences(p, func(stops []int) {
		set := 0
		for _, v := range stops {
			set |= 1 << (v - 1)
		}
		best[set] = min(best[set], p.RouteValue(fleet.Route{Type: t, Stops: stops}))
	})
	return best
}

func addRoute(with, without, single []float64) {
	for set := range with {
		for part := set; part > 0; part = (part - 1) & set {
			with[set] = min(with[set], without[set^part]+single[part])
		}
	}
}

// Solutions calls visit with every solution, the edge sets apart. It reuses the slices.
func Solutions(p *fleet.Problem, visit func(routes []fleet.Route)) {
	var place func(v int, routes []fleet.Route)
	place = func(v int, routes []fleet.Route) {
		if v == p.N {
			if !math.IsInf(p.Value(routes), 1) {
				visit(routes)
			}
			return
		}
		if !p.Required[v] {
			place(v+1, routes)
		}
		for t := 0; t < len(p.Types) && len(routes) < p.Most; t++ {
			place(v+1, append(slices.Clip(routes), fleet.Route{Type: t, Stops: []int{v}}))
		}
		for k, r := range routes {
			for at := range len(r.Stops) + 1 {
				more := slices.Clone(routes)
				more[k].Stops = slices.Insert(slices.Clone(r.Stops), at, v)
				place(v+1, more)
			}
		}
	}
	place(1, nil)
}
