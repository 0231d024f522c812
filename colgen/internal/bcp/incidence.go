package bcp

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"
)

// An incidence says how the fractional routes of a point meet the customers.
type incidence struct {
	n         int
	shares    []Share
	quotients *[6][256]float64
	// routes has, by customer, the route of each visit, and marks has a bit for each.
	routes [][]int32
	marks  [][]uint64
	// together[u·n+v] is the value of the routes that visit both.
	together []float64
	// sum has, by route, the weight of its visits to the customers of the cut in hand.
	sum  []uint8
	work int64
}

func newIncidence(point *Point) *incidence {
	n := point.N
	t := &incidence{n: n, quotients: quotients(), routes: make([][]int32, n), marks: make([][]uint64, n), together: make([]float64, n*n)}
	t.shares = slices.DeleteFunc(slices.Clone(point.Shares), func(s Share) bool { return s.Value > 1-positive })
	t.sum = make([]uint8, len(t.shares))
	for v := range t.marks {
		t.marks[v] = make([]uint64, len(t.shares)/64+1)
	}
	for k, s := range t.shares {
		var distinct []int
		for _, v := range s.Path[1 : len(s.Path)-1] {
			if t.marks[v][k>>6]>>(k&63)&1 == 0 {
				distinct = append(distinct, v)
			}
			t.routes[v] = append(t.routes[v], int32(k))
			t.marks[v][k>>6] |= 1 << (k & 63)
		}
		for _, u := range distinct {
			for _, v := range distinct {
				t.together[u*n+v] += s.Value
			}
		}
	}
	return t
}

// singles finds the customers that routes visit twice.
func (t *incidence) singles() (found []violated) {
	for v := 1; v < t.n; v++ {
		if by := t.shift(v, 1, single.denominator); by > leastViolation {
			found = append(found, violated{single, []int{v}, by})
		}
		t.shift(v, -1, single.denominator)
	}
	return found
}

// triples tries all three customers of which one shares routes with both others.
// It counts no route's second visit.
func (t *incidence) triples(stop func() bool) (found []violated) {
	var mates []int
	for u := 1; u < t.n && !stop(); u++ {
		mates = mates[:0]
		with := t.together[u*t.n:][:t.n]
		for v := u + 1; v < t.n; v++ {
			if with[v] > 0 {
				mates = append(mates, v)
			}
		}
		t.work += int64(5 * len(mates) * len(mates))
		for k, v := range mates {
			for _, w := range mates[k+1:] {
				by := with[v] + with[w] + t.together[v*t.n+w] - 1
				for word := 0; word < len(t.marks[u]) && by > leastViolation; word++ {
					for all := t.marks[u][word] & t.marks[v][word] & t.marks[w][word]; all != 0; all &= all - 1 {
						by -= 2 * t.shares[word<<6+bits.TrailingZeros64(all)].Value
					}
				}
				if by > leastViolation {
					found = append(found, violated{triple, []int{u, v, w}, by})
				}
			}
		}
	}
	return found
}

// shift adds to the weight of a customer in the cut in hand, and returns the change of the left side.
func (t *incidence) shift(v, weight, denominator int) (change float64) {
	quotient := &t.quotients[denominator]
	for _, k := range t.routes[v] {
		before := t.sum[k]
		t.sum[k] += uint8(weight)
		change += t.shares[k].Value * (quotient[t.sum[k]] - quotient[before])
	}
	t.work += int64(3 * len(t.routes[v]))
	return change
}

// gain is what shift would return, if no route visits the customer twice.
func (t *incidence) gain(v, weight, denominator int) (change float64) {
	quotient := &t.quotients[denominator]
	for _, k := range t.routes[v] {
		before := t.sum[k]
		change += t.shares[k].Value * (quotient[before+uint8(weight)] - quotient[before])
	}
	t.work += int64(2 * len(t.routes[v]))
	return change
}

// quotients has, by denominator and sum, the quotient rounded down.
var quotients = sync.OnceValue(func() *[6][256]float64 {
	table := new([6][256]float64)
	for d := 1; d < len(table); d++ {
		for sum := range table[d] {
			table[d][sum] = float64(sum / d)
		}
	}
	return table
})

// wideCuts looks for cuts on four and five customers, by a local search around each one.
func (t *incidence) wideCuts(near func(u, v int) float64, stop func() bool) (found []violated) {
	seen := map[uint64]bool{}
	for u := 1; u < t.n && !stop(); u++ {
		around := t.around(u, near)
		for k, p := range widePatterns {
			if len(around) < len(p.weights) {
				continue
			}
			v, hash := t.climb(p, around), scramble(-2-k)
			for i, node := range v.nodes {
				hash += uint64(p.weights[i]) * scramble(node)
			}
			if v.by > leastViolation && !seen[hash] {
				found, seen[hash] = append(found, v), true
			}
		}
	}
	return found
}

// around returns a customer and the nearest that share some of its fractional routes and not all.
func (t *incidence) around(u int, near func(u, v int) float64) []int {
	var others []int
	for v := 1; v < t.n; v++ {
		if t.together[u*t.n+v] > 0 && !slices.Equal(t.marks[u], t.marks[v]) {
			others = append(others, v)
		}
	}
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(near(u, a), near(u, b)) })
	around := []int{u}
	for _, v := range others {
		twin := func(w int) bool { return slices.Equal(t.marks[v], t.marks[w]) }
		if len(around) <= nearCustomers && !slices.ContainsFunc(around, twin) {
			around = append(around, v)
		}
	}
	return around
}

// climb starts from the first customers, and replaces or swaps them while that raises the left side.
func (t *incidence) climb(p pattern, around []int) violated {
	const leastGain = 1e-6
	nodes, left := slices.Clone(around[:len(p.weights)]), 0.0
	for k, v := range nodes {
		left += t.shift(v, p.weights[k], p.denominator)
	}
	for sweep, improved := 0, true; improved && sweep < len(around); sweep++ {
		before := left
		for k := len(nodes) - 1; k >= 0; k-- {
			weight := p.weights[k]
			left += t.shift(nodes[k], -weight, p.denominator)
			most := t.gain(nodes[k], weight, p.denominator) + leastGain
			for _, v := range around {
				if slices.Contains(nodes, v) {
					continue
				}
				if gain := t.gain(v, weight, p.denominator); gain > most {
					nodes[k], most = v, gain
				}
			}
			left += t.shift(nodes[k], weight, p.denominator)
		}
		left += t.swapWeights(p, nodes)
		improved = left > before+leastGain
	}
	clear(t.sum)
	return violated{p, nodes, left - float64(p.side())}
}

// swapWeights exchanges the places of two customers wherever that pays, and returns the gain.
func (t *incidence) swapWeights(p pattern, nodes []int) (gain float64) {
	for i := range nodes {
		for j := i + 1; j < len(nodes); j++ {
			more := p.weights[i] - p.weights[j]
			if more == 0 {
				continue
			}
			change := t.shift(nodes[i], -more, p.denominator) + t.shift(nodes[j], more, p.denominator)
			if change > positive {
				nodes[i], nodes[j] = nodes[j], nodes[i]
				gain += change
				continue
			}
			t.shift(nodes[j], -more, p.denominator)
			t.shift(nodes[i], more, p.denominator)
		}
	}
	return gain
}
