package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestTSPLIBAsPeopleSaveIt(t *testing.T) {
	want := &cptp.Instance{Name: "small", Nodes: smallNodes("1", "2", "3"), Rounding: cptp.RoundNearest, Capacity: cptp.Limit(10)}
	for name, text := range map[string]string{
		"clean":          smallTSPLIB,
		"lower case":     strings.ToLower(smallTSPLIB),
		"CRLF":           edit(smallTSPLIB, "\n", "\r\n"),
		"CR":             edit(smallTSPLIB, "\n", "\r"),
		"tabs":           edit(smallTSPLIB, " ", "\t"),
		"semicolons":     edit(smallTSPLIB, " : ", ";", " ", ";"),
		"tight colons":   edit(smallTSPLIB, " : ", ":", "_SECTION", "_SECTION:"),
		"decimal commas": edit(smallTSPLIB, ".", ","),
		"exponents":      edit(smallTSPLIB, "1200", "1.2E+03"),
		"no EOF":         edit(smallTSPLIB, "\nEOF\n", ""),
		"empty lines":    edit(smallTSPLIB, "\n", "\n \n# note\n"),
		"title":          "My instance\n" + smallTSPLIB,
		"reordered":      edit(smallTSPLIB, "DIMENSION : 3\n", "", "EOF", "DIMENSION : 3", "2 4\n3 5\n", "3 5\n2 4\n"),
		"one-line list":  edit(smallTSPLIB, "DEPOT_SECTION\n1\n", "DEPOT_SECTION 1 "),
		"scores":         edit(smallTSPLIB, "PROFIT", "NODE_SCORE"),
		"bare weights":   edit(smallTSPLIB, "PROFIT_SECTION\n1 0\n2 1200\n3 7.25", "NODE_WEIGHT_SECTION\n0 -1200 -7.25"),
		"weights by id":  edit(smallTSPLIB, "PROFIT", "NODE_WEIGHT", "1200", "-1200", "7.25", "-7.25"),
	} {
		t.Run(name, func(t *testing.T) {
			in, _ := read(t, text, Options{})
			equal(t, in, want)
		})
	}
}

func TestTSPLIBDistanceTypes(t *testing.T) {
	for kind, want := range map[string]float64{
		"EUC_2D": 32, "CEIL_2D": 33, "FLOOR_2D": 32, "EXACT_2D": 32.25, "MAN_2D": 45, "MAX_2D": 26, "ATT": 11,
	} {
		in, _ := read(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+kind+"\nNODE_COORD_SECTION\n1 0 0\n2 19.35 25.8", Options{})
		if got := in.Cost(0, 1); got < want-1e-9 || got > want+1e-9 {
			t.Errorf("%s: got %v, want %v", kind, got, want)
		}
	}
	// A degree of the equator is 111.3 km, and GEO adds one before it truncates.
	in, _ := read(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0.30\n2 0 1.30", Options{})
	equal(t, in.Cost(0, 1), 112.0)
}

func TestTSPLIBMatrixLayouts(t *testing.T) {
	want := [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, inf}, {3, 5, inf, 0}}
	for layout, values := range map[string]string{
		"FULL_MATRIX":    "1e30 1 2 3 1 9999 4 5 2 4 0\nINF 3 5 inf 0",
		"UPPER_ROW":      "1 2 3 4 5 INF",
		"LOWER_COL":      "1 2 3 4 5 INF",
		"LOWER_ROW":      "1 2 4 3 5 INF",
		"UPPER_COL":      "1 2 4 3 5 INF",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 INF 0",
		"LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 INF 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 INF 0",
		"UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 INF 0",
	} {
		t.Run(layout, func(t *testing.T) {
			in, _ := read(t, matrixFile(4, layout, values), Options{})
			equal(t, in.Costs, want)
			equal(t, in.Nodes[3].Required, true)
		})
	}
}

func matrixFile(n int, layout, values string) string {
	return fmt.Sprintf("TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\n", n, layout, values)
}

