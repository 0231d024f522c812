package labeling

import "math"

// mostTableCells bounds the table of completions to 64 MB.
const mostTableCells = 1 << 23

// A liveState is a state that a wanted tour may pass, with its stretch of options.
type liveState struct{ a, b, from, to int }

// An option is a move with its cost and the live state that it leads to.
type option struct {
	move
	state int32
	cost  float64
}

// pyramidTables is the memory that pyramids reuse.
type pyramidTables struct {
	viaA, viaB []float64
	moves      []move

	live    []liveState // in the order of their higher ends
	options []option
	place   []int32 // by state, its place in live

	// table has, for each live state and each of width amounts of room left, the
	// least cost to the end. Room and weights are scaled and rounded down, and
	// other resources are left out, so these are lower bounds.
	table []float64
	width int
	scale float64
	climbing
}

func (y *pyramid) row(state int32) []float64 { return y.table[int(state)*y.width:][:y.width] }

// steps returns a weight in the table's units. It errs low, and room errs high.
func (y *pyramid) steps(weight float64) int { return int(weight * y.scale) }

func (y *pyramid) room(key float64) int {
	return min(y.width-1, int((y.net.key.limit-key)*y.scale+1e-9))
}

// fillTable solves the dynamic program backwards, and offers its best tours. It
// reports whether the search goes on.
func (y *pyramid) fillTable() bool {
	if !y.listMoves() {
		return false
	}
	y.width, y.scale = y.net.levels, y.net.levelScale
	if most := mostTableCells / len(y.live); most < y.width {
		y.width, y.scale = most, (float64(most)-0.5)/y.net.key.limit
	}
	y.table = resize(y.table, len(y.live)*y.width)
	for at := int32(len(y.live)) - 1; at >= 0; at-- {
		s, row := y.live[at], y.row(at)
		fill(row, y.out[s.a*y.m+s.b])
		for _, o := range y.options[s.from:s.to] {
			if steps := y.steps(y.weight[o.top]); steps < len(row) {
				lowerTo(row[steps:], y.row(o.state), o.cost)
			}
		}
		if !y.pause(y.width * (1 + s.to - s.from) / 2) {
			return false
		}
	}
	y.noteBound(y.row(0)[y.room(0)])
	for _, first := range y.options[:y.live[0].to] {
		y.followTable(first)
	}
	return !y.shared.Proved()
}

// lowerTo lowers each row[k] to next[k] + cost. Both rows never rise.
func lowerTo(row, next []float64, cost float64) {
	next = next[:len(row)]
	for k, v := range row {
		if sum := next[k] + cost; sum < v {
			row[k] = sum
		}
	}
}

// followTable offers the table's best tour with that first move, if it is wanted.
func (y *pyramid) followTable(first option) {
	room := y.room(0)
	value := func(o option) float64 {
		if left := room - y.steps(y.weight[o.top]); left >= 0 {
			return o.cost + y.row(o.state)[left]
		}
		return math.Inf(1)
	}
	if value(first) > y.wanted() {
		return
	}
	y.moves = y.moves[:0]
	for next := first; next.top > 0; {
		s := y.live[next.state]
		y.moves, room = append(y.moves, next.move), room-y.steps(y.weight[next.top])
		least := y.out[s.a*y.m+s.b]
		next = option{}
		for _, o := range y.options[s.from:s.to] {
			if v := value(o); v < least {
				least, next = v, o
			}
		}
	}
	y.offer(y.moves)
}
