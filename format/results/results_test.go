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

// edit opens a journal, changes it and closes it.
func edit(t *testing.T, path string, change func(*Journal) error) {
	t.Helper()
	j, err := Open(path, func(err error) { t.Log(err) })
	if err == nil {
		err = errors.Join(change(j), j.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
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
	path := filepath.Join(t.TempDir(), "r.csv")
	edit(t, path, func(j *Journal) (err error) {
		for _, row := range slices.Backward(mustRead(t, fixture)) {
			err = errors.Join(err, j.Add(row))
		}
		return err
	})
	if got := contentOf(t, path); got != contentOf(t, fixture) {
		t.Errorf("the format has changed, and needs a new version:\n%s", got)
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("the folder has %v", left)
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

func TestDamageIsAnErrorAndTheFileStays(t *testing.T) {
	for _, c := range [][3]string{
		{",1\n", ",2\n", `r.csv:2: the format's version is "2"`},
		{",optimal,", ",best,", `r.csv:3: unknown status "best"`},
		{",0.009542,", ",soon,", `r.csv:3: seconds: "soon" is not a number`},
		{",0.009542,", ",,", "r.csv:3: a time is missing"},
		{",135,", ",-1,", `r.csv:3: pivots: "-1" is not a count`},
		{",135,", ",", "r.csv:3: the row has 28 cells"},
		{"glm=2 ", "glm ", "r.csv:3: cuts"},
		{"\nduals-60", "\n\"duals-60", "r.csv:6: a quote is never closed"},
		{",pivots,", ",turns,", "the column pivots is missing"},
		{",format_version", ",other", "r.csv:1: this is not a results file"},
	} {
		text := strings.Replace(contentOf(t, fixture), c[0], c[1], 1)
		path := fileWith(t, text)
		if _, err := Open(path, func(error) {}); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q for %q: got %v, want %q", c[1], c[0], err, c[2])
		}
		if contentOf(t, path) != text {
			t.Errorf("%q for %q: the file was changed", c[1], c[0])
		}
	}
}

func TestAFileSavedOnWindowsOpens(t *testing.T) {
	path := fileWith(t, "\ufeff"+strings.ReplaceAll(contentOf(t, fixture), "\n", "\r\n"))
	if got, want := fmt.Sprint(mustRead(t, path)), fmt.Sprint(mustRead(t, fixture)); got != want || !Is(path) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMergeReplacesOnlyErrors(t *testing.T) {
	rows, path := mustRead(t, fixture), fileWith(t, contentOf(t, fixture))
	slower, mended, failed := rows[1], rows[1], Failed(errors.New("gone"))
	slower.Seconds, mended.Key, failed.Key = 9, rows[2].Key, rows[4].Key
	edit(t, path, func(j *Journal) error {
		passed, err := j.Merge([]Row{rows[0], slower, mended, failed})
		if passed != 1 {
			t.Errorf("%d rows were passed over, want 1", passed)
		}
		return err
	})
	if rows[2] = mended; fmt.Sprint(mustRead(t, path)) != fmt.Sprint(rows) {
		t.Errorf("got %s", contentOf(t, path))
	}
}

func TestOneWriterAtATime(t *testing.T) {
	path := fileWith(t, "")
	edit(t, path, func(*Journal) error {
		if _, err := Open(path, func(error) {}); !errors.Is(err, errLocked) {
			t.Errorf("a second writer got %v", err)
		}
		return nil
	})
	edit(t, path, func(*Journal) error { return nil })
}

func TestDistinct(t *testing.T) {
	names := []string{"engine=auto threads=1", "engine=auto no-fixing=true threads=1", "engine=labeling threads=1"}
	for k, want := range []string{"engine=auto", "engine=auto no-fixing=true", "engine=labeling"} {
		if got := Distinct(names[k], names); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
