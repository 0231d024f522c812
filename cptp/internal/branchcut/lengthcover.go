package branchcut

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// mostLength returns the limit on travel and service, which must also fit into the depot's window.
func mostLength(p *model.Problem) float64 {
	if w := p.Windows; w != nil {
		return min(p.MaxLength, w.Close[0]-w.Open[0])
	}
	return p.MaxLength
}

func limitsLength(p *model.Problem) bool {
	return !math.IsInf(mostLength(p), 1) && p.LeastLength >= 0
}

func separateLengthCover(rd *round) {
	if q, ok := lengthCover(rd.relaxation.problem, rd.point.Edges); ok && q.Violation > rd.minViolation {
		// No family's descriptor has edges alone, so this hash is the cut's own.
		named := separation.Cut{Family: separation.Cover}
		for _, e := range q.Edges {
			named.Edges = append(named.Edges, [2]int{e.U, e.V})
		}
		rd.propose(q, named.Hash(), theseLengths)
	}
}

// lengthCover finds, greedily, a cover inequality on the length row:
//
//	x(F) ≤ |C| − 1,
//
// where the edges C are together too long, and F has C and the support's edges
// that are as long as any of C. An edge counts with half the service times of
// its ends. No length may be negative.
func lengthCover(p *model.Problem, support []separation.Edge) (q separation.Inequality, ok bool) {
	type item struct {
		separation.Edge
		length float64
	}
	items := make([]item, 0, len(support))
	for _, e := range support {
		if length := min(p.Length(e.U, e.V), p.Length(e.V, e.U)) + (p.Service[e.U]+p.Service[e.V])/2; length > 0 {
			items = append(items, item{e, length})
		}
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare((1-a.X)*b.length, (1-b.X)*a.length) })
	size, excess := 0, -model.Loosen(mostLength(p))
	for ; size < len(items) && excess <= 0; size++ {
		excess += items[size].length
	}
	if excess <= 0 || size == 0 {
		return q, false
	}
	// The cover is made minimal, by leaving out the least used edges first.
	slices.SortStableFunc(items[:size], func(a, b item) int { return cmp.Compare(a.X, b.X) })
	longest := 0.0
	add := func(it item) {
		q.Edges = append(q.Edges, separation.Edge{U: it.U, V: it.V, X: -1})
		q.Violation += it.X
	}
	for _, it := range items[:size] {
		if it.length < excess*(1-1e-9) {
			excess -= it.length
		} else {
			longest = max(longest, it.length)
			add(it)
		}
	}
	q.RHS = 1 - float64(len(q.Edges))
	for _, it := range items[size:] {
		if it.length >= longest {
			add(it)
		}
	}
	q.Violation += q.RHS
	return q, true
}
