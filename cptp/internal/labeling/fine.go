package labeling

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// Loads are fine if there are more of them than levels. Paths then seldom have
// equal loads, and dominance alone leaves too many in two cases: below a least
// load, and where prizes are in proportion to demands.

// coarsen rounds a fine load down to a level's width, and lowers the least load
// by what a tour can lose that way. Every tour stays feasible, and the others
// that become so are relaxed tours like those with a cycle.
func (net *network) coarsen() {
	load := &net.key
	width := load.limit / (mostLevels - 1)
	demands, lost := slices.Sorted(slices.Values(load.atNode)), make([]float64, len(load.atNode))
	for v, d := range load.atNode {
		load.atNode[v] = math.Floor(d / width * (1 - 1e-12))
		lost[v] = d/width - load.atNode[v]
	}
	slices.Sort(lost)
	least, room := net.leastKey/width, load.limit
	for k, d := range demands {
		if room -= d; room < 0 {
			break
		}
		least -= lost[len(lost)-1-k]
	}
	load.limit, net.leastKey = mostLevels-1, max(0, math.Ceil(least-1e-6))
}

// A ratioBound bounds what is still to come without any labels: the way home,
// less the room that is left at the best prize for a unit of load.
type ratioBound struct {
	// home is by node, and nil if there is no such bound.
	home []float64
	rate float64
}

func (net *network) ratioBound(dir direction, prize []float64) ratioBound {
	if net.levelScale == 1 || net.ticketed || net.problem.LeastCost < 0 {
		return ratioBound{}
	}
	var rate float64
	for v, p := range prize {
		if p > 0 {
			rate = max(rate, p/net.key.atNode[v])
		}
	}
	if math.IsInf(rate, 1) {
		return ratioBound{}
	}
	if net.waysHome[dir] == nil {
		net.waysHome[dir] = net.cheapestWaysHome(dir)
	}
	return ratioBound{net.waysHome[dir], model.Loosen(rate)}
}

// cheapestWaysHome is the method of Bellman and Ford, which near-metric costs end in a few rounds.
func (net *network) cheapestWaysHome(dir direction) []float64 {
	way := slices.Clone(net.home[dir])
	for changed := true; changed; {
		changed = false
		for v, links := range net.links[dir] {
			for _, l := range links {
				if through := l.cost + way[l.to]; through < way[v] {
					way[v], changed = through, true
				}
			}
		}
	}
	return way
}

// rulesOut reports whether no tour that begins with a path costs at most dearest.
// The path has paid for its visit, and has that much room left.
func (b *ratioBound) rulesOut(at int32, cost, room, dearest float64) bool {
	return b.home != nil && cost+b.home[at]-b.rate*room > dearest
}

// aspire serves where the ratio bound is close to the best tour, so that what is
// left is to fill the vehicle to the brim on a short way. Local search is poor at
// that, and a pass under its cutoff would try all long ways too. So passes admit
// ever longer ways, until one finds the tour.
func (e *Engine) aspire() {
	const closeShare, firstShare, growth = 0.02, 1.0 / 16, 1.2
	at := e.net.penalised(nil)
	ratio := e.net.ratioBound(forward, at.prize)
	floor := at.offset - ratio.rate*e.net.key.limit
	gap := e.shared.Cutoff() - floor
	if ratio.home == nil || gap <= 0 || gap > closeShare*(at.offset-floor) {
		return
	}
	for way := firstShare * gap; floor+way < e.shared.Cutoff(); {
		p := e.newPass(forward, at, &e.stores[0], nil)
		p.aspiration = floor + way
		if !p.run() {
			return
		}
		endings := p.endingsBelow(p.aspiration)
		if len(endings) == 0 {
			e.raiseBound(p.aspiration)
			way *= growth
		} else if !e.growMemories(p, endings) {
			return
		}
	}
}
