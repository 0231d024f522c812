package batch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/prizetour/prizetour/format/results"
)

func makeFiles(t *testing.T, names ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range names {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte("same"), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestFind(t *testing.T) {
	makeFiles(t, "set/b.vrp", "set/deep/a.json.gz", "set/README.md", "set/b.sol.gz", "set/.git/x", "set/prizes.csv", "named.md", "none/a.svg")
	got, err := Find([]string{"set/", "./set/b.vrp", "named.md", "gone"}, []string{"set/prizes.csv"})
	if want := []string{"gone", "named.md", "set/b.vrp", "set/deep/a.json.gz"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if got, err := Find([]string{"none"}, nil); err == nil {
		t.Errorf("a folder without instances gave %q", got)
	}
}

func TestShardsSplitEachSettingEvenly(t *testing.T) {
	t.Chdir(t.TempDir())
	rapid.Check(t, func(t *rapid.T) {
		files := strings.Split("abcdef", "")[:rapid.IntRange(1, 6).Draw(t, "files")]
		seeds, count := []int{3, 5, 8}[:rapid.IntRange(1, 3).Draw(t, "seeds")], rapid.IntRange(1, 30).Draw(t, "shards")
		settings := make([]Setting, rapid.IntRange(1, 6).Draw(t, "settings"))
		for k := range settings {
			settings[k].Name = fmt.Sprint(k)
		}
		each, seen := len(files)*len(seeds), map[results.Key]bool{}
		fair := func(got, total int) bool { return got == total/count || got == (total+count-1)/count }
		for index := 1; index <= count; index++ {
			jobs, shares := Plan(files, settings, seeds, Shard{index, count}), map[string]int{}
			for _, job := range jobs {
				if seen[job.Key] {
					t.Fatalf("%v is in two shards", job.Key)
				}
				seen[job.Key] = true
				shares[job.Settings]++
			}
			if !fair(len(jobs), each*len(settings)) || slices.ContainsFunc(settings, func(s Setting) bool { return !fair(shares[s.Name], each) }) {
				t.Fatalf("shard %d has %v", index, shares)
			}
		}
		if len(seen) != each*len(settings) {
			t.Fatalf("the shards have %d of %d runs", len(seen), each*len(settings))
		}
	})
}

func TestARowFromAnotherFolderStandsForOneJob(t *testing.T) {
	files := []string{"one/a.vrp", "two/a.vrp"}
	makeFiles(t, files...)
	jobs := Plan(files, []Setting{{Name: "s"}}, []int{0}, Shard{1, 1})
	for _, c := range []struct {
		file, hash string
		missing    []string
	}{
		{"two/a.vrp", jobs[0].Hash, files[:1]},
		{"old/a.vrp", jobs[0].Hash, files[1:]},
		{"old/a.vrp", "other", files},
		{"old/b.vrp", jobs[0].Hash, files},
	} {
		history := History{Files: files, Rows: []results.Row{{Key: results.Key{File: c.file, Hash: c.hash, Settings: "s"}}}}
		var missing []string
		for _, job := range history.Missing(jobs) {
			missing = append(missing, job.File)
		}
		if !slices.Equal(missing, c.missing) {
			t.Errorf("with a row of %s: %q are missing, want %q", c.file, missing, c.missing)
		}
	}
}

func TestRunGoesOnAfterAPanicButNotAfterAFailedSave(t *testing.T) {
	files := []string{"a", "b", "c", "d", "e"}
	makeFiles(t, files...)
	solve := func(ctx context.Context, file string, _ int) (results.Row, error) {
		switch {
		case errors.Is(ctx.Err(), context.Canceled):
			return results.Row{StopReason: "interrupted"}, nil
		case file == "a":
			panic("bug")
		}
		return results.Row{Status: "optimal"}, nil
	}
	var saved []string
	full := errors.New("the disk is full")
	err := Run(t.Context(), Plan(files, []Setting{{Solve: solve}}, []int{0}, Shard{1, 1}), 1, func(row results.Row) error {
		if saved = append(saved, row.Status+" "+row.Reason); row.File == "c" {
			return full
		}
		return nil
	})
	if want := []string{"error a: internal error: bug", "optimal ", "optimal "}; !errors.Is(err, full) || !slices.Equal(saved, want) {
		t.Errorf("got %q, %v; want %q", saved, err, want)
	}
}
