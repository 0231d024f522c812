package format

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

func TestStoredToursOpenAndAreWrittenAlike(t *testing.T) {
	in, tour := everyField(), []int{1, 2, 0}
	res := &cptp.Result{
		Status: cptp.Feasible, StopReason: cptp.StopTimeLimit, Tour: tour, Bound: -inf, Gap: inf,
		Totals: cptp.Totals{Objective: -10, Cost: math.Copysign(0, -1), Prize: 10, Load: 4, Length: 14.5},
		Engine: cptp.BranchCut, Elapsed: 1500 * time.Millisecond, Nodes: 1, Pivots: 2, Labels: 3,
		FirstBound: -12, RootBound: -11, RootRounds: 4, Cuts: map[string]int{"gsec": 5, "glm": 6}, CachedCuts: 7,
	}
	for name, write := range map[string]func(io.Writer) error{
		"v1.tour":        func(w io.Writer) error { return WriteTour(w, in, tour) },
		"v1.sol":         func(w io.Writer) error { return WriteSolution(w, in, [][]int{tour}, -10) },
		"v1-result.json": func(w io.Writer) error { return WriteResult(w, "v1", in, res) },
	} {
		got, err := ReadTour(strings.NewReader(fixture(t, name)), in)
		equal(t, []any{got, err}, []any{tour, nil})
		var text strings.Builder
		err = write(&text)
		equal(t, []any{text.String(), err}, []any{fixture(t, name), nil})
	}
}

func TestReadClosedTour(t *testing.T) {
	in, _ := read(t, smallTSPLIB, Options{})
	for _, text := range []string{
		"1 3 2", "1 3 2 1", "3\r\n2\r\n1\r\n",
		"TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n2 1 3 -1\n-1\nEOF",
		"dimension: 3\ntour_section\n1\n3\n2",
		"Route #1: 2 1\ncost 12",
		`{"added later": [{}], "tour": [1, "3", 2, 1]}`,
	} {
		tour, err := ReadTour(strings.NewReader(text), in)
		equal(t, []any{tour, err}, []any{[]int{0, 2, 1, 0}, nil})
	}
	for _, r := range []refusal{
		{"1\n4", 2, `no node "4"`},
		{`1 "2`, 1, "not closed"},
		{"TOUR_SECTION\n1 2 -1\n1 3 -1", 3, "a second tour"},
		{"DIMENSION: 3\nTOUR_SECTION\n1 2", 2, "cut short"},
		{"DIMENSION: 9\nTOUR_SECTION\n1 2 -1", 1, "lists 2 nodes"},
		{"Route #1: 1\nRoute #2: 2", 2, "a second route"},
		{"Route #1: 3", 1, "from 0 to 2"},
		{`{"tour": null}`, 0, "no tour"},
		{`{"tour": {}, "format_version": 2}`, 1, "use a newer release"},
		{`{"a": ` + strings.Repeat("[", 100), 1, "limit of 32"},
		{smallTSPLIB, 0, "is this an instance?"},
	} {
		_, err := ReadTour(strings.NewReader(r.text), in)
		r.check(t, err)
	}
}

func TestWriteSeveralRoutes(t *testing.T) {
	in, _ := read(t, smallTSPLIB, Options{})
	var text strings.Builder
	err := WriteSolution(&text, in, [][]int{{0, 2, 0}, {0, 1, 0}}, 16)
	equal(t, []any{text.String(), err}, []any{"Route #1: 2\nRoute #2: 1\nCost 16\n", nil})
	for _, tour := range [][]int{nil, {0, 1}, {0, 3, 0}} {
		if WriteTour(io.Discard, in, tour) == nil || WriteSolution(io.Discard, in, [][]int{tour}, 0) == nil {
			t.Errorf("%v was written", tour)
		}
	}
}

func TestResultValues(t *testing.T) {
	fields := func(id string, res *cptp.Result) map[string]any {
		var text strings.Builder
		var got map[string]any
		if err := WriteResult(&text, "", &cptp.Instance{Nodes: []cptp.Node{{}, {ID: id}}}, res); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal([]byte(text.String()), &got); err != nil {
			t.Fatal(err)
		}
		return got
	}
	for id, want := range map[string]any{"7": 7.0, "-7": -7.0, "007": "007", "+7": "+7", "-0": "-0", "9007199254740993": "9007199254740993"} {
		equal(t, fields(id, &cptp.Result{Tour: []int{0, 1, 0}})["tour"].([]any)[1], want)
	}
	none := fields("2", &cptp.Result{Status: cptp.Infeasible, Bound: inf})
	for _, key := range []string{"objective", "bound", "gap", "tour", "cost", "prize", "load", "length", "stop_reason"} {
		if value, ok := none[key]; !ok || value != nil {
			t.Errorf("%s is %v without a tour", key, value)
		}
	}
}
