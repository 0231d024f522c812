package format

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

// mixedVRPLIB has depots at 0 and 9 on a line, and customers at 1 and 7.
const mixedVRPLIB = `TYPE: MDVRP
DIMENSION: 4
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 9 0
3 1 0
4 7 0
DEMAND_SECTION
1 0
2 0
3 4
4 5
CAPACITY_SECTION
1 5
2 8
3 5
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 1
2 2.5
3 1
VEHICLES_FIXED_COST: 7
VEHICLES_DEPOT_SECTION
1 1
2 2
3 1
DEPOT_SECTION
1
2
EOF`

const mixedJSON = `{"nodes": [{"id": "a", "x": 1, "y": 0, "prize": 30}, {"id": "w", "x": 0, "y": 0}, {"id": "e", "x": 9, "y": 0}], "fleet": [
{"depot": "w", "count": 2, "capacity": 10, "fixed_cost": 15, "max_length": 90},
{"depot": "e", "cost_factor": 1.5, "count": null}]}`

func TestFleetsAreRead(t *testing.T) {
	in, warnings := read(t, mixedVRPLIB, Options{})
	equal(t, []any{in.Fleet, in.Vehicles, warnings}, []any{[]cptp.VehicleType{
		{Count: 2, Capacity: new(5.0), FixedCost: 7},
		{Depot: 1, Count: 1, Capacity: new(8.0), FixedCost: 7, CostFactor: 2.5},
	}, 0, ""})

	in, warnings = read(t, mixedJSON, Options{})
	equal(t, []any{in.Fleet, in.Depot, warnings}, []any{[]cptp.VehicleType{
		{Depot: 1, Count: 2, Capacity: new(10.0), FixedCost: 15, MaxLength: new(90.0)},
		{Depot: 2, CostFactor: 1.5},
	}, 1, ""})

	in, _ = read(t, mixedJSON, Options{MaxLength: new(5.0), Prizes: strings.NewReader("id,prize\na,2")})
	equal(t, []any{in.MaxLength, in.Fleet[0].MaxLength == nil, in.Nodes[0].Prize}, []any{new(5.0), true, 2.0})
}

func TestDepotsWithoutVehiclesHaveAnyNumber(t *testing.T) {
	nodes, _, _ := strings.Cut(mixedVRPLIB, "CAPACITY_SECTION")
	in, warnings := read(t, nodes+"SERVICE_TIME: 3\nVEHICLES_MAX_DURATION: 40\nDEPOT_SECTION\n2\n1\n-1", Options{})
	equal(t, []any{in.Fleet, in.Depot, in.MaxLength}, []any{[]cptp.VehicleType{{Depot: 1}, {}}, 1, new(40.0)})
	equal(t, []float64{in.Nodes[0].Service, in.Nodes[1].Service, in.Nodes[2].Service}, []float64{0, 0, 3})
	contains(t, warnings, "each of the 2 depots has any number of vehicles")
}

func TestEveryLimitOnAVehiclesLengthHolds(t *testing.T) {
	const limits = "VEHICLES_MAX_DISTANCE: 25\nVEHICLES_MAX_DURATION_SECTION\n1 20\n2 30\n3 20\nEOF"
	in, _ := read(t, edit(mixedVRPLIB, "EOF", limits), Options{})
	equal(t, []*float64{in.Fleet[0].MaxLength, in.Fleet[1].MaxLength}, []*float64{new(20.0), new(25.0)})
}

func TestFleetsSurviveEveryWriter(t *testing.T) {
	for text, section := range map[string]string{mixedVRPLIB: "VEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 2\n", mixedJSON: "FLEET_SECTION\n2 2 10 90 15 -\n3 - - - - 1.5\n"} {
		in, _ := read(t, text, Options{})
		for _, f := range []Format{TSPLIB, JSON, CSV} {
			var written strings.Builder
			lost, err := Write(&written, in, f)
			equal(t, err, nil)
			if f == CSV {
				equal(t, lost, []string{"the fleet"})
				continue
			}
			again, warnings := read(t, written.String(), Options{})
			equal(t, []any{again, warnings, len(lost)}, []any{in, "", 0})
			if f == TSPLIB {
				contains(t, written.String(), section)
			}
		}
	}
}

