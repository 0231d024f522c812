package separation

import (
	"math"
	"math/bits"
	"slices"
	"testing"
)

// mostViolated states the inequalities afresh, and tries them on all subsets.
func mostViolated(p Problem, pt Point) map[Family]float64 {
	most := map[Family]float64{}
	note := func(f Family, violation float64) { most[f] = max(most[f], violation) }
	for _, e := range pt.Edges {
		note(Logical, e.X-min(pt.Y[e.U], pt.Y[e.V]))
	}
	for set := uint(2); set < 1<<len(pt.Y); set += 2 {
		var cut, heaviest, around, top, load, demand, visits float64
		odd, even := math.Inf(1), 0.0 // the least x(δ\T) + |T| − x(T) by the parity of T
		for _, e := range pt.Edges {
			if set>>e.U&1 != set>>e.V&1 {
				cut, heaviest = cut+e.X, max(heaviest, e.X)
				around += e.X * p.Demand[[]int{e.U, e.V}[set>>e.U&1]]
				odd, even = min(odd+e.X, even+1-e.X), min(even+e.X, odd+1-e.X)
			}
		}
		for i, y := range pt.Y {
			if set>>i&1 == 1 {
				top, visits = max(top, y), visits+y
				load, demand = load+y*p.Demand[i], demand+p.Demand[i]
			}
		}
		note(GSEC, 2*top-cut)
		note(Cocycle, 2*heaviest-cut)
		note(TwoMatching, 1-odd)
		if demand > p.Capacity*(1+1e-9) {
			note(Cover, visits-float64(bits.OnesCount(set)-1))
		}
		if p.Capacity > 0 && !math.IsInf(p.Capacity, 1) {
			note(Capacity, 2*load/p.Capacity-cut)
			note(GLM, 2*(load+around)/p.Capacity-cut)
		}
	}
	return most
}

func oversizedEdges(p Problem, pt Point) (count int) {
	for _, e := range pt.Edges {
		if e.U != 0 && p.Demand[e.U]+p.Demand[e.V] > p.Capacity {
			count++
		}
	}
	return count
}

func TestExactFamiliesAreComplete(t *testing.T) {
	rng := newRand(5)
	exact := []Family{Logical, GSEC, Cocycle, Cover, Capacity, GLM, TwoMatching}
	violated, satisfied, withOversized := map[Family]int{}, map[Family]int{}, 0
	for range 4000 {
		n := 3 + rng.IntN(9)
		p, pt := randomProblem(rng, n), randomPoint(rng, n)
		s, most := loaded(t, p, pt), mostViolated(p, pt)
		for _, f := range exact {
			oversized := oversizedEdges(p, pt)
			if (f == GLM && oversized > maxOversized) || (f == TwoMatching && max(most[Logical], most[Cocycle]) > 1e-9) {
				continue
			}
			if most[f] < 1e-3 {
				satisfied[f]++
				continue
			}
			violated[f]++
			if f == GLM && oversized > 0 {
				withOversized++
			}
			// Only a most violated cut passes the second threshold.
			for _, s.MinViolation = range []float64{0, most[f] - 1e-5} {
				if len(separate(t, s, f, pt)) == 0 {
					t.Fatalf("%+v at %v: no %v cut above %v, but one is violated by %v", p, pt, f, s.MinViolation, most[f])
				}
			}
		}
	}
	for _, f := range exact {
		if violated[f] < 100 || satisfied[f] < 100 {
			t.Errorf("%v: %d points violate it and %d do not", f, violated[f], satisfied[f])
		}
	}
	if withOversized < 100 {
		t.Errorf("only %d points had oversized edges", withOversized)
	}
}

// Lifting often makes up for a poor cover, so the search is tried by itself.
func TestCheapestCover(t *testing.T) {
	rng, seen := newRand(6), 0
	for range 1500 {
		n := 5 + rng.IntN(7)
		p, m := randomProblem(rng, n), newMixture(n)
		m.cycle(0.7, sequence(nil, 0, n)...)
		for range 6 {
			m.cycle(0.05, append([]int{0}, slices.DeleteFunc(rng.Perm(n)[:n/2], func(v int) bool { return v == 0 })...)...)
		}
		pt := m.point()
		want := mostViolated(p, pt)[Cover]
		s, err := New(p)
		if err != nil || s.Load(pt) != nil || want < 1e-3 {
			continue
		}
		seen++
		got := 1.0
		for _, v := range s.cheapestCover() {
			got -= 1 - pt.Y[v]
		}
		if math.Abs(got-want) > 1e-9 {
			t.Fatalf("%+v at %v: violation %v, want %v", p, pt.Y, got, want)
		}
	}
	if seen < 200 {
		t.Errorf("only %d points had a violated cover", seen)
	}
}

func TestLiftingIsMaximal(t *testing.T) {
	rng, raised := newRand(7), 0
	for range 600 {
		p, pt := randomProblem(rng, 10), randomPoint(rng, 10)
		for _, q := range loaded(t, p, pt).Separate(Cover, nil) {
			for i := 1; i < 10; i++ {
				c := q.Cut.clone()
				if k := slices.Index(c.Nodes, i); k >= 0 {
					c.Weights[k]++
				} else {
					c.Nodes, c.Weights = append(c.Nodes, i), append(c.Weights, 1)
				}
				if _, err := p.Inequality(c); err == nil && p.Demand[i] <= p.Capacity {
					t.Fatalf("%+v: node %d of %+v could weigh more", p, i, q.Cut)
				}
				raised++
			}
		}
	}
	if raised < 500 {
		t.Errorf("only %d weights were tried", raised)
	}
}

func TestEverySubtourIsCut(t *testing.T) {
	const n = 3000
	rng, m := newRand(8), newMixture(n)
	subtours := -1
	for nodes := rng.Perm(n); len(nodes) > 0; subtours++ {
		size := 3 + rng.IntN(200)
		if size+3 > len(nodes) {
			size = len(nodes)
		}
		m.cycle(1, nodes[:size]...)
		nodes = nodes[size:]
	}
	pt := m.point()
	cuts := separate(t, loaded(t, Problem{Demand: make([]float64, n)}, pt), GSEC, pt)
	if len(cuts) != subtours {
		t.Errorf("%d cuts for %d subtours", len(cuts), subtours)
	}
}
