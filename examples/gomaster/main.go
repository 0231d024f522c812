// Command gomaster finds the LP bound of a small CVRP by column generation.
//
//	go run ./examples/gomaster samples/small-12.json 4
//
// The master covers each customer once with exactly the given number of routes.
// Its LP solver is gonum's dense simplex, which suits about 15 customers.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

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
	bound, err := generateColumns(context.Background(), inst, vehicles)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("LP bound %.6f\n", bound)
}

func generateColumns(ctx context.Context, inst *cptp.Instance, vehicles int) (float64, error) {
	pricer, err := cptp.NewPricer(inst, cptp.Options{Threads: 1})
	if err != nil {
		return 0, err
	}
	defer pricer.Close(ctx)

	// A costly artificial column in each row makes the first master feasible.
	const artificial = 1e5
	var columns []column
	var sides []float64
	for v := range inst.Nodes {
		columns, sides = append(columns, column{[]int{v}, artificial}), append(sides, 1)
	}
	sides[inst.Depot] = float64(vehicles)

	for {
		value, duals, err := solveMaster(columns, sides)
		if err != nil {
			return 0, err
		}
		// Fast searches exactly only when it finds no column by other means.
		out, err := pricer.Price(ctx, cptp.Request{Duals: duals, Mode: cptp.Fast, MaxColumns: 5})
		if err != nil {
			return 0, err
		}
		fmt.Printf("master %.6f, %d new columns\n", value, len(out.Columns))
		if len(out.Columns) == 0 {
			if !out.Proven {
				return 0, fmt.Errorf("pricing stopped without a proof: %s", out.StopReason)
			}
			// An artificial column in use has a reduced cost of 0.
			if slices.Max(duals) > artificial-1e-3 {
				return 0, errors.New("an artificial column remains: the fleet does not fit the demand")
			}
			return value, nil
		}
		for _, c := range out.Columns {
			columns = append(columns, column{c.Tour[1:], c.Cost}) // The depot once.
		}
	}
}

// solveMaster returns the master's value and duals. Gonum's simplex gives no
// duals, so it gets the dual LP, with π = π⁺ − π⁻ and a slack for each column:
//
//	max sides·π   subject to   Σ_{v∈r} π_v ≤ cost_r  for every column r.
func solveMaster(columns []column, sides []float64) (value float64, duals []float64, err error) {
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
		costs[r], slacks[r] = c.cost, 2*n+r
		a.Set(r, slacks[r], 1)
	}
	least, x, err := lp.Simplex(objective, a, costs, 1e-9, slacks)
	if err != nil {
		return 0, nil, fmt.Errorf("the master LP: %w", err)
	}
	for v := range n {
		duals = append(duals, x[v]-x[n+v])
	}
	return -least, duals, nil
}