func TestBadFleetsNameTheirLine(t *testing.T) {
	vrplib := func(pairs ...string) string { return edit(mixedVRPLIB, pairs...) }
	const windows = "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 5 9\n4 0 9\n"
	checkRefusals(t, []refusal{
		{vrplib("VEHICLES: 3", "NAME: x"), 24, "needs VEHICLES"},
		{vrplib("VEHICLES: 3", "VEHICLES: 4"), 24, "vehicle 4 of 4 is missing"},
		{vrplib("VEHICLES: 3", "VEHICLES: 2"), 27, `"3" is not a vehicle from 1 to 2`},
		{vrplib("VEHICLES: 3", "VEHICLES: 999999"), 3, "more than the file can list"},
		{vrplib("2 8", "1 8"), 17, "vehicle 1 is already on line 16"},
		{vrplib("2 8", "2 8 3"), 17, "found 3 words"},
		{vrplib("2 8", "2 -8"), 17, "capacity is negative"},
		{vrplib("2 2.5", "2 0"), 21, "must be above 0"},
		{vrplib("2 2\n", "2 3\n"), 26, "not in DEPOT_SECTION"},
		{vrplib("2 2\n", "2 1\n"), 28, "node 2 is a depot, but no vehicle starts there"},
		{vrplib("VEHICLES_DEPOT", "VEHICLES_MAX_DISTANCE"), 15, "no VEHICLES_DEPOT_SECTION"},
		{vrplib("VEHICLES_DEPOT", "VEHICLES_RELOAD_DEPOT"), 24, "not supported"},
		{vrplib("EOF", "VEHICLES_MAX_DURATION: 50\n"+windows), 31, "counts the waiting"},
		{vrplib("EOF", "VEHICLES_MAX_DISTANCE_SECTION\n1 9\n2 9\n3 9\nSERVICE_TIME: 2"), 31, "the distance alone"},
		{vrplib("EOF", "VEHICLES_MAX_DISTANCE: 9\nSERVICE_TIME: 2"), 31, "the distance alone"},
		{vrplib("EOF", "FLEET_SECTION\n1 - - - - -"), 24, "leave one out"},
		{mixedVRPLIB[:strings.Index(mixedVRPLIB, "CAPACITY_SECTION")], 1, "neither a second depot nor"},
		{edit(mixedJSON, `"count": 2`, `"count": 0`), 2, "the count of a vehicle type is 0"},
		{edit(mixedJSON, `"count": 2`, `"count": 1.5`), 2, "whole number"},
		{edit(mixedJSON, `"cost_factor"`, `"speed"`), 3, `unknown field "speed" in a vehicle type`},
		{edit(mixedJSON, `"depot": "e"`, `"depot": "x"`), 3, `vehicle type 1: no node has the id "x"`},
		{edit(mixedJSON, `"fleet"`, `"source": "a", "fleet"`), 0, "no vehicle type starts there"},
		{`{"nodes": [{"x": 0, "y": 0}], "fleet": []}`, 1, "no vehicle types"},
	})
	_, err := Read(strings.NewReader(mixedJSON), Options{Depot: "e"})
	refusal{line: 0, cause: "have their own depots"}.check(t, err)
}

func document(t *testing.T, text string) *Document {
	t.Helper()
	doc, err := ReadDocument(strings.NewReader(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestRoutesOfFleetsSurviveASolFile(t *testing.T) {
	for _, c := range []struct {
		instance string
		Solution
		text string
	}{
		{
			mixedVRPLIB, Solution{Routes: [][]int{{0, 2, 0}, {0, 3, 0}}, VehicleTypes: []int{0, 0}},
			"Route #1: 2\nRoute #2:\nRoute #3: 3\nCost 5\nVehicle types: 0 0\n",
		},
		{mixedJSON, Solution{Routes: [][]int{{2, 0, 2}}, VehicleTypes: []int{1}, Team: true}, "Route #1: 0\nCost 5\nProblem: team\nVehicle types: 1\n"},
		{mixedJSON, Solution{Team: true}, "Cost 5\nProblem: team\n"},
	} {
		doc := document(t, c.instance)
		var text strings.Builder
		equal(t, doc.WriteSolution(&text, &c.Solution, 5), nil)
		equal(t, text.String(), c.text)
		again, err := ReadSolution(strings.NewReader(c.text), doc.Instance)
		if err != nil {
			t.Fatal(err)
		}
		routes, types := again.Driven()
		equal(t, []any{routes, types, again.Team, again.Fleet}, []any{c.Routes, c.VehicleTypes, c.Team, true})
	}
}

func TestASolFileIsNotWrittenWithoutItsDepots(t *testing.T) {
	for cause, types := range map[string][]int{"needs its vehicle type": nil, "not among the 2": {2}, "both its ends": {0}} {
		err := document(t, mixedJSON).WriteSolution(io.Discard, &Solution{Routes: [][]int{{2, 0, 2}}, VehicleTypes: types}, 0)
		contains(t, fmt.Sprint(err), cause)
	}
}

func TestARoutesNumberIsThatOfItsVehicle(t *testing.T) {
	doc := document(t, mixedVRPLIB)
	solution, err := doc.ReadSolution(strings.NewReader("Route #2: 3\nRoute #3: 2\nCost: 26"))
	equal(t, err, nil)
	equal(t, []any{solution.Routes, solution.VehicleTypes}, []any{[][]int{{1, 3, 1}, {0, 2, 0}}, []int{1, 0}})

	for _, r := range []refusal{
		{"Route #4: 3", 1, "from 1 to 3"},
		{"Route #1: 3\nVehicle types: 2", 2, "not a vehicle type, from 0 to 1"},
		{"Route #1: 3\nVehicle types: 0 1", 2, "2 vehicle types for 1 routes"},
		{`{"routes": [], "problem": "liner"}`, 1, `the problem is "liner"`},
		{`{"routes": null, "problem": "team"}`, 0, "holds no tour"},
	} {
		_, err := doc.ReadSolution(strings.NewReader(r.text))
		r.check(t, err)
	}
	_, err = ReadSolution(strings.NewReader("Route #1: 3"), doc.Instance)
	refusal{line: 1, cause: "Vehicle types: 0 1"}.check(t, err)
}
