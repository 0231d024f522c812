package ruin

import "github.com/prizetour/prizetour/colgen/internal/fleet"

// quotas follows the loads of the groups of types that have one. Like the capacity, they are soft.
type quotas struct {
	limits []fleet.Quota
	loads  []float64
	// kept is the excess at the end of the last step that was kept.
	kept float64
}

func newQuotas(g *graph) quotas {
	return quotas{limits: g.Quotas, loads: make([]float64, len(g.Quotas))}
}

func (q *quotas) add(vehicle int, load float64) {
	for k, limit := range q.limits {
		if limit.Has(vehicle) {
			q.loads[k] += load
		}
	}
}

func (q *quotas) excess() (sum float64) {
	for k, limit := range q.limits {
		sum += positive(q.loads[k] - limit.Most)
	}
	return sum
}

// keep sums afresh, so that rounding errors never add up.
func (q *quotas) keep(trips []*slot) {
	if q.limits == nil {
		return
	}
	clear(q.loads)
	for _, t := range trips {
		q.add(t.index, t.load)
	}
	q.kept = q.excess()
}

// setTolls prices a demand on each type.
func (m *mover) setTolls(demand float64) {
	q := &m.plan.quotas
	for t := range m.tolls {
		m.tolls[t] = m.g.vehicles[t].Handling * demand
	}
	for k, limit := range q.limits {
		over := min(demand, q.loads[k]+demand-limit.Most)
		for t := 0; t < len(m.tolls) && over > 0; t++ {
			if limit.Has(t) {
				m.tolls[t] += m.prices.load * over
			}
		}
	}
}
