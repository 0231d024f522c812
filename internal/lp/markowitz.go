package lp

import (
	"math"
	"math/bits"
)

// searchRows is how many of the shortest rows are searched for a pivot.
const searchRows = 3

// A cell is the part of a kernel row that lies in one group of 64 columns.
type cell struct {
	mask  uint64 // which columns are nonzero
	block int32  // where their values are; 0 until there is one
}

// A span is the part of the pivot row that lies in one group of columns.
type span struct {
	group    int32
	from, to int32
	mask     uint64
}

// elimination is the state of Gaussian elimination on the kernel: the basic
// columns, in the rows whose slacks are not basic. Rows are stored in dense
// blocks of 64 columns that exist only where needed, so an entry is found
// without a search although cuts make some rows long.
type elimination struct {
	kernelRow   []int32 // by row, its index in the kernel or −1
	rowOf       []int32 // by kernel row
	columnOf    []int32 // by kernel column
	pivotColumn []int32 // by row, the column that pivots in it or −1
	pivotRow    []int32 // by kernel column, the row that it pivots in or −1
	unused      []int32

	groups int
	cells  []cell
	blocks [][64]float64 // all zero between factorisations
	used   int32

	// inColumn lists the kernel rows that have, or once had, an entry in a column.
	inColumn    [][]int32
	columnCount []int32
	singletons  []int32
	byLength    buckets

	spans      []span
	pivotRows  []Entry // the rows of U in the kernel, by kernel column
	cursor     []int32
	slackCount []int32
}

// build factorises the basic columns. It returns the column that pivots in each
// row, or −1, and the basic columns that got no pivot. The factors are usable
// only if there is none of those, and every row without a column has a basic slack.
func (f *factors) build(cols [][]Entry, slackPlace, columnPlace []Place) (pivotColumn, unused []int32) {
	m := len(slackPlace)
	f.lower, f.upper, f.l, f.pivotRows = f.lower[:0], f.upper[:0], f.l[:0], f.pivotRows[:0]
	f.updates, f.changes = f.updates[:0], f.changes[:0]
	f.inverse, f.latest, f.pivotColumn = resize(f.inverse, m), resize(f.latest, m), resize(f.pivotColumn, m)
	for i := range m {
		f.inverse[i], f.latest[i], f.pivotColumn[i] = 1, -1, -1
	}
	f.load(cols, slackPlace, columnPlace)
	for {
		r, c := f.choosePivot()
		if r < 0 {
			break
		}
		f.eliminate(r, c)
	}
	f.unused = f.unused[:0]
	for c, i := range f.pivotRow {
		if i < 0 {
			f.unused = append(f.unused, f.columnOf[c])
		}
	}
	if len(f.unused) > 0 {
		clear(f.blocks)
	} else if len(f.upper) == len(f.rowOf) {
		f.assembleUpper(cols)
		f.laySteps()
	}
	return f.pivotColumn, f.unused
}

func (f *factors) load(cols [][]Entry, slackPlace, columnPlace []Place) {
	f.kernelRow, f.rowOf, f.slacks, f.columnOf = resize(f.kernelRow, len(slackPlace)), f.rowOf[:0], f.slacks[:0], f.columnOf[:0]
	for i, place := range slackPlace {
		if place == Basic {
			f.kernelRow[i], f.slacks = -1, append(f.slacks, int32(i))
		} else {
			f.kernelRow[i], f.rowOf = int32(len(f.rowOf)), append(f.rowOf, int32(i))
		}
	}
	for j, place := range columnPlace {
		if place == Basic {
			f.columnOf = append(f.columnOf, int32(j))
		}
	}
	n := len(f.columnOf)
	f.groups, f.used, f.singletons = (n+63)/64, 1, f.singletons[:0]
	f.cells = zeroed(f.cells, len(f.rowOf)*f.groups)
	f.columnCount, f.pivotRow, f.slackCount = resize(f.columnCount, n), resize(f.pivotRow, n), resize(f.slackCount, n)
	for len(f.inColumn) < n {
		f.inColumn = append(f.inColumn, nil)
	}
	for c, j := range f.columnOf {
		list := f.inColumn[c][:0]
		for _, e := range cols[j] {
			if r := f.kernelRow[e.Index]; r >= 0 {
				cell := &f.cells[int(r)*f.groups+c>>6]
				cell.mask |= 1 << (c & 63)
				f.block(cell)[c&63] = e.Value
				list = append(list, r)
			}
		}
		f.inColumn[c], f.columnCount[c], f.pivotRow[c] = list, int32(len(list)), -1
		f.slackCount[c] = int32(len(cols[j]) - len(list))
		if len(list) == 1 {
			f.singletons = append(f.singletons, int32(c))
		}
	}
	f.byLength.reset(len(f.rowOf), n)
	for r := range int32(len(f.rowOf)) {
		f.byLength.insert(r, f.rowLength(r))
	}
}

