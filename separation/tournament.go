package separation

import (
	"errors"
	"slices"
)

// tournamentRow builds, for a path P = l…k of customers that is entered at time t,
//
//	x(I:l) + x(T) + x(k:O) ≤ y(P∖W) + |W|.
//
// I has the nodes from which l is reached no sooner than t, and O those that are
// then reached too late after all of P. T has the arcs along P, and those that skip
// only nodes of W. Without W it is an infeasible-path inequality lifted at both
// ends, and with all inner nodes the tournament inequality of Ascheuer, Fischetti
// and Grötschel. Each visited node of P has one arc in. So only a tour that follows
// all of P, from I to O, could have more arcs than that.
func tournamentRow(p *Problem, c Cut) (q Inequality, err error) {
	if len(c.Nodes) < 2 || c.Nodes[0] == c.Nodes[1] || len(c.Sets) > 1 {
		return q, errors.New("it needs a node before a path, and at most one set")
	}
	w, path := p.Windows, c.Nodes[1:]
	if err := checkCustomers(path); err != nil {
		return q, err
	}
	t := &tournament{windows: w, path: path, on: newNodeSet(len(w.open), path), whole: newNodeSet(len(w.open), slices.Concat(c.Sets...))}
	t.entered = w.start(w.open[c.Nodes[0]], c.Nodes[0], path[0])
	t.ended = t.entered
	for k, v := range path {
		if k > 0 {
			t.ended = w.start(t.ended, path[k-1], v)
		}
		if t.whole.has(v) {
			q.RHS--
		} else {
			q.addTerm(v, 1)
		}
	}
	q.Arcs = t
	return q, nil
}

type tournament struct {
	windows   *Windows
	path      []int
	on, whole nodeSet
	// entered and ended are the starts of service at the path's ends.
	entered, ended float64
}

func (t *tournament) Coef(from, to int) (coef float64) {
	w := t.windows
	if to == t.path[0] && w.start(w.open[from], from, to) >= t.entered {
		coef--
	}
	if from == t.path[len(t.path)-1] && t.ended+w.span(from, to) > w.close[to] {
		coef--
	}
	if !t.on.has(from) || !t.on.has(to) {
		return coef
	}
	for _, v := range t.path[slices.Index(t.path, from)+1:] {
		if v == to {
			return coef - 1
		}
		if !t.whole.has(v) {
			break
		}
	}
	return coef
}

type tournamentScratch struct {
	pathScratch
	// place is, by node on the path, where it is.
	place []int
}

// tournament enumerates paths of the support depth first, and keeps the most
// violated from each arc. It cuts off every late tour whose arcs are each in time.
func (s *Separator) tournament() {
	sc, g := &s.tournaments, &s.directed
	n := s.support.len()
	sc.on.reset(n)
	sc.place = sized(sc.place, n)
	for first := 1; first < n && !s.stopped(); first++ {
		for _, before := range g.in[first] {
			entered := s.entry(before.to, first)
			deficit := s.support.y[first]
			for _, l := range g.in[first] {
				if s.entry(l.to, first) >= entered {
					deficit -= l.x
				}
			}
			sc.path, sc.best = sc.path[:0], sc.best[:0]
			sc.violation, sc.steps = s.threshold, max(maxPathsPerStart/4, n)
			s.extendTournament(first, entered, deficit)
			if len(sc.best) > 0 {
				s.keepTournament(before.to, sc.best, sc.violation)
			}
		}
	}
	// Of cuts that are violated alike, the shortest come first.
	slices.SortStableFunc(s.found, func(a, b finding) int { return len(a.Nodes) - len(b.Nodes) })
}

// entry returns the earliest start of service at the head of an arc of the support.
func (s *Separator) entry(from, to int) float64 {
	w := s.problem.Windows
	return w.start(w.open[s.ids[from]], s.ids[from], s.ids[to])
}

// extendTournament tries the path so far with k at its end, and what follows from
// it. deficit is the row's slack without the arcs out of k, and never falls.
func (s *Separator) extendTournament(k int, at, deficit float64) {
	sc, g, w := &s.tournaments, &s.directed, s.problem.Windows
	sc.steps--
	sc.place[k] = len(sc.path)
	sc.path = append(sc.path, k)
	sc.on.add(k)
	violation := -deficit
	for _, l := range g.out[k] {
		if at+w.span(s.ids[k], s.ids[l.to]) > w.close[s.ids[l.to]] {
			violation += l.x
		}
	}
	if violation > sc.violation+tight {
		sc.best, sc.violation = append(sc.best[:0], sc.path...), violation
	}
	for _, l := range g.out[k] {
		// After a wait, a path that starts later does as well.
		arrival := at + w.span(s.ids[k], s.ids[l.to])
		if l.to == 0 || sc.on.has(l.to) || arrival <= w.open[s.ids[l.to]] || arrival > w.close[s.ids[l.to]] || sc.steps <= 0 {
			continue
		}
		next := deficit + s.support.y[l.to]
		for _, in := range g.in[l.to] {
			if sc.on.has(in.to) && s.allWhole(sc.path[sc.place[in.to]+1:]) {
				next -= in.x
			}
		}
		if 1-next > sc.violation+tight {
			s.extendTournament(l.to, arrival, next)
		}
	}
	sc.on.remove(k)
	sc.path = sc.path[:len(sc.path)-1]
}

func (s *Separator) allWhole(nodes []int) bool {
	return !slices.ContainsFunc(nodes, func(v int) bool { return s.support.y[v] < 1-zero })
}

// keepTournament puts into W only the nodes that the point skips.
func (s *Separator) keepTournament(before int, path []int, violation float64) {
	c := s.draft()
	c.Nodes = append(c.Nodes, s.ids[before])
	s.members = s.members[:0]
	for k, v := range path {
		c.Nodes = append(c.Nodes, s.ids[v])
		for _, l := range s.directed.in[v] {
			if from := slices.Index(path[:k], l.to); from >= 0 && s.allWhole(path[from+1:k]) {
				s.members = append(s.members, path[from+1:k]...)
			}
		}
	}
	if len(s.members) > 0 {
		slices.Sort(s.members)
		s.addSet(c, slices.Compact(s.members))
	}
	s.keep(violation)
}
