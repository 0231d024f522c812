// Package display shows dataframes to people, as aligned text or as HTML.
package display

import (
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"
)

// A Column is a heading with its cells as text.
type Column struct {
	Name    string
	Cells   []string
	Numeric bool
}

// Columns spells out a frame, with numbers as [Number] has them.
func Columns(frame dataframe.DataFrame, digits int) []Column {
	var columns []Column
	for _, name := range frame.Names() {
		s := frame.Col(name)
		c := Column{Name: name, Numeric: s.Type() == series.Float || s.Type() == series.Int}
		if c.Numeric {
			for _, v := range s.Float() {
				c.Cells = append(c.Cells, Number(v, digits))
			}
		} else {
			c.Cells = s.Records()
		}
		columns = append(columns, c)
	}
	return columns
}

// Number rounds only a fraction, to so many significant digits. NaN is empty.
func Number(v float64, digits int) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return ""
	case v == 0:
		return "0"
	case size >= math.Pow10(digits-1):
		return strconv.FormatFloat(v, 'f', 0, 64)
	case size >= 1e-7:
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', digits, 64)
}

// Clock spells a time of day or a duration as h:mm, or as h:mm:ss. Hours go on past 24.
func Clock(seconds float64, withSeconds bool) string {
	if withSeconds {
		s := math.Round(seconds)
		return fmt.Sprintf("%.0f:%02.0f:%02.0f", math.Floor(s/3600), math.Floor(math.Mod(s, 3600)/60), math.Mod(s, 60))
	}
	minutes := math.Round(seconds / 60)
	return fmt.Sprintf("%.0f:%02.0f", math.Floor(minutes/60), math.Mod(minutes, 60))
}

// Text writes the columns side by side, each cell as clean returns it.
func Text(w io.Writer, columns []Column, clean func(string) string) error {
	lines := make([]string, len(columns[0].Cells)+1)
	for _, c := range columns {
		cells, width := append([]string{c.Name}, c.Cells...), 0
		for k, cell := range cells {
			cells[k] = clean(cell)
			width = max(width, utf8.RuneCountInString(cells[k]))
		}
		for k, cell := range cells {
			if gap := strings.Repeat(" ", width-utf8.RuneCountInString(cell)); c.Numeric {
				lines[k] += gap + cell + "  "
			} else {
				lines[k] += cell + gap + "  "
			}
		}
	}
	for k, line := range lines {
		lines[k] = strings.TrimRight(line, " ") + "\n"
	}
	_, err := io.WriteString(w, strings.Join(lines, ""))
	return err
}

// Escape returns text that HTML shows as it is.
func Escape(text string) string { return html.EscapeString(strings.ToValidUTF8(text, "\ufffd")) }

// HTML returns a table, in which the cells of numeric columns have the class n.
func HTML(columns []Column) string {
	var b strings.Builder
	cell := func(tag string, c Column, text string) {
		if b.WriteString("<" + tag); c.Numeric {
			b.WriteString(` class="n"`)
		}
		b.WriteString(">" + Escape(text) + "</" + tag + ">")
	}
	b.WriteString("<table>\n<thead><tr>")
	for _, c := range columns {
		cell("th", c, c.Name)
	}
	b.WriteString("</tr></thead>\n<tbody>\n")
	for k := range columns[0].Cells {
		b.WriteString("<tr>")
		for _, c := range columns {
			cell("td", c, c.Cells[k])
		}
		b.WriteString("</tr>\n")
	}
	return b.String() + "</tbody>\n</table>\n"
}
