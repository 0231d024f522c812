package edgeset

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
)

// at returns the point of some routes with a choice of sets and all that these save, or nil if a set is lacking.
func (m *Master) at(routes []fleet.Route, choice int) *bcp.Point {
	point := fleettest.PointOf(m.problem, routes)
	point.Variables = make([]float64, len(m.variables))
	for r := range m.problem.Sets {
		point.Variables[r] = float64(choice >> r & 1)
	}
	for _, a := range point.Arcs() {
		var best float64
		for _, r := range m.class(a.Arc).Discounts {
			best = max(best, point.Variables[r]*m.share(a.Arc, r))
		}
		for _, list := range m.class(a.Arc).Needs {
			if sum(list, point.Variables) == 0 {
				return nil
			}
		}
		for _, port := range m.ports {
			if best > 0 && (port.out && a.From == port.customer || port.in && a.To == port.customer) {
				point.Variables[port.earner] += best / port.unit
			}
		}
	}
	return point
}

func TestRowsHoldForAllSolutions(t *testing.T) {
	checked := 0
	for seed := range uint64(300) {
		inst, rules := fleettest.Random(seed, 3+int(seed%3))
		fleettest.AddSets(inst, seed)
		p, rng := fleet.New(inst, rules), rand.New(rand.NewPCG(seed, 0))
		if p.Sets == nil || p.N == 1 {
			continue
		}
		m, point := New(p), fleettest.RandomPoint(p, rng)
		for range m.variables {
			point.Variables = append(point.Variables, math.Floor(4*rng.Float64())/4)
		}
		rows := m.missing(point)
		for _, row := range rows {
			if row.Violation(point) <= 0 {
				t.Fatalf("seed %d: %+v is not violated", seed, row.Sum)
			}
		}
		fleettest.Solutions(p, func(routes []fleet.Route) {
			for choice := range 1 << len(p.Sets) {
				solution := m.at(routes, choice)
				for k := 0; k < len(rows) && solution != nil; k++ {
					if checked++; rows[k].Violation(solution) > 1e-9 {
						t.Fatalf("seed %d: %+v cuts off %v with the sets %b", seed, rows[k].Sum, routes, choice)
					}
				}
			}
		})
	}
	if checked < 10000 {
		t.Errorf("only %d rows were checked", checked)
	}
}
