package format

import (
	"strings"
	"unicode"
)

// separators are tried in this order. A space stands for any run of blanks.
const separators = "\t;,| "

// A table splits text into rows of cells. Unlike encoding/csv it trims only
// outside quotes and keeps line ends inside them, so ids come back as written.
// A copy of a table reads on independently.
type table struct {
	*source
	rest      span
	separator byte

	// header is nil in a table without one. title is what stands above it.
	header     []string
	headerLine int
	title      string
	// assigned has the fields of the columns whose headings alone do not settle them. "" is none.
	assigned map[int]string
	// read has the columns that are read, or is nil if all are.
	read columns
}

func (s *source) separators() []byte {
	if s.tabbed {
		return []byte{'\t'}
	}
	return []byte(separators)
}

// A row is the cells of one record, with the line on which it starts.
type row struct {
	cells []string
	line  int
}

// cell returns "" for a column that the row does not reach.
func (r *row) cell(k int) string {
	if k < 0 || k >= len(r.cells) {
		return ""
	}
	return r.cells[k]
}

// width does not count empty cells at the end.
func (r *row) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

// findTable returns the table, positioned after its header, or nil if score is
// 0 for all rows near the top. Each separator offers its first row that scores,
// and the highest score wins, then the earliest. Spaces offer every row above
// that winner, since a title such as "Customer demand list" scores under them.
func findTable(s *source, score func(cells []string) int) *table {
	const maxTitleRows = 50
	var best *table
	bestScore := 0
	for _, separator := range s.separators() {
		t := table{source: s, rest: s.all(), separator: separator}
		for range maxTitleRows {
			var r row
			above := s.text[:len(s.text)-len(t.rest.text)]
			if ok, err := t.next(&r); !ok || err != nil {
				break
			}
			points := score(r.cells)
			if separator == ' ' && best != nil && best.separator != ' ' && r.line >= best.headerLine {
				break
			}
			if points > bestScore || points > 0 && points == bestScore && separator != ' ' && r.line < best.headerLine {
				best, bestScore = new(t), points
				best.header, best.headerLine, best.title = r.cells, r.line, above
			}
			if points > 0 && separator != ' ' {
				break
			}
		}
	}
	return best
}

// next reads the next row that is not empty into r, and reports whether there was one.
func (t *table) next(r *row) (bool, error) {
	for t.rest.text != "" {
		r.cells, r.line = r.cells[:0], t.rest.line
		for more := true; more; {
			if len(r.cells) == maxColumns {
				return false, t.errorf(r.line, "more than the limit of %d columns", maxColumns)
			}
			cell, err := t.cell()
			if err != nil {
				return false, err
			}
			r.cells, more = append(r.cells, cell), t.endCell()
		}
		if r.width() > 0 {
			return true, nil
		}
	}
	return false, nil
}

// each calls visit with every remaining row, which is valid only during the call.
func (t table) each(visit func(r *row) error) error {
	var r row
	for {
		ok, err := t.next(&r)
		if !ok {
			return err
		}
		if err := t.checkSaved(&r, t.read); err != nil {
			return err
		}
		// A sheet may have notes beside its table, and no stray separator can shift its cells.
		if t.header != nil && r.width() > len(t.header) && !t.tabbed {
			return t.errorf(r.line, "the row has %d cells, but the header has %d; a cell that holds %q needs quotes",
				r.width(), len(t.header), t.separator)
		}
		if err := visit(&r); err != nil {
			return err
		}
	}
}

func (t *table) endsCell(c byte) bool {
	return c == t.separator || c == '\n' || t.separator == ' ' && c == '\t'
}

func (t *table) skipPadding() {
	padding := " \t\r"
	if t.separator == '\t' {
		padding = " \r"
	}
	t.rest.text = strings.TrimLeft(t.rest.text, padding)
}

// cell reads one cell, up to its separator.
func (t *table) cell() (string, error) {
	t.skipPadding()
	if strings.HasPrefix(t.rest.text, `="`) { // how spreadsheets are made to keep 007 as text
		t.rest.text = t.rest.text[1:]
	}
	if strings.HasPrefix(t.rest.text, `"`) {
		return t.quotedCell()
	}
	text, end := t.rest.text, 0
	for end < len(text) && !t.endsCell(text[end]) {
		end++
	}
	t.rest.text = text[end:]
	return strings.TrimSpace(text[:end]), nil
}

func (t *table) quotedCell() (string, error) {
	text, end := t.rest.text[1:], 0
	for {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", t.errorf(t.rest.line, "a quote is not closed")
		}
		if end += i; !strings.HasPrefix(text[end:], `""`) {
			break
		}
		end += 2
	}
	line := t.rest.line
	t.rest = span{text[end+1:], line + strings.Count(text[:end], "\n")}
	if t.separator != ' ' {
		t.skipPadding()
	}
	if after := t.rest.text; after != "" && !t.endsCell(after[0]) && after[0] != '\r' {
		return "", t.errorf(line, `text follows a closing quote; a quote inside quotes is written ""`)
	}
	return strings.ReplaceAll(text[:end], `""`, `"`), nil
}

// endCell passes a cell's separator, and reports whether the row goes on.
func (t *table) endCell() bool {
	if t.separator == ' ' {
		t.skipPadding()
	}
	switch {
	case t.rest.text == "":
		return false
	case t.rest.text[0] == '\n':
		t.rest = span{t.rest.text[1:], t.rest.line + 1}
		return false
	case t.separator != ' ':
		t.rest.text = t.rest.text[1:]
	}
	return true
}

// numbers returns the parser for the remaining rows, whose numeric columns are
// given. Where semicolons separate cells, 1.234 is as likely to be thousands.
func (t table) numbers(isNumeric func(column int) bool) *numbers {
	p := &numbers{src: t.source, fallback: '.'}
	if t.separator == ';' {
		p.fallback = 0
	}
	p.all = func(yield func(string) bool) {
		rows := t
		var r row
		for ok, _ := rows.next(&r); ok; ok, _ = rows.next(&r) {
			for k, cell := range r.cells {
				if isNumeric(k) && !yield(cell) {
					return
				}
			}
		}
	}
	return p
}

// The brackets around a unit, with those of East Asian keyboards.
const (
	openingBrackets = "([（［【"
	closingBrackets = ")]）］】"
)

// heading reduces a header's cell to its letters and digits in lower case,
// without a unit in brackets: "Demand (kg)" is demand.
func heading(cell string) string {
	if i := strings.IndexAny(cell, openingBrackets); i > 0 {
		cell = cell[:i]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}
