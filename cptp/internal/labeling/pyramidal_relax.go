package labeling

import (
	"math"
	"slices"
)

// multiplierSteps is the most multipliers that relaxKey tries.
const multiplierSteps = 6

// A line is a tour's cost as a function of the multiplier on its key.
type line struct{ cost, key float64 }

// relaxKey is Lysgaard's Lagrangian heuristic: with a multiplier on the key in
// place of its limit, the best pyramidal tour takes O(m³). Each next multiplier
// is where the best tours above and within the limit tie. It reports whether
// the search goes on.
func (y *pyramid) relaxKey() bool {
	limit, best := y.net.key.limit, math.Inf(-1)
	after := make([]float64, y.m*y.m)
	var heavy, light line // light starts as staying at home
	for step, multiplier := 0, 0.0; step < multiplierSteps; step++ {
		if !y.sweepBack(after, multiplier) {
			return false
		}
		tour, bound := y.traceRelaxed(after, multiplier), after[0]-multiplier*limit*(1+1e-12)
		if bound > best {
			best, y.multiplier, y.after = bound, multiplier, append(y.after[:0], after...)
			y.noteBound(bound)
		}
		if tour.key > limit {
			heavy = tour
		} else if light = tour; step == 0 {
			break
		}
		next := (light.cost - heavy.cost) / (heavy.key - light.key)
		if !(next > 0) || next == multiplier {
			break
		}
		multiplier = next
	}
	return !y.shared.Proved()
}

// tolls returns, by rank, what a visit costs under a multiplier.
func (y *pyramid) tolls(multiplier float64) []float64 {
	tolls := make([]float64, y.m)
	for k := range tolls {
		tolls[k] = multiplier*y.weight[k] - y.prizes[k]
	}
	return tolls
}

// sweepBack sets after[a·m+b] to the least cost from state (a, b) to the end.
func (y *pyramid) sweepBack(after []float64, multiplier float64) bool {
	m, tolls := y.m, y.tolls(multiplier)
	// viaA[b·m+k] is the cost of visiting k and going on from (k, b), and viaB[a·m+k] from (a, k).
	y.viaA = resize(y.viaA, m*m)
	viaA, viaB := y.viaA, y.viaA
	if !y.net.problem.Symmetric {
		y.viaB = resize(y.viaB, m*m)
		viaB = y.viaB
	}
	for top := m - 1; top >= 0; top-- {
		y.states(top, func(a, b int) {
			best := leastSum(y.out[a*m+b], y.out[a*m+top+1:][:m-top-1], viaA[b*m+top+1:])
			best = leastSum(best, y.in[b*m+top+1:][:m-top-1], viaB[a*m+top+1:])
			if after[a*m+b] = best; a == top {
				viaA[b*m+a] = best + tolls[a]
			} else {
				viaB[a*m+b] = best + tolls[b]
			}
		})
		if !y.pause(2 * top * (m - top + 10)) {
			return false
		}
	}
	return true
}

// leastSum returns the least of best and all u[k] + v[k].
func leastSum(best float64, u, v []float64) float64 {
	v = v[:len(u)]
	for k, x := range u {
		if sum := x + v[k]; sum < best {
			best = sum
		}
	}
	return best
}

// traceRelaxed offers the best tour from each first customer, and returns the best of all.
func (y *pyramid) traceRelaxed(after []float64, multiplier float64) (best line) {
	least := math.Inf(1)
	for first := int32(1); int(first) < y.m; first++ {
		for _, toB := range [...]bool{false, true} {
			mv := move{first, toB}
			a, b, cost := y.apply(0, 0, mv)
			value := cost + multiplier*y.weight[first] + after[a*y.m+b]
			// Within the limit, a tour costs at least its value less the multiplier's due.
			if toB && y.net.problem.Symmetric || value >= least && value-multiplier*y.net.key.limit > y.wanted() || math.IsInf(value, 1) {
				continue
			}
			tour := y.followRelaxed(after, multiplier, mv)
			if value < least {
				least, best = value, tour
			}
		}
	}
	return best
}

func (y *pyramid) followRelaxed(after []float64, multiplier float64, mv move) (tour line) {
	y.moves = y.moves[:0]
	a, b := 0, 0
	for mv.top > 0 {
		var cost float64
		a, b, cost = y.apply(a, b, mv)
		y.moves, tour = append(y.moves, mv), line{tour.cost + cost, tour.key + y.weight[mv.top]}
		least := y.out[a*y.m+b]
		mv = move{}
		for k := int32(max(a, b) + 1); int(k) < y.m; k++ {
			for _, next := range [...]move{{k, false}, {k, true}} {
				na, nb, cost := y.apply(a, b, next)
				if value := cost + multiplier*y.weight[k] + after[na*y.m+nb]; value < least {
					least, mv = value, next
				}
			}
		}
		y.work += 6 * int64(y.m-max(a, b))
	}
	if tour.cost += y.out[a*y.m+b]; tour.key <= y.net.key.limit && tour.cost <= y.wanted() {
		y.offer(y.moves)
	}
	return tour
}

// listMoves finds the states and moves of all tours that the best multiplier's
// bound leaves wanted. It reports whether the search goes on.
func (y *pyramid) listMoves() bool {
	m, tolls := y.m, y.tolls(y.multiplier)
	y.before = slices.Repeat([]float64{math.Inf(1)}, m*m)
	y.before[0] = 0
	y.live, y.options, y.place = y.live[:0], y.options[:0], resize(y.place, m*m)
	most := min(y.wanted()+y.multiplier*y.net.key.limit*(1+1e-12), math.MaxFloat64)
	for top := range m {
		y.states(top, func(a, b int) {
			before := y.before[a*m+b]
			if math.IsInf(before, 1) {
				return
			}
			y.place[a*m+b], y.live = int32(len(y.live)), append(y.live, liveState{a: a, b: b, from: len(y.options)})
			for k := int32(top + 1); int(k) < m; k++ {
				for _, mv := range [...]move{{k, false}, {k, true}} {
					na, nb, cost := y.apply(a, b, mv)
					at, reach := na*m+nb, before+cost+y.prizes[k]+tolls[k]
					if reach+y.after[at] <= most && (top > 0 || !mv.toB || !y.net.problem.Symmetric) {
						y.options, y.before[at] = append(y.options, option{mv, int32(at), cost}), min(y.before[at], reach)
					}
				}
			}
			y.live[len(y.live)-1].to = len(y.options)
			y.work += 6 * int64(m-top)
		})
		if !y.pause(0) {
			return false
		}
	}
	for k := range y.options {
		y.options[k].state = y.place[y.options[k].state]
	}
	return true
}
