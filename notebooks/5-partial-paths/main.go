// # Partial paths, beside edges and routes
//
// A master's columns can be single arcs, whole routes, or anything between: pieces that cover
// at most L customers (Jepsen, Petersen and Pisinger). Pieces are easy to price however long
// the routes are. This notebook asks what they do for the root's bound, and what they cost.
package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// ## The bound by L
	//
	// With L = 1 every arc is a column, so that row is the LP over edges. The last row is the LP over
	// routes. Each is solved without cuts and with them, which for routes include rank-1 cuts.
	// A gap is the distance from the optimum, in percent. First a CVRP of 30 customers:

	type root struct {
		Columns                       string
		Gap, Seconds, GapCut, TimeCut float64
	}
	solve := func(inst *cptp.Instance, options colgen.Options) *colgen.Result {
		options.Threads = 1
		return show.Must(colgen.Solve(context.Background(), inst, options))
	}
	compare := func(inst *cptp.Instance) dataframe.DataFrame {
		optimum := solve(inst, colgen.Options{}).Objective
		var rows []root
		for _, size := range []float64{1, 2, 3, 5, 0} {
			plain := solve(inst, colgen.Options{PartialPaths: size, RootOnly: true, NoCuts: true})
			cut := solve(inst, colgen.Options{PartialPaths: size, RootOnly: true})
			name := map[bool]string{true: "routes", false: fmt.Sprint("L = ", size)}[size == 0]
			rows = append(rows, root{name, 100 * (1 - plain.RootBound/optimum), plain.Elapsed.Seconds(), 100 * (1 - cut.RootBound/optimum), cut.Elapsed.Seconds()})
		}
		frame := dataframe.LoadStructs(rows)
		return show.Must(frame, frame.SetNames("columns", "gap", "seconds", "gap_with_cuts", "seconds_with_cuts"))
	}
	plain := show.Must(format.ReadFile("samples/rich-100.vrp"))
	plain.Nodes, plain.Capacity = plain.Nodes[:31], cptp.Limit(150)
	show.Table(compare(plain))

	// Then 19 customers with wide time windows, where the stamp rows have to keep the time along a route:

	timed := show.Must(format.ReadFile("samples/tolls-20.json"))
	timed.EdgeSets = nil
	show.Table(compare(timed))

	// Pieces close about a third of the gap that arcs leave, at best, and a greater L need not close more:
	// slack in K·L loses the gain. With cuts, L hardly matters. Routes have by far the best bound, and
	// take less time than long pieces.
	//
	// ## The papers' figures
	//
	// The rest needs the public instances and the papers' tables, in `../shared/data`. The authors
	// solved roots only, with capacity cuts, and bounded pieces by a load of Q/s. These are their
	// mean gaps, over the rows that have all three bounds:

	const data = "../shared/data"
	if _, err := os.Stat(filepath.Join(data, "partial-paths")); err != nil {
		show.Printf("%s is missing, so the rest is skipped.", data)
		return
	}
	read := func(name, routes string) dataframe.DataFrame {
		text := show.Must(os.Open(filepath.Join(data, "partial-paths", name)))
		defer func() { _ = text.Close() }()
		return show.Must(analysis.ReadCSV(text)).Rename("routes", routes)
	}
	tables := map[string]dataframe.DataFrame{"cvrplib": read("cvrp.csv", "two_cycle_free_bound"), "solomon": read("vrptw.csv", "route_bound")}
	type mean struct {
		Instances             string
		Rows                  int
		Edges, Pieces, Routes float64
	}
	var means []mean
	for _, set := range []string{"cvrplib", "solomon"} {
		m := mean{Instances: set}
		for _, row := range tables[set].Maps() {
			edges, hasEdges := row["edge_bound"].(float64)
			pieces, hasPieces := row["bound"].(float64)
			routes, hasRoutes := row["routes"].(float64)
			if optimum := number(row["objective"]); hasEdges && hasPieces && hasRoutes && edges+pieces+routes > 0 {
				m.Rows++
				m.Edges, m.Pieces, m.Routes = m.Edges+100*(1-edges/optimum), m.Pieces+100*(1-pieces/optimum), m.Routes+100*(1-routes/optimum)
			}
		}
		count := float64(m.Rows)
		means = append(means, mean{set, m.Rows, m.Edges / count, m.Pieces / count, m.Routes / count})
	}
	show.Table(dataframe.LoadStructs(means))

	// Our roots on three of their rows follow. Theirs rest on heuristic cuts and have no stamp
	// rows, so the bounds can be near and cannot match.

	type pair struct {
		Instance                                        string
		Divisor                                         float64
		Theirs, Ours, Seconds, OurRoutes, RoutesSeconds float64
	}
	var pairs []pair
	for _, c := range []struct {
		set, file string
		vehicles  int
	}{{"cvrplib", "E-n51-k5.vrp", 5}, {"cvrplib", "P-n50-k8.vrp", 8}, {"solomon", "C101.txt", 0}} {
		rows := slices.DeleteFunc(tables[c.set].Maps(), func(row map[string]any) bool { return row["file"] != c.file })
		row, inst := rows[len(rows)-1], show.Must(format.ReadFile(filepath.Join(data, c.set, c.file)))
		if inst.HasWindows() {
			inst.Rounding = cptp.RoundTenths
		}
		divisor := number(row["capacity_divisor"])
		pieces := solve(inst, colgen.Options{PartialPaths: *inst.Capacity / divisor, PartialByLoad: true, RootOnly: true, Vehicles: c.vehicles})
		routes := solve(inst, colgen.Options{RootOnly: true, Vehicles: c.vehicles})
		pairs = append(pairs, pair{c.file, divisor, number(row["bound"]), pieces.RootBound, pieces.Elapsed.Seconds(), routes.RootBound, routes.Elapsed.Seconds()})
	}
	show.Table(dataframe.LoadStructs(pairs))

	// Our two CVRP bounds are up to 1.2% below theirs. We find what the authors did: pieces bound
	// no better than edges with the same cuts, or hardly, and far less well than routes.
	// So `--partial-paths` is there to study, and is off by default.
}

// number reads a cell that gota holds as an integer or a float.
func number(cell any) float64 {
	if whole, ok := cell.(int); ok {
		return float64(whole)
	}
	value, _ := cell.(float64)
	return value
}
