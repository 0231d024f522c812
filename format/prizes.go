package format

import (
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// readPrizes replaces the prizes by those of a table, with a header or else of
// just the two columns id and prize.
func readPrizes(s *source, in *cptp.Instance) error {
	delete(s.measures, "prize")
	found := columns{"id": 0, "prize": 1}
	t := findTable(s, s.prizeHeaderScore)
	var err error
	if t == nil {
		t = bareTable(s)
	} else if found, err = t.columns(func(field string) bool { return field == "id" || field == "prize" }); err != nil {
		return err
	}
	p := t.numbers(func(k int) bool { return k == found["prize"] })
	index, lines := indexByID(in), make([]int, len(in.Nodes))
	err = t.each(func(r *row) (err error) {
		if t.header == nil && r.width() != 2 {
			return s.errorf(r.line, "expected a header with id and prize, or rows of just those 2 cells; found %d", r.width())
		}
		id := unguard(r.cell(found["id"]))
		i, ok := index.find(id)
		switch {
		case !ok:
			return s.errorf(r.line, "the instance has no node %s", quote(id))
		case lines[i] > 0:
			return s.errorf(r.line, "node %s already has a prize on line %d", quote(id), lines[i])
		}
		lines[i] = r.line
		if word := strings.TrimSpace(r.cell(found["prize"])); word != "" {
			in.Nodes[i].Prize, err = p.value(word, r.line, "prize")
		} else if i != in.Depot {
			err = s.errorf(r.line, "the prize is empty")
		}
		return err
	})
	if err != nil {
		return err
	}
	for i, line := range lines {
		if line == 0 && in.IsCustomer(i) {
			return s.errorf(0, "node %s has no prize; every customer needs one, even if it is 0", quote(in.ID(i)))
		}
	}
	return t.reportUnread(found)
}

func (s *source) prizeHeaderScore(cells []string) int {
	if has := s.fieldsIn(cells); has["id"] && has["prize"] {
		return len(has)
	}
	return 0
}

// bareTable returns a table without a header. Its separator is the first that
// splits the top rows alike; a decimal comma seldom does.
func bareTable(s *source) *table {
	var uneven *table
	for _, separator := range s.separators() {
		t := &table{source: s, rest: s.all(), separator: separator}
		probe, width, even := *t, 0, true
		var r row
		for range 10 {
			if ok, _ := probe.next(&r); !ok {
				break
			}
			even = even && (width == 0 || width == len(r.cells))
			width = max(width, len(r.cells))
		}
		if width > 1 && even {
			return t
		}
		if width > 1 && uneven == nil {
			uneven = t
		}
	}
	if uneven != nil {
		return uneven
	}
	return &table{source: s, rest: s.all(), separator: ','}
}
