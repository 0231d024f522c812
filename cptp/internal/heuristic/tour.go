package heuristic

import "math"

// The sides of a node on the tour. side^1 is the other one.
const (
	ahead  = 0
	behind = 1
)

const (
	depot int32 = 0
	none  int32 = -1
)

// A stop is a node's place on the tour.
type stop struct {
	link [2]int32 // by side; none for a node off the tour
	// rank grows along the tour, wrapping around once. Gaps between ranks let
	// nodes come and go without renumbering the others.
	rank uint64
	arc  [2]arc // by side, each in the direction of travel
}

// totals are the sums over a tour. Missing arcs count in gaps alone. The
// value leaves out the problem's offset, which may be large enough to drown the rest.
type totals struct {
	value, load, length, score float64
	late                       float64 // as of the last retime
	customers, gaps            int
}

// A tour is a doubly linked cycle through the depot, with running totals. Changes
// since the last commit can be undone in time linear in the nodes they touched.
type tour struct {
	graph
	totals
	stops []stop
	times timetable // empty without windows

	committed totals
	before    []stop // valid for the touched nodes
	touched   nodeSet
}

func newTour(g graph) tour {
	n := g.p.N
	t := tour{graph: g, stops: make([]stop, n), before: make([]stop, n), touched: newNodeSet(n)}
	for v := 1; v < n; v++ {
		t.stops[v].link = [2]int32{none, none}
	}
	if w := g.p.Windows; w != nil {
		t.times = timetable{open: w.Open, close: w.Close, slots: make([]slot, 0, n), place: make([]int32, n)}
	}
	t.commit()
	return t
}

func (t *tour) has(v int32) bool   { return t.stops[v].link[ahead] != none }
func (t *tour) next(v int32) int32 { return t.stops[v].link[ahead] }
func (t *tour) prev(v int32) int32 { return t.stops[v].link[behind] }

// between reports whether b lies on the path that leaves a on that side and
// ends at c, ends included.
func (t *tour) between(side int, a, b, c int32) bool {
	if side == behind {
		a, c = c, a
	}
	from := t.stops[a].rank
	return t.stops[b].rank-from <= t.stops[c].rank-from
}

// sequence writes the customers in order over buf.
func (t *tour) sequence(buf []int) []int {
	buf = buf[:0]
	for v := t.next(depot); v != depot; v = t.next(v) {
		buf = append(buf, int(v))
	}
	t.work += int64(len(buf))
	return buf
}

func (t *tour) commit() {
	t.committed = t.totals
	t.touched.clear()
}

func (t *tour) undo() {
	for _, v := range t.touched.nodes {
		t.stops[v] = t.before[v]
	}
	t.work += int64(len(t.touched.nodes))
	t.totals = t.committed
	t.touched.clear()
}

// edit returns v's stop for writing.
func (t *tour) edit(v int32) *stop {
	t.work++
	if t.touched.add(v) {
		t.before[v] = t.stops[v]
	}
	return &t.stops[v]
}

// countArc adds an arc to the totals, or with sign -1 takes it out.
func (t *tour) countArc(a arc, sign int) {
	if a.cost == t.gapCost {
		t.gaps += sign
		return
	}
	t.value += float64(sign) * a.cost
	t.length += float64(sign) * a.length
}

// countNode adds a customer, without its triples, or with sign -1 takes it out.
func (t *tour) countNode(v int32, sign int) {
	p, f := t.p, float64(sign)
	t.customers += sign
	t.value -= f * p.Prize[v]
	t.load += f * p.Demand[v]
	t.length += f * p.Service[v]
	t.score += f * p.Score[v]
}

// recount sums the totals afresh, which rids them of rounding errors.
func (t *tour) recount() {
	t.totals = totals{}
	t.countArc(t.stops[depot].arc[ahead], 1)
	for v := t.next(depot); v != depot; v = t.next(v) {
		t.countNode(v, 1)
		t.countArc(t.stops[v].arc[ahead], 1)
	}
	for _, triple := range t.p.Triples {
		if t.visits(triple.Nodes, none, none) >= 2 {
			t.value += triple.Penalty
		}
	}
	t.work += int64(2 * (t.customers + len(t.p.Triples)))
	if t.timed {
		t.retime()
	}
}

// visits counts the customers on the tour among nodes, other than a and b.
func (t *tour) visits(nodes [3]int, a, b int32) int {
	count := 0
	for _, node := range nodes {
		if v := int32(node); v != a && v != b && v != depot && t.has(v) {
			count++
		}
	}
	return count
}

