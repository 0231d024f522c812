package analysis

import (
	"strings"
	"testing"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// must is for calls that fail only if the test itself is wrong.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func sample(name string) *cptp.Instance { return must(format.ReadFile("../samples/" + name)) }

// rectangle has sides of 3 and 4.
func rectangle() *cptp.Instance {
	return &cptp.Instance{Capacity: cptp.Limit(6), Nodes: []cptp.Node{
		{ID: "d", Prize: 1, Demand: 9}, {ID: "007", X: 3, Demand: 1, Prize: 10},
		{ID: "NA", X: 3, Y: 4, Demand: 2, Prize: 20, Service: 5}, {ID: "=c", Y: 4, Demand: 3, Prize: 30},
	}}
}

// timedRectangle takes twice as long as it costs, and has windows at three nodes.
func timedRectangle() *cptp.Instance {
	in := rectangle()
	in.Speed = 0.5
	in.Nodes[0].Earliest, in.Nodes[0].Latest = 100, cptp.Limit(170)
	in.Nodes[1].Latest = cptp.Limit(106)
	in.Nodes[2].Earliest = 120
	return in
}

func frameFrom(text string) dataframe.DataFrame { return must(ReadCSV(strings.NewReader(text))) }

func wantCSV(t *testing.T, frame dataframe.DataFrame, want string) {
	t.Helper()
	var got strings.Builder
	if err := WriteCSV(&got, frame); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got.String(), want)
	}
}

func wantError(t *testing.T, err error, message string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), message) {
		t.Errorf("got %v, want an error with %q", err, message)
	}
}
