package separation

import "errors"

// pathRow builds, for a path P = l…k of customers,
//
//	x(P) ≤ y(P's inner nodes) + x(E(k:W)),
//
// where W is every node off P that still fits after P, the depot included: a
// tour that follows all of P goes on to one of them. In the row, x(E(k:W)) is
// x(δ(k)) less the edges to the nodes that Outside marks.
func pathRow(p *Problem, c Cut) (Inequality, error) {
	path := c.Nodes
	if len(path) < 2 {
		return Inequality{}, errors.New("it needs at least two nodes")
	}
	if err := checkCustomers(path); err != nil {
		return Inequality{}, err
	}
	last := len(path) - 1
	q := Inequality{
		Sets: [][]int{path[last:]}, Outside: make([]float64, len(p.Demand)), Scale: 1,
		Edges: make([]Edge, last), Terms: make([]Term, 0, last-1),
	}
	load, roof := sumAt(p.Demand, path), p.roof()
	for j, d := range p.Demand {
		if load+d > roof {
			q.Outside[j] = 1
		}
	}
	for k, i := range path[:last] {
		q.Outside[i], q.Edges[k] = 1, Edge{i, path[k+1], -1}
		if k > 0 {
			q.addTerm(i, 1)
		}
	}
	return q, nil
}

// The bounds of the enumeration, in paths.
const (
	maxPaths         = 200_000
	maxPathsPerStart = 2_000
)

type pathScratch struct {
	path, best []int
	on         marks
	violation  float64
	steps      int // left for this start
}

// path enumerates paths of the support depth first, and keeps the most
// violated from each start. It is a heuristic only in that its work is bounded.
func (s *Separator) path() {
	sc, n := &s.paths, s.support.len()
	// If everything fits, the family adds nothing to Logical and GSEC.
	if sum(s.demand) <= s.problem.roof() {
		return
	}
	sc.on.reset(n)
	left := maxPaths
	for start := 1; start < n && left > 0 && !s.stopped(); start++ {
		budget := max(maxPathsPerStart, n)
		sc.path, sc.best, sc.violation, sc.steps = sc.path[:0], sc.best[:0], s.threshold, budget
		s.extendPath(start, s.demand[start], s.support.y[start])
		left -= budget - sc.steps
		if len(sc.best) > 0 {
			c := s.draft()
			for _, v := range sc.best {
				c.Nodes = append(c.Nodes, s.ids[v])
			}
			s.keep(sc.violation)
		}
	}
}

// extendPath tries the path so far with k at its end, and what follows from
// it. value is x(P) − y(P's inner nodes), or y_k for k alone; it bounds the
// violation, and cannot rise along a path where x_e ≤ y_i.
func (s *Separator) extendPath(k int, load, value float64) {
	sc, g, roof := &s.paths, &s.support, s.problem.roof()
	sc.steps--
	sc.path = append(sc.path, k)
	sc.on.add(k)
	violation := value
	for _, l := range g.at(k) {
		if !sc.on.has(l.to) && load+s.demand[l.to] <= roof {
			violation -= l.x
		}
	}
	if len(sc.path) > 1 && violation > sc.violation {
		sc.best, sc.violation = append(sc.best[:0], sc.path...), violation
	}
	for _, l := range g.at(k) {
		next := value - g.y[k] + l.x
		if l.to != 0 && !sc.on.has(l.to) && next > sc.violation && load <= roof && sc.steps > 0 {
			s.extendPath(l.to, load+s.demand[l.to], next)
		}
	}
	sc.on.remove(k)
	sc.path = sc.path[:len(sc.path)-1]
}
