package format

import (
	"math"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A matrixReader fills a cost matrix from a table. Until it is done, a cost
// that the table has not stated is NaN.
type matrixReader struct {
	*source
	in    *cptp.Instance
	index idIndex
	costs [][]float64
}

// readMatrix replaces the costs. Ids that the instance lacks are skipped, so
// that one matrix of all customers serves any selection of them.
func readMatrix(s *source, in *cptp.Instance) error {
	if err := s.checkMatrixSize(len(in.Nodes), 0); err != nil {
		return err
	}
	if !s.tabbed && isRoadMatrix(s) {
		return readRoadMatrix(s, in)
	}
	m := &matrixReader{source: s, in: in, index: indexByID(in), costs: newMatrix(len(in.Nodes))}
	for _, costs := range m.costs {
		for j := range costs {
			costs[j] = math.NaN()
		}
	}
	var err error
	if t := findTable(s, edgeHeaderScore); t != nil {
		err = m.readEdges(t)
	} else if t = findTable(s, m.labelScore); t != nil && m.isLabelled(*t) {
		err = m.readLabelled(t)
	} else {
		err = m.readBare(bareTable(s))
	}
	if err != nil {
		return err
	}
	in.Costs = m.costs
	return m.fillUnstated()
}

// edgeColumns returns the columns of from, to and cost, each -1 if it is absent.
func edgeColumns(cells []string) [3]int {
	find := func(headings ...string) int {
		return slices.IndexFunc(cells, func(cell string) bool {
			name, _ := cutUnit(cell)
			return slices.Contains(headings, name) || slices.Contains(headings, heading(cell))
		})
	}
	from := find("from", "fromid", "source", "origin", "i")
	to := find("to", "toid", "target", "destination", "j")
	for _, name := range []string{"cost", "distance", "weight", "length", "km", "time", "duration", "traveltime"} {
		if cost := find(name); cost >= 0 {
			return [3]int{from, to, cost}
		}
	}
	return [3]int{from, to, -1}
}

func edgeHeaderScore(cells []string) int {
	if found := edgeColumns(cells); slices.Min(found[:]) < 0 {
		return 0
	}
	return 1
}

func (m *matrixReader) set(p *numbers, i, j int, cell string, line int) (err error) {
	if cell = strings.TrimSpace(cell); cell != "" {
		m.costs[i][j], err = p.cost(cell, line, i == j)
	}
	return err
}

func (m *matrixReader) readEdges(t *table) error {
	found := edgeColumns(t.header)
	if (&row{cells: t.header}).width() > len(found) {
		m.notef(t.headerLine, "the costs are those of the column %s", quote(t.header[found[2]]))
	}
	t.state("cost", t.header[found[2]], unitOf(t.header[found[2]]))
	p := t.numbers(func(k int) bool { return k == found[2] })
	listed := make([]bool, len(m.costs))
	var stranger span
	err := t.each(func(r *row) error {
		from, to := unguard(r.cell(found[0])), unguard(r.cell(found[1]))
		i, knownFrom := m.index.find(from)
		j, knownTo := m.index.find(to)
		switch {
		case r.cell(found[2]) == "":
			return m.errorf(r.line, "the cost is empty; a missing edge is INF, or is left out")
		case knownFrom && knownTo && !math.IsNaN(m.costs[i][j]):
			return m.errorf(r.line, "a second cost from %s to %s", quote(from), quote(to))
		case knownFrom && knownTo:
			listed[i], listed[j] = true, true
			return m.set(p, i, j, r.cell(found[2]), r.line)
		case stranger.line == 0 && knownFrom:
			stranger = span{to, r.line}
		case stranger.line == 0:
			stranger = span{from, r.line}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if i := slices.Index(listed, false); i >= 0 {
		return m.errorf(0, "node %s is on no edge", quote(m.in.ID(i)))
	}
	if stranger.line > 0 {
		return m.cautionf(stranger.line, "ignoring the edges of nodes that the instance lacks, such as %s", quote(stranger.text))
	}
	return nil
}

// labelScore counts the ids in a row, if they are more than half of the instance's.
func (m *matrixReader) labelScore(cells []string) int {
	seen := map[int]bool{}
	for _, cell := range cells {
		if i, ok := m.index.find(unguard(cell)); ok {
			seen[i] = true
		}
	}
	if 2*len(seen) <= len(m.costs) {
		return 0
	}
	return len(seen)
}

// isLabelled tells ids from small costs that happen to equal them. A matrix
// with ids has more than n rows. One that has n or fewer is labelled, and so
// incomplete, if its header is a corner that is not a number and then only ids.
func (m *matrixReader) isLabelled(t table) bool {
	whole, rows := table{source: m.source, rest: m.all(), separator: t.separator}, 0
	var r row
	for ok, _ := whole.next(&r); ok && rows <= len(m.costs); ok, _ = whole.next(&r) {
		rows++
	}
	_, err := (&numbers{src: m.source}).cost(t.header[0], 0, true)
	return rows > len(m.costs) || err != nil && m.labelScore(t.header) >= (&row{cells: t.header}).width()-1
}

func (m *matrixReader) readLabelled(t *table) error {
	// R and text editors leave out the corner, so that the header is a cell short.
	var first row
	if ok, _ := new(*t).next(&first); ok && t.header[0] != "" && len(first.cells) == len(t.header)+1 {
		if _, isID := m.index.find(unguard(t.header[0])); isID || first.width() > len(t.header) {
			t.header = append([]string{""}, t.header...)
		}
	}
	// The corner may state the unit, as in "time (min)" or "km".
	corner := unitOf(t.header[0])
	if u, known := lookUpUnit(heading(t.header[0])); known {
		corner = u
	}
	t.state("cost", t.header[0], corner)
	n := len(m.costs)
	columnOf, lineOf := make([]int, n), make([]int, n)
	for k, cell := range t.header {
		if j, ok := m.index.find(unguard(cell)); ok && k > 0 {
			if columnOf[j] > 0 {
				return m.errorf(t.headerLine, "node %s has two columns", quote(cell))
			}
			columnOf[j] = k
		}
	}
	if j := slices.Index(columnOf, 0); j >= 0 {
		return m.errorf(t.headerLine, "node %s has no column", quote(m.in.ID(j)))
	}
	p := t.numbers(func(k int) bool { return k > 0 })
	err := t.each(func(r *row) error {
		i, ok := m.index.find(unguard(r.cells[0]))
		switch {
		case !ok:
			return nil
		case lineOf[i] > 0:
			return m.errorf(r.line, "node %s already has a row on line %d", quote(r.cells[0]), lineOf[i])
		}
		lineOf[i] = r.line
		for j, k := range columnOf {
			if k >= len(r.cells) {
				return m.errorf(r.line, "the row ends before the column of node %s", quote(m.in.ID(j)))
			}
			if err := m.set(p, i, j, r.cells[k], r.line); err != nil {
				return err
			}
		}
		return nil
	})
	if i := slices.Index(lineOf, 0); err == nil && i >= 0 {
		return m.errorf(0, "node %s has no row", quote(m.in.ID(i)))
	}
	return err
}

// readBare reads n rows of n costs, in the order of the nodes.
func (m *matrixReader) readBare(t *table) error {
	n, i := len(m.costs), 0
	p := t.numbers(func(int) bool { return true })
	err := t.each(func(r *row) error {
		switch {
		case len(r.cells) < n || r.width() > n:
			return m.errorf(r.line, "expected the instance's ids, the header from,to,cost, or a row of %d costs; found %d cells", n, r.width())
		case i == n:
			return m.errorf(r.line, "more than %d rows for %d nodes", n, n)
		}
		for j := range n {
			if err := m.set(p, i, j, r.cells[j], r.line); err != nil {
				return err
			}
		}
		i++
		return nil
	})
	if err == nil && i < n {
		return m.errorf(0, "%d rows for %d nodes", i, n)
	}
	return err
}

// fillUnstated takes a table that never states both directions of a pair as
// symmetric. In any other, what is not stated is a missing edge.
func (m *matrixReader) fillUnstated() error {
	var oneWay, twoWay, neither int
	for i, costs := range m.costs {
		costs[i] = 0
		for j := range i {
			switch there, back := !math.IsNaN(costs[j]), !math.IsNaN(m.costs[j][i]); {
			case there && back:
				twoWay++
			case there || back:
				oneWay++
			default:
				neither++
			}
		}
	}
	for i, costs := range m.costs {
		for j, c := range costs {
			if back := m.costs[j][i]; math.IsNaN(c) && twoWay == 0 && !math.IsNaN(back) {
				costs[j] = back
			} else if math.IsNaN(c) {
				costs[j] = math.Inf(1)
			}
		}
	}
	if missing := 2*neither + min(twoWay, 1)*oneWay; missing > 0 {
		m.notef(0, "no cost is given for %d of the ordered pairs of nodes, so these have no edge", missing)
	}
	if twoWay == 0 && oneWay > 0 {
		return m.cautionf(0, "no pair has costs in both directions, so each cost holds for both; for a one-way edge, give its reverse as INF")
	}
	return nil
}
