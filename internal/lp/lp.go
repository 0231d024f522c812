package lp

import (
	"math"
	"slices"
)

// An Entry is a nonzero of a row or a column.
type Entry struct {
	Index int32
	Value float64
}

// A Place says where a variable is.
type Place uint8

// For a row, the place is that of its activity.
const (
	AtLower Place = iota
	AtUpper
	Basic
)

// A Standing is one variable's part of a basis.
type Standing struct {
	Place Place
	// Weight is the steepest-edge weight of a basic variable, or 0 if unknown.
	Weight float32
}

// An LP is a linear program with its basis. The zero value is empty and ready.
type LP struct {
	// Stop, if set, is polled every few pivots, and ends a solve when true.
	Stop func() bool
	// Pivots counts simplex iterations. Work counts the entries that they
	// touched, as a measure of time that is the same on every run.
	Pivots int
	Work   int64

	rows, cols [][]Entry
	packed     packed

	// The slack of row i is variable i, and column j is variable base+j.
	base int
	variables
	basic basicVariables
	lu    factors
	// factored says that basic and lu match the variables' places.
	factored bool
	// shifted says that working costs differ from the true ones.
	shifted   bool
	objective float64
	duals     []float64

	pivotScratch
	saved  probeState
	random uint64
}

// variables has one element a variable in each slice.
type variables struct {
	lo, hi, cost []float64
	working      []float64 // cost, with shifts and perturbation
	x            []float64 // of a basic variable, only after a solve
	d            []float64 // reduced cost
	move         []float64 // +1 or −1, the way a nonbasic variable can go; else 0
	weight       []float64 // steepest-edge weight, between solves
	place        []Place
}

// basicVariables has one element a row: the variable that pivots in that row.
type basicVariables struct {
	head              []int32
	x, lo, hi, weight []float64
}

func (v *variables) floats() [8]*[]float64 {
	return [...]*[]float64{&v.lo, &v.hi, &v.cost, &v.working, &v.x, &v.d, &v.move, &v.weight}
}

// Rows returns the number of rows.
func (p *LP) Rows() int { return len(p.rows) }

// Cols returns the number of columns.
func (p *LP) Cols() int { return len(p.cols) }

// Reset removes all rows and columns, and keeps their memory.
func (p *LP) Reset() {
	p.rows, p.cols, p.factored = p.rows[:0], p.cols[:0], false
	p.packed.columns, p.packed.lost = -1, 0
	p.truncate(p.base)
}

func (p *LP) truncate(variables int) {
	for _, s := range p.floats() {
		*s = (*s)[:variables]
	}
	p.place = p.place[:variables]
}

// AddColumn adds a column at its lower bound, and returns its index. Entries
// name distinct rows.
func (p *LP) AddColumn(cost, lo, hi float64, entries []Entry) int {
	j := len(p.cols)
	p.cols = appendLine(p.cols, entries)
	for _, e := range entries {
		p.rows[e.Index] = append(p.rows[e.Index], Entry{int32(j), e.Value})
	}
	p.lo, p.hi, p.cost, p.working = append(p.lo, lo), append(p.hi, hi), append(p.cost, cost), append(p.working, cost)
	p.x, p.d, p.move, p.weight = append(p.x, lo), append(p.d, 0), append(p.move, 0), append(p.weight, 1)
	p.place = append(p.place, AtLower)
	return j
}

// AddRow adds a row with a basic slack, and returns its index. Its bounds may
// be infinite. Entries name distinct columns.
func (p *LP) AddRow(lo, hi float64, entries []Entry) int {
	i := len(p.rows)
	if i == p.base {
		p.growSlacks()
	}
	p.rows = appendLine(p.rows, entries)
	for _, e := range entries {
		p.cols[e.Index] = append(p.cols[e.Index], Entry{int32(i), e.Value})
	}
	p.lo[i], p.hi[i], p.cost[i], p.working[i], p.weight[i], p.place[i] = -hi, -lo, 0, 0, 1, Basic
	p.factored, p.packed.columns = false, -1
	return i
}

// appendLine reuses the memory of a line that was removed earlier.
func appendLine(lines [][]Entry, entries []Entry) [][]Entry {
	k := len(lines)
	lines = slices.Grow(lines, 1)[:k+1]
	lines[k] = append(lines[k][:0], entries...)
	return lines
}

