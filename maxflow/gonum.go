package maxflow

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
)

// FromGraph returns the network whose capacities are the weights of src, which
// may be directed or undirected. Node i of the network is the node of src with
// ID ids[i]; ids is sorted, so a binary search goes the other way. Loops are
// left out. A negative or NaN weight is an error.
func FromGraph(src graph.Weighted) (g *Network, ids []int64, err error) {
	if src == nil {
		return nil, nil, errors.New("maxflow: the graph is nil")
	}
	ids = sortedIDs(src.Nodes())
	_, directed := src.(graph.Directed)
	g = new(Network)
	g.Reset(len(ids))
	for u, from := range ids {
		// Sorted arcs make the flow independent of the order of gonum's maps.
		for _, to := range sortedIDs(src.From(from)) {
			if to == from || (!directed && to < from) {
				continue
			}
			v, known := slices.BinarySearch(ids, to)
			if !known {
				return nil, nil, fmt.Errorf("maxflow: edge %d-%d leads out of the graph", from, to)
			}
			w, _ := src.Weight(from, to)
			if !(w >= 0) {
				return nil, nil, fmt.Errorf("maxflow: edge %d-%d has weight %v, want a non-negative number", from, to, w)
			}
			if directed {
				g.AddArc(u, v, w, 0)
			} else {
				g.AddArc(u, v, w, w)
			}
		}
	}
	return g, ids, g.Err()
}

func sortedIDs(nodes graph.Nodes) []int64 {
	var ids []int64
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}
