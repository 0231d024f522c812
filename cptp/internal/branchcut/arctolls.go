package branchcut

import (
	"maps"
	"slices"
)

// arcTermWork is the work of one coefficient that depends on an arc's direction.
const arcTermWork = 8

// arcTolls are what the cuts with arc terms take off the arcs' costs. Such a cut
// has no short form that pricing could read, but it stays for many LPs. So its
// coefficients are listed once for the whole catalogue.
type arcTolls struct {
	cuts []tolledCut
	// byID has the tolls of the catalogue's arcs, and is empty until tabulate.
	byID []float64
	// rows are by the cut's hash, for the arcs of catalogue.
	rows      map[uint64][]arcEntry
	catalogue []arc
}

type tolledCut struct {
	*cut
	dual float64
}

type arcEntry struct {
	id   int32
	coef float64
}

// read notes the cuts with arc terms that have a positive dual.
func (t *arcTolls) read(r *relaxation, duals []float64) {
	t.cuts, t.byID = t.cuts[:0], t.byID[:0]
	if r.problem.Windows == nil {
		return
	}
	for i, c := range r.cuts {
		if dual := duals[r.firstCut+i] * c.scale; dual > 0 && c.Arcs != nil {
			t.cuts = append(t.cuts, tolledCut{c.cut, dual})
		}
	}
}

// tabulate sums the tolls for the relaxation's catalogue.
func (t *arcTolls) tabulate(r *relaxation) {
	if len(t.cuts) == 0 || len(r.outside) == 0 {
		return
	}
	if len(t.catalogue) != len(r.catalogue) || &t.catalogue[0] != &r.catalogue[0] {
		t.catalogue, t.rows = r.catalogue, map[uint64][]arcEntry{}
	}
	if len(t.rows) > 4*len(r.cuts) {
		maps.DeleteFunc(t.rows, func(hash uint64, _ []arcEntry) bool { return !r.active[hash] })
	}
	t.byID = slices.Grow(t.byID, len(t.catalogue))[:len(t.catalogue)]
	clear(t.byID)
	for _, c := range t.cuts {
		row := t.row(c.cut, r.meter)
		for _, e := range row {
			t.byID[e.id] += c.dual * e.coef
		}
		r.meter.work += int64(len(row))
	}
}

func (t *arcTolls) row(c *cut, m *meter) []arcEntry {
	row, listed := t.rows[c.hash]
	if listed {
		return row
	}
	for _, a := range t.catalogue {
		if coef := c.Arcs.Coef(int(a.from), int(a.to)); coef != 0 {
			row = append(row, arcEntry{a.id, coef})
		}
	}
	t.rows[c.hash] = row
	m.work += arcTermWork * int64(len(t.catalogue))
	return row
}

// of returns an arc's toll.
func (t *arcTolls) of(a *arc) (toll float64) {
	if len(t.byID) > 0 {
		return t.byID[a.id]
	}
	for _, c := range t.cuts {
		toll += c.dual * c.Arcs.Coef(int(a.from), int(a.to))
	}
	return toll
}
