package format

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

var inf = math.Inf(1)

const smallTSPLIB = `NAME : small
TYPE : CPTP
DIMENSION : 3
CAPACITY : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 1.5 -2
DEMAND_SECTION
1 0
2 4
3 5
PROFIT_SECTION
1 0
2 1200
3 7.25
DEPOT_SECTION
1
-1
EOF
`

const smallCSV = "id,x,y,demand,prize\nCafé Nord,0,0,0,0\n007,3,4,4,1200\nNA,1.5,-2,5,7.25\n"

const smallJSON = `{"nodes": [
{"id": 1, "x": 0, "y": 0},
{"id": 2, "x": 3, "y": 4, "demand": 4, "prize": 9}
]}`

const smallRoberti = "2 1 10\n0 0 0 0 1.250\n1 3 4 4 9.438\n2 6 8 5 -2\n"

const smallSolomon = `S1

VEHICLE
NUMBER     CAPACITY
  2         20

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0    0     0      0    100     0
    1      1    1    10     12     67     9
`

// smallNodes are those of smallTSPLIB and smallCSV.
func smallNodes(ids ...string) []cptp.Node {
	return []cptp.Node{{ID: ids[0]}, {ID: ids[1], X: 3, Y: 4, Demand: 4, Prize: 1200}, {ID: ids[2], X: 1.5, Y: -2, Demand: 5, Prize: 7.25}}
}

// read returns an instance that must be readable, and its warnings, a line each.
func read(t testing.TB, text string, opts Options) (*cptp.Instance, string) {
	t.Helper()
	var warnings strings.Builder
	opts.Warn = func(err error) { warnings.WriteString(err.Error() + "\n") }
	in, err := Read(strings.NewReader(text), opts)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return in, warnings.String()
}

func equal(t testing.TB, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func contains(t testing.TB, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("%q lacks %q", text, part)
	}
}

// A refusal is bad input with the line and cause that its error must give.
type refusal struct {
	text  string
	line  int
	cause string
}

func (r refusal) check(t *testing.T, err error) {
	t.Helper()
	e, ok := errors.AsType[*Error](err)
	if !ok || e.Line != r.line || !strings.Contains(e.Err.Error(), r.cause) {
		t.Errorf("got %v, want line %d: %s", err, r.line, r.cause)
	}
}

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, err := Read(strings.NewReader(r.text), Options{})
		r.check(t, err)
	}
}

// edit applies pairs of old and new text.
func edit(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// everyField is the instance of the fixtures in testdata.
func everyField() *cptp.Instance {
	return &cptp.Instance{
		Name: "every field",
		Nodes: []cptp.Node{
			{ID: "007", Y: 1, Demand: 1, Prize: 2},
			{ID: "Café Nord", X: 2.5, Y: 3, Prize: -1},
			{ID: "=1+1", X: -4, Y: 5, Demand: 3, Prize: 9, Service: 2, Required: true},
			{ID: "NA", X: 6, Y: 7, Demand: 4, Prize: 0.125, Forbidden: true},
		},
		Costs:  [][]float64{{0, 1, 2, inf}, {4, 0, 5.5, 6}, {7, -8, 0, 9}, {inf, 11, 12, 0}},
		Metric: cptp.Manhattan, Rounding: cptp.RoundUp, Depot: 1, Target: new(0),
		Capacity: cptp.Limit(10.5), MinLoad: 1, MaxLength: cptp.Limit(80), MinPrize: cptp.Limit(-2),
		FreeTravel: true, AllowEmpty: true, Vehicles: 3,
	}
}

// everyLoadField adds two kinds of load to everyFleetField.
func everyLoadField() *cptp.Instance {
	in := everyFleetField()
	in.ExtraLoads = []cptp.ExtraLoad{
		{Name: `room, "net"`, Demands: []float64{0, 0, 1.5, 2}, Capacity: new(3.0), ByType: []*float64{nil, new(2.5)}},
		{Demands: []float64{1, 0, 0, 7}},
	}
	return in
}

// everyFleetField adds a fleet to everyTimedField.
func everyFleetField() *cptp.Instance {
	in := everyTimedField()
	in.Fleet = []cptp.VehicleType{{Depot: 1}, {Depot: 2, Count: 2, Capacity: new(4.5), MaxLength: new(70.0), FixedCost: 3, CostFactor: 0.5}}
	return in
}

// everyTimedField adds what the first fixtures lack.
func everyTimedField() *cptp.Instance {
	in := everyField()
	in.QuotaOnly, in.Rounding = true, cptp.RoundTenths
	in.Times = [][]float64{{0, 3, 0, inf}, {1, 0, 2.5, 6}, {7, 8, 0, inf}, {4, 5, 6, 0}}
	in.Nodes[0].Latest = cptp.Limit(90)
	in.Nodes[1].Earliest = 1.5
	in.Nodes[2].Earliest, in.Nodes[2].Latest = 10, cptp.Limit(10)
	in.Nodes[3].Latest = cptp.Limit(0)
	return in
}
