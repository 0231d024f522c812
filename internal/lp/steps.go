package lp

import "slices"

// laySteps writes new factors out as steps.
func (f *factors) laySteps() {
	m := len(f.latest)
	f.firstStep, f.place = resize(f.firstStep, m), resize(f.place, m)
	for i := range f.place {
		f.place[i] = -1
	}
	f.upperSteps = resize(f.upperSteps, len(f.u))
	next := int32(0)
	for k, p := range slices.Backward(f.upper) {
		f.place[p.row], f.firstStep[p.row] = int32(k), next
		next += p.to - p.from
		f.setInverse(p.row, p.inverse)
	}
	f.layLower()
}

// layLower groups the backward steps by the element that they read, like the forward
// ones, because steps that write the same element wait for each other.
func (f *factors) layLower() {
	f.lowerSteps, f.backSteps = resize(f.lowerSteps, len(f.l)), resize(f.backSteps, len(f.l))
	end := zeroed(f.cursor, len(f.upper)) // by place
	for _, e := range f.l {
		end[f.place[e.Index]]++
	}
	for k := len(end) - 2; k >= 0; k-- {
		end[k] += end[k+1]
	}
	for _, p := range f.lower {
		for at := p.from; at < p.to; at++ {
			e := f.l[at]
			f.lowerSteps[at] = step{e.Index, p.row, e.Value}
			end[f.place[e.Index]]--
			f.backSteps[end[f.place[e.Index]]] = step{p.row, e.Index, e.Value}
		}
	}
}

// setInverse sets 1 over U's diagonal entry in row i, and the steps that it scales.
func (f *factors) setInverse(i int32, inverse float64) {
	f.inverse[i] = inverse
	if k := f.place[i]; k >= 0 {
		column := f.u[f.upper[k].from:f.upper[k].to]
		steps := f.upperSteps[f.firstStep[i]:][:len(column)]
		for at, e := range column {
			steps[at] = step{e.Index, i, e.Value * inverse}
		}
	}
}
