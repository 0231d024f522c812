// # What-if from a spreadsheet of customers
//
// A planner has a list of customers and one van. What would a larger van earn, and
// what would a customer have to pay to be worth the visit?
package main

import (
	"bytes"
	"context"
	"os"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// ## Today's tour
	//
	// The first row is the depot, and has the van's capacity. `ReadCSV` keeps ids as text, so
	// the customers named `007` and `NA` become neither a number nor a missing value.

	ctx, opts := context.Background(), cptp.Options{Threads: 1}
	sheet := show.Must(analysis.ReadCSV(bytes.NewReader(show.Must(os.ReadFile("samples/customers.csv")))))
	show.Table(sheet)

	inst := show.Must(analysis.Instance(sheet, nil))
	inst.Name = "the customers"
	today := show.Must(cptp.Solve(ctx, inst, opts))
	show.Plot(analysis.PlotTour(inst, today.Tour))

	// ## Another van
	//
	// Profit is prize minus cost. It rises in steps, since a customer is served in full or not at all.

	var capacities []float64
	for q := 20.0; q <= 280; q += 20 {
		capacities = append(capacities, q)
	}
	profits := show.Must(analysis.ProfitByCapacity(ctx, inst, capacities, opts))
	show.Table(profits.Select([]string{"capacity", "status", "profit", "load", "visits"}))
	show.Plot(analysis.PlotCapacity(profits))

	// ## Another price
	//
	// A customer is on the best tour at any prize above its threshold, and off it below. The
	// threshold covers the detour and the profit of the customers that it would push out.
	// Each holds while all other prizes stay as they are.

	thresholds := show.Must(analysis.PrizeThresholds(ctx, inst, nil, opts))
	show.Table(thresholds.Arrange(dataframe.Sort("threshold")))

	// To check one, solve again with a prize a cent below it and a cent above.

	const customer = "Hôtel du Parc"
	v := slices.IndexFunc(inst.Nodes, func(node cptp.Node) bool { return node.ID == customer })
	threshold := thresholds.Col("threshold").Float()[slices.Index(thresholds.Col("id").Records(), customer)]
	var res *cptp.Result
	for _, prize := range []float64{threshold - 0.01, threshold + 0.01} {
		inst.Nodes[v].Prize = prize
		res = show.Must(cptp.Solve(ctx, inst, opts))
		show.Printf("at a prize of %.2f, %s is visited: %t", prize, customer, slices.Contains(res.Tour, v))
	}
	inst.Name = "the customers, with the hotel paying more"
	show.Plot(analysis.PlotTour(inst, res.Tour))
}
