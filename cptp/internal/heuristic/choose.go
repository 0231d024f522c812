package heuristic

import "math"

const (
	// weakCount is how many customers are listed as the first to give up.
	weakCount = 10
	// hopefulCount is how many nodes are listed as the first places to add one.
	hopefulCount = 6
	// surveyPause is the work between two surveys, for each customer of the tour. On
	// a long tour little of it changes meanwhile, so each surveyLong customers add 1.
	surveyPause, surveyLong = 30, 25
)

// A removal is a customer that could leave the tour, and the change if it did.
type removal struct {
	node   int32
	change change
	priced float64
}

// A trade removes the customer out, and then inserts in after the node at.
// Either customer may be none.
type trade struct {
	in, at, out int32
	objective   float64 // as Search.after gives it
}

func (s *Search) canAdd(v int32) bool { return !s.has(v) && !s.held.has[v] }

func (s *Search) canDrop(v int32) bool {
	return v != depot && s.has(v) && !s.p.Required[v] && !s.held.has[v]
}

// adding returns the change from visiting v by this detour.
func (s *Search) adding(v int32, detour arc) change {
	p := s.p
	return change{detour.cost + s.visitCost(v, none), p.Demand[v], detour.length + p.Service[v], p.Score[v]}
}

// leaving returns the change from taking out v and its two arcs, with nothing in their place.
func (s *Search) leaving(v int32) change {
	return s.adding(v, s.stops[v].arc[ahead].plus(s.stops[v].arc[behind])).times(-1)
}

// dropping returns the change from skipping v.
func (s *Search) dropping(v int32) change {
	shortcut := s.arc(s.prev(v), s.next(v))
	s.work++
	return s.leaving(v).plus(change{value: shortcut.cost, length: shortcut.length})
}

// overlap returns what the triples' penalties of adding in and of dropping out,
// each taken alone, miss when both happen.
func (s *Search) overlap(in, out int32) float64 {
	if s.triplesOf == nil {
		return 0
	}
	return s.tripleCost(in, out) - s.tripleCost(in, none)
}

// survey lists the tour's weakest customers and most hopeful nodes. They let a
// local move trade with distant parts of the tour. It costs a pass over the tour.
func (s *Search) survey() {
	s.weakest, s.hopeful = s.weakest[:0], s.hopeful[:0]
	for k, v := 0, depot; k <= s.customers; k, v = k+1, s.next(v) {
		if s.canDrop(v) {
			s.weakest = shortlist(s.weakest, weakCount, v, s.priced(s.dropping(v)))
		}
		s.hopeful = shortlist(s.hopeful, hopefulCount, v, s.hope[v])
	}
	s.work += int64(4 * s.customers)
	s.nextSurvey = s.work + int64((surveyPause+s.customers/surveyLong)*s.customers)
	s.removalsStale = true
}

// weakRemovals returns the removals of the weakest customers, weakest first.
// The choice of customers may be out of date, but their changes are exact.
func (s *Search) weakRemovals() []removal {
	if !s.removalsStale {
		return s.removals
	}
	if s.work >= s.nextSurvey {
		s.survey()
	}
	list := s.removals[:0]
	for _, w := range s.weakest {
		if !s.canDrop(w.node) {
			continue
		}
		c := s.dropping(w.node)
		list = append(list, removal{w.node, c, s.priced(c)})
		for k := len(list) - 1; k > 0 && list[k].priced < list[k-1].priced; k-- {
			list[k], list[k-1] = list[k-1], list[k]
		}
	}
	s.work += int64(2 * len(list))
	s.removals, s.removalsStale = list, false
	return list
}

// shed drops the weak customer that loses least for the overrun that it removes,
// if that is an improvement.
func (s *Search) shed() bool {
	overrun := s.overrun(s.load, s.length)
	if overrun == 0 || s.customers < 2 {
		return false
	}
	target, best, least := s.target(), none, math.Inf(1)
	for _, r := range s.weakRemovals() {
		relief := overrun - s.overrun(s.load+r.change.load, s.length+r.change.length)
		if relief > 0 && r.change.value/relief < least && s.after(r.change) < target {
			best, least = r.node, r.change.value/relief
		}
	}
	if best != none {
		s.drop(best)
	}
	return best != none
}

// choose makes the best improving move that drops a, or puts a candidate next to
// a: as one more customer, for a's neighbour on the tour, or for a weak customer
// anywhere. It reports whether there was one.
func (s *Search) choose(a int32, candidates []neighbour) bool {
	best := trade{none, none, none, s.target()}
	if s.customers > 1 && s.canDrop(a) {
		if objective := s.after(s.dropping(a)); objective < best.objective {
			best = trade{none, none, a, objective}
		}
	}
	s.hope[a] = math.Inf(1)
	for side := range 2 {
		s.bestTrade(a, side, candidates, &best)
	}
	if best.out != none {
		s.drop(best.out)
	}
	if best.in != none {
		s.add(best.in, best.at)
	}
	return best.in != none || best.out != none
}

// bestTrade improves best by the trades that put a candidate on one side of a.
func (s *Search) bestTrade(a int32, side int, candidates []neighbour, best *trade) {
	b, ab := s.stops[a].link[side], s.stops[a].arc[side]
	beyond := s.stops[b].link[side]
	at, atWithoutB := a, a
	if side == behind {
		at, atWithoutB = b, beyond
	}
	replaceable := s.canDrop(b)
	var withoutB change
	if replaceable {
		withoutB = s.leaving(b)
	}
	removals, floor := s.weakRemovals(), s.priceFloor()
	s.work += int64(len(candidates))
	for k := range candidates {
		n := &candidates[k]
		v := n.node
		if !s.canAdd(v) {
			continue
		}
		s.work += 2
		reached := s.adding(v, n.arc[side])
		if replaceable {
			on := s.toward(side, v, beyond)
			c := reached.plus(withoutB).plus(change{value: on.cost + s.overlap(v, b), length: on.length})
			if objective := s.after(c); objective < best.objective {
				*best = trade{v, atWithoutB, b, objective}
			}
		}
		on := s.toward(side, v, b).minus(ab)
		added := reached.plus(change{value: on.cost, length: on.length})
		if objective := s.after(added); objective < best.objective {
			*best = trade{v, at, none, objective}
		}
		priced := s.priced(added)
		if priced < s.hope[a] {
			s.hope[a] = priced
		}
		for i := range removals {
			r := &removals[i]
			if floor+priced+r.priced >= best.objective {
				break
			}
			if r.node == a || r.node == b {
				continue
			}
			if objective := s.after(added.plus(r.change)) + s.overlap(v, r.node); objective < best.objective {
				*best = trade{v, at, r.node, objective}
			}
		}
	}
}

// priceFloor returns the number that, added to a priced change, bounds the
// objective after that change from below.
func (s *Search) priceFloor() (floor float64) {
	if s.present[overLoad] {
		floor = s.loadPrice * (s.load - s.p.Capacity)
	}
	if s.limited {
		floor += (s.lengthPrice - s.slackPrice) * (s.length - s.p.MaxLength)
	}
	return floor
}

func (s *Search) add(v, at int32) {
	s.insert(v, at)
	s.wake(at, v, s.next(v))
}

func (s *Search) drop(v int32) {
	s.wake(s.prev(v), s.next(v))
	s.remove(v)
}
