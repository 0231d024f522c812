package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/prizetour/prizetour/internal/sheet"
)

// mostRuns keeps a slip of the finger from filling the memory with a plan.
const mostRuns = 5_000_000

// A choice is a flag with the text that it was given.
type choice struct{ flag, value string }

// A recorder is a flag that also notes its text.
type recorder struct {
	pflag.Value
	name string
	into *[]choice
}

func (r recorder) Set(text string) error {
	*r.into = append(*r.into, choice{r.name, text})
	return r.Value.Set(text)
}

// runFlags are the flags that describe one run.
type runFlags struct {
	instance instanceFlags
	solver   solverFlags
	fleet    fleetFlags
	// certificates is a folder, or empty.
	certificates string
}

func (f *runFlags) register(cmd *cobra.Command) {
	f.fleet.problem = oneTour
	cmd.Flags().Var(flagOf(&f.fleet.problem, "NAME", oneOf(oneTour, cvrp, team)), "problem", "tour (default), or cvrp or team as in those commands")
	f.fleet.register(cmd)
	f.instance.register(cmd)
	f.solver.register(cmd)
	cmd.Flags().Var(flagOf(&f.certificates, "DIR", parseText), "certificates", "keep a certificate of each run in this folder")
}

// A point is one setting of a grid.
type point struct {
	runFlags
	// name joins the settings, each a flag with its value.
	name     string
	settings []string
}

// gridFlags are the flags of a run, with lists of values for some of them.
type gridFlags struct {
	runFlags
	given []choice
	axes  [][]choice
	seeds []int
}

func (g *gridFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(parsed{"FLAG=VALUES", g.addAxis}, "vary", "try each value of a flag, such as engine=branchcut,labeling; repeat it for a grid")
	flags.Var(parsed{"LIST", g.addSeeds}, "seeds", "run each setting with these seeds, such as 1-5 or 1,7")
	g.runFlags.register(cmd)
	flags.Lookup("threads").Usage = "workers in each run (default 1)"
	flags.Lookup("time-limit").Usage = "stop each run after this long, such as 90s or 5m; a bare number is seconds"
	flags.VisitAll(func(f *pflag.Flag) { f.Value = recorder{f.Value, f.Name, &g.given} })
	cmd.MarkFlagsMutuallyExclusive("seed", "seeds")
}

func (g *gridFlags) has(flag string) bool {
	return slices.ContainsFunc(g.given, func(c choice) bool { return c.flag == flag })
}

// isList is true of the flags whose values add up.
func isList(flag string) bool {
	return slices.Contains([]string{"cuts", "require", "forbid", "column"}, flag)
}

// isProcessWide is true of the flags that cannot differ between the runs of one process.
func isProcessWide(flag string) bool {
	return slices.Contains([]string{"cache", "cache-limit", "memory-limit", "cpuprofile", "quiet"}, flag)
}

// addAxis reads FLAG=A,B. The value default leaves the flag out, and + joins the
// items of a list.
func (g *gridFlags) addAxis(text string) error {
	flag, values, found := strings.Cut(text, "=")
	switch flag = strings.TrimLeft(flag, "-"); {
	case !found:
		return errors.New("expected a flag and its values, such as engine=branchcut,labeling")
	case flag == "seed":
		return g.addSeeds(values)
	case isProcessWide(flag):
		return fmt.Errorf("--%s holds for the whole process; run a batch for each value, into the same file", flag)
	case slices.ContainsFunc(g.axes, func(axis []choice) bool { return axis[0].flag == flag }):
		return fmt.Errorf("%s is varied twice", flag)
	}
	var axis []choice
	for value := range strings.SplitSeq(values, ",") {
		if isList(flag) {
			value = strings.ReplaceAll(value, "+", ",")
		}
		axis = append(axis, choice{flag, value})
	}
	g.axes = append(g.axes, axis)
	return nil
}

func (g *gridFlags) addSeeds(list string) error {
	parse := countBetween(0, math.MaxInt32)
	for item := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}
		first, badFirst := parse(from)
		last, badLast := parse(to)
		switch {
		case badFirst != nil || badLast != nil || last < first:
			return fmt.Errorf("expected seeds from 0 to %d, such as 1-5 or 1,7", math.MaxInt32)
		case last-first >= mostRuns-len(g.seeds):
			return fmt.Errorf("a batch has at most %d runs", mostRuns)
		}
		for k := range last - first + 1 {
			g.seeds = append(g.seeds, first+k)
		}
	}
	return nil
}

