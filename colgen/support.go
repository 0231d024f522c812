package colgen

// A support is the graph of a master's solution, without directions.
type support struct {
	*problem
	// flow[u·n+v] is the use of an edge, and near lists by customer the customers with some.
	flow []float64
	near [][]int
}

func (p *problem) newSupport(solution []share) *support {
	g := &support{problem: p, flow: make([]float64, p.n*p.n), near: make([][]int, p.n)}
	for _, s := range solution {
		for k, v := range s.stops[1:] {
			u := s.stops[k]
			if g.flow[u*p.n+v] == 0 {
				g.near[u], g.near[v] = append(g.near[u], v), append(g.near[v], u)
			}
			g.flow[u*p.n+v] += s.value
			g.flow[v*p.n+u] += s.value
		}
	}
	return g
}

// A cluster is a set of customers that changes one at a time.
type cluster struct {
	*support
	in []bool
	// tie has, by customer, its flow to the others in the set.
	tie []float64
	// entries is how often routes enter the set: |S| − x(E(S)).
	entries, load float64
	size          int
	hash          uint64
}

func (g *support) newCluster() *cluster {
	return &cluster{support: g, in: make([]bool, g.n), tie: make([]float64, g.n)}
}

func (c *cluster) copyFrom(other *cluster) {
	in, tie := c.in, c.tie
	*c = *other
	c.in, c.tie = append(in[:0], other.in...), append(tie[:0], other.tie...)
}

// toggle adds a customer, or removes it.
func (c *cluster) toggle(v int) {
	sign := 1.0
	if c.in[v] {
		sign = -1
	}
	c.in[v], c.size, c.hash = !c.in[v], c.size+int(sign), c.hash^scramble(v)
	c.entries, c.load = c.entries+sign*(1-c.tie[v]), c.load+sign*c.demand[v]
	for _, u := range c.near[v] {
		c.tie[u] += sign * c.flow[v*c.n+u]
	}
}

// closest returns the customer outside with the most flow to the set, or 0 if none has any.
func (c *cluster) closest() (best int) {
	most := positive
	for v, tie := range c.tie {
		if tie > most && !c.in[v] {
			best, most = v, tie
		}
	}
	return best
}

func (c *cluster) members() []int {
	set := make([]int, 0, c.size)
	for v, is := range c.in {
		if is {
			set = append(set, v)
		}
	}
	return set
}
