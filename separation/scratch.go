package separation

import "slices"

// sized returns a slice of n arbitrary elements, in buf's memory if they fit.
func sized[T any](buf []T, n int) []T { return slices.Grow(buf[:0], n)[:n] }

// zeroed is sized with all elements zero.
func zeroed[T any](buf []T, n int) []T {
	buf = sized(buf, n)
	clear(buf)
	return buf
}

// sequence returns from, …, to−1 in buf's memory.
func sequence(buf []int, from, to int) []int {
	buf = sized(buf, to-from)
	for k := range buf {
		buf[k] = from + k
	}
	return buf
}

// marks is a set of nodes that is emptied in constant time.
type marks struct {
	stamp []uint64
	now   uint64
}

// reset empties the set and makes room for n nodes.
func (m *marks) reset(n int) {
	if len(m.stamp) < n {
		m.stamp = sized(m.stamp, n)
	}
	m.now++
}

// assign makes the set hold exactly nodes, out of n.
func (m *marks) assign(n int, nodes []int) {
	m.reset(n)
	m.addAll(nodes)
}

func (m *marks) addAll(nodes []int) {
	for _, v := range nodes {
		m.add(v)
	}
}

func (m *marks) add(v int)      { m.stamp[v] = m.now }
func (m *marks) remove(v int)   { m.stamp[v] = 0 }
func (m *marks) has(v int) bool { return m.stamp[v] == m.now }

// setList is a list of sets in one array.
type setList struct{ items, ends []int }

func (l *setList) reset()   { l.items, l.ends = l.items[:0], l.ends[:0] }
func (l *setList) len() int { return len(l.ends) }

// seal makes a set of the items appended since the last one.
func (l *setList) seal() { l.ends = append(l.ends, len(l.items)) }

func (l *setList) add(set []int) {
	l.items = append(l.items, set...)
	l.seal()
}

func (l *setList) at(k int) []int {
	if k == 0 {
		return l.items[:l.ends[0]]
	}
	return l.items[l.ends[k-1]:l.ends[k]]
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func sumAt(values []float64, nodes []int) (total float64) {
	for _, v := range nodes {
		total += values[v]
	}
	return total
}
