package results

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// fixture is a file that cptp batch wrote in version 1 of the format. It never changes.
const fixture = "testdata/v1.csv"

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func fileWith(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "r.csv")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustRead(t *testing.T, path string) []Row {
	t.Helper()
	rows, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestVersion1Opens(t *testing.T) {
	rows := mustRead(t, fixture)
	if len(rows) != 5 {
		t.Fatalf("got %d rows", len(rows))
	}
	want := Row{
		Key: Key{
			File: "duals-60.vrp", Settings: "engine=branchcut root-only=true threads=1 time-limit=60s",
			Hash: "38e9b51bddc3e7865082efa0b12275a790c7eb68c23cc5df78cc2370253fe28f",
		},
		Instance: "duals-60", Version: "(devel) go1.26.8 linux/amd64", Status: "feasible", StopReason: "root_only", Engine: "branchcut",
		Tour: "1 50 56 37 57 31 41 51 1", Objective: -41, Bound: -52, Gap: 11.0 / 41, Cost: 150, Prize: 191, Load: 150, Length: 150,
		Seconds: 0.317669, TimeLimit: 60, FirstBound: -136.59090909104674, RootBound: -52.72164223942417,
		Nodes: 1, Pivots: 2074, RootRounds: 37, Cuts: "glm=122 gsec=225 logical=182",
	}
	if rows[4] != want {
		t.Errorf("got %+v, want %+v", rows[4], want)
	}
	if r := rows[0]; r.Instance != `=a, "b"` || r.Seed != 7 || r.Status != "infeasible" || !math.IsNaN(r.Objective) {
		t.Errorf("got %+v", r)
	}
	if r := rows[2]; r.Status != StatusError || r.Reason != `bad.vrp:1: DIMENSION: "x" is not a number` {
		t.Errorf("got %+v", r)
	}
}

func TestWriterStillWritesVersion1(t *testing.T) {
	rows := mustRead(t, fixture)
	var text strings.Builder
	if err := errors.Join(Write(&text, rows[:4]), Append(&text, rows[4])); err != nil || text.String() != contentOf(t, fixture) {
		t.Errorf("the format has changed, and needs a new version: %v\n%s", err, &text)
	}
}

func TestAFileCutAnywhereKeepsItsWholeRows(t *testing.T) {
	rows := mustRead(t, fixture)[:2]
	rows[1].Instance = "two\nlines"
	text, ends := strings.Join(columns(), ",")+"\n", []int{}
	for _, row := range rows {
		text += row.line()
		ends = append(ends, len(text)-len("\n"))
	}
	path := fileWith(t, text)
	for size := len(text); size >= 0; size-- {
		if err := os.Truncate(path, int64(size)); err != nil {
			t.Fatal(err)
		}
		whole, _ := slices.BinarySearch(ends, size+1)
		if got, err := Read(path); err != nil || fmt.Sprint(got) != fmt.Sprint(rows[:whole]) {
			t.Fatalf("cut to %d bytes: got %d rows and %v, want %d rows", size, len(got), err, whole)
		}
	}
}

func TestAFileSavedOnWindowsOpens(t *testing.T) {
	path := fileWith(t, "\ufeff"+strings.ReplaceAll(contentOf(t, fixture), "\n", "\r\n"))
	if got, want := fmt.Sprint(mustRead(t, path)), fmt.Sprint(mustRead(t, fixture)); got != want || !Is(path) {
		t.Errorf("got %s, want %s", got, want)
	}
}
