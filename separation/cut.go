package separation

import (
	"errors"
	"fmt"
	"slices"
)

// Cut describes an inequality by nodes alone, so that it can be stored and
// checked again later. The constants of [Family] say which fields each uses.
// Sets are sorted.
type Cut struct {
	Family  Family
	Sets    [][]int
	Nodes   []int
	Edges   [][2]int
	Weights []int
	Limit   int
}

// Hash returns a hash of all of c's fields, for finding duplicates. It is the
// same on every platform and in every version.
func (c Cut) Hash() uint64 {
	h := mix(mix(0, int(c.Family)), len(c.Sets))
	for _, set := range c.Sets {
		h = mixAll(h, set)
	}
	h = mix(mixAll(h, c.Nodes), len(c.Edges))
	for _, e := range c.Edges {
		h = mix(mix(h, e[0]), e[1])
	}
	return mix(mixAll(h, c.Weights), c.Limit)
}

func mix(h uint64, v int) uint64 {
	h = (h + uint64(v) + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

func mixAll(h uint64, list []int) uint64 {
	h = mix(h, len(list))
	for _, v := range list {
		h = mix(h, v)
	}
	return h
}

// setHash is a hash of a set that does not depend on the order of its members.
func setHash(set []int) uint64 {
	var h uint64
	for _, v := range set {
		h += mix(mix(0, v), v)
	}
	return h
}

// clone returns a deep copy in which empty fields are nil.
func (c *Cut) clone() Cut {
	size := len(c.Nodes) + len(c.Weights)
	for _, set := range c.Sets {
		size += len(set)
	}
	block := make([]int, 0, size)
	carve := func(list []int) []int {
		if len(list) == 0 {
			return nil
		}
		from := len(block)
		block = append(block, list...)
		return slices.Clip(block[from:])
	}
	out := Cut{Family: c.Family, Nodes: carve(c.Nodes), Weights: carve(c.Weights), Limit: c.Limit}
	if len(c.Sets) > 0 {
		out.Sets = make([][]int, len(c.Sets))
		for k, set := range c.Sets {
			out.Sets[k] = carve(set)
		}
	}
	if len(c.Edges) > 0 {
		out.Edges = slices.Clone(c.Edges)
	}
	return out
}

// normalize checks what all families ask of a descriptor on n nodes, and
// returns it with sorted sets. It changes none of c's slices.
func (c Cut) normalize(n int) (Cut, error) {
	if !c.Family.known() {
		return c, errors.New("no such family")
	}
	if err := c.checkFields(families[c.Family].uses); err != nil {
		return c, err
	}
	if slices.ContainsFunc(c.Sets, func(set []int) bool { return !increasing(set) }) {
		c = c.clone()
		for _, set := range c.Sets {
			if slices.Sort(set); !increasing(set) {
				return c, errors.New("a set holds a node twice")
			}
		}
	}
	for _, set := range c.Sets {
		if len(set) == 0 {
			return c, errors.New("a set is empty")
		}
		if err := checkRange(n, set[0], set[len(set)-1]); err != nil {
			return c, err
		}
	}
	for _, e := range c.Edges {
		if e[0] == e[1] {
			return c, fmt.Errorf("edge %d-%d is a loop", e[0], e[1])
		}
		if err := checkRange(n, e[0], e[1]); err != nil {
			return c, err
		}
	}
	return c, checkRange(n, c.Nodes...)
}

func (c *Cut) checkFields(uses fields) error {
	switch {
	case uses&oneSet != 0 && len(c.Sets) != 1:
		return fmt.Errorf("it has %d sets, want 1", len(c.Sets))
	case uses&(oneSet|manySets) == 0 && len(c.Sets) > 0,
		uses&nodeList == 0 && len(c.Nodes) > 0,
		uses&edgeList == 0 && len(c.Edges) > 0,
		uses&knapsackTerms == 0 && (len(c.Weights) > 0 || c.Limit != 0):
		return errors.New("it has a field that the family does not use")
	}
	return nil
}

func checkRange(n int, nodes ...int) error {
	for _, v := range nodes {
		if v < 0 || v >= n {
			return fmt.Errorf("no node %d among %d", v, n)
		}
	}
	return nil
}

var (
	errDepot    = errors.New("it holds the depot where only customers may be")
	errRepeated = errors.New("it holds a node twice")
)

// checkCustomers checks that nodes are distinct and that none is the depot.
func checkCustomers(nodes []int) error {
	if !increasing(nodes) {
		nodes = slices.Clone(nodes)
		if slices.Sort(nodes); !increasing(nodes) {
			return errRepeated
		}
	}
	if len(nodes) > 0 && nodes[0] == 0 {
		return errDepot
	}
	return nil
}

func increasing(list []int) bool {
	for k := 1; k < len(list); k++ {
		if list[k-1] >= list[k] {
			return false
		}
	}
	return true
}

func contains(sorted []int, v int) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}

func ordered(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }
