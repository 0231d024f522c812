package bcp

import "github.com/prizetour/prizetour/internal/lp"

// A rowIndex finds a column's coefficients from the rows at its nodes alone.
type rowIndex struct {
	stale bool
	// By node: the rows that weigh its visits, with the weights, and those that it touches.
	weighed [][]lp.Entry
	touched [][]int32
	// always has the rows that count every column.
	always []int32
	// By row, and zero between calls.
	sum     []float64
	touches []int32
	found   []int32
}

func (x *rowIndex) build(n int, rows []*Row) {
	if x.weighed == nil {
		x.weighed, x.touched = make([][]lp.Entry, n), make([][]int32, n)
	}
	for v := range n {
		x.weighed[v], x.touched[v] = x.weighed[v][:0], x.touched[v][:0]
	}
	x.always = x.always[:0]
	for i, r := range rows {
		if r.Each != 0 {
			x.always = append(x.always, int32(i))
		}
		for _, w := range r.Visits {
			x.weighed[w.Of] = append(x.weighed[w.Of], lp.Entry{Index: int32(i), Value: w.Value})
		}
		for _, v := range r.touches() {
			x.touched[v] = append(x.touched[v], int32(i))
		}
	}
	x.stale, x.sum, x.touches = false, make([]float64, len(rows)), make([]int32, len(rows))
}

// entries appends a column's coefficients in the rows that the index was built for.
func (x *rowIndex) entries(entries []lp.Entry, rows []*Row, c *Column) []lp.Entry {
	// A row's count of touches starts at 1 when it is found.
	find := func(i int32) {
		if x.touches[i] == 0 {
			x.found, x.touches[i] = append(x.found, i), 1
		}
	}
	for _, i := range x.always {
		find(i)
		x.sum[i] = rows[i].Each
	}
	for k, v := range c.Path {
		for _, w := range x.weighed[v] {
			find(w.Index)
			x.sum[w.Index] += w.Value * visitShare(c.Path, k)
		}
		for _, i := range x.touched[v] {
			find(i)
			x.touches[i]++
		}
	}
	for _, i := range x.found {
		var a float64
		if rows[i].counts(c.Kind) {
			a = x.sum[i]
		}
		if x.touches[i] > 2 {
			a += rows[i].onArcs(c)
		}
		if a != 0 {
			entries = append(entries, lp.Entry{Index: i, Value: a})
		}
		x.sum[i], x.touches[i] = 0, 0
	}
	x.found = x.found[:0]
	return entries
}
