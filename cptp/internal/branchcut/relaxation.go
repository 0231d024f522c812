package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/lp"
)

// An incidence is one of the LP's arcs at a node, in either direction.
type incidence struct{ column, other int32 }

// A sideRow is a row on loads, lengths or scores, divided by its scale. Its
// index is −1 if the problem has no such limit.
type sideRow struct {
	index int
	scale float64
}

// relaxation is the LP and what its rows and columns mean.
//
// The columns are y for each node of inLP, z for each triple, and the arcs.
// The rows are degrees, side rows, three for each triple, and the cuts. A
// symmetric problem has one degree row a node, x(δ(i)) = 2y; otherwise there
// are two, for arcs out and in.
type relaxation struct {
	lp   lp.LP
	inLP []int32
	// By node; −1 for a node that is not in the LP.
	yColumn, outRow, inRow []int32
	incident               [][]incidence

	loadRow, lengthRow, scoreRow sideRow
	firstSide, firstCut          int // rows
	firstArc                     int // column
	cuts                         []activeCut

	entries []lp.Entry
	sums    []float64 // by column of an arc; zero between rows
}

func (w *worker) initRelaxation() {
	n := w.problem.N
	w.state, w.incident = make([]state, n), make([][]incidence, n)
	w.yColumn, w.outRow, w.inRow = make([]int32, n), make([]int32, n), make([]int32, n)
	for v := range w.yColumn {
		w.yColumn[v] = -1
	}
}

// clearLP empties the LP, and kills every node.
func (w *worker) clearLP() {
	for _, v := range w.inLP {
		w.state[v], w.yColumn[v], w.incident[v] = dead, -1, w.incident[v][:0]
	}
	for _, c := range w.cuts {
		delete(w.active, c.hash)
	}
	w.inLP, w.columns, w.cuts, w.outside = w.inLP[:0], w.columns[:0], w.cuts[:0], w.outside[:0]
	w.lp.Reset()
}

// addNode adds a node's y and its degree rows. The depot comes first.
func (w *worker) addNode(v int32, s state) {
	lo, hi := s.bounds()
	y := int32(w.lp.AddColumn(-w.problem.Prize[v]/w.unit, lo, hi, nil))
	w.state[v], w.yColumn[v], w.inLP = s, y, append(w.inLP, v)
	if w.problem.Symmetric {
		w.outRow[v] = int32(w.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -2}}))
		w.inRow[v] = w.outRow[v]
		return
	}
	w.outRow[v] = int32(w.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -1}}))
	w.inRow[v] = int32(w.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -1}}))
}

// addSideRows adds all rows and columns that stand between the nodes and the arcs.
func (w *worker) addSideRows() {
	p, inf := w.problem, math.Inf(1)
	w.firstSide = w.lp.Rows()
	minLoad := p.MinLoad
	if minLoad <= 0 {
		minLoad = -inf
	}
	w.loadRow = w.addSideRow(p.Demand, minLoad, p.Capacity)
	w.lengthRow = w.addSideRow(p.Service, -inf, p.MaxLength)
	w.scoreRow = w.addSideRow(p.Score, p.MinScore, inf)
	for _, t := range p.Triples {
		z := int32(w.lp.AddColumn(t.Penalty/w.unit, 0, 1, nil))
		for left := range t.Nodes {
			w.entries = append(w.entries[:0], lp.Entry{Index: z, Value: 1})
			for k, v := range t.Nodes {
				if k != left && w.yColumn[v] >= 0 {
					w.entries = append(w.entries, lp.Entry{Index: w.yColumn[v], Value: -1})
				}
			}
			w.lp.AddRow(-1, inf, w.entries)
		}
	}
	w.firstCut, w.firstArc = w.lp.Rows(), w.lp.Cols()
}

// addSideRow adds lo ≤ weight·y ≤ hi, unless both sides are infinite.
func (w *worker) addSideRow(weight []float64, lo, hi float64) sideRow {
	const typicalStops, widestRange = 16, 1 << 20
	scale := math.Abs(hi) / typicalStops
	if math.IsInf(hi, 1) {
		scale = math.Abs(lo) / typicalStops
	}
	if math.IsInf(scale, 1) {
		return sideRow{index: -1}
	}
	if scale < integralTol {
		scale = 1
	}
	if math.IsInf(hi, 1) {
		weight = w.clipWeights(weight, lo, scale)
	}
	for _, v := range w.inLP {
		scale = max(scale, math.Abs(weight[v])/widestRange)
	}
	scale = math.Exp2(math.Round(math.Log2(scale)))
	w.entries = w.entries[:0]
	for _, v := range w.inLP {
		if weight[v] != 0 {
			w.entries = append(w.entries, lp.Entry{Index: w.yColumn[v], Value: weight[v] / scale})
		}
	}
	return sideRow{w.lp.AddRow(-model.Loosen(-lo)/scale, model.Loosen(hi)/scale, w.entries), scale}
}

