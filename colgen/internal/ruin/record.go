package ruin

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A record holds the best of some plans, in memory that is reused.
type record struct {
	value float64
	// list has, for each trip, its type, its number of customers and those.
	list []int
}

func (r *record) clear() { r.value = math.Inf(1) }

func (r *record) consider(p *plan, value float64) {
	if value >= r.value {
		return
	}
	r.value, r.list = value, r.list[:0]
	for _, t := range p.trips {
		r.list = append(r.list, t.index, t.size())
		for k := range t.size() {
			r.list = append(r.list, t.visits[k+1].node)
		}
	}
	p.work += int64(len(r.list))
}

// routes returns nil only if there was no plan.
func (r *record) routes() []fleet.Route {
	if math.IsInf(r.value, 1) {
		return nil
	}
	routes := []fleet.Route{}
	for list := slices.Clone(r.list); len(list) > 0; list = list[2+list[1]:] {
		routes = append(routes, fleet.Route{Type: list[0], Stops: list[2:][:list[1]]})
	}
	return routes
}
