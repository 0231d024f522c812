package cache

import (
	"cmp"
	"encoding/binary"
	"slices"
)

const (
	// A key keeps at most mostCuts cuts in mostRecordBytes.
	mostCuts        = 2000
	mostRecordBytes = 512 << 10
	// At each save a score loses one part in fading, and gains useScore if the
	// cut was used. So many uses beat few, and recent ones beat old ones.
	fading   = 8
	useScore = 1024
	// entryBytes bounds what a record spends on a cut's score and length.
	entryBytes = 2 * binary.MaxVarintLen32
)

// rank merges the cuts that a solve has used with the old entries, and returns
// the best that fit a record of room bytes. Among equal scores the solve's order
// counts first, then the old one.
func rank(old []entry, used [][]byte, room int) []entry {
	entries := make([]entry, 0, len(old)+len(used))
	place := make(map[string]int, len(used))
	for _, cut := range used {
		if _, seen := place[string(cut)]; !seen {
			place[string(cut)] = len(entries)
			entries = append(entries, entry{useScore, cut})
		}
	}
	for _, e := range old {
		e.score -= (e.score + fading - 1) / fading
		if k, again := place[string(e.cut)]; again {
			entries[k].score += e.score
		} else {
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.score, a.score) })

	kept := entries[:0]
	room -= headerBytes + checksumBytes
	for _, e := range entries {
		if size := entryBytes + len(e.cut); size <= room && len(kept) < mostCuts {
			kept, room = append(kept, e), room-size
		}
	}
	return kept
}
