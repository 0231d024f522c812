package bcp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
)

// A Variable is an unknown of the model's own, which is always in the master.
type Variable struct {
	Cost, Least, Most float64
	// Whole says that solutions have it whole, so that its range can be narrowed by whole steps.
	Whole bool
}

// Ranges has the bounds of the variables in a node. They are replaced and never changed.
type Ranges struct{ Least, Most []float64 }

func firstRanges(variables []Variable) (r Ranges) {
	for _, v := range variables {
		r.Least, r.Most = append(r.Least, v.Least), append(r.Most, v.Most)
	}
	return r
}

// Fixed reports whether a variable has one value left.
func (r Ranges) Fixed(j int) bool { return r.Least[j] == r.Most[j] }

func (r Ranges) with(j int, least, most float64) Ranges {
	r = Ranges{slices.Clone(r.Least), slices.Clone(r.Most)}
	r.Least[j], r.Most[j] = max(r.Least[j], least), min(r.Most[j], most)
	return r
}

// narrow gives a scope smaller ranges, and bans the arcs that they close.
func (s *scope) narrow(p *Problem, r Ranges) {
	s.ranges = r
	if p.Closed != nil {
		s.ban(p, p.Closed(r))
	}
}

// addVariables makes variable j the LP's column 1+j.
func (m *master) addVariables() {
	for j, v := range m.problem.Variables {
		m.lp.AddColumn(v.Cost/m.scale, m.ranges.Least[j], m.ranges.Most[j], nil)
	}
}

// addVariableEntries begins a row's entries. The artificial column meets it with all variables at their least.
func (m *master) addVariableEntries(r *Row) {
	m.entries = m.entries[:0]
	rest := r.side
	for _, w := range r.Variables {
		rest -= w.Value * m.ranges.Least[w.Of]
		m.entries = append(m.entries, lp.Entry{Index: int32(1 + w.Of), Value: w.Value})
	}
	if rest != 0 {
		m.entries = append(m.entries, lp.Entry{Value: rest})
	}
}

// leastCost is that of the variables at their least.
func (m *master) leastCost() (cost float64) {
	for j, v := range m.problem.Variables {
		cost += v.Cost * m.ranges.Least[j]
	}
	return cost
}

// A valuation is what duals say of the variables.
type valuation struct {
	// By variable: the reduced cost, and the sum of the sizes of its terms.
	reduced, sizes []float64
}

// value returns the least that the variables add to the Lagrangian bound of some duals, and the size of that sum.
func (v *valuation) value(m *master, y []float64) (least, size float64) {
	v.reduced, v.sizes = v.reduced[:0], v.sizes[:0]
	for _, variable := range m.problem.Variables {
		v.reduced, v.sizes = append(v.reduced, variable.Cost), append(v.sizes, math.Abs(variable.Cost))
	}
	for i := 0; i < len(m.rows) && len(v.reduced) > 0; i++ {
		if y[i] == 0 {
			continue
		}
		for _, w := range m.rows[i].Variables {
			v.reduced[w.Of] -= y[i] * w.Value
			v.sizes[w.Of] += math.Abs(y[i] * w.Value)
		}
		m.work += int64(2 * len(m.rows[i].Variables))
	}
	for j, cost := range v.reduced {
		lo, hi := m.ranges.Least[j], m.ranges.Most[j]
		least += min(cost*lo, cost*hi)
		if cost > roundoff*v.sizes[j] {
			hi = lo
		}
		size += v.sizes[j] * max(math.Abs(lo), math.Abs(hi))
	}
	return least, size
}

// tighten narrows the ranges of whole variables by their reduced costs at the tariff, whose bound
// that is. The master's solution stays, and the master is left solved.
func (w *worker) tighten(bound float64) {
	nd, m, p := w.node, &w.master, w.solver.problem
	gap, old := w.cutoff()-bound, nd.ranges
	if len(p.Variables) == 0 || !(gap >= 0) {
		return
	}
	r := Ranges{slices.Clone(old.Least), slices.Clone(old.Most)}
	for j, cost := range w.tariff.variables.reduced {
		rate := math.Abs(cost) - roundoff*w.tariff.variables.sizes[j]
		switch steps := math.Floor(gap / rate * (1 + roundoff)); {
		case !p.Variables[j].Whole || rate <= 0:
		case cost > 0:
			r.Most[j] = min(r.Most[j], r.Least[j]+steps)
		default:
			r.Least[j] = max(r.Least[j], r.Most[j]-steps)
		}
	}
	risen := !slices.Equal(r.Least, old.Least)
	if !risen && slices.Equal(r.Most, old.Most) {
		return
	}
	nd.narrow(p, r)
	if risen {
		nd.start, nd.decision = m.save(), nil
		w.enter(nd)
	} else {
		m.ranges = r
		for j := range p.Variables {
			m.lp.SetBounds(1+j, r.Least[j], r.Most[j])
		}
		w.dropOutsiders(nd)
	}
	w.solve()
}

// pin returns children in each of which the first of some variables that leaves its value at a
// point lies below or above it. A last child has them all at their values.
func (w *worker) pin(point *Point, variables []int) (children []*node) {
	start, same := w.master.save(), w.node.ranges
	add := func(r Ranges) {
		child := w.node.child(start, nil)
		child.narrow(w.solver.problem, r)
		children = append(children, child)
	}
	for _, j := range variables {
		value := math.Round(point.Variables[j])
		if value > same.Least[j] {
			add(same.with(j, math.Inf(-1), value-1))
		}
		if value < same.Most[j] {
			add(same.with(j, value+1, math.Inf(1)))
		}
		same = same.with(j, value, value)
	}
	add(same)
	return children
}

// splitsVariable reports whether the master has a part of a whole variable, and may be branched on. That gains more than cuts.
func (w *worker) splitsVariable() bool {
	for j, v := range w.solver.problem.Variables {
		if v.Whole && Fraction(w.master.lp.Values()[1+j]) > 0 {
			return !w.solver.settings.RootOnly
		}
	}
	return false
}
