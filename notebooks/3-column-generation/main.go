// # The pricer inside column generation
//
// To route a whole fleet, a master LP chooses among the routes that it knows. Its duals
// put a price on each customer, and the pricer looks for a route that costs less than
// its customers' prices. That is a profitable tour problem, with the duals as prizes.
package main

import (
	"context"
	"slices"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// ## The master's LP
	//
	// The first 40 nodes of a sample make a vehicle routing problem; its prizes play no part.
	// Without cuts or branching, column generation solves the LP over all routes. Two
	// callbacks record each iteration and the duals of each pricing call.

	ctx := context.Background()
	inst := show.Must(format.ReadFile("samples/rich-100.vrp"))
	inst.Name, inst.Nodes, inst.Capacity = "40 nodes of rich-100", inst.Nodes[:40], cptp.Limit(150)
	var steps []colgen.Iteration
	var duals [][]float64
	root := show.Must(colgen.Solve(ctx, inst, colgen.Options{
		RootOnly: true, NoCuts: true, Threads: 1,
		OnIteration: func(step colgen.Iteration) { steps = append(steps, step) },
		OnPricing:   func(_ *cptp.Instance, r cptp.Request) { duals = append(duals, slices.Clone(r.Duals)) },
	}))
	iterations := analysis.Iterations(steps)
	show.Printf("LP value %.2f after %d iterations and %d pricing calls", root.RootBound, len(steps), len(duals))
	show.Plot(analysis.PlotIterations(iterations))

	// The master starts from a heuristic's routes. Its value falls as new ones arrive, and rises
	// when the box around its duals moves or routes with a cycle are dropped. Only a pricing call that
	// bounds all reduced costs can raise the lower bound, and the two meet when no route is left to
	// add. These are the last iterations:

	var last []int
	for k := max(0, len(steps)-8); k < len(steps); k++ {
		last = append(last, k)
	}
	show.Table(iterations.Subset(last).Select([]string{"iteration", "master", "bound", "columns", "added", "mode", "pricing_seconds"}))

	// ## What the pricer sees
	//
	// A `Pricer` of our own can answer the recorded duals exactly. Early duals overpay some
	// customers, so that routes far below zero exist. The last ones leave none below zero,
	// and the pricer has to prove it.

	pricer := show.Must(cptp.NewPricer(inst, cptp.Options{Threads: 1}))
	var calls, found []int
	var bounds, seconds []float64
	for fifth := range 6 {
		call := fifth * (len(duals) - 1) / 5
		out := show.Must(pricer.Price(ctx, cptp.Request{Duals: duals[call], MaxColumns: 20}))
		calls, found = append(calls, call+1), append(found, len(out.Columns))
		bounds, seconds = append(bounds, out.Bound), append(seconds, out.Elapsed.Seconds())
	}
	show.Table(dataframe.New(
		series.New(calls, series.Int, "call"), series.New(bounds, series.Float, "reduced_cost_bound"),
		series.New(found, series.Int, "columns"), series.New(seconds, series.Float, "seconds"),
	))

	// ## The routes
	//
	// With cuts and branching, the same loop closes the gap between the LP and real routes.

	res := show.Must(colgen.Solve(ctx, inst, colgen.Options{Threads: 1}))
	show.Printf("%s: cost %g with %d routes; cuts raised the root's bound to %.2f", res.Status, res.Objective, len(res.Routes), res.RootBound)
	show.Plot(analysis.PlotRoutes(inst, res.Routes))
}
