package cache

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/prizetour/prizetour/separation"
)

var saves = flag.Int("saves", 30, "the number of saves in the test of the size limit")

func TestRanksByUseWithoutDuplicates(t *testing.T) {
	onBothMedia(t, func(t *testing.T, dir string) {
		s, cuts := open(t, dir, 0), someCuts(0, 4)
		pick := func(places ...int) (picked []separation.Cut) {
			for _, k := range places {
				picked = append(picked, cuts[k])
			}
			return picked
		}
		for _, step := range []struct {
			why        string
			used, want []separation.Cut
		}{
			{"the solve's order holds", pick(0, 1, 0, 2), pick(0, 1, 2)},
			{"two uses beat one, and a new one an old one", pick(3, 2), pick(2, 3, 0, 1)},
			{"recent uses beat older ones", pick(1), pick(1, 2, 3, 0)},
		} {
			s.Save(t.Context(), keyOf(0), step.used)
			equal(t, step.why, s.Load(t.Context(), keyOf(0)), step.want)
		}
		equal(t, "another key's cuts", len(s.Load(t.Context(), keyOf(1))), 0)
		equal(t, "the counts", s.stats().Cuts, map[separation.Family]int{separation.GSEC: 4})
		must(t, s.Clear(t.Context()))
		equal(t, "the cleared store", s.stats(), Stats{Cuts: map[separation.Family]int{}})
	})
}

func TestAKeyKeepsItsBestCuts(t *testing.T) {
	onBothMedia(t, func(t *testing.T, dir string) {
		s := open(t, dir, 0)
		s.fill(0, 0, mostCuts+50)
		s.holds(0, 0, mostCuts)

		var large []separation.Cut
		for k := range 100 {
			large = append(large, separation.Cut{Sets: [][]int{make([]int, 10_000)}, Limit: k})
		}
		s.Save(t.Context(), keyOf(1), large)
		equal(t, "large cuts", s.Load(t.Context(), keyOf(1)), large[:mostRecordBytes/10_020])
	})
}

// The memtable's size follows the write, and no record may spill to the value
// log, which is not kept.
func TestRecordsOfEverySize(t *testing.T) {
	s := open(t, t.TempDir(), 0)
	const edge = leastMemTableBytes / recordsPerMemTable
	for k, size := range []int{1, edge - 1000, edge, 4 * edge, mostRecordBytes - 50} {
		cuts := []separation.Cut{{Nodes: make([]int, size)}}
		s.Save(t.Context(), keyOf(k), cuts)
		equal(t, "the cuts", s.Load(t.Context(), keyOf(k)), cuts)
	}
}

func TestEvictsTheOldestWithinTheLimit(t *testing.T) {
	t.Parallel()
	onBothMedia(t, func(t *testing.T, dir string) {
		const limit, count = 200_000, 300
		s := open(t, dir, limit)
		for k := 1; k <= *saves; k++ {
			if s.fill(k, k, count); k%5 == 0 {
				s.fill(0, 0, count)
			}
			size := s.stats().Bytes
			if dir != "" {
				equal(t, "the size", size, bytesIn(t, dir))
			}
			if size > limit {
				t.Fatalf("%d bytes after %d saves", size, k)
			}
		}
		s.holds(0, 0, count)
		s.holds(*saves-8, *saves, count)
		equal(t, "the oldest key's cuts", len(s.Load(t.Context(), keyOf(1))), 0)
	})
}

func TestCollectsGarbageFarBelowTheLimit(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	s := open(t, dir, 0)
	s.fill(0, 1, 100)
	first := bytesIn(t, dir)
	for range 3 * spareTables {
		s.fill(1, 1, 100)
	}
	if size := bytesIn(t, dir); size > first*spareTables*2/3 {
		t.Errorf("the store grew from %d to %d bytes", first, size)
	}
	s.holds(0, 1, 100)
}

