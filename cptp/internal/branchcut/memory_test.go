package branchcut

import (
	"math"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

func TestAStoppedRootLeavesItsCuts(t *testing.T) {
	var cold, warm int
	for seed := range uint64(4) {
		p := villages(2*seed, 8, 10)
		start := func(m *Memory) *Solver {
			shared := model.NewShared(p, model.Goal{Below: math.Inf(1)}, func() bool { return false })
			return New(shared, m, Options{Families: separation.Families(), RootOnly: true})
		}
		first, second := NewMemory(p), NewMemory(p)
		stopped := start(first)
		for !stopped.RootDone() && stopped.Stats().RootRounds < 8 {
			stopped.Run(t.Context(), 1, 1)
		}
		if stopped.RootDone() {
			continue
		}
		if second.Load(first.Useful(), func() bool { return false }) == 0 {
			t.Errorf("seed %d: no cut is left", seed)
		}
		for m, rounds := range map[*Memory]*int{NewMemory(p): &cold, second: &warm} {
			s := start(m)
			s.Run(t.Context(), 1, math.MaxInt64)
			*rounds += s.Stats().RootRounds
		}
	}
	if warm >= cold {
		t.Errorf("the root's rounds went from %d to %d", cold, warm)
	}
}
