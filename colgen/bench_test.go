package colgen

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/lp"
)

// recordRoot returns the pricing problems of the root's column generation, all to be solved exactly.
func recordRoot(b *testing.B, inst *cptp.Instance) (requests []cptp.Request) {
	solve(b, inst, Options{RootOnly: true, NoCuts: true, Threads: 1, OnPricing: func(_ *cptp.Instance, r cptp.Request) {
		requests = append(requests, cptp.Request{Duals: r.Duals})
	}})
	return requests
}

// recordPlain returns those of a master that starts from one route a customer,
// and has neither heuristics nor stabilisation.
func recordPlain(b *testing.B, inst *cptp.Instance) (requests []cptp.Request) {
	var master lp.LP
	add := func(tour []int, cost float64) {
		var entries []lp.Entry
		for _, v := range tour[1:] {
			entries = append(entries, lp.Entry{Index: int32(v), Value: 1})
		}
		master.AddColumn(cost, 0, 2, entries)
	}
	master.AddRow(1, math.Inf(1), nil)
	for v := 1; v < len(inst.Nodes); v++ {
		master.AddRow(1, 1, nil)
		add([]int{0, v, 0}, 2*inst.Cost(0, v))
	}
	for before := 0; master.Cols() > before; {
		before = master.Cols()
		master.Solve(math.Inf(1))
		requests = append(requests, cptp.Request{Duals: slices.Clone(master.Duals())})
		for _, c := range replay(b, inst, cptp.Auto, requests[len(requests)-1:], true)[0].Columns {
			add(c.Tour, c.Cost)
		}
	}
	return requests
}

// BenchmarkExactCalls solves the pricing problems of column generations exactly,
// with one pricer for each instance and with a new one for each call.
func BenchmarkExactCalls(b *testing.B) {
	masters := []struct {
		name   string
		record func(*testing.B, *cptp.Instance) []cptp.Request
	}{{"stabilised", recordRoot}, {"plain", recordPlain}}
	for _, m := range masters {
		b.Run("master="+m.name, func(b *testing.B) {
			var instances []*cptp.Instance
			var requests [][]cptp.Request
			for seed := range uint64(6) {
				instances = append(instances, scattered(seed, 30+5*int(seed)))
				requests = append(requests, m.record(b, instances[seed]))
			}
			for _, engine := range engines {
				b.Run("engine="+string(engine), func(b *testing.B) { compareWarmAndCold(b, engine, instances, requests) })
			}
		})
	}
}

func compareWarmAndCold(b *testing.B, engine cptp.Engine, instances []*cptp.Instance, requests [][]cptp.Request) {
	var seconds [2]float64
	for b.Loop() {
		for k, inst := range instances {
			for way, renew := range []bool{false, true} {
				start := time.Now()
				replay(b, inst, engine, requests[k], renew)
				seconds[way] += time.Since(start).Seconds()
			}
		}
	}
	calls := float64(b.N * len(slices.Concat(requests...)))
	b.ReportMetric(1e3*seconds[0]/calls, "warm-ms/call")
	b.ReportMetric(1e3*seconds[1]/calls, "cold-ms/call")
	b.ReportMetric(seconds[1]/seconds[0], "cold/warm")
}

func replay(b *testing.B, inst *cptp.Instance, engine cptp.Engine, requests []cptp.Request, renew bool) (responses []*cptp.Response) {
	var pricer *cptp.Pricer
	for _, r := range requests {
		var err error
		if pricer == nil || renew {
			if pricer, err = cptp.NewPricer(inst, cptp.Options{Engine: engine, Threads: 1}); err != nil {
				b.Fatal(err)
			}
		}
		out, err := pricer.Price(b.Context(), r)
		if err != nil || !out.Proven {
			b.Fatalf("%+v, %v", out, err)
		}
		responses = append(responses, out)
	}
	return responses
}

// BenchmarkSolve proves optima of CVRPLIB on one thread.
func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"A-n45-k7", "A-n64-k9", "A-n80-k10", "B-n50-k8", "E-n76-k14", "P-n70-k10"} {
		b.Run(name, func(b *testing.B) {
			inst, vehicles, want := published(b, "optimal", name)
			for b.Loop() {
				res := solve(b, inst, Options{Vehicles: vehicles, Threads: 1})
				if res.Status != cptp.Optimal || res.Objective != want {
					b.Fatalf("%+v, want %v", res, want)
				}
				b.ReportMetric(float64(res.Nodes), "nodes")
			}
		})
	}
}

// BenchmarkSolomon proves the optima of all 56 instances, cut to their first customers, on one thread.
func BenchmarkSolomon(b *testing.B) {
	for _, customers := range []string{"25", "50"} {
		b.Run(customers, func(b *testing.B) {
			entries := solomon(b, "optimal", customers)
			for b.Loop() {
				var logs, slowest float64
				for _, e := range entries {
					res := solve(b, e.instance(b), Options{Threads: 1})
					if res.Status != cptp.Optimal || math.Abs(res.Objective-e.number(b, "objective")) > 1e-6 {
						b.Fatalf("%v: %+v", e, res)
					}
					logs, slowest = logs+math.Log(res.Elapsed.Seconds()), max(slowest, res.Elapsed.Seconds())
				}
				b.ReportMetric(math.Exp(logs/float64(len(entries))), "geomean-s")
				b.ReportMetric(slowest, "slowest-s")
			}
		})
	}
}
