package format

import (
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// maxNameLength is the most bytes in the name of a set of arcs.
const maxNameLength = 200

// A requestReader builds a call from JSON.
type requestReader struct {
	*jsonScanner
	codec *PricingCodec
	call  PricingCall
	// prices is set once a field needs a call of the pricer.
	prices bool
	// within names the field in which an error was met.
	within string
}

func (r *requestReader) field(key string) (err error) {
	r.within = key + ": "
	r.prices = r.prices || key != "id" && key != "release_arcs"
	switch key {
	case "id":
		r.call.ID, err = r.callID()
	case "ng":
		r.call.NG = new(int)
		*r.call.NG, err = r.between(0, cptp.MaxNeighbours)
	case "arcs":
		r.call.Arcs, err = r.name()
	case "keep_arcs":
		r.call.KeepArcs, err = r.name()
	case "release_arcs":
		r.call.ReleaseArcs, err = r.names()
	default:
		err = r.requestField(key, &r.call.Request)
	}
	if err == nil {
		r.within = ""
	}
	return err
}

func (r *requestReader) requestField(key string, to *cptp.Request) (err error) {
	switch key {
	case "duals":
		to.Duals, err = r.duals()
	case "edge_duals":
		to.EdgeDuals, err = listOf(r, "a list of edges with duals", r.edgeDual)
	case "arc_duals":
		to.ArcDuals, err = listOf(r, "a list of arcs with duals", r.edgeDual)
	case "forbidden_edges":
		to.ForbiddenEdges, err = listOf(r, "a list of edges", r.pair)
	case "forbidden_arcs":
		to.ForbiddenArcs, err = listOf(r, "a list of arcs", r.pair)
	case "together":
		to.Together, err = listOf(r, "a list of pairs", r.pair)
	case "apart":
		to.Apart, err = listOf(r, "a list of pairs", r.pair)
	case "subset_rows":
		to.SubsetRows, err = listOf(r, "a list of rows", r.subsetRow)
	case "rank_one_rows":
		to.RankOneRows, err = listOf(r, "a list of rows", r.rankOneRow)
	case "required":
		to.Required, err = r.nodes()
	case "forbidden":
		to.Forbidden, err = r.nodes()
	case "neighbours":
		to.Neighbours, err = byID(r, "an object from id to a list of ids", r.nodes)
	case "pieces":
		to.Pieces, err = r.pieces()
	case "capacity":
		to.Capacity = new(float64)
		*to.Capacity, err = r.float()
	case "threshold":
		to.Threshold = new(float64)
		*to.Threshold, err = r.float()
	case "pyramidal":
		to.Pyramidal, err = r.truth()
	case "mode":
		to.Mode, err = r.mode()
	case "max_columns":
		var most int64
		most, err = r.count(math.MaxInt32)
		to.MaxColumns = int(most)
	case "time_limit":
		to.TimeLimit, err = r.seconds()
	case "work_limit":
		to.WorkLimit, err = r.count(1 << 60)
	default:
		r.within = ""
		err = r.errorf(0, "unknown field %s", quote(key))
	}
	return err
}

// checkWhole checks what no single field shows.
func (r *requestReader) checkWhole() error {
	switch call := &r.call; {
	case call.Request.Duals == nil && (r.prices || call.ReleaseArcs == nil):
		return errors.New(`"duals" is missing or empty`)
	case call.KeepArcs != "" && call.Request.Mode != cptp.Pool:
		return errors.New(`keep_arcs: only the mode "pool" eliminates arcs`)
	}
	return nil
}

// byID reads an object with a value for some nodes, and leaves the others zero.
// Its keys are ids, so unlike the names of fields they keep their case.
func byID[T any](r *requestReader, what string, read func() (T, error)) ([]T, error) {
	names := r.codec.names
	values, seen := make([]T, len(names)), make([]bool, len(names))
	err := r.sequence("{", "}", what, func() error {
		if r.peek() != '"' {
			return r.expected("an id in double quotes")
		}
		v, err := r.node()
		switch {
		case err != nil:
			return err
		case seen[v]:
			return r.errorf(0, "the id %s is given twice", quote(names[v]))
		case !r.accept(":"):
			return r.expected("a colon")
		}
		seen[v] = true
		if values[v], err = read(); err != nil {
			r.within += "node " + quote(names[v]) + ": "
		}
		return err
	})
	return values, err
}

func (r *requestReader) duals() ([]float64, error) {
	const what = "a list of numbers, or an object from id to number"
	if r.peek() == '{' {
		return byID(r, what, r.float)
	}
	if r.peek() == '"' {
		return r.packedFloats(what)
	}
	return listOf(r, what, r.float)
}

// packedFloats reads little-endian float64s in hexadecimal, which a slow language writes far sooner than digits.
func (r *requestReader) packedFloats(what string) ([]float64, error) {
	text, err := r.str(what)
	packed, notHex := hex.DecodeString(text)
	if err == nil && (notHex != nil || len(packed)%8 != 0) {
		err = r.errorf(0, "expected %s, or 16 hexadecimal digits for each, found %s", what, quote(text))
	}
	var values []float64
	for ; err == nil && len(packed) > 0; packed = packed[8:] {
		values = append(values, math.Float64frombits(binary.LittleEndian.Uint64(packed)))
	}
	return values, err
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

func (r *requestReader) truth() (bool, error) {
	if yes := r.accept("true"); yes || r.accept("false") {
		return yes, nil
	}
	return false, r.expected("true or false")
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

// count refuses 0, which a Request would take for its default, and reads more than most as most.
func (r *requestReader) count(most float64) (int64, error) {
	v, err := r.float()
	if err == nil && (v < 1 || v != math.Trunc(v)) {
		err = r.errorf(0, "expected a whole number of at least 1, found %g", v)
	}
	return int64(min(v, most)), err
}

func (r *requestReader) between(least, most int) (int, error) {
	v, err := r.float()
	if err == nil && (v < float64(least) || v > float64(most) || v != math.Trunc(v)) {
		err = r.errorf(0, "expected a whole number from %d to %d, found %g", least, most, v)
	}
	return int(v), err
}

// name reads the name of a set of arcs. A number is the same name as its text.
func (r *requestReader) name() (string, error) {
	const what = "a name, which is a string or a number"
	read := r.number
	if r.peek() == '"' {
		read = r.str
	}
	name, err := read(what)
	if err == nil && (name == "" || len(name) > maxNameLength) {
		err = r.errorf(0, "a name has 1 to %d bytes, not %d", maxNameLength, len(name))
	}
	// A name that is kept must not keep its whole line in memory.
	return strings.Clone(name), err
}

// names returns distinct names, and never nil.
func (r *requestReader) names() ([]string, error) {
	names, err := listOf(r, "a list of names", r.name)
	slices.Sort(names)
	return append([]string{}, slices.Compact(names)...), err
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
	v, known := r.codec.index.find(id)
	if err == nil && !known {
		err = r.errorf(0, "no node has the id %s", quote(id))
	}
	return v, err
}

func (r *requestReader) nodes() ([]int, error) { return listOf(r, "a list of ids", r.node) }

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

func (r *requestReader) pair() (ends [2]int, err error) {
	err = r.tuple("[id, id]", ends[:], nil)
	return ends, err
}

func (r *requestReader) edgeDual() (e cptp.EdgeDual, err error) {
	var ends [2]int
	err = r.tuple("[id, id, dual]", ends[:], &e.Dual)
	e.From, e.To = ends[0], ends[1]
	return e, err
}
