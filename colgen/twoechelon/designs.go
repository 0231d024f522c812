package twoechelon

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

const (
	// radialShare is the part of a trip to a customer and back that its share of a van is taken to cost.
	radialShare = 0.8
	// pricePasses is how often each quota's price is set.
	pricePasses = 2
	// What a neighbour and a customer's choice of a satellite take, in about nanoseconds.
	neighbourWork, choiceWork = 600, 12
)

// A design is a choice of trucks, under which the vans are a fleet with quotas.
type design struct {
	trucks []group
	// estimate ranks it before any trial. It heeds the quotas once refined.
	estimate float64
	refined  bool
	// value is that of the best routes found under it.
	value  float64
	routes []fleet.Route
}

// A catalogue finds promising designs, best first from neighbour to neighbour. Its estimate of
// the vans' cost is a transportation problem, in which each customer pays by its distance and demand.
type catalogue struct {
	*master
	// rates has, by customer and satellite, the cost of a unit.
	rates [][]float64
	known map[string]*design
	// unlimited has, by the group of open satellites, the estimate without quotas.
	unlimited map[group]float64
	// waiting designs have neighbours to give, and ready ones wait for a trial.
	waiting, ready []*design
	work           int64
}

func newCatalogue(m *master) *catalogue {
	c := &catalogue{master: m, known: map[string]*design{}, unlimited: map[group]float64{}, rates: make([][]float64, m.vans.N)}
	load := m.demand / float64(max(1, loadsFor(m.demand, m.vans.Types[0].Capacity)))
	for v := 1; v < m.vans.N; v++ {
		for _, t := range m.vans.Types {
			c.rates[v] = append(c.rates[v], radialShare*2*t.Cost[0][v]/load+t.Handling)
		}
	}
	c.find(slices.Repeat([]group{m.trucks.all}, m.trucks.fewest))
	for s := range members(m.trucks.all) {
		c.find(slices.Repeat([]group{1 << s}, m.trucks.fewest))
	}
	return c
}

// find returns the design of some sorted trucks, which is new or not.
func (c *catalogue) find(trucks []group) *design {
	key, open := fmt.Sprint(trucks), union(trucks)
	c.work += neighbourWork
	if c.known[key] == nil {
		if _, ok := c.unlimited[open]; !ok {
			c.unlimited[open] = c.transport(open, nil)
		}
		c.known[key] = &design{trucks: slices.Clone(trucks), estimate: c.trucks.total(trucks) + c.unlimited[open], value: math.Inf(1)}
		c.waiting = append(c.waiting, c.known[key])
	}
	return c.known[key]
}

func takeBest(list *[]*design) *design {
	best := slices.MinFunc(*list, func(a, b *design) int { return cmp.Compare(a.estimate, b.estimate) })
	*list = slices.DeleteFunc(*list, func(d *design) bool { return d == best })
	return best
}

// explore makes designs ready for about that much work, and until there is one.
func (c *catalogue) explore(work int64, stop func() bool) {
	for end := c.work + work; len(c.waiting) > 0 && (len(c.ready) == 0 || c.work < end && !stop()); {
		d := takeBest(&c.waiting)
		c.work += int64(5 * len(c.waiting))
		if !d.refined {
			d.estimate, d.refined = c.trucks.total(d.trucks)+c.transport(union(d.trucks), c.withVans(d.trucks)), true
			c.waiting = append(c.waiting, d)
			continue
		}
		c.ready = append(c.ready, d)
		c.trucks.neighbours(d.trucks, func(other []group) { c.find(other) })
	}
}

// quotas returns the supply rows of some trucks that no others imply.
func (c *catalogue) quotas(trucks []group) (quotas []fleet.Quota) {
	open := union(trucks)
	for set := range parts(open) {
		// A set counts if it has all satellites that only its trucks visit, and those trucks link it.
		var elsewhere group
		linked := set & -set
		for range size(set) {
			for _, g := range trucks {
				if g&linked != 0 {
					linked |= g & set
				} else if g&set == 0 {
					elsewhere |= g
				}
			}
		}
		c.work += int64(2 * size(set) * len(trucks))
		if most := float64(touching(trucks, set)) * c.trucks.capacity * (1 + roundoff/2); linked == set && set == open&^elsewhere && most < c.demand {
			quotas = append(quotas, fleet.Quota{Group: set, Most: most})
		}
	}
	return quotas
}

// withVans adds to the quotas what each satellite's vans can carry.
func (c *catalogue) withVans(trucks []group) []fleet.Quota {
	quotas := c.quotas(trucks)
	for s := range members(union(trucks)) {
		if t := &c.vans.Types[s]; float64(t.Most)*t.Capacity < c.demand {
			quotas = append(quotas, fleet.Quota{Group: 1 << s, Most: float64(t.Most) * t.Capacity})
		}
	}
	return quotas
}

// transport returns a Lagrangian bound on the transportation problem, or +Inf if the vans lack room.
func (c *catalogue) transport(open group, quotas []fleet.Quota) (cost float64) {
	var room float64
	for s := range members(open) {
		room += float64(c.vans.Types[s].Most) * c.vans.Types[s].Capacity
	}
	if room < c.demand {
		return math.Inf(1)
	}
	tolls, prices := make([]float64, len(c.vans.Types)), make([]float64, len(quotas))
	for k := range pricePasses * len(quotas) {
		q, price := quotas[k%len(quotas)], &prices[k%len(quotas)]
		change := max(c.surcharge(open, q, tolls), -*price)
		*price += change
		cost -= change * q.Most
		for s := range members(q.Group) {
			tolls[s] += change
		}
	}
	for v := 1; v < c.vans.N; v++ {
		cost += c.vans.Demand[v] * c.rate(v, open, tolls)
	}
	return cost
}

func (c *catalogue) rate(v int, among group, tolls []float64) float64 {
	least := math.MaxFloat64 / 1e30
	for s := range members(among) {
		least = min(least, c.rates[v][s]+tolls[s])
	}
	c.work += int64(choiceWork * size(among))
	return least
}

// surcharge returns the further toll at which the customers that prefer a quota's group just fill it.
func (c *catalogue) surcharge(open group, q fleet.Quota, tolls []float64) float64 {
	gains := make([]violation, c.vans.N-1)
	for k := range gains {
		gains[k] = violation{k + 1, c.rate(k+1, open&^q.Group, tolls) - c.rate(k+1, q.Group, tolls)}
	}
	c.work += int64(10 * choiceWork * len(gains))
	for _, gain := range worst(gains, len(gains)) {
		q.Most -= c.vans.Demand[gain.of]
		if q.Most < 0 {
			return gain.by
		}
	}
	return math.Inf(-1)
}

// problem returns the vans under a design. A closed satellite's type has no vehicle.
func (c *catalogue) problem(d *design) *fleet.Problem {
	p, open := *c.vans, union(d.trucks)
	p.Types, p.Quotas, p.Most = slices.Clone(p.Types), c.quotas(d.trucks), 0
	for s := range p.Types {
		if !open.Has(s) {
			p.Types[s] = p.Types[size(open&-open-1)] // whose arcs the search has copied already
			p.Types[s].Most = 0
		}
		p.Most = min(p.Most+p.Types[s].Most, c.vans.Most)
	}
	return &p
}
