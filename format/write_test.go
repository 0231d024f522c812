package format

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/prizetour/prizetour/cptp"
)

// Files that users have stored must open in every release, so the fixtures in
// testdata are only ever added to.
func TestStoredInstancesOpen(t *testing.T) {
	for _, name := range []string{"v1.json", "v1.vrp", "v1.csv"} {
		want := everyField()
		if name == "v1.csv" {
			want.Costs = nil
		}
		in, warnings := read(t, fixture(t, name), Options{})
		equal(t, in, want)
		equal(t, warnings, "")
	}
}

func TestStoredInstancesWithTimeOpen(t *testing.T) {
	for _, name := range []string{"v1-time.json", "v1-time.vrp", "v1-time.csv"} {
		want := everyTimedField()
		if name == "v1-time.csv" {
			want.Costs, want.Times, want.Speed = nil, nil, 2.5
		}
		in, warnings := read(t, fixture(t, name), Options{})
		equal(t, in, want)
		equal(t, warnings, "")
	}
}

func TestStoredInstancesWithAFleetOpen(t *testing.T) {
	for stem, want := range map[string]*cptp.Instance{"v1-fleet": everyFleetField(), "v1-loads": everyLoadField()} {
		for _, extension := range []string{".json", ".vrp"} {
			in, warnings := read(t, fixture(t, stem+extension), Options{})
			equal(t, []any{in, warnings}, []any{want, ""})
		}
	}
}

func TestInstancesWithoutTimeAreWrittenAsEver(t *testing.T) {
	for name, f := range map[string]Format{"v1.json": JSON, "v1.vrp": TSPLIB, "v1.csv": CSV} {
		var text strings.Builder
		_, err := Write(&text, everyField(), f)
		equal(t, []any{text.String(), err}, []any{fixture(t, name), nil})
	}
}

// A field added to the instance fails here until the formats carry it.
func TestFixtureSetsEveryField(t *testing.T) {
	in := everyLoadField()
	equal(t, roundTrip(in), nil)
	in.EdgeSets, in.AnyEdgeSet = everySetField().EdgeSets, true
	in.Speed = 2 // which no valid instance has beside Times
	for field, value := range reflect.ValueOf(*in).Fields() {
		if value.IsZero() {
			t.Errorf("Instance.%s is not set", field.Name)
		}
	}
	for field, value := range reflect.ValueOf(in.Fleet[1]).Fields() {
		if value.IsZero() {
			t.Errorf("VehicleType.%s is not set", field.Name)
		}
	}
	for field := range reflect.TypeFor[cptp.Node]().Fields() {
		if !anyNode(in, func(v cptp.Node) bool { return !reflect.ValueOf(v).FieldByIndex(field.Index).IsZero() }) {
			t.Errorf("Node.%s is not set", field.Name)
		}
	}
}

// roundTrip checks that each format gives the instance back, but for what it names.
func roundTrip(in *cptp.Instance) error {
	for _, f := range []Format{TSPLIB, JSON, CSV} {
		var text strings.Builder
		lost, err := Write(&text, in, f)
		if f == CSV && err != nil && strings.Contains(err.Error(), `is not text`) {
			continue
		} else if err != nil {
			return err
		}
		want := *in
		if endOf(in) == in.Depot {
			want.Target = nil
		}
		if (lost != nil) != (f == CSV && (in.Costs != nil || in.Times != nil || in.Fleet != nil)) {
			return fmt.Errorf("%s lost %v", f, lost)
		} else if lost != nil {
			continue
		}
		got, err := Read(strings.NewReader(text.String()), Options{})
		if err != nil {
			return fmt.Errorf("%s: %w\n%s", f, err, text.String())
		}
		if !reflect.DeepEqual(got, &want) || f == JSON && !json.Valid([]byte(text.String())) {
			return fmt.Errorf("%s:\ngot  %+v\nwant %+v\n%s", f, got, &want, text.String())
		}
	}
	return nil
}