func (p *LP) growSlacks() {
	extra := max(64, p.base/2)
	for _, s := range p.floats() {
		*s = slices.Insert(*s, p.base, make([]float64, extra)...)
	}
	p.place = slices.Insert(p.place, p.base, make([]Place, extra)...)
	p.base += extra
}

// DeleteRows removes the rows for which drop is true, and closes the gaps. The
// basis stays whole if their slacks are basic.
func (p *LP) DeleteRows(drop func(i int) bool) {
	p.rows = p.deleteLines(p.rows, p.cols, 0, drop)
}

// DeleteColumns removes the columns for which drop is true, and closes the
// gaps. The basis stays whole if they are nonbasic.
func (p *LP) DeleteColumns(drop func(j int) bool) {
	p.cols = p.deleteLines(p.cols, p.rows, p.base, drop)
	p.truncate(p.base + len(p.cols))
}

func (p *LP) deleteLines(lines, crossing [][]Entry, first int, drop func(int) bool) [][]Entry {
	p.renumber = resize(p.renumber, len(lines))
	kept := 0
	for k := range lines {
		if p.renumber[k] = -1; !drop(k) {
			p.renumber[k] = int32(kept)
			kept++
		}
	}
	if kept == len(lines) {
		return lines
	}
	for k, to := range p.renumber {
		if to < 0 || int(to) == k {
			continue
		}
		lines[to], lines[k] = lines[k], lines[to]
		for _, s := range p.floats() {
			(*s)[first+int(to)] = (*s)[first+k]
		}
		p.place[first+int(to)] = p.place[first+k]
	}
	for k, line := range crossing {
		n := 0
		for _, e := range line {
			if to := p.renumber[e.Index]; to >= 0 {
				line[n] = Entry{to, e.Value}
				n++
			}
		}
		crossing[k] = line[:n]
	}
	p.factored, p.packed.columns = false, -1
	return lines[:kept]
}

// SetBounds changes the bounds of column j.
func (p *LP) SetBounds(j int, lo, hi float64) { p.lo[p.base+j], p.hi[p.base+j] = lo, hi }

// Bounds returns the bounds of column j.
func (p *LP) Bounds(j int) (lo, hi float64) { return p.lo[p.base+j], p.hi[p.base+j] }

// SetRowBounds changes the bounds of row i.
func (p *LP) SetRowBounds(i int, lo, hi float64) { p.lo[i], p.hi[i] = -hi, -lo }

// SetCost changes the cost of column j.
func (p *LP) SetCost(j int, cost float64) { p.cost[p.base+j], p.working[p.base+j] = cost, cost }

// Values returns the columns' values after a solve. The LP owns the slice.
func (p *LP) Values() []float64 { return p.x[p.base:] }

// Activity returns the value of row i after a solve.
func (p *LP) Activity(i int) float64 { return -p.x[i] }

// Objective returns the objective after a solve. It carries the solve's
// rounding errors, so prove things with SafeBound.
func (p *LP) Objective() float64 { return p.objective }

// Duals returns the rows' duals after a solve, each with a sign that its row's
// bounds allow. The LP owns the slice.
func (p *LP) Duals() []float64 { return p.duals }

// Column returns the standing of column j.
func (p *LP) Column(j int) Standing {
	return Standing{p.place[p.base+j], float32(p.weight[p.base+j])}
}

// Row returns the standing of row i.
func (p *LP) Row(i int) Standing { return Standing{p.place[i].mirrored(), float32(p.weight[i])} }

// SetColumn sets the standing of column j. Standings that do not form a basis
// are repaired by the next solve.
func (p *LP) SetColumn(j int, s Standing) { p.setStanding(p.base+j, s) }

// SetRow sets the standing of row i.
func (p *LP) SetRow(i int, s Standing) { p.setStanding(i, Standing{s.Place.mirrored(), s.Weight}) }

func (p *LP) setStanding(v int, s Standing) {
	p.place[v], p.weight[v], p.factored = s.Place, float64(s.Weight), false
	if !(s.Weight > 0) || math.IsInf(p.weight[v], 1) {
		p.weight[v] = 1
	}
}

// mirrored converts between the place of a row's activity and that of its slack.
func (pl Place) mirrored() Place {
	if pl == Basic {
		return Basic
	}
	return 1 - pl
}

// resize returns s with length n, and with any contents.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/2)
	}
	return s[:n]
}

func zeroed[T any](s []T, n int) []T {
	s = resize(s, n)
	clear(s)
	return s
}
