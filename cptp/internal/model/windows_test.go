package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomWindows(rng *rand.Rand, n int) *Problem {
	unit := []float64{1, 0.1}[rng.IntN(2)]
	draw := func(most int) float64 { return float64(rng.IntN(most)) * unit }
	times := make([]float64, n*n)
	for k := range times {
		times[k] = []float64{0, math.Inf(1), draw(30), draw(30), draw(30)}[rng.IntN(5)]
	}
	p := New(n, func(i, j int) float64 { return times[i*n+j] })
	earliest, latest := make([]float64, n), make([]float64, n)
	for v := 1; v < n; v++ {
		earliest[v], p.Service[v] = draw(80), draw(2)*5
		latest[v] = earliest[v] + []float64{0, draw(50), draw(50), math.Inf(1)}[rng.IntN(4)]
	}
	latest[0] = []float64{draw(150), math.Inf(1)}[rng.IntN(2)]
	p.Windows = NewWindows(earliest, latest, float64(n)*35)
	return p
}

// keepsTightened follows a tour forward and backward through Open and Close.
func keepsTightened(p *Problem, tour []int) bool {
	w, stops := p.Windows, slices.Concat([]int{0}, tour, []int{0})
	early, late := w.Open[0], w.Close[0]
	for k := 1; k < len(stops); k++ {
		u, v := stops[k-1], stops[k]
		early = max(early+p.span(u, v), w.Open[v])
		x, y := stops[len(stops)-1-k], stops[len(stops)-k]
		late = min(late-p.span(x, y), w.Close[x])
		if _, ok := p.Usable(u, v); !ok || early > w.Close[v] || late < w.Open[x] {
			return false
		}
	}
	return true
}

func TestTighteningKeepsJustTheFeasibleTours(t *testing.T) {
	feasible, narrowed := 0, 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := randomWindows(rng, 2+rng.IntN(5))
		before := slices.Concat(p.Windows.Open, p.Windows.Close)
		p.Tighten(func() bool { return false })
		if !slices.Equal(before, slices.Concat(p.Windows.Open, p.Windows.Close)) {
			narrowed++
		}
		var grow func(tour []int)
		grow = func(tour []int) {
			for v := 1; v < p.N; v++ {
				if slices.Contains(tour, v) {
					continue
				}
				longer := append(slices.Clip(tour), v)
				ok := !math.IsInf(p.Value(longer), 1)
				if ok {
					feasible++
				}
				// Tenths are summed with rounding errors, so only whole times are compared both ways.
				whole := !slices.ContainsFunc(p.Windows.earliest, func(at float64) bool { return at != math.Trunc(at) })
				if kept := keepsTightened(p, longer); ok && !kept || whole && p.N > 4 && kept && !ok {
					t.Fatalf("seed %d: the tour %v is feasible: %v, but keeps the tightened windows: %v", seed, longer, ok, kept)
				}
				grow(longer)
			}
		}
		grow(nil)
	}
	if feasible < 1000 || narrowed < 1000 {
		t.Fatalf("only %d feasible tours and %d narrowed instances", feasible, narrowed)
	}
}
