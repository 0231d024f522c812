package format

import (
	"errors"
	"math"
)

// A jsonMatrix is the field "costs" or "times". Its rows are nil if the field is absent.
type jsonMatrix struct {
	key  string
	rows [][]float64
	// line is where the field starts, and rowLines where its rows do.
	line     int
	rowLines []int
}

// matrix reads a list of rows, in which null is no edge.
func (j *jsonScanner) matrix(key, entry string, parse entryParser) (jsonMatrix, error) {
	m := jsonMatrix{key: key, rows: [][]float64{}, line: j.line}
	width := 0
	err := j.array("a list of rows of "+key, func() error {
		if err := j.checkMatrixSize(len(m.rows)+1, j.line); err != nil {
			return err
		}
		m.rowLines = append(m.rowLines, j.line)
		row, err := j.matrixRow(key, entry, parse, len(m.rows), width)
		m.rows = append(m.rows, row)
		width = len(row)
		return err
	})
	return m, err
}

// matrixRow reads row i, which is expected to have that width.
func (j *jsonScanner) matrixRow(key, entry string, parse entryParser, i, width int) ([]float64, error) {
	row, expected := make([]float64, 0, width), entry+" or null"
	err := j.array("a row of "+key, func() error {
		v, diagonal := math.Inf(1), len(row) == i
		if !j.accept("null") {
			word, err := j.number(expected)
			if err != nil {
				return err
			}
			if v, err = parse(word, j.line, diagonal); err != nil {
				// A program's JSON is often all on one line.
				return j.errorf(j.line, "%w (row %d, column %d)", errors.Unwrap(err), i+1, len(row)+1)
			}
		} else if diagonal {
			v = 0
		}
		row = append(row, v)
		return j.checkMatrixSize(len(row), j.line)
	})
	return row, err
}

func (m jsonMatrix) checkSize(s *source, n int) error {
	if m.rows != nil && len(m.rows) != n {
		return s.errorf(m.line, "%s has %d rows for %d nodes", m.key, len(m.rows), n)
	}
	for i, row := range m.rows {
		if len(row) != n {
			return s.errorf(m.rowLines[i], "row %d of %s has %d entries for %d nodes", i+1, m.key, len(row), n)
		}
	}
	return nil
}
