package explain

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

func solved(t *testing.T, in *cptp.Instance, fleet *colgen.Options) Case {
	t.Helper()
	c := Case{Instance: in, Fleet: fleet, Options: cptp.Options{Threads: 1}}
	best := c.solve(t.Context(), c.variation(), c.vehicles())
	if fleet != nil && !fleet.Team {
		best = c.solve(t.Context(), c.anySolution(-1), c.vehicles())
	}
	c.Status, c.Objective, c.Routes = best.status, best.objective, best.routes
	return c
}

func TestReasonsAreTrueByEnumeration(t *testing.T) {
	seen := map[Cause]int{}
	for seed := range uint64(600) {
		in := oracle.Instance(seed, 6)
		if seed%2 == 0 {
			in = oracle.Timed(seed, 6)
		}
		c := solved(t, in, nil)
		if c.Status != cptp.Optimal || math.Abs(c.Objective) > 1e6 {
			continue
		}
		for _, o := range c.Explain(t.Context()).LeftOut {
			seen[o.Cause]++
			// gain is how much better the best tour through the customer is than the best without it.
			gain := func(prize float64) float64 {
				with, without := c.variation(), c.variation()
				with.Nodes[o.Node].Prize, with.Nodes[o.Node].Required, without.Nodes[o.Node].Forbidden = prize, true, true
				return oracle.Optimum(without) - oracle.Optimum(with)
			}
			step := 1e-3 + 1e-9*math.Abs(o.PrizeNeeded)
			var isTrue bool
			switch prize := in.Nodes[o.Node].Prize; {
			case o.Cause == Forbidden:
				isTrue = in.Nodes[o.Node].Forbidden
			case o.Cause == Unproved:
				isTrue = in.QuotaOnly
			case o.Cause == Tie:
				isTrue = math.Abs(gain(prize)) < 1e-4
			case o.Cause == Prize && math.IsNaN(o.PrizeNeeded):
				isTrue = gain(1e9) < 1e-4
			case o.Cause == Prize:
				isTrue = gain(o.PrizeNeeded+step) > 0 && gain(o.PrizeNeeded-step) < 1e-6
			default:
				isTrue = math.IsInf(gain(prize), -1)
			}
			if !isTrue {
				t.Errorf("seed %d: %+v", seed, o)
			}
		}
	}
	for _, cause := range []Cause{Forbidden, Unreachable, Time, Capacity, Limits, Prize, Tie} {
		if seen[cause] == 0 {
			t.Errorf("no customer was left out as %s", cause)
		}
	}
}

func TestConflictsAreLeastByEnumeration(t *testing.T) {
	conflicts := 0
	for seed := range uint64(600) {
		c := solved(t, oracle.Timed(seed, 6), nil)
		if c.Status != cptp.Infeasible {
			continue
		}
		found := c.Explain(t.Context()).Conflict
		if conflicts++; found == nil || !found.Least {
			t.Fatalf("seed %d: %+v", seed, found)
		}
		rules := c.rules()
		member := func(r rule) bool {
			return slices.Contains(found.Limits, r.text) || r.subject == ofCustomer && slices.Contains(found.Customers, r.customer)
		}
		for spared := -1; spared < len(rules); spared++ {
			in := c.variation()
			for k, r := range rules {
				if k == spared || !member(r) {
					r.lift(in, new(int))
				}
			}
			if want := spared < 0 || !member(rules[spared]); math.IsInf(oracle.Optimum(in), 1) != want {
				t.Errorf("seed %d: %s, without rule %d", seed, found.Text, spared)
			}
		}
	}
	if conflicts < 50 {
		t.Errorf("only %d conflicts", conflicts)
	}
}

func line() *cptp.Instance {
	return &cptp.Instance{Capacity: new(5.0), Nodes: []cptp.Node{
		{ID: "d"}, {ID: "a", X: 10, Demand: 3, Prize: 8}, {ID: "b", X: 20, Demand: 3, Prize: 10}, {ID: "c", X: 5, Demand: 6, Prize: 90},
	}}
}

func TestAdviceAndReasonsOfATeam(t *testing.T) {
	for _, fleet := range []*colgen.Options{nil, {Team: true, Vehicles: 2}} {
		in := line()
		in.AllowEmpty = true
		e := solved(t, in, fleet).Explain(t.Context())
		var texts []string
		for _, o := range e.LeftOut {
			texts = append(texts, o.Text)
		}
		want := []string{"would need a prize above 20, and has 8", "would need a prize above 40, and has 10", "does not fit the capacity 5"}
		if !slices.Equal(texts, want) || !strings.Contains(e.Advice, "over 2.5 times") {
			t.Errorf("%q, %q", texts, e.Advice)
		}
	}
}

func TestConflictOfAFleet(t *testing.T) {
	in := line()
	in.Nodes[3].Demand = 1
	found := solved(t, in, &colgen.Options{Vehicles: 1}).Explain(t.Context()).Conflict
	if found == nil || found.Text != "no plan serves a and b within the capacity 5 and the number of vehicles (1)" {
		t.Errorf("%+v", found)
	}
}
