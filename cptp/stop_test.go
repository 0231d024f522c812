package cptp_test

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
)

// checkStopped holds wherever a stop lands. known is the objective of any tour,
// which no valid bound passes.
func checkStopped(t *testing.T, inst *cptp.Instance, r *cptp.Result, reason cptp.StopReason, known float64) {
	t.Helper()
	totals, err := cptp.Verify(inst, r.Tour)
	stopped := r.Status == cptp.Feasible && r.StopReason == reason && r.Gap > 0
	proved := r.Status == cptp.Optimal && r.StopReason == "" && r.Bound == r.Objective
	if err != nil || totals != r.Totals || !stopped && !proved || r.Bound > min(known, r.Objective) || math.IsInf(r.Bound, 0) {
		t.Errorf("%s: %s (%s), %v above %v, and a tour of %v is known: %v", r.Engine, r.Status, r.StopReason, r.Objective, r.Bound, known, err)
	}
}

func TestTimeLimitGivesATourAndAValidBound(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 90, Seed: 6, Layout: generate.Mixed})
	best := solve(t, inst, cptp.Options{}).Objective
	for _, engine := range engines {
		for limit := 30 * time.Microsecond; limit < 100*time.Millisecond; limit *= 3 {
			r := solve(t, inst, cptp.Options{Engine: engine, TimeLimit: limit, Threads: 1 + int(limit/time.Millisecond%2)})
			checkStopped(t, inst, r, cptp.StopTimeLimit, best)
		}
	}
}

func TestContextStopsALongSolve(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 2000, Seed: 1, Prizes: generate.Duals, Capacity: 4000})
	for _, engine := range engines {
		expired, release := context.WithDeadline(t.Context(), time.Now())
		cancelled, cancel := context.WithCancel(t.Context())
		cancelLate := func(p cptp.Progress) {
			if p.Elapsed > 100*time.Millisecond {
				cancel()
			}
		}
		known := math.Inf(1)
		for _, c := range []struct {
			ctx    context.Context
			reason cptp.StopReason
		}{{cancelled, cptp.StopInterrupted}, {expired, cptp.StopTimeLimit}} {
			r, err := cptp.Solve(c.ctx, inst, cptp.Options{Engine: engine, Progress: cancelLate})
			if err != nil || r.Status != cptp.Feasible {
				t.Fatalf("%s, %s: %+v, %v", engine, c.reason, r, err)
			}
			checkStopped(t, inst, r, c.reason, known)
			known = r.Objective
		}
		release()
		cancel()
	}
}

func TestAStoppedSolveKeepsItsStartTourOrKnowsNothing(t *testing.T) {
	inst := rectangle()
	inst.MinLoad = 6
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, engine := range engines {
		r, err := cptp.Solve(stopped, inst, cptp.Options{Engine: engine})
		if err != nil || r.Status != cptp.Unknown || r.Tour != nil || r.Bound > -46 {
			t.Errorf("%s: %+v, %v", engine, r, err)
		}
		r, err = cptp.Solve(stopped, inst, cptp.Options{Engine: engine, Start: []int{0, 2, 1, 3, 0}})
		if err != nil || r.Objective != 18-60 {
			t.Fatalf("%s: %+v, %v", engine, r, err)
		}
		checkStopped(t, inst, r, cptp.StopInterrupted, -46)
	}
}

func TestProgressNeverGoesBack(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 50, Seed: 8, Capacity: 60})
	for _, engine := range engines {
		var seen []cptp.Progress
		r := solve(t, inst, cptp.Options{Engine: engine, Threads: 2, Progress: func(p cptp.Progress) { seen = append(seen, p) }})
		if len(seen) == 0 {
			t.Errorf("%s reported nothing", engine)
		}
		for k, p := range seen {
			if p.Bound > r.Objective || p.Objective < r.Objective || k > 0 && p.Objective > seen[k-1].Objective {
				t.Errorf("%s: report %d is %+v, and the optimum %v", engine, k, p, r.Objective)
			}
		}
	}
}

func TestGapStopsWithinIt(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 40, Seed: 3, Capacity: 80})
	best := solve(t, inst, cptp.Options{Threads: 1}).Objective
	for _, engine := range engines {
		stops := 0
		for _, gap := range []float64{10, 0.3, 0.01} {
			r := solve(t, inst, cptp.Options{Engine: engine, Threads: 1, Gap: gap})
			if checkStopped(t, inst, r, cptp.StopGap, best); r.Gap > gap {
				t.Errorf("%s: the gap is %v, above %v", engine, r.Gap, gap)
			}
			if r.Status == cptp.Feasible {
				stops++
			}
		}
		if stops == 0 {
			t.Errorf("%s never stopped early", engine)
		}
	}
}

func TestRootOnlyDoesNotBranch(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 40, Seed: 1, Prizes: generate.Duals, Capacity: 120})
	best := solve(t, inst, cptp.Options{Threads: 1}).Objective
	r := solve(t, inst, cptp.Options{RootOnly: true, Families: []string{"gsec"}, NoFixing: true, Threads: 1})
	checkStopped(t, inst, r, cptp.StopRootOnly, best)
	if r.Status != cptp.Feasible || r.Nodes > 1 || r.FirstBound > r.RootBound || r.RootBound > r.Bound {
		t.Errorf("%+v", r)
	}
}

func TestMemoryLimitStopsOnlyWhenReached(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 30, Seed: 3, Capacity: 60})
	for _, engine := range engines {
		ample := solve(t, inst, cptp.Options{Engine: engine, MemoryLimit: 1 << 40})
		tiny := solve(t, inst, cptp.Options{Engine: engine, MemoryLimit: 1 << 10})
		checkStopped(t, inst, tiny, cptp.StopMemoryLimit, ample.Objective)
		if ample.Status != cptp.Optimal || tiny.Status != cptp.Feasible {
			t.Errorf("%s: %s with ample memory, and %s without", engine, ample.Status, tiny.Status)
		}
	}
}
