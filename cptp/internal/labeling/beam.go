package labeling

import "slices"

// In the choice of links, a certain wait counts waitShare. What a tour earns
// is put down to its key, and so is endsShare of the way out and back.
const waitShare, endsShare = 0.3, 0.7

// A beam is a heuristic round, with so many links from each customer and so many paths for each node and level.
type beam struct{ links, paths int }

// joinBeam is a round's join within a beam.
func (e *Engine) joinBeam(at prices, b beam, want quota) (round, []joint, bool) {
	r, all := e.newRound(at, round{}), e.net.links
	defer func() { e.net.links = all }()
	e.thin(at, b.links)
	r.ahead.width, r.back.width = b.paths, b.paths
	found, ok := r.join(want)
	if len(found) > 0 && e.net.key.limit > 0 {
		net, walk := e.net, r.walk(found[0])
		ends := net.home[backward%net.directions()][walk[0]] + net.home[forward][walk[len(walk)-1]]
		e.rate = max(0, at.offset+endsShare*ends-found[0].value) / net.key.limit
	}
	return r, found, ok
}

// thin leaves each customer the few links that gain most, if the key is worth what it was in the last beam.
func (e *Engine) thin(at prices, few int) {
	net, rate := e.net, e.rate
	e.thinLinks = resize(e.thinLinks, 2*len(net.node)*(few+1))
	room := e.thinLinks
	for dir := range net.directions() {
		thin := slices.Clone(net.links[dir])
		for v := 1; v < len(thin); v++ {
			_, latest := net.key.window(dir, int32(v))
			loss := func(l link) float64 {
				h := &net.hops[l.hop]
				return l.cost - at.prize[l.to] + rate*(h.add+waitShare*greater(0, h.least-latest-h.add))
			}
			e.work += int64(5*len(thin[v]) + 50*few)
			thin[v] = bestLinks(room[:0:few+1], thin[v], loss)
			room = room[few+1:]
		}
		net.links[dir] = thin
	}
}
