package labeling

import (
	"math/bits"
	"slices"
)

// wordBits is the most customers that a path can remember at one node.
const wordBits = 64

// memories say which customers a path still remembers when it is at a node.
// Each node numbers its own, so that a memory is one word. They only grow, and
// so the words of one pass can be compared with those of the next.
type memories struct {
	n     int
	lists [][]int32
	// place has, for each node and customer, 1 + the customer's bit at that node, or 0.
	place []uint8
}

func newMemories(n int) *memories {
	return &memories{n: n, lists: make([][]int32, n), place: make([]uint8, n*n)}
}

func (m *memories) row(at int32) []uint8 { return m.place[int(at)*m.n:][:m.n] }

// bitOf turns an entry of place into its bit, or into 0.
func bitOf(place uint8) uint64 { return 1 << (place - 1) }

// add makes paths remember v when they are at a node, and reports whether that is new.
func (m *memories) add(at, v int32) bool {
	if at == v || m.row(at)[v] != 0 || len(m.lists[at]) == wordBits {
		return false
	}
	m.lists[at] = append(m.lists[at], v)
	m.row(at)[v] = uint8(len(m.lists[at]))
	return true
}

// sizes appends the number of customers remembered at each node.
func (m *memories) sizes(sizes []int) []int {
	for _, list := range m.lists {
		sizes = append(sizes, len(list))
	}
	return sizes
}

// truncate goes back to earlier sizes. Labels made since then are void.
func (m *memories) truncate(sizes []int) {
	for at, size := range sizes {
		for _, v := range m.lists[at][size:] {
			m.row(int32(at))[v] = 0
		}
		m.lists[at] = m.lists[at][:size]
	}
}

// firstFew returns memories with only the first of what is remembered at each node.
func (m *memories) firstFew(few int) *memories {
	part := newMemories(m.n)
	for at, list := range m.lists {
		for _, v := range list[:min(few, len(list))] {
			part.add(int32(at), v)
		}
	}
	return part
}

// carry returns the memory after a step from v, to the node whose row is given.
func (m *memories) carry(memory uint64, v int32, row []uint8) uint64 {
	next, list := bitOf(row[v]), m.lists[v]
	for ; memory != 0; memory &= memory - 1 {
		next |= bitOf(row[list[bits.TrailingZeros64(memory)]])
	}
	return next
}

// forbidCycles makes paths remember enough not to repeat the cycles of a
// relaxed tour, and reports whether memories grew.
func (m *memories) forbidCycles(path []int32) (grew bool) {
	for from, v := range path {
		rest := path[from+1:]
		for _, at := range rest[:max(0, slices.Index(rest, v))] {
			grew = m.add(at, v) || grew
		}
	}
	return grew
}

// forbidShortCycles is forbidCycles for those with at most few customers between, as long as each of these remembers fewer than most.
func (m *memories) forbidShortCycles(path []int32, few, most int) {
	for from, v := range path {
		rest := path[from+1 : min(len(path), from+few+2)]
		between := rest[:max(0, slices.Index(rest, v))]
		if slices.ContainsFunc(between, func(at int32) bool { return len(m.lists[at]) >= most && m.row(at)[v] == 0 }) {
			continue
		}
		for _, at := range between {
			m.add(at, v)
		}
	}
}

// forbids reports whether a path would remember a customer that it returns to.
func (m *memories) forbids(path []int32) bool {
	var memory uint64
	for k := 1; k < len(path); k++ {
		v, w := path[k-1], path[k]
		if memory&bitOf(m.row(v)[w]) != 0 {
			return true
		}
		memory = m.carry(memory, v, m.row(w))
	}
	return false
}

// withoutRepeats returns a copy of a path with only the first visit to each node.
func withoutRepeats(path []int32) []int32 {
	var simple []int32
	for _, v := range path {
		if !slices.Contains(simple, v) {
			simple = append(simple, v)
		}
	}
	return simple
}
