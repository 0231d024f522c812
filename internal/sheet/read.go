package sheet

import (
	"errors"
	"io"
	"strings"
)

// ErrOpenQuote is the error of text that ends inside a quoted cell.
var ErrOpenQuote = errors.New("a quote is never closed")

// A Reader splits text into records. Unlike encoding/csv, it keeps a carriage
// return inside a quoted cell, and shows how a record ended.
type Reader struct {
	// Line is where the last record began, counting from 1.
	Line int
	// Raw is the text of the last record, with its line break if it had one.
	Raw  string
	rest string
	// width is that of the last record, which the next is likely to have.
	width int
}

// NewReader skips a byte order mark.
func NewReader(text string) *Reader {
	return &Reader{Line: 1, rest: strings.TrimPrefix(text, "\ufeff")}
}

// Next returns the unguarded cells of the next record, or io.EOF. It skips empty lines.
func (r *Reader) Next() ([]string, error) {
	start := strings.TrimLeft(r.rest, "\r\n")
	r.Line += strings.Count(r.Raw, "\n") + strings.Count(r.rest[:len(r.rest)-len(start)], "\n")
	if r.rest, r.Raw = start, ""; start == "" {
		return nil, io.EOF
	}
	defer func() { r.Raw = start[:len(start)-len(r.rest)] }()
	cells := make([]string, 0, r.width)
	for len(cells) < maxColumns {
		cell, err := r.cell()
		if err != nil {
			return nil, err
		}
		if cells = append(cells, Unguard(cell)); r.skip(",") {
			continue
		}
		if r.rest == "" || r.skip("\n") || r.skip("\r\n") {
			r.width = len(cells)
			return cells, nil
		}
		return nil, errors.New("a cell is followed by neither a comma nor the end of the line")
	}
	return nil, errManyColumns
}

func (r *Reader) skip(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

func (r *Reader) cell() (string, error) {
	if !r.skip(`"`) {
		end := strings.IndexAny(r.rest, ",\r\n")
		if end < 0 {
			end = len(r.rest)
		}
		cell := r.rest[:end]
		r.rest = r.rest[end:]
		return cell, nil
	}
	var cell strings.Builder
	for {
		part, rest, closed := strings.Cut(r.rest, `"`)
		if r.rest = rest; !closed {
			return "", ErrOpenQuote
		}
		if cell.WriteString(part); !r.skip(`"`) {
			return cell.String(), nil
		}
		cell.WriteByte('"')
	}
}
