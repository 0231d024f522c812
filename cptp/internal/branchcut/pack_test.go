package branchcut

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// finelyLoaded returns a problem with fractional demands whose good tours lie in a
// window of about that width: by a least load, by prizes that grow with demands,
// or by a least load and costs that do.
func finelyLoaded(seed uint64, n int, width float64) *model.Problem {
	p, rng := scattered(seed, n), rand.New(rand.NewPCG(seed, 2))
	p.Capacity = 0.2 * float64(n)
	for v := 1; v < n; v++ {
		p.Demand[v] = rng.Float64()
	}
	switch seed / 2 % 3 {
	case 0:
		p.MinLoad = p.Capacity - width
	case 1:
		for v := range n {
			p.Prize[v] = 50 / width * p.Demand[v]
		}
	case 2:
		p.MinLoad, p.Capacity = p.Capacity, math.Inf(1)
		for v := range n {
			p.Prize[v] = -50 / width * p.Demand[v]
		}
	}
	return p
}

func TestSubsetListerAgainstEnumeration(t *testing.T) {
	var lister subsetLister
	listed := 0
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 3))
		items := make([]item, rng.IntN(11))
		for k := range items {
			items[k] = item{subset{1 << k, float64(rng.IntN(9)), float64(rng.IntN(3))}, float64(rng.IntN(2))}
		}
		least, limit := float64(rng.IntN(25)), float64(1+rng.IntN(12))
		w := window{least, least + float64(rng.IntN(4))}
		var want, got []uint64
		for members := range uint64(1) << len(items) {
			var s subset
			for k, it := range items {
				if members>>k&1 != 0 {
					s = s.with(it.in)
				} else {
					s.cost += it.out
				}
			}
			if s.load >= w.least && s.load <= w.most && s.cost < limit {
				want = append(want, members)
			}
		}
		for s := range lister.within(items, w, limit, new(int64)) {
			got = append(got, s.members)
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %b, want %b", seed, got, want)
		}
		listed += len(got)
	}
	if listed < 500 {
		t.Errorf("only %d subsets were listed", listed)
	}
}

func TestPackingsHoldAllToursBelowTheCutoff(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	checked := map[uint64]int{}
	for seed := range uint64(240) {
		p := finelyLoaded(seed, 8, 0.01)
		// The limit is moved to where some set meets it.
		if load := p.Demand[1] + p.Demand[2] + p.Demand[3] + p.Demand[4]; seed/2%3 == 2 {
			p.MinLoad = load - 0.002
		} else if p.MinLoad > 0 {
			p.MinLoad, p.Capacity = load-0.005, load+0.005
		} else {
			p.Capacity = load + 0.002
		}
		tours := allTours(p)
		w, wanted := listingWorker(t, p, tours)
		result, at := w.solveAndPriceRoot()
		if result != bounded {
			t.Fatalf("seed %d: the root is not bounded", seed)
		}
		packings, listed := w.packer.run(w.relaxation, at, w.cutoff())
		if !listed {
			continue
		}
		for _, tour := range wanted {
			set := slices.Sorted(slices.Values(tour.Customers))
			k := slices.IndexFunc(packings, func(k packing) bool { return slices.Equal(k.customers, set) })
			if k < 0 || w.relaxation.value(packings[k].bound) > tour.Value {
				t.Fatalf("seed %d: %v is not covered by %v", seed, tour, packings)
			}
		}
		checked[seed/2%3]++
	}
	if checked[0] < 10 || checked[1] < 10 || checked[2] < 10 {
		t.Errorf("too few listings of some kind: %v", checked)
	}
}

// solveAndPriceRoot solves the first LP, with all arcs in it.
func (w *worker) solveAndPriceRoot() (outcome, prices) {
	n := w.tree.exchange(w.id, nil)
	w.load(n)
	w.relaxation.addAllArcs()
	w.relaxation.catalogueArcs()
	return w.solveAndPrice(n)
}

// solveAll returns the state after a whole search.
func solveAll(t *testing.T, p *model.Problem, work int64) *model.Shared {
	shared := model.NewShared(p, model.Goal{Below: math.Inf(1)}, func() bool { return false })
	New(shared, NewMemory(p), Options{Families: separation.Families()}).Run(t.Context(), 1, work)
	return shared
}

func TestTreeDoesNotGrowWithTheFinenessOfLoads(t *testing.T) {
	for seed := range uint64(6) {
		for _, width := range []float64{1e-4, 1e-7} {
			t.Run(fmt.Sprint(seed, width), func(t *testing.T) {
				shared := solveAll(t, finelyLoaded(seed, 26, width), 1e9)
				if nodes := shared.Nodes.Load(); !shared.Proved() || nodes > 300 {
					t.Errorf("proved is %v after %d nodes", shared.Proved(), nodes)
				}
			})
		}
	}
}

func TestHugeOffsetChangesNeitherTourNorEffort(t *testing.T) {
	var plainNodes, offsetNodes int64
	for seed := range uint64(10) {
		p := scattered(seed, 30)
		plain := solveAll(t, p, 1e9)
		shifted := *p
		shifted.Offset = -1e13
		offset := solveAll(t, &shifted, 1e9)
		if got := p.Value(offset.Best().Customers); !offset.Proved() || got > plain.Value()+0.1 {
			t.Errorf("seed %d: proved is %v at %v, want %v", seed, offset.Proved(), got, plain.Value())
		}
		plainNodes += plain.Nodes.Load()
		offsetNodes += offset.Nodes.Load()
	}
	if offsetNodes > 2*plainNodes {
		t.Errorf("%d nodes with the offset, and %d without", offsetNodes, plainNodes)
	}
}
