package format

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

const fullRequest = `{"duals": [0, 1.5, -2e1, 3], "edge_duals": [["007", "NA", 0.25]], "forbidden_edges": [["Café Nord", "=1+1"]],
 "subset_rows": [{"dual": -1, "nodes": ["NA", "007", "=1+1"], "memory": ["Café Nord"]}], "required": ["NA"], "forbidden": ["Caf\u00e9 Nord"],
 "capacity": 7, "pyramidal": true, "mode": "fast", "max_columns": 1e3, "threshold": 1e300, "time_limit": 0.5}`

func TestRequestReachesEveryField(t *testing.T) {
	got, err := NewPricingCodec(everyField()).ParseRequest(fullRequest)
	equal(t, err, nil)
	equal(t, got, cptp.Request{
		Duals: []float64{0, 1.5, -20, 3}, EdgeDuals: []cptp.EdgeDual{{From: 0, To: 3, Dual: 0.25}}, ForbiddenEdges: [][2]int{{1, 2}},
		SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{3, 0, 2}, Dual: -1, Memory: []int{1}}}, Required: []int{3}, Forbidden: []int{1},
		Capacity: cptp.Limit(7), Pyramidal: true, Mode: cptp.Fast, MaxColumns: 1000, Threshold: cptp.Limit(1e300), TimeLimit: time.Second / 2,
	})
	for field, value := range reflect.ValueOf(got).Fields() {
		if value.IsZero() {
			t.Errorf("no JSON field sets %s", field.Name)
		}
	}
}

func TestResponseShowsEveryField(t *testing.T) {
	out := cptp.Response{
		Columns: []cptp.Column{{Tour: []int{1, 3, 0}, ReducedCost: -1e-7, Cost: 2.5, Load: 3}, {Tour: []int{1, 0}}},
		Bound:   math.Inf(-1), Proven: true, StopReason: cptp.StopGap, Engine: cptp.Labeling,
		Elapsed: time.Millisecond, Nodes: 1, Labels: 2, RootRounds: 3, CachedCuts: 4, UselessEdges: [][2]int{{0, 3}, {3, 1}},
	}
	line := NewPricingCodec(everyField()).AppendResponse(nil, &out)
	equal(t, string(line), `{"columns": [{"tour": ["Café Nord", "NA", "007"], "reduced_cost": -1e-07, "cost": 2.5, "load": 3}, `+
		`{"tour": ["Café Nord", "007"], "reduced_cost": 0, "cost": 0, "load": 0}], "bound": null, "proven": true, "complete": false, `+
		`"stop_reason": "gap", "engine": "labeling", "seconds": 0.001, "nodes": 1, "labels": 2, "root_rounds": 3, "cached_cuts": 4, `+
		`"useless_edges": [["007", "NA"], ["NA", "Café Nord"]]}`+"\n")
	var fields map[string]any
	equal(t, json.Unmarshal(line, &fields), nil)
	equal(t, len(fields), reflect.TypeOf(out).NumField())
}

func TestBadRequests(t *testing.T) {
	codec := NewPricingCodec(&cptp.Instance{Nodes: make([]cptp.Node, 4)})
	for line, cause := range map[string]string{
		``:                                       "expected an object, but the line ends",
		`[1]`:                                    "expected an object",
		`{}`:                                     `"duals" is missing`,
		`{"duals": [1]`:                          "but the line ends",
		`{"duals": [1]} {}`:                      "expected the end of the line",
		"{\"duals\": [1]}\x00":                   "expected the end of the line",
		`{"duals": [1],}`:                        "a field's name",
		`{"dual": [1]}`:                          `unknown field "dual"`,
		`{"duals": [1], "Duals": [1]}`:           `"duals" is given twice`,
		`{"duals": null}`:                        "duals: expected a list of numbers",
		`{"duals": [null]}`:                      `duals: expected a number, found "null`,
		`{"duals": [NaN]}`:                       `expected a number, found "NaN`,
		`{"duals": [-Infinity]}`:                 `expected a number, found "-Infinity`,
		`{"duals": ["1"]}`:                       "expected a number",
		`{"duals": [1e999]}`:                     "not a finite number",
		`{"duals": [01]}`:                        "not a finite number",
		`{"duals": [1.234.567]}`:                 "expected a number",
		`{"threshold": null}`:                    "threshold: expected a number",
		`{"mode": ""}`:                           "mode: expected exact, fast",
		`{"mode": 1}`:                            "in double quotes",
		`{"max_columns": 0}`:                     "at least 1",
		`{"max_columns": 1.5}`:                   "whole number",
		`{"time_limit": 0}`:                      "positive number of seconds",
		`{"pyramidal": 1}`:                       "true or false",
		`{"required": [0]}`:                      `required: no node has the id "0"`,
		`{"forbidden": [true]}`:                  "expected an id",
		`{"forbidden_edges": [1, 2]}`:            "expected [id, id]",
		`{"forbidden_edges": [[1, 2, 3]]}`:       "a longer list",
		`{"edge_duals": [[1, 2]]}`:               "[id, id, dual], found a shorter list",
		`{"edge_duals": [[1, 2, 3, 4]]}`:         "a longer list",
		`{"subset_rows": [{"dual": -1}]}`:        `needs "nodes" and "dual"`,
		`{"subset_rows": [{"nodes": [2, 3]}]}`:   "a shorter list",
		`{"subset_rows": [{"memory": [2, 3]}]}`:  `needs "nodes" and "dual"`,
		`{"subset_rows": [{"weight": 1}]}`:       `unknown field "weight"`,
		`{"duals": [` + strings.Repeat("1", 101): "limit of 100 characters",
	} {
		if _, err := codec.ParseRequest(line); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %s", line, err, cause)
		}
	}
}

func TestJSONHasNoGroupsOfThousands(t *testing.T) {
	checkRefusals(t, []refusal{{edit(smallJSON, `"prize": 9`, `"prize": 1.234.567`), 3, "expected a number for prize"}})
}
