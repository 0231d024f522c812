package main

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/display"
)

// addSchedule adds a line for each stop of a feasible tour, if the instance has times.
func (s *summary) addSchedule(in *cptp.Instance, tour []int) error {
	if !in.HasTimes() {
		return nil
	}
	frame, err := analysis.Schedule(in, tour)
	if err != nil {
		return err
	}
	return s.addTimetable(in, frame, "id")
}

// addTimetable adds a frame of stops, with the columns that name them first.
func (s *summary) addTimetable(in *cptp.Instance, frame dataframe.DataFrame, first ...string) error {
	names := []string{"arrival", "start", "departure"}
	if in.HasWindows() {
		names = []string{"earliest", "latest", "arrival", "wait", "start", "departure"}
	}
	var times []float64
	for _, name := range names {
		times = append(times, frame.Col(name).Float()...)
	}
	departures := frame.Col("departure").Float()
	cells := spellTimes(times, slices.Max(departures)-slices.Min(departures))
	columns := display.Columns(frame.Select(first), 12)
	for k, name := range names {
		columns = append(columns, display.Column{Name: name, Cells: cells[k*len(departures) : (k+1)*len(departures)], Numeric: true})
	}
	if slices.Max(frame.Col("load").Float()) > 0 {
		columns = append(columns, display.Columns(frame.Select("load"), 12)...)
	}
	var table strings.Builder
	if err := display.Text(&table, columns, printable); err != nil {
		return err
	}
	label := "Schedule"
	for line := range strings.Lines(table.String()) {
		s.add(label, "%s", strings.TrimSuffix(line, "\n"))
		label = ""
	}
	return nil
}

// spellTimes gives all times the same decimals, so that they line up: enough for
// five digits of the tour's duration, or fewer if only zeros would follow. NaN is empty.
func spellTimes(times []float64, duration float64) []string {
	decimals := int(min(max(4-math.Floor(math.Log10(duration)), 0), 9))
	for ; ; decimals-- {
		cells := make([]string, len(times))
		needed := decimals == 0
		for k, v := range times {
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
