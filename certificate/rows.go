package certificate

import (
	"math"
	"slices"
)

// A row is the inequality
//
//	Σ_S crossing·x(δ(S)) − 2·Σ_{j∉S} outside[j]·x(j:S) + Σ pairs·x + Σ arcs(u, v)·x_uv + Σ nodes·y ≥ least,
//
// where x(δ(S)) and a pair count both directions, and y of the depot is 1.
type row struct {
	sets         []set
	crossing     float64
	outside      []float64
	pairs, nodes []term
	arcs         func(u, v int) float64
	least        float64
	// entered says that the row is x(δ(S)) ≥ 2.
	entered bool
	users   int
}

// A term has the coefficient of node u, or of the edge between u and v.
type term struct {
	u, v        int
	coefficient float64
}

func (r *row) size(n int) int {
	return 200 + (24+n/8)*(len(r.sets)+1) + 8*len(r.outside) + 32*(len(r.pairs)+len(r.nodes))
}

// row reads a cut, and returns it if it holds for all tours of the subproblem in hand.
func (c *checker) row() *row {
	families := map[string]func() *row{
		"logical": c.logical, "subtour": c.subtour, "enter": c.enter, "blossom": c.blossom, "comb": c.comb,
		"cover": c.cover, "glm": c.glm, "klm": c.klm,
	}
	if c.windows != nil {
		families["tournament"], families["reach"], families["interval"] = c.tournament, c.reach, c.interval
	}
	name := c.word()
	require(families[name] != nil, "no rows are called %q here", name)
	return families[name]()
}

func (c *checker) customers() set {
	_, members := c.nodes(1, c.n)
	return members
}

// leaving reads an edge that has just one end in a set.
func (c *checker) leaving(members set) term {
	u, v := c.index(0, c.n), c.index(0, c.n)
	require(members.has(u) != members.has(v), "an edge does not leave the set")
	return term{min(u, v), max(u, v), -2}
}

// logical is y_u ≥ x_uv. With two or more customers, no edge is used twice.
func (c *checker) logical() *row {
	u, v := c.index(0, c.n), c.index(0, c.n)
	return &row{nodes: []term{{u: u, coefficient: 1}}, pairs: []term{{u, v, -1}}}
}

// subtour is x(δ(S)) ≥ 2y_i for i ∈ S: a tour that visits i comes from the depot and goes back.
func (c *checker) subtour() *row {
	members, i := c.customers(), c.index(1, c.n)
	require(members.has(i), "the node is not in the set")
	return &row{sets: []set{members}, crossing: 1, nodes: []term{{u: i, coefficient: -2}}}
}

// blossom is x(δ(H)) − 2x(T) ≥ 1 − |T| for an odd number of different edges T ⊆ δ(H): a tour that has them all crosses once more.
// With one edge it is the cocycle inequality.
func (c *checker) blossom() *row {
	_, handle := c.nodes(0, c.n)
	r, seen := &row{sets: []set{handle}, crossing: 1, least: 1}, map[term]bool{}
	for c.more() {
		tooth := c.leaving(handle)
		require(!seen[tooth], "a tooth is listed twice")
		seen[tooth], r.pairs = true, append(r.pairs, tooth)
		r.least--
	}
	require(len(r.pairs)%2 == 1, "the number of teeth is even")
	return r
}

// comb is x(δ(H)) + Σ x(δ(T_k)) ≥ 2Σ(y_u + y_v) − (t − 1), for an odd number t ≥ 3 of disjoint teeth, each with u in H and v not.
func (c *checker) comb() *row {
	_, handle := c.nodes(0, c.n)
	r, taken := &row{sets: []set{handle}, crossing: 1, least: 1}, make(set, len(handle))
	for len(c.words) > 0 {
		tooth, members := c.nodes(0, c.n)
		require(len(tooth) >= 2 && handle.has(tooth[0]) && !handle.has(tooth[1]), "a tooth must start with a node in the handle and one outside")
		for _, v := range tooth {
			require(!taken.has(v), "two teeth overlap")
			taken.add(v)
		}
		r.sets, r.nodes = append(r.sets, members), append(r.nodes, term{u: tooth[0], coefficient: -2}, term{u: tooth[1], coefficient: -2})
		r.least--
	}
	require(len(r.sets)%2 == 0 && len(r.sets) >= 4, "the number of teeth is even, or below three")
	return r
}

