package cptp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

var modes = []cptp.Mode{cptp.Exact, cptp.Fast, cptp.Heuristic, cptp.Enumerate}

func newPricer(t testing.TB, inst *cptp.Instance, options cptp.Options) *cptp.Pricer {
	t.Helper()
	p, err := cptp.NewPricer(inst, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func price(t testing.TB, p *cptp.Pricer, r cptp.Request) *cptp.Response {
	t.Helper()
	out, err := p.Price(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func prizes(inst *cptp.Instance) []float64 {
	var all []float64
	for _, v := range inst.Nodes {
		all = append(all, v.Prize)
	}
	return all
}

func setOf(tour []int) string { return fmt.Sprint(slices.Sorted(slices.Values(tour))) }

// checkResponse compares a response with want, the sorted least reduced costs
// of all customer sets.
func checkResponse(inst *cptp.Instance, r cptp.Request, out *cptp.Response, want []float64) error {
	threshold, sets := *r.Threshold, map[string]bool{}
	for k, c := range out.Columns {
		set := setOf(c.Tour)
		value := oracle.ReducedCost(inst, r, c.Tour)
		if sets[set] || !oracle.Agree(value, c.ReducedCost) || c.ReducedCost >= threshold || k > 0 && c.ReducedCost < out.Columns[k-1].ReducedCost {
			return fmt.Errorf("column %d is worth %v, or is repeated or out of place", k, value)
		}
		sets[set] = true
	}
	if len(out.Columns) > r.MaxColumns || len(want) > 0 && out.Bound > want[0] && !oracle.Agree(out.Bound, want[0]) {
		return fmt.Errorf("too many columns, or the bound is not valid")
	}
	below := slices.DeleteFunc(slices.Clone(want), func(v float64) bool { return v >= threshold })
	proved := min(len(below), 1)
	switch {
	case !out.Proven && (r.Mode == cptp.Heuristic || r.Mode == cptp.Fast && len(out.Columns) > 0):
		return nil
	case !out.Proven:
		return fmt.Errorf("no proof")
	case r.Mode == cptp.Enumerate:
		proved = min(len(below), r.MaxColumns)
	}
	if len(out.Columns) < proved || out.Complete != (r.Mode == cptp.Enumerate && len(below) <= r.MaxColumns) {
		return fmt.Errorf("%d columns of %d", len(out.Columns), len(below))
	}
	for k, v := range below[:proved] {
		if !oracle.Agree(out.Columns[k].ReducedCost, v) {
			return fmt.Errorf("column %d should be worth %v", k, v)
		}
	}
	return nil
}

func TestPricerEqualsEnumerationAtEveryCall(t *testing.T) {
	columns := 0
	// These have a quota beside prizes of 1e9, or a least load of fractional and slight demands.
	seeds := []uint64{656, 1086, 1642}
	for seed := range slowCases(160) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		inst, rng := awkward(seed, 2+int(seed%9)), rand.New(rand.NewPCG(seed, 1))
		var pricers []*cptp.Pricer
		for _, engine := range engines {
			options := cptp.Options{Engine: engine, Threads: 1 + int(seed%4/3)}
			if seed%2 == 0 {
				options = cptp.Unaided(options)
			}
			pricers = append(pricers, newPricer(t, inst, options))
		}
		for call := range 10 {
			r := oracle.Request(rng, inst)
			want := oracle.ReducedCosts(inst, r)
			for k, p := range pricers {
				for _, m := range rng.Perm(len(modes)) {
					r.Mode = modes[m]
					out := price(t, p, r)
					if err := checkResponse(inst, r, out, want); err != nil {
						t.Fatalf("seed %d, call %d, %s: %v\n%+v\n%+v", seed, call, engines[k], err, r, out)
					}
					if out.Nodes > 20000 && r.Mode != cptp.Enumerate || out.Labels > 2000000 {
						t.Errorf("seed %d, call %d, %s: %d nodes and %d labels", seed, call, engines[k], out.Nodes, out.Labels)
					}
					columns += len(out.Columns)
				}
			}
		}
	}
	if columns == 0 {
		t.Error("no call had a column")
	}
}

// withMemories gives most of a request's subset rows a random memory.
func withMemories(rng *rand.Rand, inst *cptp.Instance, r cptp.Request) cptp.Request {
	for k := range r.SubsetRows {
		if r.Pyramidal || rng.IntN(5) == 0 {
			continue
		}
		row := &r.SubsetRows[k]
		row.Memory = []int{}
		for v := range inst.Nodes {
			if v != inst.Depot && (inst.Target == nil || v != *inst.Target) && rng.IntN(3) == 0 {
				row.Memory = append(row.Memory, v)
			}
		}
	}
	return r
}

func TestSubsetRowsWithMemoriesEqualEnumeration(t *testing.T) {
	forgotten := 0
	for seed := range cases(120) {
		inst, rng := awkward(seed, 5+int(seed%3)), rand.New(rand.NewPCG(seed, 2))
		p := newPricer(t, inst, cptp.Options{Engine: engines[seed/3%3], Threads: 1})
		for call := range 6 {
			r := withMemories(rng, inst, oracle.Request(rng, inst))
			if len(r.SubsetRows) == 0 || r.Pyramidal {
				continue
			}
			want := leastBySet(admitted(inst, r))
			for _, r.Mode = range modes {
				out := price(t, p, r)
				if err := checkResponse(inst, r, out, want); err != nil {
					t.Fatalf("seed %d, call %d: %v\n%+v\n%+v", seed, call, err, r, out)
				}
			}
			for k := range r.SubsetRows {
				r.SubsetRows[k].Memory = nil
			}
			if !slices.EqualFunc(want, oracle.ReducedCosts(inst, r), oracle.Agree) {
				forgotten++
			}
		}
	}
	if forgotten == 0 {
		t.Error("no memory made a difference")
	}
}

// checkPool compares a response with the pool of all shortest tours, whose
// duals are 0. Both break ties alike.
func checkPool(inst *cptp.Instance, r cptp.Request, out *cptp.Response, shortest []cptp.Column) (err error) {
	listed := map[string][]int{}
	for _, c := range out.Columns {
		if listed[setOf(c.Tour)] != nil || !oracle.Agree(oracle.ReducedCost(inst, r, c.Tour), c.ReducedCost) || c.ReducedCost >= *r.Threshold {
			return fmt.Errorf("the column %+v is repeated or has a wrong value", c)
		}
		listed[setOf(c.Tour)] = c.Tour
	}
	if out.Complete {
		for _, c := range shortest {
			if oracle.ReducedCost(inst, r, c.Tour) < *r.Threshold && !slices.Equal(listed[setOf(c.Tour)], c.Tour) {
				return fmt.Errorf("the tour %v is missing", c.Tour)
			}
		}
		return nil
	}
	if len(out.Columns) > 0 || len(shortest) <= r.MaxColumns {
		return errors.New("a pool that gives up has no columns, and could have had too many")
	}
	without := r
	without.ForbiddenEdges = slices.Concat(r.ForbiddenEdges, out.UselessEdges)
	oracle.Orders(inst, func(tour []int) {
		if oracle.ReducedCost(inst, r, tour) < *r.Threshold && oracle.ReducedCost(inst, without, tour) >= *r.Threshold {
			err = fmt.Errorf("the tour %v has a useless edge", tour)
		}
	})
	return err
}

func TestPoolHasTheSameShortestToursUnderAllDuals(t *testing.T) {
	columns, useless := 0, 0
	for seed := range cases(200) {
		inst, rng := awkward(seed, 2+int(seed%6)), rand.New(rand.NewPCG(seed, 3))
		inst.FreeTravel = false
		p := newPricer(t, inst, cptp.Options{Engine: engines[seed/6%3], Threads: 1})
		for call := range 6 {
			r := withMemories(rng, inst, oracle.Request(rng, inst))
			r.Mode = cptp.Pool
			all := cptp.Request{Duals: make([]float64, len(r.Duals)), Capacity: r.Capacity, Pyramidal: r.Pyramidal, Mode: cptp.Pool, Threshold: cptp.Limit(math.Inf(1))}
			shortest := price(t, p, all).Columns
			if !slices.EqualFunc(shortest, oracle.ReducedCosts(inst, all), func(c cptp.Column, cost float64) bool { return oracle.Agree(c.Cost, cost) }) {
				t.Fatalf("seed %d, call %d: these are not the shortest tours of all sets: %+v", seed, call, shortest)
			}
			out := price(t, p, r)
			if err := checkPool(inst, r, out, shortest); err != nil {
				t.Fatalf("seed %d, call %d: %v\n%+v\n%+v", seed, call, err, r, out)
			}
			columns, useless = columns+len(out.Columns), useless+len(out.UselessEdges)
		}
	}
	if columns == 0 || useless == 0 {
		t.Errorf("the pools had %d columns and %d useless edges", columns, useless)
	}
}

func TestStoppedCallProvesNothingAndLeavesThePricerSound(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 40, Seed: 3, Prizes: generate.Duals})
	want := solve(t, inst, cptp.Options{}).Objective
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, engine := range engines {
		p := newPricer(t, inst, cptp.Options{Engine: engine})
		for _, mode := range append(slices.Clip(modes), cptp.Pool) {
			out, err := p.Price(stopped, cptp.Request{Duals: prizes(inst), Mode: mode, Threshold: cptp.Limit(want + 1)})
			if err != nil || out.Proven || out.Complete || out.Bound > want || out.StopReason != cptp.StopInterrupted {
				t.Errorf("%s, %s: %+v, %v", engine, mode, out, err)
			}
		}
		if out := price(t, p, cptp.Request{Duals: prizes(inst), Threshold: cptp.Limit(want + 1)}); !out.Proven || out.Bound != want {
			t.Errorf("%s: %+v, want %v", engine, out, want)
		}
	}
}

func TestPricersRunSideBySide(t *testing.T) {
	inst := generated(t, generate.Options{Nodes: 25, Seed: 4, Capacity: 80})
	want := solve(t, inst, cptp.Options{}).Objective
	var group sync.WaitGroup
	for _, engine := range engines {
		p := newPricer(t, inst, cptp.Options{Engine: engine})
		for range 2 {
			group.Go(func() {
				if out, err := p.Price(t.Context(), cptp.Request{Duals: prizes(inst)}); err != nil || out.Bound != want {
					t.Errorf("%s: %+v, %v, want %v", engine, out, err, want)
				}
			})
		}
	}
	group.Wait()
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	p := newPricer(t, &cptp.Instance{Nodes: make([]cptp.Node, 4)}, cptp.Options{})
	for cause, r := range map[string]cptp.Request{
		"1 duals for 4":  {Duals: []float64{1}},
		"node 2":         {Duals: []float64{0, math.NaN(), 0, 0}},
		"unknown mode":   {Mode: "best"},
		"columns":        {MaxColumns: -1},
		"time limit":     {TimeLimit: -1},
		"threshold":      {Threshold: cptp.Limit(math.NaN())},
		"capacity":       {Capacity: cptp.Limit(-1)},
		"edge dual 1":    {EdgeDuals: []cptp.EdgeDual{{From: 1, To: 4}}},
		"named twice":    {ForbiddenEdges: [][2]int{{2, 2}}},
		"at most 0":      {SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{1, 2, 3}, Dual: 1}}},
		"not a customer": {SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{0, 2, 3}}}},
		"memory: node 1": {SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{1, 2, 3}, Memory: []int{0}}}},
		"have a memory":  {SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{1, 2, 3}, Memory: []int{}}}, Pyramidal: true},
		"not among":      {Required: []int{-1}},
		"arc dual 1":     {ArcDuals: []cptp.EdgeDual{{From: 1, To: 4}}},
		"forbidden arc":  {ForbiddenArcs: [][2]int{{2, 2}}},
		"1 weights for":  {RankOneRows: []cptp.RankOneRow{{Nodes: []int{1, 2}, Weights: []int{1}, Denominator: 2}}},
		"denominator":    {RankOneRows: []cptp.RankOneRow{{}}},
		"a weight is -1": {RankOneRows: []cptp.RankOneRow{{Nodes: []int{1}, Weights: []int{-1}, Denominator: 2}}},
		"row 1: memory":  {RankOneRows: []cptp.RankOneRow{{Denominator: 2, Memory: [][2]int{{0, 1}}}}},
		"together, pair": {Together: [][2]int{{1, 1}}},
		"apart, pair 1":  {Apart: [][2]int{{1, 0}}},
		"1 lists":        {Neighbours: [][]int{{}}},
		"of node 3":      {Neighbours: [][]int{2: {9}, 3: nil}},
		"no pricer":      {Arcs: &cptp.Arcs{}},
		"work limit":     {WorkLimit: -1},
	} {
		if r.Duals == nil {
			r.Duals = make([]float64, 4)
		}
		if _, err := p.Price(t.Context(), r); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

// With this many nodes a path forgets some, so that relaxed tours repeat customers.
func TestEveryModeClaimsOnlyWhatIsTrue(t *testing.T) {
	proofs := map[cptp.Mode]int{}
	for seed := range slowCases(40) {
		inst, rng := awkward(seed, 12), rand.New(rand.NewPCG(seed, 4))
		inst.FreeTravel, inst.MaxLength = false, nil
		p := newPricer(t, inst, cptp.Unaided(cptp.Options{Engine: engines[seed%3], Threads: 1}))
		for call := range 3 {
			r := oracle.Request(rng, inst)
			r.Pyramidal, r.MaxColumns = false, 2000
			for range 12 {
				ends := rng.Perm(12)
				r.EdgeDuals = append(r.EdgeDuals, cptp.EdgeDual{From: ends[0], To: ends[1], Dual: float64(rng.IntN(50) - 10)})
			}
			want := oracle.ReducedCosts(inst, r)
			if len(want) == 0 {
				continue
			}
			for _, offset := range []float64{-0.1, 0.1} {
				r.Threshold = cptp.Limit(want[0] + offset*math.Pi)
				for _, r.Mode = range append(slices.Clip(modes), cptp.Pool) {
					out := price(t, p, r)
					if err := checkClaims(r, out, want[0]); err != nil {
						t.Fatalf("seed %d, call %d: %v\n%+v\n%+v", seed, call, err, r, out)
					}
					if out.Proven {
						proofs[r.Mode]++
					}
				}
			}
		}
	}
	if proofs[cptp.Pool] == 0 || proofs[cptp.Fast] == 0 {
		t.Errorf("proofs: %v", proofs)
	}
}

// checkClaims compares a response's proof and bound with the least reduced cost.
func checkClaims(r cptp.Request, out *cptp.Response, least float64) error {
	first := *r.Threshold
	if len(out.Columns) > 0 {
		first = out.Columns[0].ReducedCost
	}
	switch {
	case out.Bound > least && !oracle.Agree(out.Bound, least):
		return fmt.Errorf("the bound is above %v", least)
	case out.Proven && !oracle.Agree(first, min(least, *r.Threshold)):
		return fmt.Errorf("proven, but the best is %v", least)
	case out.Complete && (len(out.Columns) == 0) != (least >= *r.Threshold):
		return fmt.Errorf("complete, but the best is %v", least)
	case out.Complete && len(out.Columns) == 0 && !out.Proven:
		return errors.New("an empty list is not proven")
	}
	return nil
}
