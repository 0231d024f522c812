package separation

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestBadProblems(t *testing.T) {
	for name, p := range map[string]Problem{
		"no nodes":          {},
		"depot demand":      {Demand: []float64{1, 1}},
		"negative demand":   {Demand: []float64{0, -1}, Capacity: 1},
		"NaN demand":        {Demand: []float64{0, math.NaN()}, Capacity: 1},
		"infinite demand":   {Demand: []float64{0, math.Inf(1)}, Capacity: 1},
		"negative capacity": {Demand: []float64{0, 1}, Capacity: -1},
		"NaN capacity":      {Demand: []float64{0, 1}, Capacity: math.NaN()},
		"NaN least load":    {Demand: []float64{0, 1}, MinLoad: math.NaN()},
	} {
		if _, err := New(p); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestMalformedPoints(t *testing.T) {
	good := func() Point { return newMixture(7).cycle(1, 0, 1, 2).cycle(1, 3, 4, 5).point() }
	for want, spoil := range map[string]func(pt *Point){
		"6 values of y":      func(pt *Point) { pt.Y = pt.Y[:6] },
		"the depot has y":    func(pt *Point) { pt.Y[0] = 0 },
		"node 6 has y = NaN": func(pt *Point) { pt.Y[6] = math.NaN() },
		"node 2 has y = 3":   func(pt *Point) { pt.Y[2] = 3 },
		"edge -1-1 does not": func(pt *Point) { pt.Edges[0].U = -1 },
		"edge 1-1 does not":  func(pt *Point) { pt.Edges[0].U = 1 },
		"x = -1":             func(pt *Point) { pt.Edges[0].X = -1 },
		"an end with y = 0":  func(pt *Point) { pt.Edges[0].V = 6 },
		"given twice":        func(pt *Point) { pt.Edges = append(pt.Edges, Edge{1, 0, 1e-6}) },
		"has degree 1.5":     func(pt *Point) { pt.Edges[0].X = 0.5 },
	} {
		s, pt := loaded(t, Problem{Demand: make([]float64, 7)}, good()), good()
		spoil(&pt)
		if err := s.Load(pt); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
		if len(s.Separate(GSEC, nil)) > 0 {
			t.Errorf("%s: cuts without a point", want)
		}
	}
	var unmade Separator
	if unmade.Load(good()) == nil || len(unmade.Separate(GSEC, nil)) > 0 {
		t.Error("a separator without a problem took a point")
	}
}

func TestNoisyPointsAndExtremeDemands(t *testing.T) {
	rng, cuts := newRand(10), 0
	extremes := []float64{0, 5e-324, 1e-300, 1e-9, 1, 1e15, 1e300, math.MaxFloat64}
	for range 1000 {
		n := 3 + rng.IntN(5)
		p, pt := randomProblem(rng, n), randomPoint(rng, n)
		for _, v := range []*float64{&p.Demand[1], &p.Demand[2], &p.Capacity, &p.MinLoad} {
			if rng.IntN(2) == 0 {
				*v = extremes[rng.IntN(len(extremes))]
			}
		}
		for k := range pt.Edges {
			pt.Edges[k].X += 2e-7 * (rng.Float64() - 0.5)
		}
		s := loaded(t, p, pt)
		for _, f := range Families() {
			for _, q := range s.Separate(f, nil) {
				checkValid(t, p, q)
				cuts++
			}
		}
	}
	if cuts < 1000 {
		t.Errorf("only %d cuts", cuts)
	}
}

func TestOptions(t *testing.T) {
	pt := newMixture(12).cycle(1, 0, 1, 2).cycle(0.25, 3, 4, 5).cycle(1, 6, 7, 8).cycle(0.5, 9, 10, 11).point()
	s := loaded(t, Problem{Demand: make([]float64, 12)}, pt)
	expect := func(cuts []Inequality, want ...float64) {
		t.Helper()
		if !slices.EqualFunc(cuts, want, func(q Inequality, v float64) bool { return q.Violation == v }) {
			t.Errorf("got %+v, want violations %v", cuts, want)
		}
	}
	expect(s.Separate(GSEC, nil), 2, 1, 0.5)
	expect(s.Separate(Family(99), nil))
	s.MinViolation = 0.75
	expect(s.Separate(GSEC, nil), 2, 1)
	s.MaxCuts = 1
	expect(s.Separate(GSEC, s.Separate(GSEC, nil)), 2, 2)
}

// Stopping at any moment must leave nothing behind, and later calls must not
// write into the cuts of earlier ones.
func TestReuseAfterStop(t *testing.T) {
	rng, stopped := newRand(11), 0
	for range 60 {
		p := randomProblem(rng, 20)
		s := loaded(t, p, randomPoint(rng, 20))
		var got, want []Inequality
		for _, f := range Families() {
			pt, polls := randomPoint(rng, 20), rng.IntN(12)
			for _, s.Stop = range []func() bool{func() bool { polls--; return polls < 0 }, nil} {
				if err := s.Load(pt); err != nil {
					t.Fatal(err)
				}
				if cuts := s.Separate(f, nil); s.Stop == nil {
					got = append(got, cuts...)
				}
			}
			if polls < -1 {
				t.Errorf("%v: asked again after being told to stop", f)
			} else if polls < 0 {
				stopped++
			}
			want = loaded(t, p, pt).Separate(f, want)
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("a used separator gives %+v, a new one %+v", got, want)
		}
	}
	if stopped < 100 {
		t.Errorf("only %d calls were stopped", stopped)
	}
}

// feasibleMixture returns a mean of similar feasible tours on size of n nodes,
// which no cut can separate.
func feasibleMixture(n, size int) (Problem, Point) {
	rng, m := newRand(12), newMixture(n)
	p := Problem{Demand: make([]float64, n), MinLoad: math.Inf(1)}
	for i := 1; i < n; i++ {
		p.Demand[i] = float64(1 + rng.IntN(30))
	}
	base := slices.DeleteFunc(rng.Perm(n), func(v int) bool { return v == 0 })[:size-1]
	for _, weight := range []float64{0.5, 0.3, 0.2} {
		tour := slices.Clone(base)
		for range size / 6 {
			k := rng.IntN(len(tour) - 4)
			if slices.Reverse(tour[k : k+2+rng.IntN(3)]); size < n && rng.IntN(2) == 0 {
				tour = slices.Delete(tour, k, k+1)
			}
		}
		m.cycle(weight, append(tour, 0)...)
		load := sumAt(p.Demand, tour)
		p.Capacity, p.MinLoad = max(p.Capacity, load), min(p.MinLoad, load)
	}
	return p, m.point()
}

func TestNoAllocationWithoutCuts(t *testing.T) {
	p, pt := feasibleMixture(200, 60)
	s := loaded(t, p, pt)
	s.Stop = func() bool { return false }
	for _, f := range Families() {
		allocs := testing.AllocsPerRun(3, func() {
			if s.Load(pt) != nil || len(s.Separate(f, nil)) > 0 {
				t.Fatalf("%v: a mean of tours was refused or cut off", f)
			}
		})
		if allocs > 0 {
			t.Errorf("%v: %v allocations", f, allocs)
		}
	}
}

// BenchmarkSeparate includes Load.
func BenchmarkSeparate(b *testing.B) {
	for _, size := range [][2]int{{100, 30}, {1000, 150}, {1000, 1000}} {
		p, pt := feasibleMixture(size[0], size[1])
		for _, f := range Families() {
			b.Run(fmt.Sprintf("%dof%d/%v", size[1], size[0], f), func(b *testing.B) {
				s := loaded(b, p, pt)
				b.ReportAllocs()
				for b.Loop() {
					if err := s.Load(pt); err != nil {
						b.Fatal(err)
					}
					s.Separate(f, nil)
				}
			})
		}
	}
}
