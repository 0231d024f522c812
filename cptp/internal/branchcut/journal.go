package branchcut

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// Checking a step costs more than taking it. So with a proof, a node fixes only
// once its gap is this share of that at its last fixing, and at its end. The same goes for walks.
const fixingShare, walkingShare = 0.75, 0.85

// A journal writes a worker's reasoning for a proof, node by node. Without a proof it is nil, and does nothing.
//
// It names no node or arc that is fixed. A checker draws those conclusions itself, and from
// exact numbers and a slightly lower cutoff it draws at least as many.
type journal struct {
	proof  *Proof
	shared *model.Shared
	lines  text
	// places has the rows that the checker has, of which there are count.
	places map[*cut]int
	count  int
	// best is behind the node's bound, if that is not written yet.
	best, now multipliers
	// The gaps at the last fixing and the last walks that were written.
	fixedGap, walkedGap float64
}

// multipliers are an LP's duals in the instance's units.
type multipliers struct {
	held         bool
	bound        float64
	degree, sums []float64
	cuts         []*cut
	ofCuts       []float64
}

func newJournal(proof *Proof, shared *model.Shared) *journal {
	if proof == nil {
		return nil
	}
	return &journal{proof: proof, shared: shared, places: map[*cut]int{}, walkedGap: math.Inf(1)}
}

func (j *journal) open(n *node) {
	if j == nil {
		return
	}
	clear(j.places)
	for k, c := range n.chapter.rows {
		j.places[c] = k
	}
	j.lines, j.count, j.best.held, j.fixedGap = j.lines[:0], len(n.chapter.rows), false, math.Inf(1)
}

// threshold is below every cutoff so far, by more than the rounding errors of the search.
func (j *journal) threshold() float64 { return j.shared.Problem.Slacken(j.shared.Cutoff()) }

// noteBound keeps the duals that have raised the node's bound.
func (j *journal) noteBound(r *relaxation, p prices) {
	if j != nil {
		j.best.read(r, p, j.proof)
	}
}

// fixingDue is true in a node's first round, whatever the gap, because the node's cuts need the stakes of a fixing.
func (j *journal) fixingDue(gap float64) bool { return j == nil || !(gap > fixingShare*j.fixedGap) }

// fixing writes the duals that are about to fix nodes and arcs.
func (j *journal) fixing(r *relaxation, p prices, gap float64) {
	if j == nil {
		return
	}
	j.now.read(r, p, j.proof)
	j.best.held = j.best.held && j.best.bound > p.bound
	j.flush(r, r.cuts)
	j.writeDuals(r, &j.now)
	j.fixedGap = gap
}

// flush writes what rests on the stakes of the last duals, before others replace those. Then it writes the best duals.
func (j *journal) flush(r *relaxation, cuts []activeCut) {
	for _, c := range cuts {
		if c.general != nil {
			j.place(r, c.cut)
		}
	}
	if j.best.held {
		j.writeDuals(r, &j.best)
		j.best.held = false
	}
}

func (m *multipliers) read(r *relaxation, p prices, proof *Proof) {
	duals, n := r.lp.Duals(), r.problem.N
	m.held, m.bound = true, p.bound
	m.degree = slices.Grow(m.degree[:0], 2*n)[:2*n]
	clear(m.degree)
	for _, v := range r.alive {
		m.degree[v], m.degree[n+int(v)] = duals[r.outRow[v]]*r.unit, duals[r.inRow[v]]*r.unit
	}
	m.sums = append(m.sums[:0], make([]float64, firstLoad+proof.AllLoads)...)
	side := func(place int, row sideRow, unit float64) {
		if row.index >= 0 {
			m.sums[place] = duals[row.index] * r.unit / (row.scale * unit)
		}
	}
	side(lengthSum, r.lengthRow, 1)
	side(prizeSum, r.scoreRow, 1)
	for k, row := range append([]sideRow{r.loadRow}, r.limitRows...) {
		side(firstLoad+proof.Loads[k].Index, row, proof.Loads[k].Unit)
	}
	m.cuts, m.ofCuts = m.cuts[:0], m.ofCuts[:0]
	for i, c := range r.cuts {
		if dual := duals[r.firstCut+i]; dual > 0 {
			m.cuts, m.ofCuts = append(m.cuts, c.cut), append(m.ofCuts, dual*c.scale*r.unit)
		}
	}
}

func (j *journal) writeDuals(r *relaxation, m *multipliers) {
	for _, c := range m.cuts {
		j.place(r, c)
	}
	degree := m.degree
	if r.problem.Symmetric {
		degree = degree[:r.problem.N]
	}
	t := j.lines.start("duals").numbers(j.threshold()).numbers(degree...).numbers(m.sums...)
	for k, c := range m.cuts {
		t = t.whole(j.places[c]).numbers(m.ofCuts[k] * j.proof.factor(c))
	}
	j.lines = t
}

// place writes a cut's row, unless the checker has it.
func (j *journal) place(r *relaxation, c *cut) {
	if _, known := j.places[c]; !known {
		j.lines = j.proof.row(j.lines.start("row"), r.problem, c, j.threshold())
		j.places[c] = j.count
		j.count++
	}
}

// walks reports whether walks that leave this gap may remove arcs, and then writes them.
func (j *journal) walks(r *relaxation, c *completer, gap float64) bool {
	if j == nil {
		return true
	}
	if gap > walkingShare*j.walkedGap {
		return false
	}
	j.walkedGap = gap
	t := j.lines.start("walks").numbers(j.threshold()).whole(firstLoad+j.proof.Loads[0].Index, c.levels)
	customers := r.customers()
	for _, v := range customers {
		t = t.whole(v, c.weight[r.yColumn[v]])
	}
	t = t.word("/")
	for _, v := range customers {
		if penalty := c.penalty[v]; penalty > 0 {
			t = t.whole(v).numbers(penalty * r.unit)
		}
	}
	j.lines = t
	return true
}

// close writes a node, given what is left of it. One that was interrupted ends as a leaf with the bound so far.
func (j *journal) close(r *relaxation, n *node, left []*node) {
	if j == nil {
		return
	}
	if len(left) < 2 {
		j.flush(r, nil)
		j.proof.write(n, j.lines.start("leaf"), nil)
		return
	}
	var cuts []activeCut
	for _, c := range left[0].from.cuts {
		cuts = append(cuts, c.activeCut)
	}
	j.flush(r, cuts)
	t, d := j.lines.start("branch"), left[0].decision
	switch d.kind {
	case onNode:
		t = t.word("visit").whole(int(d.u)).word("/")
	case onArc:
		t = t.word("edge").whole(int(d.u), int(d.v)).word("/")
	default:
		t = t.word("enter").list(d.set.Sets[0])
	}
	var rows []*cut
	for _, c := range cuts {
		if place, known := j.places[c.cut]; known {
			rows, t = append(rows, c.cut), t.whole(place)
		}
	}
	arcs := len(r.outside) + len(r.columns)
	if r.catalogue == nil {
		arcs = len(r.alive) * len(r.alive)
	}
	for _, child := range left {
		child.chapter = chapter{size: 1000 + 8*r.problem.N + 6*arcs + 40*len(rows), rows: rows}
	}
	if d.kind == onSet {
		left[0].chapter.rows = append(slices.Clip(rows), d.set)
	}
	j.proof.write(n, t, left)
}
