package twoechelon

import (
	"cmp"
	"math"
	"slices"
)

// A firstLevel is a depth-first search for the cheapest trucks that meet some needs.
type firstLevel struct {
	*trucks
	needs
	stop func() bool
	// choices are the groups to choose from, the cheapest first, and barred marks those that a branch has left out.
	choices []group
	barred  []bool
	// cover has, by group, the least cost of tours that together visit it.
	cover []float64

	chosen, best []group
	limit        float64
}

// cheapest returns the best trucks that cost at most a limit, or nil. That is proved unless stop has been true.
func (t *trucks) cheapest(n needs, limit float64, stop func() bool) []group {
	f := firstLevel{trucks: t, needs: n, stop: stop, limit: limit, barred: make([]bool, n.open+1), cover: make([]float64, n.open+1)}
	for g := range parts(n.open) {
		f.choices, f.cover[g] = append(f.choices, g), t.cost[g]
		for part := range parts(g & (g - 1)) {
			f.cover[g] = min(f.cover[g], t.cost[g&^part]+f.cover[part])
		}
	}
	slices.SortStableFunc(f.choices, func(a, b group) int { return cmp.Compare(t.cost[a], t.cost[b]) })
	f.extend(0)
	return f.best
}

// extend branches on the truck that the smallest group in need gets next.
func (f *firstLevel) extend(cost float64) {
	short, rest := f.shortage()
	if cost+rest*(1-roundoff) > f.limit || f.stop() {
		return
	}
	if short == 0 {
		f.best, f.limit = slices.Clone(f.chosen), cost*(1-roundoff)-math.SmallestNonzeroFloat64
		return
	}
	var tried []group
	for _, g := range f.choices {
		if g&short == 0 || f.barred[g] {
			continue
		}
		if more := cost + f.cost[g]; more+f.cover[f.open&^union(f.chosen)&^g]*(1-roundoff) <= f.limit {
			f.chosen = append(f.chosen, g)
			f.extend(more)
			f.chosen = f.chosen[:len(f.chosen)-1]
		}
		f.barred[g], tried = true, append(tried, g)
	}
	for _, g := range tried {
		f.barred[g] = false
	}
}

// shortage returns a smallest group that needs another truck, or 0, and a bound on the cost of all further ones.
func (f *firstLevel) shortage() (short group, rest float64) {
	for g := range parts(f.open) {
		lacking := f.count[g] - touching(f.chosen, g)
		switch {
		case lacking <= 0:
			continue
		case lacking > f.most-len(f.chosen):
			return g, math.Inf(1)
		case short == 0 || size(g) < size(short):
			short = g
		}
		rest = max(rest, float64(lacking)*f.nearest(g))
	}
	return short, rest
}
