package cptp_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/certificate"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// certify checks that a solve's certificate proves its status and its bound.
func certify(ctx context.Context, t *testing.T, inst *cptp.Instance, options cptp.Options) *cptp.Result {
	t.Helper()
	var proof bytes.Buffer
	options.Certificate = &proof
	r, err := cptp.Solve(ctx, inst, options)
	if err != nil {
		t.Fatal(err)
	}
	v, err := cptp.VerifyCertificate(t.Context(), inst, &proof)
	if err != nil {
		t.Fatalf("seed %d: %v", options.Seed, err)
	}
	bound := math.Inf(-1)
	if v.Claim == certificate.Infeasible {
		bound = math.Inf(1)
	} else if v.Bound != nil {
		bound, _ = v.Bound.Float64()
	}
	settled := r.StopReason == "" && options.Cutoff == nil
	if settled && v.Claim == certificate.Bounded || !settled && bound < r.Bound-1e-5 || len(v.Tour) != len(r.Tour) {
		t.Fatalf("seed %d: the result is %s with the bound %v, and the verdict %+v", options.Seed, r.Status, r.Bound, v)
	}
	return r
}

func TestEveryVariantIsCertified(t *testing.T) {
	for seed := range cases(2000) {
		inst, options := awkward(seed, 1+int(seed%9)), cptp.Options{Seed: seed, Threads: 1 + int(seed%5/4), NoFixing: seed%11 == 0}
		if seed%2 == 0 {
			options = cptp.Unaided(options)
		}
		if r, want := certify(t.Context(), t, inst, options), oracle.Optimum(inst); r.StopReason == "" && !oracle.Agree(r.Objective, want) {
			t.Fatalf("seed %d: %v, want %v", seed, r.Objective, want)
		}
	}
}

// The checker's own reductions make the edge to the first customer too dear, both to use and to leave out.
func TestAnEdgeThatCanBeNeitherUsedNorLeftOut(t *testing.T) {
	certify(t.Context(), t, &cptp.Instance{
		Nodes: []cptp.Node{{Prize: 140}, {Demand: 6, Prize: 70}, {Demand: 9, Prize: 170, Required: true}, {Demand: 4, Prize: 40}},
		Costs: [][]float64{{0, 10, 10, 30}, {10, 0, 50, 40}, {10, 50, 0, 10}, {30, 40, 10, 0}}, Capacity: new(15.0),
	}, cptp.Options{Threads: 1})
}

// middling returns instances whose proofs have trees, and all kinds of rows between them.
func middling(t *testing.T, seed uint64) *cptp.Instance {
	options := generate.Options{Nodes: 32, Seed: seed, Prizes: generate.Duals, Capacity: 110, Layout: generate.Mixed}
	if seed%6 == 0 {
		options.Nodes, options.Windows = 20, generate.Wide
	}
	inst := generated(t, options)
	switch seed % 6 {
	case 1:
		inst.Capacity, inst.MaxLength, inst.FreeTravel = nil, new(200.0), true
	case 2:
		inst.Capacity, inst.MinPrize, inst.QuotaOnly, inst.Rounding = nil, new(400.0), true, cptp.RoundNone
	case 3:
		inst.MinLoad, inst.Target = 100, new(5)
	case 4:
		room := cptp.ExtraLoad{Capacity: new(9.5)}
		for k := range inst.Nodes {
			room.Demands = append(room.Demands, float64(k*k%37)/10)
		}
		inst.ExtraLoads = append(inst.ExtraLoads, room)
	}
	return inst
}

func TestTreesAndStoppedRunsAreCertified(t *testing.T) {
	branched, stopped := 0, 0
	// In the first, a node with a penalty dies. In the second, walks remove arcs between pricing and fixing.
	seeds := []uint64{268, 701}
	for seed := range slowCases(96) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		inst := middling(t, seed)
		best := solve(t, inst, cptp.Options{})
		r := certify(t.Context(), t, inst, cptp.Options{Seed: seed, Threads: 1 + int(seed/6%2), Families: []string{"all"}})
		if branched += min(r.Nodes-1, 1); r.Status != best.Status || !oracle.Agree(r.Objective, best.Objective) {
			t.Fatalf("seed %d: %v, want %v", seed, r.Objective, best.Objective)
		}
		limits := []cptp.Options{{RootOnly: true}, {Gap: 0.3}, {TimeLimit: r.Elapsed / 2}, {TimeLimit: time.Nanosecond}, {Cutoff: new(min(best.Objective, 1e6) - 3)}}
		if certify(t.Context(), t, inst, limits[seed%5]).StopReason != "" {
			stopped++
		}
	}
	if branched == 0 || stopped == 0 {
		t.Errorf("%d runs branched, and %d stopped", branched, stopped)
	}
}

func TestAFaultySolverIsNotCertified(t *testing.T) {
	for _, fault := range cptp.Faults {
		caught := 0
		for seed := range uint64(12) {
			inst := middling(t, 6*seed+5)
			best := solve(t, inst, cptp.Options{})
			var proof bytes.Buffer
			r := cptp.SolveWithFault(t, inst, &proof, fault, best.Tour[1])
			if r.Status != cptp.Optimal || r.Objective == best.Objective {
				continue
			}
			if v, err := cptp.VerifyCertificate(t.Context(), inst, &proof); err == nil && v.Claim != certificate.Bounded {
				t.Errorf("%s, seed %d: %v is accepted, and the optimum is %v", fault, seed, r.Objective, best.Objective)
			}
			caught++
		}
		if caught == 0 {
			t.Errorf("%s never made the solver wrong", fault)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestCertificatesThatCannotBeWritten(t *testing.T) {
	inst := middling(t, 5)
	_, noRoom := cptp.Solve(t.Context(), inst, cptp.Options{Certificate: fullDisk{}})
	_, labeling := cptp.Solve(t.Context(), inst, cptp.Options{Certificate: fullDisk{}, Engine: cptp.Labeling})
	_, pricer := cptp.NewPricer(inst, cptp.Options{Certificate: fullDisk{}})
	_, large := cptp.Solve(t.Context(), generated(t, generate.Options{Nodes: 5000}), cptp.Options{Certificate: fullDisk{}})
	for cause, err := range map[string]error{"disk is full": noRoom, "only branch-and-cut": labeling, "a pricer": pricer, "up to 4096": large} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
}
