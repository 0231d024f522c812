package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestRoberti(t *testing.T) {
	in, _ := read(t, smallRoberti, Options{})
	equal(t, in, &cptp.Instance{
		Nodes:    []cptp.Node{{ID: "0", Prize: 1.25}, {ID: "1", X: 3, Y: 4, Demand: 4, Prize: 9.438}, {ID: "2", X: 6, Y: 8, Demand: 5, Prize: -2}},
		Rounding: cptp.RoundNearest, Capacity: cptp.Limit(10), Vehicles: 1,
	})
	checkRefusals(t, []refusal{
		{edit(smallRoberti, "2 1 10", "3 1 10"), 1, "3 customers are announced, but 2 follow"},
		{edit(smallRoberti, " -2", ""), 4, "expected 5 values"},
		{edit(smallRoberti, "-2", "x"), 4, "dual"},
	})
}

func TestSolomon(t *testing.T) {
	in, warnings := read(t, smallSolomon, Options{})
	equal(t, in, &cptp.Instance{
		Name: "S1", Capacity: cptp.Limit(20), Vehicles: 2,
		Nodes: []cptp.Node{{ID: "0", Latest: cptp.Limit(100)}, {ID: "1", X: 1, Y: 1, Demand: 10, Service: 9, Earliest: 12, Latest: cptp.Limit(67)}},
	})
	equal(t, warnings, "")
	checkRefusals(t, []refusal{
		{edit(smallSolomon, "67", "11"), 11, `node "1": the window closes at 11, before it opens at 12`},
		{edit(smallSolomon, "12", "-12"), 11, "the earliest time is negative"},
		{edit(smallSolomon, " 9\n", " -9\n"), 11, "service time is negative"},
		{smallSolomon[:strings.Index(smallSolomon, "    0 ")], 5, "no customers follow"},
		{smallSolomon + "2 3 4", 12, "expected 7 values"},
	})
}
