package branchcut

import (
	"math"
	"testing"

	"github.com/prizetour/prizetour/separation"
)

func TestPoolScanGivesTheSlacksOfTheInequalities(t *testing.T) {
	families := map[separation.Family]bool{}
	for seed := range uint64(8) {
		w := newTestWorker(t, scattered(seed, 60))
		var scan poolScan
		for n, k := w.tree.exchange(w.id, nil), 0; n != nil && k < 10; k++ {
			n = w.tree.exchange(w.id, w.solve(n))
			cuts := w.memory.pool.all()
			cuts = cuts[k%3/2*len(cuts)/2:] // as if the pool had been trimmed, now and then
			for i, got := range scan.run(cuts, &w.support.point) {
				families[cuts[i].Cut.Family] = true
				if want := cuts[i].Slack(w.support.point); math.Abs(got-want) > 1e-9*(1+math.Abs(want)) {
					t.Fatalf("seed %d: %v has the slack %v, not %v", seed, cuts[i].Cut, want, got)
				}
			}
		}
	}
	if !families[separation.GLM] || !families[separation.Logical] || len(families) < 4 {
		t.Errorf("only these families were compared: %v", families)
	}
}
