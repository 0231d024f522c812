package certificate

import (
	"math"
	"math/bits"
	"slices"
)

// prices come from subtracting multiples of valid rows from the objective, each with its right side:
//
//	value ≥ constant + Σ node[v]·y_v + Σ reduced(u, v)·x_uv.
//
// Since no x or y is negative, that stays true when any number in it is rounded down.
type prices struct {
	*model
	constant fixed
	node     []fixed
	// An arc's reduced cost is its cost, plus perTime of its time, plus tail and head at its ends, plus what the rows add.
	tail, head []fixed
	perTime    float64
	// A toll is added to the edges that cross its set. inTolls has, by node, the tolls whose sets hold it.
	tolls   []toll
	inTolls []set
	// pairs has, by node, what is added to its edge with one other node.
	pairs [][]pairPrice
	arcs  []func(u, v int) fixed

	// bound is the least that the right side can be. A tour adds at least stakes[v]/2 for each node v that it leaves out.
	bound  fixed
	stakes []fixed
}

type toll struct {
	members set
	amount  fixed
	// outside is nil, or has a further amount by the end that is outside the set.
	outside []fixed
}

type pairPrice struct {
	other  int
	amount fixed
}

// duals reads a threshold and the multipliers, and discards all that they put at or above the threshold.
func (c *checker) duals() {
	threshold := below(c.number())
	p := &prices{model: c.model, constant: c.offset, pairs: make([][]pairPrice, c.n)}
	for _, prize := range c.prize {
		p.node = append(p.node, below(-prize))
	}
	p.tail = p.degrees(&c.reader)
	if p.head = p.tail; c.directed {
		p.head = p.degrees(&c.reader)
	}
	for k := range c.sums {
		p.addSum(k, c.number())
	}
	for c.more() {
		r, multiplier := c.at.rows[c.index(0, len(c.at.rows))], c.number()
		require(multiplier >= 0 && len(p.tolls)+len(p.arcs) < 4*MostNodes, "a row's multiplier is negative, or there are too many")
		p.addRow(r, multiplier)
	}
	p.indexTolls()
	c.last = p
	c.fix(p, threshold)
}

// degrees reads the multipliers of x(δ(v)) = 2y_v, or of x(δ⁺(v)) = y_v or x(δ⁻(v)) = y_v, and returns what they add to edges.
func (p *prices) degrees(r *reader) (atEnd []fixed) {
	visits := 2.0
	if p.directed {
		visits = 1
	}
	for v := range p.n {
		multiplier := r.number()
		p.node[v] = p.node[v].plus(times(multiplier, visits))
		atEnd = append(atEnd, below(-multiplier))
	}
	return atEnd
}

// addSum takes a positive multiplier for the sum's least, and a negative one for its most.
func (p *prices) addSum(k int, multiplier float64) {
	if multiplier == 0 {
		return
	}
	limit := p.sums[k].least
	if multiplier < 0 {
		limit = p.sums[k].most
	}
	require(!math.IsInf(limit, 0), "a multiplier is for a limit that the instance lacks")
	p.constant = p.constant.plus(times(multiplier, limit))
	for v, w := range p.sums[k].weight {
		p.node[v] = p.node[v].plus(times(-multiplier, w))
	}
	if k == lengthSum {
		p.perTime = -multiplier
	}
}

func (p *prices) addRow(r *row, multiplier float64) {
	p.constant = p.constant.plus(times(multiplier, r.least))
	for _, t := range r.nodes {
		p.node[t.u] = p.node[t.u].plus(times(-multiplier, t.coefficient))
	}
	for _, t := range r.pairs {
		amount := times(-multiplier, t.coefficient)
		p.pairs[t.u], p.pairs[t.v] = append(p.pairs[t.u], pairPrice{t.v, amount}), append(p.pairs[t.v], pairPrice{t.u, amount})
	}
	for _, members := range r.sets {
		t := toll{members: members, amount: times(-multiplier, r.crossing)}
		for _, w := range r.outside {
			t.outside = append(t.outside, times(2*multiplier, w))
		}
		p.tolls = append(p.tolls, t)
	}
	if r.arcs != nil {
		p.arcs = append(p.arcs, func(u, v int) fixed { return times(-multiplier, r.arcs(u, v)) })
	}
}

func (p *prices) indexTolls() {
	words := (len(p.tolls) + 63) / 64
	p.inTolls = slices.Collect(slices.Chunk(make(set, p.n*(words+1)), words+1))
	for k, t := range p.tolls {
		for at, word := range t.members {
			for ; word != 0; word &= word - 1 {
				p.inTolls[at<<6+bits.TrailingZeros64(word)].add(k)
			}
		}
	}
}

