package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// ignored is the field of a column that the options leave out.
const ignored = "ignore"

// A Column says what a table's column holds, whatever its heading would mean.
type Column struct{ field, heading string }

// ParseColumn reads FIELD=HEADING, such as "prize=Umsatz". The field is a heading that tables
// may have, or "ignore". The heading's letter case, punctuation and unit do not matter.
func ParseColumn(text string) (Column, error) {
	name, cell, _ := strings.Cut(text, "=")
	field, _ := fieldNamed(heading(name))
	if heading(name) == ignored {
		field = ignored
	}
	if field == "" || strings.TrimSpace(cell) == "" {
		return Column{}, fmt.Errorf("expected FIELD=HEADING, with a field such as %s", "id, lat, lon, demand, prize, service, earliest, latest, required, capacity or ignore")
	}
	return Column{field, strings.TrimSpace(cell)}, nil
}

func (c Column) matches(cell string) bool {
	if strings.EqualFold(c.heading, cell) {
		return true
	}
	name, _ := cutUnit(cell)
	own := heading(c.heading)
	return own != "" && !strings.ContainsAny(c.heading, openingBrackets) && (own == heading(cell) || own == name)
}

// fieldOf is the function fieldOf under the options' columns, which outrank all others.
func (s *source) fieldOf(cell string) (field string, rank int) {
	k := slices.IndexFunc(s.opts.Columns, func(c Column) bool { return c.matches(cell) })
	switch {
	case k < 0:
		return fieldOf(cell)
	case s.opts.Columns[k].field == ignored:
		return "", 0
	}
	return s.opts.Columns[k].field, -1
}

// dismissed reports whether the options leave a column out.
func (s *source) dismissed(cell string) bool {
	return slices.ContainsFunc(s.opts.Columns, func(c Column) bool { return c.field == ignored && c.matches(cell) })
}

// fieldAt is fieldOf for a column of the header, which may have been assigned a field.
func (t *table) fieldAt(k int) (field string, rank int) {
	if field, is := t.assigned[k]; is {
		return field, 0
	}
	return t.fieldOf(t.header[k])
}

// checkColumns refuses a column of the options that no table has.
func (s *source) checkColumns() error {
	for _, c := range s.opts.Columns {
		if !slices.ContainsFunc(*s.headings, c.matches) {
			return s.errorf(0, "--column: no column has the heading %s", quote(c.heading))
		}
	}
	return nil
}

// skipWordyPriority leaves out a priority such as High, which is no prize, and points out how a number is read.
func (t *table) skipWordyPriority() {
	k := slices.IndexFunc(t.header, func(cell string) bool { return heading(cell) == "priority" })
	if k < 0 {
		return
	}
	if _, rank := t.fieldAt(k); rank < 0 {
		return
	}
	numeric, rows := true, *t
	var r row
	for ok, _ := rows.next(&r); ok && numeric; ok, _ = rows.next(&r) {
		numeric = !strings.ContainsFunc(r.cell(k), unicode.IsLetter)
	}
	if !numeric {
		t.assign(k, "")
	}
}

func (t *table) assign(k int, field string) {
	if t.assigned == nil {
		t.assigned = map[int]string{}
	}
	t.assigned[k] = field
}
