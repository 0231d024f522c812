package analysis

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/internal/sheet"
)

// Nodes returns a row a node, with the columns of format's CSV: id, x, y, demand,
// prize and whatever else the instance uses. Settings such as the capacity are on
// the depot's row. Only a cost matrix is left out; see [Costs].
func Nodes(in *cptp.Instance) (dataframe.DataFrame, error) {
	var table bytes.Buffer
	if _, err := format.Write(&table, in, format.CSV); err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	return ReadCSV(&table)
}

// Costs returns from, to and cost for each ordered pair of nodes. The cost is
// +Inf where there is no edge.
func Costs(in *cptp.Instance) (dataframe.DataFrame, error) {
	if err := in.Validate(); err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	var arcs [][2]int
	for i := range in.Nodes {
		for j := range in.Nodes {
			if i != j {
				arcs = append(arcs, [2]int{i, j})
			}
		}
	}
	return dataframe.New(
		column("from", arcs, func(a [2]int) string { return in.ID(a[0]) }),
		column("to", arcs, func(a [2]int) string { return in.ID(a[1]) }),
		column("cost", arcs, func(a [2]int) float64 { return in.Cost(a[0], a[1]) }),
	), nil
}

// Instance makes an instance from a frame of nodes, by the rules of format's CSV,
// and from a frame of from, to and cost unless that is nil. A missing coordinate,
// demand, prize or cost is an error, since gota turns a bad cell into NaN.
func Instance(nodes dataframe.DataFrame, costs *dataframe.DataFrame) (*cptp.Instance, error) {
	table, err := newTable("nodes", nodes)
	opts := format.Options{Decimal: '.'}
	if err == nil && costs != nil {
		opts.Matrix, err = newTable("costs", *costs)
	}
	if err != nil {
		return nil, err
	}
	in, err := format.Read(table, opts)
	if bad, ok := errors.AsType[*format.Error](err); ok && bad.Line > 1 {
		return nil, fmt.Errorf("%s, row %d: %w", bad.File, bad.Line-1, bad.Err)
	}
	return in, err
}

// A table is a frame as CSV, with a name for format's messages.
type table struct {
	bytes.Buffer
	name string
}

func (t *table) Name() string { return t.name }

func newTable(name string, frame dataframe.DataFrame) (io.Reader, error) {
	t := &table{name: "the frame of " + name}
	return t, writeCSV(t, frame, spellForFormat)
}

// mayBeEmpty are the columns that need no value in every row.
var mayBeEmpty = []string{"capacity", "min_load", "max_length", "min_prize", "quota_only", "vehicles", "free_travel", "allow_empty", "required", "forbidden"}

// spellForFormat makes format refuse a missing number, and take +Inf for no edge.
func spellForFormat(column string, v float64) string {
	switch {
	case math.IsInf(v, 1):
		return "INF"
	case math.IsNaN(v) && !slices.Contains(mayBeEmpty, column):
		return "missing"
	}
	return sheet.Number(v)
}