func TestAStoreLargerThanAMemtable(t *testing.T) {
	t.Parallel()
	onBothMedia(t, func(t *testing.T, dir string) {
		const keys = 26
		s := open(t, dir, 0)
		cuts := []separation.Cut{{Nodes: make([]int, 500_000)}}
		for k := range keys {
			s.Save(t.Context(), keyOf(k), cuts)
		}
		equal(t, "the keys", s.stats().Keys, keys)
		equal(t, "the first key's cuts", s.Load(t.Context(), keyOf(0)), cuts)
	})
}

func TestGoroutinesShareAStore(t *testing.T) {
	onBothMedia(t, func(t *testing.T, dir string) {
		s := open(t, dir, 0)
		var group sync.WaitGroup
		for k := range 8 {
			group.Go(func() {
				s.Load(t.Context(), keyOf(0))
				s.Save(t.Context(), keyOf(0), someCuts(k, 10))
			})
		}
		group.Wait()
		equal(t, "the cuts", len(s.Load(t.Context(), keyOf(0))), 80)
	})
}

func TestOnlySaveCreatesTheFolder(t *testing.T) {
	dir := t.TempDir()
	s := open(t, filepath.Join(dir, "a", "b"), 0)
	s.Load(t.Context(), keyOf(0))
	s.Save(t.Context(), keyOf(0), nil)
	must(t, s.Clear(t.Context()))
	equal(t, "the keys", s.stats().Keys, 0)
	made, _ := filepath.Glob(filepath.Join(dir, "*"))
	equal(t, "the entries made", len(made), 0)
	s.fill(0, 0, 3)
	s.holds(0, 0, 3)
}

func TestWaitsForTheLockWithinTheContext(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, 0)
	s.fill(0, 0, 3)
	unlock, err := newDisk(dir).lock(t.Context(), false)
	must(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	s.Save(ctx, keyOf(1), someCuts(1, 3))
	s.warned("in use")
	time.AfterFunc(20*time.Millisecond, unlock)
	s.holds(0, 0, 3)
}

func TestWorkThatPanicsOrHangsGivesAnError(t *testing.T) {
	s := open(t, t.TempDir(), 0)
	_, err := exclusively(t.Context(), s.Store, true, func() (int, error) { panic("torn") })
	equal(t, "the error", fmt.Sprint(err), "the database failed: torn")

	ctx, cancel := context.WithCancel(t.Context())
	resume := make(chan struct{})
	_, err = exclusively(ctx, s.Store, true, func() (int, error) {
		cancel()
		<-resume
		return 0, nil
	})
	equal(t, "the error", err, errSlow)
	close(resume)
	s.fill(0, 0, 3)
	s.holds(0, 0, 3)
}

func TestMisuse(t *testing.T) {
	for _, limit := range []int64{-1, leastMaxBytes - 1} {
		if _, err := Open(Options{MaxBytes: limit}); err == nil {
			t.Errorf("the limit %d was accepted", limit)
		}
	}
	s := open(t, "", 0)
	s.fill(0, 0, 1)
	must(t, s.Close())
	s.fill(0, 0, 1)
	s.warned("closed")
	equal(t, "Clear after Close fails", errors.Is(s.Clear(t.Context()), errClosed), true)
}

// BenchmarkRun opens, loads, saves and closes as one solve does. The other keys
// of the full store take up 24 MB, which every call has to check.
func BenchmarkRun(b *testing.B) {
	cuts := someCuts(0, 500)
	for _, name := range []string{"first", "warm", "full"} {
		b.Run(name, func(b *testing.B) {
			dir := b.TempDir()
			s := open(b, dir, 0)
			for k := 1; name == "full" && k <= 48; k++ {
				s.Save(b.Context(), keyOf(k), []separation.Cut{{Nodes: slices.Repeat([]int{k}, 480_000)}})
			}
			b.ReportAllocs()
			for b.Loop() {
				if name == "first" {
					b.StopTimer()
					dir = b.TempDir()
					b.StartTimer()
				}
				s := open(b, dir, 0)
				s.Load(b.Context(), keyOf(0))
				s.Save(b.Context(), keyOf(0), cuts)
				must(b, s.Close())
			}
			b.ReportMetric(float64(bytesIn(b, dir))/1e6, "disk-MB")
		})
	}
}
