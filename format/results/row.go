package results

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

const (
	// formatVersion changes whenever a column is added, removed or read differently.
	formatVersion = "1"
	// versionColumn is the last, so that a row which has it was written in full.
	versionColumn = "format_version"
	// width is the number of columns.
	width = 29
)

const (
	// StatusError is the Status of a run that gave no result.
	StatusError = "error"
	// NoSettings is the Settings of a run with the defaults.
	NoSettings = "default"
)

// A Key says which run a row is of.
type Key struct {
	// File is the instance's path with forward slashes, and Hash that of its content.
	File, Hash string
	// Settings names the flags of the run, such as "engine=auto threads=1".
	Settings string
	Seed     int
}

// A Row is one run. Its fields are those of cptp.Result, with NaN for a number
// that does not exist.
type Row struct {
	Key
	// Instance is the instance's name, and Version that of the program.
	Instance, Version string
	// Tour lists ids, separated by spaces. Reason also gives the cause of an error.
	Status, StopReason, Reason, Engine, Tour string
	Objective, Bound, Gap                    float64
	Cost, Prize, Load, Length                float64
	Seconds, TimeLimit                       float64
	FirstBound, RootBound                    float64
	Nodes, Pivots, Labels                    int
	RootRounds, CachedCuts                   int
	// Cuts is such as "glm=26 gsec=79".
	Cuts string
}

// Fields yields the name of each column but the format's version, in the file's
// order, with a *string, *int or *float64 into the row.
func (r *Row) Fields() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for _, f := range r.fields() {
			if !yield(f.name, f.value) {
				return
			}
		}
	}
}

type field struct {
	name  string
	value any
}

func (r *Row) fields() [width - 1]field {
	return [...]field{
		{"instance", &r.Instance}, {"file", &r.File}, {"settings", &r.Settings}, {"seed", &r.Seed},
		{"status", &r.Status}, {"stop_reason", &r.StopReason}, {"reason", &r.Reason},
		{"objective", &r.Objective}, {"bound", &r.Bound}, {"gap", &r.Gap},
		{"cost", &r.Cost}, {"prize", &r.Prize}, {"load", &r.Load}, {"length", &r.Length},
		{"engine", &r.Engine}, {"seconds", &r.Seconds}, {"time_limit", &r.TimeLimit},
		{"nodes", &r.Nodes}, {"pivots", &r.Pivots}, {"labels", &r.Labels},
		{"first_bound", &r.FirstBound}, {"root_bound", &r.RootBound}, {"root_rounds", &r.RootRounds},
		{"cuts", &r.Cuts}, {"cached_cuts", &r.CachedCuts}, {"tour", &r.Tour},
		{"version", &r.Version}, {"hash", &r.Hash},
	}
}

func columns() (names []string) {
	for name := range new(Row).Fields() {
		names = append(names, name)
	}
	return append(names, versionColumn)
}

// Of returns the row of a solve. Its Key, Instance and Version are the caller's to fill.
func Of(in *cptp.Instance, opts cptp.Options, res *cptp.Result) Row {
	total := func(v float64) float64 {
		if res.Tour == nil {
			return math.NaN()
		}
		return sheet.Finite(v)
	}
	var cuts []string
	for _, family := range slices.Sorted(maps.Keys(res.Cuts)) {
		cuts = append(cuts, fmt.Sprintf("%s=%d", family, res.Cuts[family]))
	}
	return Row{
		Status: string(res.Status), StopReason: string(res.StopReason), Reason: res.Reason, Engine: string(res.Engine),
		Objective: total(res.Objective), Bound: sheet.Finite(res.Bound), Gap: total(res.Gap), Tour: sheet.Words(res.Tour, in.ID),
		Cost: total(res.Cost), Prize: total(res.Prize), Load: total(res.Load), Length: total(res.Length),
		Seconds: math.Round(res.Elapsed.Seconds()*1e6) / 1e6, TimeLimit: cmp.Or(opts.TimeLimit.Seconds(), math.NaN()),
		FirstBound: sheet.Finite(res.FirstBound), RootBound: sheet.Finite(res.RootBound), RootRounds: res.RootRounds,
		Nodes: res.Nodes, Pivots: res.Pivots, Labels: res.Labels, CachedCuts: res.CachedCuts, Cuts: strings.Join(cuts, " "),
	}
}

func (f field) parse(cell string) (err error) {
	switch v := f.value.(type) {
	case *string:
		*v = cell
	case *int:
		if *v, err = strconv.Atoi(cell); err != nil || *v < 0 {
			return fmt.Errorf("%s: %.60q is not a count", f.name, cell)
		}
	case *float64:
		if cell == "" {
			*v = math.NaN()
		} else if *v, err = strconv.ParseFloat(cell, 64); err != nil || math.IsNaN(*v) || math.IsInf(*v, 0) {
			return fmt.Errorf("%s: %.60q is not a number", f.name, cell)
		}
	}
	return nil
}

func (r *Row) check() error {
	switch cptp.Status(r.Status) {
	case StatusError:
	case cptp.Optimal, cptp.Feasible, cptp.Infeasible, cptp.Unknown:
		if !(r.Seconds >= 0) || r.TimeLimit < 0 {
			return errors.New("a time is missing or negative")
		}
	default:
		return fmt.Errorf("unknown status %.60q", r.Status)
	}
	if _, err := sheet.Counts(r.Cuts); err != nil {
		return fmt.Errorf("cuts: %w", err)
	}
	return nil
}
