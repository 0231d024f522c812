package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func parsedBy[T any](t *testing.T, parse func(string) (T, error), text string) T {
	t.Helper()
	v, err := parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return v
}

func TestAmountsWithUnits(t *testing.T) {
	for _, text := range []string{"90min", "90 m", "1.5h", "1,5 h", "1h30", "1h 30min", "1:30", "5400s"} {
		opts := atSpeed(t)
		opts.Service = parsedBy(t, ParseDuration, text)
		in, _ := read(t, monday, opts)
		equal(t, []any{text, in.Nodes[0].Service, in.Nodes[1].Service}, []any{text, 0.0, 90.0})
	}
	for _, text := range []string{"", "h", "30min1h", "-1h", "5km", "1:30pm", "1h30x"} {
		if _, err := ParseDuration(text); err == nil {
			t.Errorf("%q is taken for a duration", text)
		}
	}
	opts := atSpeed(t)
	opts.Length, opts.Depart, opts.ReturnBy = parsedBy(t, ParseLength, "8h"), parsedBy(t, ParseTimeOfDay, "7:15"), parsedBy(t, ParseTimeOfDay, "5:30 PM")
	in, _ := read(t, monday, opts)
	equal(t, []float64{*in.MaxLength, in.Nodes[0].Earliest, *in.Nodes[0].Latest}, []float64{480, 435, 1050})
	_, err := Read(strings.NewReader("id,lat,lon\nd,55,9\n"), Options{Length: opts.Length})
	contains(t, fmt.Sprint(err), "--speed")
}

func TestColumnsCanBeNamed(t *testing.T) {
	const table = "Kunde,x,y,Umsatz (EUR),Priority\nLager,0,0,0,1\nA,3,4,20,2\n"
	columns := []Column{parsedBy(t, ParseColumn, "id=Kunde"), parsedBy(t, ParseColumn, "prize=umsatz")}
	in, _ := read(t, table, Options{Columns: columns})
	equal(t, in.Nodes[1], cptp.Node{ID: "A", X: 3, Y: 4, Prize: 20})
	in, _ = read(t, table, Options{Columns: []Column{parsedBy(t, ParseColumn, "ignore=Priority")}})
	equal(t, in.Nodes[1].Prize, 0.0)
	_, err := Read(strings.NewReader(smallCSV), Options{Columns: columns})
	contains(t, fmt.Sprint(err), `no column has the heading "Kunde"`)
}

func TestTablesWithSeveralLoads(t *testing.T) {
	const rows = "\nd,0,0,0,0,2,12\na,3,4,800,1.5,,\n"
	for _, header := range []string{
		"id,x,y,Weight (kg),Volume (m3),Max weight (t),Max volume (m3)", "id,x,y,Weight (kg),Volume (m3),Capacity (t),Capacity (m3)",
	} {
		in, _ := read(t, header+rows, Options{})
		equal(t, []any{in.Nodes[1].Demand, *in.Capacity}, []any{800.0, 2000.0})
		equal(t, in.ExtraLoads, []cptp.ExtraLoad{{Name: "Volume", Demands: []float64{0, 1.5}, Capacity: new(12.0)}})
	}
	const unlimited = "id,x,y,Weight (kg),Volume (m3)\nd,0,0,0,0\na,3,4,800,1.5\n"
	for _, text := range []string{"2t,12", "volume=12000l,weight=2000"} {
		in, _ := read(t, unlimited, Options{Capacities: parsedBy(t, ParseCapacities, text)})
		equal(t, []float64{*in.Capacity, *in.ExtraLoads[0].Capacity}, []float64{2000, 12})
	}
	for text, cause := range map[string]string{"1,2,3": "3 capacities for 2 columns", "weight=2,pallets=3": `no load is called "pallets"`, "2m3,1": "cannot be converted"} {
		_, err := Read(strings.NewReader(unlimited), Options{Capacities: parsedBy(t, ParseCapacities, text), Warn: func(error) {}})
		contains(t, fmt.Sprint(err), cause)
	}
}
