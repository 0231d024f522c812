package analysis

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// visitedAt solves from scratch with another prize for v.
func visitedAt(t *testing.T, in *cptp.Instance, v int, prize float64) bool {
	varied := *in
	varied.Nodes = slices.Clone(in.Nodes)
	varied.Nodes[v].Prize = prize
	if in.QuotaOnly { // Ties last over a range of prizes, so the visit must be a gain.
		free := oracle.Optimum(&varied)
		varied.Nodes[v].Forbidden = true
		return !oracle.Agree(free, oracle.Optimum(&varied))
	}
	return slices.Contains(must(cptp.Solve(t.Context(), &varied, cptp.Options{Threads: 1})).Tour, v)
}

// checkThresholds solves just above and below each threshold, and counts the statuses.
func checkThresholds(t *testing.T, in *cptp.Instance, engine cptp.Engine, counts map[string]int) {
	t.Helper()
	frame := must(PrizeThresholds(t.Context(), in, nil, cptp.Options{Engine: engine, Threads: 1}))
	thresholds, statuses := frame.Col("threshold").Float(), frame.Col("status").Records()
	// The step must show in the objective, whose tolerance is relative.
	scale := 0.0
	for _, node := range in.Nodes {
		scale += math.Abs(node.Prize)
	}
	for k, v := range must(checkCustomers(in, nil)) {
		at, step, prize := thresholds[k], 1e-4+1e-8*scale, in.Nodes[v].Prize
		var right bool
		switch statuses[k] {
		case "proved":
			right = visitedAt(t, in, v, at+step) && !visitedAt(t, in, v, at-step) &&
				(math.Abs(prize-at) < step || in.QuotaOnly && prize < at || must(frame.Col("visited").Bool())[k] == (prize > at))
		case "always":
			right = !slices.ContainsFunc(oracle.Tours(in, oracle.Paid(in)), func(tour oracle.Tour) bool { return !slices.Contains(tour.Nodes, v) })
		case "never":
			right = !visitedAt(t, in, v, 1e11)
		}
		if counts[statuses[k]]++; !right {
			t.Errorf("%s, node %s: %s at %v is wrong", in.Name, in.ID(v), statuses[k], at)
		}
	}
}

func TestThresholdsAgreeWithSolvingAboveAndBelow(t *testing.T) {
	counts, withLeastPrize := map[string]int{}, 0
	checkThresholds(t, sample("customers.csv"), cptp.Auto, counts)
	for seed := range uint64(320) {
		in := oracle.Instance(seed, 6)
		if seed >= 200 {
			in = oracle.Timed(seed, 6)
		}
		if in.Name = "seed " + short(float64(seed)); math.IsInf(oracle.Optimum(in), 1) {
			_, err := PrizeThresholds(t.Context(), in, nil, cptp.Options{Threads: 1})
			wantError(t, err, "no feasible tour")
			continue
		}
		if in.MinPrize != nil {
			withLeastPrize++
		}
		checkThresholds(t, in, []cptp.Engine{cptp.Auto, cptp.BranchCut, cptp.Labeling}[seed%3], counts)
	}
	if t.Log(counts, withLeastPrize); min(counts["proved"], counts["always"], counts["never"], withLeastPrize) < 10 {
		t.Error("some kind of answer was hardly tried")
	}
}

func TestProfitsAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(180) {
		in, total := oracle.Instance(seed, 7), 0.0
		if seed >= 90 {
			in = oracle.Timed(seed, 7)
		}
		for _, node := range in.Nodes {
			total += node.Demand
		}
		capacities := []float64{total / 2, 0, total, total / 4, total / 2}
		opts := cptp.Options{Engine: []cptp.Engine{cptp.Auto, cptp.BranchCut, cptp.Labeling}[seed%3], Threads: 1}
		frame := must(ProfitByCapacity(t.Context(), in, capacities, opts))
		for k, profit := range frame.Col("profit").Float() {
			in.Capacity = &capacities[k]
			want, status := -oracle.Optimum(in), frame.Col("status").Records()[k]
			if finite(want) && (status != "optimal" || !oracle.Agree(profit, want)) || !finite(want) && (status != "infeasible" || finite(profit)) {
				t.Errorf("seed %d, capacity %v: got %s %v, want %v", seed, capacities[k], status, profit, want)
			}
		}
	}
}

func TestAStoppedAnalysisClaimsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	wantCSV(t, must(ProfitByCapacity(ctx, rectangle(), []float64{3}, cptp.Options{})),
		"capacity,status,profit,profit_bound,load,visits,tour\n3,unknown,,,,0,\n")
	_, err := PrizeThresholds(ctx, rectangle(), nil, cptp.Options{})
	wantError(t, err, "not proved (interrupted)")

	s := must(newStudy(rectangle(), cptp.Options{}))
	if got := must(s.threshold(ctx, 1, must(s.best(t.Context(), cptp.Request{})), cptp.Options{})); got.status() != "stopped" {
		t.Errorf("got the threshold %v", got)
	}
}

func TestWhatIfRefusesBadInput(t *testing.T) {
	_, err := ProfitByCapacity(t.Context(), rectangle(), []float64{-1}, cptp.Options{})
	wantError(t, err, "the capacity is -1")
	_, err = ProfitByCapacity(t.Context(), rectangle(), []float64{1}, cptp.Options{Cutoff: cptp.Limit(0)})
	wantError(t, err, "no cutoff")
	_, err = PrizeThresholds(t.Context(), rectangle(), []int{4}, cptp.Options{})
	wantError(t, err, "index 4")
}

func TestThresholdsOfAQuota(t *testing.T) {
	counts := map[string]int{}
	for seed := range uint64(100) {
		in := oracle.Instance(seed, 6)
		if seed >= 60 {
			in = oracle.Timed(seed, 6)
		}
		in.Name, in.QuotaOnly, in.MinPrize = "seed "+short(float64(seed)), true, cptp.Limit(20)
		if !math.IsInf(oracle.Optimum(in), 1) {
			checkThresholds(t, in, cptp.Auto, counts)
		}
	}
	if min(counts["proved"], counts["always"], counts["never"]) < 5 {
		t.Errorf("some kind of answer was hardly tried: %v", counts)
	}
}
