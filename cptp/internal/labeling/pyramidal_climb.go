package labeling

import (
	"cmp"
	"slices"
)

// A climber is a label of the pyramid: both chains of a tour so far.
type climber struct {
	cost, key float64
	// length is kept in a listing, where it decides among equal sets, and else 0.
	length float64
	// set is a hash of its customers when all sets are wanted, and else 0.
	set    uint64
	parent int32
	move
}

// climbing is the memory of climb.
type climbing struct {
	arrived [][]climber // by live state
	sent    int         // how many have arrived
	// By settled climber: itself, its other resources and its state.
	settled []climber
	sums    []float64
	counts  []uint64
	rider   rider
	// ended has the tours of a listing, each with its last climber as parent.
	ended []climber
}

func (y *pyramid) sumsOf(id int32) []float64 {
	return y.sums[int(id)*len(y.net.others):][:len(y.net.others)]
}

func (y *pyramid) stateOf(id int32) []uint64 {
	return y.counts[int(id)*y.net.words:][:y.net.words]
}

// climb solves the dynamic program forwards with all resources and triples,
// where the table leaves a chance. It reports whether it got through.
func (y *pyramid) climb() bool {
	y.arrived = resize(y.arrived, len(y.live))
	for k := range y.arrived {
		y.arrived[k] = y.arrived[k][:0]
	}
	y.settled, y.ended = append(y.settled[:0], climber{parent: -1}), y.ended[:0]
	y.sums = append(y.sums[:0], make([]float64, len(y.net.others))...)
	y.counts = append(y.counts[:0], make([]uint64, y.net.words)...)
	y.sent = 0
	y.leave(y.live[0], 0)
	for at, s := range y.live {
		group := y.arrived[at]
		if y.listing != nil {
			slices.SortFunc(group, byLength)
		} else {
			slices.SortFunc(group, byCost)
		}
		rivals := int32(len(y.settled))
		for k, c := range group {
			id := int32(len(y.settled))
			if k > 0 && c.set != group[k-1].set {
				rivals = id
			}
			if y.settle(c, rivals) {
				y.labels++
				y.leave(s, id)
			}
			if !y.pause(60+2*int(id-rivals)) || y.listing != nil && y.listing.tooMany(y.sent) {
				return false
			}
		}
	}
	return true
}

func byCost(a, b climber) int {
	switch {
	case a.set != b.set:
		return cmp.Compare(a.set, b.set)
	case a.cost != b.cost:
		return cmp.Compare(a.cost, b.cost)
	}
	return cmp.Compare(a.key, b.key)
}

// byLength breaks ties by the state before, in whose order parents are numbered.
func byLength(a, b climber) int {
	if a.set != b.set {
		return cmp.Compare(a.set, b.set)
	}
	return cmp.Or(cmp.Compare(a.length, b.length), cmp.Compare(a.parent, b.parent))
}

// listClosed lists the shortest closed tour of each set, and reports whether it got through.
func (y *pyramid) listClosed() bool {
	slices.SortFunc(y.ended, byLength)
	first := 0
	for k, c := range y.ended {
		if c.set != y.ended[first].set {
			first = k
		}
		if !slices.ContainsFunc(y.ended[first:k], func(other climber) bool { return y.sameSet(other.parent, c.parent) }) {
			tour := y.customers(y.movesOf(c.parent))
			y.list(tour, y.net.problem.Value(tour))
		}
		if !y.pause(300) || y.listing.tooMany(0) {
			return false
		}
	}
	return true
}

