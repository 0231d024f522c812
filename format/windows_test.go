package format

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

const (
	timedJSON = `{"nodes": [
{"id": 1, "x": 0, "y": 0, "latest": null},
{"id": 2, "x": 3, "y": 4, "earliest": 10, "latest": 20}],
"times": [
[0, 7],
[8, 0]]}`
	timedCSV     = "id,x,y,ready time,due date\n1,0,0,,\n2,3,4,10,20\n"
	timedTSPLIB  = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nTIME_WINDOW_SECTION\n1 0 INF\n2 10 20\n"
	openingHours = "name,lat,lon,Visit time (h),Opens,Closes,Speed (km/h)\nDepot,48,11,0,8:00,5 PM,30\nBakery,48.1,11,0.5,9:30 AM,13:00:30,\n"
)

func TestWindowsInEveryFormat(t *testing.T) {
	for _, text := range []string{timedJSON, timedCSV, timedTSPLIB} {
		in, warnings := read(t, text, Options{})
		equal(t, in.Nodes, []cptp.Node{{ID: "1"}, {ID: "2", X: 3, Y: 4, Earliest: 10, Latest: cptp.Limit(20)}})
		equal(t, warnings, "")

		// What is left out need not be right.
		in, warnings = read(t, edit(text, "20", "-5"), Options{NoWindows: true})
		equal(t, []any{in.HasWindows(), warnings}, []any{false, ""})
	}
}

func TestHeadingsOfWindows(t *testing.T) {
	for _, headings := range []string{"Time from,Time to", "TW_BEGIN,TW_END", "Open from,Open until", "Window open,Window close"} {
		in, warnings := read(t, edit(timedCSV, "ready time,due date", headings), Options{})
		equal(t, []any{in.Nodes[1].Earliest, in.Nodes[1].Latest, warnings}, []any{10.0, cptp.Limit(20), ""})
	}
	// These may be constraints, so they do not pass as mere notes.
	checkRefusals(t, []refusal{
		{edit(timedCSV, "ready time,due date", "From,To"), 1, "a time window is two columns"},
		{edit(timedCSV, "ready time,due date", "Visit window,note"), 1, "a time window is two columns"},
		{edit(timedCSV, "ready time,due date", "Range (km),note"), 1, "the limits are capacity"},
	})
}

func TestTimeRefusals(t *testing.T) {
	const closes = `node "2": the window closes at 5, before it opens at 10`
	checkRefusals(t, []refusal{
		{edit(timedJSON, "20", "5"), 3, closes},
		{edit(timedCSV, "20", "5"), 3, closes},
		{edit(timedTSPLIB, "20", "5"), 8, closes},
		{edit(timedJSON, "10", "-1"), 3, `node "2": the earliest time is negative`},
		{edit(timedCSV, "10,20", ",-1"), 3, `node "2": the latest time is negative`},
		{edit(timedJSON, "8", "-8"), 6, "a travel time is negative: -8 (row 2, column 1)"},
		{edit(timedJSON, "8, 0", "8"), 6, "row 2 of times has 1 entries for 2 nodes"},
		{edit(timedJSON, ",\n[8, 0]", ""), 4, "times has 1 rows for 2 nodes"},
		{edit(timedJSON, `"times"`, `"speed": 2, "times"`), 4, "both"},
		{edit(timedJSON, `"times"`, `"speed": 0, "times"`), 4, "above 0"},
		{edit(timedTSPLIB, " 20", ""), 8, "expected 2 times"},
		{edit(timedTSPLIB, "2 10 20\n", ""), 7, "node 2 is missing"},
		{timedTSPLIB + "TRAVEL_TIME_SECTION\n0 1\n1", 9, "TRAVEL_TIME_SECTION has 3 values"},
		{timedTSPLIB + "TRAVEL_TIME_SECTION\n0 1\n-1 0", 11, "a travel time is negative"},
		{timedTSPLIB + "TRAVEL_TIME_SECTION\n0 1\n1 0\nSPEED: 2", 9, "both"},
		{edit(timedCSV, ",20", ""), 3, "the row ends before its latest time"},
		{edit(timedCSV, "20", "2031-05-01"), 3, "not a number"},
		{edit(timedCSV, "20", "11:00"), 3, "mix numbers and times of day"},
		{edit(timedCSV, "10,20", "22:00,2:00"), 3, `closes at "2:00", before it opens at "22:00"`},
		{edit(timedCSV, "10,20", "9:00,11:00"), 1, "needs travel times"},
		{edit(timedCSV, "due date", "due date (h)"), 1, "needs travel times"},
		{edit(openingHours, "km/h", "furlongs"), 1, "no unit of speed"},
		{edit(openingHours, " (km/h)", ""), 1, "the speed needs one too"},
		{edit(openingHours, "(h)", "(km)"), 1, "is not a time"},
	})
}

