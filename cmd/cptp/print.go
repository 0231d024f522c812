package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/prizetour/prizetour/cptp"
)

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// report prints one line on standard error. If that fails, nobody can be told.
func (a *app) report(format string, args ...any) {
	_, _ = fmt.Fprintf(a.stderr, "cptp: %s\n", printable(fmt.Sprintf(format, args...)))
}

func (a *app) warnf(format string, args ...any) { a.report("warning: "+format, args...) }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// decimal shows a number to people: 12 significant digits hide the noise of
// sums, and integers are kept whole.
func decimal(v float64) string {
	switch {
	case math.IsInf(v, 0) || math.IsNaN(v):
		return "none"
	case v == 0:
		return "0"
	case v == math.Trunc(v):
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 12, 64)
}

func percent(fraction float64) string {
	if math.IsInf(fraction, 0) || math.IsNaN(fraction) {
		return "none"
	}
	if fraction >= 1 {
		return fmt.Sprintf("%.0f%%", 100*fraction)
	}
	return fmt.Sprintf("%.3g%%", 100*max(0, fraction))
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// A summary is a list of labelled lines.
type summary struct{ lines [][2]string }

func (s *summary) add(label, format string, args ...any) {
	s.lines = append(s.lines, [2]string{label, printable(fmt.Sprintf(format, args...))})
}

func (s *summary) print(w io.Writer) error {
	var text strings.Builder
	for _, line := range s.lines {
		fmt.Fprintf(&text, "%-10s %s\n", line[0], line[1])
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// addInstance adds the instance's name, size and ends.
func (s *summary) addInstance(name string, in *cptp.Instance) {
	s.add("Instance", "%s (%s)", name, plural(len(in.Nodes), "node"))
	var depots []string
	for i := range in.Nodes {
		if i == in.Depot || !in.IsCustomer(i) && (in.Target == nil || i != *in.Target) {
			depots = append(depots, in.ID(i))
		}
	}
	label := "Depot"
	if len(depots) > 1 {
		label = "Depots"
	}
	s.add(label, "%s", strings.Join(depots, ", "))
	if in.Target != nil {
		s.add("Target", "%s", in.ID(*in.Target))
	}
}

func (s *summary) addStatus(status cptp.Status, stop cptp.StopReason, reason string) {
	switch {
	case stop != "":
		s.add("Status", "%s (stopped: %s)", status, strings.ReplaceAll(string(stop), "_", " "))
	case reason != "":
		s.add("Status", "%s: %s", status, reason)
	default:
		s.add("Status", "%s", status)
	}
}

func (s *summary) addBound(status cptp.Status, bound, gap float64) {
	if status == cptp.Feasible && !math.IsInf(bound, 0) {
		s.add("Bound", "%s (gap %s)", decimal(bound), percent(gap))
	} else if status != cptp.Infeasible {
		s.add("Bound", "%s", decimal(bound))
	}
}

// addOutcome adds how a search on a master has ended. The objective is empty without a solution.
func (s *summary) addOutcome(status cptp.Status, stop cptp.StopReason, reason, objective string, bound, rootBound, gap float64) {
	s.addStatus(status, stop, reason)
	if objective != "" {
		s.add("Objective", "%s", objective)
	}
	s.addBound(status, bound, gap)
	if status != cptp.Infeasible {
		s.add("Root bound", "%s", decimal(rootBound))
	}
}

func (s *summary) addSearch(elapsed time.Duration, nodes, iterations int) {
	s.add("Search", "%.3f s, %s, %s", elapsed.Seconds(), plural(nodes, "tree node"), plural(iterations, "iteration"))
}

// joinIDs lists the stops of a tour.
func joinIDs(in *cptp.Instance, tour []int) string {
	ids, separator := make([]string, len(tour)), " "
	for k, i := range tour {
		ids[k] = in.ID(i)
		if strings.ContainsFunc(ids[k], unicode.IsSpace) {
			separator = " -> "
		}
	}
	return strings.Join(ids, separator)
}

// addTour adds a tour with its totals, each beside the limits that it keeps.
func (s *summary) addTour(in *cptp.Instance, tour []int, totals cptp.Totals) {
	limit := func(words string, v *float64) string {
		if v == nil {
			return ""
		}
		return words + decimal(*v)
	}
	var minLoad *float64
	if in.MinLoad > 0 {
		minLoad = &in.MinLoad
	}
	s.add("Cost", "%s", decimal(totals.Cost))
	prize := decimal(totals.Prize) + limit(", at least ", in.MinPrize)
	if in.QuotaOnly {
		prize += " (not in the objective)"
	}
	s.add("Prize", "%s", prize)
	if in.Capacity != nil || totals.Load != 0 {
		s.add("Load", "%s%s%s", decimal(totals.Load), limit(" of ", in.Capacity), limit(", at least ", minLoad))
	}
	for k, l := range in.ExtraLoads {
		s.add(fmt.Sprint("Load ", k+2), "%s%s%s", decimal(l.Along(tour)), limit(" of ", l.Capacity), strings.TrimSuffix(" ("+l.Name+")", " ()"))
	}
	if in.MaxLength != nil || totals.Length != totals.Cost {
		s.add("Length", "%s%s", decimal(totals.Length), limit(" of ", in.MaxLength))
	}
	customers := len(in.Nodes) - 1
	if tour[0] != tour[len(tour)-1] {
		customers--
	}
	s.add("Visits", "%d of %s", len(tour)-2, plural(customers, "customer"))
	s.add("Tour", "%s", joinIDs(in, tour))
}
