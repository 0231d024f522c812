package branchcut

import (
	"math"

	"github.com/prizetour/prizetour/separation"
)

// A bitset is a set of small numbers.
type bitset []uint64

func newBitset(n int) bitset      { return make(bitset, (n+63)/64) }
func (b bitset) has(v int32) bool { return b[v>>6]>>(v&63)&1 != 0 }
func (b bitset) add(v int32)      { b[v>>6] |= 1 << (v & 63) }

// A scope says for which tours a cut holds.
type scope uint8

const (
	// anyCosts cuts follow from demands and load limits alone.
	anyCosts scope = iota
	// theseLengths cuts also depend on the arcs' lengths, or on the windows. They stay
	// out of the pool, and so out of stores.
	theseLengths
	// thisSearch cuts hold for the tours that one search is after, below the node that found them.
	thisSearch
	// thisBranch cuts are branching decisions. They never leave their subtree's LP.
	thisBranch
)

// A cut is an inequality in the form that LPs and pricing read. It never changes.
type cut struct {
	separation.Inequality
	members []bitset // of each set
	scale   float64  // of its row in the LP
	hash    uint64
	scope   scope
	// load is 0 for a cut on the problem's own, or else counts its limits from 1.
	load int
	// general, unless it is nil, is a weaker form that holds under any costs.
	general *cut
}

// lasting returns the form of a cut that holds under any costs, or nil.
func (c *cut) lasting() *cut {
	if c.scope == anyCosts {
		return c
	}
	return c.general
}

// An activeCut is a cut in an LP.
type activeCut struct {
	*cut
	// age counts the rounds in a row in which it was slack.
	age int32
}

func newCut(n int, q separation.Inequality, hash uint64, scope scope) *cut {
	c := &cut{Inequality: q, members: make([]bitset, len(q.Sets)), hash: hash, scope: scope}
	for k, set := range q.Sets {
		c.members[k] = newBitset(n)
		for _, v := range set {
			c.members[k].add(int32(v))
		}
	}
	largest := 2.0
	for _, t := range q.Terms {
		largest = max(largest, math.Abs(t.Coef))
	}
	c.scale = math.Exp2(1 - math.Ceil(math.Log2(largest)))
	return c
}

// crossing returns the coefficient that the k-th set gives to an edge between
// itself and the node outer.
func (c *cut) crossing(k int, outer int32) float64 {
	if k > 0 || c.Outside == nil {
		return 1
	}
	return 1 - c.Scale*c.Outside[outer]
}

// coefficient returns the cut's coefficient of the arc from u to v.
func (c *cut) coefficient(u, v int32) float64 {
	var coef float64
	for k, inside := range c.members {
		if in := inside.has(u); in != inside.has(v) {
			if in {
				coef += c.crossing(k, v)
			} else {
				coef += c.crossing(k, u)
			}
		}
	}
	for _, e := range c.Edges {
		if e.U == int(u) && e.V == int(v) || e.U == int(v) && e.V == int(u) {
			coef += e.X
		}
	}
	if c.Arcs != nil {
		coef += c.Arcs.Coef(int(u), int(v))
	}
	return coef
}

// size counts the nodes that a cut names.
func (c *cut) size() int {
	n := len(c.Terms)
	for _, set := range c.Sets {
		n += len(set)
	}
	return n
}

// slack is negative if the point violates the cut.
func (c *cut) slack(pt *separation.Point) float64 {
	if c.Arcs != nil {
		return c.Slack(*pt)
	}
	slack := -c.RHS
	for _, t := range c.Terms {
		slack += t.Coef * pt.Y[t.Node]
	}
	for _, e := range pt.Edges {
		slack += e.X * c.coefficient(int32(e.U), int32(e.V))
	}
	return slack
}
