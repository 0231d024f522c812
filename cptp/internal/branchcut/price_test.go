package branchcut

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// checkPricesOfColumns compares the pricer with the LP, on the arcs that both know.
func checkPricesOfColumns(t *testing.T, w *worker, at prices) {
	t.Helper()
	r := w.relaxation
	for k, c := range r.columns {
		named := slices.ContainsFunc(r.cuts, func(row activeCut) bool {
			return slices.ContainsFunc(row.Edges, func(e separation.Edge) bool {
				return min(e.U, e.V) == int(min(c.from, c.to)) && max(e.U, e.V) == int(max(c.from, c.to))
			})
		})
		got, want := w.pricer.reducedCost(r, &c.arc), at.reduced[r.firstArc+k]
		if got > want+1e-9 || !named && got < want-1e-9 {
			t.Fatalf("%v is priced at %v, and in the LP at %v", c.arc, got, want)
		}
	}
}

// cheapArcs returns the arcs outside the LP whose reduced cost is below a limit, by trying all.
func cheapArcs(w *worker, limit float64) map[arc]bool {
	r, arcs := w.relaxation, map[arc]bool{}
	for _, u := range r.alive {
		for _, v := range r.alive {
			if a, ok := r.newArc(u, v); u != v && ok && r.findColumn(a.from, a.to) < 0 && w.pricer.reducedCost(r, &a) < limit {
				arcs[a] = true
			}
		}
	}
	return arcs
}

func TestPricingAgreesWithTheLPAndMeetsEveryCheapArc(t *testing.T) {
	arcs, tolls := 0, 0
	for seed := range uint64(20) {
		p := [...]*model.Problem{villages(seed, 6, 10), scattered(seed, 60), limited(seed, 60)}[seed%3]
		if seed >= 18 {
			p = villages(seed, 9, 60) // large enough for districts
		}
		w := newTestWorker(t, p)
		r, n := w.relaxation, w.tree.exchange(w.id, nil)
		w.load(n)
		w.pricer.districts.missed = math.MaxInt / 2
		for more := true; more && (p.N < 100 || w.root.progress.count < 2); {
			result, at := w.solveAndPrice(n)
			if result != bounded {
				break
			}
			checkPricesOfColumns(t, w, at)
			limit, got := 10/r.unit, map[arc]bool{}
			w.pricer.scanArcs(r, limit, func(int32) float64 { return 0 }, func(a arc, _ float64) bool {
				got[a] = true
				return true
			})
			if want := cheapArcs(w, limit); !maps.Equal(got, want) {
				t.Fatalf("seed %d: the scan met %d arcs of %d", seed, len(got), len(want))
			}
			arcs, tolls = arcs+len(got), tolls+len(w.pricer.tolls)
			if p.N > 100 && w.pricer.districts.count < 10 {
				t.Fatalf("seed %d: %d districts", seed, w.pricer.districts.count)
			}
			w.support.read(r)
			w.cutter.stakes.read(r, at, w.cutoff()-at.bound)
			more = w.addCuts(n, &w.root.progress)
		}
	}
	if arcs < 1000 || tolls < 1000 {
		t.Errorf("only %d arcs under %d sets were compared", arcs, tolls)
	}
}
