package heuristic

import (
	"math"
	"testing"
)

// addCycle adds x times a cycle through nodes to a fractional point.
func addCycle(y []float64, arcs []Arc, x float64, nodes ...int) []Arc {
	for k, v := range nodes {
		y[v] += x
		arcs = append(arcs, Arc{v, nodes[(k+1)%len(nodes)], x})
	}
	return arcs
}

func TestRoundRecoversAnIntegralPoint(t *testing.T) {
	tried := 0
	for seed := range uint64(60) {
		p := mixedProblem(seed, 25)
		source := newIncumbent(p, 1)
		New(p, source, 1).Run(t.Context(), 3e5)
		if len(source.Best().Customers) == 0 {
			continue
		}
		tried++
		y := make([]float64, p.N)
		arcs := addCycle(y, nil, 1, append([]int{0}, source.Best().Customers...)...)
		inc := newIncumbent(p, 1)
		New(p, inc, seed).Round(t.Context(), y, arcs)
		if inc.Value() > source.Value()+1e-5 {
			t.Errorf("seed %d: value %v from a point of %v", seed, inc.Value(), source.Value())
		}
	}
	if tried < 40 {
		t.Errorf("only %d problems had a tour", tried)
	}
}

func TestRoundRepairsSubtoursAndVaries(t *testing.T) {
	p := planeProblem(1, 100, 8)
	y := make([]float64, p.N)
	arcs := addCycle(y, nil, 0.5, 0, 1, 2, 3, 4, 5, 6)
	arcs = addCycle(y, arcs, 0.5, 0, 7, 8, 9, 10, 3)
	arcs = addCycle(y, arcs, 0.7, 20, 21, 22, 23, 24, 25)
	inc := newIncumbent(p, 100)
	s := New(p, inc, 1)
	for range 20 {
		s.Round(t.Context(), y, arcs)
		checkTour(t, s)
		if !s.feasible(&s.totals) {
			t.Fatalf("rounded to %+v", s.totals)
		}
	}
	if tours := len(inc.Tours()); tours < 5 {
		t.Errorf("only %d distinct tours", tours)
	}
}

func TestRoundWithoutSupport(t *testing.T) {
	p := planeProblem(1, 30, 8)
	inc := newIncumbent(p, 1)
	New(p, inc, 1).Round(t.Context(), make([]float64, p.N), nil)
	if math.IsInf(inc.Value(), 1) {
		t.Error("no tour")
	}
}