func TestTSPLIBVariants(t *testing.T) {
	in, _ := read(t, edit(smallTSPLIB, "CPTP", "OP\nCOST_LIMIT: 7\nSERVICE_TIME: 2", "SECTION\n1\n", "SECTION\n3\n"), Options{})
	equal(t, []any{in.FreeTravel, *in.MaxLength, in.Depot, in.Nodes[0].Service, in.Nodes[2].Service}, []any{true, 7.0, 2, 2.0, 0.0})

	in, _ = read(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 5 5\n0 7 7", Options{})
	equal(t, in.Nodes, []cptp.Node{{ID: "0", X: 7, Y: 7}, {ID: "1", X: 5, Y: 5}})
}

func TestTSPLIBRefusals(t *testing.T) {
	small := func(pairs ...string) string { return edit(smallTSPLIB, pairs...) }
	checkRefusals(t, []refusal{
		{small("DIMENSION : 3\n", ""), 0, "DIMENSION is missing"},
		{small(": 3", ": 2000000"), 3, "limit of 1000000 nodes"},
		{small(": 3", ": 900000"), 3, "too short"},
		{small(": 3", ": 2.5"), 3, "whole number"},
		{small(": 3", ": 2"), 9, `"3" is not a node from 1 to 2`},
		{small("2 4\n", ""), 12, "node 2 is missing"},
		{small("3 5\n", "2 5\n"), 13, "already on line 12"},
		{small("3 5\n", "3 -5\n"), 13, "demand is negative"},
		{small("3 5\n", "3 5 6\n"), 13, "expected 1 value"},
		{small("2 3 4", "2 3 4 5"), 8, "expected 2 coordinates"},
		{small("1200", "NaN"), 16, "not a number"},
		{small("1200", "1e16"), 16, "beyond the limit"},
		{small("1\n-1", "1\n1\n-1"), 20, "names node 1 twice"},
		{small("1\n-1", "-1"), 18, "names no node"},
		{small("EOF", "EOF\nNAME: next"), 22, "text after EOF"},
		{small("EOF", "CAPACITY: 4"), 21, "repeats CAPACITY of line 4"},
		{small("EOF", "FIXED_EDGES_SECTION\n1 2"), 21, "not supported"},
		{small("EOF", "TIME_WINDOW_SECTION"), 21, "node 1 is missing"},
		{small("EOF", "ROUTE_LENGTH: 10"), 21, "looks like a limit"},
		{small("EOF", "TIME_WINDOW: 0 10"), 21, "looks like a limit"},
		{small("EOF", "SCALE: 10"), 21, "unknown keyword"},
		{small("EOF", "REQUIRED_SECTION\n2\nFORBIDDEN_SECTION\n2"), 24, "both required and forbidden"},
		{small("EOF", "NODE_NAME_SECTION\n1 a\n2 b\n3 a"), 24, "already used on line 22"},
		{small("CPTP", "SOP"), 2, "not supported"},
		{small("CPTP", "OP"), 2, "COST_LIMIT is missing"},
		{small("EUC_2D", "EUC_3D"), 5, "not supported"},
		{small("EUC_2D", "GREAT_CIRCLE", "2 3 4", "2 93 4"), 8, "latitude"},
		{small("EDGE_WEIGHT_TYPE : EUC_2D\n", ""), 0, "EDGE_WEIGHT_TYPE is missing"},
		{smallTSPLIB[:strings.Index(smallTSPLIB, "PROFIT")], 2, "no section of prizes"},
		{small("DEMAND_SECTION\n1 0\n2 4\n3 5\n", ""), 4, "DEMAND_SECTION is missing"},
		{matrixFile(3, "UPPER_ROW", "10 20"), 5, "has 2 values, but UPPER_ROW needs 3"},
		{matrixFile(3, "UPPER_ROW", "1 2 3 4"), 5, "has 4 values"},
		{matrixFile(3, "UPPER_ROW", "1 2\nNaN"), 7, "not a number"},
		{matrixFile(3, "UPPER_ROW", "1 2 1e30"), 6, "a missing edge is INF"},
		{matrixFile(3, "DIAGONAL", "1 2 3"), 4, "not a layout"},
		{fixture(t, "v1.tour"), 4, "a tour, not an instance"},
	})
}

func BenchmarkReadFullMatrix(b *testing.B) {
	const n = 262
	text := matrixFile(n, "FULL_MATRIX", strings.Repeat(strings.Repeat("  54000", n)+"\n", n))
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		read(b, text, Options{})
	}
}

func TestPrizeLimitMarksThePrizeCollectingTSP(t *testing.T) {
	for _, kind := range []string{"TYPE : PCTSP", "TPYE: PCTSP", "TYPE: OP\nTPYE: PCTSP", "TYPE: TSP", "TYPE: PCSTP", ""} {
		in, warnings := read(t, edit(smallTSPLIB, "TYPE : CPTP", kind+"\nPRIZE_LIMIT: 8"), Options{})
		totals, err := cptp.Verify(in, []int{0, 1, 0})
		equal(t, []any{totals.Objective, totals.Prize, *in.MinPrize, err, warnings}, []any{10.0, 1200.0, 8.0, nil, ""})
	}
}

func TestUnknownLimitsAreErrors(t *testing.T) {
	for _, key := range []string{"TIME_LIMIT", "TMAX", "Max_Stops", "MIN_VISITS", "CAPCITY", "QUOTA", "BUDGET", "ROUTE_DURATION"} {
		_, err := Read(strings.NewReader(key+": 5\n"+smallTSPLIB), Options{Warn: func(error) {}})
		refusal{line: 1, cause: "looks like a limit"}.check(t, err)
	}
}
