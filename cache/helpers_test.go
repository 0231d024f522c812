package cache

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/separation"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal(t testing.TB, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: got %.300v, want %.300v", what, got, want)
	}
}

// A watched store collects its warnings, and fails the test for any that the
// test has not asked for.
type watched struct {
	*Store
	t        testing.TB
	mu       sync.Mutex
	warnings []string
}

func open(t testing.TB, dir string, maxBytes int64) *watched {
	t.Helper()
	w := &watched{t: t}
	var err error
	w.Store, err = Open(Options{Dir: dir, MaxBytes: maxBytes, Warn: func(err error) {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.warnings = append(w.warnings, err.Error())
	}})
	must(t, err)
	t.Cleanup(func() {
		must(t, w.Close())
		w.warned()
	})
	return w
}

// warned checks that there was one warning for each cause, and forgets them.
func (w *watched) warned(causes ...string) {
	w.t.Helper()
	got := w.warnings
	if w.warnings = nil; len(got) != len(causes) {
		w.t.Fatalf("warnings %q, want %q", got, causes)
	}
	for k, cause := range causes {
		if !strings.Contains(got[k], cause) {
			w.t.Fatalf("warning %q lacks %q", got[k], cause)
		}
	}
}

// fill saves count cuts under each of the keys from first to last.
func (w *watched) fill(first, last, count int) {
	for k := first; k <= last; k++ {
		w.Save(w.t.Context(), keyOf(k), someCuts(k, count))
	}
}

// holds checks that the store has what fill has saved.
func (w *watched) holds(first, last, count int) {
	w.t.Helper()
	for k := first; k <= last; k++ {
		equal(w.t, "the cuts", w.Load(w.t.Context(), keyOf(k)), someCuts(k, count))
	}
}

func (w *watched) stats() Stats {
	w.t.Helper()
	stats, err := w.Stats(w.t.Context())
	must(w.t, err)
	return stats
}

// solves checks a solve with the store against enumeration, and returns the
// number of cuts loaded.
func (w *watched) solves() int {
	w.t.Helper()
	inst, optimum := smallInstance()
	r, err := cptp.Solve(w.t.Context(), inst, cptp.Options{Engine: cptp.BranchCut, Threads: 1, NoFixing: true, Cuts: w})
	must(w.t, err)
	if r.Status != cptp.Optimal || r.Objective != optimum {
		w.t.Fatalf("%s at %v, want the optimum %v", r.Status, r.Objective, optimum)
	}
	return r.CachedCuts
}

var smallInstance = sync.OnceValues(func() (*cptp.Instance, float64) {
	inst, err := generate.Instance(generate.Options{Nodes: 13, Seed: 1, Capacity: 100, Layout: generate.Clustered})
	if err != nil {
		panic(err)
	}
	return inst, oracle.Optimum(inst)
})

func onBothMedia(t *testing.T, test func(t *testing.T, dir string)) {
	t.Run("disk", func(t *testing.T) { test(t, t.TempDir()) })
	t.Run("memory", func(t *testing.T) { test(t, "") })
}

func keyOf(k int) [32]byte { return [32]byte{byte(k), byte(k >> 8), byte(k >> 16)} }

// someCuts returns distinct cuts on 100 nodes. No two seeds share a cut.
func someCuts(seed, count int) []separation.Cut {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	cuts := make([]separation.Cut, count)
	for k := range cuts {
		set := []int{1}
		for v := 2; v < 100; v += 1 + rng.IntN(6) {
			set = append(set, v)
		}
		cuts[k] = separation.Cut{Family: separation.GSEC, Sets: [][]int{set}, Nodes: []int{seed, k}}
	}
	return cuts
}

// contents maps the path of each file below dir to its content.
func contents(t testing.TB, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, e fs.DirEntry, err error) error {
		if err != nil || !e.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return err
	}))
	return files
}

func bytesIn(t testing.TB, dir string) (size int64) {
	for _, content := range contents(t, dir) {
		size += int64(len(content))
	}
	return size
}

// withFiles writes files below dir, and returns dir.
func withFiles(t testing.TB, dir string, files map[string]string) string {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(content), 0o666))
	}
	return dir
}
