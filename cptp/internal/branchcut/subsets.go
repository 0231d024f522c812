package branchcut

import (
	"iter"
	"math"
	"slices"
)

// A subset is a set of at most 64 items, with their total load and cost.
type subset struct {
	members    uint64
	load, cost float64
}

func (s subset) with(t subset) subset {
	return subset{s.members | t.members, s.load + t.load, s.cost + t.cost}
}

// An item adds in to a subset that holds it, and the cost out to one that does not.
// No load or cost is negative.
type item struct {
	in  subset
	out float64
}

// A window is a range of loads.
type window struct{ least, most float64 }

// expected estimates how many subsets of the items lie in the window, by taking
// their loads as normally distributed.
func (w window) expected(items []item) float64 {
	var mean, variance float64
	for _, it := range items {
		mean += it.in.load / 2
		variance += it.in.load * it.in.load / 4
	}
	off := w.most - mean
	density := math.Exp(-off*off/(2*variance)) / math.Sqrt(2*math.Pi*variance)
	return math.Ldexp(density*(w.most-w.least), len(items))
}

// A subsetLister lists subsets by meeting in the middle, as Horowitz and Sahni do.
// For n items it takes O(2^(n/2)) time and memory, and constant time for each
// subset in the window, however many digits the loads have.
type subsetLister struct {
	halves [2][]subset
	spare  []subset
}

// within yields the subsets whose loads lie in the window, and those alone that
// cost less than limit. It adds the steps that it takes to steps.
func (l *subsetLister) within(items []item, w window, limit float64, steps *int64) iter.Seq[subset] {
	return func(yield func(subset) bool) {
		for h, half := range [2][]item{items[:len(items)/2], items[len(items)/2:]} {
			list := append(l.halves[h][:0], subset{})
			for _, it := range half {
				list, l.spare = doubled(l.spare[:0], list, it, w.most, limit), list
				*steps += int64(len(list))
			}
			l.halves[h] = list
		}
		partners := l.halves[1]
		for _, a := range l.halves[0] {
			for len(partners) > 0 && a.load+partners[len(partners)-1].load > w.most {
				partners = partners[:len(partners)-1]
			}
			for _, b := range slices.Backward(partners) {
				both := a.with(b)
				if both.load < w.least {
					break
				}
				*steps++
				if both.cost < limit && !yield(both) {
					return
				}
			}
		}
	}
}

// doubled appends the subsets of a list with and without one more item, as far as
// they are light and cheap enough. Both lists are sorted by load.
func doubled(merged, list []subset, it item, most, limit float64) []subset {
	merged = slices.Grow(merged, 2*len(list))
	keep := func(s subset) {
		if s.cost < limit && s.load <= most {
			merged = append(merged, s)
		}
	}
	without := list
	for _, s := range list {
		s = s.with(it.in)
		for ; len(without) > 0 && without[0].load <= s.load; without = without[1:] {
			keep(without[0].with(subset{cost: it.out}))
		}
		keep(s)
	}
	return merged
}
