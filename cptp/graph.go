package cptp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// maxGraphNodes keeps the cost matrix of a graph, which takes 8n² bytes, below 1 GB.
const maxGraphNodes = 10_000

// FromGraph returns the instance whose costs are the weights of a directed or
// undirected graph. Where the graph has no edge, neither has the instance.
//
// describe gives each node's demand, prize and so on, and may be nil. Nodes are
// in the order of their graph IDs, which become their IDs in the instance.
// Limits such as Capacity are for the caller to set. The costs become a full
// matrix, so a graph of more than 10,000 nodes is an error.
func FromGraph(g graph.Weighted, depot int64, describe func(graph.Node) Node) (*Instance, error) {
	if g == nil {
		return nil, errors.New("the graph is nil")
	}
	nodes := graph.NodesOf(g.Nodes())
	if len(nodes) > maxGraphNodes {
		return nil, fmt.Errorf("the graph has %d nodes, more than the limit of %d for a cost matrix; "+
			"pass a graph of only the depot and the customers, with their shortest distances", len(nodes), maxGraphNodes)
	}
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	index := make(map[int64]int, len(nodes))
	inst := &Instance{Nodes: make([]Node, len(nodes)), Costs: make([][]float64, len(nodes))}
	for i, v := range nodes {
		if describe != nil {
			inst.Nodes[i] = describe(v)
		}
		inst.Nodes[i].ID, index[v.ID()] = strconv.FormatInt(v.ID(), 10), i
	}
	var found bool
	if inst.Depot, found = index[depot]; !found {
		return nil, fmt.Errorf("the depot %d is not a node of the graph", depot)
	}
	for i, u := range nodes {
		row := slices.Repeat([]float64{math.Inf(1)}, len(nodes))
		for to := g.From(u.ID()); to.Next(); {
			if weight, ok := g.Weight(u.ID(), to.Node().ID()); ok {
				row[index[to.Node().ID()]] = weight
			}
		}
		row[i], inst.Costs[i] = 0, row
	}
	if err := inst.Validate(); err != nil {
		return nil, err
	}
	return inst, nil
}

// TourGraph returns a feasible tour as a directed cycle or path, weighted by
// travel costs. If all of the instance's IDs are integers, as after FromGraph,
// they are the graph's IDs. Otherwise those are the nodes' indices.
func TourGraph(inst *Instance, tour []int) (*simple.WeightedDirectedGraph, error) {
	if _, err := Verify(inst, tour); err != nil {
		return nil, err
	}
	node := graphNodes(inst)
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	g.AddNode(node[tour[0]])
	for k, to := range tour[1:] {
		if from := tour[k]; from != to {
			g.SetWeightedEdge(simple.WeightedEdge{F: node[from], T: node[to], W: inst.Cost(from, to)})
		}
	}
	return g, nil
}

func graphNodes(inst *Instance) []simple.Node {
	nodes := make([]simple.Node, len(inst.Nodes))
	for i := range nodes {
		id, err := strconv.ParseInt(inst.ID(i), 10, 64)
		if err != nil || strconv.FormatInt(id, 10) != inst.ID(i) {
			for i := range nodes {
				nodes[i] = simple.Node(i)
			}
			break
		}
		nodes[i] = simple.Node(id)
	}
	return nodes
}
