package labeling

import (
	"math"
	"slices"
)

const (
	// The search for penalties takes about usualSteps. It goes on for as many
	// again while they close penaltyGain of the gap.
	usualSteps, penaltyGain = 100, 0.5
	// closeGap is the share of the bound's size at which they have done enough.
	closeGap = 0.01
	// warmSteps is what it is expected to take from the last search's penalties.
	warmSteps = 25
	// A step aims to close this share of the gap. It halves after stepPatience
	// steps without a gain, and the search for penalties ends when it is small.
	firstStepSize, leastStepSize = 0.5, 0.02
)

const (
	// averagedTours is how many of a pass's best tours give a subgradient, and
	// freshShare is its weight in the running average.
	averagedTours = 10
	freshShare    = 0.2
	// learnAgain is the share of the gap that must be left for another complete round.
	learnAgain   = 0.8
	stepPatience = 4
)

// A pace follows the passes under the true prices, to see when penalties are due.
type pace struct {
	first, total int64
	bounds       []float64
	// steps is what the search for penalties is expected to take.
	steps int64
	// cheapSizes has the sizes of the memories in the last cheap pass.
	cheapSizes []int
}

// slow notes a pass. It reports whether the passes have cost as much as the
// search for penalties would, or are costly and close little of the gap.
func (c *pace) slow(work int64, bound, cutoff float64, m *memories) bool {
	const (
		costly      = 5e7
		littleShare = 0.3 // in two passes
		cheapTimes  = 4   // the first pass's work
	)
	if c.total, c.bounds = c.total+work, append(c.bounds, bound); c.first == 0 {
		c.first = work
	}
	if work <= cheapTimes*c.first {
		c.cheapSizes = m.sizes(c.cheapSizes[:0])
	}
	if len(c.bounds) < 3 {
		return false
	}
	earlier := c.bounds[len(c.bounds)-3]
	return c.total > c.steps*c.first || c.total > costly && bound-earlier < littleShare*(cutoff-earlier)
}

// prices are what a pass pays for visits: the prizes less Lagrangian penalties
// λ ≥ 0, which the offset gives back once. A real tour visits each customer at
// most once, and so is never dearer than under the true prices.
type prices struct {
	prize  []float64
	offset float64
}

func (net *network) penalised(penalty []float64) prices {
	p := prices{slices.Clone(net.prize), net.problem.Offset}
	size := 0.0
	for v, l := range penalty {
		p.prize[v], p.offset, size = p.prize[v]-l, p.offset-l, size+math.Abs(l)
	}
	p.offset -= 1e-14 * size // for the rounding errors that the penalties bring in
	return p
}

// A volume is the state of the volume algorithm, a subgradient method that steps
// from the best point along an average of the visits.
type volume struct {
	// By node: the penalties of the best bound, those to try, and the average of the visits less 1.
	centre, trial, excess []float64
	bound, size           float64
	steps, idle           int
}

// findPenalties raises the bound by penalties. They take the richness out of
// prizes, so that cycles stop paying. It reports whether the search goes on.
func (e *Engine) findPenalties() (best prices, ok bool) {
	n := len(e.net.node)
	v := volume{centre: make([]float64, n), trial: make([]float64, n), excess: make([]float64, n), bound: math.Inf(-1), size: firstStepSize}
	e.recallPenalties(v.trial)
	defer e.savePenalties(v.centre)
	// checked is the bound at the last look at progress, and learnt the gap at the last complete round.
	checked, learnt := v.bound, math.Inf(1)
	for v.size > leastStepSize {
		at := e.net.penalised(v.trial)
		walks, value, ok := e.bestWalks(at)
		if !ok {
			return best, false
		}
		if v.note(walks, value) {
			best = at
			e.searchTours(walks[:min(len(walks), repairedTours)])
		}
		gap := e.shared.Cutoff() - v.bound
		if gap < learnAgain*learnt {
			learnt = gap
			if !e.learnAt(best) {
				return best, false
			}
		}
		if v.steps%usualSteps == 0 {
			if gap > (1-penaltyGain)*(e.shared.Cutoff()-checked) || gap < closeGap*math.Abs(v.bound) {
				break
			}
			checked = v.bound
		}
		if !e.stepPenalties(v.trial, v.centre, v.excess, v.size*gap) {
			break
		}
	}
	return best, !e.over()
}

// bestWalks raises the bound to the value of the best relaxed tour, and returns the
// first few. It reports whether the search goes on.
func (e *Engine) bestWalks(at prices) (walks [][]int32, value float64, ok bool) {
	r := e.newRound(at, round{})
	found, ok := r.join(quota{averagedTours, averagedTours})
	if !ok {
		return nil, 0, false
	}
	value = math.Inf(1)
	for _, j := range found {
		walks = append(walks, r.walk(j))
		value = min(value, j.value)
		e.shared.Offer(e.net.customers(forward, walks[len(walks)-1]))
	}
	e.raiseBound(value)
	return walks, value, !e.over()
}

// learnAt runs a complete round for its arcs, and reports whether the search goes on.
func (e *Engine) learnAt(at prices) bool {
	r := e.newRound(at, round{})
	return r.complete() && e.eliminateBy(r)
}

// note takes the outcome of a trial, and reports whether that is the new centre.
func (v *volume) note(walks [][]int32, value float64) bool {
	share := freshShare
	if v.steps == 0 {
		share = 1
	}
	v.steps++
	for u := 1; u < len(v.excess); u++ {
		v.excess[u] -= share * (1 + v.excess[u])
	}
	for _, walk := range walks {
		for _, u := range walk {
			v.excess[u] += share / float64(len(walks))
		}
	}
	if value > v.bound {
		v.bound, v.idle, v.size = value, 0, min(2, 1.1*v.size)
		copy(v.centre, v.trial)
		return true
	}
	v.idle++
	if v.idle == stepPatience {
		v.idle, v.size = 0, v.size/2
	}
	return false
}

// stepPenalties sets trial to the point at which the bound would gain that much
// if it were linear. It reports false if there is no way to go.
func (e *Engine) stepPenalties(trial, centre, excess []float64, gain float64) bool {
	// A required customer is visited exactly once, so its penalty has any sign.
	signed := func(v int) bool { return e.net.problem.Required[e.net.node[v]] }
	norm := 0.0
	for v, g := range excess {
		if g > 0 || centre[v] > 0 || signed(v) {
			norm += g * g
		}
	}
	if norm < 1e-6 {
		return false
	}
	for v, g := range excess {
		if trial[v] = centre[v] + g*gain/norm; trial[v] < 0 && !signed(v) {
			trial[v] = 0
		}
	}
	return true
}