// visitCost returns what visiting v adds to the value, arcs aside, if the node
// without is taken to be off the tour.
func (t *tour) visitCost(v, without int32) float64 {
	if t.triplesOf == nil {
		return -t.p.Prize[v]
	}
	return t.tripleCost(v, without) - t.p.Prize[v]
}

func (t *tour) tripleCost(v, without int32) float64 {
	var sum float64
	for _, k := range t.triplesOf[v] {
		if triple := &t.p.Triples[k]; t.visits(triple.Nodes, v, without) == 1 {
			sum += triple.Penalty
		}
	}
	t.work += int64(len(t.triplesOf[v]))
	return sum
}

// cut takes the arc that leaves a out of the totals. A join must replace it.
func (t *tour) cut(a int32) { t.countArc(t.stops[a].arc[ahead], -1) }

func (t *tour) join(a, b int32) {
	ab := t.arc(a, b)
	from, to := t.edit(a), t.edit(b)
	from.link[ahead], from.arc[ahead] = b, ab
	to.link[behind], to.arc[behind] = a, ab
	t.countArc(ab, 1)
}

// insert puts v on the tour just after a.
func (t *tour) insert(v, a int32) {
	b := t.next(a)
	t.cut(a)
	t.join(a, v)
	t.join(v, b)
	t.countNode(v, 1)
	if t.triplesOf != nil {
		t.value += t.tripleCost(v, none)
	}
	t.rankPath(v, 1)
}

func (t *tour) remove(v int32) {
	a, b := t.prev(v), t.next(v)
	t.cut(a)
	t.cut(v)
	t.join(a, b)
	t.edit(v).link = [2]int32{none, none}
	t.countNode(v, -1)
	if t.triplesOf != nil {
		t.value -= t.tripleCost(v, none)
	}
}

// reset makes the tour visit just these customers, and commits it.
func (t *tour) reset(customers []int) {
	for v := t.next(depot); v != depot; {
		next := t.next(v)
		t.stops[v].link = [2]int32{none, none}
		v = next
	}
	last := depot
	for _, v := range customers {
		t.join(last, int32(v))
		last = int32(v)
	}
	t.join(last, depot)
	t.recount()
	t.rankAll()
	t.commit()
}

// rankPath ranks count nodes, from first on, between the nodes around them.
func (t *tour) rankPath(first int32, count int) {
	end := first
	for range count {
		end = t.next(end)
	}
	rank := t.stops[t.prev(first)].rank
	step := (t.stops[end].rank - rank) / uint64(count+1)
	if step == 0 {
		t.rankAll()
		return
	}
	for v := first; v != end; v = t.next(v) {
		rank += step
		t.edit(v).rank = rank
	}
}

func (t *tour) rankAll() {
	step := math.MaxUint64 / uint64(t.customers+1)
	for k, v := 0, depot; k <= t.customers; k, v = k+1, t.next(v) {
		t.edit(v).rank = uint64(k) * step
	}
}

// exchange cuts the arcs that leave a, b and c, which are distinct and in tour
// order, and joins the three paths the other way round without reversing any.
func (t *tour) exchange(a, b, c int32) {
	firsts, lasts := [3]int32{t.next(a), t.next(b), t.next(c)}, [3]int32{b, c, a}
	t.cut(a)
	t.cut(b)
	t.cut(c)
	t.join(a, firsts[1])
	t.join(b, firsts[2])
	t.join(c, firsts[0])
	// Any two of the paths are still in rank order, so only the shortest needs new ranks.
	for at, count := firsts, 1; ; count++ {
		t.work++
		for k, v := range at {
			if v == lasts[k] {
				t.rankPath(firsts[k], count)
				return
			}
			at[k] = t.next(v)
		}
	}
}

// flip replaces the edges a–b and c–d by a–c and b–d, where b is on the same
// side of a as d is of c. It needs symmetric costs, and may turn the tour around.
func (t *tour) flip(a, b, c, d int32) {
	if t.next(a) != b {
		a, b, c, d = b, a, d, c
	}
	for u, v := b, d; u != c; u, v = t.next(u), t.next(v) {
		if v == a { // the other path is the shorter to reverse
			a, b, c, d = c, d, a, b
			break
		}
	}
	t.cut(a)
	t.cut(c)
	// Mirroring the ranks keeps them within the path's own range.
	mirror := t.stops[b].rank + t.stops[c].rank
	for v := b; v != d; {
		s := t.edit(v)
		v = s.link[ahead]
		s.link[ahead], s.link[behind] = s.link[behind], s.link[ahead]
		s.arc[ahead], s.arc[behind] = s.arc[behind], s.arc[ahead]
		s.rank = mirror - s.rank
		t.work++
	}
	t.join(a, c)
	t.join(b, d)
}
