package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestJSONDefaults(t *testing.T) {
	in, _ := read(t, `{"capacity": null, "costs": [[null, 1.234], [2, 7]], "Nodes": [{}, {"prize": 1e1, "demand": null}]}`, Options{Decimal: ','})
	equal(t, in, &cptp.Instance{Nodes: []cptp.Node{{ID: "1"}, {ID: "2", Prize: 10}}, Costs: [][]float64{{0, 1.234}, {2, 0}}})

	in, _ = read(t, `{"source": "é", "target": "\u00e9", "nodes": [{"lat": 1, "lon": 2}, {"id": "é", "lat": 3, "lon": 4}]}`, Options{})
	equal(t, in, &cptp.Instance{Nodes: []cptp.Node{{ID: "1", X: 1, Y: 2}, {ID: "é", X: 3, Y: 4}}, Depot: 1, Metric: cptp.GreatCircle})
}

func TestJSONRefusals(t *testing.T) {
	small := func(pairs ...string) string { return edit(smallJSON, pairs...) }
	with := func(field string) string { return small("]}", "],\n"+field+"}") }
	checkRefusals(t, []refusal{
		{"{}", 0, `"nodes" is missing`},
		{"[]", 1, "not a list"},
		{smallJSON + "{}", 4, "expected the end of the file"},
		{smallJSON[:len(smallJSON)-1], 4, "the file ends"},
		{small(`"prize"`, `"price"`), 3, `unknown field "price"`},
		{small(`"prize"`, `"demand"`), 3, "given twice"},
		{small(`"id": 2`, `"id": "1"`), 3, "already used on line 2"},
		{small(`"id": 2`, `"id": ""`), 3, "the id is empty"},
		{small(`"id": 2`, `"id": "\q"`), 3, "bad escape"},
		{small(`"demand": 4`, `"demand": -4`), 3, "negative"},
		{small("9", "NaN"), 3, "expected a number for prize"},
		{small(`"x": 3, `, ""), 3, "either x and y"},
		{small(`"x": 3, "y": 4, `, ""), 3, "no coordinates"},
		{small(`"x": 3, "y"`, `"lat": 3, "lon"`), 3, "others lat and lon"},
		{with(`"windows": null`), 5, `unknown field "windows"`},
		{with(`"source": 3`), 5, `no node has the id "3"`},
		{with(`"metric": "taxi"`), 5, "not one of euclidean"},
		{with(`"costs": [[0, 1]]`), 5, "1 rows for 2 nodes"},
		{with("\"costs\": [[0, 1],\n[1]]"), 6, "row 2 of costs has 1 entries"},
		{with(`"costs": [[` + strings.Repeat("0,", maxMatrixNodes) + `0]]`), 5, "limit of 10000 nodes"},
		{with(`"added later": {"a": [1]}, "version": 2`), 5, "version 2, and this release reads up to 1"},
		{fixture(t, "v1-result.json"), 1, "a result, not an instance"},
	})
}
