package cptp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/prizetour/prizetour/cptp"
)

func ExampleSolve() {
	inst := &cptp.Instance{
		Nodes: []cptp.Node{
			{ID: "depot"},
			{ID: "bakery", X: 3, Demand: 1, Prize: 10},
			{ID: "school", X: 3, Y: 4, Demand: 2, Prize: 20},
			{ID: "hotel", Y: 4, Demand: 3, Prize: 30},
		},
		Capacity: cptp.Limit(5),
	}
	res, err := cptp.Solve(context.Background(), inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: cost %g, prize %g, load %g\n", res.Status, res.Cost, res.Prize, res.Load)
	for _, v := range res.Tour[1 : len(res.Tour)-1] {
		fmt.Println(inst.ID(v))
	}
	// Unordered output:
	// optimal: cost 12, prize 50, load 5
	// school
	// hotel
}

// Orienteering: the most prize on a path of limited length.
func ExampleSolve_orienteering() {
	inst := &cptp.Instance{
		Nodes:      []cptp.Node{{}, {X: 3, Prize: 10}, {X: 6, Y: 4, Prize: 20}, {Y: 9, Prize: 50}, {X: 9}},
		Target:     new(4),
		MaxLength:  cptp.Limit(13),
		FreeTravel: true,
	}
	res, err := cptp.Solve(context.Background(), inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Tour, res.Prize, res.Length)
	// Output: [0 1 2 4] 30 13
}

// Time windows, in minutes after midnight, at half a kilometre a minute.
func ExampleSolve_timeWindows() {
	inst := &cptp.Instance{
		Nodes: []cptp.Node{
			{ID: "depot", Earliest: 480, Latest: cptp.Limit(600)},
			{ID: "bakery", X: 3, Prize: 10, Service: 10, Latest: cptp.Limit(490)},
			{ID: "school", X: 3, Y: 4, Prize: 20, Service: 10, Earliest: 540},
			{ID: "hotel", Y: 4, Prize: 30, Service: 10, Earliest: 500, Latest: cptp.Limit(520)},
		},
		Speed: 0.5,
	}
	res, err := cptp.Solve(context.Background(), inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range res.Schedule {
		fmt.Printf("%s: arrive %g, start %g, leave %g\n", inst.ID(stop.Node), stop.Arrival, stop.Start, stop.Departure)
	}
	// Output:
	// depot: arrive 480, start 480, leave 480
	// bakery: arrive 486, start 486, leave 496
	// hotel: arrive 506, start 506, leave 516
	// school: arrive 522, start 540, leave 550
	// depot: arrive 560, start 560, leave 560
}

func ExampleVerify() {
	inst := &cptp.Instance{
		Nodes:    []cptp.Node{{}, {X: 3, Demand: 4, Prize: 10}, {X: 3, Y: 4, Demand: 2, Prize: 20}},
		Capacity: cptp.Limit(5),
	}
	totals, err := cptp.Verify(inst, []int{0, 2, 0})
	fmt.Println(totals.Objective, err)
	_, err = cptp.Verify(inst, []int{0, 1, 2, 0})
	fmt.Println(err)
	// Output:
	// -10 <nil>
	// the load 6 is above the capacity 5
}

// A gonum graph goes in, and the tour comes back as one.
func ExampleFromGraph() {
	roads := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for _, r := range [][3]int{{10, 20, 2}, {20, 30, 3}, {30, 10, 4}, {20, 40, 9}, {40, 10, 9}} {
		roads.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(r[0]), T: simple.Node(r[1]), W: float64(r[2])})
	}
	prize := map[int64]float64{20: 5, 30: 8, 40: 12}
	inst, err := cptp.FromGraph(roads, 10, func(v graph.Node) cptp.Node { return cptp.Node{Prize: prize[v.ID()]} })
	if err != nil {
		log.Fatal(err)
	}
	res, err := cptp.Solve(context.Background(), inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tour, err := cptp.TourGraph(inst, res.Tour)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range graph.WeightedEdgesOf(tour.WeightedEdges()) {
		fmt.Println(e.From(), "to", e.To(), "costs", e.Weight())
	}
	// Unordered output:
	// 10 to 20 costs 2
	// 20 to 30 costs 3
	// 30 to 10 costs 4
}

func ExamplePricer() {
	ctx := context.Background()
	inst := &cptp.Instance{
		Nodes:    []cptp.Node{{}, {X: 3, Demand: 1}, {X: 3, Y: 4, Demand: 2}, {Y: 4, Demand: 3}},
		Capacity: cptp.Limit(5),
	}
	pricer, err := cptp.NewPricer(inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer pricer.Close(ctx)

	// The first dual is the fleet's, and the others are the customers'.
	for _, request := range []cptp.Request{
		{Duals: []float64{-1, 6, 10, 8}},
		{Duals: []float64{-1, 6, 10, 8}, ForbiddenEdges: [][2]int{{2, 3}}},
		{Duals: []float64{-1, 5, 6, 6}},
	} {
		out, err := pricer.Price(ctx, request)
		if err != nil {
			log.Fatal(err)
		}
		if len(out.Columns) == 0 {
			fmt.Println("no column, proven:", out.Proven)
			continue
		}
		best := out.Columns[0]
		fmt.Printf("reduced cost %g at load %g, proven: %t\n", best.ReducedCost, best.Load, out.Proven)
	}
	// Output:
	// reduced cost -5 at load 5, proven: true
	// reduced cost -3 at load 3, proven: true
	// no column, proven: true
}

// A node of a branch-cut-and-price: ng-routes, a rank-1 cut, branching on a
// pair, and arcs that are eliminated for the calls below it.
func ExamplePricer_branchCutAndPrice() {
	ctx := context.Background()
	inst := &cptp.Instance{
		Nodes:    []cptp.Node{{}, {X: 3, Demand: 1}, {X: 3, Y: 4, Demand: 1}, {Y: 4, Demand: 1}, {X: -9, Demand: 1}},
		Capacity: cptp.Limit(3),
		Rounding: cptp.RoundNearest,
	}
	pricer, err := cptp.NewPricer(inst, cptp.Options{Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	defer pricer.Close(ctx)
	price := func(r cptp.Request) *cptp.Response {
		out, err := pricer.Price(ctx, r)
		if err != nil {
			log.Fatal(err)
		}
		return out
	}

	// Without neighbours to remember, the best column is 2, 3, 2, and its bound is weak.
	r := cptp.Request{Duals: []float64{0, 6, 12, 8, 1}, Neighbours: pricer.Neighbours(0)}
	fmt.Println("no memory:", price(r).Bound)
	r.Neighbours = pricer.Neighbours(8)
	fmt.Println("ng-routes:", price(r).Bound)

	r.RankOneRows = []cptp.RankOneRow{{Nodes: []int{1, 2, 3}, Weights: []int{1, 1, 1}, Denominator: 2, Dual: -3}}
	fmt.Println("with a cut:", price(r).Bound)

	// A pool that is too large gives the arcs on which a tour can be below the threshold.
	pool := r
	pool.Mode, pool.MaxColumns, pool.Threshold = cptp.Pool, 1, cptp.Limit(1)
	r.Arcs = price(pool).Arcs
	fmt.Println("customer 4 may follow 3:", r.Arcs.Allows([]int{0, 3, 4, 0}))

	r.Apart = [][2]int{{2, 3}}
	out := price(r)
	fmt.Println("2 and 3 apart:", out.Bound, out.Proven)
	// Output:
	// no memory: -16
	// ng-routes: -12
	// with a cut: -9
	// customer 4 may follow 3: false
	// 2 and 3 apart: -3 true
}
