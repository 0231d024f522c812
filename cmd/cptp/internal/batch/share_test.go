package batch

import (
	"slices"
	"testing"
)

func TestSharesAreEvenAndHoldEachJobOnce(t *testing.T) {
	settings := []Setting{{Name: `a="x y"`}, {Name: "b=1"}, {Name: "c=1"}}
	all := Plan([]string{"line\nbreak", "share.go", "\xff"}, settings, []int{1, 7}, Shard{1, 1})
	for size := range len(all) + 1 {
		jobs := all[:size]
		for n := 1; n < 22; n++ {
			shares, seen := Deal(jobs, n), map[int]bool{}
			for _, share := range shares {
				read, err := DecodeShare(EncodeShare(share), settings)
				if err != nil || len(read) < max(1, size/n) || len(read) > (size+n-1)/n {
					t.Fatalf("%d jobs in %d shares: one has %d: %v", size, n, len(read), err)
				}
				for _, got := range read {
					seen[slices.IndexFunc(jobs, func(job Job) bool { return job.Key == got.Key && job.setting == got.setting })] = true
				}
			}
			if len(shares) != min(n, size) || len(seen) != size || seen[-1] {
				t.Fatalf("%d jobs in %d shares: %d shares hold %v", size, n, len(shares), seen)
			}
		}
	}
	for _, bad := range []string{"a.vrp\n", `"a.vrp" "d=1" 0` + "\n"} {
		if _, err := DecodeShare([]byte(bad), settings); err == nil {
			t.Errorf("%q passed", bad)
		}
	}
}