func (f *elimination) block(c *cell) *[64]float64 {
	if c.block == 0 {
		c.block = f.used
		f.used++
		for int(c.block) >= len(f.blocks) {
			f.blocks = append(f.blocks, [64]float64{})
		}
	}
	return &f.blocks[c.block]
}

func (f *elimination) row(r int32) []cell { return f.cells[int(r)*f.groups:][:f.groups] }

func (f *elimination) rowLength(r int32) int32 {
	n := 0
	for _, c := range f.row(r) {
		n += bits.OnesCount64(c.mask)
	}
	return int32(n)
}

// choosePivot returns a stable pivot that causes little fill, or −1 if none is left.
func (f *elimination) choosePivot() (row, column int32) {
	for len(f.singletons) > 0 {
		c := f.singletons[len(f.singletons)-1]
		f.singletons = f.singletons[:len(f.singletons)-1]
		if f.columnCount[c] != 1 {
			continue
		}
		for _, r := range f.inColumn[c] {
			cell := f.row(r)[c>>6]
			if cell.mask>>(c&63)&1 != 0 && math.Abs(f.blocks[cell.block][c&63]) > singularTol {
				return r, c
			}
		}
	}
	row, column = -1, -1
	best, searched := int64(math.MaxInt64), 0
	for r := f.byLength.first(); r >= 0 && searched < searchRows; r = f.byLength.after(r) {
		c := f.sparsestStable(r)
		if c < 0 {
			continue
		}
		length := int64(f.byLength.key[r])
		if fill := (length - 1) * int64(f.columnCount[c]-1); fill < best {
			row, column, best = r, c, fill
		}
		if searched++; best < length {
			break
		}
	}
	return row, column
}

// sparsestStable returns the shortest column whose entry in row r is large enough, or −1.
func (f *elimination) sparsestStable(r int32) int32 {
	var largest float64
	for _, cell := range f.row(r) {
		for m := cell.mask; m != 0; m &= m - 1 {
			if v := math.Abs(f.blocks[cell.block][bits.TrailingZeros64(m)&63]); v > largest {
				largest = v
			}
		}
	}
	least := max(singularTol, stability*largest)
	best, bestCount, bestSize := -1, int32(math.MaxInt32), 0.0
	for g, cell := range f.row(r) {
		for m := cell.mask; m != 0; m &= m - 1 {
			b := bits.TrailingZeros64(m) & 63
			size, count := math.Abs(f.blocks[cell.block][b]), f.columnCount[g<<6+b]
			if size >= least && (count < bestCount || count == bestCount && size > bestSize) {
				best, bestCount, bestSize = g<<6+b, count, size
			}
		}
	}
	return int32(best)
}

// take removes an entry from the kernel and returns it, or 0 if there is none.
func (f *elimination) take(r, c int32) float64 {
	cell := &f.cells[int(r)*f.groups+int(c>>6)]
	if cell.mask>>(c&63)&1 == 0 {
		return 0
	}
	cell.mask &^= 1 << (c & 63)
	v := f.blocks[cell.block][c&63]
	f.blocks[cell.block][c&63] = 0
	return v
}

func (f *elimination) lostEntry(c int32) {
	if f.columnCount[c]--; f.columnCount[c] == 1 {
		f.singletons = append(f.singletons, c)
	}
}

