package itinerary

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/internal/display"
)

// Brief returns the columns of the stops that fit a terminal.
func (it *Itinerary) Brief() []display.Column {
	return it.show(slices.DeleteFunc(it.stops().columns, func(c column) bool { return !c.brief }))
}

// Tables returns the stops, the vehicles' totals and the customers that are left out, without coordinates.
func (it *Itinerary) Tables() (stops, vehicles, leftOut []display.Column) {
	return it.show(placeless(it.stops().columns)), it.show(it.vehicles()), it.show(placeless(it.leftOut().columns))
}

func placeless(columns []column) []column {
	return slices.DeleteFunc(columns, func(c column) bool { return slices.Contains([]string{"x", "y", "lat", "lon"}, c.name) })
}

// show spells columns out for people. All times are spelt alike.
func (it *Itinerary) show(columns []column) (shown []display.Column) {
	var times []float64
	for _, c := range columns {
		if c.kind == time {
			times = append(times, c.numbers...)
		}
	}
	spelt := it.SpellTimes(times...)
	for _, c := range columns {
		cells := c.texts
		switch c.kind {
		case time:
			cells, spelt = spelt[:len(c.numbers)], spelt[len(c.numbers):]
		case measured:
			cells = aligned(c.numbers, slices.Max(append(c.numbers, 0))-slices.Min(append(c.numbers, 0)), 4)
		case exact:
			for _, v := range c.numbers {
				cells = append(cells, display.Number(v, 12))
			}
		}
		shown = append(shown, display.Column{Name: c.heading(), Cells: cells, Numeric: c.kind != text})
	}
	return shown
}

// SpellTimes spells times alike: by the clock if their unit is known, and with seconds if all routes take under an hour.
func (it *Itinerary) SpellTimes(times ...float64) (cells []string) {
	begin, end := math.Inf(1), 0.0
	for _, route := range it.Routes {
		begin, end = min(begin, route.Stops[0].Departure), max(end, route.Stops[len(route.Stops)-1].Departure)
	}
	unit := it.Units.Seconds
	if unit == 0 {
		return aligned(times, max(end-begin, 0), 5)
	}
	for _, v := range times {
		cells = append(cells, clock(v*unit, (end-begin)*unit < 3600))
	}
	return cells
}

func clock(seconds float64, withSeconds bool) string {
	if math.IsNaN(seconds) {
		return ""
	}
	return display.Clock(seconds, withSeconds)
}

// aligned gives all numbers the same decimals, so that they line up: enough for
// some digits of their span, or fewer if only zeros would follow. NaN is empty.
func aligned(numbers []float64, span, digits float64) []string {
	decimals := int(min(max(digits-1-math.Floor(math.Log10(span)), 0), 9))
	for ; ; decimals-- {
		cells := make([]string, len(numbers))
		needed := decimals == 0
		for k, v := range numbers {
			if !math.IsNaN(v) {
				cells[k] = strconv.FormatFloat(v, 'f', decimals, 64)
				needed = needed || !strings.HasSuffix(cells[k], "0")
			}
		}
		if needed {
			return cells
		}
	}
}
