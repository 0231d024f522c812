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
 "arc_duals": [["NA", "007", -4]], "forbidden_arcs": [["=1+1", "NA"]], "together": [["007", "=1+1"]], "apart": [["NA", "=1+1"]],
 "rank_one_rows": [{"nodes": ["NA", "007"], "weights": [2, 1.0], "denominator": 3, "dual": -2, "memory": [["007", "NA"]]}],
 "neighbours": {"NA": ["007", "=1+1"], "007": []}, "work_limit": 5e9,
 "pieces": {"most": 2.5, "by_load": true, "dual": -1, "balance": {"NA": 4}},
 "capacity": 7, "pyramidal": true, "mode": "fast", "max_columns": 1e3, "threshold": 1e300, "time_limit": 0.5}`

func TestRequestReachesEveryField(t *testing.T) {
	got, err := NewPricingCodec(everyField()).ParseRequest(fullRequest)
	equal(t, err, nil)
	equal(t, got, cptp.Request{
		Duals: []float64{0, 1.5, -20, 3}, EdgeDuals: []cptp.EdgeDual{{From: 0, To: 3, Dual: 0.25}}, ForbiddenEdges: [][2]int{{1, 2}},
		SubsetRows: []cptp.SubsetRow{{Nodes: [3]int{3, 0, 2}, Dual: -1, Memory: []int{1}}}, Required: []int{3}, Forbidden: []int{1},
		Capacity: cptp.Limit(7), Pyramidal: true, Mode: cptp.Fast, MaxColumns: 1000, Threshold: cptp.Limit(1e300), TimeLimit: time.Second / 2,
		ArcDuals: []cptp.EdgeDual{{From: 3, To: 0, Dual: -4}}, ForbiddenArcs: [][2]int{{2, 3}}, Together: [][2]int{{0, 2}}, Apart: [][2]int{{3, 2}},
		RankOneRows: []cptp.RankOneRow{{Nodes: []int{3, 0}, Weights: []int{2, 1}, Denominator: 3, Dual: -2, Memory: [][2]int{{0, 3}}}},
		Neighbours:  [][]int{3: {0, 2}}, WorkLimit: 5e9,
		Pieces: &cptp.Pieces{Most: 2.5, ByLoad: true, Dual: -1, Balance: []float64{3: 4}},
	})
	for field, value := range reflect.ValueOf(got).Fields() {
		// Arcs go by a name, which only the process knows.
		if value.IsZero() && field.Name != "Arcs" {
			t.Errorf("no JSON field sets %s", field.Name)
		}
	}
}

func TestWrittenRequestsReadBack(t *testing.T) {
	codec := NewPricingCodec(everyField())
	full, err := codec.ParseRequest(fullRequest)
	equal(t, err, nil)
	// An empty memory or list of neighbours is not a missing one.
	empty := cptp.Request{
		Duals: []float64{1.0 / 3, -1e-300, 1e15, 0}, Neighbours: make([][]int, 4), Capacity: cptp.Limit(0), Threshold: cptp.Limit(0),
		SubsetRows:  []cptp.SubsetRow{{Memory: []int{}}, {}},
		RankOneRows: []cptp.RankOneRow{{Memory: [][2]int{}}, {}},
	}
	for _, r := range []cptp.Request{full, empty, {Duals: full.Duals}} {
		line := string(codec.AppendRequest(nil, &r))
		again, err := codec.ParseRequest(line)
		equal(t, []any{again, err, json.Valid([]byte(line)), strings.Count(line, "\n")}, []any{r, nil, true, 1})
	}
	r := cptp.Request{Duals: []float64{1, 2, 3, 4}, Threshold: cptp.Limit(math.Inf(1)), Arcs: &cptp.Arcs{}}
	equal(t, string(codec.AppendRequest(nil, &r)), `{"duals": [1, 2, 3, 4], "threshold": 1.7976931348623157e+308}`+"\n")
}

func TestDualsByID(t *testing.T) {
	codec := NewPricingCodec(&cptp.Instance{Nodes: []cptp.Node{{ID: "a"}, {ID: "A"}, {ID: "7"}, {ID: "id"}}})
	for duals, want := range map[string][]float64{
		`{"id": 4, "7": 3, "A": 2, "a": 1}`: {1, 2, 3, 4},
		`{"\u0041": -2.5, "7.0": 1}`:        {0, -2.5, 1, 0},
		`{}`:                                {0, 0, 0, 0},
	} {
		r, err := codec.ParseRequest(`{"duals": ` + duals + `}`)
		equal(t, []any{r.Duals, err}, []any{want, nil})
	}
}

func TestCallHasWhatTheProcessNeeds(t *testing.T) {
	codec := NewPricingCodec(everyField())
	call, err := codec.ParseCall(`{"id": 1.50, "duals": [1], "mode": "pool", "ng": 0, "arcs": 7, "keep_arcs": "Left", "release_arcs": ["b", 7, "7"]}`)
	equal(t, err, nil)
	equal(t, call, PricingCall{
		Request: cptp.Request{Duals: []float64{1}, Mode: cptp.Pool}, ID: "1.50", NG: new(0), Arcs: "7", KeepArcs: "Left", ReleaseArcs: []string{"7", "b"},
	})
	for _, field := range []string{`"id": 1`, `"ng": 8`, `"arcs": "a"`, `"keep_arcs": "a"`, `"release_arcs": []`} {
		if _, err := codec.ParseRequest(`{"duals": [1], "mode": "pool", ` + field + `}`); err == nil || !strings.Contains(err.Error(), "ParseCall") {
			t.Errorf("ParseRequest drops %s: %v", field, err)
		}
	}
}

func TestIDOfABadLine(t *testing.T) {
	codec := NewPricingCodec(everyField())
	for line, want := range map[string]string{
		`{"id": 7}`:              `7`,
		`{"id": "", "duals": 1}`: `""`,
		`{"duals": [NaN, -Infinity], "ID" : -1e999 }`:  `-1e999`,
		`{"mode": "\"id\": 1 [", "\u0069d": "\u00e9"}`: `"\u00e9"`,
		`{"mode": "\x", "mode": "id", "id": 2}`:        `2`,
		`{"duals": {"id": 1}, "id": 2}`:                `2`,
		`{"id": 1, "id": 2}`:                           `1`,
		`{"id": 1, "duals": [1, `:                      `1`,
		`{"id": "cut"`:                                 `"cut"`,
		`{"id": 12`:                                    ``,
		`{"id": 0x1f}`:                                 ``,
		`{"id": 01}`:                                   ``,
		`{"id": [1]}`:                                  ``,
		`{"id": "open}`:                                ``,
		"{\"id\": \"\xff\"}":                           ``,
		`{"duals": {"id": 1}}`:                         ``,
		`[{"id": 1}]`:                                  ``,
	} {
		call, err := codec.ParseCall(line)
		equal(t, []any{line, call, err != nil}, []any{line, PricingCall{ID: want}, true})
	}
}

func TestResponseShowsEveryField(t *testing.T) {
	out := cptp.Response{
		Columns: []cptp.Column{{Tour: []int{1, 3, 0}, ReducedCost: -1e-7, Cost: 2.5, Load: 3}, {Tour: []int{1, 0}}},
		Bound:   math.Inf(-1), Proven: true, StopReason: cptp.StopGap, Engine: cptp.Labeling,
		Elapsed: time.Millisecond, Nodes: 1, Labels: 2, RootRounds: 3, CachedCuts: 4, UselessEdges: [][2]int{{0, 3}, {3, 1}}, Work: 5e9,
	}
	line := NewPricingCodec(everyField()).AppendResponse(nil, &out)
	equal(t, string(line), `{"columns": [{"tour": ["Café Nord", "NA", "007"], "reduced_cost": -1e-07, "cost": 2.5, "load": 3}, `+
		`{"tour": ["Café Nord", "007"], "reduced_cost": 0, "cost": 0, "load": 0}], "bound": null, "proven": true, "complete": false, `+
		`"stop_reason": "gap", "engine": "labeling", "seconds": 0.001, "nodes": 1, "labels": 2, "root_rounds": 3, "cached_cuts": 4, `+
		`"useless_edges": [["007", "NA"], ["NA", "Café Nord"]], "work": 5000000000}`+"\n")
	line = NewPricingCodec(everyField()).AppendAnswer(nil, &PricingCall{KeepArcs: "a"}, &out)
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

		`{"id": null}`:                         "id: expected a string or a number",
		`{"id": 1.}`:                           "as JSON writes it",
		`{"duals": {"5": 1}}`:                  `duals: no node has the id "5"`,
		`{"duals": {"2": 1, "2.0": 1}}`:        `duals: the id "2" is given twice`,
		`{"duals": {2: 1}}`:                    "an id in double quotes",
		`{"duals": {"2" 1}}`:                   "a colon",
		`{"duals": {"2": NaN}}`:                `duals: node "2": expected a number`,
		`{"ng": 41}`:                           "ng: expected a whole number from 0 to 40",
		`{"ng": -1}`:                           "from 0 to 40",
		`{"ng": 1.5}`:                          "from 0 to 40",
		`{"neighbours": [[2]]}`:                "neighbours: expected an object from id to a list",
		`{"neighbours": {"2": [9]}}`:           `neighbours: node "2": no node has the id "9"`,
		`{"neighbours": {"2": [], "2": []}}`:   "given twice",
		`{"arc_duals": [[1, 2]]}`:              "arc_duals: expected [id, id, dual]",
		`{"forbidden_arcs": [[1, 9]]}`:         "forbidden_arcs: no node",
		`{"together": [2, 3]}`:                 "together: expected [id, id]",
		`{"apart": [[2, 3, 4]]}`:               "a longer list",
		`{"work_limit": 0}`:                    "work_limit: expected a whole number of at least 1",
		`{"arcs": ""}`:                         "arcs: a name has 1 to 200 bytes",
		`{"keep_arcs": true}`:                  "keep_arcs: expected a name",
		`{"duals": [1], "keep_arcs": "a"}`:     `only the mode "pool"`,
		`{"release_arcs": "a"}`:                "a list of names",
		`{"release_arcs": ["a"], "ng": 8}`:     `"duals" is missing`,
		`{"release_arcs": ["a"], "duals": []}`: `"duals" is missing`,

		`{"rank_one_rows": [{"nodes": [2], "weights": [1], "dual": -1, "memory": []}]}`: `needs "nodes", "weights", "denominator" and "dual"`,
		`{"rank_one_rows": [{"weights": [0.5]}]}`:                                       "whole numbers, not 0.5",
		`{"rank_one_rows": [{"denominator": 1e30}]}`:                                    "too large",
		`{"rank_one_rows": [{"memory": [2, 3]}]}`:                                       "expected [id, id]",
		`{"rank_one_rows": [{"multipliers": [1]}]}`:                                     `unknown field "multipliers"`,
	} {
		if _, err := codec.ParseRequest(line); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %s", line, err, cause)
		}
	}
}

func TestJSONHasNoGroupsOfThousands(t *testing.T) {
	checkRefusals(t, []refusal{{edit(smallJSON, `"prize": 9`, `"prize": 1.234.567`), 3, "expected a number for prize"}})
}

func TestPackedDuals(t *testing.T) {
	codec := NewPricingCodec(&cptp.Instance{Nodes: make([]cptp.Node, 2)})
	call, err := codec.ParseCall(`{"duals": "000000000000f83f00000000000000c0"}`)
	equal(t, []any{call.Request.Duals, err}, []any{[]float64{1.5, -2}, nil})
	_, err = codec.ParseCall(`{"duals": "f83f"}`)
	contains(t, err.Error(), "16 hexadecimal digits")
}
