package branchcut

import (
	"math"
	"slices"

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
	// clipped says that some entry is smaller than its weight.
	clipped bool
}

// A relaxation is what is left to decide at a node, with its LP.
//
// The columns are y for each node of inLP, z for each triple, and the arcs.
// The rows are degrees, side rows, three for each triple, and the cuts. A
// symmetric problem has one degree row a node, x(δ(i)) = 2y; otherwise there
// are two, for arcs out and in.
type relaxation struct {
	problem *model.Problem
	unit    float64 // of the LP's costs
	meter   *meter
	// allArcs keeps every arc in the LP, so that none is priced.
	allArcs bool

	state   []state // by node
	alive   []int32 // the nodes that are not dead, the depot first
	columns []column
	// outside lists the arcs that are left but not in the LP. They come from the
	// catalogue, a list that a subtree shares and never changes. While too many
	// are left to list, catalogue is nil and all arcs of graph between living
	// nodes count as left.
	outside, catalogue []arc
	graph              *model.Graph

	lp   lp.LP
	inLP []int32
	// By node; −1 for a node that is not in the LP.
	yColumn, outRow, inRow []int32
	incident               [][]incidence

	loadRow, lengthRow, scoreRow sideRow
	limitRows                    []sideRow
	firstSide, firstCut          int // rows
	firstArc                     int // column
	cuts                         []activeCut
	active                       map[uint64]bool // the hashes of the cuts, and of those about to enter

	savedColumns []savedColumn
	entries      []lp.Entry
	sums         []float64 // by column of an arc; zero between rows
}

func newRelaxation(p *model.Problem, unit float64, m *meter, allArcs bool) *relaxation {
	r := &relaxation{
		problem: p, unit: unit, meter: m, allArcs: allArcs,
		state: make([]state, p.N), incident: make([][]incidence, p.N), active: map[uint64]bool{},
		yColumn: slices.Repeat([]int32{-1}, p.N), outRow: make([]int32, p.N), inRow: make([]int32, p.N),
	}
	r.lp.Stop = m.stopped
	return r
}

// clearLP empties the LP, and kills every node.
func (r *relaxation) clearLP() {
	for _, v := range r.inLP {
		r.state[v], r.yColumn[v], r.incident[v] = dead, -1, r.incident[v][:0]
	}
	for _, c := range r.cuts {
		delete(r.active, c.hash)
	}
	r.inLP, r.columns, r.cuts, r.outside = r.inLP[:0], r.columns[:0], r.cuts[:0], r.outside[:0]
	r.lp.Reset()
}

// addNode adds a node's y and its degree rows. The depot comes first.
func (r *relaxation) addNode(v int32, s state) {
	lo, hi := s.bounds()
	y := int32(r.lp.AddColumn(-r.problem.Prize[v]/r.unit, lo, hi, nil))
	r.state[v], r.yColumn[v] = s, y
	r.inLP = append(r.inLP, v)
	if r.problem.Symmetric {
		r.outRow[v] = int32(r.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -2}}))
		r.inRow[v] = r.outRow[v]
		return
	}
	r.outRow[v] = int32(r.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -1}}))
	r.inRow[v] = int32(r.lp.AddRow(0, 0, []lp.Entry{{Index: y, Value: -1}}))
}

// addSideRows adds all rows and columns that stand between the nodes and the arcs.
func (r *relaxation) addSideRows() {
	p, inf := r.problem, math.Inf(1)
	r.firstSide = r.lp.Rows()
	minLoad := p.MinLoad
	if minLoad <= 0 {
		minLoad = -inf
	}
	r.loadRow = r.addSideRow(p.Demand, minLoad, p.Capacity)
	r.lengthRow = r.addSideRow(p.Service, -inf, mostLength(p))
	r.scoreRow = r.addSideRow(p.Score, p.MinScore, inf)
	r.limitRows = r.limitRows[:0]
	for _, limit := range p.Limits {
		r.limitRows = append(r.limitRows, r.addSideRow(limit.Weight, -inf, limit.Most))
	}
	for _, t := range p.Triples {
		z := int32(r.lp.AddColumn(t.Penalty/r.unit, 0, 1, nil))
		for left := range t.Nodes {
			r.entries = append(r.entries[:0], lp.Entry{Index: z, Value: 1})
			for k, v := range t.Nodes {
				if k != left && r.yColumn[v] >= 0 {
					r.entries = append(r.entries, lp.Entry{Index: r.yColumn[v], Value: -1})
				}
			}
			r.lp.AddRow(-1, inf, r.entries)
		}
	}
	r.firstCut, r.firstArc = r.lp.Rows(), r.lp.Cols()
}

