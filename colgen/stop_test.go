package colgen

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// scattered returns an instance in the manner of CVRPLIB's class A.
func scattered(seed uint64, n int) *cptp.Instance {
	rng := rand.New(rand.NewPCG(seed, 9))
	inst := &cptp.Instance{Capacity: cptp.Limit(100), Rounding: cptp.RoundNearest}
	for range n {
		inst.Nodes = append(inst.Nodes, cptp.Node{X: float64(rng.IntN(100)), Y: float64(rng.IntN(100)), Demand: float64(1 + rng.IntN(26))})
	}
	return inst
}

// checkStopped checks what any result must keep to, given the optimum.
func checkStopped(t *testing.T, inst *cptp.Instance, res *Result, optimum float64, reason cptp.StopReason) {
	t.Helper()
	cost, err := Verify(inst, res.Routes, Options{})
	if err != nil || cost != res.Objective || cost < optimum || res.Bound > optimum || res.RootBound > res.Bound {
		t.Fatalf("%+v, %v: the optimum is %v", res, err, optimum)
	}
	if proved := res.Bound == res.Objective; proved != (res.Status == cptp.Optimal) || !proved && res.StopReason != reason {
		t.Fatalf("%+v should be proved, or else stopped for %q", res, reason)
	}
}

func TestAStopAtAnyIterationLeavesRoutesAndAValidBound(t *testing.T) {
	inst, stride, stopped := scattered(1, 22), 3, 0
	if testing.Short() {
		inst, stride = scattered(1, 14), 1
	}
	want := solve(t, inst, Options{}).Objective
	for k, b := range budgets[:3] {
		for last, over := 1, false; !over; last += 1 + last/stride {
			ctx, cancel := context.WithCancel(t.Context())
			count := 0
			res, err := solveWithin(ctx, inst, Options{Threads: 1 + k/2, NoCuts: k > 0, OnIteration: func(Iteration) {
				if count++; count == last {
					cancel()
				}
			}}, b)
			if cancel(); err != nil {
				t.Fatal(err)
			}
			checkStopped(t, inst, res, want, cptp.StopInterrupted)
			if over = count < last || last > 200; res.Status == cptp.Feasible {
				stopped++
			}
		}
	}
	if stopped < 5 {
		t.Errorf("only %d solves were stopped", stopped)
	}
}

func TestEachLimitGivesItsReason(t *testing.T) {
	inst := scattered(2, 32)
	want := solve(t, inst, Options{}).Objective
	for reason, options := range map[cptp.StopReason]Options{
		cptp.StopTimeLimit:   {TimeLimit: time.Nanosecond},
		cptp.StopMemoryLimit: {MemoryLimit: 1},
		cptp.StopGap:         {Gap: 0.2},
		cptp.StopRootOnly:    {RootOnly: true, NoCuts: true},
	} {
		res := solve(t, inst, options)
		if checkStopped(t, inst, res, want, reason); res.StopReason != reason || reason == cptp.StopGap && res.Gap > options.Gap {
			t.Errorf("%s: %+v", reason, res)
		}
	}
}

func TestOneThreadRepeatsItselfAndReportsValidBounds(t *testing.T) {
	inst := scattered(3, 32)
	run := func() (res *Result, log []Iteration, last cptp.Progress) {
		res = solve(t, inst, Options{Threads: 1, Progress: func(p cptp.Progress) { last = p }, OnIteration: func(it Iteration) {
			it.Elapsed, it.Pricing = 0, 0
			log = append(log, it)
		}})
		res.Elapsed = 0
		return res, log, last
	}
	res, log, last := run()
	if again, logAgain, _ := run(); !reflect.DeepEqual(res, again) || !reflect.DeepEqual(log, logAgain) {
		t.Errorf("%+v, and then %+v", res, again)
	}
	if len(log) != res.Iterations || len(log) == 0 || last.Objective != res.Objective || last.Bound != res.Bound {
		t.Errorf("%d iterations and the progress %+v for %+v", len(log), last, res)
	}
	for k, it := range log {
		if it.Bound > res.Objective || k > 0 && it.Bound < log[k-1].Bound {
			t.Errorf("iteration %d has a bound that falls, or is above %v: %+v", k, res.Objective, it)
		}
	}
}
