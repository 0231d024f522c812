package labeling

import (
	"math"
	"slices"
)

// An order sorts candidates by cost, and on ties so that a candidate comes
// before those that it dominates.
type order struct {
	codes  []uint64
	sorted []candidate
}

// sort returns the sorted candidates, in their own memory or in the order's.
func (o *order) sort(group []candidate) []candidate {
	const few = 16
	if len(group) > few {
		group = o.sortRoughly(group)
	}
	for k := 1; k < len(group); k++ {
		if !group[k].before(&group[k-1]) {
			continue
		}
		c, at := group[k], k
		for ; at > 0 && c.before(&group[at-1]); at-- {
			group[at] = group[at-1]
		}
		group[at] = c
	}
	return group
}

func (c *candidate) before(d *candidate) bool {
	return c.cost < d.cost || c.cost == d.cost && (c.key < d.key || c.key == d.key && c.memory < d.memory)
}

// sortRoughly sorts by rounded costs and keys, which are packed with the place
// into one word. That is several times as fast as moving candidates about.
func (o *order) sortRoughly(group []candidate) []candidate {
	const placeBits, keyBits, costBits = 22, 10, 32
	cheapest, dearest := math.Inf(1), math.Inf(-1)
	lightest, heaviest := cheapest, dearest
	for k := range group {
		c := &group[k]
		cheapest, dearest = lesser(cheapest, c.cost), greater(dearest, c.cost)
		lightest, heaviest = lesser(lightest, c.key), greater(heaviest, c.key)
	}
	if len(group) >= 1<<placeBits {
		return sortExactly(group)
	}
	perCost := (1<<costBits - 2) / (dearest - cheapest + 1e-100)
	perKey := (1<<keyBits - 2) / (heaviest - lightest + 1e-100)
	o.codes, o.sorted = resize(o.codes, len(group)), resize(o.sorted, len(group))
	for k := range group {
		c := &group[k]
		o.codes[k] = uint64((c.cost-cheapest)*perCost)<<(keyBits+placeBits) | uint64((c.key-lightest)*perKey)<<placeBits | uint64(k)
	}
	slices.Sort(o.codes)
	// Long stretches of equal rounded costs would make the insertions that follow quadratic.
	const long = 48
	for first, k := 0, 0; k < len(group); k++ {
		o.sorted[k] = group[o.codes[k]&(1<<placeBits-1)]
		if k+1 < len(group) && o.codes[k+1]>>(keyBits+placeBits) == o.codes[k]>>(keyBits+placeBits) {
			continue
		}
		if k-first > long {
			sortExactly(o.sorted[first : k+1])
		}
		first = k + 1
	}
	return o.sorted
}

func sortExactly(group []candidate) []candidate {
	slices.SortFunc(group, func(a, b candidate) int {
		if a.before(&b) {
			return -1
		}
		return int(indicator(b.before(&a)))
	})
	return group
}

// lesser and greater are min and max without their care for NaN, which is slow.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
