package labeling

// A scout has scoutMemory customers remembered at a node. It goes ahead if on average scoutExcess more are.
const scoutMemory, scoutExcess = 10, 2

// scout returns a complete round of a looser relaxation, whose labels bound the completions
// of the engine's own: with smaller memories, and with all resources dormant that can be.
// It returns the zero round if that would be much the same. It reports whether it got through,
// and whether then, which gets the round under its own memories, did.
func (e *Engine) scout(then func(round) bool) (round, bool) {
	net, whole, dormant := e.net, e.memories, e.net.dormant
	few, excess := max(scoutMemory, len(net.slight)), 0
	for _, list := range whole.lists {
		excess += max(0, len(list)-few)
	}
	if dormant == net.sleepers && float64(excess) < scoutExcess*float64(len(net.node)) {
		return round{}, true
	}
	defer func() { e.memories, net.dormant = whole, dormant }()
	e.memories, net.dormant = whole.firstFew(few), net.sleepers
	r := e.newRound(net.penalised(nil), round{})
	return r, r.complete() && then(r)
}
