package lp

import (
	"cmp"
	"math"
	"slices"
)

// sortAfter is the number of groups of breakpoints after which the rest is sorted.
const sortAfter = 6

// A candidate is a variable whose reduced cost falls toward zero as the duals move.
type candidate struct {
	variable int32
	alpha    float64 // the rate, positive
	d        float64 // the room, not negative beyond the tolerance
}

// ratioTest chooses the entering variable, and the variables that flip to
// their other bounds on the way to it. It goes through groups of nearly equal
// breakpoints, as Harris's test forms them, for as long as the objective rises.
// Without an entering variable it returns −1, and sets rayStep.
func (p *LP) ratioTest(excess, cutoff float64) (entering int, flips []candidate) {
	r := ray{p.alpha, p.move, p.d, math.Copysign(1, excess)}
	// As a rule the first group is enough.
	if entering, flips = p.passGroups(&r, r.reach(), excess, cutoff); entering >= 0 {
		return entering, flips
	}
	return p.passGroups(&r, math.Inf(1), excess, cutoff)
}

// passGroups is ratioTest among the variables that break within a step.
func (p *LP) passGroups(r *ray, step, excess, cutoff float64) (entering int, flips []candidate) {
	all, sign := p.candidates[:0], r.sign
	for _, v := range r.listBreaks(p.list, step) {
		all = append(all, candidate{v, sign * r.move[v] * r.alpha[v], r.move[v] * r.d[v]})
	}
	n := len(all)

	slope, passed, reach := math.Abs(excess), 0, 0.0
	p.groupEnds = append(p.groupEnds[:0], 0)
	for passed < n && slope > primalTol/2 {
		groups := len(p.groupEnds) - 1
		if groups == sortAfter {
			slices.SortFunc(all[passed:], func(a, b candidate) int { return cmp.Compare(a.d/a.alpha, b.d/b.alpha) })
		}
		var size int
		size, reach = nextGroup(all[passed:], groups >= sortAfter)
		for _, c := range all[passed : passed+size] {
			slope -= c.alpha * (p.hi[c.variable] - p.lo[c.variable])
		}
		passed += size
		p.groupEnds = append(p.groupEnds, passed)
	}
	if slope > primalTol/2 {
		p.rayStep = sign * (max(reach, 0) + 1/slope)
		if !math.IsInf(cutoff, 1) {
			p.rayStep += sign * 2 * (cutoff - p.objective) / slope
		}
		return -1, nil
	}
	return p.stablePivot(all[:passed])
}

// nextGroup moves the candidates that break first to the front, and returns
// their number, at least one, and the step that reaches them all.
func nextGroup(all []candidate, sorted bool) (size int, reach float64) {
	first := 0
	reach = math.Inf(1)
	for k, c := range all {
		if c.d+dualTol < reach*c.alpha {
			first, reach = k, (c.d+dualTol)/c.alpha
		} else if sorted && c.d > reach*c.alpha {
			all = all[:k]
			break
		}
	}
	for k, c := range all {
		if c.d <= reach*c.alpha || k == first {
			all[k], all[size] = all[size], c
			size++
		}
	}
	return size, reach
}

// stablePivot takes the largest pivot of the last group that has a large one.
func (p *LP) stablePivot(passed []candidate) (entering int, flips []candidate) {
	var largest float64
	for _, c := range passed {
		largest = max(largest, c.alpha)
	}
	enough := min(0.1*largest, 0.1)
	for g := len(p.groupEnds) - 1; ; g-- {
		from := p.groupEnds[g-1]
		best := passed[from]
		for _, c := range passed[from+1 : p.groupEnds[g]] {
			if c.alpha > best.alpha {
				best = c
			}
		}
		if best.alpha >= enough || g == 1 {
			return int(best.variable), passed[:from]
		}
	}
}
