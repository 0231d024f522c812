package generate

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func mustGenerate(t *testing.T, opts Options) *cptp.Instance {
	t.Helper()
	in, err := Instance(opts)
	if err == nil {
		err = in.Validate()
	}
	if err != nil {
		t.Fatalf("%+v: %v", opts, err)
	}
	return in
}

// Benchmarks are compared across releases, so the instances must not change.
func TestInstancesAreFixed(t *testing.T) {
	hash := sha256.New()
	for _, layout := range []Layout{Uniform, Clustered, Mixed} {
		for _, style := range []PrizeStyle{Rich, Duals} {
			for _, n := range []int{2, 3, 50, 2500} {
				for _, v := range mustGenerate(t, Options{Nodes: n, Seed: 7, Layout: layout, Prizes: style}).Nodes {
					_, _ = fmt.Fprintln(hash, v.X, v.Y, v.Demand, v.Prize)
				}
			}
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "09537b6f2ff8cb48" {
		t.Errorf("the instances hash to %s", got)
	}
}

func TestWindowsAreFixed(t *testing.T) {
	hash := sha256.New()
	for _, windows := range []WindowStyle{Narrow, Wide} {
		for _, style := range []PrizeStyle{Rich, Duals} {
			for _, v := range mustGenerate(t, Options{Seed: 7, Prizes: style, Windows: windows}).Nodes {
				_, _ = fmt.Fprintln(hash, v.Earliest, *v.Latest, v.Service)
			}
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "0197f247c77b40d5" {
		t.Errorf("the windows hash to %s", got)
	}
}

func TestWindowsLeaveTheRestAndAdmitEveryCustomer(t *testing.T) {
	for seed := range uint64(20) {
		opts := Options{Nodes: 30, Seed: seed, Prizes: []PrizeStyle{Rich, Duals}[seed%2]}
		plain := mustGenerate(t, opts)
		opts.Windows = []WindowStyle{Narrow, Wide}[seed/2%2]
		timed := mustGenerate(t, opts)
		for i, v := range timed.Nodes {
			if _, err := cptp.Verify(timed, []int{0, i, 0}); i > 0 && err != nil {
				t.Errorf("%s: %v", timed.Name, err)
			}
			v.Earliest, v.Latest, v.Service = 0, nil, 0
			if v != plain.Nodes[i] {
				t.Errorf("%s: node %d is %+v, and without windows %+v", timed.Name, i, v, plain.Nodes[i])
			}
		}
	}
}

func TestSeedsDiffer(t *testing.T) {
	if slices.Equal(mustGenerate(t, Options{Seed: 1}).Nodes, mustGenerate(t, Options{Seed: 2}).Nodes) {
		t.Error("two seeds give one instance")
	}
}

func TestEveryCustomerFits(t *testing.T) {
	for _, v := range mustGenerate(t, Options{Capacity: 5, Prizes: Duals}).Nodes[1:] {
		if v.Demand < 1 || v.Demand > 5 {
			t.Errorf("a demand of %v", v.Demand)
		}
	}
}

func TestDualsPayForACoverOfRoutes(t *testing.T) {
	for _, opts := range []Options{{Nodes: 2}, {Nodes: 60}, {Nodes: 3000}, {Nodes: 60, Windows: Narrow}, {Nodes: 200, Windows: Wide, Capacity: 9000}} {
		opts.Prizes, opts.Layout = Duals, Mixed
		in, n := mustGenerate(t, opts), opts.Nodes
		var covered []int
		for _, route := range savingsRoutes(in) {
			totals, err := cptp.Verify(in, slices.Concat([]int{0}, route, []int{0}))
			if err != nil || totals.Objective != 0 {
				t.Errorf("route %v is worth %v: %v", route, totals.Objective, err)
			}
			covered = append(covered, route...)
		}
		slices.Sort(covered)
		if len(covered) != n-1 || len(slices.Compact(covered)) != n-1 {
			t.Errorf("the routes do not partition the %d customers", n-1)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for _, opts := range []Options{{Nodes: 1}, {Nodes: MaxNodes + 1}, {Capacity: -1}, {Layout: "ring"}, {Prizes: "poor"}, {Windows: "open"}} {
		if _, err := Instance(opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
}
