package analysis

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/internal/sheet"
)

// Nodes returns a row a node, with the columns of format's CSV: id, x, y, demand,
// prize and whatever else the instance uses. Settings such as the capacity are on
// the depot's row, and windows are earliest and latest. Only a fleet's types and
// the matrices of costs and times are left out; see [Costs].
func Nodes(in *cptp.Instance) (dataframe.DataFrame, error) {
	var table bytes.Buffer
	if _, err := format.Write(&table, in, format.CSV); err != nil {
		return dataframe.DataFrame{Err: err}, err
	}
	return ReadCSV(&table)
}

// Costs returns from, to and cost for each ordered pair of nodes, and time if the
// instance has Times. Where there is no edge, one of them is +Inf.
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
	columns := []series.Series{
		column("from", arcs, func(a [2]int) string { return in.ID(a[0]) }),
		column("to", arcs, func(a [2]int) string { return in.ID(a[1]) }),
		column("cost", arcs, func(a [2]int) float64 { return in.Cost(a[0], a[1]) }),
	}
	if in.Times != nil {
		columns = append(columns, column("time", arcs, func(a [2]int) float64 { return in.Times[a[0]][a[1]] }))
	}
	return dataframe.New(columns...), nil
}

// Instance makes an instance from a frame of nodes, by the rules of format's CSV,
// and from a frame of from, to and cost unless that is nil. A column time beside
// cost gives the travel times. A missing coordinate, demand, prize, cost or time is
// an error, since gota turns a bad cell into NaN. A missing end of a window is open.
func Instance(nodes dataframe.DataFrame, costs *dataframe.DataFrame) (*cptp.Instance, error) {
	if costs == nil || !slices.Contains(costs.Names(), "cost") || !slices.Contains(costs.Names(), "time") {
		return readFrames(nodes, costs, format.Options{})
	}
	// Package format reads one matrix at a time. Windows are read beside the times,
	// since they do not go with negative costs alone.
	in, err := readFrames(nodes, new(costs.Drop("cost")), format.Options{})
	if err != nil {
		return nil, err
	}
	untimed, err := readFrames(nodes, new(costs.Drop("time")), format.Options{NoWindows: true})
	if err != nil {
		return nil, err
	}
	in.Times, in.Costs = in.Costs, untimed.Costs
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

func readFrames(nodes dataframe.DataFrame, costs *dataframe.DataFrame, opts format.Options) (*cptp.Instance, error) {
	opts.Decimal = '.'
	table, err := newTable("nodes", nodes)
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

// mayBeEmpty are, beside the capacities, the columns that need no value in every row.
var mayBeEmpty = []string{
	"min_load", "max_length", "speed", "min_prize", "quota_only", "vehicles", "free_travel", "allow_empty",
	"required", "forbidden", "earliest", "latest",
}

// spellForFormat makes format refuse a missing number, and take +Inf for no edge.
func spellForFormat(column string, v float64) string {
	switch {
	case math.IsInf(v, 1):
		return "INF"
	case math.IsNaN(v) && !slices.Contains(mayBeEmpty, column) && !strings.HasPrefix(column, "capacity"):
		return "missing"
	}
	return sheet.Number(v)
}
