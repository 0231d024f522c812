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

// A TimedEdge is an edge of a gonum graph whose travel time differs from its cost,
// which is its weight.
type TimedEdge struct {
	simple.WeightedEdge
	Time float64
}

// TravelTime returns the edge's Time.
func (e TimedEdge) TravelTime() float64 { return e.Time }

// ReversedEdge keeps the weight and the time, as an undirected graph needs.
func (e TimedEdge) ReversedEdge() graph.Edge {
	e.F, e.T = e.T, e.F
	return e
}

// A TimedNode is a node of a [TourGraph] with its Stop. The depot of a closed
// tour has the first of its two.
type TimedNode struct {
	graph.Node
	Stop Stop
}

// FromGraph returns the instance whose costs are the weights of a directed or
// undirected graph. Where the graph has no edge, neither has the instance. If
// the edges have a method TravelTime() float64, as a [TimedEdge] does, it gives
// the instance's Times. Either all edges have it or none.
//
// describe gives each node's demand, prize, window and so on, and may be nil. Nodes are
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
	var err error
	if inst.Times, err = graphTimes(g, nodes, inst.Costs); err != nil {
		return nil, err
	}
	if err := inst.Validate(); err != nil {
		return nil, err
	}
	return inst, nil
}

// graphTimes returns the travel times of the edges that have a cost, or nil if they have none.
func graphTimes(g graph.Weighted, nodes []graph.Node, costs [][]float64) ([][]float64, error) {
	var times [][]float64
	var untimed graph.Edge
	for i, u := range nodes {
		for j, v := range nodes {
			if i == j || math.IsInf(costs[i][j], 1) {
				continue
			}
			edge := g.WeightedEdge(u.ID(), v.ID())
			timed, ok := edge.(interface{ TravelTime() float64 })
			if !ok {
				untimed = edge
				continue
			}
			for k := len(times); k < len(costs); k++ {
				times = append(times, slices.Clone(costs[k])) // for the diagonal and the missing edges
			}
			times[i][j] = timed.TravelTime()
		}
	}
	if times != nil && untimed != nil {
		return nil, fmt.Errorf("the edge from node %d to node %d has no travel time, but others have", untimed.From().ID(), untimed.To().ID())
	}
	return times, nil
}

// TourGraph returns a feasible tour as a directed cycle or path, weighted by
// travel costs. If all of the instance's IDs are integers, as after FromGraph,
// they are the graph's IDs. Otherwise those are the nodes' indices.
// If the instance HasTimes, each node is a [TimedNode] and each edge a [TimedEdge].
func TourGraph(inst *Instance, tour []int) (*simple.WeightedDirectedGraph, error) {
	stops, err := Schedule(inst, tour)
	if err != nil {
		return nil, err
	}
	node, timed := graphNodes(inst), inst.HasTimes()
	if timed {
		ids := slices.Clone(node)
		for _, stop := range slices.Backward(stops) {
			node[stop.Node] = TimedNode{ids[stop.Node], stop}
		}
	}
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	g.AddNode(node[tour[0]])
	for k, to := range tour[1:] {
		from := tour[k]
		edge := simple.WeightedEdge{F: node[from], T: node[to], W: inst.Cost(from, to)}
		switch {
		case from == to:
		case timed:
			g.SetWeightedEdge(TimedEdge{edge, inst.Time(from, to)})
		default:
			g.SetWeightedEdge(edge)
		}
	}
	return g, nil
}

func graphNodes(inst *Instance) []graph.Node {
	nodes := make([]graph.Node, len(inst.Nodes))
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