// addSideRow adds lo ≤ weight·y ≤ hi, unless both sides are infinite.
func (r *relaxation) addSideRow(weight []float64, lo, hi float64) sideRow {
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
	given := weight
	if math.IsInf(hi, 1) && !r.problem.Provable {
		weight = r.clipWeights(weight, lo, scale)
	}
	for _, v := range r.inLP {
		scale = max(scale, math.Abs(weight[v])/widestRange)
	}
	scale = math.Exp2(math.Round(math.Log2(scale)))
	r.entries = r.entries[:0]
	for _, v := range r.inLP {
		if weight[v] != 0 {
			r.entries = append(r.entries, lp.Entry{Index: r.yColumn[v], Value: weight[v] / scale})
		}
	}
	index := r.lp.AddRow(-model.Loosen(-lo)/scale, model.Loosen(hi)/scale, r.entries)
	clipped := slices.ContainsFunc(r.inLP, func(v int32) bool { return weight[v] != given[v] })
	return sideRow{index, scale, clipped}
}

// clipWeights returns weights that the same customer sets need to reach lo, but
// none of which is larger than it takes to decide that alone, by a margin.
func (r *relaxation) clipWeights(weight []float64, lo, margin float64) []float64 {
	clipped := make([]float64, len(weight))
	var gains, losses float64
	for _, v := range r.inLP {
		gains += max(0, weight[v])
	}
	for _, v := range r.inLP {
		clipped[v] = max(weight[v], min(0, lo-gains)-margin)
		losses += min(0, clipped[v])
	}
	for _, v := range r.inLP {
		clipped[v] = min(clipped[v], model.Loosen(max(0, lo-losses))+margin)
	}
	return clipped
}

// addArc adds an arc's column, with its entries in the cuts.
func (r *relaxation) addArc(a arc, s state) {
	k := int32(len(r.columns))
	r.columns = append(r.columns, column{a, s})
	r.incident[a.from] = append(r.incident[a.from], incidence{k, a.to})
	r.incident[a.to] = append(r.incident[a.to], incidence{k, a.from})
	entries := append(r.entries[:0], lp.Entry{Index: r.outRow[a.from], Value: 1}, lp.Entry{Index: r.inRow[a.to], Value: 1})
	if r.lengthRow.index >= 0 {
		if length := r.problem.Length(int(a.from), int(a.to)); length != 0 {
			entries = append(entries, lp.Entry{Index: int32(r.lengthRow.index), Value: length / r.lengthRow.scale})
		}
	}
	for i, c := range r.cuts {
		if coef := c.coefficient(a.from, a.to); coef != 0 {
			entries = append(entries, lp.Entry{Index: int32(r.firstCut + i), Value: coef * c.scale})
		}
	}
	lo, hi := s.bounds()
	r.lp.AddColumn(a.cost, lo, hi, entries)
	r.entries = entries
	r.meter.work += 40 + 5*int64(len(r.cuts))
}

// y returns a node's value in the LP's solution.
func (r *relaxation) y(v int32) float64 { return r.lp.Values()[r.yColumn[v]] }

// x returns the arcs' values in the LP's solution.
func (r *relaxation) x() []float64 { return r.lp.Values()[r.firstArc:] }

// value turns an objective of the LP into the value of a tour.
func (r *relaxation) value(objective float64) float64 { return r.problem.Offset + objective*r.unit }

// work returns all that has been spent on the exact search.
func (r *relaxation) work() int64 { return r.meter.work + r.lp.Work }
