package lp

import "math"

const (
	// mostTerms bounds the distinct pairs of a row and a value that can be packed.
	mostTerms = 1 << 16
	// blockTerms is how many entries of a column lie in one block.
	blockTerms = 8
	// A block takes as long as blockWork entries of a row, and packing as long as packTimes all rows.
	blockWork, packTimes = 3, 3
)

// packed is the matrix in a form that multiplies a dense vector about three times as fast
// as the rows do. Rows have few distinct values, so each product is formed once, and
// an entry is only the place of its term. Whole blocks of those leave no loop to mispredict.
type packed struct {
	// columns is how many are packed, or −1 if they have changed. lost is the work
	// that packing them all would have saved.
	columns, lost int
	blocks        []block
	// terms has a row and a value. The first is 0, and fills up blocks.
	terms    []Entry
	products *[mostTerms]float64
	// next is, by column, the place of its next entry.
	next []int32
}

// A block has the places of its terms in two words, 16 bits each.
type block struct {
	terms  [2]uint64
	column int
}

// ready reports whether the packed form is quicker than rows with that many entries. It
// packs the matrix once that would have paid.
func (m *packed) ready(p *LP, entries int) bool {
	if m.columns == len(p.cols) {
		return entries > blockWork*len(m.blocks)
	}
	if entries < blockWork*2*len(p.cols) {
		return false
	}
	total := 0
	for _, row := range p.rows {
		total += len(row)
	}
	m.lost += max(0, entries-blockWork*(total/blockTerms+len(p.cols)/2))
	if m.lost < packTimes*total/2 {
		return false
	}
	m.lost = 0
	p.Work += int64(packTimes * total)
	return m.pack(p.rows, p.cols)
}

// pack reports whether the terms are few enough.
func (m *packed) pack(rows, cols [][]Entry) bool {
	m.columns, m.blocks, m.next = -1, m.blocks[:0], resize(m.next, len(cols))
	for j, column := range cols {
		m.next[j] = int32(blockTerms * len(m.blocks))
		for range (len(column) + blockTerms - 1) / blockTerms {
			m.blocks = append(m.blocks, block{column: j})
		}
	}
	m.terms = append(m.terms[:0], Entry{})
	// known has the last term of each hash of a value.
	var known [64]uint16
	for i, row := range rows {
		for _, e := range row {
			term := Entry{int32(i), e.Value}
			slot := &known[math.Float64bits(e.Value)*0x9e3779b97f4a7c15>>58]
			if m.terms[*slot] != term {
				if len(m.terms) == mostTerms {
					m.lost = math.MinInt / 2
					return false
				}
				*slot = uint16(len(m.terms))
				m.terms = append(m.terms, term)
			}
			at := uint32(m.next[e.Index])
			m.blocks[at/blockTerms].terms[at&1] |= uint64(*slot) << (at % blockTerms / 2 * 16)
			m.next[e.Index]++
		}
	}
	if m.products == nil {
		m.products = new([mostTerms]float64)
	}
	m.columns = len(cols)
	return true
}

// addProduct adds y·A to x, and returns the work.
func (m *packed) addProduct(x, y []float64) int {
	products := m.products
	for k, term := range m.terms {
		products[uint16(k)] = y[term.Index] * term.Value
	}
	products[0] = 0
	blocks := m.blocks
	for k := range blocks {
		a, b := blocks[k].terms[0], blocks[k].terms[1]
		first := products[uint16(a)] + products[uint32(a)>>16] + products[uint16(a>>32)] + products[a>>48]
		second := products[uint16(b)] + products[uint32(b)>>16] + products[uint16(b>>32)] + products[b>>48]
		x[blocks[k].column] += first + second
	}
	return len(m.terms) + blockWork*len(m.blocks)
}
