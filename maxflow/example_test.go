package maxflow_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/prizetour/prizetour/maxflow"
)

func Example() {
	var g maxflow.Network
	g.Reset(4)
	g.AddArc(0, 1, 3, 0)
	narrow := g.AddArc(1, 2, 1, 0)
	g.AddArc(2, 3, 2.5, 0)
	fmt.Println("flow", g.Augment(0, 3, math.Inf(1)), "cut", g.MinSourceSide(0, nil))

	g.Raise(narrow, 10)
	fmt.Println("more", g.Augment(0, 3, math.Inf(1)), "cut", g.MinSourceSide(0, nil))
	if err := g.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// flow 1 cut [0 1]
	// more 1.5 cut [0 1 2]
}

func ExampleFromGraph() {
	src := simple.NewWeightedUndirectedGraph(0, 0)
	src.SetWeightedEdge(src.NewWeightedEdge(simple.Node(10), simple.Node(20), 2))
	src.SetWeightedEdge(src.NewWeightedEdge(simple.Node(20), simple.Node(30), 0.5))
	g, ids, err := maxflow.FromGraph(src)
	if err != nil {
		log.Fatal(err)
	}
	var tree maxflow.Tree
	if !g.GomoryHu(&tree) {
		log.Fatal(g.Err())
	}
	for v := 1; v < len(ids); v++ {
		fmt.Printf("least cut between %d and %d: %v\n", ids[v], ids[tree.Parent[v]], tree.Value[v])
	}
	// Output:
	// least cut between 20 and 10: 2
	// least cut between 30 and 20: 0.5
}