func TestTimesOfDay(t *testing.T) {
	for word, want := range map[string]float64{
		"0:00": 0, "09:30": 570, "9:30:30": 570.5, "26:00": 1560, "12:15 AM": 15, "12 pm": 720, "1:05\u202fp.m.": 785,
	} {
		minutes, ok := minutesOf(word)
		equal(t, []any{word, minutes, ok}, []any{word, want, true})
	}
	for _, word := range []string{"9", "9:60", "9:5", "13:00 PM", "-1:00", "5m", "9:30-10:30"} {
		_, ok := minutesOf(word)
		equal(t, []any{word, ok}, []any{word, false})
	}
}

func TestTimesTakeOneUnit(t *testing.T) {
	for _, heading := range []string{"Speed (km/h)", "speed_kmh", "Speed in km per hour", "Average speed [kph]"} {
		in, warnings := read(t, edit(openingHours, "Speed (km/h)", heading), Options{})
		depot, bakery := in.Nodes[0], in.Nodes[1]
		equal(t, []float64{depot.Earliest, *depot.Latest, bakery.Earliest, *bakery.Latest, bakery.Service, in.Speed}, []float64{480, 1020, 570, 780.5, 30, 0.5})
		contains(t, warnings, `times are in "minutes`)
	}
	in, _ := read(t, edit(openingHours, ",30\n", ",\n"), Options{Matrix: strings.NewReader("from,to,time (s)\nDepot,Bakery,600")})
	equal(t, []float64{in.Nodes[1].Earliest, in.Nodes[1].Service, in.Time(0, 1)}, []float64{34200, 1800, 600})
}

func TestSpeedOption(t *testing.T) {
	const inMetres = "x (m),y (m),latest (min)\n0,0,\n3000,4000,20\n"
	for _, c := range []struct {
		text, speed, warning string
		time                 float64
	}{
		{timedJSON, "2", "", 2.5},
		{timedCSV, "10 km/h", `times are in "h", also in flags and results, and costs are taken to be in "km"`, 0.5},
		{inMetres, "60km/h", `times are in "min"`, 5},
		{inMetres, "10m/s", `times are in "min"`, 500.0 / 60},
		{inMetres, "60mph", `times are in "min"`, 5 / 1.609344},
		{inMetres, "1e3", `the speed has no unit, so it is 1000 per "min"`, 5},
	} {
		speed, err := ParseSpeed(c.speed)
		equal(t, err, nil)
		in, warnings := read(t, c.text, Options{Speed: speed})
		contains(t, warnings, c.warning)
		if got := in.Time(0, 1); math.Abs(got-c.time) > 1e-12 {
			t.Errorf("at %s the travel takes %v, want %v", c.speed, got, c.time)
		}
	}
	for _, text := range []string{"", "0", "-4", "40km", "40h/km", "1,5", "fast", "1e99", "40 km/h/s", "40%"} {
		_, err := ParseSpeed(text)
		contains(t, fmt.Sprint(text, err), "expected a speed")
	}
}

func TestResultHasASchedule(t *testing.T) {
	in, _ := read(t, edit(timedJSON, `"earliest"`, `"service": 2, "demand": 4, "earliest"`), Options{})
	write := func(res *cptp.Result) string {
		var text strings.Builder
		equal(t, WriteResult(&text, "timed", in, res), nil)
		return strings.ReplaceAll(text.String(), " ", "")
	}
	tour := []int{0, 1, 0}
	stops, err := cptp.Schedule(in, tour)
	equal(t, err, nil)
	text := write(&cptp.Result{Tour: tour, Schedule: stops})
	contains(t, text, `{"id":2,"arrival":7,"start":10,"departure":12,"load":4},{"id":1,"arrival":20,`)
	again, err := ReadTour(strings.NewReader(text), in)
	equal(t, []any{again, err}, []any{tour, nil})
	contains(t, write(&cptp.Result{}), `"schedule":null`)

	in, _ = read(t, smallJSON, Options{})
	equal(t, strings.Contains(write(&cptp.Result{Tour: tour}), "schedule"), false)
}
