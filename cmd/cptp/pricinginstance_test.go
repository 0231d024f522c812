package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
)

func TestADumpedInstanceHasTheLeastReducedCost(t *testing.T) {
	const n = 7
	for seed := range uint64(48) {
		rng := rand.New(rand.NewPCG(seed, 1))
		windows := []generate.WindowStyle{generate.NoWindows, generate.Wide}[seed%2]
		in, err := generate.Instance(generate.Options{Nodes: n, Seed: seed, Windows: windows, MaxLength: 220})
		if err != nil {
			t.Fatal(err)
		}
		in.FreeTravel, in.Speed = seed%3 == 0, float64(seed%4/2)*1.5
		if seed%5 == 0 {
			in.Target = new(n - 1)
		}
		r := cptp.Request{Threshold: cptp.Limit(math.Inf(1)), Duals: make([]float64, n), ForbiddenArcs: [][2]int{{1, 2}}, ForbiddenEdges: [][2]int{{2, 3}}}
		for v := range n - 1 {
			r.Duals[v] = float64(rng.IntN(90))
			r.EdgeDuals = append(r.EdgeDuals, cptp.EdgeDual{From: v, To: v + 1, Dual: float64(rng.IntN(120) - 20)})
			r.ArcDuals = append(r.ArcDuals, cptp.EdgeDual{From: v, To: (v + 2) % (n - 1), Dual: float64(rng.IntN(120) - 20)})
		}
		pricer, err := cptp.NewPricer(in, cptp.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		answer, err := pricer.Price(t.Context(), r)
		if err != nil || len(answer.Columns) == 0 {
			t.Fatalf("seed %d: %+v, %v", seed, answer, err)
		}
		dumped, exact := pricingInstance(in, r)
		res, err := cptp.Solve(t.Context(), dumped, cptp.Options{Threads: 1})
		if err != nil || !exact || math.Abs(res.Objective-answer.Columns[0].ReducedCost) > 1e-6 {
			t.Errorf("seed %d: %+v, exact %v, %v; the pricer has %+v", seed, res, exact, err, answer.Columns[0])
		}
		r.Apart = [][2]int{{1, 2}}
		if _, exact := pricingInstance(in, r); exact {
			t.Errorf("seed %d: a pair is left out without a word", seed)
		}
	}
}
