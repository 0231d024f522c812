package labeling

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/heuristic"
)

const (
	// A search is slow once it has spent slowWork, if two passes close less than
	// slowShare of the gap.
	slowWork  = 5e7
	slowShare = 0.3
	// grownTours is how many of a pass's best tours have their cycles forbidden.
	grownTours = 20
	// heuristicShare is the local search's work, relative to that of the passes.
	heuristicShare = 0.1
)

// solve tightens the relaxation until its best tour is a real one. If that is
// slow, it goes on under penalties, and lists the real tours that they leave.
func (e *Engine) solve() {
	if !e.start() {
		return
	}
	last, slow := e.tighten(e.net.penalised(nil), true)
	if slow {
		at, ok := e.findPenalties()
		if !ok {
			return
		}
		last, _ = e.tighten(at, false)
	}
	if last != nil {
		e.enumerate(last)
	}
}

// tighten grows memories from pass to pass. It returns the pass after which that
// would no longer raise the bound, or nil if the search is over, or is slow
// and the caller impatient.
func (e *Engine) tighten(at prices, impatient bool) (last *pass, slow bool) {
	var opposite *store
	var bounds []float64
	for round := 0; ; round++ {
		p := e.newPass(direction(round)%e.net.directions(), at, &e.stores[round%2], opposite)
		if !p.run() {
			return nil, false
		}
		endings := e.bestEndings(p)
		if !e.shared.Proved() {
			e.learn(p, endings)
		}
		switch {
		case e.shared.Proved():
			return nil, false
		case !e.growMemories(p, endings):
			return p, false
		case impatient && round >= 2 && e.work > slowWork && endings[0].value-bounds[round-2] < slowShare*(e.shared.Cutoff()-bounds[round-2]):
			return nil, true
		}
		bounds = append(bounds, endings[0].value)
		opposite = p.store
	}
}

// bestEndings takes the bound from a complete pass, and returns its relaxed
// tours below the cutoff, the best first. Without any, the search is proved.
func (e *Engine) bestEndings(p *pass) []ending {
	endings := slices.DeleteFunc(slices.Clone(p.endings), func(end ending) bool { return end.value >= e.shared.Cutoff() })
	slices.SortStableFunc(endings, func(a, b ending) int { return cmp.Compare(a.value, b.value) })
	if len(endings) == 0 {
		e.raiseBound(math.Inf(1))
	} else {
		e.raiseBound(endings[0].value)
	}
	return endings
}

// learn takes tours and the arcs that are left from a complete pass.
func (e *Engine) learn(p *pass, endings []ending) {
	e.searchTours(p, endings)
	p.readCutoff()
	if g := p.usableArcs(); g != nil {
		e.shared.Restrict(g)
	}
	e.net.restrict(e.shared.Graph())
	e.work += int64(3 * len(e.net.node) * len(e.net.node))
}

// searchTours gives the heuristic its share of the work, first on the best
// relaxed tours.
func (e *Engine) searchTours(p *pass, relaxed []ending) {
	due := func() int64 { return int64(heuristicShare*float64(e.work)/heuristic.Unit) - e.search.Work() }
	for _, end := range relaxed[:min(len(relaxed), 3)] {
		e.search.Improve(e.ctx, e.net.customers(p.dir, withoutRepeats(p.store.path(end.label, nil))))
	}
	if due() > 0 {
		e.search.Run(e.ctx, due())
	}
}

// growMemories forbids the cycles of the best relaxed tours. It reports false
// if another pass would not raise the bound: the best is a real tour, or its
// memories are full.
func (e *Engine) growMemories(p *pass, relaxed []ending) bool {
	path := p.store.path(relaxed[0].label, nil)
	if !e.memories.forbidCycles(path) || !e.memories.forbids(path) {
		return false
	}
	for k, grown := 1, 1; k < len(relaxed) && grown < grownTours; k++ {
		if path = p.store.path(relaxed[k].label, path); !e.memories.forbids(path) && e.memories.forbidCycles(path) {
			grown++
		}
	}
	return true
}
