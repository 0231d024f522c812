package labeling

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// usableArcs returns the arcs by which a label of a complete pass joins one of
// the opposite direction into a relaxed tour below the cutoff. It returns nil if
// there are no such labels yet, or if the search is over.
func (p *pass) usableArcs() *model.Graph {
	net, opposite := p.net, p.completions(p.net.levels-1)
	if opposite == nil {
		return nil
	}
	alive := make([]bool, len(net.node))
	kept := p.keptArcs[:0]
	for v := range int32(len(net.node)) {
		if v > 0 && p.endings[v].value < p.shared.Cutoff() {
			kept, alive[v] = append(kept, [2]int32{v, 0}), true
		}
		if v == 0 && net.problem.Symmetric {
			continue
		}
		for _, l := range p.joiningLinks(v, opposite) {
			kept, alive[v], alive[l.to] = append(kept, [2]int32{v, l.to}), true, true
		}
		if !p.pause(0) {
			return nil
		}
	}
	p.keptArcs = kept
	g := model.NewGraph(net.problem.N, func(id int) bool { return net.index[id] >= 0 && alive[net.index[id]] })
	g.Clear()
	for _, ends := range kept {
		from, to := net.arc(p.dir, ends[0], ends[1])
		if g.Keep(from, to); net.problem.Symmetric {
			g.Keep(to, from)
		}
	}
	p.work += 10 * int64(len(kept))
	return g
}

// joiningLinks returns the usable links of v. In a symmetric problem it leaves
// those to lower nodes to them.
func (p *pass) joiningLinks(v int32, opposite *store) []link {
	net, links := p.net, p.doubted[:0]
	for _, l := range net.links[p.dir][v] {
		if l.to > v || !net.problem.Symmetric {
			links = append(links, l)
		}
	}
	p.doubted = links
	// The links before proved are usable, and the rest are still in doubt.
	proved := 0
	sh := &p.store.shelves[v]
	for _, r := range sh.runs {
		labels := sh.labels[r.from:r.to]
		lightest := math.Inf(1)
		for k := range labels {
			if labels[k].key < lightest {
				lightest = labels[k].key
			}
		}
		floors, room := opposite.floors(net.level(net.key.limit-lightest)), p.dearest+p.prize[v]
		cheapest := labels[0].cost
		p.work += int64(10 + len(links) - proved)
		for k := proved; k < len(links); k++ {
			l := links[k]
			if left := room - l.cost + p.prize[l.to]; cheapest+floors[l.to] <= left && p.joins(v, labels, l, left, floors[l.to], opposite) {
				links[k], links[proved] = links[proved], l
				proved++
			}
		}
		if proved == len(links) {
			break
		}
	}
	return links[:proved]
}

// joins reports whether one of a run's labels at v and an opposite label beyond a link,
// whose costs are at least floor, together cost at most left. Only the key and
// the memories are compared.
func (p *pass) joins(v int32, labels []label, by link, left, floor float64, opposite *store) bool {
	net, w := p.net, by.to
	seen, row := bitOf(p.memories.row(v)[w]), p.memories.row(w)
	for k := 0; k < len(labels) && labels[k].cost+floor <= left; k++ {
		l := &labels[k]
		p.work += 15
		if key, ok := net.advance(l.key, by); ok && l.memory&seen == 0 {
			q := net.completing(&half{at: w, cost: l.cost, key: key, memory: p.memories.carry(l.memory, v, row)}, left)
			if p.has(opposite.find(w, &q, nil)) {
				return true
			}
		}
	}
	return false
}
