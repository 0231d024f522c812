package heuristic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// hideTour requires all customers, with windows of about that width around the times of a random tour.
func hideTour(seed uint64, n int, width float64) (p *model.Problem, tour []int) {
	p, r := planeProblem(seed, n, math.Inf(1)), rand.New(rand.NewPCG(seed, 4))
	earliest, latest := make([]float64, n), make([]float64, n)
	clock, last := 0.0, 0
	for _, k := range r.Perm(n - 1) {
		v := k + 1
		clock += p.Length(last, v)
		earliest[v], latest[v] = max(0, clock-width*r.Float64()), clock+width*r.Float64()
		p.Required[v], last = true, v
		tour = append(tour, v)
	}
	latest[0] = clock + p.Length(last, 0)
	p.Symmetric, p.Windows = false, model.NewWindows(earliest, latest, latest[0])
	return p, tour
}

func TestRunFindsATourThroughAllWindows(t *testing.T) {
	for seed := range uint64(12) {
		p, hidden := hideTour(seed, 80, []float64{20, 100, 400}[seed%3])
		inc := newIncumbent(p, 1)
		New(p, inc, seed).Run(t.Context(), 4e6)
		if inc.Value() > p.Value(hidden) || math.IsInf(inc.Value(), 1) {
			t.Errorf("seed %d: %v, and the hidden tour has %v", seed, inc.Value(), p.Value(hidden))
		}
	}
}

func TestAChildHasOnlyItsParentsCustomers(t *testing.T) {
	p, _ := hideTour(1, 30, 100)
	s, mixed := New(p, newIncumbent(p, 1), 1), 0
	parent := func() []int {
		return slices.DeleteFunc(s.rng.Perm(p.N)[:s.rng.IntN(p.N)], func(v int) bool { return v == 0 })
	}
	for range 2000 {
		a, b := parent(), parent()
		child := s.cross(a, b)
		outside := func(tour []int) bool {
			return slices.ContainsFunc(child, func(v int) bool { return !slices.Contains(tour, v) })
		}
		if outside(slices.Concat(a, b)) || len(s.held.nodes) > 0 {
			t.Fatalf("%v and %v give %v, and hold %v", a, b, child, s.held.nodes)
		}
		if outside(a) && outside(b) {
			mixed++
		}
	}
	if mixed < 500 {
		t.Errorf("only %d children take after both parents", mixed)
	}
}
