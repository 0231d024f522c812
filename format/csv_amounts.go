package format

import (
	"strings"
	"unicode"
)

// A durationColumn reads service times or a limit on length, whose cells may state their own units, as 45 min and 1:30 do.
type durationColumn struct {
	table *table
	field string
	// own is the unit of the heading, and bare the first cell that has none of its own.
	own  unit
	bare span
	// stated is the first cell that has one.
	stated span
}

// value returns a cell in the heading's unit, or else in that of the first cell that has one. ok is false for a plain number.
func (c *durationColumn) value(word string, line int) (v float64, ok bool, err error) {
	parse := ParseDuration
	if c.field == "max_length" {
		parse = ParseLength
	}
	a, failed := Amount{}, error(nil)
	if strings.ContainsFunc(word, func(r rune) bool { return r == ':' || unicode.IsLetter(r) }) {
		a, failed = parse(word)
	}
	switch {
	case failed != nil || !a.given():
		if c.bare.line == 0 && strings.Trim(word, "0.,") != "" {
			c.bare = span{word, line}
		}
	case c.field == "service" && strings.Count(word, ":") == 1 && a.value >= 10*60:
		return 0, true, c.table.errorf(line, "the service time %s could be hours or minutes; write it as in 45 min or 0:45:00", quote(word))
	case c.stated.line == 0:
		c.stated = span{word, line}
	}
	m := c.table.measures[c.field]
	if c.own.size == 0 && c.bare.line > 0 && c.stated.line > 0 {
		return 0, true, c.table.errorf(line, "%s on line %d has a unit, and %s on line %d has none; state one in the heading",
			quote(c.stated.text), c.stated.line, quote(c.bare.text), c.bare.line)
	}
	if !a.given() {
		return 0, false, nil
	}
	if m.size == 0 {
		m.unit = a.unit
		c.table.measures[c.field] = m
	}
	if m.dimension != a.unit.dimension {
		return 0, true, c.table.errorf(line, "%s cannot be converted to the unit of %s", quote(word), m.what)
	}
	return a.unit.convert(a.value, m.unit), true, nil
}
