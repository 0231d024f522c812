package labeling

// One path dominates another at the same place if every way home suits it as
// well, at no higher cost. A path completes another if, read backwards, it is a
// way home. Both are one question to a store: a query on what a label holds
// itself, which the store can search by, and a rider on the rest.

// A query asks for a path with a key in [least, most], a cost of at most
// dearest, and nothing of avoid in its memory.
type query struct {
	least, most, dearest float64
	avoid                uint64
}

func (q *query) admits(cost, key float64, memory uint64) bool {
	return memory&q.avoid == 0 && key <= q.most && key >= q.least && cost <= q.dearest
}

// A rider limits a path's first other resources, and adds to its cost the
// penalties that a bias finds in its state.
type rider struct {
	most []float64
	bias []uint64
}

// A usage is what a path has of the other resources, and its state.
type usage struct {
	others []float64
	state  []uint64
}

// leaves returns what is left of room after the penalties of a path at v. It is
// negative if the path fails the rider.
func (net *network) leaves(room float64, x *rider, u usage, v int32) float64 {
	for k, most := range x.most {
		if u.others[k] > most {
			return -1
		}
	}
	return net.charge(room, u.state, x.bias, v)
}

// dominating returns the query for paths that can dominate one. Below the least
// load, a lighter path may never get there.
func (r *resources) dominating(cost, key float64, memory uint64) query {
	q := query{least: r.leastKey, most: key, dearest: cost, avoid: ^memory}
	if key < q.least {
		q.least = key
	}
	return q
}

// rivalling makes x the rider for paths that dominate one at v.
func (net *network) rivalling(x *rider, u usage, v int32) *rider {
	x.most = x.most[:0]
	for k, sum := range u.others {
		if r := &net.others[k]; r.falling && sum < r.limit {
			sum = r.limit
		}
		x.most = append(x.most, sum)
	}
	x.bias = net.ahead(x.bias[:0], u.state, v)
	return x
}

// A half is a path that has made its visit to the node that it is at.
type half struct {
	at        int32
	cost, key float64
	memory    uint64
	usage
}

// completing returns the query for labels that make a tour of a half, at a cost of at most dearest.
func (r *resources) completing(h *half, dearest float64) query {
	key := h.key - r.key.atNode[h.at]
	return query{least: r.leastKey - key - 1e-12*r.leastKey, most: r.key.limit - key, dearest: dearest - h.cost, avoid: h.memory}
}

// meeting makes x the rider for the labels of a store that complete a half. It is nil if they need none.
func (s *store) meeting(x *rider, h *half) *rider {
	if s.plain() {
		return nil
	}
	x.most = x.most[:0]
	for k, sum := range h.others[:min(s.sums, len(h.others))] {
		r := &s.net.others[k]
		x.most = append(x.most, r.limit-(sum-r.atNode[h.at]))
	}
	x.bias = s.net.joining(x.bias[:0], h.state, h.at)
	return x
}

// completes reports whether a label of the store, read backwards, joins with a
// half into a relaxed tour whose arcs, visits and rows cost at most dearest. x is scratch.
func (s *store) completes(h *half, dearest float64, x *rider) (found bool, work int) {
	q := s.net.completing(h, dearest)
	at, work := s.find(h.at, &q, s.meeting(x, h))
	return at >= 0, work
}
