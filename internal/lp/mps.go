package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
)

// WriteMPS writes the LP in free MPS format, for checking with another solver.
func (p *LP) WriteMPS(out io.Writer) error {
	w := bufio.NewWriter(out)
	// A bufio.Writer keeps its first error for Flush.
	line := func(format string, a ...any) { _, _ = fmt.Fprintf(w, format+"\n", a...) }
	line("NAME lp FREE\nROWS\n N cost")
	side := make([]float64, len(p.rows))
	for i := range p.rows {
		switch lo, hi := -p.hi[i], -p.lo[i]; {
		case !math.IsInf(lo, 0):
			side[i] = lo
			line(" G r%d", i)
		case !math.IsInf(hi, 0):
			side[i] = hi
			line(" L r%d", i)
		default:
			line(" N r%d", i)
		}
	}
	line("COLUMNS")
	for j, column := range p.cols {
		line(" c%d cost %.17g", j, p.cost[p.base+j])
		for _, e := range column {
			line(" c%d r%d %.17g", j, e.Index, e.Value)
		}
	}
	line("RHS")
	for i, v := range side {
		if v != 0 {
			line(" rhs r%d %.17g", i, v)
		}
	}
	line("RANGES")
	for i := range p.rows {
		if width := p.hi[i] - p.lo[i]; !math.IsInf(width, 0) {
			line(" range r%d %.17g", i, width)
		}
	}
	line("BOUNDS")
	for j := range p.cols {
		line(" LO box c%d %.17g\n UP box c%d %.17g", j, p.lo[p.base+j], j, p.hi[p.base+j])
	}
	line("ENDATA")
	return w.Flush()
}
