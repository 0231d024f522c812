package colgen

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// One round adds at most so many subset rows, and so many with any one
	// customer. Rows are cheaper in a pool, where labeling does not pay for them.
	roundRows, customerRows         = 40, 4
	poolRoundRows, poolCustomerRows = 80, 8
)

// A subset is the customers of a subset row, with their weights.
type subset struct {
	nodes     []int
	weights   []int8
	divisor   int8
	violation float64
}

// visits says how the routes of a fractional solution meet the customers.
type visits struct {
	n        int
	solution []share
	// routes has, by customer, a bit for each route that visits it.
	routes [][]uint64
	// together[u·n+v] is the value of the routes that visit both.
	together []float64
}

func newVisits(n int, solution []share) *visits {
	solution = slices.DeleteFunc(solution, func(s share) bool { return s.value > 1-positive })
	t := &visits{n: n, solution: solution, routes: make([][]uint64, n), together: make([]float64, n*n)}
	for v := range t.routes {
		t.routes[v] = make([]uint64, len(solution)/64+1)
	}
	for k, s := range solution {
		for _, u := range s.stops {
			t.routes[u][k>>6] |= 1 << (k & 63)
			for _, v := range s.stops {
				t.together[u*n+v] += s.value
			}
		}
	}
	return t
}

// valueOf returns the value of the routes in one word of bits.
func (t *visits) valueOf(word int, mask uint64) (total float64) {
	for ; mask != 0; mask &= mask - 1 {
		total += t.solution[word<<6+bits.TrailingZeros64(mask)].value
	}
	return total
}

// subsetRows finds violated subset-row inequalities (Jepsen, Petersen,
// Spoorendonk and Pisinger): at most one route visits two of three customers.
func (w *worker) subsetRows(solution []share) (cuts []*row) {
	t := newVisits(w.n, solution)
	found := t.triples(w.stopped)
	most, each := roundRows, customerRows
	if w.node.listed {
		most, each = poolRoundRows, poolCustomerRows
	}
	slices.SortStableFunc(found, func(a, b subset) int { return cmp.Compare(b.violation, a.violation) })
	uses := make([]int, w.n)
	for _, s := range found {
		if len(cuts) == most || slices.ContainsFunc(s.nodes, func(v int) bool { return uses[v] == each }) {
			continue
		}
		for _, v := range s.nodes {
			uses[v]++
		}
		cuts = append(cuts, s.row(w.n))
	}
	if !w.node.listed && !w.pyramidal && w.options.Engine != cptp.BranchCut {
		w.limitMemories(cuts, t.solution)
	}
	return cuts
}

// triples tries all three customers of which one shares routes with both others.
func (t *visits) triples(stop func() bool) (found []subset) {
	var mates []int
	for u := 1; u < t.n && !stop(); u++ {
		mates = mates[:0]
		with := t.together[u*t.n:][:t.n]
		for v := u + 1; v < t.n; v++ {
			if with[v] > 0 {
				mates = append(mates, v)
			}
		}
		for k, v := range mates {
			for _, w := range mates[k+1:] {
				excess := with[v] + with[w] + t.together[v*t.n+w] - 1
				for word := 0; word < len(t.routes[u]) && excess > leastViolation; word++ {
					excess -= 2 * t.valueOf(word, t.routes[u][word]&t.routes[v][word]&t.routes[w][word])
				}
				if excess > leastViolation {
					found = append(found, subset{[]int{u, v, w}, halves[:3], 2, excess})
				}
			}
		}
	}
	return found
}

var halves = []int8{1, 1, 1, 1, 1}

func (s subset) row(n int) *row {
	r := &row{nodes: s.nodes, weight: make([]int8, n), divisor: s.divisor, lo: math.Inf(-1)}
	var total int8
	for k, v := range s.nodes {
		r.weight[v], total = s.weights[k], total+s.weights[k]
	}
	r.hi = float64(total / s.divisor)
	return r
}

// limitMemories has new rows remember just the nodes that keep them as violated
// (Pecin, Pessoa, Poggi and Uchoa), which lets far more labels dominate. A row
// takes over the memory and the place of the master's row on the same customers.
func (w *worker) limitMemories(cuts []*row, solution []share) {
	replaced := make([]bool, len(w.rows))
	for _, r := range cuts {
		for v, weight := range r.weight {
			if weight == 0 {
				r.weight[v] = forgotten
			}
		}
		for k, old := range w.rows {
			if old.divisor > 0 && slices.Equal(old.nodes, r.nodes) {
				copy(r.weight, old.weight)
				replaced[k] = true
			}
		}
		for _, s := range solution {
			r.remember(s.stops)
		}
	}
	w.dropRows(func(k int) bool { return replaced[k] })
}

// remember adds the fewest nodes to a new row's memory with which a route keeps its coefficient.
func (r *row) remember(stops []int) {
	var best []int
	fewest, last := math.MaxInt, -1
	for k, v := range stops {
		if r.weight[v] <= 0 {
			continue
		}
		if last >= 0 {
			between, missing := stops[last+1:k], 0
			for _, u := range between {
				missing -= int(r.weight[u])
			}
			if missing < fewest {
				best, fewest = between, missing
			}
		}
		last = k
	}
	for _, v := range best {
		r.weight[v] = 0
	}
}
