package labeling

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// A resource is a sum along a tour that must end at or below a limit.
type resource struct {
	measure measure
	atNode  []float64
	// onArcs says that the arcs' lengths count too.
	onArcs bool
	limit  float64
	// rising says that the sum never falls, so that a path past the limit is lost.
	rising bool
	// falling says that it never rises, so that all paths within the limit are as good.
	falling bool
	// Time has windows, by direction and node: the sum jumps to least, and may not pass most.
	least, most [2][]float64
}

func (r *resource) hasWindows() bool { return r.least[forward] != nil }

// window returns the range of a rising resource at a node.
func (r *resource) window(dir direction, v int32) (least, most float64) {
	if r.hasWindows() {
		return r.least[dir][v], r.most[dir][v]
	}
	return 0, r.limit
}

// resources are all that limits a tour.
type resources struct {
	// key is a rising resource. Labels are made in its order, level by level.
	// leastKey is the least load, which makes the load the key.
	key      resource
	leastKey float64
	// ticketed says that each link has a hop of its own. There is no least load then.
	ticketed   bool
	levels     int
	levelScale float64
	// others are compared one by one, where less is better. Passes leave out the
	// last dormant of them, which seldom bind beside the key, until one does.
	// sleepers counts those that were dormant at first.
	others            []resource
	dormant, sleepers int
	// slight lists customers that add so little to the key that it would not
	// end a cycle among them.
	slight []int32
}

// chooseResources may relax the load if that is allowed. If ranged, arcs should be able to have ranges.
func (net *network) chooseResources(relaxed, ranged bool) {
	p := net.problem
	var limited []resource
	if !math.IsInf(p.Capacity, 1) || p.MinLoad > 0 {
		load := net.sum(func(id int) float64 { return p.Demand[id] })
		load.measure, load.limit = ofLoad, model.Loosen(min(load.limit, p.Capacity))
		net.leastKey = p.MinLoad
		limited = append(limited, load)
	}
	if !math.IsInf(p.MaxLength, 1) {
		limited = append(limited, net.travel(p.MaxLength))
	}
	var dormant []resource
	switch {
	case p.Windows != nil && net.timeBinds():
		net.key, dormant = net.clock(), limited
	case p.Windows != nil:
		net.key, net.others = limited[0], append(limited[1:], net.clock())
	case ranged && len(limited) == 2 && limited[1].rising && p.MinLoad == 0:
		if net.lengthBinds() {
			slices.Reverse(limited)
		}
		net.key, dormant = limited[0], limited[1:]
	case len(limited) > 0 && limited[0].rising:
		net.key, net.others = limited[0], limited[1:]
	default:
		net.key, net.others = net.sum(func(int) float64 { return 1 }), limited
	}
	net.others = append(net.others, net.sideSums()...)
	net.ticketed = net.key.onArcs || ranged && net.leastKey == 0
	net.chooseLevels()
	if relaxed && net.leastKey > 0 && net.levelScale != 1 && net.key.limit > 0 {
		net.coarsen()
		net.chooseLevels()
	}
	net.findSlight()
	net.others, net.dormant, net.sleepers = append(net.others, dormant...), len(dormant), len(dormant)
}

// lengthBinds reports whether short steps reach the length limit in less than twice the stops that
// fill the vehicle. Length is the better key in doubt, as it rules out long arcs.
func (net *network) lengthBinds() bool {
	p := net.problem
	var demand, length float64
	for v := 1; v < len(net.node); v++ {
		id := net.node[v]
		// A tour spends a part of the limit on its way out and back.
		room := p.MaxLength - min(p.MaxLength, p.Length(0, id)+p.Length(id, 0))/2
		demand += p.Demand[id] / p.Capacity
		length += (p.Service[id] + net.nearest(id)) / room
	}
	return 2*length > demand
}

// nearest returns the length of a node's shortest arc, or 0 if it has none.
func (net *network) nearest(id int) float64 {
	p, least := net.problem, math.Inf(1)
	for u := range p.N {
		if u != id {
			least = lesser(least, p.Length(id, u))
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return least
}

// sum returns a resource of the nodes, whose limit is the total.
func (net *network) sum(weight func(id int) float64) resource {
	r := resource{measure: ofVisits, atNode: make([]float64, len(net.node)), rising: true, falling: true}
	for v, id := range net.node[1:] {
		w := weight(id)
		r.atNode[v+1] = w
		r.limit += w
		r.rising = r.rising && w >= 0
		r.falling = r.falling && w <= 0
	}
	return r
}

// travel returns the resource of travel and service times.
func (net *network) travel(limit float64) resource {
	r := net.sum(func(id int) float64 { return net.problem.Service[id] })
	r.measure, r.onArcs, r.limit = ofLength, true, model.Loosen(limit)
	r.rising, r.falling = net.problem.LeastLength >= 0, false
	return r
}

// sideSums returns the quota, the required customers and the problem's limits as resources.
func (net *network) sideSums() (sums []resource) {
	p := net.problem
	if !math.IsInf(p.MinScore, -1) {
		score := net.sum(func(id int) float64 { return -p.Score[id] })
		score.limit = model.Loosen(-p.MinScore)
		sums = append(sums, score)
	}
	for _, limit := range p.Limits {
		sum := net.sum(func(id int) float64 { return limit.Weight[id] })
		sum.limit = model.Loosen(limit.Most)
		sums = append(sums, sum)
	}
	// A real tour has all required customers if it makes that many visits to them.
	missing := net.sum(func(id int) float64 { return -indicator(p.Required[id]) })
	missing.limit = 0
	for _, required := range p.Required {
		missing.limit -= indicator(required)
	}
	if missing.limit < 0 {
		sums = append(sums, missing)
	}
	return sums
}

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// awake returns how many of the other resources passes must keep.
func (r *resources) awake() int { return len(r.others) - r.dormant }

// arcShare returns what the step from v to w adds to a resource, without w itself.
func (net *network) arcShare(r *resource, dir direction, v, w int32) float64 {
	if !r.onArcs {
		return 0
	}
	return net.problem.Length(net.arc(dir, v, w))
}

// stepped returns a resource after a step from v to w, and whether the path can
// still be feasible. A step to the depot ends the tour.
func (net *network) stepped(r *resource, sum float64, dir direction, v, w int32) (float64, bool) {
	sum += net.arcShare(r, dir, v, w) + r.atNode[w]
	if r.hasWindows() {
		return max(sum, r.least[dir][w]), sum <= r.most[dir][w]
	}
	return sum, sum <= r.limit || !r.rising && w != 0
}

// stepOthers appends as many of the other resources as a path has, after a step.
func (net *network) stepOthers(after, before []float64, dir direction, v, w int32) ([]float64, bool) {
	all := true
	for k, sum := range before {
		sum, ok := net.stepped(&net.others[k], sum, dir, v, w)
		after = append(after, sum)
		all = all && ok
	}
	return after, all
}

// overruns reports whether a relaxed tour passes the limit of a dormant resource.
func (net *network) overruns(dir direction, path []int32) bool {
	for k := net.awake(); k < len(net.others); k++ {
		r, sum, last := &net.others[k], 0.0, int32(0)
		for _, v := range path {
			sum, _ = net.stepped(r, sum, dir, last, v)
			last = v
		}
		if _, ok := net.stepped(r, sum, dir, last, 0); !ok {
			return true
		}
	}
	return false
}
