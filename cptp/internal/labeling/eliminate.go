package labeling

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// removeArcs removes the arcs that a complete round shows to be on no tour below
// the cutoff, and narrows the others.
func (e *Engine) removeArcs(r round) {
	r.ahead.readCutoff()
	r.back.readCutoff()
	if g := r.usableArcs(); g != nil {
		e.shared.Restrict(g)
	}
	e.net.restrict(e.shared.Graph())
	e.work += int64(3 * len(e.net.node) * len(e.net.node))
	if e.net.ticketed && !e.over() {
		r.narrow()
	}
}

// usableArcs returns the arcs by which labels of the two directions join into a
// relaxed tour below the cutoff. It returns nil if the search is over.
func (r round) usableArcs() *model.Graph {
	p, net := r.ahead, r.ahead.net
	alive := make([]bool, len(net.node))
	kept := p.keptArcs[:0]
	keep := func(v, w int32) {
		kept = append(kept, [2]int32{v, w})
		alive[v], alive[w] = true, true
	}
	for v := int32(1); int(v) < len(net.node); v++ {
		if p.endings[v].value < p.shared.Cutoff() {
			keep(v, 0)
		}
		if r.back.endings[v].value < p.shared.Cutoff() {
			keep(0, v)
		}
		links := net.links[forward][v]
		if net.problem.Symmetric {
			links = links[placeOf(links, v):]
		}
		p.firstJoins(v, links, func(l link, _ int) { keep(v, l.to) })
		if !p.pause(0) {
			return nil
		}
	}
	p.keptArcs = kept
	g := model.NewGraph(net.problem.N, func(id int) bool { return net.index[id] >= 0 && alive[net.index[id]] })
	g.Clear()
	for _, ends := range kept {
		from, to := net.arc(forward, ends[0], ends[1])
		g.Keep(from, to)
		if net.problem.Symmetric {
			g.Keep(to, from)
		}
	}
	p.work += 10 * int64(len(kept))
	return g
}

// placeOf returns the place of the first link to w or a higher node.
func placeOf(links []link, w int32) int {
	k, _ := slices.BinarySearchFunc(links, w, func(l link, w int32) int { return cmp.Compare(l.to, w) })
	return k
}

// narrow is the bucket arc elimination of Sadykov, Uchoa and Pessoa. No tour below
// the cutoff takes an arc with a lower key than the first label that joins over it.
// So a path with less jumps to that key, and the same from the other end limits it above.
func (r round) narrow() {
	net := r.ahead.net
	first := slices.Repeat([]float64{math.Inf(1)}, len(net.hops))
	for _, p := range []*pass{r.ahead, r.back}[:net.directions()] {
		for v := int32(1); int(v) < len(net.node); v++ {
			p.firstJoins(v, net.links[p.dir][v], func(l link, level int) { first[l.hop] = net.leastOf(level) })
			if !p.pause(0) {
				return
			}
		}
	}
	for dir := range net.directions() {
		reverse := net.links[(dir+1)%net.directions()]
		for v := int32(1); int(v) < len(net.node); v++ {
			for _, l := range net.links[dir][v] {
				h, back := &net.hops[l.hop], reverse[l.to][placeOf(reverse[l.to], v)]
				h.least = greater(h.least, lesser(first[l.hop], net.key.limit)+h.add)
				h.most = lesser(h.most, model.Loosen(net.key.limit)-first[back.hop]+net.key.atNode[l.to])
			}
		}
	}
}

// firstJoins finds, for each of some links of v, the lowest level of a label that
// joins one of the twin over it. It skips the links that have none.
func (p *pass) firstJoins(v int32, links []link, found func(l link, level int)) {
	net, sh := p.net, &p.store.shelves[v]
	doubted := append(p.doubted[:0], links...)
	p.doubted = doubted
	for _, r := range sh.runs {
		labels := sh.labels[r.from:r.to]
		lightest := math.Inf(1)
		for k := range labels {
			lightest = lesser(lightest, labels[k].key)
		}
		floors := p.twin.floors(net.level(net.key.limit - lightest))
		room := p.dearest + p.prize[v] - labels[0].cost
		p.work += int64(10 + len(doubted))
		for k := len(doubted) - 1; k >= 0; k-- {
			l := doubted[k]
			if l.cost-p.prize[l.to]+floors[l.to] <= room && p.joins(v, r, l, lightest) {
				found(l, int(r.level))
				doubted[k] = doubted[len(doubted)-1]
				doubted = doubted[:len(doubted)-1]
			}
		}
		if len(doubted) == 0 {
			return
		}
	}
}

// joins reports whether a label of a run at v, whose keys are at least lightest,
// and a label of the twin beyond a link make a relaxed tour below the cutoff.
func (p *pass) joins(v int32, r run, by link, lightest float64) bool {
	net, w, sh := p.net, by.to, &p.store.shelves[v]
	soonest, ok := net.advance(lightest, by)
	p.work += 10
	if !ok {
		return false
	}
	ceiling := p.ceiling(soonest, w)
	seen, row := p.sight(v, w)
	for k := int(r.from); k < int(r.to); k++ {
		l := &sh.labels[k]
		cost := l.cost - p.prize[v] + by.cost
		if cost > ceiling {
			break
		}
		p.work += 15
		key, ok := net.advance(l.key, by)
		if !ok || l.memory&seen != 0 {
			continue
		}
		if net.words > 0 {
			p.leaving = append(p.leaving[:0], sh.states[k*net.words:][:net.words]...)
			cost += net.visit(p.leaving, v)
		}
		c := candidate{cost, key, p.memories.carry(l.memory, v, row), w, sh.ids[k]}
		if cost > ceiling || !p.store.plain() && !p.arrive(&c) {
			continue
		}
		if h := p.visited(&c); p.hopeful(&h) {
			return true
		}
	}
	return false
}
