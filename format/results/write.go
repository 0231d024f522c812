package results

import (
	"bufio"
	"io"
	"strconv"

	"github.com/prizetour/prizetour/internal/sheet"
)

// Write writes a whole file: the header, and the rows in their order.
func Write(w io.Writer, rows []Row) error {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(sheet.Header(columns())) // The error comes again.
	for k := range rows {
		if _, err := out.WriteString(rows[k].line()); err != nil {
			return err
		}
	}
	return out.Flush()
}

// Append writes one more row of a file that [Write] began, in a single write.
func Append(w io.Writer, row Row) error {
	_, err := io.WriteString(w, row.line())
	return err
}

func (r *Row) line() string {
	cells := make([]string, 0, width)
	for _, value := range r.Fields() {
		switch v := value.(type) {
		case *string:
			cells = append(cells, sheet.Text(*v))
		case *int:
			cells = append(cells, strconv.Itoa(*v))
		case *float64:
			cells = append(cells, sheet.Number(*v))
		}
	}
	return sheet.Line(append(cells, formatVersion))
}
