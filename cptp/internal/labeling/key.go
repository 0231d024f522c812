package labeling

import (
	"math"
	"slices"
)

// mostLevels is the greatest number of ranges that the key is divided into, so
// that the work does not grow with the numeric size of a limit.
const mostLevels = 512

// Time is divided into levelsPerStep for a usual step, and into fewestLevels at least.
const levelsPerStep, fewestLevels = 4, 24.0

// mostSlight is how many slight customers can all remember each other.
const mostSlight = 24

// A hop is what a link does to the key: it adds, jumps to least, and may not pass most.
// Where each link has its own, cost is the link's.
type hop struct{ add, least, most, cost float64 }

// advance returns the key after a link, and whether it is allowed.
func (net *network) advance(key float64, l link) (float64, bool) {
	h := &net.hops[l.hop]
	if key += h.add; key < h.least {
		key = h.least
	}
	return key, key <= h.most
}

// layHops gives each link its hop. Unless they are ticketed, the links into a node share one.
func (net *network) layHops() {
	net.hops = net.hops[:0]
	if !net.ticketed {
		for _, add := range net.key.atNode {
			net.hops = append(net.hops, hop{add: add, most: net.key.limit})
		}
		return
	}
	count := 0
	for dir := range net.directions() {
		for _, links := range net.links[dir] {
			count += len(links)
		}
	}
	net.hops = slices.Grow(net.hops, count)
	for dir := range net.directions() {
		for v, links := range net.links[dir] {
			for k := range links {
				l := &links[k]
				least, most := net.key.window(dir, l.to)
				l.hop = int32(len(net.hops))
				net.hops = append(net.hops, hop{net.key.atNode[l.to] + net.arcShare(&net.key, dir, int32(v), l.to), least, most, l.cost})
			}
		}
	}
}

func (net *network) chooseLevels() {
	whole := !net.ticketed
	for _, v := range net.key.atNode {
		whole = whole && v == math.Trunc(v)
	}
	net.layHops()
	limit := net.key.limit
	switch {
	case limit <= 0:
		net.levels, net.levelScale = 1, 0
		return
	case whole && limit < float64(mostLevels):
		net.levels, net.levelScale = int(limit)+1, 1
		return
	case net.ticketed:
		net.levels = int(min(max(levelsPerStep*limit/net.usualStep(), fewestLevels), mostLevels))
	default:
		net.levels = mostLevels
	}
	net.levelScale = (float64(net.levels) - 0.5) / limit
}

// level returns the level of a key between 0 and the limit.
func (r *resources) level(key float64) int { return min(int(key*r.levelScale), r.levels-1) }

// leastOf returns a key that is below all of a level.
func (r *resources) leastOf(level int) float64 {
	if level == 0 {
		return 0
	}
	return float64(level) / r.levelScale * (1 - 1e-15)
}

// leastStep returns the least that the key gains when a path goes on from a customer and comes back.
func (net *network) leastStep(v int32) float64 {
	step := math.Inf(1)
	for _, l := range net.links[forward][v] {
		if !net.key.onArcs {
			return net.key.atNode[v]
		}
		if add := net.hops[l.hop].add - net.key.atNode[l.to]; add < step {
			step = add
		}
	}
	return step + net.key.atNode[v]
}

// usualStep is the mean of the least steps.
func (net *network) usualStep() float64 {
	sum, count := 0.0, 0.0
	for v := int32(1); int(v) < len(net.node); v++ {
		if step := net.leastStep(v); !math.IsInf(step, 1) {
			sum += step
			count++
		}
	}
	return sum / max(count, 1)
}

// findSlight makes sure that every cycle ends. A few slight customers remember
// each other from the start; visits to many are counted instead.
func (net *network) findSlight() {
	n := len(net.node)
	visits := resource{atNode: make([]float64, n), rising: true}
	for v := int32(1); int(v) < n; v++ {
		if least, most := net.key.window(forward, v); net.leastStep(v)*4*float64(n) <= most-least {
			net.slight, visits.atNode[v] = append(net.slight, v), 1
		}
	}
	if len(net.slight) > mostSlight {
		visits.limit = float64(len(net.slight))
		net.slight, net.others = nil, append(net.others, visits)
	}
}
