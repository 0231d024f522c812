package labeling

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// counters follow the rank-1 rows along a path. A path's state is a few words with
// a field for each row, which holds the weight collected since the row last
// charged. The field's top bit is a guard and stays clear. So one addition of a
// bias, masked by the guards, tests all rows of a word at once.
//
// Rows whose memories have no node in common share a field. That keeps states
// short, and makes the meaning of a field depend on the node.
type counters struct {
	n, words int
	// By node and word: the guards, the other bits of the fields, what takes a
	// field to its guard when it has reached the denominator, and the visit's weights.
	guard, digits, filler, weight []uint64
	// By node and guard bit: the row's penalty, and the number of its field's digits.
	penalty []float64
	width   []uint8
	// kept has, by arc and word, the fields that the arc does not clear. It is
	// empty if no row forgets.
	kept []uint64
}

// A field is where a row is counted, and the nodes at which it can be above 0.
type field struct {
	row                *model.RankOne
	nodes              []int32
	word, shift, width int
}

func (f *field) mask() uint64 { return (1<<(f.width+1) - 1) << f.shift }

// lay sets the counters up for the rows of a network, in the memory that they have.
func (c *counters) lay(net *network) {
	rows := net.problem.AllRankOnes()
	// Dear rows come first, as they end a comparison soonest.
	slices.SortStableFunc(rows, func(a, b model.RankOne) int { return cmp.Compare(b.Penalty, a.Penalty) })
	fields := make([]field, len(rows))
	for k := range rows {
		fields[k] = field{row: &rows[k], nodes: net.reachOf(&rows[k]), width: bits.Len(uint(rows[k].Denominator - 1))}
	}
	c.n = len(net.node)
	c.words = place(fields, c.n)
	for _, table := range []*[]uint64{&c.guard, &c.digits, &c.filler, &c.weight} {
		*table = resize(*table, c.n*c.words)
		clear(*table)
	}
	c.penalty = resize(c.penalty, c.n*c.words*wordBits)
	c.width = resize(c.width, len(c.penalty))
	for k := range fields {
		c.enter(&fields[k], net)
	}
	c.kept = c.kept[:0]
	if slices.ContainsFunc(rows, func(r model.RankOne) bool { return r.Forgets() }) {
		c.layArcs(fields, net)
	}
}

// reachOf returns the nodes at which a row's field can be above 0.
func (net *network) reachOf(row *model.RankOne) (nodes []int32) {
	if row.Arcs == nil {
		for v, id := range net.node {
			if row.Memory == nil || row.Memory[id] {
				nodes = append(nodes, int32(v))
			}
		}
		return nodes
	}
	nodes = make([]int32, 0, len(row.Nodes)+2*len(row.Arcs))
	for _, id := range row.Nodes {
		nodes = append(nodes, net.index[id])
	}
	for _, arc := range row.Arcs {
		nodes = append(nodes, net.index[arc[0]], net.index[arc[1]])
	}
	slices.Sort(nodes)
	return slices.DeleteFunc(slices.Compact(nodes), func(v int32) bool { return v <= 0 })
}

// place gives each field the first bits that are free at all its nodes, and returns the number of words.
func place(fields []field, n int) int {
	var taken [][]uint64 // by word and node
	for k := range fields {
		f := &fields[k]
		for ; ; f.word++ {
			if f.word == len(taken) {
				taken = append(taken, make([]uint64, n))
			}
			if f.fitInto(taken[f.word]) {
				break
			}
		}
		for _, v := range f.nodes {
			taken[f.word][v] |= f.mask()
		}
	}
	return len(taken)
}

// fitInto looks for a shift at which the field is free.
func (f *field) fitInto(taken []uint64) bool {
	free := ^uint64(0)
	for _, v := range f.nodes {
		free &^= taken[v]
	}
	for range f.width {
		free &= free >> 1
	}
	f.shift = bits.TrailingZeros64(free)
	return free != 0
}

