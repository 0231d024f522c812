package separation

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// twoMatchingRow builds the 2-matching inequality
//
//	x(δ(H)) − 2x(T) ≥ 1 − |T|,  T ⊆ δ(H), |T| ≥ 3 odd,
//
// which by the degree rows is x(E(H)) + x(T) ≤ y(H) + (|T|−1)/2. A tour that
// uses all of T crosses the boundary once more, by parity; so the teeth may
// share ends, and the depot may be anywhere.
func twoMatchingRow(_ *Problem, c Cut) (Inequality, error) {
	if err := checkTeeth(len(c.Edges)); err != nil {
		return Inequality{}, err
	}
	q := Inequality{Sets: c.Sets, Edges: make([]Edge, len(c.Edges)), RHS: float64(1 - len(c.Edges))}
	for k, e := range c.Edges {
		if contains(c.Sets[0], e[0]) == contains(c.Sets[0], e[1]) {
			return q, errors.New("a tooth does not leave the handle")
		}
		q.Edges[k] = Edge{min(e[0], e[1]), max(e[0], e[1]), -2}
	}
	slices.SortFunc(q.Edges, func(a, b Edge) int { return cmp.Or(a.U-b.U, a.V-b.V) })
	if len(slices.Compact(q.Edges)) < len(c.Edges) {
		return q, errors.New("it holds a tooth twice")
	}
	return q, nil
}

func checkTeeth(count int) error {
	if count < 3 || count%2 == 0 {
		return errors.New("it needs an odd number of teeth, and at least three")
	}
	return nil
}

type matchingScratch struct {
	inside, ends marks
	teeth        [][2]int
	shared, tidy []int
}

// twoMatching tries the components of the fractional edges, and then the sets
// of their cut trees, which is exact (Letchford, Reinelt and Theis).
func (s *Separator) twoMatching() {
	s.eachHandle(&s.support, 1-s.threshold, func(handle []int) bool {
		violation := s.bestTeeth(handle)
		if !s.violated(violation) {
			return false
		}
		if tidy := s.tidyHandle(handle); tidy != nil {
			if other := s.bestTeeth(tidy); other >= violation-tight && s.violated(other) {
				handle = tidy
			}
			violation = s.bestTeeth(handle)
		}
		c := s.draft()
		s.addSet(c, handle)
		for _, e := range s.matching.teeth {
			c.Edges = append(c.Edges, ordered(s.ids[e[0]], s.ids[e[1]]))
		}
		slices.SortFunc(c.Edges, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
		s.keep(violation)
		return true
	})
}

// bestTeeth chooses the teeth for a handle: the edges above one half, with the
// edge nearest to one half changed if their number is even. It returns the
// violation, or 0 if there are too few.
func (s *Separator) bestTeeth(handle []int) float64 {
	g, sc := &s.support, &s.matching
	sc.inside.assign(g.len(), handle)
	sc.teeth = sc.teeth[:0]
	violation, change := 1.0, math.Inf(1)
	var nearest [2]int
	for _, v := range handle {
		for _, l := range g.at(v) {
			if sc.inside.has(l.to) {
				continue
			}
			violation -= min(l.x, 1-l.x)
			if l.x > 0.5 {
				sc.teeth = append(sc.teeth, [2]int{v, l.to})
			}
			if cost := math.Abs(1 - 2*l.x); cost < change {
				change, nearest = cost, [2]int{v, l.to}
			}
		}
	}
	if len(sc.teeth)%2 == 0 {
		violation -= change
		if k := slices.Index(sc.teeth, nearest); k >= 0 {
			sc.teeth = slices.Delete(sc.teeth, k, k+1)
		} else {
			sc.teeth = append(sc.teeth, nearest)
		}
	}
	if len(sc.teeth) < 3 {
		return 0
	}
	return violation
}

// tidyHandle returns the handle of the last bestTeeth with each node at which
// two teeth meet moved to the other side, which makes a stronger cut; or nil if
// the teeth are disjoint.
func (s *Separator) tidyHandle(handle []int) []int {
	sc := &s.matching
	sc.ends.reset(s.support.len())
	sc.shared = sc.shared[:0]
	for _, tooth := range sc.teeth {
		for _, v := range tooth {
			if sc.ends.has(v) && !slices.Contains(sc.shared, v) {
				sc.shared = append(sc.shared, v)
			}
			sc.ends.add(v)
		}
	}
	if len(sc.shared) == 0 {
		return nil
	}
	sc.ends.assign(s.support.len(), sc.shared)
	sc.tidy = slices.DeleteFunc(append(sc.tidy[:0], handle...), sc.ends.has)
	sc.tidy = append(sc.tidy, slices.DeleteFunc(sc.shared, sc.inside.has)...)
	return sc.tidy
}
