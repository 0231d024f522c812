package certificate

import "slices"

// A clock has, for each node, times between which every tour starts its service there. A tour leaves the depot
// at open[0], never waits without need, and is back by close[0]. No span is negative.
type clock struct {
	*model
	open, close []fixed
	// after and before have the results of sweeps from customers, once they are needed.
	after, before map[int][]fixed
}

// windowClock ends at a horizon that no tour passes, even if it waits for the last window and then visits all nodes.
func (m *model) windowClock() *clock {
	w := &clock{model: m, after: map[int][]fixed{}, before: map[int][]fixed{}}
	source := &m.Nodes[m.Source]
	w.open = []fixed{below(source.Earliest).plus(below(source.Service))}
	horizon, busy := above(source.Earliest).plus(above(source.Service)), above(m.greatestTime)
	for _, i := range m.node[1:] {
		w.open = append(w.open, below(m.Nodes[i].Earliest))
		horizon, busy = horizon.max(above(m.Nodes[i].Earliest)), busy.plus(above(m.Nodes[i].Service)).plus(above(m.greatestTime))
	}
	for v := range m.n {
		w.close = append(w.close, horizon.plus(busy))
		if latest := m.Nodes[m.end(v)].Latest; isNumber(latest) {
			w.close[v] = w.close[v].min(above(latest))
		}
	}
	return w
}

// lengthClock treats the length so far as a time.
func (m *model) lengthClock() *clock {
	return &clock{model: m, open: make([]fixed, m.n), close: slices.Repeat([]fixed{above(m.sums[lengthSum].most)}, m.n)}
}

// span is no more than the service at u and the travel to v. It is never if no tour has that arc.
func (w *clock) span(u, v int) fixed {
	_, time, ok := w.arc(u, v)
	for k := firstLoad; k < len(w.sums) && ok; k++ {
		load := &w.sums[k]
		ok = !isNumber(load.most) || !above(load.most).less(below(load.weight[u]).plus(below(load.weight[v])))
	}
	if !ok || u > 0 && w.Nodes[w.node[u]].Forbidden || v > 0 && w.Nodes[w.node[v]].Forbidden {
		return never
	}
	return below(w.sums[lengthSum].weight[u]).plus(below(time))
}

// start returns the earliest start at v, after a start at u no earlier than at.
func (w *clock) start(at fixed, u, v int) fixed {
	return w.open[v].max(at.plus(w.span(u, v))).min(never)
}

// earliest returns, by node, the earliest start on any path through customers from a visit to u. It is never if none is in time.
func (w *clock) earliest(u int) []fixed {
	return w.sweep(u, w.open[u], func(at fixed, from, to int) (fixed, fixed) { return w.start(at, from, to), w.close[to] })
}

// latest returns, by node and negated, the latest start on any path through customers to a visit to v. It is the same sweep, back in time.
func (w *clock) latest(v int) []fixed {
	return w.sweep(v, w.close[v].negated(), func(at fixed, to, from int) (fixed, fixed) {
		return w.close[from].negated().max(at.plus(w.span(from, to))), w.open[from].negated()
	})
}

// sweep is Dijkstra's method. step gives the next value, which is never less, and the most that it may be.
func (w *clock) sweep(source int, start fixed, step func(at fixed, u, v int) (next, most fixed)) []fixed {
	value, done := slices.Repeat([]fixed{never}, w.n), make([]bool, w.n)
	value[source] = start
	for u := source; u >= 0; {
		done[u] = true
		nearest, least := -1, never
		for v := 1; v < w.n; v++ {
			if done[v] {
				continue
			}
			if next, most := step(value[u], u, v); !most.less(next) {
				value[v] = value[v].min(next)
			}
			if value[v].less(least) {
				nearest, least = v, value[v]
			}
		}
		u = nearest
	}
	return value
}

// narrow tightens the times by the paths from and to the depot, and removes the nodes and edges that are then late.
func (w *clock) narrow(s *subproblem) {
	w.open = w.earliest(0)
	for v, negated := range w.latest(0) {
		if w.close[v] = negated.negated(); w.close[v].less(w.open[v]) {
			s.set(v, dead)
		}
	}
	s.sift(func(_ int, e *edge) bool { return !w.close[e.to].less(w.start(w.open[e.from], int(e.from), int(e.to))) })
}

