package branchcut

import "github.com/prizetour/prizetour/cptp/internal/model"

// An arc is an edge, with from < to, if the problem is symmetric.
type arc struct {
	from, to int32
	// id is the arc's place in the catalogue, or −1.
	id   int32
	cost float64 // in the LP's units
}

// A state says what is known of a node or an arc in a subproblem.
type state uint8

const (
	dead state = iota
	free
	required
)

func (s state) bounds() (lo, hi float64) {
	switch s {
	case dead:
		return 0, 0
	case free:
		return 0, 1
	default:
		return 1, 1
	}
}

// A column is an arc in the LP.
type column struct {
	arc
	state state
}

// A subproblem is what is left to decide at a node.
type subproblem struct {
	state []state // by node
	alive []int32 // the nodes that are not dead, the depot first

	columns []column
	// outside lists the arcs that are left but not in the LP. They come from the
	// catalogue, a list that a subtree shares and never changes. While too many
	// are left to list, catalogue is nil and all arcs of graph between living
	// nodes count as left.
	outside   []arc
	catalogue []arc
	graph     *model.Graph
}

// newArc returns the arc between two nodes, and whether it is usable.
func (w *worker) newArc(from, to int32) (arc, bool) {
	if w.problem.Symmetric && from > to {
		from, to = to, from
	}
	if !w.graph.Has(int(from), int(to)) {
		return arc{}, false
	}
	cost, ok := w.problem.Usable(int(from), int(to))
	return arc{from, to, -1, cost / w.unit}, ok
}

// setState kills or requires a free node. It reports false if the node is
// already in the opposite state.
func (w *worker) setState(v int32, s state) bool {
	if w.state[v] != free {
		return w.state[v] == s
	}
	w.state[v] = s
	lo, hi := s.bounds()
	w.lp.SetBounds(int(w.yColumn[v]), lo, hi)
	if s == dead {
		for _, at := range w.incident[v] {
			if !w.setColumn(int(at.column), dead) {
				return false
			}
		}
	}
	return true
}

// setColumn is setState for the k-th arc of the LP.
func (w *worker) setColumn(k int, s state) bool {
	c := &w.columns[k]
	if c.state != free {
		return c.state == s
	}
	c.state = s
	lo, hi := s.bounds()
	w.lp.SetBounds(w.firstArc+k, lo, hi)
	return s == dead || w.setState(c.from, required) && w.setState(c.to, required)
}

// listAlive brings the list of living nodes up to date.
func (w *worker) listAlive() {
	w.alive = w.alive[:0]
	for _, v := range w.inLP {
		if w.state[v] != dead {
			w.alive = append(w.alive, v)
		}
	}
}
