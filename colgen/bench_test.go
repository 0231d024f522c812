package colgen

import (
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

// recordRoot returns the pricing problems of the root's column generation, all to be solved exactly.
func recordRoot(b *testing.B, inst *cptp.Instance) (requests []cptp.Request) {
	solve(b, inst, Options{RootOnly: true, NoCuts: true, Threads: 1, OnPricing: func(_ *cptp.Instance, r cptp.Request) {
		r.Duals, r.Mode = slices.Clone(r.Duals), cptp.Exact
		requests = append(requests, r)
	}})
	return requests
}

// BenchmarkExactCalls solves the pricing problems of column generations exactly,
// with one pricer for each instance and with a new one for each call.
func BenchmarkExactCalls(b *testing.B) {
	for _, engine := range engines {
		size := 50
		if engine == cptp.BranchCut {
			size = 25
		}
		var instances []*cptp.Instance
		var requests [][]cptp.Request
		for seed := range uint64(3) {
			instances = append(instances, scattered(seed, size))
			requests = append(requests, recordRoot(b, instances[seed]))
		}
		for _, pricers := range []string{"one", "new"} {
			b.Run("engine="+string(engine)+"/pricer="+pricers, func(b *testing.B) {
				var labels, nodes int
				for b.Loop() {
					labels, nodes = 0, 0
					for k, inst := range instances {
						for _, out := range replay(b, inst, engine, requests[k], pricers == "new") {
							labels, nodes = labels+out.Labels, nodes+out.Nodes
						}
					}
				}
				b.ReportMetric(float64(len(slices.Concat(requests...))), "calls")
				b.ReportMetric(float64(labels), "labels")
				b.ReportMetric(float64(nodes), "nodes")
			})
		}
	}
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
