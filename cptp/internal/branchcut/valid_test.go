package branchcut

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// allTours returns the feasible tours of two or more customers, the best first.
func allTours(p *model.Problem) []model.Tour {
	var tours []model.Tour
	var extend func(path []int)
	extend = func(path []int) {
		if value := p.Value(path); len(path) >= 2 && !math.IsInf(value, 1) {
			tours = append(tours, model.Tour{Customers: slices.Clone(path), Value: value})
		}
		for v := 1; v < p.N; v++ {
			if !slices.Contains(path, v) {
				extend(append(path, v))
			}
		}
	}
	extend(nil)
	slices.SortFunc(tours, func(a, b model.Tour) int { return int(math.Copysign(1, a.Value-b.Value)) })
	return tours
}

func pointOf(n int, customers []int) *separation.Point {
	pt, last := &separation.Point{Y: make([]float64, n)}, 0
	for _, v := range append(slices.Clone(customers), 0) {
		pt.Y[v], pt.Edges, last = 1, append(pt.Edges, separation.Edge{U: last, V: v, X: 1}), v
	}
	return pt
}

// limited returns a problem with a length limit, and in turn a quota or free travel.
func limited(seed uint64, n int) *model.Problem {
	p, rng := scattered(seed, n), rand.New(rand.NewPCG(seed, 1))
	p.MaxLength = 120 + 120*rng.Float64()
	for v := 1; v < n; v++ {
		p.Service[v], p.Score[v] = float64(rng.IntN(4)), float64(rng.IntN(10))
	}
	switch seed / 2 % 3 {
	case 1:
		p.MinScore = 18
		clear(p.Prize)
	case 2:
		p.SetCosts(func(int, int) float64 { return 0 })
		p.GreatestCost, p.Capacity = 0, math.Inf(1)
	}
	return p
}

// listingWorker returns a worker whose cutoff stays where a few tours are below it, and those tours.
func listingWorker(t *testing.T, p *model.Problem, tours []model.Tour) (*worker, []model.Tour) {
	goal := model.Goal{Below: tours[min(len(tours)-1, 6)].Value + 0.01, Keep: 1 << 20, Enumerate: true}
	shared := model.NewShared(p, goal, func() bool { return false })
	w := newWorker(New(shared, NewMemory(p), Options{Families: separation.Families()}), 0)
	w.meter.ctx, w.until = t.Context(), math.MaxInt64
	return w, slices.DeleteFunc(slices.Clone(tours), func(tour model.Tour) bool { return tour.Value >= shared.Cutoff() })
}

// obeys reports whether a tour is on the side of a decision.
func obeys(p *model.Problem, customers []int, d decision) bool {
	on := func(v int) bool { return slices.Contains(customers, v) }
	switch d.kind {
	case onNode:
		return on(int(d.u)) == d.up
	case onSet:
		return slices.ContainsFunc(d.set.Sets[0], on) == d.up
	case onCustomers:
		return slices.Equal(slices.Sorted(slices.Values(customers)), d.customers)
	}
	return d.up == slices.ContainsFunc(pointOf(p.N, customers).Edges, func(e separation.Edge) bool {
		return e.U == int(d.u) && e.V == int(d.v) || p.Symmetric && e.V == int(d.u) && e.U == int(d.v)
	})
}

func TestCutsHoldForAllToursInTheirScope(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	checked, strengthened := map[scope]int{}, 0
	for seed := range uint64(200) {
		p := limited(seed, 8)
		if seed >= 150 {
			p = villages(seed, 2, 4)
		}
		tours := allTours(p)
		if len(tours) == 0 {
			continue
		}
		w, wanted := listingWorker(t, p, tours)
		seen, below := map[uint64]bool{}, map[*node][]model.Tour{}
		for n, k := w.tree.exchange(w.id, nil), 0; n != nil && k < 10; k++ {
			if n.isRoot() {
				below[n] = wanted
			}
			left := w.solve(n)
			for _, child := range left {
				below[child] = slices.DeleteFunc(slices.Clone(below[n]), func(tour model.Tour) bool { return !obeys(p, tour.Customers, child.decision) })
			}
			for _, c := range w.relaxation.cuts {
				if c.scope == thisBranch || seen[c.hash] {
					continue
				}
				seen[c.hash] = true
				checked[c.scope]++
				covered := tours
				if c.scope == thisSearch {
					covered = below[n]
				}
				if c.general != nil {
					strengthened++
				}
				for _, tour := range covered {
					if slack := c.slack(pointOf(p.N, tour.Customers)); slack < -1e-9 {
						t.Fatalf("seed %d: %+v cuts off %v by %g", seed, c.Inequality, tour, -slack)
					}
				}
			}
			n = w.tree.exchange(w.id, left)
		}
	}
	if checked[anyCosts] < 10 || checked[theseLengths] < 10 || checked[thisSearch] < 10 || strengthened < 10 {
		t.Errorf("too few cuts of some scope: %v, %d of them strengthened", checked, strengthened)
	}
}

func TestCompletionBoundsKeepAllToursBelowTheCutoff(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	removed := 0
	for seed := range uint64(120) {
		p := scattered(seed, 8)
		switch seed / 2 % 3 {
		case 0:
			p.WholeDemands = true
		case 1:
			p.Demand[1], p.Demand[2] = 0, 0.01
		}
		tours := allTours(p)
		w, wanted := listingWorker(t, p, tours)
		if !w.load(w.tree.exchange(w.id, nil)) {
			t.Fatalf("seed %d: the root is empty", seed)
		}
		r := w.relaxation
		r.addAllArcs()
		r.catalogueArcs()
		for range 10 {
			bound, ok := w.completer.bound(r)
			if !ok || p.Offset+bound*r.unit > tours[0].Value || !w.completer.dropDearArcs(r, w.cutoff()) {
				t.Fatalf("seed %d: bound %v, %v for the best tour %v", seed, bound*r.unit, ok, tours[0])
			}
			w.completer.stepPenalties(r, bound, w.cutoff())
		}
		for _, tour := range wanted {
			for _, e := range pointOf(p.N, tour.Customers).Edges {
				if a, _ := r.newArc(int32(e.U), int32(e.V)); r.columns[r.findColumn(a.from, a.to)].state == dead {
					t.Fatalf("seed %d: the arc %v of %v is gone", seed, e, tour)
				}
			}
		}
		for _, c := range r.columns {
			if c.state == dead {
				removed++
			}
		}
	}
	if removed < 100 {
		t.Errorf("only %d arcs were removed", removed)
	}
}
