package labeling

import (
	"math"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func TestEstimatedPenaltiesRaiseTheBoundAndLoseNoTour(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	raised := 0
	for seed := uint64(1); seed < 80; seed += 2 { // These have windows.
		p := randomProblem(seed, 8, true)
		tours, e := allTours(p), newEngine(t, p, model.Goal{Below: math.Inf(1), Unaided: true}, new(Memory))
		e.atOnce(t.Context(), math.MaxInt64, func() {
			if _, _, ok := e.bestWalks(e.net.penalised(nil)); !ok || !e.net.ticketed {
				return
			}
			before := e.Bound()
			if at, ok := e.estimatePenalties(); ok {
				e.learnAt(at)
			}
			if e.Bound() > before+1 {
				raised++
			}
		})
		checkSound(t, seed, e, tours)
	}
	if raised == 0 {
		t.Error("no estimate raised a bound")
	}
}
