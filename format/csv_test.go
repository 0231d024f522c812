package format

import (
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	want := &cptp.Instance{Nodes: smallNodes("Café Nord", "007", "NA")}
	for name, text := range map[string]string{
		"clean":       smallCSV,
		"tabs":        edit(smallCSV, ",", "\t"),
		"bars":        edit(smallCSV, ",", " | "),
		"spaces":      edit(smallCSV, ",", "  ", "Café Nord", `"Café Nord"`),
		"German":      edit(smallCSV, ",", ";", "1200", "1.200", ".", ","),
		"thousands":   edit(smallCSV, "1200", `"1,200"`),
		"quoted":      `"` + strings.TrimSuffix(edit(smallCSV, ",", `","`, "\n", "\"\r\n\""), `"`),
		"kept zeros":  edit(smallCSV, "007", `="007"`),
		"empty rows":  edit(smallCSV, "\n", "\n,,,,\n\n"),
		"title":       "Customer demand list\nsep=,\n\n" + smallCSV,
		"synonyms":    edit(smallCSV, "id,x,y,demand,prize", "Customer ID,XCOORD.,Y_coord,Weight (kg),Profit [EUR]"),
		"empty depot": edit(smallCSV, "0,0,0,0", "0,0,,"),
		"reordered":   "prize,y,name,x,id,demand\n0,0,a,0,Café Nord,0\n1200,4,b,3,007,4\n7.25,-2,c,1.5,NA,5",
	} {
		t.Run(name, func(t *testing.T) {
			in, _ := read(t, text, Options{})
			equal(t, in, want)
		})
	}
}

func TestTableOnTheSphere(t *testing.T) {
	in, warnings := read(t, "name,latitude,lng,type,required,capacity\na,0,0,shop,yes,\nb,0,1,Depot,,9\n", Options{})
	equal(t, []any{in.Depot, in.Nodes[0].Required, *in.Capacity, warnings}, []any{1, true, 9.0, ""})
	if km := in.Cost(0, 1); math.Abs(km-111.195) > 1e-3 {
		t.Errorf("a degree is %v km", km)
	}
}

func TestTableWarnings(t *testing.T) {
	_, warnings := read(t, "Capacity: 100\nid,x,y,prize,phone,pickup\na,0,0,,1,2\nb,1,1,,1,2\n", Options{})
	for _, part := range []string{`ignoring "Capacity: 100"`, `columns: "phone"`, `not modelled: "pickup"`, "line 4: an empty prize is read as 0 (1 in all)"} {
		contains(t, warnings, part)
	}
}

func TestTableRefusals(t *testing.T) {
	small := func(pairs ...string) string { return edit(smallCSV, pairs...) }
	checkRefusals(t, []refusal{
		{small("NA", "007"), 4, "already used on line 3"},
		{small("NA", ""), 4, "the id is empty"},
		{small("NA", `"NA`), 4, "not closed"},
		{small("NA", `"N"A`), 4, "follows a closing quote"},
		{small("Café Nord", "\"Café\nNord\"", "7.25", "n/a"), 5, "not a number"},
		{small("7.25", "7,25"), 4, "the row has 6 cells"},
		{small(",7.25", ""), 4, "ends before its prize"},
		{small("1.5", ""), 4, "x is empty"},
		{small(",5,", ",-5,"), 4, "demand is negative"},
		{small("demand", "profit", "prize", "revenue"), 1, `both "profit" and "revenue"`},
		{small("demand,prize", "lat,lon"), 1, "both x and y, and lat and lon"},
		{small("x,y", "a,b"), 1, "needs x and y"},
		{smallCSV + "Total,4.5,2,9,1207.25", 5, "holds totals"},
		{"id,x,y\n", 1, "no rows"},
		{"lat,lon\n0,0\n91,0", 3, "latitude"},
		{"x,y,role\n0,0,depot\n1,1,depot", 3, "a second depot"},
		{"x,y,capacity\n0,0,5\n1,1,6", 3, "only one"},
		{"x,y,required\n0,0,maybe", 2, "not true or false"},
		{"x,y,release time\n0,0,5", 1, "Options.Warn"},
		{"x,y\n" + strings.Repeat(",", maxColumns), 2, "limit of 20000 columns"},
		{"1,2\n3,4\n", 1, "unknown format"},
	})
}

func TestNumbers(t *testing.T) {
	table := func(cells ...string) string { return "x\ty\tprize\n0\t0\t" + strings.Join(cells, "\n0\t0\t") }
	for word, want := range map[string]float64{
		"+5": 5, ".5": 0.5, "5.": 5, "1e3": 1000, "1,5E2": 150, "−2": -2, "0,125": 0.125, "1.234": 1.234, "1234,567": 1234.567,
		"1,234.5": 1234.5, "1.234,5": 1234.5, "1.234.567": 1234567, "1 234,5": 1234.5, "1'234": 1234, "1e15": 1e15, "1e-400": 0,
	} {
		in, _ := read(t, table(word), Options{})
		equal(t, in.Nodes[0].Prize, want)
	}
	for _, word := range []string{"0x10", "1_000", "inf", "1,2,3", "12 34", "1.2.3", "5%", "$5", "--5", "-", "1e", "0,123,456"} {
		checkRefusals(t, []refusal{{table(word), 2, "not a number"}})
	}
	checkRefusals(t, []refusal{
		{table("1,234"), 2, "--decimal"},
		{table("1.234", "1,5", "2.5"), 2, "--decimal"},
		{"x;y\n0;1.234", 2, "--decimal"},
		{table("1e999"), 2, "beyond the limit"},
		{table("0." + strings.Repeat("1", 100)), 2, "limit of 100 characters"},
	})

	in, warnings := read(t, table("1.234", "1,5"), Options{})
	equal(t, in.Nodes[0].Prize, 1234.0)
	contains(t, warnings, "read as thousands")
	for mark, want := range map[rune]float64{',': 1.234, '.': 1234} {
		in, _ = read(t, table("1,234"), Options{Decimal: mark})
		equal(t, in.Nodes[0].Prize, want)
	}
}
