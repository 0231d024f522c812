package branchcut

import (
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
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
// of high reduced cost, which go back outside. An arc without a price stays.
func (r *relaxation) save(p prices, cutoff float64) *snapshot {
	r.renewCatalogue()
	s := &snapshot{catalogue: r.catalogue, outside: newBitset(len(r.catalogue))}
	for _, a := range r.outside {
		s.outside.add(a.id)
	}
	s.nodes = make([]savedNode, 0, len(r.inLP))
	for _, v := range r.inLP {
		if r.state[v] != dead {
			s.nodes = append(s.nodes, savedNode{v, r.state[v], r.lp.Column(int(r.yColumn[v])), r.lp.Row(int(r.outRow[v])), r.lp.Row(int(r.inRow[v]))})
		}
	}
	for i := r.firstSide; i < r.firstCut; i++ {
		s.sides = append(s.sides, r.lp.Row(i))
	}
	for j := len(r.inLP); j < r.firstArc; j++ {
		s.sides = append(s.sides, r.lp.Column(j))
	}
	r.saveColumns(s, p.reduced, keepShare*(cutoff-p.bound))
	s.cuts = make([]savedCut, 0, len(r.cuts))
	for i, c := range r.cuts {
		if standing := r.lp.Row(r.firstCut + i); standing.Place != lp.Basic || c.scope == thisBranch || c.age == 0 {
			s.cuts = append(s.cuts, savedCut{c, standing})
		}
	}
	r.meter.work += 20 * int64(len(r.columns)+len(r.inLP)+len(r.cuts))
	return s
}

func (r *relaxation) saveColumns(s *snapshot, reduced []float64, dear float64) {
	kept := r.savedColumns[:0]
	for k, c := range r.columns {
		j := r.firstArc + k
		standing := r.lp.Column(j)
		idle := standing.Place != lp.Basic
		switch {
		case r.state[c.from] == dead || r.state[c.to] == dead:
		case c.state == dead && idle && r.catalogue != nil: // without a catalogue, pricing would bring it back
		case c.state == free && standing.Place == lp.AtLower && !r.allArcs && j < len(reduced) && reduced[j] > dear:
			if c.id >= 0 {
				s.outside.add(c.id)
			}
		default:
			kept = append(kept, savedColumn{c.from, c.to, c.id, c.state, standing})
		}
	}
	s.columns = slices.Clone(kept)
	r.savedColumns = kept
}

// renewCatalogue starts a shorter catalogue once most of the old one is dead.
func (r *relaxation) renewCatalogue() {
	if left := len(r.outside) + len(r.columns); r.catalogue != nil && len(r.catalogue) > 8*left {
		r.catalogueArcs()
	}
}

// catalogueArcs makes a new catalogue of the arcs in the LP and outside.
func (r *relaxation) catalogueArcs() {
	r.catalogue = make([]arc, 0, len(r.outside)+len(r.columns))
	enter := func(a *arc) {
		a.id = int32(len(r.catalogue))
		r.catalogue = append(r.catalogue, *a)
	}
	for k := range r.outside {
		enter(&r.outside[k])
	}
	for k := range r.columns {
		enter(&r.columns[k].arc)
	}
}

// restore builds the LP of a snapshot and a decision, within the graph. It
// reports false if nothing is left.
func (r *relaxation) restore(s *snapshot, d decision, graph *model.Graph) bool {
	r.graph = graph
	r.clearLP()
	for _, v := range s.nodes {
		r.addNode(v.node, v.state)
		r.setNodeStandings(v)
	}
	r.addSideRows()
	for k, standing := range s.sides {
		if i := r.firstSide + k; i < r.firstCut {
			r.lp.SetRow(i, standing)
		} else {
			r.lp.SetColumn(len(r.inLP)+i-r.firstCut, standing)
		}
	}
	for k, c := range s.columns {
		r.addArc(arc{c.from, c.to, c.id, r.problem.Cost(int(c.from), int(c.to)) / r.unit}, c.state)
		r.lp.SetColumn(r.firstArc+k, c.standing)
	}
	r.restoreCuts(s)
	if !r.decide(d) || !r.obeyGraph() {
		return false
	}
	r.listAlive()
	r.catalogue = s.catalogue
	for k, word := range s.outside {
		for ; word != 0; word &= word - 1 {
			a := s.catalogue[k<<6+bits.TrailingZeros64(word)]
			if r.state[a.from] != dead && r.state[a.to] != dead && r.graph.Has(int(a.from), int(a.to)) {
				r.outside = append(r.outside, a)
			}
		}
	}
	r.meter.work += 8 * int64(len(r.outside))
	return true
}

func (r *relaxation) setNodeStandings(v savedNode) {
	r.lp.SetColumn(int(r.yColumn[v.node]), v.y)
	r.lp.SetRow(int(r.outRow[v.node]), v.out)
	r.lp.SetRow(int(r.inRow[v.node]), v.in)
}

func (r *relaxation) restoreCuts(s *snapshot) {
	for _, c := range s.cuts {
		r.addCut(c.activeCut)
		r.lp.SetRow(r.lp.Rows()-1, c.standing)
	}
}

// obeyGraph kills what has been ruled out for the whole search, and reports
// false if the subproblem needs any of it.
func (r *relaxation) obeyGraph() bool {
	for _, v := range r.inLP {
		if !r.graph.Alive(int(v)) && !r.setState(v, dead) {
			return false
		}
	}
	for k, c := range r.columns {
		if !r.graph.Has(int(c.from), int(c.to)) && !r.setColumn(k, dead) {
			return false
		}
	}
	return true
}
