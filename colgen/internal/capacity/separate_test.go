package capacity

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/fleettest"
)

func never() bool { return false }

// mix returns the mean of some ways to share the customers out, feasible or not.
func mix(rng *rand.Rand, n, ways int) *bcp.Point {
	point := &bcp.Point{N: n}
	for range ways {
		for order := rng.Perm(n - 1); len(order) > 0; {
			path := []int{0}
			for _, v := range order[:1+rng.IntN(len(order))] {
				path = append(path, v+1)
			}
			order = order[len(path)-1:]
			point.Shares = append(point.Shares, bcp.Share{Column: &bcp.Column{Path: append(path, 0)}, Value: 1 / float64(ways)})
		}
	}
	return point
}

func entries(stops, set []int) (count float64) {
	for k, v := range stops {
		if slices.Contains(set, v) && (k == 0 || !slices.Contains(set, stops[k-1])) {
			count++
		}
	}
	return count
}

// fewestEntries returns how often the routes of a solution enter a set at least, or +Inf without one.
func fewestEntries(p *fleet.Problem, set []int) float64 {
	all := 1<<(p.N-1) - 1
	fewest := slices.Repeat([]float64{math.Inf(1)}, all+1)
	fleettest.Sequences(p, func(stops []int) {
		served := 0
		for _, v := range stops {
			served |= 1 << (v - 1)
		}
		for t := range p.Types {
			if !math.IsInf(p.RouteValue(fleet.Route{Type: t, Stops: stops}), 1) {
				fewest[served] = min(fewest[served], entries(stops, set))
			}
		}
	})
	for served := range fewest {
		for part := served; part > 0; part = (part - 1) & served {
			fewest[served] = min(fewest[served], fewest[part]+fewest[served&^part])
		}
	}
	return fewest[all]
}

func TestSetsAreViolatedAndKeepEverySolution(t *testing.T) {
	byLoad, byTime := 0, 0
	for seed := range uint64(400) {
		inst, _ := fleettest.Random(seed, 6)
		p, rng := fleet.New(inst, fleet.Rules{}), rand.New(rand.NewPCG(seed, 1))
		s, point := New(p), mix(rng, p.N, 1+int(seed%3))
		violated, _ := s.Violated(point, never)
		for k, set := range slices.Concat(violated, s.Clusters(point, never)) {
			var entered, load float64
			for _, share := range point.Shares {
				entered += share.Value * entries(share.Path, set.Members)
			}
			for _, v := range set.Members {
				load += p.Demand[v]
			}
			fewest := fewestEntries(p, set.Members)
			if math.Abs(entered-set.Entries) > 1e-9 || fewest < set.Needs || k < len(violated) && entered >= set.Needs {
				t.Fatalf("seed %d: %+v is entered %v times, and by solutions at least %v times", seed, set, entered, fewest)
			}
			switch {
			case math.IsInf(fewest, 1):
			case set.Needs > s.RoutesFor(load):
				byTime++
			case set.Needs > 1:
				byLoad++
			}
		}
	}
	if byLoad == 0 || byTime == 0 {
		t.Errorf("%d capacity cuts and %d 2-path cuts", byLoad, byTime)
	}
}

func TestWholeEdgesHideNeitherSubtourNorOverload(t *testing.T) {
	p := &fleet.Problem{N: 7, Demand: []float64{0, 0, 0, 0, 2, 2, 2}, Types: []fleet.Type{{Capacity: 5}}}
	for _, c := range []struct {
		paths [][]int
		want  int
	}{
		{[][]int{{0, 1, 2, 3, 4, 0}, {0, 5, 6, 0}}, 0},
		{[][]int{{1, 2, 3, 1}, {0, 4, 0}, {0, 5, 6, 0}}, 1},
		{[][]int{{0, 1, 0}, {0, 4, 2, 5, 3, 6, 0}}, 1},
	} {
		point := &bcp.Point{N: p.N}
		for _, path := range c.paths {
			point.Shares = append(point.Shares, bcp.Share{Column: &bcp.Column{Path: path}, Value: 1})
		}
		if sets, _ := New(p).Violated(point, never); len(sets) != c.want {
			t.Errorf("%v: %+v", c.paths, sets)
		}
	}
}
