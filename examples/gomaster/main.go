// Command gomaster finds the LP bound of a small CVRP by column generation.
//
//	go run ./examples/gomaster samples/small-12.json 4
//
// The master covers each customer once with exactly the given number of routes.
// Phase 1 finds routes that can do so, and phase 2 the cheapest.
// Its LP solver is gonum's dense simplex, which suits about 15 customers.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// tolerance is relative to the largest cost in the master.
const tolerance = 1e-9

// A column has a 1 in the row of each of its nodes. The depot's row is the fleet's.
type column struct {
	nodes []int
	cost  float64
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: gomaster FILE VEHICLES")
	}
	vehicles, err := strconv.Atoi(os.Args[2])
	if err != nil || vehicles < 1 {
		log.Fatalf("%q is not a number of vehicles", os.Args[2])
	}
	inst, err := format.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	bound, err := lpBound(context.Background(), inst, vehicles)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("LP bound %.6f\n", bound)
}

func lpBound(ctx context.Context, inst *cptp.Instance, vehicles int) (float64, error) {
	sides := slices.Repeat([]float64{1}, len(inst.Nodes))
	sides[inst.Depot] = float64(vehicles)
	shortfall, routes, err := generateColumns(ctx, *inst, nil, sides, 1)
	if err != nil {
		return 0, err
	}
	if shortfall > 0 {
		return 0, errors.New("an artificial column remains: the fleet cannot serve every customer")
	}
	bound, _, err := generateColumns(ctx, *inst, routes, sides, 2)
	return bound, err
}

// generateColumns adds to the routes until the phase is solved, and returns its value and the routes.
func generateColumns(ctx context.Context, inst cptp.Instance, routes []column, sides []float64, phase int) (float64, []column, error) {
	inst.FreeTravel = phase == 1
	pricer, err := cptp.NewPricer(&inst, cptp.Options{Threads: 1})
	if err != nil {
		return 0, nil, err
	}
	defer pricer.Close(ctx)
	for {
		columns := routes
		if phase == 1 {
			columns = phaseOne(routes, len(sides))
		}
		scale := largestCost(columns)
		value, duals, err := solveMaster(columns, sides, scale)
		if err != nil || phase == 1 && value < tolerance {
			return 0, routes, err
		}
		// Fast searches exactly only when it finds no column by other means.
		out, err := pricer.Price(ctx, cptp.Request{Duals: duals, Mode: cptp.Fast, MaxColumns: 5, Threshold: cptp.Limit(-tolerance * scale)})
		if err != nil {
			return 0, nil, err
		}
		fmt.Printf("phase %d: %.6f, %d new columns\n", phase, value, len(out.Columns))
		if len(out.Columns) == 0 {
			if !out.Proven {
				return 0, nil, fmt.Errorf("pricing stopped without a proof: %s", out.StopReason)
			}
			return value, routes, nil
		}
		for _, c := range out.Columns {
			routes = append(routes, column{c.Tour[1:], travelCost(&inst, c.Tour)}) // The depot once.
		}
	}
}

// travelCost is a column's Cost, but also in phase 1, whose pricer reports 0.
func travelCost(inst *cptp.Instance, tour []int) (cost float64) {
	for k, v := range tour[1:] {
		cost += inst.Cost(tour[k], v)
	}
	return cost
}

// phaseOne returns an artificial column of cost 1 for each row, and the routes at no cost.
func phaseOne(routes []column, rows int) (columns []column) {
	for v := range rows {
		columns = append(columns, column{[]int{v}, 1})
	}
	for _, route := range routes {
		columns = append(columns, column{route.nodes, 0})
	}
	return columns
}

func largestCost(columns []column) (largest float64) {
	for _, c := range columns {
		largest = max(largest, math.Abs(c.cost))
	}
	return cmp.Or(largest, 1)
}

// solveMaster returns the master's value and duals. Gonum's simplex gives no
// duals, so it gets the dual LP, with π = π⁺ − π⁻ and a slack for each column:
//
//	max sides·π   subject to   Σ_{v∈r} π_v ≤ cost_r  for every column r.
//
// Its tolerances are absolute, so it gets the costs divided by scale.
func solveMaster(columns []column, sides []float64, scale float64) (value float64, duals []float64, err error) {
	n, m := len(sides), len(columns)
	objective, a := make([]float64, 2*n+m), mat.NewDense(m, 2*n+m, nil)
	costs, slacks := make([]float64, m), make([]int, m)
	for v, side := range sides {
		objective[v], objective[n+v] = -side, side
	}
	for r, c := range columns {
		for _, v := range c.nodes {
			a.Set(r, v, 1)
			a.Set(r, n+v, -1)
		}
		costs[r], slacks[r] = c.cost/scale, 2*n+r
		a.Set(r, slacks[r], 1)
	}
	least, x, err := lp.Simplex(objective, a, costs, 1e-9, slacks)
	if err != nil {
		return 0, nil, fmt.Errorf("the master LP: %w", err)
	}
	for v := range n {
		duals = append(duals, scale*(x[v]-x[n+v]))
	}
	return -least * scale, duals, nil
}
