package bcp

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

const testNodes = 7

// randomPoint mixes routes, some with a cycle, until no customer has room for more.
func randomPoint(rng *rand.Rand) *Point {
	point, visits := &Point{N: testNodes}, make([]float64, testNodes)
	part := 1 / float64(2+rng.IntN(4))
	for range 40 {
		stops := rng.Perm(testNodes - 1)[:2+rng.IntN(3)]
		if rng.IntN(8) == 0 {
			stops = append(stops, stops[0])
		}
		path, after := []int{0}, slices.Clone(visits)
		for _, v := range stops {
			path = append(path, v+1)
			after[v+1] += part
		}
		if slices.Max(after) <= 1+1e-9 {
			visits, point.Shares = after, append(point.Shares, Share{&Column{Path: append(path, 0), Most: 1}, part})
		}
	}
	return point
}

// eachPacking visits every set of routes that has all customers once. Leaving some out raises no coefficient.
func eachPacking(visit func(routes [][]int)) {
	var place func(v int, routes [][]int)
	place = func(v int, routes [][]int) {
		if v == testNodes {
			visit(routes)
			return
		}
		place(v+1, append(slices.Clip(routes), []int{0, v, 0}))
		for k, path := range routes {
			for at := 1; at < len(path); at++ {
				more := slices.Clone(routes)
				more[k] = slices.Insert(slices.Clone(path), at, v)
				place(v+1, more)
			}
		}
	}
	place(1, nil)
}

func testWorker(t *testing.T, symmetric, wide bool) *worker {
	t.Helper()
	p := &Problem{
		N: testNodes, Symmetric: symmetric, Unit: 1, Near: func(u, v int) float64 { return math.Abs(float64(u - v)) },
		Kinds: []Kind{{Instance: &cptp.Instance{Nodes: make([]cptp.Node, testNodes)}, Prize: make([]float64, testNodes)}},
	}
	s, err := New(p, nil, Settings{Work: new(atomic.Int64)})
	if err != nil {
		t.Fatal(err)
	}
	w := s.workers[0]
	w.ctx, w.node = t.Context(), s.open[0]
	if wide {
		w.effort.solve = 1
	}
	return w
}

func TestRankOneCutsAreViolatedAndKeepEverySolution(t *testing.T) {
	rng, sizes := rand.New(rand.NewPCG(1, 1)), map[int]int{}
	var cuts []*Row
	for k := range 60 {
		w, point := testWorker(t, k%2 == 0, k%3 == 0), randomPoint(rng)
		for _, cut := range w.subsetCuts(point) {
			var left float64
			for _, s := range point.Shares {
				left += s.Value * cut.Coefficient(s.Column)
				back := &Column{Path: slices.Clone(s.Path)}
				slices.Reverse(back.Path)
				if k%2 == 0 && cut.Coefficient(back) != cut.Coefficient(s.Column) {
					t.Fatalf("%+v tells %v from its reverse", cut.subset, s.Path)
				}
			}
			if left < cut.side+leastViolation/2 {
				t.Fatalf("%+v has %v at its point", cut.subset, left)
			}
			sizes[len(cut.subset.nodes)]++
			cuts = append(cuts, cut, cut.withFullMemory())
		}
	}
	if sizes[1] == 0 || sizes[3] == 0 || sizes[4] == 0 || sizes[5] == 0 {
		t.Fatalf("cuts by size: %v", sizes)
	}
	eachPacking(func(routes [][]int) {
		for _, cut := range cuts {
			var left float64
			for _, path := range routes {
				left += cut.onArcs(&Column{Path: path})
			}
			if left > cut.side {
				t.Fatalf("%+v cuts off %v", cut.subset, routes)
			}
		}
	})
}

func randomSum(rng *rand.Rand) Sum {
	s := Sum{Each: float64(rng.IntN(2)), Kinds: [][]bool{nil, nil, {true}, {false}}[rng.IntN(4)]}
	for _, v := range rng.Perm(testNodes)[:rng.IntN(3)] {
		s.Visits = append(s.Visits, Weight{v, float64(rng.IntN(5) - 2)})
	}
	if rng.IntN(2) == 0 {
		s.Inside = rng.Perm(testNodes)[:2+rng.IntN(4)]
	}
	for u := range rng.IntN(3) {
		s.Arcs = append(s.Arcs, ArcWeight{Arc{0, u, u + 1 + rng.IntN(3)}, rng.NormFloat64()})
	}
	return s
}

// The LP, inspection and the pricer each work a reduced cost out in their own way.
func TestEveryWayToAReducedCostAgrees(t *testing.T) {
	rng, priced := rand.New(rand.NewPCG(2, 1)), 0
	for k := range 40 {
		w := testWorker(t, false, k%2 == 0)
		m, full := &w.master, k%4 < 2
		rows := w.subsetCuts(randomPoint(rng))
		for range 6 {
			rows = append(rows, NewRow(testNodes, randomSum(rng), Exactly, 1))
		}
		start := &snapshot{rows: rows}
		if full {
			start.withFullMemory()
		}
		m.load(start, Ranges{})
		y := make([]float64, len(rows))
		for i, r := range rows {
			if y[i] = rng.NormFloat64(); r.subset != nil {
				y[i] = -math.Abs(y[i]) / 8
			}
		}
		w.tariff.set(m, y)
		a := w.call(call{mode: cptp.Exact, most: 30, threshold: math.Inf(1)})
		for j, c := range a.columns[0] {
			want := c.Cost
			for i, r := range rows {
				want -= y[i] * r.Coefficient(c)
			}
			ways := []float64{reducedCost(c, m.entriesOf(c), y)}
			if full {
				ways = append(ways, w.tariff.reducedCost(c))
			}
			if j == 0 {
				ways, priced = append(ways, a.least[0]), priced+1
			}
			if slices.ContainsFunc(ways, func(got float64) bool { return math.Abs(got-want) > 1e-9 }) {
				t.Fatalf("case %d, %v: %v, want %v", k, c.Path, ways, want)
			}
		}
	}
	if priced == 0 {
		t.Error("no call had a column")
	}
}
