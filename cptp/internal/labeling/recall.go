package labeling

import (
	"math"
	"slices"
)

const (
	// firstMemory is the number of neighbours at which a customer is remembered from the start.
	firstMemory = 4
	// keptMemory is how many of the customers remembered at a node the next search recalls.
	keptMemory = 16
)

// firstMemories has the slight customers remembered at each other, and each at its
// nearest neighbours, unless the caller has chosen those.
func (e *Engine) firstMemories() *memories {
	net := e.net
	m := newMemories(len(net.node))
	var quick []link
	for _, at := range net.slight {
		for _, v := range net.slight {
			m.add(at, v)
		}
	}
	if e.neighbours != nil {
		addLists(m, net, e.neighbours)
		return m
	}
	for v := int32(1); int(v) < len(net.node); v++ {
		links := net.links[forward][v]
		if net.problem.Windows != nil {
			quick = net.quickCycles(quick[:0], v)
			links = quick
		}
		for _, l := range bestLinks(make([]link, 0, firstMemory+1), links, func(l link) float64 { return l.cost }) {
			m.add(l.to, v)
		}
	}
	return m
}

// quickCycles appends the links of v from which the windows allow a way straight back, with the cycle's time as their cost.
func (net *network) quickCycles(cycles []link, v int32) []link {
	p, id := net.problem, net.node[v]
	room := p.Windows.Close[id] - p.Windows.Open[id] - p.Service[id]
	for _, l := range net.links[forward][v] {
		other := net.node[l.to]
		back := p.Service[other] + p.Length(other, id)
		if time := p.Length(id, other) + back; time <= room && p.Windows.Open[other]+back <= p.Windows.Close[id] {
			cycles = append(cycles, link{to: l.to, cost: time})
		}
	}
	return cycles
}

// bestLinks fills an empty list to one less than its capacity with the links of least value.
func bestLinks(best, links []link, value func(link) float64) []link {
	few, worst := cap(best)-1, math.Inf(1)
	for _, l := range links {
		own := value(l)
		if own >= worst {
			continue
		}
		at := len(best)
		best = append(best, l)
		for ; at > 0 && own < value(best[at-1]); at-- {
			best[at] = best[at-1]
		}
		best[at] = l
		if len(best) >= few {
			best, worst = best[:few], value(best[few-1])
		}
	}
	return best
}

// recall adds what earlier searches have learnt to the memories, once. It follows
// the first pass: large memories are cheap only with bounds on completions.
func (e *Engine) recall() {
	if e.recalled {
		return
	}
	e.recalled = true
	addLists(e.memories, e.net, e.remembered)
}

// addLists adds the customers to remember at each of the problem's nodes.
func addLists(m *memories, net *network, lists [][]int) {
	for id, list := range lists {
		for _, other := range list {
			if at, v := net.index[id], net.index[other]; at > 0 && v > 0 {
				m.add(at, v)
			}
		}
	}
}

// saveMemories keeps the latest of what is remembered at each node.
func (e *Engine) saveMemories() {
	if !e.recalled {
		return
	}
	if e.remembered == nil {
		e.remembered = make([][]int, e.net.problem.N)
	}
	for at, list := range e.memories.lists {
		kept := e.remembered[e.net.node[at]][:0]
		for _, v := range list[max(0, len(list)-keptMemory):] {
			kept = append(kept, e.net.node[v])
		}
		e.remembered[e.net.node[at]] = kept
	}
}

// recallPenalties sets penalties that lower the prizes to where the last search
// had them. That level depends more on the costs around a node than on its prize.
func (e *Engine) recallPenalties(penalty []float64) {
	for v := 1; v < len(penalty) && e.lastLowered != nil; v++ {
		penalty[v] = max(0, e.net.prize[v]-e.lastLowered[e.net.node[v]])
	}
}

func (e *Engine) savePenalties(penalty []float64) {
	e.lowered = slices.Repeat([]float64{math.Inf(1)}, e.net.problem.N)
	for v, l := range penalty {
		if l > 0 {
			e.lowered[e.net.node[v]] = e.net.prize[v] - l
		}
	}
}
