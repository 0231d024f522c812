package colgen_test

import (
	"context"
	"fmt"
	"log"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

func ExampleSolve() {
	inst := &cptp.Instance{
		Nodes:    []cptp.Node{{}, {X: 3, Demand: 4}, {X: 3, Y: 4, Demand: 5}, {X: -6, Demand: 3}, {X: -6, Y: 8, Demand: 6}},
		Capacity: cptp.Limit(10),
	}
	res, err := colgen.Solve(context.Background(), inst, colgen.Options{Vehicles: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Status, res.Objective, len(res.Routes))
	// Output: optimal 36 2
}
