package format

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// maxEdgeSets is the most edge sets in a file.
const maxEdgeSets = 10_000

func (s *source) addEdgeSet(in *cptp.Instance, set cptp.EdgeSet, line int) error {
	if len(in.EdgeSets) == maxEdgeSets {
		return s.errorf(line, "more than the limit of %d edge sets", maxEdgeSets)
	}
	in.EdgeSets = append(in.EdgeSets, set)
	return nil
}

// edgeSet reads one, and leaves its edges as ids until the nodes are known.
func (r *jsonReader) edgeSet() error {
	var set cptp.EdgeSet
	var ends []span
	name, line, hasCost := fmt.Sprintf("edge set %d", len(r.in.EdgeSets)), r.line, false
	number := func(key string) (float64, error) {
		word, err := r.number("a number for the " + key + " of " + name)
		if err != nil {
			return 0, err
		}
		return r.numbers.amount(word, r.line, name+": the "+key)
	}
	err := r.object("an edge set in braces", func(key string) (err error) {
		switch {
		case key != "cost" && key != "discount" && key != "edges":
			err = r.errorf(r.line, "unknown field %s in %s", quote(key), name)
		case r.accept("null"):
		case key == "cost":
			hasCost = true
			set.Cost, err = number(key)
		case key == "discount":
			set.Discount, err = number(key)
		default:
			ends, err = r.edgeEnds(name)
		}
		return err
	})
	if err != nil {
		return err
	}
	if !hasCost {
		return r.errorf(line, `%s has no "cost"`, name)
	}
	r.setEnds = append(r.setEnds, ends)
	return r.addEdgeSet(r.in, set, line)
}

// edgeEnds reads a list of pairs of ids.
func (r *jsonReader) edgeEnds(name string) (ends []span, err error) {
	err = r.array("a list of edges for "+name, func() error {
		before := len(ends)
		err := r.array("an edge of "+name+", such as [1, 4]", func() error {
			id, err := r.id()
			ends = append(ends, span{id, r.line})
			return err
		})
		if err == nil && len(ends) != before+2 {
			err = r.errorf(r.line, "%s: an edge has 2 nodes, not %d", name, len(ends)-before)
		}
		return err
	})
	return ends, err
}

func (r *jsonReader) resolveEdgeSets() error {
	for k, ends := range r.setEnds {
		set := &r.in.EdgeSets[k]
		set.Edges = make([][2]int, len(ends)/2)
		for at, id := range ends {
			node, found := r.list.index.find(id.text)
			if !found {
				return r.errorf(id.line, "edge set %d: no node has the id %s", k, quote(id.text))
			}
			set.Edges[at/2][at%2] = node
		}
	}
	return nil
}

func writeJSONEdgeSets(j *jsonout.Writer, ids jsonout.IDs, sets []cptp.EdgeSet) {
	j.ListBlock(len(sets), func(k int) {
		j.Object(func() {
			set := &sets[k]
			j.Key("cost").Number(set.Cost)
			if set.Discount != 0 {
				j.Key("discount").Number(set.Discount)
			}
			j.Key("edges").List(len(set.Edges), func(e int) { j.Nodes(ids, set.Edges[e][:]) })
		})
	})
}

// edgeSets reads a line for each set: its cost, its discount, and the two nodes of each edge.
func (r *tsplibReader) edgeSets() error {
	for row := range r.entry["EDGE_SET_SECTION"].lines() {
		name := fmt.Sprintf("edge set %d", len(r.in.EdgeSets))
		var numbers []float64
		for _, what := range []string{"cost", "discount"} {
			v, err := r.numbers.amount(row.next(), row.line, name+": the "+what)
			if err != nil {
				return err
			}
			numbers = append(numbers, v)
		}
		set := cptp.EdgeSet{Cost: numbers[0], Discount: numbers[1]}
		for first := row.next(); first != ""; first = row.next() {
			var edge [2]int
			for k, word := range []string{first, row.next()} {
				node, err := r.node(word, row.line, name)
				if err != nil {
					return err
				}
				edge[k] = node
			}
			set.Edges = append(set.Edges, edge)
		}
		if err := r.addEdgeSet(r.in, set, row.line); err != nil {
			return err
		}
	}
	return nil
}

func writeEdgeSets(out printer, sets []cptp.EdgeSet) {
	if len(sets) > 0 {
		out.printf("EDGE_SET_SECTION\n")
	}
	for _, set := range sets {
		out.printf("%s %s", formatNumber(set.Cost), formatNumber(set.Discount))
		for _, e := range set.Edges {
			out.printf("  %d %d", e[0]+1, e[1]+1)
		}
		out.printf("\n")
	}
}

// addBought reads a set that a solution buys.
func (t *tourList) addBought(word string, line int) error {
	set, err := strconv.Atoi(word)
	switch sets := len(t.in.EdgeSets); {
	case sets == 0:
		return t.errorf(line, "edge sets are bought, but the instance has none")
	case err != nil || set < 0 || set >= sets:
		return t.errorf(line, "%s is not an edge set, from 0 to %d", quote(word), sets-1)
	case len(t.EdgeSets) == sets:
		return t.errorf(line, "more edge sets are bought than the instance's %d", sets)
	}
	t.EdgeSets = append(t.EdgeSets, set)
	return nil
}

func writeBought(out printer, sets []int) {
	if sets != nil {
		out.printf("%s\n", strings.TrimSpace("Edge sets: "+strings.Trim(fmt.Sprint(sets), "[]")))
	}
}
