package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
)

const (
	// routeLimit is the upper bound of a route's variable. The customers' rows
	// keep it below 1, so it never takes a dual.
	routeLimit = 2
	// positive is the least value of a variable that counts as used.
	positive = 1e-6
)

// A master is the set-partitioning LP. Row 0 counts the routes, row v covers
// customer v, and the other rows follow.
//
// Column 0 is artificial: by itself it meets every row exactly, at a cost just
// above the best solution's. So the LP is always feasible, and uses that column
// only if the routes cannot do better.
type master struct {
	*problem
	lp     lp.LP
	primal lp.Primal
	// scale is the cost that is 1 in the LP.
	scale float64

	rows   []*row
	routes []route
	held   map[uint64]bool // the routes' hashes
	// centre has the duals that pricing is drawn toward, or is empty.
	centre  []float64
	entries []lp.Entry
}

// A snapshot is a master with its basis. It is never changed.
type snapshot struct {
	rows                []*row
	routes              []route
	rowBasis, varsBasis []lp.Standing
	centre              []float64
}

func (m *master) save() *snapshot {
	s := &snapshot{rows: slices.Clone(m.rows), routes: slices.Clone(m.routes), centre: slices.Clone(m.centre)}
	for i := range m.lp.Rows() {
		s.rowBasis = append(s.rowBasis, m.lp.Row(i))
	}
	for j := range m.lp.Cols() {
		s.varsBasis = append(s.varsBasis, m.lp.Column(j))
	}
	return s
}

// load replaces the master. The artificial column gets that cost.
func (m *master) load(s *snapshot, artificial float64) {
	m.lp.Reset()
	m.rows, m.routes, m.held, m.centre = m.rows[:0], m.routes[:0], map[uint64]bool{}, nil
	m.lp.AddColumn(artificial/m.scale, 0, routeLimit, nil)
	fleet := math.Inf(1)
	if m.fewest == m.most {
		fleet = float64(m.most)
	}
	m.lp.AddRow(float64(m.fewest), fleet, []lp.Entry{{Value: float64(m.fewest)}})
	for range m.n - 1 {
		m.lp.AddRow(1, 1, []lp.Entry{{Value: 1}})
	}
	for _, r := range s.rows {
		m.addRow(r)
	}
	for _, r := range s.routes {
		m.addRoute(r)
	}
	if m.centre = slices.Clone(s.centre); len(s.varsBasis) != m.lp.Cols() {
		return
	}
	for i, standing := range s.rowBasis {
		m.lp.SetRow(i, standing)
	}
	for j, standing := range s.varsBasis {
		m.lp.SetColumn(j, standing)
	}
}

func (m *master) addRow(r *row) {
	m.entries = m.entries[:0]
	if side := r.side(); side != 0 && !math.IsInf(side, 0) {
		m.entries = append(m.entries, lp.Entry{Value: side})
	}
	for j, column := range m.routes {
		if a := r.coefficient(column.stops); a != 0 {
			m.entries = append(m.entries, lp.Entry{Index: int32(j + 1), Value: float64(a)})
		}
	}
	m.lp.AddRow(r.lo, r.hi, m.entries)
	if m.rows = append(m.rows, r); len(m.centre) > 0 {
		m.centre = append(m.centre, 0)
	}
}

// addRoute reports whether the route is new.
func (m *master) addRoute(r route) bool {
	hash := m.hash(r.stops)
	if m.held[hash] {
		return false
	}
	m.entries = append(m.entries[:0], lp.Entry{Value: 1})
	for _, v := range r.stops {
		m.entries = append(m.entries, lp.Entry{Index: int32(v), Value: 1})
	}
	for k, row := range m.rows {
		if a := row.coefficient(r.stops); a != 0 {
			m.entries = append(m.entries, lp.Entry{Index: int32(m.n + k), Value: float64(a)})
		}
	}
	m.lp.AddColumn(r.cost/m.scale, 0, routeLimit, m.entries)
	m.routes, m.held[hash] = append(m.routes, r), true
	return true
}

// solve returns the LP's value.
func (m *master) solve() float64 {
	m.primal.Solve(&m.lp)
	return m.lp.Objective() * m.scale
}

// duals returns the duals of the last solve, by row of the LP.
func (m *master) duals() []float64 {
	y := slices.Clone(m.lp.Duals())
	for i := range y {
		y[i] *= m.scale
	}
	return y
}

// A share is a route with its value in the LP's solution.
type share struct {
	route
	value float64
}

// solution returns the routes that the last solve uses, the most used first.
func (m *master) solution() []share {
	var used []share
	for j, value := range m.lp.Values()[1:] {
		if value > positive {
			used = append(used, share{m.routes[j], value})
		}
	}
	slices.SortStableFunc(used, func(a, b share) int { return cmp.Compare(b.value, a.value) })
	return used
}

// dropRoutes deletes routes. The LP must be solved again.
func (m *master) dropRoutes(drop func(j int) bool) {
	dropped, kept := make([]bool, len(m.routes)+1), m.routes[:0]
	for j, r := range m.routes {
		if dropped[j+1] = drop(j); dropped[j+1] {
			delete(m.held, m.hash(r.stops))
		} else {
			kept = append(kept, r)
		}
	}
	m.routes = kept
	m.lp.DeleteColumns(func(j int) bool { return dropped[j] })
}

// trimRoutes follows a solve, and keeps the basic routes and about that many
// more, those of the least reduced cost.
func (m *master) trimRoutes(keep int) {
	if keep += m.lp.Rows(); len(m.routes) <= keep {
		return
	}
	_, reduced := m.lp.SafeBound(nil)
	worst := slices.Sorted(slices.Values(reduced))[keep]
	m.dropRoutes(func(j int) bool { return reduced[j+1] >= worst && m.lp.Column(j+1).Place != lp.Basic })
}

// dropRows deletes rows other than the fleet's and the customers'. The LP must be solved again.
func (m *master) dropRows(drop func(k int) bool) {
	dropped, kept := make([]bool, m.lp.Rows()), 0
	for k, r := range m.rows {
		if dropped[m.n+k] = drop(k); dropped[m.n+k] {
			continue
		}
		if m.rows[kept] = r; len(m.centre) > 0 {
			m.centre[m.n+kept] = m.centre[m.n+k]
		}
		kept++
	}
	m.rows, m.centre = m.rows[:kept], m.centre[:min(len(m.centre), m.n+kept)]
	m.lp.DeleteRows(func(i int) bool { return dropped[i] })
}

// dropIdleCuts deletes the cuts that have no part in the last solve's basis.
func (m *master) dropIdleCuts() {
	m.dropRows(func(k int) bool { return !m.rows[k].decision && m.lp.Row(m.n+k).Place == lp.Basic })
}
