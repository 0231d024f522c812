// Package results is the file that cptp batch writes: CSV with a row a run.
package results

import (
	"cmp"
	"errors"
	"fmt"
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
	// StatusError is the status of a run that gave no result.
	StatusError = "error"
	// NoSettings is the Settings of a run with the defaults.
	NoSettings = "default"
)

// A Key says which run a row is of.
type Key struct {
	// File is the instance's path with forward slashes, and Hash that of its content.
	File, Hash string
	Settings   string
	Seed       int
}

// A Row is one run. Its fields are those of cptp.Result, with NaN for a number
// that does not exist.
type Row struct {
	Key
	Instance, Version                        string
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

// A Field is a column's name with a *string, *int or *float64 into a row.
type Field struct {
	Name  string
	Value any
}

// Fields lists the columns in the file's order, all but the format's version.
func (r *Row) Fields() []Field {
	return []Field{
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
	for _, f := range new(Row).Fields() {
		names = append(names, f.Name)
	}
	return append(names, versionColumn)
}

// Failed returns a row that has only the cause of a failure.
func Failed(cause error) Row {
	r := Row{Status: StatusError, Reason: cause.Error()}
	for _, f := range r.Fields() {
		if v, ok := f.Value.(*float64); ok {
			*v = math.NaN()
		}
	}
	return r
}

// Of returns a row that has only the result of a solve, and its options' limit.
func Of(in *cptp.Instance, opts cptp.Options, res *cptp.Result) Row {
	total := func(v float64) float64 {
		if res.Tour == nil {
			return math.NaN()
		}
		return Finite(v)
	}
	var cuts []string
	for _, family := range slices.Sorted(maps.Keys(res.Cuts)) {
		cuts = append(cuts, fmt.Sprintf("%s=%d", family, res.Cuts[family]))
	}
	return Row{
		Status: string(res.Status), StopReason: string(res.StopReason), Reason: res.Reason, Engine: string(res.Engine),
		Objective: total(res.Objective), Bound: Finite(res.Bound), Gap: total(res.Gap), Tour: Tour(in, res.Tour),
		Cost: total(res.Cost), Prize: total(res.Prize), Load: total(res.Load), Length: total(res.Length),
		Seconds: math.Round(res.Elapsed.Seconds()*1e6) / 1e6, TimeLimit: cmp.Or(opts.TimeLimit.Seconds(), math.NaN()),
		FirstBound: Finite(res.FirstBound), RootBound: Finite(res.RootBound), RootRounds: res.RootRounds,
		Nodes: res.Nodes, Pivots: res.Pivots, Labels: res.Labels, CachedCuts: res.CachedCuts, Cuts: strings.Join(cuts, " "),
	}
}

// Finite returns v, or NaN for the infinities by which package cptp says "none".
func Finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

// Tour lists a tour's ids, separated by spaces.
func Tour(in *cptp.Instance, tour []int) string {
	ids := make([]string, len(tour))
	for k, v := range tour {
		ids[k] = Word(in.ID(v))
	}
	return strings.Join(ids, " ")
}

// Word quotes text that would not be one word in a list.
func Word(text string) string {
	if quoted := strconv.Quote(text); strings.Contains(text, " ") || len(quoted) != len(text)+2 {
		return quoted
	}
	return text
}

// Distinct leaves out of the name of a setting each flag=value that all names have.
func Distinct(name string, names []string) string {
	words := slices.DeleteFunc(strings.Fields(name), func(word string) bool {
		lacks := func(other string) bool { return !strings.Contains(" "+other+" ", " "+word+" ") }
		return strings.Contains(word, "=") && !strings.Contains(word, `"`) && !slices.ContainsFunc(names, lacks)
	})
	if len(words) == 0 {
		return name
	}
	return strings.Join(words, " ")
}

// CutCounts reads the Cuts of a row.
func CutCounts(cuts string) (map[string]int, error) {
	counts := map[string]int{}
	for pair := range strings.FieldsSeq(cuts) {
		family, text, _ := strings.Cut(pair, "=")
		count, err := strconv.ParseUint(text, 10, 53)
		if err != nil {
			return nil, fmt.Errorf("cuts: %q is not a family=count", pair)
		}
		counts[family] += int(count)
	}
	return counts, nil
}

func (r *Row) line() string {
	var cells []string
	for _, f := range r.Fields() {
		switch v := f.Value.(type) {
		case *string:
			cells = append(cells, sheet.Text(*v))
		case *int:
			cells = append(cells, strconv.Itoa(*v))
		case *float64:
			cells = append(cells, sheet.Number(*v))
		}
	}
	return sheet.Line(append(cells, formatVersion))
}

func (f Field) parse(cell string) (err error) {
	switch v := f.Value.(type) {
	case *string:
		*v = cell
	case *int:
		if *v, err = strconv.Atoi(cell); err != nil || *v < 0 {
			return fmt.Errorf("%s: %q is not a count", f.Name, cell)
		}
	case *float64:
		if cell == "" {
			*v = math.NaN()
		} else if *v, err = strconv.ParseFloat(cell, 64); err != nil || math.IsNaN(Finite(*v)) {
			return fmt.Errorf("%s: %q is not a number", f.Name, cell)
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
		return fmt.Errorf("unknown status %q", r.Status)
	}
	_, err := CutCounts(r.Cuts)
	return err
}

func (k Key) compare(o Key) int {
	return cmp.Or(cmp.Compare(k.File, o.File), cmp.Compare(k.Settings, o.Settings), cmp.Compare(k.Seed, o.Seed))
}