// seedList returns the seeds, sorted and each once.
func (g *gridFlags) seedList() ([]int, error) {
	if g.has("seed") || g.seeds == nil {
		if g.seeds != nil {
			return nil, usagef("--seed is both given and varied")
		}
		if err := g.addSeeds(strconv.FormatUint(g.solver.opts.Seed, 10)); err != nil {
			return nil, usagef("--seed: %w", err)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(g.seeds))), nil
}

// points returns every combination of the axes' values, sorted by name and each once.
func (g *gridFlags) points() ([]*point, error) {
	const mostPoints = 10_000
	combinations := [][]choice{slices.DeleteFunc(slices.Clone(g.given), func(c choice) bool {
		return slices.Contains([]string{"vary", "seeds", "seed", "quiet", "cpuprofile"}, c.flag)
	})}
	for _, axis := range g.axes {
		if g.has(axis[0].flag) {
			return nil, usagef("--%s is both given and varied", axis[0].flag)
		}
		if len(combinations)*len(axis) > mostPoints {
			return nil, usagef("the grid has more than %d settings", mostPoints)
		}
		var longer [][]choice
		for _, choices := range combinations {
			for _, c := range axis {
				if c.value == "default" {
					longer = append(longer, choices)
				} else {
					longer = append(longer, append(slices.Clip(choices), c))
				}
			}
		}
		combinations = longer
	}
	points := make([]*point, len(combinations))
	for k, choices := range combinations {
		var err error
		if points[k], err = newPoint(choices); err != nil {
			return nil, usagef("--vary: %w", err)
		}
		given := func(flag string) bool {
			return slices.ContainsFunc(choices, func(c choice) bool { return c.flag == flag })
		}
		if err := points[k].fleet.problem.checkFlags(given); err != nil {
			return nil, usageError{err}
		}
	}
	slices.SortFunc(points, func(a, b *point) int { return cmp.Compare(a.name, b.name) })
	return slices.CompactFunc(points, func(a, b *point) bool { return a.name == b.name }), nil
}

// newPoint parses choices as solve would, but with one thread as the default.
func newPoint(choices []choice) (*point, error) {
	p, cmd := &point{}, &cobra.Command{}
	p.register(cmd)
	values := map[string][]string{}
	for _, c := range append([]choice{{"threads", "1"}}, choices...) {
		flag := cmd.Flags().Lookup(c.flag)
		if flag == nil {
			return nil, fmt.Errorf("%q is no flag of a run", c.flag)
		}
		if err := cmd.Flags().Set(c.flag, c.value); err != nil {
			return nil, err
		}
		if !isList(c.flag) {
			values[c.flag] = nil
		}
		values[c.flag] = append(values[c.flag], spell(flag, c.value)...)
	}
	p.instance.oneTour = p.fleet.problem == oneTour
	if p.instance.oneTour {
		delete(values, "problem") // Such runs keep the names that they have without the flag.
	}
	var words []string
	for flag, list := range values {
		if list = slices.Compact(slices.Sorted(slices.Values(list))); len(list) > 0 {
			words = append(words, flag+"="+sheet.Word(strings.Join(list, ",")))
		}
	}
	slices.Sort(words)
	p.name, p.settings = strings.Join(words, " "), words
	return p, cmd.ValidateFlagGroups()
}

// spell writes a valid value in one way, so that a rerun with 1m finds the rows of 60s.
func spell(flag *pflag.Flag, text string) []string {
	switch flag.Value.Type() {
	case "ID", "IDS", "FILE", "DIR", "FIELD=HEADING":
		return []string{text}
	case "bool":
		if flag.Value.String() == "false" {
			return nil
		}
		return []string{"true"}
	case "TIME":
		limit, _ := parseDuration(text)
		return []string{strconv.FormatFloat(limit.Seconds(), 'f', -1, 64) + "s"}
	case "GAP", "SHARE":
		gap, _ := parseGap(text)
		return []string{strconv.FormatFloat(gap, 'f', -1, 64)}
	}
	if v, err := parseNumber(text); err == nil {
		return []string{strconv.FormatFloat(v, 'f', -1, 64)}
	}
	if text = strings.ToLower(strings.ReplaceAll(text, " ", "")); !isList(flag.Name) {
		return []string{text}
	}
	return strings.Split(text, ",")
}
