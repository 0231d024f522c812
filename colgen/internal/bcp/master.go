package bcp

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
)

// A master is the LP of one node. Its row i is rows[i], and its column first+j is columns[j].
//
// Column 0 is artificial: by itself it meets every row exactly, at a cost just
// above the cutoff. So the LP is always feasible, and uses that column only if the
// others cannot do better. The variables (variables.go) and the columns of the box (box.go) follow.
type master struct {
	problem *Problem
	lp      lp.LP
	primal  lp.Primal
	// scale is the cost that is 1 in the LP.
	scale float64

	ranges  Ranges
	rows    []*Row
	columns []*Column
	first   int
	held    map[uint64]bool // the columns' hashes
	// centre has the duals that pricing is drawn toward, or is empty.
	centre []float64

	index   rowIndex
	entries []lp.Entry
	// work counts what is done outside the LP.
	work int64
}

// A snapshot is a master with its basis. It is never changed.
type snapshot struct {
	rows                  []*Row
	columns               []*Column
	rowBasis, columnBasis []lp.Standing
	centre                []float64
}

func (m *master) save() *snapshot {
	s := &snapshot{rows: slices.Clone(m.rows), columns: slices.Clone(m.columns), centre: slices.Clone(m.centre)}
	s.rowBasis, s.columnBasis = make([]lp.Standing, m.lp.Rows()), make([]lp.Standing, m.lp.Cols())
	for i := range s.rowBasis {
		s.rowBasis[i] = m.lp.Row(i)
	}
	for j := range s.columnBasis {
		s.columnBasis[j] = m.lp.Column(j)
	}
	return s
}

// withFullMemory strengthens the cuts of a new snapshot. Inspection has no need of limited memories.
func (s *snapshot) withFullMemory() *snapshot {
	for i, r := range s.rows {
		s.rows[i] = r.withFullMemory()
	}
	return s
}

// load replaces the master.
func (m *master) load(s *snapshot, ranges Ranges) {
	m.lp.Reset()
	m.ranges = ranges
	m.rows, m.columns, m.centre = m.rows[:0], m.columns[:0], nil
	clear(m.held)
	m.lp.AddColumn(0, 0, 2, nil)
	m.addVariables()
	for _, r := range s.rows {
		m.addRow(r)
	}
	m.addBox()
	m.first = m.lp.Cols()
	for _, c := range s.columns {
		m.addColumn(c)
	}
	m.centre = slices.Clone(s.centre)
	if len(s.columnBasis) != m.lp.Cols() {
		return
	}
	for i, standing := range s.rowBasis {
		m.lp.SetRow(i, standing)
	}
	for j, standing := range s.columnBasis {
		m.lp.SetColumn(j, standing)
	}
}

func (m *master) addRow(r *Row) {
	m.addVariableEntries(r)
	for j, c := range m.columns {
		if a := r.Coefficient(c); a != 0 {
			m.entries = append(m.entries, lp.Entry{Index: int32(m.first + j), Value: a})
		}
		m.work += int64(10 + 2*len(c.Path))
	}
	lo, hi := r.bounds()
	m.lp.AddRow(lo, hi, m.entries)
	m.rows, m.index.stale = append(m.rows, r), true
	if len(m.centre) > 0 {
		m.centre = append(m.centre, 0)
	}
}

// entriesOf returns a column's coefficients, which last until the next call.
func (m *master) entriesOf(c *Column) []lp.Entry {
	if m.index.stale {
		m.index.build(m.problem.N, m.rows)
	}
	m.entries = m.index.entries(m.entries[:0], m.rows, c)
	m.work += int64(200 + (20+2*len(c.Path))*len(m.entries))
	return m.entries
}

