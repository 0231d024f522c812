package labeling

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// MostPyramidalNodes is the size of the largest graph on which pyramidal tours
// are sought. The work grows with its cube.
const MostPyramidalNodes = 512

// byRank orders customers by their distance from the depot, ties by index.
func byRank(p *model.Problem, u, v int) int {
	return cmp.Or(cmp.Compare(p.Distance(0, u), p.Distance(0, v)), cmp.Compare(u, v))
}

// IsPyramidal reports whether a tour's customers climb in rank and then descend.
func IsPyramidal(p *model.Problem, tour []int) bool {
	k := 1
	for k < len(tour) && byRank(p, tour[k-1], tour[k]) < 0 {
		k++
	}
	for k < len(tour) && byRank(p, tour[k-1], tour[k]) > 0 {
		k++
	}
	return k >= len(tour)
}

// A pyramid is Lysgaard's dynamic program. It numbers nodes by rank, and builds
// a tour from the depot at both ends, in the order of rank. A state (a, b) has
// the end a of the chain that leaves the depot, and the end b of the chain that
// returns. The next customer, above both, is attached to either. So no tour
// repeats a customer, and nothing has to be remembered.
//
// In a symmetric problem (a, b) and (b, a) are one state, written with a > b.
type pyramid struct {
	*Engine
	m      int
	ranked []int32 // by rank, the network's node
	// out[a·m+b] and in[b·m+a] are the cost from a to b.
	out, in        []float64
	prizes, weight []float64
	// proves says that only pyramidal tours count, so that bounds on them are bounds.
	proves bool
	// The best multiplier on the key, and its bounds before and after each state.
	multiplier    float64
	before, after []float64
	*pyramidTables
}

// A move attaches the customer of rank top to end a of a state, or to end b.
type move struct {
	top int32
	toB bool
}

// newPyramid returns nil if the graph is too large.
func (e *Engine) newPyramid(proves bool) *pyramid {
	net, m := e.net, len(e.net.node)
	if m > MostPyramidalNodes {
		return nil
	}
	y := &pyramid{Engine: e, m: m, proves: proves, ranked: make([]int32, m), pyramidTables: &e.pyramids}
	for v := range y.ranked {
		y.ranked[v] = int32(v)
	}
	slices.SortFunc(y.ranked[1:], func(u, v int32) int { return byRank(net.problem, net.node[u], net.node[v]) })
	rank := make([]int, m)
	for k, v := range y.ranked {
		rank[v], y.prizes, y.weight = k, append(y.prizes, net.prize[v]), append(y.weight, net.key.atNode[v])
	}
	y.out, y.in = slices.Repeat([]float64{math.Inf(1)}, m*m), slices.Repeat([]float64{math.Inf(1)}, m*m)
	for a, v := range y.ranked {
		y.out[a*m], y.in[a] = net.home[forward][v], net.home[forward][v]
		for _, l := range net.links[forward][v] {
			y.out[a*m+rank[l.to]], y.in[rank[l.to]*m+a] = l.cost, l.cost
		}
	}
	return y
}

// Pyramidal searches only the pyramidal tours, on a graph of at most
// MostPyramidalNodes nodes, until the proof or until ctx is done. Before each
// stage that costs more than the last, it ends if enough returns true.
func (e *Engine) Pyramidal(ctx context.Context, enough func() bool) {
	e.pyramidal = true
	e.atOnce(ctx, math.MaxInt64, func() {
		y := e.newPyramid(true)
		if y.relaxKey() && !enough() && y.fillTable() && !enough() && y.climb() {
			e.raiseBound(math.Inf(1))
		}
	})
}

// states calls visit for each state whose higher end is top.
func (y *pyramid) states(top int, visit func(a, b int)) {
	for other := range max(top, 1) {
		if visit(top, other); top > 0 && !y.net.problem.Symmetric {
			visit(other, top)
		}
	}
}

// apply returns the state after a move, and the move's cost.
func (y *pyramid) apply(a, b int, mv move) (na, nb int, cost float64) {
	k := int(mv.top)
	switch {
	case !mv.toB:
		return k, b, y.out[a*y.m+k] - y.prizes[k]
	case y.net.problem.Symmetric:
		return k, a, y.in[b*y.m+k] - y.prizes[k]
	}
	return a, k, y.in[b*y.m+k] - y.prizes[k]
}

// offer gives the incumbent the tour that the moves build.
func (y *pyramid) offer(moves []move) {
	if y.listing == nil {
		y.shared.Offer(y.customers(moves))
		y.work += 1000
	}
}

func (y *pyramid) customers(moves []move) []int {
	var chainA, chainB []int
	for _, mv := range moves {
		if mv.toB && y.net.problem.Symmetric {
			chainA, chainB = chainB, chainA
		}
		if v := y.net.node[y.ranked[mv.top]]; mv.toB && !y.net.problem.Symmetric {
			chainB = append(chainB, v)
		} else {
			chainA = append(chainA, v)
		}
	}
	slices.Reverse(chainB)
	return append(chainA, chainB...)
}

// length returns the length of the arc between two ranks.
func (y *pyramid) length(from, to int) float64 {
	return y.net.problem.Distance(y.net.arc(forward, y.ranked[from], y.ranked[to]))
}

// wanted returns the most that a tour may cost, without the offset, to be of any use.
func (y *pyramid) wanted() float64 {
	return max(y.shared.Cutoff(), min(y.shared.Admits(), math.MaxFloat64)) - y.net.problem.Offset
}

func (y *pyramid) noteBound(cost float64) {
	if y.proves {
		y.raiseBound(cost + y.net.problem.Offset)
	}
}
