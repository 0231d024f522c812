package cptp

import (
	"iter"

	"github.com/prizetour/prizetour/cptp/internal/labeling"
)

// Arcs are what a pricing call has left of an instance's arcs, each with the range of
// time, load or length in which it can be used. They allow every tour that the call's
// request admitted below its threshold. They never change, and serve every pricer of
// that Instance.
type Arcs struct {
	of   *compiled
	left *labeling.Arcs
}

// Allows reports whether a tour or ng-route, with both its ends, keeps to the arcs.
// One with fewer than two customers always does.
func (a *Arcs) Allows(tour []int) bool {
	if len(tour) < 4 {
		return true
	}
	for _, v := range tour {
		if v < 0 || v >= len(a.of.index) {
			return false
		}
	}
	return a.left.Allow(a.of.customers(tour))
}

// All yields the arcs that tours of two or more customers may use, each as its tail and head.
func (a *Arcs) All() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for u, v := range a.left.All() {
			if !yield(a.of.arc(u, v)) {
				return
			}
		}
	}
}
