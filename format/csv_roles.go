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
}

func newRoleReader(t *table, found columns) *roleReader {
	r := &roleReader{table: t, columns: found, ticked: map[int][]int{}}
	for k, cell := range t.header {
		name := heading(cell)
		endsIn := func(word string) bool { return strings.HasSuffix(name, word) }
		switch field, _ := fieldOf(cell); {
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
	return list.settleDepot(in, r.clues, false)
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
