package labeling

import (
	"encoding/binary"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// mostNoted bounds the memory of a depth-first search. Beyond it, paths are
// only compared with those noted before.
const mostNoted = 1 << 20

// A reached is the best known way through one set of customers to a given end.
type reached struct{ cost, length, time float64 }

// visitedSets holds the customers of a depth-first search's path, and the best
// way in which each set has been visited.
type visitedSets struct {
	shared *model.Shared
	key    []byte // a bit for each node, with room behind for the rest of a key
	noted  map[string]reached
}

func newVisitedSets(n int, shared *model.Shared) visitedSets {
	return visitedSets{shared, make([]byte, n/8+1, n/8+64), map[string]reached{}}
}

func (s *visitedSets) has(v int32) bool { return s.key[v>>3]>>(v&7)&1 != 0 }
func (s *visitedSets) toggle(v int32)   { s.key[v>>3] ^= 1 << (v & 7) }

// improves reports whether the path is better than the one noted for its set, end and state.
func (s *visitedSets) improves(end int32, state []uint64, now reached) bool {
	key := binary.LittleEndian.AppendUint16(s.key, uint16(end))
	for _, word := range state {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	before, known := s.noted[string(key)]
	if known && before.cost <= now.cost && before.length <= now.length && before.time <= now.time {
		return false
	}
	if known || len(s.noted) < mostNoted && !s.shared.MemoryTight.Load() {
		s.noted[string(key)] = now
	}
	return true
}
