package labeling

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
)

const (
	// grownTours is how many of a pass's best tours have their cycles forbidden.
	grownTours = 20
	// repairedTours is how many of them the local search starts from.
	repairedTours = 3
	// heuristicShare is the local search's work, relative to that of the passes.
	heuristicShare = 0.1
)

// solve tightens the relaxation until its best tour is a real one. If that is
// slow, it goes on under penalties.
func (e *Engine) solve() {
	if !e.start() {
		return
	}
	e.aspire()
	pace := pace{steps: usualSteps}
	if e.lowered, e.lastLowered = nil, e.lowered; e.lastLowered != nil {
		pace.steps = warmSteps
	}
	e.tighten(e.net.penalised(nil), func(_ *pass, work int64, bound float64) bool {
		slow := pace.slow(work, bound, e.shared.Cutoff(), e.memories)
		e.giveUp = e.work + pace.steps*pace.first
		return slow
	})
	if e.giveUp = math.MaxInt64; e.over() {
		return
	}
	e.memories.truncate(pace.cheapSizes)
	find := e.findPenalties
	if e.net.ticketed && pace.first > slowRound {
		find = e.estimatePenalties
	}
	at, ok := find()
	if !ok {
		return
	}
	// Penalties leave a gap that only a listing of real tours closes. Each pass
	// makes the list shorter, and gives it a try of as much work as the pass took.
	e.tighten(at, func(p *pass, work int64, _ float64) bool {
		e.giveUp = e.work + work
		e.enumerate(p)
		e.giveUp = math.MaxInt64
		return e.over()
	})
}

// tighten grows memories from pass to pass, and lists the real tours once that
// would no longer raise the bound. It ends early if enough, which is told of each
// pass with its work and bound, returns true.
func (e *Engine) tighten(at prices, enough func(p *pass, work int64, bound float64) bool) {
	var last round
	for {
		before := e.work
		next := e.newRound(at, last)
		if !next.reachEnd() {
			return
		}
		p, endings := next.ahead, e.bestEndings(next.ahead)
		if e.over() || !next.finishTwin() {
			return
		}
		if e.learn(next, endings); e.over() || enough(p, e.work-before, endings[0].value) {
			return
		}
		if !e.growMemories(p, endings) {
			e.giveUp = math.MaxInt64
			e.enumerate(p)
			return
		}
		e.recall()
		last = next
	}
}

// bestEndings takes the bound from a complete pass, and returns its relaxed
// tours below the cutoff, the best first. Without any, the search is proved.
func (e *Engine) bestEndings(p *pass) []ending {
	endings := p.endingsBelow(e.shared.Cutoff())
	if len(endings) == 0 {
		e.raiseBound(math.Inf(1))
	} else {
		e.raiseBound(endings[0].value)
	}
	return endings
}

// endingsBelow returns a pass's relaxed tours below a value, the best first.
func (p *pass) endingsBelow(limit float64) []ending {
	endings := slices.DeleteFunc(slices.Clone(p.endings), func(end ending) bool { return end.value >= limit })
	slices.SortStableFunc(endings, func(a, b ending) int { return cmp.Compare(a.value, b.value) })
	return endings
}

// learn takes tours and the arcs that are left from a complete round.
func (e *Engine) learn(r round, endings []ending) {
	var best [][]int32
	for _, end := range endings[:min(len(endings), repairedTours)] {
		best = append(best, r.ahead.store.path(end.label, nil))
	}
	e.searchTours(best)
	e.removeArcs(r)
}

// searchTours gives the heuristic its share of the work, first on some relaxed tours.
func (e *Engine) searchTours(relaxed [][]int32) {
	for _, path := range relaxed {
		e.searcher().Improve(e.ctx, e.net.customers(forward, withoutRepeats(path)))
	}
	if due := int64(heuristicShare*float64(e.work)/heuristic.Unit) - e.searcher().Work(); due > 0 {
		e.searcher().Run(e.ctx, due)
	}
}

// wakeFor wakes the dormant resources if a relaxed tour passes one, and reports whether it did.
func (e *Engine) wakeFor(dir direction, path []int32) bool {
	const searches = 30
	if !e.net.overruns(dir, path) {
		return false
	}
	e.net.dormant, e.overrun = 0, searches
	return true
}

// growMemories forbids the cycles of the best relaxed tours. It reports false
// if another pass would not raise the bound: the best is a real tour, or its
// memories are full. If the best passes a dormant limit instead, it wakes them all.
func (e *Engine) growMemories(p *pass, relaxed []ending) bool {
	path := p.store.path(relaxed[0].label, nil)
	if !e.memories.forbidCycles(path) || !e.memories.forbids(path) {
		return e.wakeFor(p.dir, path)
	}
	for k, grown := 1, 1; k < len(relaxed) && grown < grownTours; k++ {
		if path = p.store.path(relaxed[k].label, path); !e.memories.forbids(path) && e.memories.forbidCycles(path) {
			grown++
		}
	}
	return true
}
