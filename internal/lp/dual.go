package lp

import "math"

// A Status says how a solve ended.
type Status int

const (
	// Optimal means primal and dual feasible within the tolerances.
	Optimal Status = iota
	// CutOff means that the objective is at least the cutoff.
	CutOff
	// Infeasible means that no point satisfies the rows. Under a finite cutoff,
	// the duals then lie far enough along the proof's ray to bound the objective
	// above the cutoff, so callers can treat it as CutOff.
	Infeasible
	// Stopped means that Stop or a limit on pivots ended the solve.
	Stopped
	// pivoted is the outcome of an iteration that does not end the solve.
	pivoted
	// unstable is the outcome of an iteration that the factors were too worn for.
	unstable
)

const (
	// stallPivots is the run of degenerate pivots that starts perturbation.
	stallPivots = 12
	// pollPivots is how often Stop is polled.
	pollPivots = 16
	// mostCleanups is how often a solve removes its cost shifts and goes on.
	mostCleanups = 4
)

// pivotScratch holds the vectors of one iteration.
type pivotScratch struct {
	rho, column, tau, flipped []float64 // by row
	alpha                     []float64 // by variable
	list                      []int32   // has room for every variable
	candidates                []candidate
	groupEnds                 []int
	spike, eta                []Entry
	renumber                  []int32
	stalled                   int
	// rayStep is how far the duals go along rho to pass the cutoff.
	rayStep float64
}

func (p *LP) sizeScratch() {
	m := len(p.rows)
	p.rho, p.column, p.tau, p.flipped = resize(p.rho, m), resize(p.column, m), resize(p.tau, m), resize(p.flipped, m)
	n := len(p.place)
	p.alpha, p.list, p.candidates = resize(p.alpha, n), resize(p.list, n), resize(p.candidates, n)
}

// Solve runs the dual simplex from the present basis, until it is optimal or
// its objective reaches the cutoff, which may be +Inf.
func (p *LP) Solve(cutoff float64) Status {
	p.stalled = 0
	p.unshift()
	p.refresh()
	limit := p.Pivots + 10000 + 100*len(p.rows)
	status := p.iterateUntil(cutoff, limit)
	for k := 0; k < mostCleanups && p.shifted && (status == Optimal || status == CutOff); k++ {
		p.unshift()
		p.refresh()
		status = p.iterateUntil(cutoff, limit)
	}
	p.storeBasic()
	p.solveDuals()
	if status == Infeasible {
		for i, v := range p.rho {
			p.duals[i] += p.rayStep * v
		}
	}
	p.clampDuals()
	return status
}

func (p *LP) iterateUntil(cutoff float64, limit int) Status {
	for verified := p.Pivots; ; {
		if p.lu.worn() {
			p.refactor()
		}
		switch status := p.iterate(cutoff); {
		case status == unstable, status == Infeasible && len(p.lu.updates) > 0:
			p.refactor()
		case status == Optimal && verified != p.Pivots:
			verified = p.Pivots
			p.computePrimal()
		case status != pivoted:
			return status
		case p.Pivots >= limit, p.Pivots%pollPivots == 0 && p.Stop != nil && p.Stop():
			return Stopped
		}
	}
}

// iterate makes one pivot of the dual simplex.
func (p *LP) iterate(cutoff float64) Status {
	if p.objective >= cutoff {
		return CutOff
	}
	r, excess := p.chooseRow()
	if r < 0 {
		return Optimal
	}
	p.computePivotRow(r)
	q, flips := p.ratioTest(excess, cutoff)
	if q < 0 {
		return Infeasible
	}
	p.computePivotColumn(q)
	if !p.agrees(r, q) {
		return unstable
	}
	p.flip(flips)
	p.updateWeights(r)
	p.exchange(r, q, excess)
	return pivoted
}

// chooseRow returns the row of the steepest dual edge, and by how much its
// variable is above (+) or below (−) its bounds. The row is −1 if there is none.
func (p *LP) chooseRow() (row int, excess float64) {
	b := &p.basic
	row = -1
	var best float64
	for _, i := range listOutside(p.list, b.x, b.lo, b.hi) {
		out := max(b.x[i]-b.hi[i], b.lo[i]-b.x[i])
		if out*out > best*b.weight[i] {
			row, best = int(i), out*out/b.weight[i]
		}
	}
	switch {
	case row < 0:
		return row, 0
	case b.x[row] > b.hi[row]:
		return row, b.x[row] - b.hi[row]
	}
	return row, b.x[row] - b.lo[row]
}

