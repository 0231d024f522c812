package cache

import (
	"encoding/binary"
	"encoding/hex"
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/separation"
)

var newFixture = flag.String("fixture", "", "write a store of the current format to this folder")

// fixtureCuts use every field, and a family that this version does not know.
var fixtureCuts = []separation.Cut{
	{Family: separation.GSEC, Sets: [][]int{{2, 3, 7}}, Nodes: []int{3}},
	{Family: separation.Logical, Nodes: []int{4}, Edges: [][2]int{{4, 900}}},
	{Family: separation.KLM, Sets: [][]int{{1, 5}}, Nodes: []int{6, 2}, Weights: []int{300, 1}, Limit: 300},
	{Family: separation.Comb, Sets: [][]int{{0, 1, 2}, {0, 3}, {1, 4}, {2, 5}}, Nodes: []int{0, 3, 1, 4, 2, 5}},
	{Family: 200, Nodes: []int{math.MinInt32, math.MaxInt32}, Limit: -1},
}

func TestOpensFormat1(t *testing.T) {
	if *newFixture != "" {
		s := open(t, *newFixture, 0)
		s.Save(t.Context(), keyOf(1), fixtureCuts[1:])
		s.Save(t.Context(), keyOf(1), fixtureCuts[:1])
		s.solves()
	}
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
	s := open(t, dir, 0)
	equal(t, "the cuts", s.Load(t.Context(), keyOf(1)), fixtureCuts)
	if s.solves() == 0 {
		t.Error("a solve no longer finds the cuts that it stored")
	}
}

func TestTheDocumentedCut(t *testing.T) {
	equal(t, "the bytes", hex.EncodeToString(encodeCut(fixtureCuts[0])), "0101030402080106000000")
}

func fixtureRecord() record {
	r := record{saved: 1}
	for _, c := range fixtureCuts {
		r.entries = append(r.entries, entry{useScore, encodeCut(c)})
	}
	return r
}

func TestAChangedRecordIsRefused(t *testing.T) {
	value := fixtureRecord().encode(keyOf(1))
	refused := func(key [32]byte, value []byte) {
		t.Helper()
		_, err := decodeRecord(key, value)
		equal(t, "the error", err, errRecord)
	}
	refused(keyOf(2), value)
	for k := range value {
		flipped := slices.Clone(value)
		flipped[k] ^= 1 << (k % 8)
		refused(keyOf(1), flipped)
		refused(keyOf(1), value[:k])
	}
}

func TestADamagedRecordIsReplaced(t *testing.T) {
	onBothMedia(t, func(t *testing.T, dir string) {
		s, key := open(t, dir, 0), keyOf(0)
		s.fill(0, 1, 5)
		_, err := exclusively(t.Context(), s.Store, true, func() (any, error) {
			if err := s.medium.check(); err != nil {
				return nil, err
			}
			return nil, s.medium.write(false, 0, func(set func(key, value []byte) error) error { return set(key[:], []byte("not a record at all")) })
		})
		must(t, err)
		equal(t, "the cuts", len(s.Load(t.Context(), key)), 0)
		s.fill(0, 0, 5)
		s.warned("a record is damaged", "a record is damaged")
		s.holds(0, 1, 5)
	})
}

func TestAnInvalidCutInASoundRecordIsRejected(t *testing.T) {
	s := open(t, t.TempDir(), 0)
	s.solves()
	keys, err := exclusively(t.Context(), s.Store, false, func() (keys [][32]byte, err error) {
		if err = s.medium.check(); err != nil {
			return nil, err
		}
		err = s.each(func(key [32]byte, _ []byte) error {
			keys = append(keys, key)
			return nil
		})
		return keys, err
	})
	must(t, err)
	equal(t, "the keys", len(keys), 1)
	valid := len(s.Load(t.Context(), keys[0]))
	invalid := []separation.Cut{
		// At most one customer is visited.
		{Family: separation.Cover, Nodes: []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, Weights: slices.Repeat([]int{1}, 12), Limit: 1},
		{Family: separation.MinLoad, Sets: [][]int{{1}}},
		{Family: separation.GSEC, Sets: [][]int{{1, 2}}, Nodes: []int{3}},
		{Family: separation.GLM, Sets: [][]int{{-1, 13}}},
		{Family: 200},
	}
	s.Save(t.Context(), keys[0], invalid)
	equal(t, "the cuts stored", len(s.Load(t.Context(), keys[0])), valid+len(invalid))
	equal(t, "the cuts that the solve took", s.solves(), valid-1) // One entry is the tour.
}

// FuzzRecord gives the decoder any bytes behind a correct checksum.
func FuzzRecord(f *testing.F) {
	key := keyOf(0)
	value := fixtureRecord().encode(key)
	f.Add(value[:len(value)-checksumBytes])
	f.Add(append(slices.Clone(value[:headerBytes]), 1, 6, 1, 0xff, 0xff, 0xff, 0xff, 0x7f))
	f.Fuzz(func(t *testing.T, body []byte) {
		r, _ := decodeRecord(key, binary.BigEndian.AppendUint32(slices.Clone(body), checksum(checksum(0, key[:]), body)))
		cuts, _ := r.cuts()
		for _, c := range cuts {
			again, err := record{entries: []entry{{cut: encodeCut(c)}}}.cuts()
			must(t, err)
			equal(t, "the cut", again[0], c)
		}
	})
}
