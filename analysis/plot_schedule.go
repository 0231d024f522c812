package analysis

import (
	"fmt"
	"math"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// mostStopRows is how many stops of a plan can each have a row and its name.
const mostStopRows = 80

// PlotSchedule draws a row for each stop of a feasible tour, which may be nil: its
// window, the travel to it, the waiting and the service. A window that reaches
// far beyond the tour's time is cut off at the frame.
func PlotSchedule(in *cptp.Instance, tour []int) (*Plot, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	t := newTimetable(in, "No tour")
	if tour == nil {
		return &t.Plot, nil
	}
	stops, err := cptp.Schedule(in, tour)
	if err != nil {
		return nil, err
	}
	for _, v := range appendVisits(nil, 0, stops) {
		t.addStopRow(in.ID(v.Node), v)
	}
	return t.finish(), nil
}

// PlotPlanSchedule is [PlotSchedule] for a feasible plan, whose Routes may be nil.
// Beyond 80 stops it draws a row for each route, and no windows. The options are
// those of colgen.VerifyPlan.
func PlotPlanSchedule(in *cptp.Instance, plan colgen.Plan, options colgen.Options) (*Plot, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	t := newTimetable(in, "No routes")
	if len(plan.Routes) == 0 {
		return &t.Plot, nil
	}
	totals, err := colgen.VerifyPlan(in, plan, options)
	if err != nil {
		return nil, err
	}
	var visits []visit
	for k, route := range totals.Routes {
		visits = appendVisits(visits, k, route.Schedule)
	}
	byRoute := len(visits) > mostStopRows
	if byRoute {
		t.figure.Y.Label = "route"
	}
	for _, v := range visits {
		switch {
		case v.place > 0 && byRoute:
			t.addBars(v)
		case v.place > 0:
			t.addStopRow(in.ID(v.Node), v)
		case byRoute:
			t.figure.Rows = append(t.figure.Rows, fmt.Sprint(v.route+1))
			t.addBars(v)
		default:
			t.addStopRow(fmt.Sprintf("route %d: %s", v.route+1, in.ID(v.Node)), v)
		}
	}
	return t.finish(), nil
}

// A timetable is the picture of a schedule, row by row.
type timetable struct {
	Plot
	in                                *cptp.Instance
	windows, travel, waiting, service chart.Bars
	begin, end                        float64
}

func newTimetable(in *cptp.Instance, empty string) *timetable {
	return &timetable{
		Plot: Plot{
			Title:  of("Schedule", in.Name),
			figure: chart.Figure{Subtitle: empty, X: chart.Axis{Label: "time"}, Y: chart.Axis{Label: "stop"}},
		},
		in:      in,
		windows: chart.Bars{Name: "window for the start", Color: chart.Faint, Height: 0.8},
		travel:  chart.Bars{Name: "travel", Color: chart.Blue, Height: 0.14},
		waiting: chart.Bars{Name: "waiting", Color: chart.Orange, Height: 0.3},
		service: chart.Bars{Name: "service", Color: chart.Ink, Height: 0.52},
		begin:   math.Inf(1),
	}
}

// add puts a bar on the last row.
func (t *timetable) add(bars *chart.Bars, from, to float64) {
	bars.At = append(bars.At, chart.Bar{Row: len(t.figure.Rows) - 1, From: from, To: to})
}

func (t *timetable) addStopRow(name string, v visit) {
	t.figure.Rows = append(t.figure.Rows, name)
	if node := t.in.Nodes[v.Node]; node.Earliest > 0 || node.Latest != nil {
		t.add(&t.windows, node.Earliest, latest(node))
	}
	t.addBars(v)
}

func (t *timetable) addBars(v visit) {
	if v.place > 0 && v.Arrival > v.before.Departure {
		t.add(&t.travel, v.before.Departure, v.Arrival)
	}
	if v.Start > v.Arrival {
		t.add(&t.waiting, v.Arrival, v.Start)
	}
	t.begin, t.end = min(t.begin, v.Start), max(t.end, v.Departure)
	// A closed tour does not serve its depot twice, not even the empty one.
	if v.place > 0 && v.Node == t.in.Depot {
		v.Start = v.Departure
	}
	t.add(&t.service, v.Start, v.Departure)
}

func (t *timetable) finish() *Plot {
	f := &t.figure
	f.Bars = []chart.Bars{t.windows, t.travel, t.waiting, t.service}
	f.X.Include = []float64{t.begin, t.end}
	for _, window := range t.windows.At {
		if window.To <= t.end+(t.end-t.begin)/2 {
			f.X.Include = append(f.X.Include, window.To)
		}
	}
	t.times = func(spell func(float64) string) string {
		return fmt.Sprintf("From %s to %s: travel %s, waiting %s, service %s",
			spell(t.begin), spell(t.end), spell(lengthOf(t.travel)), spell(lengthOf(t.waiting)), spell(lengthOf(t.service)))
	}
	f.Subtitle = t.times(short)
	return &t.Plot
}

func lengthOf(bars chart.Bars) (total float64) {
	for _, bar := range bars.At {
		total += bar.To - bar.From
	}
	return total
}
