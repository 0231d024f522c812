package format

import (
	"fmt"
	"strings"
	"testing"
)

const (
	threePlaces = "id,prize,Service (min)\nd,0,0\na,9,5\nb,9,5\n"
	smallOSRM   = `{"code": "Ok", "distances": [[0, 1000, 2500], [1500, 0, null], [3000, 500, 0]],
"durations": [[0, 60, 150], [90, 0, null], [180, 30, 0]]}`
	smallRoutes = `[{"originIndex": 2, "distanceMeters": 3000, "duration": "180s", "status": {}}, {"condition": "ROUTE_EXISTS"},
{"destinationIndex": 1, "distanceMeters": 1000, "duration": "60s"}, {"destinationIndex": 2, "distanceMeters": 2500, "duration": "150s"},
{"originIndex": 1, "distanceMeters": 1500, "duration": "90s"}, {"originIndex": 1, "destinationIndex": 2, "condition": "ROUTE_NOT_FOUND"},
{"originIndex": 2, "destinationIndex": 1, "distanceMeters": 500, "duration": "30s"}]`
)

// smallGoogle is smallOSRM as the Distance Matrix API says it, with a status for the pair that has no route.
func smallGoogle(status string) string {
	var rows []string
	for _, row := range [][]int{{0, 1000, 2500}, {1500, 0, -1}, {3000, 500, 0}} {
		var elements []string
		for _, m := range row {
			e := fmt.Sprintf(`{"distance": {"text": "1 mi", "value": %d}, "duration": {"value": %d}, "status": "OK"}`, m, m*6/100)
			if m < 0 {
				e = `{"status": "` + status + `"}`
			}
			elements = append(elements, e)
		}
		rows = append(rows, `{"elements": [`+strings.Join(elements, ",")+"]}")
	}
	return `{"origin_addresses": ["x"], "rows": [` + strings.Join(rows, ",") + `], "status": "OK"}`
}

func TestRoadMatricesAgree(t *testing.T) {
	for _, answer := range []string{smallOSRM, smallGoogle("ZERO_RESULTS"), smallRoutes} {
		in, warnings := read(t, threePlaces, Options{Matrix: strings.NewReader(answer)})
		equal(t, in.Costs, [][]float64{{0, 1, 2.5}, {1.5, 0, inf}, {3, 0.5, 0}})
		equal(t, in.Times, in.Costs) // at a kilometre a minute
		contains(t, warnings, "no route for 1 of")
	}
	in, warnings := read(t, threePlaces, Options{Matrix: strings.NewReader(edit(smallOSRM, "distances", "other"))})
	equal(t, in.Costs[0], []float64{0, 1, 2.5})
	contains(t, warnings, "the costs are minutes")
}

func TestBadRoadMatrices(t *testing.T) {
	for answer, cause := range map[string]string{
		smallGoogle("NOT_FOUND"):                                               `from "a" to "b", with "NOT_FOUND"`,
		edit(smallRoutes, `"status": {}`, `"status": {"code": 3}`):             `from "b" to "d"`,
		edit(smallRoutes, `"originIndex": 1, "dis`, `"originIndex": 2, "dis`):  "a second element",
		edit(smallOSRM, ", [3000, 500, 0]", ""):                                "2 rows for 3 nodes",
		`{"code": "NoTable", "message": "No table found"}`:                     `"NoTable" "No table found"`,
		`{"rows": [], "status": "REQUEST_DENIED", "error_message": "bad key"}`: `"REQUEST_DENIED" "bad key"`,
		`[{"error": {"code": 400, "status": "INVALID_ARGUMENT"}}]`:             "INVALID_ARGUMENT",
	} {
		_, err := Read(strings.NewReader(threePlaces), Options{Matrix: strings.NewReader(answer)})
		contains(t, fmt.Sprint(err), cause)
	}
	elsewhere := edit(smallOSRM, `"Ok",`, `"Ok", "sources": [{"location": [9.5, 55.625], "distance": 4}],`)
	_, warnings := read(t, monday, Options{Matrix: strings.NewReader(elsewhere)})
	contains(t, warnings, "must be in the nodes' order")
}

func FuzzRoadMatrix(f *testing.F) {
	fuzzText(f, func(t *testing.T, text string) { checkRead(t, threePlaces, Options{Matrix: strings.NewReader(text)}) },
		smallOSRM, smallGoogle("NOT_FOUND"), smallRoutes)
}
