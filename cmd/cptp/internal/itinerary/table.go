package itinerary

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

type kind int

const (
	text kind = iota
	// An exact number is the user's own or a count, and a measured one is shown with fewer digits.
	exact
	measured
	// A time is in the instance's unit.
	time
)

// A column has texts or numbers. NaN is an empty cell.
type column struct {
	name, unit string
	kind       kind
	// brief says that the summary shows it too.
	brief   bool
	texts   []string
	numbers []float64
}

func (c column) heading() string {
	if c.unit == "" {
		return c.name
	}
	return c.name + " (" + c.unit + ")"
}

// A table has its columns, and the items that its rows are about.
type table[Row any] struct {
	rows    []Row
	columns []column
}

func (t *table[Row]) add(wanted bool, c column, value func(Row) float64) {
	if !wanted {
		return
	}
	for _, row := range t.rows {
		c.numbers = append(c.numbers, value(row))
	}
	t.columns = append(t.columns, c)
}

func (t *table[Row]) addText(name string, value func(Row) string) {
	c := column{name: name, brief: true}
	for _, row := range t.rows {
		c.texts = append(c.texts, value(row))
	}
	t.columns = append(t.columns, c)
}

// addPlace adds the id and the coordinates of each row's node.
func addPlace[Row any](t *table[Row], it *Itinerary, node func(Row) int) {
	in, names := it.Instance, [2]string{"x", "y"}
	if OnEarth(in) {
		names = [2]string{"lat", "lon"}
	}
	t.addText("id", func(r Row) string { return in.ID(node(r)) })
	for k, name := range names {
		t.add(in.HasCoordinates(), column{name: name, kind: exact}, func(r Row) float64 {
			x, y := it.place(node(r))
			return [2]float64{x, y}[k]
		})
	}
}

func (it *Itinerary) stops() table[visit] {
	in, t := it.Instance, table[visit]{rows: it.visits()}
	t.add(it.Fleet, column{name: "route", kind: exact, brief: true}, func(v visit) float64 { return float64(v.route + 1) })
	t.add(in.Fleet != nil, column{name: "type", kind: exact}, func(v visit) float64 { return float64(it.Routes[v.route].Type) })
	t.add(true, column{name: "stop", kind: exact}, func(v visit) float64 { return float64(v.place) })
	addPlace(&t, it, func(v visit) int { return v.Node })
	windows, timed := in.HasWindows(), it.timed()
	at := func(name string) column { return column{name: name, kind: time, brief: true} }
	t.add(windows, at("earliest"), func(v visit) float64 {
		if node := in.Nodes[v.Node]; node.Earliest > 0 || node.Latest != nil {
			return node.Earliest
		}
		return math.NaN()
	})
	t.add(windows, at("latest"), func(v visit) float64 { return *cmp.Or(in.Nodes[v.Node].Latest, new(math.NaN())) })
	t.add(timed, at("arrival"), func(v visit) float64 { return v.Arrival })
	t.add(windows, at("wait"), func(v visit) float64 { return v.Start - v.Arrival })
	t.add(timed, at("start"), func(v visit) float64 { return v.Start })
	t.add(timed, at("departure"), func(v visit) float64 { return v.Departure })
	for k, c := range it.loads() {
		t.add(c.brief, column{name: "demand" + it.loadSuffix(k), unit: c.unit, kind: exact}, func(v visit) float64 { return v.demands[k] })
		t.add(c.brief, c, func(v visit) float64 { return v.loads[k] })
	}
	t.add(it.Prizes, column{name: "prize", kind: exact}, func(v visit) float64 { return v.prize })
	t.add(true, column{name: "leg", unit: it.Units.Distance, kind: measured}, func(v visit) float64 { return v.leg })
	t.add(true, it.distance(), func(v visit) float64 { return v.distance })
	return t
}

// timed reports whether there are times that differ from the distances.
func (it *Itinerary) timed() bool { return it.Instance.HasTimes() || it.Units.Seconds > 0 }

// loads returns a column for each kind of load, which is brief if any node has some.
func (it *Itinerary) loads() (columns []column) {
	in := it.Instance
	for k := range 1 + len(in.ExtraLoads) {
		c := column{name: "load" + it.loadSuffix(k), kind: exact}
		c.brief = k > 0 || slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Demand > 0 })
		if k < len(it.Units.Loads) {
			c.unit = it.Units.Loads[k]
		}
		columns = append(columns, c)
	}
	return columns
}

func (it *Itinerary) loadSuffix(k int) string {
	switch {
	case k == 0 && it.Units.FirstLoad == "":
		return ""
	case k == 0:
		return " " + it.Units.FirstLoad
	case it.Instance.ExtraLoads[k-1].Name == "":
		return it.Instance.LoadName(k - 1)[len("load"):]
	}
	return " " + it.Instance.LoadName(k-1)
}

func (it *Itinerary) distance() column {
	in := it.Instance
	c := column{name: "distance", unit: it.Units.Distance, kind: measured, brief: it.Units.Distance != "" || in.Times != nil || in.Speed > 0}
	if in.Costs != nil && c.unit == "" {
		c.name = "cost"
	}
	return c
}

// vehicles has a row for each route, with its totals.
func (it *Itinerary) vehicles() []column {
	var t table[[]visit]
	visits := it.visits()
	for _, route := range it.Routes {
		t.rows, visits = append(t.rows, visits[:len(route.Stops)]), visits[len(route.Stops):]
	}
	sum := func(of func(visit) float64) func([]visit) float64 {
		return func(route []visit) (total float64) {
			for _, v := range route {
				total += of(v)
			}
			return total
		}
	}
	t.add(true, column{name: "route", kind: exact}, func(r []visit) float64 { return float64(r[0].route + 1) })
	t.add(it.Instance.Fleet != nil, column{name: "type", kind: exact}, func(r []visit) float64 { return float64(it.Routes[r[0].route].Type) })
	t.add(true, column{name: "customers", kind: exact}, func(r []visit) float64 { return float64(len(r) - 2) })
	t.add(it.timed(), column{name: "start", kind: time}, func(r []visit) float64 { return r[0].Start })
	t.add(it.timed(), column{name: "end", kind: time}, func(r []visit) float64 { return r[len(r)-1].Departure })
	t.add(it.Instance.HasWindows(), column{name: "wait", kind: time}, sum(func(v visit) float64 { return v.Start - v.Arrival }))
	for k, c := range it.loads() {
		t.add(c.brief, c, func(r []visit) float64 { return r[len(r)-1].loads[k] })
	}
	t.add(it.Prizes, column{name: "prize", kind: exact}, sum(func(v visit) float64 { return v.prize }))
	t.add(true, it.distance(), func(r []visit) float64 { return r[len(r)-1].distance })
	return t.columns
}

// leftOut has a row for each customer that is on no route.
func (it *Itinerary) leftOut() table[int] {
	t := table[int]{rows: it.unvisited()}
	addPlace(&t, it, func(v int) int { return v })
	t.add(true, column{name: "prize", kind: exact}, func(v int) float64 { return it.Instance.Nodes[v].Prize })
	t.addText("reason", func(v int) string { return it.LeftOut[v] })
	return t
}

func rowsOf(columns []column) int { return len(columns[0].texts) + len(columns[0].numbers) }