// addColumn returns the column's coefficients, or nil if the master has it already.
func (m *master) addColumn(c *Column) []lp.Entry {
	hash := m.problem.hash(c)
	if m.held[hash] {
		return nil
	}
	// The customers' rows keep a route below 1, so with more room its bound never takes a dual.
	// Only listed pieces may need their bounds, and only their Lagrangian bound allows for those.
	most := float64(c.Most)
	if !m.problem.Pieces || m.problem.Pool == nil {
		most++
	}
	m.lp.AddColumn(c.Cost/m.scale, 0, most, m.entriesOf(c))
	m.columns, m.held[hash] = append(m.columns, c), true
	return m.entries
}

// solve returns the LP's value, with the artificial column at a cost.
func (m *master) solve(artificial float64) float64 {
	m.lp.SetCost(0, (artificial-m.leastCost())/m.scale)
	m.primal.Solve(&m.lp)
	return m.value()
}

func (m *master) value() float64 { return m.lp.Objective() * m.scale }

// duals returns those of the last solve, by row.
func (m *master) duals() []float64 {
	y := slices.Clone(m.lp.Duals())
	for i := range y {
		y[i] *= m.scale
	}
	return y
}

// point returns the last solve's solution.
func (m *master) point() *Point {
	p := &Point{N: m.problem.N, Value: m.value(), Ranges: m.ranges, Variables: slices.Clone(m.lp.Values()[1:m.firstOfBox()])}
	for j, value := range m.lp.Values()[m.first:] {
		if value > positive {
			p.Shares = append(p.Shares, Share{m.columns[j], value})
		}
	}
	slices.SortStableFunc(p.Shares, func(a, b Share) int { return cmp.Compare(b.Value, a.Value) })
	return p
}

// usage returns the sum of the last solve's columns, by kind.
func (m *master) usage() []float64 {
	used := make([]float64, len(m.problem.Kinds))
	for j, value := range m.lp.Values()[m.first:] {
		used[m.columns[j].Kind] += value
	}
	return used
}

// dropColumns deletes columns. The LP must be solved again.
func (m *master) dropColumns(drop func(j int, c *Column) bool) {
	dropped, kept := make([]bool, m.lp.Cols()), m.columns[:0]
	for j, c := range m.columns {
		dropped[m.first+j] = drop(j, c)
		if dropped[m.first+j] {
			delete(m.held, m.problem.hash(c))
		} else {
			kept = append(kept, c)
		}
	}
	if len(kept) < len(m.columns) {
		m.columns = kept
		m.lp.DeleteColumns(func(j int) bool { return dropped[j] })
	}
}

// trimColumns follows a solve. It keeps the columns in use, and those of the least
// reduced cost up to that many more than there are rows.
func (m *master) trimColumns(spare int) {
	keep := spare + len(m.rows)
	if len(m.columns) <= keep {
		return
	}
	_, reduced := m.lp.SafeBound(nil)
	worst := slices.Sorted(slices.Values(reduced[m.first:]))[keep]
	m.dropColumns(func(j int, _ *Column) bool {
		return reduced[m.first+j] >= worst && m.lp.Column(m.first+j).Place == lp.AtLower
	})
}

// dropRows deletes rows. The LP must be solved again.
func (m *master) dropRows(drop func(i int, r *Row) bool) {
	dropped, kept := make([]bool, len(m.rows)), 0
	for i, r := range m.rows {
		dropped[i] = drop(i, r)
		if dropped[i] {
			continue
		}
		m.rows[kept] = r
		if len(m.centre) > 0 {
			m.centre[kept] = m.centre[i]
		}
		kept++
	}
	if kept < len(m.rows) {
		m.rows, m.centre, m.index.stale = m.rows[:kept], m.centre[:min(len(m.centre), kept)], true
		m.lp.DeleteRows(func(i int) bool { return dropped[i] })
	}
}

// dropIdleCuts deletes the cuts that have no part in the last solve's basis.
func (m *master) dropIdleCuts() {
	m.dropRows(func(i int, r *Row) bool {
		return !r.lasting && i >= len(m.problem.Rows) && m.lp.Row(i).Place == lp.Basic
	})
}