func entering(members set) *row {
	return &row{sets: []set{members}, crossing: 1, least: 2, entered: true}
}

// enter is x(δ(S)) ≥ 2. It needs that no tour avoids S, or that all which do can be discarded.
func (c *checker) enter() *row {
	s, threshold := c.at, below(c.number())
	list, members := c.nodes(1, c.n)
	within := func(r *row) bool {
		for v, state := range s.states {
			if !r.entered || r.sets[0].has(v) && !members.has(v) && state != dead {
				return false
			}
		}
		return true
	}
	// The stakes count twice, and so does the bound here.
	reached := never.negated()
	if p := c.last; p != nil {
		reached = p.bound.plus(p.bound)
		for _, v := range list {
			reached = reached.plus(p.stakes[v])
		}
	}
	require(slices.ContainsFunc(list, func(v int) bool { return s.states[v] == required }) ||
		c.last != nil && !reached.less(threshold.plus(threshold)) && c.discard(threshold, threshold) ||
		slices.ContainsFunc(c.sums, func(u sum) bool { return u.isMissed(s, members) }) ||
		c.leastCost == 0 && c.discard(c.offset.minus(greatestSum(c.prize, s, members)), threshold) ||
		slices.ContainsFunc(s.rows, within), "a tour may avoid the set")
	return entering(members)
}

// load reads the place of a load that has a capacity.
func (c *checker) load() *sum {
	load := &c.sums[c.index(firstLoad, len(c.sums))]
	require(!math.IsInf(load.most, 1), "the load has no capacity")
	return load
}

// mostWeight limits the numbers of a knapsack.
const mostWeight = 4096

// knapsack reads a·y ≤ b in whole numbers, and proves it for all living customers that fit a load's capacity together.
func (c *checker) knapsack() (a []float64, b float64) {
	load, limit := c.load(), c.index(0, mostWeight+1)
	// lightest[w] is the least load of the customers so far that have a weight of w or more. It ends where that no longer fits.
	a, lightest, capacity := make([]float64, c.n), []fixed{{}}, above(load.most)
	for c.more() {
		v, w := c.index(1, c.n), c.index(1, mostWeight+1)
		require(a[v] == 0, "a node is listed twice")
		if a[v] = float64(w); c.at.states[v] == dead {
			continue
		}
		demand := below(load.weight[v])
		lightest = append(lightest, slices.Repeat([]fixed{never}, w)...)
		for total := len(lightest) - 1; total > 0; total-- {
			lightest[total] = lightest[total].min(lightest[max(total-w, 0)].plus(demand))
		}
		for len(lightest) > 1 && capacity.less(lightest[len(lightest)-1]) {
			lightest = lightest[:len(lightest)-1]
		}
		require(len(lightest) <= limit+1, "customers that fit together exceed the knapsack")
	}
	return a, float64(limit)
}

// cover is a knapsack as a row.
func (c *checker) cover() *row {
	a, b := c.knapsack()
	r := &row{least: -b}
	for v, w := range a {
		if w > 0 {
			r.nodes = append(r.nodes, term{u: v, coefficient: -w})
		}
	}
	return r
}

func (c *checker) glm() *row {
	load := c.load()
	return c.multistar(load.weight, load.most)
}

func (c *checker) klm() *row { return c.multistar(c.knapsack()) }

// multistar is b·x(δ(S)) ≥ 2Σ_{i∈S} a_i y_i + 2Σ_{j∉S} a_j x(j:S), for a·y ≤ b: each stay in S fits together with its two neighbours.
func (c *checker) multistar(a []float64, b float64) *row {
	list, members := c.nodes(1, c.n)
	r := &row{sets: []set{members}, crossing: b, outside: a}
	for _, v := range list {
		r.nodes = append(r.nodes, term{u: v, coefficient: -2 * a[v]})
	}
	return r
}
