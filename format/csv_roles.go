package format

import (
	"slices"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A roleReader finds the depot and the target in the rows of a table.
type roleReader struct {
	*table
	columns columns
	// The columns that could say what a row is: by a type, by a tick, or by any text.
	types, ticks, texts []int

	// The rows that the file states in our own words, and those that it may mean.
	depots, targets, ends []int
	ticked                map[int][]int // by column
	clues                 depotClues
	// ofType holds the rows of each value in the first type column, while there are few values.
	ofType map[string][]int
}

func newRoleReader(t *table, found columns) *roleReader {
	r := &roleReader{table: t, columns: found, ticked: map[int][]int{}, ofType: map[string][]int{}}
	for k, cell := range t.header {
		name := heading(cell)
		endsIn := func(word string) bool { return strings.HasSuffix(name, word) }
		switch field, _ := t.fieldAt(k); {
		case field == "role" || slices.ContainsFunc([]string{"type", "typ", "role", "kind", "category", "class", "function", "tipo"}, endsIn):
			r.types = append(r.types, k)
		case field == "" && isDepotWord(strings.TrimPrefix(name, "is")):
			r.ticks = append(r.ticks, k)
		case field == "" || field == "id":
			r.texts = append(r.texts, k)
		}
	}
	return r
}

// row notes what the cells say of node i.
func (r *roleReader) row(i int, cells *row) error {
	isDepot, err := r.boolean(cells.cell(r.columns.of("depot")), cells.line, "depot")
	if err != nil {
		return err
	}
	switch role := strings.ToLower(cells.cell(r.columns.of("role"))); {
	case isDepot || role == "depot" || role == "source":
		r.depots = append(r.depots, i)
	case role == "target":
		r.targets = append(r.targets, i)
	}
	if k := slices.IndexFunc(r.types, func(k int) bool { return namesDepot(cells.cell(k)) }); k >= 0 {
		r.clues = append(r.clues, clue{i, "is of the type " + quote(cells.cell(r.types[k])), true})
	} else if slices.Contains(targetWords, heading(cells.cell(r.columns.of("role")))) {
		r.ends = append(r.ends, i)
	}
	if len(r.types) > 0 && len(r.ofType) <= 2 {
		kind := strings.ToLower(cells.cell(r.types[0]))
		r.ofType[kind] = append(r.ofType[kind], i)
	}
	for _, k := range r.ticks {
		if ticked, _ := r.boolean(cells.cell(k), cells.line, ""); ticked {
			r.ticked[k] = append(r.ticked[k], i)
		}
	}
	if k := slices.IndexFunc(r.texts, func(k int) bool { return namesDepot(cells.cell(k)) }); k >= 0 {
		r.clues.addName(i, cells.cell(r.texts[k]))
	}
	return nil
}

// settle sets the ends. holder is the one row that states the limits, or 0.
func (r *roleReader) settle(in *cptp.Instance, list *nodeList, holder int) error {
	switch {
	case len(r.depots) > 1 && r.opts.Depot == "":
		return r.errorf(list.lines[r.depots[1]], "a second depot, after that of line %d; only one is supported, so choose it with --depot",
			list.lines[r.depots[0]])
	case len(r.targets) > 1:
		return r.errorf(list.lines[r.targets[1]], "a second target, after that of line %d", list.lines[r.targets[0]])
	case len(r.targets) == 1:
		in.Target = &r.targets[0]
	case len(r.ends) == 1 && len(in.Nodes) > 2:
		in.Target = &r.ends[0]
		r.notef(list.lines[*in.Target], "by its type, node %s is where the path ends; --depot makes a round trip", quote(in.ID(*in.Target)))
	}
	if len(r.depots) == 1 {
		in.Depot = r.depots[0]
		return nil
	}
	for _, k := range r.ticks {
		if rows := r.ticked[k]; len(rows) == 1 {
			r.clues = append(r.clues, clue{rows[0], "is marked under " + quote(r.header[k]), true})
		}
	}
	if holder > 0 {
		r.clues = append(r.clues, clue{node: holder, why: "has the limits on its row"})
	}
	// A word that we do not know settles nothing, but it casts doubt on a first row that only looks idle.
	if odd := r.oddRow(); odd > 0 && len(r.clues) == 0 && isIdle(in.Nodes[0]) {
		r.clues = append(r.clues, clue{node: odd, why: "alone differs under " + quote(r.header[r.types[0]])})
	}
	return list.settleDepot(in, r.clues, false)
}

// oddRow returns the one row whose type differs from that of all others, or -1.
func (r *roleReader) oddRow() int {
	var single []int
	for _, rows := range r.ofType {
		if len(rows) == 1 {
			single = append(single, rows[0])
		}
	}
	if len(r.ofType) != 2 || len(single) != 1 {
		return -1
	}
	return single[0]
}

// needsRoles reports whether a table of the instance must state its ends.
func needsRoles(in *cptp.Instance) bool {
	var clues depotClues
	for i := range in.Nodes {
		clues.addName(i, in.ID(i))
	}
	depot, _, doubt := clues.weigh(in)
	return in.Depot != 0 || endOf(in) != 0 || depot != 0 || doubt != nil
}
