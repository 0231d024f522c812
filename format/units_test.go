package format

import (
	"strings"
	"testing"
)

// sheetOf has a depot with the limit 2, and a customer at (3, 4) with the amount 30.
func sheetOf(coordinates, amount, limit string) string {
	return "id," + coordinates + "," + amount + "," + limit + "\nd,0,0,0,2\na,3,4,30,\n"
}

func TestLoadsTakeTheUnitOfTheDemands(t *testing.T) {
	for headings, want := range map[[2]string]float64{
		{"Demand (kg)", "Capacity (t)"}:             2000,
		{"Weight [Tonnes]", "Max load (kg)"}:        0.002,
		{"Demand（kg）", "Capacity（t）"}:               2000,
		{"demand_kg", "capacity_t"}:                 2000,
		{"Demand in kg", "CapacityLbs"}:             0.90718474,
		{"Volume (litres)", "Capacity (m³)"}:        2000,
		{"Demand (kg)", "Capacity (1000 kg)"}:       2000,
		{"Demand (pallet)", "Capacity (Pallets)"}:   2,
		{"DemandKG", "CapacityT"}:                   2000,
		{"WEIGHT", "CAPACITY (KG)"}:                 2,
		{"DEMAND", "PAYLOAD (KG)"}:                  2,
		{"Demand (optional)", "Capacity (t)"}:       2,
		{"Demand (kg per stop)", "Capacity (in t)"}: 2000,
	} {
		in, _ := read(t, sheetOf("x,y", headings[0], headings[1]), Options{})
		equal(t, []any{headings, *in.Capacity, in.Nodes[1].Demand}, []any{headings, want, 30.0})
	}
	in, warnings := read(t, sheetOf("x,y", "Prize (€)", "Min prize (kEUR)"), Options{})
	equal(t, *in.MinPrize, 2000.0)
	contains(t, warnings, `converted to "€"`)
}

func TestLengthsTakeTheUnitOfTheCosts(t *testing.T) {
	in, _ := read(t, sheetOf("lat,lon", "prize", "Max length (mi)"), Options{})
	equal(t, *in.MaxLength, 3.218688)
	in, _ = read(t, sheetOf("x (m),y (km)", "prize", "Max distance (km)"), Options{})
	equal(t, []float64{*in.MaxLength, in.Nodes[1].X, in.Nodes[1].Y}, []float64{2000, 3, 4000})
	for _, matrix := range []string{"from,to,Time (s)\nd,a,5\na,d,5", "from,to,duration_sec\nd,a,5\na,d,5", "seconds,d,a\nd,0,5\na,5,0"} {
		in, _ = read(t, sheetOf("lat,lon", "Service time (m)", "Max length (h)"), Options{Matrix: strings.NewReader(matrix)})
		equal(t, []float64{*in.MaxLength, in.Nodes[1].Service, in.Cost(0, 1)}, []float64{7200, 1800, 5})
	}
	in, _ = read(t, sheetOf("x,y", "Prize (k€)", "min_prize"), Options{Matrix: strings.NewReader("from,to,cost (EUR)\nd,a,5")})
	equal(t, []float64{in.Nodes[1].Prize, *in.MinPrize}, []float64{30000, 2000})
}

func TestCapitalsStateNoUnit(t *testing.T) {
	for _, cell := range strings.Fields("weight demand demands profit profits payload maxload costlimit earliest latest opens closes cost length dist from") {
		equal(t, []any{cell, unitOf(strings.ToUpper(cell))}, []any{cell, unitOf(cell)})
	}
	in, warnings := read(t, "ID,X,Y,PROFIT,EARLIEST,LATEST\nd,0,0,0,0,90\na,3,4,30,5,9", Options{Matrix: strings.NewReader("FROM,TO,COST\nd,a,5\na,d,5")})
	equal(t, []any{in.Nodes[1].Earliest, *in.Nodes[1].Latest, warnings}, []any{5.0, 9.0, ""})
}

func TestUnitsThatDoNotConvert(t *testing.T) {
	checkRefusals(t, []refusal{
		{sheetOf("x,y", "Demand (kg)", "Capacity (m3)"), 1, "cannot be converted"},
		{sheetOf("x,y", "Demand (boxes)", "Capacity (pallets)"), 1, "cannot be converted"},
		{sheetOf("x,y", "Demand (kg)", "Capacity (tons)"), 1, "cannot be converted"},
		{sheetOf("x,y", "Prize ($)", "Min prize (EUR)"), 1, "cannot be converted"},
		{sheetOf("lat,lon", "prize", "Max length (h)"), 1, "needs travel times"},
		{sheetOf("x,y", "prize", "Max duration"), 1, "needs travel times"},
		{sheetOf("lat,lon", "Service (min)", "Max length (km)"), 1, "needs travel times"},
		{"x,y,demand,capacity (t),min load (kg)\n0,0,0,2,5\n1,1,3,,", 1, `"demand" has none`},
	})
	unlimited := sheetOf("lat,lon", "Service (min)", "vehicles")
	_, warnings := read(t, unlimited, Options{})
	contains(t, warnings, "is a time and the costs are not")
	for cause, opts := range map[string]Options{
		"needs travel times": {MaxLength: new(90.0)},
		"not known to be":    {MaxLength: new(90.0), Matrix: strings.NewReader("0 5\n5 0")},
	} {
		_, err := Read(strings.NewReader(unlimited), opts)
		refusal{line: 1, cause: cause}.check(t, err)
	}
}

func TestDegreesAsXAndY(t *testing.T) {
	for text, want := range map[string]bool{
		"x,y\n11.464,48.229\n11.629,48.597":                               true,
		"x,y\n-122.42,37.77\n-74.01,40.71":                                true,
		`{"nodes": [{"x": 48.22, "y": 11.46}, {"x": 48.59, "y": 11.62}]}`: true,
		"x (km),y (km)\n11.464,48.229\n11.629,48.597":                     false,
		"x,y\n11,48\n12,49":                                               false,
		"x,y\n0.01,0.93\n0.87,0.12":                                       false,
		"x,y\n511.46,48.22\n511.62,48.59":                                 false,
	} {
		_, warnings := read(t, text, Options{})
		equal(t, []any{text, strings.Contains(warnings, "lat and lon")}, []any{text, want})
	}
}
