// Package report writes the HTML pages of cptp: the report on runs, and an itinerary.
//
// It uses no html/template, which would slow every start of cptp. All users' text
// goes through package display, and the page's policy admits only our own script.
package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-gota/gota/dataframe"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/display"
	"github.com/prizetour/prizetour/internal/sheet"
)

// A Page is a report on some runs.
type Page struct {
	Title string
	// Sources names the files that Runs, a frame of analysis.ReadRuns, came from.
	Sources []string
	Runs    dataframe.DataFrame
	// Shift is that of analysis.Compare.
	Shift float64
}

// Write writes the whole page or nothing.
func (p Page) Write(w io.Writer) error {
	var d document
	d.begin(p.Title)
	versions := slices.Compact(slices.Sorted(slices.Values(p.Runs.Col("version").Records())))
	d.add("p", fmt.Sprintf("From %s. Solved by cptp %s. Click a column's heading to sort by it.",
		strings.Join(p.Sources, ", "), strings.Join(versions, "; ")))
	for _, section := range []func(*document) error{p.settings, p.profile, p.cuts} {
		if err := section(&d); err != nil {
			return err
		}
	}
	p.runs(&d)
	return d.end(w)
}

func (p Page) settings(d *document) error {
	summary, err := analysis.Compare(p.Runs, p.Shift)
	if err != nil {
		return err
	}
	d.add("h2", "Settings")
	d.table("settings", display.Columns(summary, 4))
	d.add("p", fmt.Sprintf("Solved means proved optimal or infeasible. The times and nodes are over the compared runs: "+
		"the instances and seeds that every setting has run without an error. A run that proved nothing counts as its time limit. "+
		"The shifted geometric means add %s s or 10 nodes.", display.Number(p.Shift, 12)))
	return nil
}

func (p Page) profile(d *document) error {
	profile, err := analysis.Profile(p.Runs)
	if err != nil {
		return err
	}
	d.add("h2", "Plots")
	return d.picture(analysis.PlotProfile(profile))
}

// cuts draws a picture for each setting that added cuts, or one for all if they are many.
func (p Page) cuts(d *document) error {
	const mostPictures = 8
	settings := p.Runs.Col("settings").Records()
	if len(slices.Compact(slices.Sorted(slices.Values(settings)))) > mostPictures {
		settings = slices.Repeat([]string{"all settings"}, len(settings))
	}
	var names []string
	totals := map[string]map[string]int{}
	for k, cell := range p.Runs.Col("cuts").Records() {
		counts, err := sheet.Counts(cell)
		if err != nil {
			return err
		}
		for family, count := range counts {
			if totals[settings[k]] == nil {
				totals[settings[k]], names = map[string]int{}, append(names, settings[k])
			}
			totals[settings[k]][family] += count
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(settings)))
	slices.Sort(names)
	for _, name := range names {
		plot, err := analysis.PlotCuts(analysis.Cuts(totals[name]))
		if err == nil {
			plot.Title += ": " + sheet.Distinct(name, all)
		}
		if err := d.picture(plot, err); err != nil {
			return err
		}
	}
	return nil
}

func (p Page) runs(d *document) {
	var good, bad []int
	for k, status := range p.Runs.Col("status").Records() {
		if status == results.StatusError {
			bad = append(bad, k)
		} else {
			good = append(good, k)
		}
	}
	columns := func(rows []int, digits int, names ...string) []display.Column {
		return display.Columns(p.Runs.Select(names).Subset(rows), digits)
	}
	if bad != nil {
		d.add("h2", "Errors")
		d.table("errors", columns(bad, 12, "instance", "settings", "seed", "reason"))
	}
	if good != nil {
		d.add("h2", "Runs")
		d.table("runs", slices.Concat(
			columns(good, 12, "instance", "settings", "seed", "status", "objective", "bound"),
			columns(good, 8, "root_bound"),
			columns(good, 4, "gap", "seconds", "nodes", "labels", "engine", "stop_reason", "file"),
		))
	}
}
