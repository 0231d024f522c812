package labeling

import (
	"encoding/binary"

	"github.com/prizetour/prizetour/internal/model"
)

// mostNoted bounds the memory of a depth-first search. Beyond it, paths are
// only compared with those noted before.
const mostNoted = 1 << 21

// A reached is the best known way through one set of customers to given ends.
type reached struct{ cost, length float64 }

// visitedSets holds the customers of a depth-first search's path, and the best
// way in which each set has been visited.
type visitedSets struct {
	shared *model.Shared
	key    []byte // a bit for each node, then room for the two ends
	noted  map[string]reached
}

func newVisitedSets(n int, shared *model.Shared) visitedSets {
	return visitedSets{shared, make([]byte, n/8+1+4), map[string]reached{}}
}

func (s *visitedSets) has(v int32) bool { return s.key[v>>3]>>(v&7)&1 != 0 }
func (s *visitedSets) toggle(v int32)   { s.key[v>>3] ^= 1 << (v & 7) }

// improves reports whether the path is better than the one noted for its set and ends.
func (s *visitedSets) improves(a, b int32, now reached) bool {
	binary.LittleEndian.PutUint32(s.key[len(s.key)-4:], uint32(a)<<16|uint32(b))
	before, known := s.noted[string(s.key)]
	if known && before.cost <= now.cost && before.length <= now.length {
		return false
	}
	if known || len(s.noted) < mostNoted && !s.shared.MemoryTight.Load() {
		s.noted[string(s.key)] = now
	}
	return true
}
