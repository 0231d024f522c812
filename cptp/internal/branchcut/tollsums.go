package branchcut

import "slices"

// A tollWord has the sums of duals for all choices of 64 toll sets, a table for each byte of the choice.
type tollWord struct {
	sums [8][256]float64
	// weighted marks the sets whose toll also depends on the end outside.
	weighted uint64
}

// tollSums has a word for every 64 toll sets. An arc crosses dozens of nested sets, which this adds without a branch.
type tollSums []tollWord

func (s *tollSums) tabulate(tolls []tollSet) {
	words := (len(tolls) + 63) / 64
	*s = slices.Grow((*s)[:0], words)[:words]
	for k := range *s {
		(*s)[k].weighted = 0
	}
	for k, t := range tolls {
		word := &(*s)[k/64]
		table, without := &word.sums[k/8%8], 1<<(k%8)
		for i, sum := range table[:without] {
			table[without+i] = sum + t.dual
		}
		if t.weighted != 0 {
			word.weighted |= 1 << (k % 64)
		}
	}
}

// of returns the sum of the duals of the sets in a mask.
func (w *tollWord) of(m uint64) float64 {
	s := &w.sums
	return (s[0][byte(m)] + s[1][byte(m>>8)]) + (s[2][byte(m>>16)] + s[3][byte(m>>24)]) +
		((s[4][byte(m>>32)] + s[5][byte(m>>40)]) + (s[6][byte(m>>48)] + s[7][byte(m>>56)]))
}
