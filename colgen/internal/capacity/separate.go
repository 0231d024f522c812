// Package capacity finds sets of customers that the routes of a fractional
// solution enter too rarely, or a fractional number of times. Every customer
// must be visited once.
package capacity

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

const (
	// leastViolation is by how much a cut must be violated to be added.
	leastViolation = 0.05
	// mostCuts is the most cuts of one round.
	mostCuts = 50
	// A tabu search makes tabuSteps moves, and undoes none of the last tabuTenure.
	tabuSteps, tabuTenure = 20, 4
	// alikeShare is the overlap from which on two sets make much the same cut.
	alikeShare = 0.8
)

// A Separator serves one problem. It is safe for concurrent use.
type Separator struct {
	problem *fleet.Problem
	// capacity is that of the largest type.
	capacity float64
	hashes   []uint64
	// served has, by the hash of a set, a verdict on it.
	served sync.Map
	// extra has a separator for each further kind of load.
	extra []*Separator
}

// New returns the separator of a problem.
func New(p *fleet.Problem) *Separator {
	s := &Separator{problem: p, hashes: hashes(p.N)}
	for _, t := range p.Types {
		s.capacity = max(s.capacity, t.Capacity)
	}
	for k := range p.Extra {
		s.extra = append(s.extra, New(p.UnderExtra(k)))
	}
	return s
}

// RoutesFor returns a least number of routes for customers of that total demand.
func (s *Separator) RoutesFor(load float64) float64 {
	if load == 0 {
		return 1
	}
	return max(1, math.Ceil(load/s.capacity*(1-1e-12)))
}

// A Set is some customers, with how often routes enter it and how often they must.
type Set struct {
	Members        []int
	Entries, Needs float64
}

type search struct {
	*Separator
	found []Set
	// noted and searched have hashes of sets.
	noted, searched map[uint64]bool
	trial           *cluster
	freeAt          []int
	work            int64
}

// Violated finds violated rounded capacity inequalities and 2-path cuts
//
//	x(δ(S)) ≥ 2⌈d(S)/Q⌉,   x(δ(S)) ≥ 4 if no route can serve S in one go,
//
// and returns the work too. It misses none at a point whose edges are whole.
//
// It grows a set from each customer along the flow. Whenever that needs one
// more vehicle, a tabu search looks for a set that needs as many and is entered
// less (Augerat and others).
func (s *Separator) Violated(point *bcp.Point, stop func() bool) ([]Set, int64) {
	g := s.newSupport(point)
	h := search{Separator: s, noted: map[uint64]bool{}, searched: map[uint64]bool{}, trial: g.newCluster(), freeAt: make([]int, len(g.groups))}
	empty, c := g.newCluster(), g.newCluster()
	for seed := 0; seed < len(g.groups) && !stop(); seed++ {
		c.copyFrom(empty)
		h.grow(c, seed)
	}
	for _, other := range s.extra {
		sets, work := other.Violated(point, stop)
		h.found, h.work = append(h.found, sets...), h.work+work
	}
	return h.choose(), h.work
}

func (h *search) grow(c *cluster, seed int) {
	routes := 1.0
	for k := seed; k >= 0; k = c.closest() {
		c.toggle(k)
		if h.searched[c.hash] {
			break
		}
		h.searched[c.hash] = true
		h.work += int64(100 + len(c.groups))
		h.note(c, true)
		if needs := h.RoutesFor(c.load); needs > routes {
			routes = needs
			h.tabuSearch(c, (routes-1)*h.capacity)
		}
	}
	if routes > 1 {
		h.tabuSearch(c, (routes-1)*h.capacity)
	}
}

// note keeps a set that is violated. If timed, it looks at the windows too.
func (h *search) note(c *cluster, timed bool) {
	timed = timed && c.size > 1 && c.entries < 2-pathViolation && h.limitsTime(c.size)
	if c.size == 0 || h.RoutesFor(c.load)-c.entries < leastViolation && !timed || h.noted[c.hash] {
		return
	}
	h.noted[c.hash] = true
	// The cut's side comes from a fresh sum, without the errors of all the moves.
	members, load := c.members(), 0.0
	for _, v := range members {
		load += h.problem.Demand[v]
	}
	needs := h.RoutesFor(load)
	if needs == 1 && timed && !h.servable(members, c.hash) {
		needs = 2
	}
	if needs-c.entries >= leastViolation {
		h.found = append(h.found, Set{members, c.entries, needs})
	}
}

// tabuSearch adds and removes groups, and keeps the load above a floor.
func (h *search) tabuSearch(from *cluster, floor float64) {
	c := h.trial
	c.copyFrom(from)
	clear(h.freeAt)
	h.work += int64(3 * tabuSteps * len(c.groups))
	for step := range tabuSteps {
		best, least := -1, math.Inf(1)
		for k, tie := range c.tie {
			change := 1 - tie
			if c.in[k] {
				change = tie - 1
			}
			if change < least && h.freeAt[k] <= step && (c.in[k] && c.load-c.groups[k].load > floor || !c.in[k] && tie > positive) {
				best, least = k, change
			}
		}
		if best < 0 {
			return
		}
		c.toggle(best)
		h.freeAt[best] = step + 1 + tabuTenure
		h.note(c, false)
	}
}

// choose returns the most violated sets that differ enough from each other.
func (h *search) choose() (chosen []Set) {
	violation := func(s Set) float64 { return math.Round((s.Needs - s.Entries) / positive) }
	slices.SortStableFunc(h.found, func(a, b Set) int {
		return cmp.Or(cmp.Compare(violation(b), violation(a)), len(a.Members)-len(b.Members))
	})
	in := make([]bool, h.problem.N)
	for _, set := range h.found {
		clear(in)
		for _, v := range set.Members {
			in[v] = true
		}
		alike := func(other Set) bool {
			both := 0
			for _, v := range other.Members {
				if in[v] {
					both++
				}
			}
			h.work += int64(len(other.Members))
			return float64(both) > alikeShare*float64(len(set.Members)+len(other.Members)-both)
		}
		if !slices.ContainsFunc(chosen, alike) {
			chosen = append(chosen, set)
		}
		if len(chosen) == mostCuts {
			break
		}
	}
	return chosen
}

// Clusters returns sets of three or more that hold together, and that routes enter a fractional number of times.
func (s *Separator) Clusters(point *bcp.Point, stop func() bool) (sets []Set) {
	// A set holds together if the next group has less flow to it than this.
	const loose = 0.7
	g, seen := s.newSupport(point), map[uint64]bool{}
	empty, c := g.newCluster(), g.newCluster()
	for seed := 0; seed < len(g.groups) && !stop(); seed++ {
		c.copyFrom(empty)
		for k := seed; k >= 0 && c.size < point.N/2; {
			c.toggle(k)
			k = c.closest()
			needs := s.RoutesFor(c.load)
			if c.size > 2 && (k < 0 || c.tie[k] < loose) && c.entries < needs+1 && bcp.Fraction(c.entries) > 0 && !seen[c.hash] {
				sets, seen[c.hash] = append(sets, Set{c.members(), c.entries, needs}), true
			}
		}
	}
	return sets
}
