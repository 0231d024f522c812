package partial

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
)

func problem(seed uint64) *fleet.Problem {
	inst, rules := fleettest.Random(seed, 4+int(seed%3))
	inst.Fleet, rules.Pyramidal, rules.Exact = nil, false, rules.Team
	if rules.Team {
		rules.Vehicles = 1
	}
	return fleet.New(inst, rules)
}

func TestRowsHoldForAllSolutions(t *testing.T) {
	checked := 0
	for seed := range uint64(400) {
		p, rng := problem(seed), rand.New(rand.NewPCG(seed, 0))
		if p.N < 3 {
			continue
		}
		m, point := New(p, 2, false), fleettest.RandomPoint(p, rng)
		if seed%2 == 0 { // A cycle of customers.
			point.Shares[0].Path = []int{1, 2, 1}
		}
		rows := m.missing(point)
		var first *bcp.Row
		fleettest.Solutions(p, func(routes []fleet.Route) {
			solution := fleettest.PointOf(p, routes)
			for _, row := range rows {
				if checked++; row.Violation(solution) > 1e-9 {
					t.Fatalf("seed %d: %+v cuts off %v", seed, row.Sum, routes)
				}
			}
			isFirst := first == nil
			if isFirst {
				first = Other(p.N, routes)
			}
			if first.Violation(solution) > 0 != isFirst {
				t.Fatalf("seed %d: %+v is wrong about %v", seed, first.Sum, routes)
			}
		})
	}
	if checked < 5000 {
		t.Errorf("only %d rows were checked", checked)
	}
}

func TestEverySolutionIsFewShortPieces(t *testing.T) {
	for seed := range uint64(200) {
		p := problem(seed)
		if p.N < 2 {
			continue
		}
		m := New(p, float64(1+seed/2%3)*[]float64{1, 5.5}[seed%2], seed%2 == 1)
		fleettest.Solutions(p, func(routes []fleet.Route) {
			pieces, cost := m.cut(routes), 0.0
			tooLong := func(c *bcp.Column) bool {
				var covered float64
				for _, v := range c.Path[:len(c.Path)-1] {
					covered += m.weight(v)
				}
				cost += c.Cost
				return covered > m.pieces.Most
			}
			if len(pieces) > m.Count || slices.ContainsFunc(pieces, tooLong) || math.Abs(cost-p.Value(routes)) > 1e-9 {
				t.Fatalf("seed %d: %v does not fit %d pieces of %v", seed, routes, m.Count, m.pieces.Most)
			}
		})
	}
}
