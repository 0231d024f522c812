package cptp_test

import (
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
)

func timeSolves(b *testing.B, inst *cptp.Instance, engines ...cptp.Engine) {
	for _, engine := range engines {
		b.Run(string(engine), func(b *testing.B) {
			b.ReportAllocs()
			var r *cptp.Result
			for b.Loop() {
				if r = solve(b, inst, cptp.Options{Engine: engine, Threads: 1}); r.Status != cptp.Optimal {
					b.Fatalf("%+v", r)
				}
			}
			b.ReportMetric(float64(r.Nodes), "nodes/op")
			b.ReportMetric(float64(r.Labels), "labels/op")
		})
	}
}

func BenchmarkSolveGenerated(b *testing.B) {
	b.Run("rich-100", func(b *testing.B) {
		timeSolves(b, generated(b, generate.Options{Nodes: 100, Seed: 1}), cptp.BranchCut, cptp.Auto)
	})
	b.Run("duals-60", func(b *testing.B) {
		timeSolves(b, generated(b, generate.Options{Nodes: 60, Seed: 1, Prizes: generate.Duals, Layout: generate.Mixed, Capacity: 150}), engines...)
	})
	b.Run("orienteering-60", func(b *testing.B) {
		inst := generated(b, generate.Options{Nodes: 60, Seed: 1})
		inst.Capacity, inst.MaxLength, inst.FreeTravel = nil, cptp.Limit(300), true
		timeSolves(b, inst, cptp.BranchCut, cptp.Auto)
	})
}

func BenchmarkSolvePublic(b *testing.B) {
	for _, name := range []string{"spprclib/B-n45-k6-54.sppcc", "spprclib/P-n70-k10-12.sppcc", "roberti/F-n45-k4_a.vrp"} {
		b.Run(name, func(b *testing.B) { timeSolves(b, publicInstance(b, name), engines...) })
	}
	for _, name := range []string{"oplib/eil51-gen3-50.oplib", "tsplib/berlin52.tsp"} {
		b.Run(name, func(b *testing.B) { timeSolves(b, publicInstance(b, name), cptp.BranchCut, cptp.Auto) })
	}
}
