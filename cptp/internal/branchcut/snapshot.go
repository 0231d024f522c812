package branchcut

import (
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/internal/lp"
)

// A snapshot is a subproblem with its LP and basis, from which a worker starts
// warm. It never changes.
type snapshot struct {
	nodes   []savedNode
	columns []savedColumn
	cuts    []savedCut
	// sides has the standings of the rows, and then the columns, that addSideRows adds.
	sides []lp.Standing

	catalogue []arc
	outside   bitset // of the catalogue
}

type savedNode struct {
	node       int32
	state      state
	y, out, in lp.Standing
}

type savedColumn struct {
	from, to, id int32
	state        state
	standing     lp.Standing
}

type savedCut struct {
	activeCut
	standing lp.Standing
}

// keepShare is the reduced cost, as a part of the gap, up to which a snapshot keeps an arc in the LP.
const keepShare = 0.4

// save takes a snapshot after a solve. It leaves out what the basis can spare
// and is not likely to be needed soon: dead nodes and arcs, slack cuts, and arcs
// of high reduced cost, which go back outside.
func (w *worker) save() *snapshot {
	w.renewCatalogue()
	s := &snapshot{catalogue: w.catalogue, outside: newBitset(len(w.catalogue))}
	for _, a := range w.outside {
		s.outside.add(a.id)
	}
	s.nodes = make([]savedNode, 0, len(w.inLP))
	for _, v := range w.inLP {
		if w.state[v] != dead {
			s.nodes = append(s.nodes, savedNode{v, w.state[v], w.lp.Column(int(w.yColumn[v])), w.lp.Row(int(w.outRow[v])), w.lp.Row(int(w.inRow[v]))})
		}
	}
	for i := w.firstSide; i < w.firstCut; i++ {
		s.sides = append(s.sides, w.lp.Row(i))
	}
	for j := len(w.inLP); j < w.firstArc; j++ {
		s.sides = append(s.sides, w.lp.Column(j))
	}
	w.saveColumns(s)
	s.cuts = make([]savedCut, 0, len(w.cuts))
	for i, c := range w.cuts {
		if standing := w.lp.Row(w.firstCut + i); standing.Place != lp.Basic || c.scope == thisBranch || c.age == 0 {
			s.cuts = append(s.cuts, savedCut{c, standing})
		}
	}
	w.work += 20 * int64(len(w.columns)+len(w.inLP)+len(w.cuts))
	return s
}

func (w *worker) saveColumns(s *snapshot) {
	dear := keepShare * (w.cutoff() - w.bound)
	kept := w.savedColumns[:0]
	for k, c := range w.columns {
		standing := w.lp.Column(w.firstArc + k)
		idle := standing.Place != lp.Basic
		switch {
		case w.state[c.from] == dead || w.state[c.to] == dead:
		case c.state == dead && idle && w.catalogue != nil: // without a catalogue, pricing would bring it back
		case c.state == free && standing.Place == lp.AtLower && !w.options.NoPricing && w.columnCost(k) > dear:
			if c.id >= 0 {
				s.outside.add(c.id)
			}
		default:
			kept = append(kept, savedColumn{c.from, c.to, c.id, c.state, standing})
		}
	}
	s.columns, w.savedColumns = slices.Clone(kept), kept
}

// renewCatalogue starts a shorter catalogue once most of the old one is dead.
func (w *worker) renewCatalogue() {
	if left := len(w.outside) + len(w.columns); w.catalogue != nil && len(w.catalogue) > 8*left {
		w.catalogueArcs()
	}
}

// catalogueArcs makes a new catalogue of the arcs in the LP and outside.
func (w *worker) catalogueArcs() {
	w.catalogue = make([]arc, 0, len(w.outside)+len(w.columns))
	enter := func(a *arc) {
		a.id = int32(len(w.catalogue))
		w.catalogue = append(w.catalogue, *a)
	}
	for k := range w.outside {
		enter(&w.outside[k])
	}
	for k := range w.columns {
		enter(&w.columns[k].arc)
	}
}

// load builds the LP of a node, and reports false if the node is plainly empty.
func (w *worker) load(n *node) bool {
	w.graph = w.shared.Graph()
	if n.from == nil {
		return w.loadRoot()
	}
	return w.restore(n.from, n.decision)
}

func (w *worker) restore(s *snapshot, d decision) bool {
	w.clearLP()
	for _, v := range s.nodes {
		w.addNode(v.node, v.state)
		w.setNodeStandings(v)
	}
	w.addSideRows()
	for k, standing := range s.sides {
		if i := w.firstSide + k; i < w.firstCut {
			w.lp.SetRow(i, standing)
		} else {
			w.lp.SetColumn(len(w.inLP)+i-w.firstCut, standing)
		}
	}
	for k, c := range s.columns {
		w.addArc(arc{c.from, c.to, c.id, w.problem.Cost(int(c.from), int(c.to)) / w.unit}, c.state)
		w.lp.SetColumn(w.firstArc+k, c.standing)
	}
	w.restoreCuts(s)
	if !w.decide(d) || !w.obeyGraph() {
		return false
	}
	w.listAlive()
	w.catalogue = s.catalogue
	for k, word := range s.outside {
		for ; word != 0; word &= word - 1 {
			a := s.catalogue[k<<6+bits.TrailingZeros64(word)]
			if w.state[a.from] != dead && w.state[a.to] != dead && w.graph.Has(int(a.from), int(a.to)) {
				w.outside = append(w.outside, a)
			}
		}
	}
	w.work += 8 * int64(len(w.outside))
	return true
}

func (w *worker) setNodeStandings(v savedNode) {
	w.lp.SetColumn(int(w.yColumn[v.node]), v.y)
	w.lp.SetRow(int(w.outRow[v.node]), v.out)
	w.lp.SetRow(int(w.inRow[v.node]), v.in)
}

func (w *worker) restoreCuts(s *snapshot) {
	for _, c := range s.cuts {
		w.addCut(c.activeCut)
		w.lp.SetRow(w.lp.Rows()-1, c.standing)
	}
}

// obeyGraph kills what has been ruled out for the whole search, and reports
// false if the subproblem needs any of it.
func (w *worker) obeyGraph() bool {
	for _, v := range w.inLP {
		if !w.graph.Alive(int(v)) && !w.setState(v, dead) {
			return false
		}
	}
	for k, c := range w.columns {
		if !w.graph.Has(int(c.from), int(c.to)) && !w.setColumn(k, dead) {
			return false
		}
	}
	return true
}
