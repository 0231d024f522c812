package format

// A layout says which cells of each row an EDGE_WEIGHT_SECTION lists.
type layout struct{ lower, diagonal, upper bool }

// layoutOf reads EDGE_WEIGHT_FORMAT. A triangle by columns lists the same
// numbers as the opposite triangle by rows.
func layoutOf(name string) (layout, bool) {
	switch name {
	case "FULL_MATRIX":
		return layout{lower: true, diagonal: true, upper: true}, true
	case "UPPER_ROW", "LOWER_COL":
		return layout{upper: true}, true
	case "LOWER_ROW", "UPPER_COL":
		return layout{lower: true}, true
	case "UPPER_DIAG_ROW", "LOWER_DIAG_COL":
		return layout{upper: true, diagonal: true}, true
	case "LOWER_DIAG_ROW", "UPPER_DIAG_COL":
		return layout{lower: true, diagonal: true}, true
	}
	return layout{}, false
}

// columns returns the half-open range of the cells listed in row i of n.
func (l layout) columns(i, n int) (from, to int) {
	from, to = i+1, i
	if l.diagonal {
		from, to = i, i+1
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = n
	}
	return from, to
}

func (r *tsplibReader) costs() (err error) {
	e, name := r.entry["EDGE_WEIGHT_SECTION"], r.word("EDGE_WEIGHT_FORMAT")
	_, ok := layoutOf(name)
	if name == "" {
		return r.errorf(e.line, "EDGE_WEIGHT_SECTION needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX")
	} else if !ok {
		return r.errorf(r.entry["EDGE_WEIGHT_FORMAT"].line, "EDGE_WEIGHT_FORMAT %s is not a layout of a matrix", quote(name))
	}
	r.in.Costs, err = r.matrix(e, name, r.numbers.cost)
	return err
}

func (r *tsplibReader) travelTimes() (err error) {
	e, ok := r.entry["TRAVEL_TIME_SECTION"]
	switch {
	case !ok:
		return nil
	case r.has("SPEED"):
		return r.errorf(e.line, "there are both TRAVEL_TIME_SECTION and SPEED; leave one out")
	}
	r.in.Times, err = r.matrix(e, "FULL_MATRIX", r.numbers.travelTime)
	return err
}

// matrix reads a section in the layout of that name.
func (r *tsplibReader) matrix(e entry, name string, parse entryParser) ([][]float64, error) {
	l, _ := layoutOf(name)
	if err := r.checkMatrixSize(r.n, e.line); err != nil {
		return nil, err
	}
	want := 0
	for i := range r.n {
		from, to := l.columns(i, r.n)
		want += to - from
	}
	wrongCount := func() error {
		return r.errorf(e.line, "%s has %d values, but %s needs %d for %d nodes", e.key, e.fill(nil), name, want, r.n)
	}
	// A value and its separator take two bytes, so memory stays in proportion to the file.
	if len(e.text) < 2*want-1 {
		return nil, wrongCount()
	}
	matrix, body := newMatrix(r.n), e.span
	for i, row := range matrix {
		from, to := l.columns(i, r.n)
		for j := from; j < to; j++ {
			if j += body.integers(row[j:to]); j == to {
				break
			}
			word := body.next()
			if word == "" {
				return nil, wrongCount()
			}
			var err error
			if row[j], err = parse(word, body.line, i == j); err != nil {
				return nil, err
			}
		}
		if row[i] = 0; l.lower != l.upper {
			for j := from; j < to; j++ {
				matrix[j][i] = row[j]
			}
		}
	}
	if body.next() != "" {
		return nil, wrongCount()
	}
	return matrix, nil
}
