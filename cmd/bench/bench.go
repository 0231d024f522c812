package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A bench runs cptp. After its first error it runs and prints nothing more.
type bench struct {
	out                    io.Writer
	data, scratch, program string
	limit                  time.Duration
	// optima has what earlier runs proved, by problem. Later runs must agree.
	optima map[string]float64
	// suiteRuns are by file, command and search.
	suiteRuns map[[3]string]result
	err       error
}

// A result has the fields that the tables need, of any command's JSON.
type result struct {
	Status     string
	Objective  float64
	Bound      float64
	Gap        float64
	FirstBound float64 `json:"first_bound"`
	RootBound  float64 `json:"root_bound"`
	RootRounds int     `json:"root_rounds"`
	Nodes      int
	// elapsed is the process's time, or the limit if it proved nothing.
	elapsed float64
}

func (r result) proved() bool { return r.Status == "optimal" }

func (b *bench) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *bench) printf(format string, a ...any) {
	if b.err == nil {
		_, b.err = fmt.Fprintf(b.out, format, a...)
	}
}

func (b *bench) row(cells ...string) { b.printf("| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) header(cells ...string) {
	b.row(cells...)
	b.printf("%s|\n", strings.Repeat("|---", len(cells)))
}

// files returns the instances of a set whose names match a pattern. A set that
// the folder lacks has none.
func (b *bench) files(set, pattern string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Join(b.data, set))
	for _, e := range entries {
		if ok, _ := filepath.Match(pattern, e.Name()); ok && filepath.Ext(e.Name()) != ".csv" {
			paths = append(paths, filepath.Join(b.data, set, e.Name()))
		}
	}
	return paths
}

// call runs cptp, and returns its output and its time.
func (b *bench) call(input []byte, args ...string) (output []byte, seconds float64) {
	if b.err != nil {
		return nil, 0
	}
	var complaint bytes.Buffer
	cmd := exec.Command(b.program, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaint
	start := time.Now()
	output, err := cmd.Output()
	if err != nil {
		b.fail(fmt.Errorf("cptp %q: %w: %s", args, err, &complaint))
	}
	return output, time.Since(start).Seconds()
}

// solve runs a command on each file, on one thread unless the flags say otherwise.
// The problem's flags change the optimum, and the search's must not.
func (b *bench) solve(command string, files, problem []string, search ...string) results {
	all := make(results, len(files))
	for k, file := range files {
		r := &all[k]
		posed := append([]string{command, file}, problem...)
		output, seconds := b.call(nil, slices.Concat(posed, []string{"--json", "--threads", "1", "--time-limit", b.limit.String()}, search)...)
		b.fail(json.Unmarshal(output, r))
		if r.elapsed = seconds; r.proved() {
			b.agree(fmt.Sprintf("%q", posed), r.Objective)
		} else {
			r.elapsed = max(seconds, b.limit.Seconds())
		}
	}
	return all
}

func (b *bench) agree(problem string, optimum float64) {
	if earlier, ok := b.optima[problem]; ok && math.Abs(earlier-optimum) > 2e-6+2e-9*math.Abs(optimum) {
		b.fail(fmt.Errorf("%s has the optima %v and %v", problem, earlier, optimum))
	}
	b.optima[problem] = optimum
}

type results []result

func (rs results) sum(of func(result) float64) (total float64) {
	for _, r := range rs {
		total += of(r)
	}
	return total
}

func (rs results) geomean(of func(result) float64) float64 {
	return math.Exp(rs.sum(func(r result) float64 { return math.Log(of(r)) }) / float64(len(rs)))
}

func elapsed(r result) float64 { return r.elapsed }

func (rs results) unproved() int {
	return len(slices.DeleteFunc(slices.Clone(rs), result.proved))
}

var summaryHeader = []string{"Proved", "Geometric mean", "Slowest", "Total"}

// summary returns the cells under summaryHeader.
func (rs results) summary() []string {
	var slowest float64
	for _, r := range rs {
		slowest = max(slowest, r.elapsed)
	}
	return []string{
		fmt.Sprintf("%d of %d", len(rs)-rs.unproved(), len(rs)), duration(rs.geomean(elapsed)), duration(slowest), duration(rs.sum(elapsed)),
	}
}

func duration(seconds float64) string {
	if seconds >= 100 {
		return fmt.Sprintf("%.0f s", seconds)
	}
	return fmt.Sprintf("%.3g s", seconds)
}
