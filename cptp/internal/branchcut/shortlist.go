package branchcut

import (
	"cmp"
	"math"
	"slices"
)

type ranked struct {
	item int32
	key  float64
}

// A shortlist keeps the items of least key from a stream, in linear time.
type shortlist struct {
	size  int
	items []ranked
	// limit is a key from which on an item cannot be among the best.
	limit float64
}

func (s *shortlist) reset(size int) { s.size, s.items, s.limit = size, s.items[:0], math.Inf(1) }

func (s *shortlist) offer(item int32, key float64) {
	if key < s.limit {
		s.items = append(s.items, ranked{item, key})
		if len(s.items) >= 2*s.size {
			s.limit = s.best()[s.size-1].key
		}
	}
}

// best returns the items kept, by increasing key.
func (s *shortlist) best() []ranked {
	slices.SortFunc(s.items, func(a, b ranked) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return int(a.item - b.item)
	})
	s.items = s.items[:min(s.size, len(s.items))]
	return s.items
}
