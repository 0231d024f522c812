package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/decimal"
)

// A SetFamily is a way to draw edge sets, from Reinhardt, Jepsen and Pisinger.
type SetFamily string

const (
	// RandomSets deals half of the edges out to the sets. A set costs a share of its
	// mean edge times its number of nodes.
	RandomSets SetFamily = "random"
	// TreeSets makes each set the cheapest spanning forest, of the edges that are left, on a
	// random half of the nodes. A set costs the longest edge of the graph less its own mean edge.
	TreeSets SetFamily = "tree"
)

// MaxSets is the most edge sets that are drawn, and MaxSetNodes the most nodes that they are drawn on.
const MaxSets, MaxSetNodes = 1000, 2000

// SetOptions describe edge sets.
type SetOptions struct {
	Family SetFamily
	// Sets is their number, and 3 when 0.
	Sets int
	// Share prices the random family, and is 0.05 when 0.
	Share float64
	Seed  uint64
}

// An edge has the cost of its cheaper direction.
type edge struct {
	ends [2]int
	cost float64
}

// EdgeSets draws disjoint sets for any valid instance. Their costs are rounded to the
// step of the edges' costs, if those have one.
func EdgeSets(in *cptp.Instance, opts SetOptions) ([]cptp.EdgeSet, error) {
	count, share := cmp.Or(opts.Sets, 3), cmp.Or(opts.Share, 0.05)
	switch {
	case opts.Family != RandomSets && opts.Family != TreeSets:
		return nil, fmt.Errorf("unknown family of edge sets %q", opts.Family)
	case count < 0 || count > MaxSets:
		return nil, fmt.Errorf("the number of edge sets is %d, not between 1 and %d", count, MaxSets)
	case !(share > 0 && share <= 1000):
		return nil, fmt.Errorf("the share that prices an edge set is %g, not above 0 and at most 1000", share)
	case len(in.Nodes) > MaxSetNodes:
		return nil, fmt.Errorf("edge sets are drawn on at most %d nodes, not %d", MaxSetNodes, len(in.Nodes))
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	edges, longest, step := edgesOf(in)
	rng := random(opts.Seed)
	var groups [][]edge
	if opts.Family == RandomSets {
		groups = dealHalf(edges, count, &rng)
	} else {
		groups = forests(edges, len(in.Nodes), count, &rng)
	}
	sets := make([]cptp.EdgeSet, count)
	for k, group := range groups {
		if len(group) == 0 {
			return nil, fmt.Errorf("the instance has too few edges for %d sets", count)
		}
		sum, nodes := 0.0, map[int]bool{}
		for _, e := range group {
			sum, sets[k].Edges = sum+e.cost, append(sets[k].Edges, e.ends)
			nodes[e.ends[0]], nodes[e.ends[1]] = true, true
		}
		mean := sum / float64(len(group))
		cost := longest - mean
		if opts.Family == RandomSets {
			cost = share * mean * float64(len(nodes))
		}
		sets[k].Cost = roundTo(max(cost, 0), step)
		slices.SortFunc(sets[k].Edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	}
	return sets, nil
}

func edgesOf(in *cptp.Instance) (edges []edge, longest, step float64) {
	var grid decimal.Grid
	for u := range in.Nodes {
		for v := u + 1; v < len(in.Nodes); v++ {
			if cost := min(in.Cost(u, v), in.Cost(v, u)); !math.IsInf(cost, 1) && !math.IsInf(min(in.Time(u, v), in.Time(v, u)), 1) {
				edges, longest = append(edges, edge{[2]int{u, v}, cost}), max(longest, cost)
				grid.Add(cost)
			}
		}
	}
	return edges, longest, grid.Step(0)
}

// roundTo leaves a value as it is if the step is 0.
func roundTo(value, step float64) float64 {
	if step == 0 {
		return value
	}
	// Whole millionths hold every step, and give the float that is nearest to a decimal.
	return math.Round(value/step) * math.Round(step*1e6) / 1e6
}

func shuffle[T any](list []T, rng *random) {
	for k := len(list) - 1; k > 0; k-- {
		other := rng.between(0, k)
		list[k], list[other] = list[other], list[k]
	}
}

func dealHalf(edges []edge, count int, rng *random) [][]edge {
	shuffle(edges, rng)
	groups := make([][]edge, count)
	for k, e := range edges[:(len(edges)+1)/2] {
		groups[k%count] = append(groups[k%count], e)
	}
	return groups
}

// forests runs Kruskal's algorithm for each set.
func forests(edges []edge, n, count int, rng *random) [][]edge {
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.cost, b.cost) })
	groups, taken := make([][]edge, count), make([]bool, len(edges))
	for k := range groups {
		// tree has the component of each chosen node, and 0 for the others.
		tree, size := make([]int, n), min(n, max(2, n/2))
		for v := range size {
			tree[v] = v + 1
		}
		shuffle(tree, rng)
		for at := 0; at < len(edges) && len(groups[k]) < size-1; at++ {
			a, b := tree[edges[at].ends[0]], tree[edges[at].ends[1]]
			if taken[at] || a == 0 || b == 0 || a == b {
				continue
			}
			groups[k], taken[at] = append(groups[k], edges[at]), true
			for v := range tree {
				if tree[v] == b {
					tree[v] = a
				}
			}
		}
	}
	return groups
}
