package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

const (
	smallCordeau      = "4 3 2 1\n0 200\n0 1 2 0 0 0 0 5 100\n1 3.5 4 9 20 1 1 1 10 30\n2 -6 8 7 15 1 3 1 2 4 40 60\n"
	smallChao         = "n 3\nm 2\ntmax 12.5\n0.500\t1.250\t0\n3\t4\t10\n6\t8\t0\n"
	smallTsiligirides = "15 1\n0 1 0\n6 8 0\n3 4 10\n"
	smallArchetti     = "NAME a\n\nMAXVEHICLES 2\nMAXCAPACITY 30\nMAXDURATION 50\n\nDEPOT -1 2\n\nCUSTOMERS 2\n\nCUSTOMERDATA\n3 4 5 6 7\n8 9 10 11 12\n"
)

func TestOrienteeringLayouts(t *testing.T) {
	limit := cptp.Limit
	for text, want := range map[string]cptp.Instance{
		smallCordeau: {Vehicles: 3, Nodes: []cptp.Node{
			{ID: "0", X: 1, Y: 2, Earliest: 5, Latest: limit(100)},
			{ID: "1", X: 3.5, Y: 4, Service: 9, Prize: 20, Earliest: 10, Latest: limit(30)},
			{ID: "2", X: -6, Y: 8, Service: 7, Prize: 15, Earliest: 40, Latest: limit(60)},
		}},
		smallChao: {Vehicles: 2, MaxLength: limit(12.5), Target: new(2), Nodes: []cptp.Node{
			{ID: "1", X: 0.5, Y: 1.25}, {ID: "2", X: 3, Y: 4, Prize: 10}, {ID: "3", X: 6, Y: 8},
		}},
		smallTsiligirides: {Vehicles: 1, MaxLength: limit(15), Target: new(1), Nodes: []cptp.Node{
			{ID: "1", Y: 1}, {ID: "2", X: 6, Y: 8}, {ID: "3", X: 3, Y: 4, Prize: 10},
		}},
		smallArchetti: {Name: "a", Vehicles: 2, Capacity: limit(30), MaxLength: limit(50), Nodes: []cptp.Node{
			{ID: "1", X: -1, Y: 2}, {ID: "2", X: 3, Y: 4, Demand: 5, Service: 6, Prize: 7}, {ID: "3", X: 8, Y: 9, Demand: 10, Service: 11, Prize: 12},
		}},
	} {
		want.FreeTravel, want.AllowEmpty = true, true
		for _, saved := range []string{text, edit(text, "\n", " \r\n\r\n"), edit(text, " ", ";", "\t", ";", ".", ",")} {
			doc, err := ReadDocument(strings.NewReader(saved), Options{})
			if err != nil {
				t.Fatalf("%v, in\n%s", err, saved)
			}
			equal(t, doc.Instance, &want)
			equal(t, doc.Team, text != smallCordeau)
		}
	}
}

func TestArchettiMayRepeatTheDepot(t *testing.T) {
	in, _ := read(t, edit(smallArchetti, "MAXDURATION", "MAXTIME", "DATA\n", "DATA\n-1 2 0 6 0\n"), Options{})
	equal(t, []any{*in.MaxLength, in.Nodes[1].Forbidden, in.Nodes[2].ID, in.Nodes[2].Prize}, []any{50.0, true, "3", 7.0})
}

func TestOrienteeringRefusals(t *testing.T) {
	checkRefusals(t, []refusal{
		{edit(smallCordeau, "4 3 2 1", "4 3 3 1"), 1, "3 customers are announced, but 2 follow"},
		{edit(smallCordeau, " 60\n", ""), 5, "found 11 values"},
		{edit(smallCordeau, "10 30", "30 10"), 4, "closes at 10, before it opens at 30"},
		{edit(smallCordeau, " 9 ", " -9 "), 4, "service time is negative"},
		{edit(smallChao, "n 3", "n 4"), 1, "4 nodes are announced, but 3 follow"},
		{edit(smallChao, "tmax", "tmin"), 3, "expected tmax"},
		{edit(smallChao, "8\t0\n", "8"), 6, "expected 3 values"},
		{smallTsiligirides + "5 5", 5, "expected 3 values"},
		{edit(smallArchetti, "8 9 10 11 12\n", ""), 9, "2 customers are announced, but 1 follow"},
		{smallArchetti + "1 1 1 1 1", 9, "2 customers are announced, but 3 follow"},
		{edit(smallArchetti, " 12\n", ""), 13, "expected 5 values"},
		{edit(smallArchetti, "MAXDURATION 50\n", ""), 11, "MAXDURATION is missing"},
		{edit(smallArchetti, "MAXDURATION", "MAXSTOPS"), 5, "not supported"},
		{edit(smallArchetti, "MAXDURATION", "MAXCAPACITY"), 5, "repeats that of line 4"},
		{edit(smallArchetti, "-1 2", "-1"), 7, "expected 2 values"},
		{smallArchetti[:strings.Index(smallArchetti, "3 4")], 7, "no customers follow"},
	})
}