// settle appends a climber to the settled ones, unless it is infeasible or one
// from rivals on dominates it.
func (y *pyramid) settle(c climber, rivals int32) bool {
	net, id, w := y.net, int32(len(y.settled)), y.ranked[c.top]
	dir, end := y.attachment(c)
	var ok bool
	y.settled = append(y.settled, c)
	y.sums, ok = net.stepOthers(y.sums, y.sumsOf(c.parent), dir, end, w)
	y.counts = append(y.counts, y.stateOf(c.parent)...)
	net.visit(y.stateOf(id), w)
	own := usage{y.sumsOf(id), y.stateOf(id)}
	if y.shared.Enumerating() {
		own.state = nil
	}
	net.rivalling(&y.rider, own, 0)
	for rival := rivals; rival < id && ok; rival++ {
		ok = !y.dominates(rival, id)
	}
	if !ok {
		y.settled, y.sums, y.counts = y.settled[:id], y.sums[:int(id)*len(net.others)], y.counts[:int(id)*net.words]
	}
	return ok
}

// attachment returns the node that a climber's last customer was attached to,
// and from which side. Only lengths depend on it.
func (y *pyramid) attachment(c climber) (direction, int32) {
	if len(y.net.others) == 0 {
		return forward, 0
	}
	a, b := 0, 0
	for _, mv := range y.movesOf(c.parent) {
		a, b, _ = y.apply(a, b, mv)
	}
	if c.toB {
		return backward, y.ranked[b]
	}
	return forward, y.ranked[a]
}

// dominates compares two climbers of one state, with the second one's rider. Where
// all sets are wanted, the order in which they are settled has decided on cost.
func (y *pyramid) dominates(a, b int32) bool {
	first, second := &y.settled[a], &y.settled[b]
	q := y.net.dominating(second.cost, second.key, 0)
	if y.shared.Enumerating() {
		q.dearest = first.cost
	}
	return q.admits(first.cost, first.key, 0) && y.net.leaves(q.dearest-first.cost, &y.rider, usage{y.sumsOf(a), y.stateOf(a)}, 0) >= 0 &&
		(!y.shared.Enumerating() || y.sameSet(a, b))
}

// sameSet uses that customers come in the order of rank, so that equal sets are equal sequences.
func (y *pyramid) sameSet(a, b int32) bool {
	for a != b && y.settled[a].top == y.settled[b].top {
		a, b = y.settled[a].parent, y.settled[b].parent
	}
	return a == b
}

// leave closes a settled climber's tour, and sends it on by each option.
func (y *pyramid) leave(s liveState, id int32) {
	net, c := y.net, y.settled[id]
	if c.key >= net.leastKey && y.shared.Wants(c.cost+y.out[s.a*y.m+s.b]+net.problem.Offset) {
		if y.offer(y.movesOf(id)); y.listing != nil {
			y.ended = append(y.ended, climber{set: c.set, length: c.length + y.length(s.a, s.b), parent: id})
		}
	}
	dearest := y.shared.Cutoff() - net.problem.Offset
	for _, o := range y.options[s.from:s.to] {
		w := y.ranked[o.top]
		next := climber{cost: c.cost + o.cost, key: c.key + y.weight[o.top], parent: id, move: o.move}
		if o.toB {
			next.key += net.arcShare(&net.key, backward, y.ranked[s.b], w)
		} else {
			next.key += net.arcShare(&net.key, forward, y.ranked[s.a], w)
		}
		if next.key > net.key.limit {
			continue
		}
		room := dearest - y.row(o.state)[y.room(next.key)]
		if next.cost > room {
			continue
		}
		y.rider.bias = append(y.rider.bias[:0], y.stateOf(id)...)
		next.cost += net.visit(y.rider.bias, w)
		if y.shared.Enumerating() {
			next.set = (c.set + uint64(o.top)) * 0x9e3779b97f4a7c15
		}
		if next.cost <= room {
			if y.sent++; y.listing != nil && o.toB {
				next.length = c.length + y.length(int(o.top), s.b)
			} else if y.listing != nil {
				next.length = c.length + y.length(s.a, int(o.top))
			}
			y.arrived[o.state] = append(y.arrived[o.state], next)
		}
	}
	y.work += 10 * int64(s.to-s.from)
}

func (y *pyramid) movesOf(id int32) []move {
	for y.moves = y.moves[:0]; id > 0; id = y.settled[id].parent {
		y.moves = append(y.moves, y.settled[id].move)
	}
	slices.Reverse(y.moves)
	return y.moves
}
