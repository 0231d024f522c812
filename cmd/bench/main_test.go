package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

func TestTablesFromSamples(t *testing.T) {
	data := t.TempDir()
	sample, err := os.ReadFile("../../samples/small-12.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"spprclib/a.json", "cvrplib/A-n4-k4.json", "oplib/b150.json"} {
		path := filepath.Join(data, name)
		if err := os.Mkdir(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, sample, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile(filepath.Join(data, "peers.csv"), []byte("file,slow,quick\nother,1,1\na.json,,7\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := run(&out, time.Hour, []string{data, "solve", "orienteering", "ablation", "cache", "cvrp", "readme", "peers", "certificates"}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"| spprclib | `solve --engine branchcut` | 1 of 1 |", "| Without `glm` |", "| With `rcap` |", "| Second solve |",
		"| With the first half's cache |", "| oplib | 1 of 1 |", "| Class A | `cvrp --vehicles K` | 1 of 1 |", "|\n| 101 to 200 nodes | `solve` | 1 of 1 |",
		"|---|\n| spprclib and roberti | `solve` | 1 of 1 |", "| slow | 0 of 1 | 3600 s |", "| The fastest on each | 1 of 1 | 7 s |",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func TestTheReadmeHasARowForEachOfItsSuites(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := len(regexp.MustCompile(`\| \d+ of \d+ \|`).FindAll(readme, -1))
	for _, s := range suites {
		if strings.Contains(s.tables, "readme") {
			rows--
		}
	}
	if rows != 0 {
		t.Errorf("the README's table has %+d rows beside the table readme", rows)
	}
}

func TestDisagreeingOptimaAreAnError(t *testing.T) {
	b := &bench{optima: map[string]float64{}}
	b.agree("a", -5)
	if b.agree("a", -5); b.err != nil {
		t.Fatal(b.err)
	}
	if b.agree("a", -4.999); b.err == nil {
		t.Error("two optima of one problem passed")
	}
}

func TestAblationStartsFromTheDefaults(t *testing.T) {
	inst, err := format.ReadFile("../../samples/duals-60.vrp")
	if err != nil {
		t.Fatal(err)
	}
	var pivots [2]int
	for k, families := range [][]string{nil, usualFamilies} {
		r, err := cptp.Solve(t.Context(), inst, cptp.Options{Engine: cptp.BranchCut, Threads: 1, NoFixing: true, Families: families})
		if err != nil {
			t.Fatal(err)
		}
		pivots[k] = r.Pivots
	}
	if pivots[0] != pivots[1] {
		t.Errorf("the defaults take %d pivots, and the table's families %d", pivots[0], pivots[1])
	}
}