// tournament is x(I:first) + x(T) + x(last:O) ≤ y(P∖W) + |W|, for a path P of customers and W ⊆ P. From I, the path starts no
// sooner than a given time, and then O is too late after it. T has the arcs along P, and those that skip only nodes of W.
func (c *checker) tournament() *row {
	w, entered := c.windows, below(c.number())
	path, on := c.nodes(1, c.n)
	skippable, ended, r := c.customers(), entered, &row{}
	require(len(path) > 0, "the path is empty")
	for k, v := range path {
		if k > 0 {
			ended = w.start(ended, path[k-1], v)
		}
		coefficient := 1.0
		if skippable.has(v) {
			r.least, coefficient = r.least-1, 0
		}
		r.nodes = append(r.nodes, term{u: v, coefficient: coefficient})
	}
	r.arcs = func(u, v int) (coefficient float64) {
		if v == path[0] && !w.start(w.open[u], u, v).less(entered) {
			coefficient--
		}
		if u == path[len(path)-1] && w.close[v].less(w.start(ended, u, v)) {
			coefficient--
		}
		if on.has(u) && on.has(v) {
			later := path[slices.Index(path, u)+1:]
			if k := slices.IndexFunc(later, func(next int) bool { return next == v || !skippable.has(next) }); k >= 0 && later[k] == v {
				coefficient--
			}
		}
		return coefficient
	}
	return r
}

// reach is x(δ⁻(S) ∩ A) ≥ y_u + y_v − 1, for v ∈ S and u ∉ S that can only be visited in the order u, v. The depot is both before
// and after all customers. A has the arcs that lie on a path from u to v in time.
func (c *checker) reach() *row {
	w := c.windows
	_, members := c.nodes(0, c.n)
	u, v := c.index(0, c.n), c.index(0, c.n)
	require(members.has(v) && !members.has(u), "the set must hold the second node and not the first")
	require(u == 0 || v == 0 || c.remember(w.after, v, w.earliest)[u] == never, "the nodes can be visited in the other order")
	earliest, latest := c.remember(w.after, u, w.earliest), c.remember(w.before, v, w.latest)
	return &row{least: -1, nodes: []term{{u: u, coefficient: -1}, {u: v, coefficient: -1}}, arcs: func(from, to int) float64 {
		if members.has(to) && !members.has(from) && from != v && to != u && !latest[to].negated().less(w.start(earliest[from], from, to)) {
			return 1
		}
		return 0
	}}
}

func (c *checker) remember(known map[int][]fixed, v int, sweep func(int) []fixed) []fixed {
	if known[v] == nil {
		c.hold(16 * c.n)
		known[v] = sweep(v)
	}
	return known[v]
}

// interval says that each stay in a set of customers ends later than it began, by the time that it took,
// on a watch f that only runs during an interval. With the least start a after an arc, the greatest start b before it, and the least e that f gains on it:
//
//	Σ_{δ⁺(S)} f(b)·x − Σ_{δ⁻(S)} f(a)·x − Σ_{A(S)} e·x ≥ 0.
func (c *checker) interval() *row {
	w, begin := c.windows, below(c.number())
	end, members := below(c.number()).max(begin), c.customers()
	f := func(t fixed) fixed { return t.max(begin).min(end).minus(begin) }
	return &row{arcs: func(u, v int) float64 {
		if !members.has(u) && !members.has(v) {
			return 0
		}
		span := w.span(u, v)
		last := w.close[u].min(w.close[v].minus(span))
		switch {
		case !members.has(u):
			return f(w.open[v].max(w.open[u].plus(span))).negated().ceiling()
		case !members.has(v):
			return f(last).ceiling()
		}
		// The gain falls while the vehicle would wait at v. From there it rises and then falls, so it is least at one of two starts.
		gain := func(at fixed) fixed { return f(w.open[v].max(at.plus(span))).minus(f(at)) }
		return gain(last).min(gain(last.min(w.open[u].max(w.open[v].minus(span))))).negated().ceiling()
	}}
}
