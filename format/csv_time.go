package format

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A windowReader reads the columns earliest and latest of a table. They hold
// either numbers or times of day, which become minutes from midnight.
type windowReader struct {
	table   *table
	columns columns
	numbers *numbers
	// The first cell of each kind.
	number, clock, dated span
	// firstDay is the earliest date, in minutes.
	firstDay float64
}

func (w *windowReader) row(v *cptp.Node, cells *row, first bool) error {
	for _, field := range []string{"earliest", "latest"} {
		// A depot's row often stops after its coordinates. Another that stops is cut off.
		if w.columns.of(field) >= len(cells.cells) && !first {
			return w.table.errorf(cells.line, "the row ends before its %s time", field)
		}
	}
	earliest, err := w.cell("earliest", cells)
	if err != nil {
		return err
	}
	if earliest != nil {
		v.Earliest = *earliest
	}
	v.Latest, err = w.cell("latest", cells)
	if err != nil {
		return err
	}
	if w.number.line == 0 && v.Latest != nil && *v.Latest < v.Earliest {
		return w.table.errorf(cells.line, "the window closes at %s, before it opens at %s; for the next day, count the hours on from 24:00",
			quote(cells.cell(w.columns["latest"])), quote(cells.cell(w.columns["earliest"])))
	}
	return nil
}

// cell returns nil for a cell that sets no limit.
func (w *windowReader) cell(field string, cells *row) (*float64, error) {
	k := w.columns.of(field)
	word := strings.TrimSpace(cells.cell(k))
	if word == "" || word == "-" || field == "latest" && isNoEdge(word) {
		return nil, nil
	}
	v, isClock := minutesOf(word)
	first, other := &w.clock, cmp.Or(w.number, w.dated)
	if day, minutes, isDated := dateOf(word); isDated {
		v, first, other = day+minutes, &w.dated, cmp.Or(w.number, w.clock)
		w.firstDay = min(cmp.Or(w.firstDay, day), day)
	} else if !isClock {
		var err error
		if v, err = w.numbers.value(word, cells.line, field); err != nil {
			return nil, fmt.Errorf("%w; the column %s takes numbers or times such as 9:30, and --no-windows leaves it out", err, quote(w.table.header[k]))
		}
		first, other = &w.number, cmp.Or(w.clock, w.dated)
	}
	if other.line > 0 {
		return nil, w.table.errorf(cells.line, "the windows mix numbers and times of day, or times with and without dates: %s here, and %s on %s",
			quote(word), quote(other.text), w.table.where(other.line))
	}
	if first.line == 0 {
		*first = span{word, cells.line}
	}
	return &v, nil
}

// finish counts dated times from the first midnight, and gives times of day their unit, whatever their headings say.
func (w *windowReader) finish(nodes []cptp.Node) {
	for i := range nodes {
		nodes[i].Earliest = max(0, nodes[i].Earliest-w.firstDay)
		if latest := nodes[i].Latest; latest != nil {
			*latest -= w.firstDay
		}
	}
	for _, field := range []string{"earliest", "latest"} {
		if w.clock.line+w.dated.line > 0 && w.columns.has(field) {
			w.table.state(field, w.table.header[w.columns[field]], minuteOfDay)
		}
	}
}
