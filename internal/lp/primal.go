package lp

import "math"

const (
	// widening is the size of the bound changes that break primal degeneracy.
	widening = 1e-6
	// startTol is how far outside its bounds a basic variable may be for the
	// primal simplex to start.
	startTol = 1e-6
	// primalPivotTol is the least entry of the pivot column whose variable may leave.
	primalPivotTol = 1e-7
	// heaviest is the Devex weight at which all weights start again.
	heaviest = 1e7
)

// A Primal runs the primal simplex on an LP. The zero value is ready, and keeps
// its memory from solve to solve.
type Primal struct {
	p *LP
	// By variable: the true bounds, while the LP has wider ones, and the Devex weights.
	lo, hi, devex []float64
	random        uint64
}

// Solve is LP.Solve without a cutoff, and is faster after new columns or costs,
// which leave the basis primal feasible. The dual simplex has the last word: it
// removes the perturbation, and does all the work if the basis is not feasible.
func (s *Primal) Solve(p *LP) Status {
	s.p = p
	s.lo, s.hi = append(s.lo[:0], p.lo...), append(s.hi[:0], p.hi...)
	stopped := s.start() && !s.iterateUntil(p.Pivots+10000+100*len(p.rows))
	p.storeBasic()
	copy(p.lo, s.lo)
	copy(p.hi, s.hi)
	if stopped {
		p.solveDuals()
		p.clampDuals()
		return Stopped
	}
	return p.Solve(math.Inf(1))
}

// start reports whether the basis is primal feasible, and prepares the pivots.
func (s *Primal) start() bool {
	p := s.p
	p.unshift()
	if !s.refresh() {
		return false
	}
	s.devex = resize(s.devex, len(p.place))
	s.resetWeights()
	for i := range p.basic.head {
		s.widen(i)
	}
	return true
}

// refresh recomputes what pivots update, and reports whether the basis is feasible.
func (s *Primal) refresh() bool {
	p, b := s.p, &s.p.basic
	if !p.factored {
		p.factor()
	}
	p.sizeScratch()
	bounded := true
	for v, place := range p.place {
		if p.move[v] = 0; place != Basic && (v < len(p.rows) || v >= p.base) {
			if p.put(v, place); math.IsInf(p.x[v], 0) {
				p.x[v], bounded = 0, false
			}
		}
	}
	p.computeDuals()
	p.computePrimal()
	for i, x := range b.x {
		if !(x >= b.lo[i]-startTol && x <= b.hi[i]+startTol) {
			return false
		}
	}
	return bounded
}

func (s *Primal) resetWeights() {
	for v := range s.devex {
		s.devex[v] = 1
	}
}

// widen moves the bounds of row i's basic variable a little away from it, unless it is fixed.
func (s *Primal) widen(i int) {
	p, b := s.p, &s.p.basic
	v := b.head[i]
	if s.lo[v] == s.hi[v] {
		return
	}
	s.random = s.random*6364136223846793005 + 1442695040888963407
	by := widening * (1 + float64(s.random>>40)/(1<<24))
	if b.x[i] < b.lo[i]+widening {
		b.lo[i] = min(b.x[i], b.lo[i]) - by
	}
	if b.x[i] > b.hi[i]-widening {
		b.hi[i] = max(b.x[i], b.hi[i]) + by
	}
	p.lo[v], p.hi[v] = b.lo[i], b.hi[i]
}

// iterateUntil pivots until the basis is optimal or in trouble. It reports
// false if Stop ended it.
func (s *Primal) iterateUntil(limit int) bool {
	p := s.p
	for status := pivoted; status != Optimal && p.Pivots < limit; status = s.iterate() {
		if status == unstable || p.lu.worn() {
			p.storeBasic()
			if p.factored = false; !s.refresh() {
				break
			}
		}
		if p.Pivots%pollPivots == 0 && p.Stop != nil && p.Stop() {
			return false
		}
	}
	return true
}

// iterate makes one pivot of the primal simplex, or moves a variable to its other bound.
func (s *Primal) iterate() Status {
	p, b := s.p, &s.p.basic
	q := s.chooseColumn()
	if q < 0 {
		return Optimal
	}
	p.computePivotColumn(q)
	r, step := s.ratioTest(p.move[q])
	if span := p.hi[q] - p.lo[q]; span <= step {
		if math.IsInf(span, 1) {
			return Optimal // Columns are boxed, so a ray is noise: leave it to the dual simplex.
		}
		p.put(q, p.place[q].mirrored())
		p.computePrimal()
		p.Pivots++
		return pivoted
	}
	rise := -p.move[q] * p.column[r]
	p.computePivotRow(r)
	if !p.agrees(r, q) {
		return unstable
	}
	leaving := b.head[r]
	if step == 0 && s.lo[leaving] != s.hi[leaving] {
		// The ratio test's tolerance let it pass. A shift keeps the step from going back.
		p.lo[leaving], p.hi[leaving] = min(b.x[r], b.lo[r]), max(b.x[r], b.hi[r])
	}
	s.updateWeights(q, int(leaving))
	b.weight[r] = max(leastWeight, b.weight[r]/(rise*rise))
	p.move[q], p.stalled = 0, 0 // Its reduced cost is meant to have the wrong sign.
	p.exchange(r, q, rise)
	s.widen(r)
	return pivoted
}

// chooseColumn returns the variable of the steepest edge by the Devex weights, or −1.
func (s *Primal) chooseColumn() int {
	p := s.p
	q, best := -1, 0.0
	move, devex := p.move[:len(p.d)], s.devex[:len(p.d)]
	for v, d := range p.d {
		if d*move[v] < -dualTol && d*d > best*devex[v] {
			q, best = v, d*d/devex[v]
		}
	}
	p.Work += int64(len(p.d) + p.lu.size())
	return q
}

// ratioTest is Harris's test for an entering variable that moves that way. It
// returns the row of the largest pivot among the first to block, and the step.
func (s *Primal) ratioTest(way float64) (row int, step float64) {
	b, column := &s.p.basic, s.p.column
	room := func(i int) float64 {
		if way*column[i] > 0 {
			return b.x[i] - b.lo[i]
		}
		return b.hi[i] - b.x[i]
	}
	reach := math.Inf(1)
	for i, v := range column {
		if rate := math.Abs(v); rate > primalPivotTol {
			if left := max(room(i), 0) + primalTol; left < reach*rate {
				reach = left / rate
			}
		}
	}
	row, step = -1, math.Inf(1)
	largest := primalPivotTol
	for i, v := range column {
		if rate := math.Abs(v); rate > largest && room(i) <= reach*rate {
			row, step, largest = i, max(room(i), 0)/rate, rate
		}
	}
	return row, step
}

// updateWeights is the Devex update of Forrest and Goldfarb.
func (s *Primal) updateWeights(q, leaving int) {
	alpha := s.p.alpha
	own := s.devex[q] / (alpha[q] * alpha[q])
	if own > heaviest {
		s.resetWeights()
		return
	}
	for _, v := range listSignificant(s.p.list, alpha) {
		if w := alpha[v] * alpha[v] * own; w > s.devex[v] {
			s.devex[v] = w
		}
	}
	s.devex[leaving] = max(own, 1)
}
