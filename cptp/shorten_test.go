package cptp_test

import (
	"math"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

func TestFreeTravelGetsTheShortestOrder(t *testing.T) {
	for seed := range uint64(400) {
		inst := []func(uint64, int) *cptp.Instance{oracle.Instance, oracle.Timed}[seed%2](seed, 7)
		inst.FreeTravel = true
		r := solve(t, inst, cptp.Options{Threads: 1})
		if r.Tour == nil {
			continue
		}
		paid := *inst
		paid.FreeTravel = false
		least := math.Inf(1)
		oracle.Orders(&paid, func(tour []int) {
			if !slices.Equal(slices.Sorted(slices.Values(tour)), slices.Sorted(slices.Values(r.Tour))) {
				return
			}
			if totals, err := cptp.Verify(&paid, tour); err == nil {
				least = min(least, totals.Cost)
			}
		})
		if totals, err := cptp.Verify(&paid, r.Tour); err != nil || !r.Shortest || !oracle.Agree(totals.Cost, least) {
			t.Errorf("seed %d: %v costs %v, not %v (%v)", seed, r.Tour, totals.Cost, least, err)
		}
	}
}
