package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/prizetour/prizetour/separation"
)

// usualFamilies are the ones that the table starts from. A test holds them to the solver's defaults.
var usualFamilies = []string{"logical", "gsec", "cocycle", "cover", "glm", "klm", "twomatching", "comb", "minload"}

type setting struct {
	name  string
	flags []string
}

// ablations change one thing each.
func ablations() []setting {
	cuts := func(families ...string) []string { return []string{"--cuts", strings.Join(families, ",")} }
	all := []setting{{"Default", nil}}
	for _, f := range separation.Families() {
		if k := slices.Index(usualFamilies, f.String()); k >= 0 {
			all = append(all, setting{"Without `" + f.String() + "`", cuts(slices.Delete(slices.Clone(usualFamilies), k, k+1)...)})
		} else if !f.NeedsWindows() {
			all = append(all, setting{"With `" + f.String() + "`", cuts(append(slices.Clone(usualFamilies), f.String())...)})
		}
	}
	return append(all, setting{"Only `logical` and `gsec`", cuts("logical", "gsec")}, setting{"All families", cuts("all")},
		setting{"No fixing", []string{"--no-fixing"}}, setting{"No pricing", []string{"--no-pricing"}})
}

// ablationTable gives each run a thirtieth of the limit, as some settings prove little.
func ablationTable(b *bench) {
	b.ablate(b.limit/30, ablations(), []suite{
		{name: "spprclib", files: "spprclib/*"}, {name: "roberti", files: "roberti/[EP]-n[17][06]*_a*"},
		{name: "large", files: "large/*"}, {name: "oplib", files: "oplib/*1[0-3]?-gen2*"},
	})
}

// hardAblationTable takes the project's own families away, on instances that take far longer.
func hardAblationTable(b *bench) {
	own := []string{"cocycle", "cover", "glm", "klm"}
	settings := slices.DeleteFunc(ablations(), func(s setting) bool {
		return s.flags != nil && !slices.ContainsFunc(own, func(f string) bool { return s.name == "Without `"+f+"`" })
	})
	others := slices.DeleteFunc(slices.Clone(usualFamilies), func(f string) bool { return slices.Contains(own, f) })
	b.ablate(b.limit/10, append(settings, setting{"Without all four", []string{"--cuts", strings.Join(others, ",")}}), []suite{
		{name: "Tight loads", files: "roberti/E-n101-k14* roberti/M-n1[25]* roberti/F-n72*", command: "--min-load fleet"},
		{name: "Large", files: "large/*2_[68]00* large/rc2_1000*"},
		{name: "Orienteering", files: "oplib/pr[12][02][67]-gen[23]* oplib/gil262-gen[23]*"},
	})
}

// ablate prints a row for each setting. A suite's command has only the flags of its problem.
func (b *bench) ablate(limit time.Duration, settings []setting, all []suite) {
	defer func(whole time.Duration) { b.limit = whole }(b.limit)
	b.limit = limit
	sets := slices.DeleteFunc(all, func(s suite) bool { return len(s.find(b)) == 0 })
	header := []string{"Setting"}
	for _, s := range sets {
		header = append(header, s.name+": closed", "Nodes", "Time")
	}
	b.header(header...)
	// The settings take turns on each file, so that a change in the machine's speed hits all alike.
	runs := make([][]results, len(settings))
	for i := range runs {
		runs[i] = make([]results, len(sets))
	}
	for k, set := range sets {
		for _, file := range set.find(b) {
			for i, s := range settings {
				runs[i][k] = append(runs[i][k], b.solve("solve", []string{file}, strings.Fields(set.command), append([]string{"--engine", "branchcut"}, s.flags...)...)...)
			}
		}
	}
	usual := runs[0]
	for i, s := range settings {
		cells := []string{s.name}
		for k, rs := range runs[i] {
			seconds := fmt.Sprintf("%.0f ms", 1000*rs.geomean(elapsed))
			if n := rs.unproved(); n > 0 {
				seconds += fmt.Sprintf(" (%d)", n)
			}
			nodes := rs.geomean(func(r result) float64 { return float64(max(r.Nodes, 1)) })
			cells = append(cells, fmt.Sprintf("%.0f%%", 100*gapClosed(rs, usual[k])), fmt.Sprintf("%.1f", nodes), seconds)
		}
		b.row(cells...)
	}
}

// gapClosed returns the mean share of the way from the first LP's bound to the
// best tour that the root goes. Both ends come from the reference runs.
func gapClosed(rs, reference results) (share float64) {
	for k, r := range rs {
		closed := 1.0
		if ref := reference[k]; ref.Objective > ref.FirstBound {
			closed = (r.RootBound - ref.FirstBound) / (ref.Objective - ref.FirstBound)
		}
		share += min(max(closed, 0), 1) / float64(len(rs))
	}
	return share
}
