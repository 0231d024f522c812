package labeling

import (
	"math"
	"math/bits"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// mostLevels is the greatest number of ranges that the key is divided into, so
// that the work does not grow with the numeric size of a limit.
const mostLevels = 512

// mostSlight is how many slight customers can all remember each other.
const mostSlight = 24

// A resource is a sum along a tour that must end at or below a limit.
type resource struct {
	atNode []float64
	// onArcs says that the arcs' lengths count too.
	onArcs bool
	limit  float64
	// rising says that the sum never falls, so that a path past the limit is lost.
	rising bool
	// falling says that it never rises, so that all paths within the limit are as good.
	falling bool
}

// resources are all that limits a tour.
type resources struct {
	// key is a rising resource. Labels are made in its order, level by level. It
	// is the load wherever loads matter, and only then is leastKey positive.
	key        resource
	leastKey   float64
	levels     int
	levelScale float64
	// others are compared one by one, where less is better.
	others []resource
	// slight lists customers that add so little to the key that it would not
	// end a cycle among them.
	slight []int32

	// A parity has a bit for each triple, set after an odd number of visits.
	// toggles and keeps have parityWords words for each node: the triples that
	// it is in, and those that remember it. limited says that some forget.
	parityWords    int
	toggles, keeps []uint64
	limited        bool
	penalty        []float64
}

// chooseResources may relax the load if that is allowed.
func (net *network) chooseResources(relaxed bool) {
	p := net.problem
	sum := func(weight func(id int) float64) (r resource) {
		r.atNode, r.rising, r.falling = make([]float64, len(net.node)), true, true
		for v, id := range net.node[1:] {
			r.atNode[v+1] = weight(id)
			r.limit, r.rising, r.falling = r.limit+weight(id), r.rising && weight(id) >= 0, r.falling && weight(id) <= 0
		}
		return r
	}
	var limited []resource
	if !math.IsInf(p.Capacity, 1) || p.MinLoad > 0 {
		load := sum(func(id int) float64 { return p.Demand[id] })
		load.limit, net.leastKey = model.Loosen(min(load.limit, p.Capacity)), p.MinLoad
		limited = append(limited, load)
	}
	if !math.IsInf(p.MaxLength, 1) {
		length := sum(func(id int) float64 { return p.Service[id] })
		length.onArcs, length.limit = true, model.Loosen(p.MaxLength)
		length.rising, length.falling = p.LeastLength >= 0, false
		limited = append(limited, length)
	}
	if len(limited) > 0 && limited[0].rising {
		net.key, net.others = limited[0], limited[1:]
	} else {
		net.key, net.others = sum(func(int) float64 { return 1 }), limited
	}
	if !math.IsInf(p.MinScore, -1) {
		score := sum(func(id int) float64 { return -p.Score[id] })
		score.limit = model.Loosen(-p.MinScore)
		net.others = append(net.others, score)
	}
	// A real tour has all required customers if it makes that many visits to them.
	missing := sum(func(id int) float64 { return -indicator(p.Required[id]) })
	missing.limit = 0
	for _, required := range p.Required {
		missing.limit -= indicator(required)
	}
	if missing.limit < 0 {
		net.others = append(net.others, missing)
	}
	net.chooseLevels()
	if relaxed && net.leastKey > 0 && net.levelScale != 1 && net.key.limit > 0 {
		net.coarsen()
		net.chooseLevels()
	}
	net.findSlight()
	net.indexTriples()
}

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

func (net *network) chooseLevels() {
	whole := !net.key.onArcs
	for _, v := range net.key.atNode {
		whole = whole && v == math.Trunc(v)
	}
	switch limit := net.key.limit; {
	case limit <= 0:
		net.levels, net.levelScale = 1, 0
	case whole && limit < float64(mostLevels):
		net.levels, net.levelScale = int(limit)+1, 1
	default:
		net.levels, net.levelScale = mostLevels, (float64(mostLevels)-0.5)/limit
	}
}

// level returns the level of a key between 0 and the limit.
func (r *resources) level(key float64) int { return min(int(key*r.levelScale), r.levels-1) }

// findSlight makes sure that every cycle ends. A few slight customers remember
// each other from the start; visits to many are counted instead.
func (net *network) findSlight() {
	n := len(net.node)
	visits := resource{atNode: make([]float64, n), rising: true}
	for v := int32(1); int(v) < n; v++ {
		step := math.Inf(1)
		for _, l := range net.links[forward][v] {
			if step = min(step, net.key.atNode[v]+net.arcShare(&net.key, forward, v, l.to)); !net.key.onArcs {
				break
			}
		}
		if step*4*float64(n) <= net.key.limit {
			net.slight, visits.atNode[v] = append(net.slight, v), 1
		}
	}
	if len(net.slight) > mostSlight {
		visits.limit = float64(len(net.slight))
		net.slight, net.others = nil, append(net.others, visits)
	}
}

// arcShare returns what the step from v to w adds to a resource, without w itself.
func (net *network) arcShare(r *resource, dir direction, v, w int32) float64 {
	if !r.onArcs {
		return 0
	}
	return net.problem.Length(net.arc(dir, v, w))
}

// stepOthers appends the other resources after a step from v to w, and reports
// whether the path can still be feasible. A step to the depot ends the tour.
func (net *network) stepOthers(after, before []float64, dir direction, v, w int32) ([]float64, bool) {
	ok := true
	for k := range net.others {
		r := &net.others[k]
		sum := before[k] + net.arcShare(r, dir, v, w) + r.atNode[w]
		after, ok = append(after, sum), ok && (sum <= r.limit || !r.rising && w != 0)
	}
	return after, ok
}

func (net *network) indexTriples() {
	triples := net.problem.Triples
	net.parityWords = (len(triples) + 63) / 64
	net.toggles = make([]uint64, len(net.node)*net.parityWords)
	net.keeps = make([]uint64, len(net.toggles))
	for k, t := range triples {
		net.penalty, net.limited = append(net.penalty, t.Penalty), net.limited || t.Memory != nil
		for v, id := range net.node {
			if t.Memory == nil || t.Memory[id] {
				net.keeps[v*net.parityWords+k>>6] |= 1 << (k & 63)
			}
		}
		for _, id := range t.Nodes {
			if v := net.index[id]; v > 0 {
				net.toggles[int(v)*net.parityWords+k>>6] |= 1 << (k & 63)
			}
		}
	}
}

func (r *resources) togglesOf(v int32) []uint64 {
	return r.toggles[int(v)*r.parityWords:][:r.parityWords]
}

func (r *resources) keepsOf(v int32) []uint64 {
	return r.keeps[int(v)*r.parityWords:][:r.parityWords]
}

// visit appends the parity after a visit to v, and returns the visit's penalty.
func (r *resources) visit(after, before []uint64, v int32) ([]uint64, float64) {
	var paid float64
	keeps := r.keepsOf(v)
	for k, toggle := range r.togglesOf(v) {
		for m := before[k] & toggle; m != 0; m &= m - 1 {
			paid += r.penalty[k<<6+bits.TrailingZeros64(m)]
		}
		after = append(after, before[k]&keeps[k]^toggle)
	}
	return after, paid
}

// withinRisk reports whether a path of parity a at v can come to pay at most
// room more than a path of parity b.
func (r *resources) withinRisk(v int32, a, b []uint64, room float64) bool {
	for k, keep := range r.keepsOf(v) {
		for m := a[k] & keep &^ b[k]; m != 0; m &= m - 1 {
			if room -= r.penalty[k<<6+bits.TrailingZeros64(m)]; room < 0 {
				return false
			}
		}
	}
	return true
}

// sharedPenalty returns what two halves of a tour pay when they are joined.
func (r *resources) sharedPenalty(a, b []uint64) (paid float64) {
	for k, word := range a {
		for m := word & b[k]; m != 0; m &= m - 1 {
			paid += r.penalty[k<<6+bits.TrailingZeros64(m)]
		}
	}
	return paid
}

// plain reports whether the key is all there is to a label's resources.
func (r *resources) plain() bool { return len(r.others) == 0 && r.parityWords == 0 }
