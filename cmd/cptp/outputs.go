package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cmd/cptp/internal/explain"
	"github.com/prizetour/prizetour/cmd/cptp/internal/itinerary"
	"github.com/prizetour/prizetour/cmd/cptp/internal/report"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// itineraryKinds are the extensions of the files for people.
var itineraryKinds = []string{".csv", ".xlsx", ".geojson", ".gpx", ".html"}

// outputFlags say what becomes of the answer of solve, cvrp or team.
type outputFlags struct {
	json           bool
	paths          []string
	plot, schedule plotFlag
	why            whyFlag
	// kinds are the extensions of the files that list only the stops.
	kinds []string
}

func (f *outputFlags) register(cmd *cobra.Command, what string, kinds ...string) {
	f.kinds = kinds
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object in place of the summary")
	add := func(text string) (err error) {
		text, err = parseText(text)
		f.paths = append(f.paths, text)
		return err
	}
	cmd.Flags().VarP(parsed{"FILE", add}, "out", "o",
		"save the result (.json), "+what+" ("+strings.Join(kinds, ", ")+") or the itinerary ("+strings.Join(itineraryKinds, ", ")+"); may be repeated")
	f.why.register(cmd)
	f.plot.register(cmd, what)
	f.schedule.registerAs(cmd, "plot-schedule", "the windows, travel, waiting and service")
}

// check finds out, before any work, whether all files can be written.
func (f *outputFlags) check(a *app, inputs []string) error {
	known := slices.Concat([]string{".json"}, f.kinds, itineraryKinds)
	for _, path := range f.paths {
		if _, extension := splitName(path); !slices.Contains(known, extension) {
			return usagef("--out %s: the name must end in %s or %s", path, strings.Join(known[:len(known)-1], ", "), known[len(known)-1])
		}
		if err := a.checkOutput(path, inputs...); err != nil {
			return err
		}
	}
	return checkPlots(a, &f.plot, &f.schedule, inputs)
}

// checkPlaces refuses, before the solve, a map of an instance that is not on Earth.
func (f *outputFlags) checkPlaces(in *cptp.Instance) error {
	if path := f.first(".geojson", ".gpx"); path != "" && !itinerary.OnEarth(in) {
		return fileError(path, errors.New("this format needs latitudes and longitudes, and the instance has none; .html draws any map"))
	}
	return nil
}

func (f *outputFlags) first(extensions ...string) string {
	for _, path := range f.paths {
		if _, extension := splitName(path); slices.Contains(extensions, extension) {
			return path
		}
	}
	return ""
}

// An answer is what a solve has found, for one vehicle or several.
type answer interface {
	// question returns what package explain needs of it.
	question() explain.Case
	// itinerary has no routes without a solution.
	itinerary() (*itinerary.Itinerary, error)
	// summarise adds the outcome and the totals, and addEffort the search's statistics.
	summarise(*summary)
	addEffort(*summary)
	// listsStops reports whether the summary has a line for each stop.
	listsStops() bool
	writeJSON(io.Writer) error
	// writeStops writes one of the flags' kinds.
	writeStops(w io.Writer, extension string) error
	drawMap() (*analysis.Plot, error)
	drawSchedule() (*analysis.Plot, error)
}

// A delivery is an answer on its way out.
type delivery struct {
	answer
	flags *outputFlags
	doc   *format.Document
	day   *itinerary.Itinerary
	why   *explain.Explanation
}

// deliver explains, saves, prints and draws an answer.
func (f *outputFlags) deliver(ctx context.Context, a *app, doc *format.Document, found answer, limits cptp.Options) (err error) {
	d := delivery{answer: found, flags: f, doc: doc}
	if f.json && f.paths == nil && !f.why.asked && f.plot.path+f.schedule.path == "" {
		return found.writeJSON(a.stdout)
	}
	if d.day, err = found.itinerary(); err != nil {
		return err
	}
	question := found.question()
	question.Instance, question.Units, question.Options = doc.Instance, doc.Units(), limits
	if d.why = f.why.explain(ctx, question, doc.Table, !f.json || f.first(".xlsx", ".geojson", ".html") != ""); d.why != nil {
		d.day.LeftOut = map[int]string{}
		for _, o := range d.why.LeftOut {
			d.day.LeftOut[o.Node] = o.Text
		}
	}
	// Each is tried even if another fails, so that a long solve is not lost.
	for _, path := range f.paths {
		_, extension := splitName(path)
		if question.Routes == nil && extension != ".json" && extension != ".html" {
			a.warnf("there is no solution, so %s was not written", path)
			continue
		}
		err = cmp.Or(err, save(path, func(w io.Writer) error { return d.write(w, extension) }))
	}
	return cmp.Or(err, d.print(a.stdout), f.plot.save(d.drawMap), f.schedule.save(d.drawTimes))
}

func (d delivery) write(w io.Writer, extension string) error {
	switch extension {
	case ".json":
		if d.flags.why.asked {
			return writeExplained(w, d.writeJSON, d.doc.Instance, d.why)
		}
		return d.writeJSON(w)
	case ".csv":
		return d.day.WriteCSV(w)
	case ".xlsx":
		return d.day.WriteWorkbook(w)
	case ".geojson":
		return d.day.WriteGeoJSON(w)
	case ".gpx":
		return d.day.WriteGPX(w)
	case ".html":
		return d.writePage(w)
	}
	return d.writeStops(w, extension)
}

func (d delivery) drawTimes() (*analysis.Plot, error) {
	plot, err := d.drawSchedule()
	if err == nil {
		plot.UseClock(d.doc.Units().Seconds)
	}
	return plot, err
}

func (d delivery) writePage(w io.Writer) error {
	var s summary
	d.summarise(&s)
	s.addVerdict(d.why)
	page, pictures := report.Day{Itinerary: d.day, Facts: s.lines}, []func() (*analysis.Plot, error){d.drawMap}
	if d.doc.Instance.HasTimes() && d.day.Routes != nil {
		pictures = append(pictures, d.drawTimes)
	}
	for _, draw := range pictures {
		plot, err := draw()
		if err != nil {
			return err
		}
		page.Pictures = append(page.Pictures, plot)
	}
	return page.Write(w)
}

func (d delivery) print(w io.Writer) error {
	if d.flags.json {
		return d.write(w, ".json")
	}
	var s summary
	d.summarise(&s)
	if d.listsStops() {
		s.addSchedule(d.day)
	}
	s.addLeftOut(d.doc.Instance, d.why, d.flags.why.asked)
	s.addVerdict(d.why)
	s.addRounding(d.doc)
	d.addEffort(&s)
	return s.print(w)
}