// eliminate moves row r to U and column c to L, and updates the rest of the kernel.
func (f *factors) eliminate(r, c int32) {
	i, inverse := f.rowOf[r], 1/f.take(r, c)
	f.inverse[i], f.pivotColumn[i], f.pivotRow[c], f.columnCount[c] = inverse, f.columnOf[c], i, 0
	f.byLength.remove(r)

	from := int32(len(f.pivotRows))
	f.spans = f.spans[:0]
	for g, cell := range f.row(r) {
		if cell.mask == 0 {
			continue
		}
		start := int32(len(f.pivotRows))
		for m := cell.mask; m != 0; m &= m - 1 {
			column := int32(g<<6 + bits.TrailingZeros64(m))
			f.pivotRows = append(f.pivotRows, Entry{column, f.take(r, column)})
			f.lostEntry(column)
		}
		f.spans = append(f.spans, span{int32(g), start, int32(len(f.pivotRows)), cell.mask})
	}
	f.upper = append(f.upper, pivot{i, from, int32(len(f.pivotRows)), inverse})

	from = int32(len(f.l))
	for _, other := range f.inColumn[c] {
		if v := f.take(other, c); v != 0 {
			f.l = append(f.l, Entry{f.rowOf[other], v * inverse})
			f.subtractPivotRow(other, v*inverse)
		}
	}
	if to := int32(len(f.l)); to > from {
		f.lower = append(f.lower, pivot{row: i, from: from, to: to})
	}
}

func (f *elimination) subtractPivotRow(r int32, times float64) {
	length := f.byLength.key[r] - 1
	row := f.row(r)
	for _, s := range f.spans {
		cell := &row[s.group]
		block := f.block(cell)
		var cancelled uint64
		for _, e := range f.pivotRows[s.from:s.to] {
			v := block[e.Index&63] - times*e.Value
			if !significant(v) {
				v, cancelled = 0, cancelled|1<<(e.Index&63)
			}
			block[e.Index&63] = v
		}
		mask := (cell.mask | s.mask) &^ cancelled
		for m := mask &^ cell.mask; m != 0; m &= m - 1 {
			c := s.group<<6 + int32(bits.TrailingZeros64(m))
			f.inColumn[c] = append(f.inColumn[c], r)
			f.columnCount[c]++
			length++
		}
		for m := cell.mask &^ mask; m != 0; m &= m - 1 {
			f.lostEntry(s.group<<6 + int32(bits.TrailingZeros64(m)))
			length--
		}
		cell.mask = mask
	}
	if length != f.byLength.key[r] {
		f.byLength.remove(r)
		f.byLength.insert(r, length)
	}
}

// assembleUpper stores U by columns and by rows. Its entries are the pivot rows
// and what the basic columns have in the rows of basic slacks.
func (f *factors) assembleUpper(cols [][]Entry) {
	next := f.slackCount
	for _, e := range f.pivotRows {
		next[e.Index]++
	}
	var total int32
	for c, n := range next {
		next[c], total = total, total+n
	}
	m := len(f.kernelRow)
	f.u, f.byRow, f.rowFrom = resize(f.u, int(total)), resize(f.byRow, int(total)), zeroed(f.rowFrom, m+2)
	f.cursor = resize(f.cursor, m)
	for c, j := range f.columnOf {
		at := next[c]
		f.cursor[f.pivotRow[c]] = at
		for _, e := range cols[j] {
			if f.kernelRow[e.Index] < 0 {
				f.u[at] = e
				f.rowFrom[e.Index+2]++
				at++
			}
		}
		next[c] = at
	}
	for _, p := range f.upper {
		for _, e := range f.pivotRows[p.from:p.to] {
			f.u[next[e.Index]] = Entry{p.row, e.Value}
			next[e.Index]++
		}
		f.rowFrom[p.row+2] = p.to - p.from
	}
	for i := range m {
		f.rowFrom[i+2] += f.rowFrom[i+1]
	}
	for c, i := range f.pivotRow {
		for _, e := range f.u[f.cursor[i]:next[c]] {
			f.byRow[f.rowFrom[e.Index+1]] = Entry{i, e.Value}
			f.rowFrom[e.Index+1]++
		}
		f.kernelRow[i] = next[c] // no longer needed as an index, so it carries the column's end
	}
	for k := range f.upper {
		p := &f.upper[k]
		p.from, p.to = f.cursor[p.row], f.kernelRow[p.row]
	}
}
