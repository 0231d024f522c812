package cptp

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func TestTightMemoryFreesTheLabelsAndLeavesTheProofToBranchAndCut(t *testing.T) {
	for seed := range uint64(5) {
		rng, inst := rand.New(rand.NewPCG(seed, 0)), &Instance{Capacity: Limit(200)}
		for range 40 {
			inst.Nodes = append(inst.Nodes, Node{X: 100 * rng.Float64(), Y: 100 * rng.Float64(), Demand: float64(1 + rng.IntN(20)), Prize: 40 * rng.Float64()})
		}
		want, err := Solve(t.Context(), inst, Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		e, _ := newEngines(inst, Options{Threads: 1})
		s := e.open(call{t.Context(), time.Now()}, e.problem, model.Goal{Below: math.Inf(1)}, 0)
		s.runLabeling(firstTurn / 10)
		s.runBranchCut(1, 1)
		s.shared.MemoryTight.Store(true)
		s.prove()
		got, err := s.result("")
		if s.close(); err != nil || got.Status != Optimal || math.Abs(got.Objective-want.Objective) > 2e-6 {
			t.Fatalf("seed %d: %+v, %v, want %v", seed, got, err, want.Objective)
		}
		if !reflect.ValueOf(e.paths).FieldByName("stores").IsZero() {
			t.Errorf("seed %d: the labels are still held", seed)
		}
	}
}