func (c *counters) enter(f *field, net *network) {
	guard := f.shift + f.width
	for _, v := range f.nodes {
		at := int(v)*c.words + f.word
		c.guard[at] |= 1 << guard
		c.digits[at] |= f.mask() &^ (1 << guard)
		c.filler[at] |= uint64(1<<f.width-f.row.Denominator) << f.shift
		c.penalty[at*wordBits+guard] = f.row.Penalty
		c.width[at*wordBits+guard] = uint8(f.width)
	}
	for k, id := range f.row.Nodes {
		if v := net.index[id]; v > 0 {
			c.weight[int(v)*c.words+f.word] |= uint64(f.row.Weights[k]) << f.shift
		}
	}
}

func (c *counters) layArcs(fields []field, net *network) {
	c.kept = resize(c.kept, c.n*c.n*c.words)
	clear(c.kept)
	for k := range fields {
		f := &fields[k]
		keep := func(v, w int32) { c.kept[(int(v)*c.n+int(w))*c.words+f.word] |= f.mask() }
		for _, arc := range f.row.Arcs {
			if v, w := net.index[arc[0]], net.index[arc[1]]; v > 0 && w > 0 {
				keep(v, w)
			}
		}
		if f.row.Arcs != nil {
			continue
		}
		for _, v := range f.nodes {
			for _, w := range f.nodes {
				keep(v, w)
			}
		}
	}
}

func (c *counters) forgets() bool { return len(c.kept) > 0 }

func (c *counters) at(table []uint64, v int32) []uint64 { return table[int(v)*c.words:][:c.words] }

// arrive appends the state at the end of a step from v to w, before the visit to w.
func (c *counters) arrive(after, before []uint64, dir direction, v, w int32) []uint64 {
	if !c.forgets() {
		return append(after, before...)
	}
	if dir == backward {
		v, w = w, v
	}
	for k, kept := range c.kept[(int(v)*c.n+int(w))*c.words:][:len(before)] {
		after = append(after, before[k]&kept)
	}
	return after
}

// visit adds a visit to v to a state, and returns its penalty.
func (c *counters) visit(state []uint64, v int32) (paid float64) {
	for k := range state {
		at := int(v)*c.words + k
		sum := state[k] + c.weight[at]
		wrapped := sum + c.filler[at]
		for full := wrapped & c.guard[at]; full != 0; full &= full - 1 {
			guard := bits.TrailingZeros64(full)
			paid += c.penalty[at*wordBits+guard]
			top := uint64(1) << guard
			digits := top - top>>c.width[at*wordBits+guard]
			sum = sum&^(top|digits) | wrapped&digits
		}
		state[k] = sum
	}
	return paid
}

// ahead appends the bias that finds the rows in which another state at v is above this one.
func (c *counters) ahead(bias, state []uint64, v int32) []uint64 {
	for k, digits := range c.at(c.digits, v)[:len(state)] {
		bias = append(bias, digits-state[k])
	}
	return bias
}

// joining appends the bias that finds the rows which charge when another state at v is added to this one.
func (c *counters) joining(bias, state []uint64, v int32) []uint64 {
	for k, filler := range c.at(c.filler, v)[:len(state)] {
		bias = append(bias, filler+state[k])
	}
	return bias
}

// charge takes the penalties of the rows that a bias finds in a state at v from
// room, and returns what is left. It stops once that is negative.
func (c *counters) charge(room float64, state, bias []uint64, v int32) float64 {
	at := int(v) * c.words
	for k, b := range bias {
		for found := (state[k] + b) & c.guard[at+k]; found != 0; found &= found - 1 {
			if room -= c.penalty[(at+k)*wordBits+bits.TrailingZeros64(found)]; room < 0 {
				return room
			}
		}
	}
	return room
}

// risk returns the most that a path with a state at v can pay beyond any other path there.
func (c *counters) risk(state []uint64, v int32) float64 {
	return c.penalties(state, c.at(c.digits, v), v)
}

// penalties returns those of all rows that a bias finds in a state at v.
func (c *counters) penalties(state, bias []uint64, v int32) (sum float64) {
	for k, b := range bias {
		at := int(v)*c.words + k
		for found := (state[k] + b) & c.guard[at]; found != 0; found &= found - 1 {
			sum += c.penalty[at*wordBits+bits.TrailingZeros64(found)]
		}
	}
	return sum
}