func (p *prices) reduced(u, v int) fixed {
	cost, time, _ := p.arc(u, v)
	total := below(cost).plus(times(p.perTime, time)).plus(p.tail[u]).plus(p.head[v])
	for at, holdsU := range p.inTolls[u] {
		for crossed := holdsU ^ p.inTolls[v][at]; crossed != 0; crossed &= crossed - 1 {
			t := &p.tolls[at<<6+bits.TrailingZeros64(crossed)]
			if total = total.plus(t.amount); t.outside == nil {
				continue
			}
			if t.members.has(u) {
				total = total.plus(t.outside[v])
			} else {
				total = total.plus(t.outside[u])
			}
		}
	}
	for _, pair := range p.pairs[u] {
		if pair.other == v {
			total = total.plus(pair.amount)
		}
	}
	for _, amount := range p.arcs {
		total = total.plus(amount(u, v))
	}
	return total
}

// minimise sets the bound and the stakes. It returns, for each node and edge, what having it adds to the bound.
// Where that is negative, it adds nothing, and lacking it adds the opposite.
func (p *prices) minimise(s *subproblem) (nodes, edges []fixed) {
	p.bound, p.stakes = p.constant, make([]fixed, p.n)
	settle := func(reduced fixed, needed bool) fixed {
		if needed || reduced.less(fixed{}) {
			p.bound = p.bound.plus(reduced)
		}
		if needed {
			return fixed{}
		}
		return reduced
	}
	nodes, edges = make([]fixed, p.n), make([]fixed, len(s.edges))
	for v, reduced := range p.node {
		if s.states[v] != dead {
			nodes[v] = settle(reduced, s.states[v] == required)
			p.stakes[v] = nodes[v].plus(nodes[v]).negated().positive()
		}
	}
	for k, e := range s.edges {
		if edges[k] = settle(p.reduced(int(e.from), int(e.to)), e.used); edges[k].less(fixed{}) {
			p.stakes[e.from], p.stakes[e.to] = p.stakes[e.from].minus(edges[k]), p.stakes[e.to].minus(edges[k])
		}
	}
	return nodes, edges
}

// fix raises the bound of the subproblem in hand, and decides the nodes and edges whose other choice reaches the threshold.
func (c *checker) fix(p *prices, threshold fixed) {
	s := c.at
	nodes, edges := p.minimise(s)
	if s.bound = s.bound.max(p.bound); c.discard(s.bound, threshold) {
		s.clear()
		return
	}
	tooDear := func(extra fixed) bool { return c.discard(p.bound.plus(extra), threshold) }
	s.sift(func(k int, e *edge) bool {
		e.used = e.used || tooDear(edges[k].negated().positive())
		return true
	})
	for v, extra := range nodes {
		if !s.empty && s.states[v] == free && tooDear(extra.positive()) {
			s.set(v, dead)
		} else if !s.empty && s.states[v] == free && tooDear(extra.negated().positive()) {
			s.set(v, required)
		}
		nodes[v] = extra.positive()
	}
	// The second pass gains from the edges that the first has removed.
	for range 2 {
		edges = c.fixThrough(nodes, edges, tooDear)
	}
	c.propagate(s)
}

// cheapest holds the two least extras of a node's edges.
type cheapest struct{ first, second fixed }

func (c *cheapest) note(extra fixed) {
	c.first, c.second = c.first.min(extra), c.second.min(c.first.max(extra))
}

// fixThrough uses that a node comes with two edges, and an edge with its ends, the edge before it and the
// edge after it. With two or more customers those three differ. It returns the extras of the edges that it keeps.
func (c *checker) fixThrough(nodes, edges []fixed, tooDear func(fixed) bool) (kept []fixed) {
	s := c.at
	out := slices.Repeat([]cheapest{{never, never}}, c.n)
	in := out
	if c.directed {
		in = slices.Clone(out)
	}
	for k, e := range s.edges {
		if s.states[e.from] != dead && s.states[e.to] != dead {
			out[e.from].note(edges[k].positive())
			in[e.to].note(edges[k].positive())
		}
	}
	// beside returns the least extra of a node's edges other than one that has this extra.
	beside := func(at *cheapest, extra fixed) fixed {
		if c.directed || at.first.less(extra) {
			return at.first
		}
		return at.second
	}
	s.sift(func(k int, e *edge) bool {
		extra := edges[k].positive()
		if tooDear(extra.plus(nodes[e.from]).plus(nodes[e.to]).plus(beside(&in[e.from], extra)).plus(beside(&out[e.to], extra))) {
			return false
		}
		kept = append(kept, edges[k])
		return true
	})
	for v := range c.n {
		if !s.empty && s.states[v] != dead && tooDear(nodes[v].plus(out[v].first).plus(beside(&in[v], out[v].first))) {
			s.set(v, dead)
		}
	}
	return kept
}
