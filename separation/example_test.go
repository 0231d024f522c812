package separation_test

import (
	"fmt"
	"log"

	"github.com/prizetour/prizetour/separation"
)

func Example() {
	problem := separation.Problem{Demand: []float64{0, 4, 4, 1, 1, 1}, Capacity: 10}
	sep, err := separation.New(problem)
	if err != nil {
		log.Fatal(err)
	}
	// The tour 0-1-2, and a subtour 3-4-5 that never meets the depot.
	err = sep.Load(separation.Point{
		Y: []float64{1, 1, 1, 1, 1, 1},
		Edges: []separation.Edge{
			{U: 0, V: 1, X: 1}, {U: 1, V: 2, X: 1}, {U: 2, V: 0, X: 1},
			{U: 3, V: 4, X: 1}, {U: 4, V: 5, X: 1}, {U: 5, V: 3, X: 1},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	cuts := sep.Separate(separation.GSEC, nil)
	cuts = sep.Separate(separation.GLM, cuts)
	for _, q := range cuts {
		fmt.Printf("%v on %v: violated by %.1f, edge 2-3 has coefficient %.1f\n",
			q.Cut.Family, q.Sets[0], q.Violation, q.EdgeCoef(2, 3))
	}
	// Output:
	// gsec on [3 4 5]: violated by 2.0, edge 2-3 has coefficient 1.0
	// glm on [3 4 5]: violated by 0.6, edge 2-3 has coefficient 0.2
}

func ExampleProblem_Inequality() {
	stored := separation.Cut{Family: separation.Cover, Nodes: []int{1, 2}, Weights: []int{1, 1}, Limit: 1}
	for _, capacity := range []float64{7, 8} {
		problem := separation.Problem{Demand: []float64{0, 4, 4, 1}, Capacity: capacity}
		if q, err := problem.Inequality(stored); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(q.Terms, "≥", q.RHS)
		}
	}
	// Output:
	// [{1 -1} {2 -1}] ≥ -1
	// separation: invalid cover cut: customers that fit together exceed its limit of 1
}
