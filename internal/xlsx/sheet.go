package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A Kind says what a cell holds.
type Kind uint8

// The kinds. An error value such as #N/A, and a truth value, are Text.
const (
	Number Kind = iota
	Text
	// Time is a time of day or a duration, and its number counts days.
	Time
	// Date is a day with a time, and its text is as in 2026-03-02 09:30:00.
	Date
	// Unsaved is a formula whose value the workbook does not hold.
	Unsaved
)

// A Cell has the number or the text that its kind calls for.
type Cell struct {
	// Column counts from 0. Write takes cells in their order instead.
	Column int
	Kind   Kind
	Number float64
	Text   string
}

// A Row has the cells that are not empty, from left to right.
type Row struct {
	// Number counts from 1.
	Number int
	Hidden bool
	Cells  []Cell
}

// Rows visits the rows of a sheet that are not empty. A row lasts only for its visit.
func (b *Book) Rows(s Sheet, visit func(*Row) error) error {
	r := &sheetReader{book: b, visit: visit}
	return b.walk(s.part, visitor{r.start, r.add, r.end})
}

type sheetReader struct {
	book  *Book
	visit func(*Row) error
	row   Row

	// These are of the cell in hand.
	column                     int
	kind, style                string
	value                      []byte
	inline                     richText
	inValue, formula, hasValue bool
}

func (r *sheetReader) start(e element) error {
	name := e.Name.Local
	r.inline.start(name)
	r.inValue = name == "v"
	switch name {
	case "row":
		return r.startRow(e)
	case "c":
		r.kind, r.style, r.value, r.formula, r.hasValue = e.attribute("t"), e.attribute("s"), r.value[:0], false, false
		return r.place(e.attribute("r"))
	case "f":
		r.formula = true
	case "v":
		r.hasValue = true
	}
	return nil
}

func (r *sheetReader) startRow(e element) error {
	number := r.row.Number + 1
	if stated := e.attribute("r"); stated != "" {
		number, _ = strconv.Atoi(stated) // What is no number gives 0, or the greatest.
	}
	switch {
	case number > mostRows:
		return fmt.Errorf("the sheet has more than the limit of %d rows", mostRows)
	case number <= r.row.Number:
		return fmt.Errorf("the sheet is damaged: its rows are out of order after row %d", r.row.Number)
	}
	r.row, r.column = Row{number, isTrue(e.attribute("hidden")), r.row.Cells[:0]}, -1
	return nil
}

// place moves on to a cell such as B7, or without a name to the next.
func (r *sheetReader) place(name string) error {
	column := r.column + 1
	if letters := strings.TrimRight(name, "0123456789"); letters != "" {
		column = -1
		for _, letter := range letters {
			column = min(26*(column+1)+int(letter-'A'), mostCells)
		}
	}
	switch {
	case column >= mostCells:
		return fmt.Errorf("row %d has more than the limit of %d columns", r.row.Number, mostCells)
	case column <= r.column || r.row.Number == 0:
		return fmt.Errorf("the sheet is damaged: the cells of row %d are out of order", r.row.Number)
	}
	r.column = column
	return nil
}

func (r *sheetReader) add(text []byte) {
	r.inline.add(text)
	if r.inValue {
		r.value = append(r.value, text...)
	}
}

func (r *sheetReader) end(name string) error {
	r.inline.end(name)
	r.inValue = false
	switch {
	case name == "row" && len(r.row.Cells) > 0:
		defer func() { r.row.Cells = r.row.Cells[:0] }()
		return r.visit(&r.row)
	case name != "c":
		return nil
	}
	c, ok := r.cell(string(r.value), r.inline.take())
	if n := len(r.row.Cells); !ok || r.column < 0 || n > 0 && r.row.Cells[n-1].Column == r.column {
		return fmt.Errorf("the sheet is damaged: a cell of row %d holds no value of its type", r.row.Number)
	}
	if c.Column = r.column; c.Kind != Text || c.Text != "" {
		r.row.Cells = append(r.row.Cells, c)
	}
	return nil
}

func (r *sheetReader) cell(value, inline string) (c Cell, ok bool) {
	switch {
	case r.kind == "inlineStr":
		return Cell{Kind: Text, Text: inline + unescape(value)}, true
	case r.formula && value == "" && (r.kind != "str" || !r.hasValue):
		return Cell{Kind: Unsaved}, true
	case value == "" || r.kind == "str" || r.kind == "e":
		return Cell{Kind: Text, Text: unescape(value)}, true
	case r.kind == "b":
		return Cell{Kind: Text, Text: strconv.FormatBool(isTrue(value))}, true
	case r.kind == "d":
		return Cell{Kind: Date, Text: strings.TrimSuffix(strings.Replace(value, "T", " ", 1), "Z")}, true
	case r.kind == "s":
		k, err := strconv.Atoi(value)
		if err != nil || k < 0 || k >= len(r.book.texts) {
			return c, false
		}
		return Cell{Kind: Text, Text: r.book.texts[k]}, true
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	var s style
	if k, _ := strconv.Atoi(r.style); k >= 0 && k < len(r.book.styles) {
		s = r.book.styles[k]
	}
	return r.book.styled(v, s), err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

// styled returns the cell of a number. What cannot be the time or date that its style says stays a number.
func (b *Book) styled(v float64, s style) Cell {
	// A time of more days than longestTime has a date, which its format hides.
	const longestTime, lastDate, day = 40, 2958465, 86400
	switch {
	case v < 0 || v > lastDate && s.kind != Number:
	case s.kind != Number && v < 1, s.kind == Time && v < longestTime:
		return Cell{Kind: Time, Number: v}
	case s.kind != Number:
		zero := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if b.from1904 {
			zero = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		return Cell{Kind: Date, Text: time.Unix(zero.Unix()+int64(math.Round(v*day)), 0).UTC().Format(time.DateTime)}
	case s.digits > 0 && v == math.Trunc(v):
		return Cell{Kind: Text, Text: fmt.Sprintf("%0*.0f", s.digits, v)}
	}
	return Cell{Number: v}
}