// clipWeights returns weights that the same customer sets need to reach lo, but
// none of which is larger than it takes to decide that alone, by a margin.
func (w *worker) clipWeights(weight []float64, lo, margin float64) []float64 {
	clipped := make([]float64, len(weight))
	var gains, losses float64
	for _, v := range w.inLP {
		gains += max(0, weight[v])
	}
	for _, v := range w.inLP {
		clipped[v] = max(weight[v], min(0, lo-gains)-margin)
		losses += min(0, clipped[v])
	}
	for _, v := range w.inLP {
		clipped[v] = min(clipped[v], model.Loosen(max(0, lo-losses))+margin)
	}
	return clipped
}

// addArc adds an arc's column, with its entries in the cuts.
func (w *worker) addArc(a arc, s state) {
	k := int32(len(w.columns))
	w.columns = append(w.columns, column{a, s})
	w.incident[a.from] = append(w.incident[a.from], incidence{k, a.to})
	w.incident[a.to] = append(w.incident[a.to], incidence{k, a.from})
	entries := append(w.entries[:0], lp.Entry{Index: w.outRow[a.from], Value: 1}, lp.Entry{Index: w.inRow[a.to], Value: 1})
	if w.lengthRow.index >= 0 {
		if length := w.problem.Length(int(a.from), int(a.to)); length != 0 {
			entries = append(entries, lp.Entry{Index: int32(w.lengthRow.index), Value: length / w.lengthRow.scale})
		}
	}
	for i, c := range w.cuts {
		if coef := c.coefficient(a.from, a.to); coef != 0 {
			entries = append(entries, lp.Entry{Index: int32(w.firstCut + i), Value: coef * c.scale})
		}
	}
	lo, hi := s.bounds()
	w.lp.AddColumn(a.cost, lo, hi, entries)
	w.entries = entries
	w.work += 40 + 5*int64(len(w.cuts))
}

// addCut adds a cut's row. It is always written on δ(S), never on E(S): few of
// the arcs across a set are basic, so this form keeps the factors sparse.
func (w *worker) addCut(c activeCut) {
	for len(w.sums) < len(w.columns) {
		w.sums = append(w.sums, 0)
	}
	w.entries = w.entries[:0]
	for k := range c.Sets {
		w.sumBoundary(c.cut, k)
	}
	for _, e := range c.Edges {
		for _, at := range w.incident[e.U] {
			if int(at.other) == e.V {
				w.addToSum(at.column, e.X)
			}
		}
	}
	entries := w.entries[:0]
	for _, e := range w.entries {
		if sum := w.sums[e.Index]; sum != 0 {
			entries = append(entries, lp.Entry{Index: int32(w.firstArc) + e.Index, Value: sum * c.scale})
			w.sums[e.Index] = 0
		}
	}
	for _, t := range c.Terms {
		if y := w.yColumn[t.Node]; y >= 0 && t.Coef != 0 {
			entries = append(entries, lp.Entry{Index: y, Value: t.Coef * c.scale})
		}
	}
	w.lp.AddRow(c.RHS*c.scale, math.Inf(1), entries)
	w.entries, w.cuts, w.active[c.hash] = entries, append(w.cuts, c), true
	w.work += 100 + 15*int64(len(entries))
}

// sumBoundary adds up the coefficients that a cut's k-th set gives to the LP's arcs.
func (w *worker) sumBoundary(c *cut, k int) {
	inside := c.members[k]
	for _, v := range c.Sets[k] {
		for _, at := range w.incident[v] {
			if !inside.has(at.other) {
				w.addToSum(at.column, c.crossing(k, at.other))
			}
		}
	}
}

// addToSum may list a column twice, if its sum has passed through zero.
func (w *worker) addToSum(column int32, v float64) {
	if w.sums[column] == 0 {
		w.entries = append(w.entries, lp.Entry{Index: column})
	}
	w.sums[column] += v
}

// y returns a node's value in the LP's solution.
func (w *worker) y(v int32) float64 { return w.lp.Values()[w.yColumn[v]] }

// x returns the arcs' values in the LP's solution.
func (w *worker) x() []float64 { return w.lp.Values()[w.firstArc:] }
