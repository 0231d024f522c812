package bcp

import (
	"cmp"
	"math"
	"slices"
)

// A Sum is a linear function of the columns' visits and arcs, and of the variables.
// In pricing it only changes prizes and arc costs. Its parts add up.
type Sum struct {
	// Visits has weights of nodes. An end of a path counts half, so node 0 counts the routes.
	Visits []Weight
	// Inside counts the arcs that have both ends among these nodes.
	Inside []int
	// Each is what every column counts.
	Each float64
	// Kinds, if not nil, marks the only kinds that the three above count.
	Kinds []bool
	// Arcs are distinct. In a symmetric problem each must have its reverse among them, with the same weight.
	Arcs      []ArcWeight
	Variables []Weight
}

// A Weight is what a visit to a node counts, or a unit of a variable.
type Weight struct {
	Of    int
	Value float64
}

// An Arc is one of the columns of one kind.
type Arc struct{ Kind, From, To int }

// An ArcWeight is what each use of an arc counts.
type ArcWeight struct {
	Arc
	Value float64
}

// key needs fewer than 2¹⁶ nodes.
func (a Arc) key() int64 { return int64(a.Kind)<<32 | int64(a.From)<<16 | int64(a.To) }

// A Sense says on which side of a number a sum must lie.
type Sense int8

// The senses.
const (
	AtMost Sense = iota - 1
	Exactly
	AtLeast
)

// A Row is a constraint of the master. It never changes, so that the nodes of the tree can share it.
type Row struct {
	Sum
	sense Sense
	side  float64
	// weight has Visits and inside marks Inside, by node. keys are those of Arcs, which are sorted.
	weight []float64
	inside []bool
	keys   []int64
	// size is that of the greatest weight of a visit or an arc, or 1.
	size float64
	// subset, if not nil, makes the row a rank-1 cut, and the sum is empty.
	subset *subset
	// lasting says that the row is no cut, and so must stay.
	lasting bool
}

// NewRow returns a row on n nodes.
func NewRow(n int, s Sum, sense Sense, side float64) *Row {
	r := &Row{Sum: s, sense: sense, side: side, size: 1}
	if s.Visits != nil {
		r.weight = make([]float64, n)
	}
	for _, w := range s.Visits {
		r.weight[w.Of] += w.Value
		r.size = max(r.size, math.Abs(w.Value))
	}
	if s.Inside != nil {
		r.inside = make([]bool, n)
	}
	for _, v := range s.Inside {
		r.inside[v] = true
	}
	r.Arcs = slices.SortedFunc(slices.Values(s.Arcs), func(a, b ArcWeight) int { return cmp.Compare(a.key(), b.key()) })
	for _, a := range r.Arcs {
		r.keys = append(r.keys, a.key())
		r.size = max(r.size, math.Abs(a.Value))
	}
	return r
}

func (r *Row) bounds() (lo, hi float64) {
	switch r.sense {
	case AtMost:
		return math.Inf(-1), r.side
	case AtLeast:
		return r.side, math.Inf(1)
	}
	return r.side, r.side
}

func (s *Sum) counts(kind int32) bool { return s.Kinds == nil || s.Kinds[kind] }

// Coefficient returns what one use of a column adds to the row.
func (r *Row) Coefficient(c *Column) float64 {
	sum := r.onArcs(c)
	if !r.counts(c.Kind) {
		return sum
	}
	for k := 0; k < len(c.Path) && r.weight != nil; k++ {
		sum += r.weight[c.Path[k]] * visitShare(c.Path, k)
	}
	return sum + r.Each
}

// Violation returns by how much a point is on the wrong side of the row, or at most 0.
func (r *Row) Violation(p *Point) float64 {
	var sum float64
	for _, s := range p.Shares {
		sum += s.Value * r.Coefficient(s.Column)
	}
	for _, w := range r.Variables {
		sum += w.Value * p.Variables[w.Of]
	}
	lo, hi := r.bounds()
	return max(lo-sum, sum-hi)
}

// onArcs returns the part of a coefficient that Visits and Each leave.
func (r *Row) onArcs(c *Column) float64 {
	path := c.Path
	if r.subset != nil {
		return float64(r.subset.coefficient(path))
	}
	count := 0
	if inside := r.inside; inside != nil && r.counts(c.Kind) {
		for k, v := range path[1:] {
			if inside[v] && inside[path[k]] {
				count++
			}
		}
	}
	sum := float64(count)
	if r.keys != nil {
		for k, v := range path[1:] {
			if at, ok := slices.BinarySearch(r.keys, Arc{int(c.Kind), path[k], v}.key()); ok {
				sum += r.Arcs[at].Value
			}
		}
	}
	return sum
}

func visitShare(path []int, k int) float64 {
	if k == 0 || k == len(path)-1 {
		return 0.5
	}
	return 1
}

// touches returns nodes of which a path must make two visits for onArcs not to be 0. If all
// arcs of the row meet at one customer, it names only that one, twice.
func (r *Row) touches() []int {
	if r.subset != nil {
		return r.subset.nodes
	}
	if r.Arcs == nil {
		return r.Inside
	}
	for _, hub := range [...]int{r.Arcs[0].From, r.Arcs[0].To} {
		if hub > 0 && r.Inside == nil && !slices.ContainsFunc(r.Arcs, func(a ArcWeight) bool { return a.From != hub && a.To != hub }) {
			return []int{hub, hub}
		}
	}
	nodes := slices.Clone(r.Inside)
	for _, a := range r.Arcs {
		nodes = append(nodes, a.From, a.To)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// hash identifies a sum.
func (s *Sum) hash() uint64 {
	var h uint64
	for kind, counts := range s.Kinds {
		if counts {
			h += scramble(-2 - kind)
		}
	}
	for _, w := range s.Visits {
		h += 3 * scramble(w.Of)
	}
	for _, v := range s.Inside {
		h += scramble(v)
	}
	for _, a := range s.Arcs {
		h += 5 * scramble(int(a.key()))
	}
	for _, w := range s.Variables {
		h += 7 * scramble(w.Of)
	}
	return h
}

func (s *Sum) onlyVariables() bool {
	return s.Visits == nil && s.Inside == nil && s.Arcs == nil && s.Each == 0
}

// variable returns the one that is the whole sum, if there is one.
func (s *Sum) variable() (j int, ok bool) {
	if len(s.Variables) != 1 || s.Variables[0].Value != 1 || !s.onlyVariables() {
		return 0, false
	}
	return s.Variables[0].Of, true
}

// banned returns the arcs that a row rules out, if that is all that it does.
func (r *Row) banned(p *Problem) (arcs []Arc) {
	gains := slices.ContainsFunc(r.Visits, func(w Weight) bool { return w.Value <= 0 }) ||
		slices.ContainsFunc(r.Arcs, func(a ArcWeight) bool { return a.Value <= 0 })
	if r.sense != AtMost || r.side != 0 || r.Variables != nil || r.Each != 0 || r.subset != nil || gains {
		return nil
	}
	for _, a := range r.Arcs {
		arcs = append(arcs, a.Arc)
	}
	for kind := range p.Kinds {
		if !r.counts(int32(kind)) {
			continue
		}
		for _, u := range r.Inside {
			for _, v := range r.Inside {
				arcs = append(arcs, Arc{kind, u, v})
			}
		}
		for _, w := range r.Visits {
			for v := range p.N {
				arcs = append(arcs, Arc{kind, w.Of, v}, Arc{kind, v, w.Of})
			}
		}
	}
	return arcs
}
