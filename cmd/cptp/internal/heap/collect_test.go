package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func percent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func waitFor(t *testing.T, want uint64) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); percent() != want; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("the heap grows by %d%%, not by %d%%", percent(), want)
		}
	}
}

func TestGrowthOnlyFalls(t *testing.T) {
	t.Setenv("GOGC", "")
	Prepare()
	waitFor(t, 800)
	runtime.GC()
	waitFor(t, 100)
	CollectEagerlyAfter(0)
	waitFor(t, 25)
	growBy(100)
	waitFor(t, 25)
}