// computePivotRow sets rho to row r of the basis's inverse, and alpha to rho·A.
func (p *LP) computePivotRow(r int) {
	rho := p.rho
	clear(rho)
	rho[r] = 1
	own := [1]int32{int32(r)}
	slacks := own[:0]
	if p.lu.isSlack(r) {
		slacks = own[:]
	}
	p.lu.backwardUpper(rho, slacks)
	p.eta = p.gather(p.eta[:0], rho, 1/p.lu.diagonalInverse(r), r)
	p.lu.backwardLower(rho)

	clear(p.alpha)
	rows, entries, norm := listSignificant(p.list, rho), 0, 0.0
	for _, i := range rows {
		p.alpha[i] = rho[i]
		entries, norm = entries+len(p.rows[i]), norm+rho[i]*rho[i]
	}
	p.basic.weight[r] = norm
	alpha, work := p.alpha[p.base:], entries
	if p.packed.ready(p, entries) {
		work = p.packed.addProduct(alpha, p.alpha)
	} else {
		for _, i := range rows {
			subtract(alpha, p.rows[i], -rho[i])
		}
	}
	p.Work += int64(work + len(p.alpha) + 2*p.lu.size() + 4*len(rho))
}

// gather appends times·x, without noise and without the element skip, to line.
func (p *LP) gather(line []Entry, x []float64, times float64, skip int) []Entry {
	for _, i := range listSignificant(p.list, x) {
		if int(i) != skip {
			line = append(line, Entry{i, times * x[i]})
		}
	}
	return line
}

// computePivotColumn solves for the entering variable's column.
func (p *LP) computePivotColumn(q int) {
	clear(p.column)
	p.addTo(p.column, q, 1)
	p.lu.forwardSparse(p.column)
	p.spike = p.gather(p.spike[:0], p.column, 1, -1)
	p.lu.forwardUpper(p.column)
}

// agrees reports whether the pivot's column has the value that its row has.
func (p *LP) agrees(r, q int) bool {
	if math.Abs(p.column[r]-p.alpha[q]) <= agreeTol*math.Abs(p.alpha[q]) {
		return true
	}
	// New factors are as good as they get.
	p.column[r] = p.alpha[q]
	return len(p.lu.updates) == 0
}

// flip moves the variables that the ratio test passed to their other bounds.
func (p *LP) flip(flips []candidate) {
	if len(flips) == 0 {
		return
	}
	clear(p.flipped)
	for _, c := range flips {
		v, old := int(c.variable), p.x[c.variable]
		p.put(v, p.place[v].mirrored())
		p.addTo(p.flipped, v, p.x[v]-old)
		p.objective += p.d[v] * (p.x[v] - old)
	}
	p.lu.forward(p.flipped)
	subtractDense(p.basic.x, p.flipped, 1)
	p.Work += int64(p.lu.size())
}

func (p *LP) updateWeights(r int) {
	copy(p.tau, p.rho)
	p.lu.forward(p.tau)
	weight := p.basic.weight
	inverse, own := 1/p.column[r], weight[r]
	reweigh(weight, p.column, p.tau, inverse, own)
	weight[r] = max(leastWeight, own*inverse*inverse)
}

// exchange makes q the basic variable of row r.
func (p *LP) exchange(r, q int, excess float64) {
	b := &p.basic
	leaving, place := int(b.head[r]), AtLower
	if excess > 0 {
		place = AtUpper
	}
	p.put(leaving, place)

	if p.d[q]*p.move[q] < 0 {
		// The ratio test's tolerance let it pass. A shift keeps the step from going back.
		p.objective -= p.d[q] * p.x[q]
		p.working[q], p.d[q], p.shifted = p.working[q]-p.d[q], 0, true
	}
	step, dualStep := (b.x[r]-p.x[leaving])/p.column[r], p.d[q]/p.alpha[q]
	p.objective += p.d[q] * step
	subtractDense(b.x, p.column, step)
	subtractDense(p.d, p.alpha, dualStep)
	p.d[leaving], p.d[q] = -dualStep, 0

	b.head[r], b.x[r], b.lo[r], b.hi[r] = int32(q), p.x[q]+step, p.lo[q], p.hi[q]
	p.place[q], p.move[q] = Basic, 0
	p.lu.replace(r, p.spike, p.eta, p.column[r])
	p.Pivots++
	p.watchStalling(math.Abs(dualStep) < dualTol)
}
