package batch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/safefile"
	"github.com/prizetour/prizetour/internal/sheet"
)

const fixture = "../../../../format/results/testdata/v1.csv"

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

func mustRead(t *testing.T, path string) []results.Row {
	t.Helper()
	rows, err := results.Read(path)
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

func TestAJournalEndsSorted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.csv")
	edit(t, path, func(j *Journal) (err error) {
		for _, row := range slices.Backward(mustRead(t, fixture)) {
			err = errors.Join(err, j.Add(row))
		}
		return err
	})
	if got := contentOf(t, path); got != contentOf(t, fixture) {
		t.Errorf("got\n%s", got)
	}
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("the folder has %v", left)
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

func TestMergeReplacesOnlyErrors(t *testing.T) {
	rows, path := mustRead(t, fixture), fileWith(t, contentOf(t, fixture))
	slower, mended, failed := rows[1], rows[1], Failed(errors.New("gone"))
	slower.Seconds, mended.Key, failed.Key = 9, rows[2].Key, rows[4].Key
	edit(t, path, func(j *Journal) error {
		passed, err := j.Merge([]results.Row{rows[0], slower, mended, failed})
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
		if _, err := Open(path, func(error) {}); !errors.Is(err, safefile.ErrLocked) {
			t.Errorf("a second writer got %v", err)
		}
		return nil
	})
	edit(t, path, func(*Journal) error { return nil })
}

func TestAJournalStaysWithinWhatCanBeRead(t *testing.T) {
	path := fileWith(t, contentOf(t, fixture))
	huge := Failed(errors.New(strings.Repeat(",", 16_000_000)))
	edit(t, path, func(j *Journal) error {
		added := j.Add(huge)
		_, merged := j.Merge([]results.Row{huge})
		if !errors.Is(added, sheet.ErrLimit) || !errors.Is(merged, sheet.ErrLimit) {
			t.Errorf("got %v and %v", added, merged)
		}
		return nil
	})
	if contentOf(t, path) != contentOf(t, fixture) {
		t.Error("the file was changed")
	}
}
