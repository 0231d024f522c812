package format

import (
	"math"

	"github.com/prizetour/prizetour/cptp"
)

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
			memory, err := r.nodes()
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

func (r *requestReader) rankOneRow() (row cptp.RankOneRow, err error) {
	needed := 4
	err = r.object("a row in braces", func(key string) (err error) {
		switch key {
		case "nodes":
			row.Nodes, err = r.nodes()
		case "weights":
			row.Weights, err = listOf(r, "a list of weights", r.weight)
		case "denominator":
			row.Denominator, err = r.weight()
		case "dual":
			row.Dual, err = r.float()
		case "memory":
			memory, err := listOf(r, "a list of arcs", r.pair)
			row.Memory = append([][2]int{}, memory...)
			return err
		default:
			return r.errorf(0, "unknown field %s in a row", quote(key))
		}
		needed--
		return err
	})
	if err == nil && needed > 0 {
		err = r.errorf(0, `a row needs "nodes", "weights", "denominator" and "dual"`)
	}
	return row, err
}

func (r *requestReader) pieces() (*cptp.Pieces, error) {
	p, bounded := &cptp.Pieces{}, false
	err := r.object("an object in braces", func(key string) (err error) {
		switch key {
		case "most":
			bounded = true
			p.Most, err = r.float()
		case "by_load":
			p.ByLoad, err = r.truth()
		case "dual":
			p.Dual, err = r.float()
		case "balance":
			p.Balance, err = r.duals()
		default:
			err = r.errorf(0, "unknown field %s", quote(key))
		}
		return err
	})
	if err == nil && !bounded {
		err = r.errorf(0, `"most" is missing`)
	}
	return p, err
}

// weight reads a weight or denominator, and leaves its true range to the pricer.
func (r *requestReader) weight() (int, error) {
	v, err := r.float()
	switch {
	case err != nil:
	case v != math.Trunc(v):
		err = r.errorf(0, "weights and their denominator are whole numbers, not %g", v)
	case math.Abs(v) > math.MaxInt32:
		err = r.errorf(0, "%g is too large for a weight or denominator", v)
	}
	return int(v), err
}
