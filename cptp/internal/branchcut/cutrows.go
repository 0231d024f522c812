package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
	"github.com/prizetour/prizetour/separation"
)

// A cut leaves the LP after mostAge rounds without use.
const mostAge = 3

// addCut adds a cut's row. It is always written on δ(S), never on E(S): few of
// the arcs across a set are basic, so this form keeps the factors sparse.
func (r *relaxation) addCut(c activeCut) {
	for len(r.sums) < len(r.columns) {
		r.sums = append(r.sums, 0)
	}
	r.entries = r.entries[:0]
	for k := range c.Sets {
		r.sumBoundary(c.cut, k)
	}
	for _, e := range c.Edges {
		for _, at := range r.incident[e.U] {
			if int(at.other) == e.V {
				r.addToSum(at.column, e.X)
			}
		}
	}
	if c.Arcs != nil {
		r.sumArcTerms(c.Arcs)
	}
	entries := r.entries[:0]
	for _, e := range r.entries {
		if sum := r.sums[e.Index]; sum != 0 {
			entries = append(entries, lp.Entry{Index: int32(r.firstArc) + e.Index, Value: sum * c.scale})
			r.sums[e.Index] = 0
		}
	}
	for _, t := range c.Terms {
		if y := r.yColumn[t.Node]; y >= 0 && t.Coef != 0 {
			entries = append(entries, lp.Entry{Index: y, Value: t.Coef * c.scale})
		}
	}
	r.lp.AddRow(c.RHS*c.scale, math.Inf(1), entries)
	r.entries = entries
	r.cuts = append(r.cuts, c)
	r.active[c.hash] = true
	r.meter.work += 100 + 15*int64(len(entries))
}

// sumBoundary adds up the coefficients that a cut's k-th set gives to the LP's arcs.
func (r *relaxation) sumBoundary(c *cut, k int) {
	inside := c.members[k]
	for _, v := range c.Sets[k] {
		for _, at := range r.incident[v] {
			if !inside.has(at.other) {
				r.addToSum(at.column, c.crossing(k, at.other))
			}
		}
	}
}

// sumArcTerms adds up the coefficients that depend on an arc's direction.
func (r *relaxation) sumArcTerms(terms separation.ArcTerms) {
	for k, c := range r.columns {
		if coef := terms.Coef(int(c.from), int(c.to)); coef != 0 {
			r.addToSum(int32(k), coef)
		}
	}
	r.meter.work += arcTermWork * int64(len(r.columns))
}

// addToSum may list a column twice, if its sum has passed through zero.
func (r *relaxation) addToSum(column int32, v float64) {
	if r.sums[column] == 0 {
		r.entries = append(r.entries, lp.Entry{Index: column})
	}
	r.sums[column] += v
}

func (r *relaxation) ageCuts() {
	for i := range r.cuts {
		if c := &r.cuts[i]; r.lp.Row(r.firstCut+i).Place == lp.Basic {
			c.age++
		} else {
			c.age = 0
		}
	}
}

func (r *relaxation) dropOldCuts() {
	old := func(c activeCut) bool { return int(c.age) >= mostAge && c.scope != thisBranch }
	r.lp.DeleteRows(func(i int) bool { return i >= r.firstCut && old(r.cuts[i-r.firstCut]) })
	r.cuts = slices.DeleteFunc(r.cuts, func(c activeCut) bool {
		if old(c) {
			delete(r.active, c.hash)
		}
		return old(c)
	})
}

// bindingCuts appends the cuts that have a dual and hold under any costs.
func (r *relaxation) bindingCuts(binding []*cut) []*cut {
	for i, dual := range r.lp.Duals() {
		if k := i - r.firstCut; dual > 0 && k >= 0 && k < len(r.cuts) && r.cuts[k].lasting() != nil {
			binding = append(binding, r.cuts[k].lasting())
		}
	}
	return binding
}
