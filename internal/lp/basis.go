package lp

import "math"

// factor factorises the basis that the variables' places give. If they give
// none, it swaps dependent columns for slacks first.
func (p *LP) factor() {
	m := len(p.rows)
	b := &p.basic
	b.head, b.x, b.lo, b.hi, b.weight = resize(b.head, m), resize(b.x, m), resize(b.lo, m), resize(b.hi, m), resize(b.weight, m)
	for {
		pivotColumn, unused := p.lu.build(p.cols, p.place[:m], p.place[p.base:])
		whole := len(unused) == 0
		for _, j := range unused {
			p.place[p.base+int(j)] = AtLower
		}
		for i, j := range pivotColumn {
			if j >= 0 {
				b.head[i] = int32(p.base) + j
				continue
			}
			if p.place[i] != Basic {
				p.place[i], p.weight[i], whole = Basic, 1, false
			}
			b.head[i] = int32(i)
		}
		if whole {
			break
		}
	}
	for i, v := range b.head {
		b.weight[i] = p.weight[v]
	}
	p.Work += 6 * int64(p.lu.size())
	p.factored = true
}

// refresh recomputes everything that pivots update, and makes the basis dual feasible.
func (p *LP) refresh() {
	if !p.factored {
		p.factor()
	}
	p.sizeScratch()
	p.computeDuals()
	for i := range p.rows {
		p.settle(i)
	}
	for v := p.base; v < len(p.place); v++ {
		p.settle(v)
	}
	p.computePrimal()
}

// refactor builds the factors anew in the middle of a solve.
func (p *LP) refactor() {
	p.storeBasic()
	p.factored = false
	p.refresh()
}

// storeBasic copies what is kept by row during a solve to the variables.
func (p *LP) storeBasic() {
	for i, v := range p.basic.head {
		p.x[v], p.weight[v] = p.basic.x[i], p.basic.weight[i]
	}
}

func (p *LP) solveDuals() {
	p.duals = resize(p.duals, len(p.rows))
	for i, v := range p.basic.head {
		p.duals[i] = p.working[v]
	}
	p.lu.backward(p.duals)
}

func (p *LP) computeDuals() {
	p.solveDuals()
	copy(p.d, p.working)
	d := p.d[p.base:]
	for i, y := range p.duals {
		if y != 0 {
			p.d[i] -= y
			subtract(d, p.rows[i], y)
			p.Work += int64(len(p.rows[i]))
		}
	}
}

// settle puts a nonbasic variable at the bound that its reduced cost asks for.
func (p *LP) settle(v int) {
	place := p.place[v]
	switch d := p.d[v]; {
	case place == Basic:
		p.move[v] = 0
		return
	case d > dualTol:
		place = AtLower
	case d < -dualTol:
		place = AtUpper
	case math.IsInf(p.lo[v], -1):
		place = AtUpper
	case math.IsInf(p.hi[v], 1):
		place = AtLower
	}
	p.put(v, place)
	if math.IsInf(p.x[v], 0) {
		p.x[v] = -p.move[v] * p.unreachable(v)
	}
}

// put makes v nonbasic at one of its bounds.
func (p *LP) put(v int, place Place) {
	p.place[v] = place
	if place == AtLower {
		p.x[v], p.move[v] = p.lo[v], 1
	} else {
		p.x[v], p.move[v] = p.hi[v], -1
	}
	if p.lo[v] == p.hi[v] {
		p.move[v] = 0
	}
}

// unreachable returns a size that the slack of row i has at no point of the
// columns' box. It stands in for an infinite bound, and since no feasible point
// has the slack there, the slack is basic again before a solve ends as optimal.
func (p *LP) unreachable(i int) float64 {
	size := 1.0
	for _, e := range p.rows[i] {
		v := p.base + int(e.Index)
		size += math.Abs(e.Value) * max(math.Abs(p.lo[v]), math.Abs(p.hi[v]))
	}
	for _, bound := range [...]float64{p.lo[i], p.hi[i]} {
		if !math.IsInf(bound, 0) {
			size += math.Abs(bound)
		}
	}
	return size
}

func (p *LP) computePrimal() {
	b := &p.basic
	p.objective = 0
	for i := range b.x {
		if b.x[i] = 0; p.place[i] != Basic {
			b.x[i] = -p.x[i]
			p.objective += p.working[i] * p.x[i]
		}
	}
	for j, x := range p.x[p.base:] {
		if x != 0 && p.place[p.base+j] != Basic {
			subtract(b.x, p.cols[j], x)
			p.objective += p.working[p.base+j] * x
		}
	}
	p.lu.forward(b.x)
	for i, v := range b.head {
		b.lo[i], b.hi[i] = p.lo[v], p.hi[v]
		p.objective += p.working[v] * b.x[i]
	}
	p.Work += int64(3*len(p.cols) + 2*p.lu.size())
}

// addTo adds a multiple of variable v's column to a dense vector.
func (p *LP) addTo(x []float64, v int, times float64) {
	if v < p.base {
		x[v] += times
	} else {
		subtract(x, p.cols[v-p.base], -times)
	}
}
