// # A first solve and its picture
//
// A vehicle leaves the depot, visits some customers and returns. Each visit collects
// a prize and adds to the load. The best tour has the least travel cost minus prizes
// of all that fit the capacity.
package main

import (
	"context"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// ## The instance
	//
	// `ReadFile` tells the format from the content. The customers ask for far more than
	// the vehicle can carry, so the solver has to choose.

	ctx := context.Background()
	inst := show.Must(format.ReadFile("samples/rich-100.vrp"))
	nodes := show.Must(analysis.Nodes(inst))
	show.Printf("%d nodes, total demand %g, capacity %g", len(inst.Nodes), nodes.Col("demand").Sum(), *inst.Capacity)
	show.Table(nodes.Subset([]int{0, 1, 2, 3, 4}))

	// ## The best tour
	//
	// The zero `Options` prove optimality on all cores. One thread makes the run repeatable.
	// The bound holds for every tour, so where it equals the objective, no tour is better.

	res := show.Must(cptp.Solve(ctx, inst, cptp.Options{Threads: 1}))
	show.Printf("%s: objective %g, bound %g, in %.3f s", res.Status, res.Objective, res.Bound, res.Elapsed.Seconds())
	show.Plot(analysis.PlotTour(inst, res.Tour))

	// The tour passes some large prizes by. The stops show why: capacity is what is scarce,
	// and it goes to customers whose demand is small for their prize.

	stops := show.Must(analysis.Stops(inst, res.Tour))
	show.Printf("median demand: %g on the tour, %g of all nodes", stops.Col("demand").Median(), nodes.Col("demand").Median())
	show.Table(stops)

	// ## Watching a proof
	//
	// Prizes that barely pay for the travel, and only one family of cuts, give the search more
	// to do. `Progress` reports the best tour so far and the bound, whenever the tour improves
	// and a few times a second.

	hard := show.Must(format.ReadFile("samples/duals-60.vrp"))
	hard.Capacity = cptp.Limit(250)
	var reports []cptp.Progress
	res = show.Must(cptp.Solve(ctx, hard, cptp.Options{
		Engine: cptp.BranchCut, Threads: 1, Families: []string{"gsec"},
		Progress: func(p cptp.Progress) { reports = append(reports, p) },
	}))
	show.Printf("%s: objective %g after %d tree nodes", res.Status, res.Objective, res.Nodes)
	show.Plot(analysis.PlotProgress(analysis.Progress(reports)))
}
