package separation

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// randomProblem mixes whole, fractional, zero, huge and oversized demands. Its
// limits are often sums of demands, so that tours meet them exactly.
func randomProblem(rng *rand.Rand, n int) Problem {
	p := Problem{Demand: make([]float64, n)}
	unit := []float64{1, 1, 0.1, 1e6 + 1, math.Pi}[rng.IntN(5)]
	for i := 1; i < n; i++ {
		if rng.IntN(8) > 0 {
			p.Demand[i] = unit * float64(1+rng.IntN(9))
		}
	}
	some := func(most int) float64 { return sumAt(p.Demand, rng.Perm(n)[:1+rng.IntN(most)]) }
	switch rng.IntN(14) {
	case 0:
		p.Capacity = math.Inf(1)
	case 1:
	case 2, 3:
		p.Capacity = unit * (8 + 20*rng.Float64())
	default:
		p.Capacity = max(some(n), some(n))
	}
	if rng.IntN(3) == 0 {
		p.MinLoad = min(some(n), p.Capacity)
	}
	if rng.IntN(10) == 0 {
		p.Demand[1+rng.IntN(n-1)] = 1e4 * unit
	}
	return p
}

// mixture builds a point as a weighted sum of cycles.
type mixture struct {
	y []float64
	x map[[2]int]float64
}

func newMixture(n int) *mixture { return &mixture{make([]float64, n), map[[2]int]float64{}} }

func (m *mixture) cycle(weight float64, nodes ...int) *mixture {
	for k, v := range nodes {
		m.y[v] += weight
		m.x[ordered(v, nodes[(k+1)%len(nodes)])] += weight
	}
	return m
}

func (m *mixture) path(weight float64, nodes ...int) *mixture {
	for k, v := range nodes[1:] {
		m.y[v] += weight / 2
		m.y[nodes[k]] += weight / 2
		m.x[ordered(v, nodes[k])] += weight
	}
	return m
}

// prism adds two odd cycles of half edges, joined by paths of whole ones. The
// other nodes lengthen those paths.
func (m *mixture) prism(weight float64, teeth int, nodes []int) *mixture {
	for _, ring := range [][]int{nodes[:teeth], nodes[teeth : 2*teeth]} {
		m.path(weight/2, append(slices.Clone(ring), ring[0])...)
	}
	for k := range teeth {
		path := []int{nodes[k]}
		for j := 2*teeth + k; j < len(nodes); j += teeth {
			path = append(path, nodes[j])
		}
		m.path(weight, append(path, nodes[teeth+k])...)
	}
	return m
}

func (m *mixture) point() Point {
	pt := Point{Y: m.y}
	for e, x := range m.x {
		pt.Edges = append(pt.Edges, Edge{e[0], e[1], x})
	}
	slices.SortFunc(pt.Edges, func(a, b Edge) int { return cmp.Or(a.U-b.U, a.V-b.V) })
	return pt
}

// randomPoint mixes tours of any load, unions of cycles, doubled edges and
// half-integral points.
func randomPoint(rng *rand.Rand, n int) Point {
	m := newMixture(n)
	weights := make([]float64, 1+rng.IntN(4))
	even := rng.IntN(2) == 0
	for k := range weights {
		if weights[k] = 1; !even {
			weights[k] = 0.05 + rng.Float64()*rng.Float64()
		}
	}
	nodes := sequence(nil, 0, n)
	shortest, kind := 2+min(rng.IntN(4), 1), rng.IntN(4)
	for k, w := range weights {
		w /= sum(weights)
		// Few swaps leave the parts edges in common, as in a real relaxation.
		for range 1 + rng.IntN(2) + n*max(1-k, 0) {
			a, b := 1+rng.IntN(n-1), 1+rng.IntN(n-1)
			nodes[a], nodes[b] = nodes[b], nodes[a]
		}
		if n >= 6 && kind == 0 && (k == 0 || rng.IntN(2) == 0) {
			rest := slices.Clone(nodes[:6+rng.IntN(n-5)])
			a := rng.IntN(len(rest))
			rest[0], rest[a] = rest[a], rest[0]
			m.prism(w, 3, rest)
			continue
		}
		for rest := nodes; len(rest) >= shortest; {
			size := shortest + rng.IntN(len(rest)-shortest+1)
			m.cycle(w, rest[:size]...)
			if rest = rest[size:]; kind < 2 || rng.IntN(4) == 0 {
				break
			}
		}
	}
	return m.point()
}

func loaded(t testing.TB, p Problem, pt Point) *Separator {
	t.Helper()
	s, err := New(p)
	if err == nil {
		err = s.Load(pt)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// checkValid tries the row on every tour of two or more customers that is
// feasible when summed in its own order.
func checkValid(t *testing.T, p Problem, q Inequality) {
	t.Helper()
	n := len(p.Demand)
	coef, visit := make([]float64, n*n), make([]float64, n)
	for _, term := range q.Terms {
		if term.Node == 0 || visit[term.Node] != 0 {
			t.Fatalf("%+v: a term is the depot's or repeated", q)
		}
		visit[term.Node] = term.Coef
	}
	for k := range coef {
		coef[k] = q.EdgeCoef(k/n, k%n)
	}
	tour := make([]int, 0, n)
	var extend func(last, used int, load, left float64)
	extend = func(last, used int, load, left float64) {
		if len(tour) >= 2 && load >= p.MinLoad && !(left+coef[last] >= q.RHS-1e-9) {
			t.Fatalf("%+v: tour %v violates %+v by %v", p, tour, q, q.RHS-left-coef[last])
		}
		for v := 1; v < n; v++ {
			if used>>v&1 == 0 && load+p.Demand[v] <= p.Capacity {
				tour = append(tour, v)
				extend(v, used|1<<v, load+p.Demand[v], left+coef[last*n+v]+visit[v])
				tour = tour[:len(tour)-1]
			}
		}
	}
	extend(0, 0, 0, 0)
}

// separate calls Separate and checks all that it promises, short of validity.
func separate(t *testing.T, s *Separator, f Family, pt Point) []Inequality {
	t.Helper()
	cuts := s.Separate(f, nil)
	for _, found := range s.found {
		if _, err := s.problem.Inequality(found.Cut); err != nil {
			t.Fatalf("%+v: the search found %+v: %v", s.problem, found, err)
		}
	}
	hashes := map[uint64]bool{}
	for k, q := range cuts {
		if q.Cut.Family != f || hashes[q.Cut.Hash()] || (k > 0 && q.Violation > cuts[k-1].Violation) {
			t.Fatalf("%v: cut %d is foreign, repeated or out of order: %+v", f, k, cuts)
		}
		hashes[q.Cut.Hash()] = true
		if slack := q.Slack(pt); !(math.Abs(slack+q.Violation) < 1e-6) || q.Violation < defaultMinViolation/2 {
			t.Fatalf("%+v at %v: %+v has slack %v", s.problem, pt, q, slack)
		}
	}
	return cuts
}
