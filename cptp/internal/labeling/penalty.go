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
	// averagedTours is how many of a pass's best tours give a subgradient, and
	// freshShare is its weight in the running average.
	averagedTours = 10
	freshShare    = 0.2
	// A step aims to close this share of the gap. It halves after stepPatience
	// steps without a gain, and the search for penalties ends when it is small.
	firstStepSize, leastStepSize = 0.5, 0.02
	stepPatience                 = 4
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

// findPenalties raises the bound by the volume algorithm, a subgradient method
// that steps from the best point along an average of the visits. Penalties take
// the richness out of prizes, so that cycles stop paying. It reports whether the
// search goes on.
func (e *Engine) findPenalties() (best prices, ok bool) {
	n := len(e.net.node)
	centre, trial := make([]float64, n), make([]float64, n)
	visits, excess := make([]float64, n), make([]float64, n)
	bound, size, idle := math.Inf(-1), firstStepSize, 0
	e.recallPenalties(trial)
	defer e.savePenalties(centre)
	for step, checked := 0, bound; size > leastStepSize; step++ {
		if gap := e.shared.Cutoff() - bound; step%usualSteps == 0 && step > 0 {
			if gap > (1-penaltyGain)*(e.shared.Cutoff()-checked) || gap < closeGap*math.Abs(bound) {
				break
			}
			checked = bound
		}
		r := e.newRound(e.net.penalised(trial), round{})
		if !r.reachEnd() {
			return best, false
		}
		p := r.ahead
		endings := e.bestEndings(p)
		if e.over() {
			return best, false
		}
		share := freshShare
		if step == 0 {
			share = 1
		}
		clear(visits)
		near := endings[:min(len(endings), averagedTours)]
		for _, end := range near {
			for _, v := range p.store.path(end.label, nil) {
				visits[v] += 1 / float64(len(near))
			}
		}
		for v := 1; v < n; v++ {
			excess[v] += share * (visits[v] - 1 - excess[v])
		}
		if value := endings[0].value; value > bound {
			bound, best, idle, size = value, p.prices, 0, min(2, 1.1*size)
			copy(centre, trial)
			if !r.finishTwin() {
				return best, false
			}
			e.learn(p, endings)
		} else if idle++; idle == stepPatience {
			idle, size = 0, size/2
		}
		if !e.stepPenalties(trial, centre, excess, size*(e.shared.Cutoff()-bound)) {
			break
		}
	}
	return best, !e.over()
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
