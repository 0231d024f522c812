package labeling

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Numbers tie, differ beyond float32, and overflow it.
func TestBothSievesPassWhatAnswersAQuery(t *testing.T) {
	rng, answers := rand.New(rand.NewPCG(1, 1)), 0
	number := func() float64 {
		return []float64{1, 1, 1, -1, 1e300}[rng.IntN(5)] * (float64(rng.IntN(12)) + 1e-9*float64(rng.IntN(3)))
	}
	for range 3000 {
		labels := make([]label, rng.IntN(40))
		var blocks []block
		for k := range labels {
			labels[k] = label{cost: number(), key: math.Abs(number()), memory: rng.Uint64() &^ rng.Uint64()}
			blocks = appendToBlocks(blocks, k, &labels[k])
		}
		q := query{least: number(), most: number(), dearest: number(), avoid: 1<<rng.IntN(32) | 1<<rng.IntN(64)}
		m := q.mesh()
		var found []int
		for at := len(blocks); at >= 0; {
			want, wanted := sievePortably(blocks[:at], &m)
			var passed uint32
			if at, passed = sieve(blocks[:at], &m); at != want || passed != wanted {
				t.Fatalf("block %d with %b, but portably %d with %b", at, passed, want, wanted)
			}
			for k := range blockSize {
				if passed>>k&1 != 0 {
					found = append(found, at*blockSize+k)
				}
			}
			if passed == 0 {
				break
			}
		}
		for k, l := range labels {
			if !q.admits(l.cost, l.key, l.memory) {
				continue
			}
			answers++
			if !slices.Contains(found, k) {
				t.Fatalf("%+v answers %+v, and did not pass", l, q)
			}
		}
	}
	if answers == 0 {
		t.Error("no label answered a query")
	}
}
