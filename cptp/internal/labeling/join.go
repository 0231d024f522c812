package labeling

import (
	"cmp"
	"math"
	"slices"
)

// A quota is the most tours to keep, and the most of them that are joined at one node, as those are much alike.
type quota struct{ most, each int }

// A joint is a relaxed tour: a label of the pass ahead, then a node with a label of
// its twin there. Without a node, the label goes straight home.
type joint struct {
	value             float64
	ahead, node, back int32
}

// joints collects the best relaxed tours of a round that stops at the midpoint.
// That takes half the labels of a complete round or less, and bounds no completions.
type joints struct {
	quota
	best []joint
	// kept is how many were left by the last trim, and uses is its scratch, by node.
	kept int
	uses []int
	// worst is the value below which more are wanted.
	worst float64
}

// join runs a round that keeps the best few relaxed tours below the cutoff, and
// returns them, the best first. Like run, it reports whether it got through.
func (r round) join(want quota) ([]joint, bool) {
	all := &joints{quota: want, worst: math.Inf(1), uses: make([]int, len(r.ahead.net.node))}
	r.back.joints = &joints{worst: math.Inf(1)} // It collects nothing.
	r.ahead.joints = all
	if !r.reachEnd() {
		return nil, false
	}
	all.trim()
	return all.best, true
}

func (j *joints) trim() {
	slices.SortFunc(j.best, func(a, b joint) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.ahead, b.ahead), cmp.Compare(a.node, b.node))
	})
	clear(j.uses)
	j.best = slices.DeleteFunc(j.best, func(found joint) bool {
		j.uses[found.node]++
		return found.node > 0 && j.uses[found.node] > j.each
	})
	j.kept = min(len(j.best), j.most)
	if len(j.best) >= j.most {
		j.best = j.best[:j.most]
		j.worst = j.best[j.most-1].value
	}
}

func (p *pass) collect(found joint) {
	j := p.joints
	if found.value >= j.worst {
		return
	}
	j.best = append(j.best, found)
	if len(j.best) > max(j.kept+j.most/2, j.most) {
		j.trim()
		p.work += int64(100 * j.most)
		p.readCutoff()
	}
}

// pastMidpoint reports whether the twin has all completions of a level's paths at a node.
func (p *pass) pastMidpoint(v int32, level int) bool {
	least := greater(p.net.leastOf(level), p.net.key.atNode[v])
	return p.joints != nil && p.dir == forward && p.twin != nil && p.net.restLevel(least, v) < p.twin.closed
}

// joinAll takes the place of settle past the midpoint. It makes no labels.
func (p *pass) joinAll(group []candidate) bool {
	for k := range group {
		c := &group[k]
		if k%256 == 255 && !p.pause(0) {
			return false
		}
		if c.cost > p.ceiling(c.key, c.node) || !p.store.plain() && !p.arrive(c) {
			continue
		}
		h := p.visited(c)
		at, cost, work := p.twin.cheapest(&h, p.dearest, &p.rider)
		p.work += int64(30 + work)
		if at >= 0 {
			p.collect(joint{h.cost + cost + p.offset, c.parent, c.node, p.twin.shelves[c.node].ids[at]})
		}
	}
	return p.pause(10 * len(group))
}

// walk returns the customers of a joint.
func (r round) walk(j joint) []int32 {
	path := r.ahead.store.path(j.ahead, nil)
	for trail, id := r.back.store.trail, j.back; id > 0; id = trail[id].parent {
		path = append(path, trail[id].node)
	}
	return path
}
