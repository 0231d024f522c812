package maxflow

import "math"

// dust is the fraction of a push below which what is left of an arc counts as
// rounding error. Being relative, it serves capacities of any scale.
const dust = 1e-13

// phasesPerPoll spares short flows the cost of asking Stop.
const phasesPerPoll = 8

// Augment sends as much more flow from s to t as the network's present flow
// leaves room for, but at most limit, and returns the amount. Pass +Inf for no
// limit. An amount below limit means that the flow is maximal. The amount is
// NaN if Stop ended the work, or if [Network.Err] is not nil.
//
// If arcs of infinite capacity join s to t and there is no limit, the amount
// is +Inf and the flow is meaningless until [Network.ClearFlow].
//
// It is Dinic's algorithm, O(n²m) at worst. With a limit it explores only as
// far from s as it needs to.
func (g *Network) Augment(s, t int, limit float64) float64 {
	if g.has(s) && g.has(t) && s == t {
		g.fail("node %d is both source and sink", s)
	}
	if math.IsNaN(limit) {
		g.fail("the limit is NaN")
	}
	if g.err != nil {
		return math.NaN()
	}
	// A finite goal keeps Inf − Inf out of the residuals.
	goal := min(limit, math.MaxFloat64)
	total := 0.0
	for phase := 1; total < goal && g.layer(int32(s), int32(t), goal-total); phase++ {
		if phase%phasesPerPoll == 0 && g.stopped() {
			return math.NaN()
		}
		want := goal - total
		sent := g.push(int32(s), int32(t), want)
		if sent >= want {
			return limit
		}
		total += sent
	}
	return total
}

func (g *Network) stopped() bool { return g.Stop != nil && g.Stop() }

// layer numbers nodes by their distance from s and reports whether t can be
// reached. It goes on past t's own distance until it has met arcs into t with
// room for want: when many nodes have a thin arc to t, one phase then serves
// them all.
func (g *Network) layer(s, t int32, want float64) bool {
	g.epoch++
	nodes, arcs, residual, epoch := g.nodes, g.arcs, g.residual, g.epoch
	nodes[s].seen, nodes[s].level, nodes[s].current = epoch, 0, nodes[s].first
	queue := append(g.queue[:0], s)
	room := 0.0
	for head := 0; head < len(queue) && room < want; head++ {
		u := &nodes[queue[head]]
		for a := u.first; a != none; a = arcs[a].next {
			if residual[a] <= 0 {
				continue
			}
			to := arcs[a].to
			if to == t {
				room += residual[a]
			} else if v := &nodes[to]; v.seen != epoch {
				v.seen, v.level, v.current = epoch, u.level+1, v.first
				queue = append(queue, to)
			}
		}
	}
	return room > 0
}

// push sends up to amount from u to t through rising layers. When all of it
// gets through it returns amount itself and not a rounded sum, so that a
// bottleneck is left with exactly nothing.
func (g *Network) push(u, t int32, amount float64) float64 {
	from := &g.nodes[u]
	sent := 0.0
	for a := from.current; a != none; a = g.arcs[a].next {
		room := g.residual[a]
		if room <= 0 {
			continue
		}
		want := amount - sent
		d := min(want, room)
		if to := g.arcs[a].to; to != t {
			v := &g.nodes[to]
			if v.seen != g.epoch || v.level != from.level+1 || v.current == none {
				continue
			}
			if d = g.push(to, t, d); d == 0 {
				continue
			}
		}
		if room -= d; room < dust*d {
			room = 0
		}
		g.residual[a] = room
		g.residual[a^1] += d
		if sent += d; d >= want || sent >= amount {
			from.current = a
			return amount
		}
	}
	from.current = none
	return sent
}
