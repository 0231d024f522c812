package analysis

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/internal/sheet"
)

// textColumns are this package's columns that hold text, however it looks.
const textColumns = " id from to instance file settings status stop_reason reason engine mode family cuts tour version hash "

// WriteCSV writes a frame with every digit of its numbers, and NaN as an empty
// cell. Text that a spreadsheet would run as a formula gets a leading
// apostrophe, which ReadCSV removes.
func WriteCSV(w io.Writer, frame dataframe.DataFrame) error {
	return writeCSV(w, frame, func(_ string, v float64) string { return sheet.Number(v) })
}

// writeCSV asks number for the cell of each float and each missing value.
func writeCSV(w io.Writer, frame dataframe.DataFrame, number func(column string, v float64) string) error {
	if frame.Err != nil {
		return frame.Err
	}
	out, names := bufio.NewWriter(w), frame.Names()
	_, _ = out.WriteString(sheet.Header(names)) // Flush returns any error.
	cells := make([]string, len(names))
	for i := range frame.Nrow() {
		for k, name := range names {
			switch e := frame.Elem(i, k); {
			case e.Type() == series.String: // gota takes the text NaN for a missing value.
				cells[k] = sheet.Text(e.String())
			case e.IsNA():
				cells[k] = number(name, math.NaN())
			case e.Type() == series.Float:
				cells[k] = number(name, e.Float())
			default:
				cells[k] = e.String()
			}
		}
		_, _ = out.WriteString(sheet.Line(cells))
	}
	return out.Flush()
}

// ReadCSV reads a comma-separated table in UTF-8, with a header. A column holds
// numbers or booleans only if all its cells are such or empty, so that no cell
// is lost; a number with leading zeros is text. The columns named in text are
// always text, as are id and the other text columns of this package's frames.
//
// The table may be gzip. One beyond 256 MiB of text, 16 million cells or 20,000
// columns is refused.
func ReadCSV(r io.Reader, text ...string) (dataframe.DataFrame, error) {
	names, cells, err := readColumns(r)
	if err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	columns := make([]series.Series, len(names))
	for k, name := range names {
		kind := series.String
		if !slices.Contains(text, name) && !strings.Contains(textColumns, " "+strings.ToLower(name)+" ") {
			kind = typeOf(cells[k])
		}
		columns[k] = series.New(cells[k], kind, name)
		cells[k] = nil // The collector may have them.
	}
	frame := dataframe.New(columns...)
	return frame, frame.Err
}

func readColumns(r io.Reader) (names []string, columns [][]string, err error) {
	text, err := new(sheet.Meter).Load(r)
	if err != nil {
		return nil, nil, err
	}
	for reader := sheet.NewReader(text); ; {
		cells, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF) && names == nil:
			return nil, nil, errors.New("the table is empty")
		case errors.Is(err, io.EOF):
			return names, columns, nil
		case !utf8.ValidString(reader.Raw):
			err = errors.New("the text is not UTF-8")
		case err != nil:
		case names == nil && len(slices.Compact(slices.Sorted(slices.Values(cells)))) < len(cells):
			err = errors.New("two columns have the same name")
		case names != nil && len(cells) != len(names):
			err = fmt.Errorf("the row has %d cells, and the header %d", len(cells), len(names))
		}
		if err != nil {
			return nil, nil, fmt.Errorf("line %d: %w", reader.Line, err)
		}
		if names == nil {
			names, columns = cells, make([][]string, len(cells))
			continue
		}
		for k, cell := range cells {
			columns[k] = append(columns[k], cell)
		}
	}
}

// typeOf returns the narrowest type that holds all cells.
func typeOf(cells []string) series.Type {
	ints, floats, bools, filled := true, true, true, false
	for _, cell := range cells {
		if cell != "" {
			_, err := strconv.Atoi(cell)
			ints, floats, bools, filled = ints && err == nil, floats && isNumber(cell), bools && (cell == "true" || cell == "false"), true
		}
	}
	switch {
	case filled && floats && ints:
		return series.Int
	case floats:
		return series.Float
	case bools:
		return series.Bool
	}
	return series.String
}

// isNumber refuses codes such as 007, and whole numbers that a float would change.
func isNumber(cell string) bool {
	v, err := strconv.ParseFloat(cell, 64)
	digits := strings.TrimPrefix(cell, "-")
	switch {
	case cell == "+Inf" || cell == "-Inf":
		return true
	case err != nil || strings.Trim(cell, "0123456789+-.eE") != "" || cell[0] == '+':
		return false
	case len(digits) > 1 && digits[0] == '0' && digits[1] != '.':
		return false
	}
	return math.Abs(v) < 1<<53 || strings.ContainsAny(cell, ".eE")
}
