package format

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// A requestReader builds a request from JSON.
type requestReader struct {
	*jsonScanner
	cptp.Request
	index idIndex
	// within names the field in which an error was met.
	within string
}

func (r *requestReader) field(key string) (err error) {
	switch key {
	case "duals":
		r.Duals, err = listOf(r, "a list of numbers", r.float)
	case "edge_duals":
		r.EdgeDuals, err = listOf(r, "a list of edges with duals", r.edgeDual)
	case "forbidden_edges":
		r.ForbiddenEdges, err = listOf(r, "a list of edges", r.edge)
	case "subset_rows":
		r.SubsetRows, err = listOf(r, "a list of rows", r.subsetRow)
	case "required":
		r.Required, err = listOf(r, "a list of ids", r.node)
	case "forbidden":
		r.Forbidden, err = listOf(r, "a list of ids", r.node)
	case "capacity":
		r.Capacity = new(float64)
		*r.Capacity, err = r.float()
	case "threshold":
		r.Threshold = new(float64)
		*r.Threshold, err = r.float()
	case "pyramidal":
		if r.Pyramidal = r.accept("true"); !r.Pyramidal && !r.accept("false") {
			err = r.expected("true or false")
		}
	case "mode":
		r.Mode, err = r.mode()
	case "max_columns":
		r.MaxColumns, err = r.count()
	case "time_limit":
		r.TimeLimit, err = r.seconds()
	default:
		return r.errorf(0, "unknown field %s", quote(key))
	}
	if err != nil {
		r.within = key + ": "
	}
	return err
}

func listOf[T any](r *requestReader, what string, read func() (T, error)) (list []T, err error) {
	err = r.array(what, func() error {
		item, err := read()
		list = append(list, item)
		return err
	})
	return list, err
}

func (r *requestReader) float() (float64, error) {
	word, err := r.number("a number")
	if err != nil {
		return 0, err
	}
	if len(word) > maxNumberLength {
		return 0, r.errorf(0, "%s is longer than the limit of %d characters", quote(word), maxNumberLength)
	}
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || !json.Valid([]byte(word)) {
		return 0, r.errorf(0, "%s is not a finite number as JSON writes it", quote(word))
	}
	return v, nil
}

func (r *requestReader) mode() (cptp.Mode, error) {
	const modes = "exact, fast, heuristic, enumerate or pool"
	text, err := r.str(modes + " in double quotes")
	mode := cptp.Mode(strings.ToLower(text))
	if err == nil && !slices.Contains([]cptp.Mode{cptp.Exact, cptp.Fast, cptp.Heuristic, cptp.Enumerate, cptp.Pool}, mode) {
		err = r.errorf(0, "expected %s, found %s", modes, quote(text))
	}
	return mode, err
}

// count refuses 0, which a Request would take for its default.
func (r *requestReader) count() (int, error) {
	v, err := r.float()
	if err == nil && (v < 1 || v != math.Trunc(v)) {
		err = r.errorf(0, "expected a whole number of at least 1, found %g", v)
	}
	return int(min(v, math.MaxInt32)), err
}

// seconds refuses 0 too: a master whose time is used up does not mean "no limit".
func (r *requestReader) seconds() (time.Duration, error) {
	const longest = 1e9 // decades, and far from overflow
	v, err := r.float()
	if err == nil && v <= 0 {
		err = r.errorf(0, "expected a positive number of seconds, found %g", v)
	}
	return time.Duration(math.Ceil(min(v, longest) * float64(time.Second))), err
}

func (r *requestReader) node() (int, error) {
	id, err := r.id()
	v, known := r.index.find(id)
	if err == nil && !known {
		err = r.errorf(0, "no node has the id %s", quote(id))
	}
	return v, err
}

// tuple reads a list of exactly len(nodes) ids, followed by a number if value is not nil.
func (r *requestReader) tuple(shape string, nodes []int, value *float64) error {
	want, count := len(nodes), 0
	if value != nil {
		want++
	}
	err := r.array(shape, func() (err error) {
		switch count++; {
		case count <= len(nodes):
			nodes[count-1], err = r.node()
		case count == want:
			*value, err = r.float()
		default:
			err = r.errorf(0, "expected %s, found a longer list", shape)
		}
		return err
	})
	if err == nil && count < want {
		err = r.errorf(0, "expected %s, found a shorter list", shape)
	}
	return err
}

func (r *requestReader) edge() (ends [2]int, err error) {
	err = r.tuple("[id, id]", ends[:], nil)
	return ends, err
}

func (r *requestReader) edgeDual() (e cptp.EdgeDual, err error) {
	var ends [2]int
	err = r.tuple("[id, id, dual]", ends[:], &e.Dual)
	e.From, e.To = ends[0], ends[1]
	return e, err
}

func (r *requestReader) subsetRow() (row cptp.SubsetRow, err error) {
	needed := 2
	err = r.object("a row in braces", func(key string) (err error) {
		switch key {
		case "nodes":
			needed--
			return r.tuple("[id, id, id]", row.Nodes[:], nil)
		case "dual":
			needed--
			row.Dual, err = r.float()
			return err
		case "memory":
			// An empty memory is the shortest one, and nil would be the full one.
			memory, err := listOf(r, "a list of ids", r.node)
			row.Memory = append([]int{}, memory...)
			return err
		}
		return r.errorf(0, "unknown field %s in a row", quote(key))
	})
	if err == nil && needed > 0 {
		err = r.errorf(0, `a row needs "nodes" and "dual"`)
	}
	return row, err
}