func TestRoundTrip(t *testing.T) {
	text := rapid.OneOf(rapid.StringN(1, 8, -1), rapid.StringOfN(rapid.RuneFrom([]rune("'=-\" ,;\t\r\n#\\1x")), 1, 5, -1),
		rapid.SampledFrom([]string{"EOF", "-1", "\nDIMENSION: 1\n", "a;x;y;id;demand;prize;role;", "\nVEHICLE\nNUMBER "}))
	signed := rapid.OneOf(rapid.Float64Range(-80, 80), rapid.SampledFrom([]float64{0, 1.234, 1e-300}))
	amount := rapid.OneOf(rapid.Float64Range(0, cptp.MaxMagnitude), rapid.Just(0.0))
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfNDistinct(text, 1, 4, rapid.ID).Draw(t, "ids")
		node, flag := rapid.IntRange(0, len(ids)-1), rapid.Bool()
		in := &cptp.Instance{
			Name: text.Draw(t, "name"), Depot: node.Draw(t, "depot"), Target: rapid.Ptr(node, true).Draw(t, "target"),
			Metric: cptp.Metric(rapid.IntRange(0, 5).Draw(t, "metric")), Rounding: cptp.Rounding(rapid.IntRange(0, 5).Draw(t, "rounding")),
			Capacity: rapid.Ptr(amount, true).Draw(t, "capacity"), MinLoad: amount.Draw(t, "min load"),
			MaxLength: rapid.Ptr(signed, true).Draw(t, "max length"), MinPrize: rapid.Ptr(signed, true).Draw(t, "min prize"),
			QuotaOnly:  flag.Draw(t, "quota only"),
			FreeTravel: flag.Draw(t, "free"), AllowEmpty: flag.Draw(t, "empty"), Vehicles: rapid.IntRange(0, 2).Draw(t, "vehicles"),
		}
		explicit := flag.Draw(t, "explicit")
		for i, id := range ids {
			v := cptp.Node{ID: id, X: signed.Draw(t, "x"), Y: signed.Draw(t, "y"), Demand: amount.Draw(t, "demand"),
				Prize: signed.Draw(t, "prize"), Service: amount.Draw(t, "service"), Required: flag.Draw(t, "required")}
			v.Forbidden = !v.Required && i != in.Depot && i != endOf(in) && flag.Draw(t, "forbidden")
			if in.Nodes = append(in.Nodes, v); explicit {
				row := rapid.SliceOfN(rapid.OneOf(signed, rapid.Just(inf)), len(ids), len(ids)).Draw(t, "costs")
				row[i] = 0
				in.Costs = append(in.Costs, row)
			}
		}
		if flag.Draw(t, "timed") {
			drawTimes(t, in, amount)
		}
		if flag.Draw(t, "fleet") {
			drawFleet(t, in, amount)
		}
		for k := range rapid.IntRange(0, 2).Draw(t, "loads") {
			in.ExtraLoads = append(in.ExtraLoads, cptp.ExtraLoad{
				Name:    rapid.SampledFrom([]string{"", []string{"volume", "Pallets"}[k]}).Draw(t, "load"),
				Demands: rapid.SliceOfN(amount, len(ids), len(ids)).Draw(t, "demands"), Capacity: rapid.Ptr(amount, true).Draw(t, "room"),
			})
		}
		if err := roundTrip(in); err != nil {
			t.Fatal(err)
		}
	})
}

// drawFleet adds vehicle types, which VRPLIB's own sections can sometimes hold.
func drawFleet(t *rapid.T, in *cptp.Instance, amount *rapid.Generator[float64]) {
	limited := rapid.Bool().Draw(t, "limited")
	for i, v := range in.Nodes {
		least := 0
		if i == in.Depot {
			least = 1
		}
		for range rapid.IntRange(least, 2).Draw(t, "types") {
			kind := cptp.VehicleType{
				Depot: i, Count: rapid.SampledFrom([]int{1, 2, 3, 0}).Draw(t, "count"), Capacity: rapid.Ptr(amount, limited).Draw(t, "capacity"),
				FixedCost: amount.Draw(t, "fixed"), CostFactor: rapid.SampledFrom([]float64{0, 1.234, 60}).Draw(t, "factor"),
			}
			if limited {
				kind.MaxLength = rapid.Ptr(amount, true).Draw(t, "length")
			}
			if !v.Forbidden {
				in.Fleet = append(in.Fleet, kind)
			}
		}
	}
}

// drawTimes adds windows, and travel times or a speed.
func drawTimes(t *rapid.T, in *cptp.Instance, amount *rapid.Generator[float64]) {
	n := len(in.Nodes)
	for i := range in.Nodes {
		v := &in.Nodes[i]
		v.Earliest = amount.Draw(t, "earliest")
		v.Latest = rapid.Ptr(rapid.Float64Range(v.Earliest, cptp.MaxMagnitude), true).Draw(t, "latest")
	}
	if in.Costs == nil && rapid.Bool().Draw(t, "has a speed") {
		in.Speed = rapid.SampledFrom([]float64{0, 1.234, 40}).Draw(t, "speed")
		return
	}
	for i := range n {
		row := rapid.SliceOfN(rapid.OneOf(amount, rapid.Just(inf)), n, n).Draw(t, "times")
		row[i] = 0
		in.Times = append(in.Times, row)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	in := &cptp.Instance{Name: "=name"}
	for _, id := range []string{"=1+1", "+1", "-1", "@a", "\t=1", " =1", "'=1"} {
		in.Nodes = append(in.Nodes, cptp.Node{ID: id})
	}
	var text strings.Builder
	if _, err := Write(&text, in, CSV); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, v := range in.Nodes {
		equal(t, rows[i+1][0], "'"+v.ID)
	}
	equal(t, rows[1][len(rows[1])-1], "'=name")
	equal(t, roundTrip(in), nil)
}

func TestOrdinaryInstanceIsPlainTSPLIB(t *testing.T) {
	in, _ := read(t, smallTSPLIB, Options{})
	var text strings.Builder
	_, err := Write(&text, in, TSPLIB)
	equal(t, []any{text.String(), err}, []any{smallTSPLIB, nil})
}

func TestWriteRefusals(t *testing.T) {
	for cause, write := range map[string]func() ([]string, error){
		"no nodes":       func() ([]string, error) { return Write(io.Discard, nil, JSON) },
		"unknown format": func() ([]string, error) { return Write(io.Discard, everyField(), "xml") },
		"is not text": func() ([]string, error) {
			return Write(io.Discard, &cptp.Instance{Nodes: []cptp.Node{{ID: "\xff"}}}, JSON)
		},
	} {
		_, err := write()
		contains(t, fmt.Sprint(err), cause)
	}
}
