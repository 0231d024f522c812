package cache

import (
	"bytes"
	"cmp"
	"slices"
)

const (
	// keyBytes bounds what Badger spends on a record besides its value, and
	// tableBytes what it spends on a table.
	keyBytes   = 192
	tableBytes = 512
	// Each save adds a table, and each table slows every call. Garbage is
	// collected at spareTables of them, and one more for each bytesPerTable held.
	spareTables   = 12
	bytesPerTable = 1 << 20
)

// put stores a record. If the store has grown too large or too scattered, the
// live records move to a new database, and the garbage goes with the old one.
func (s *Store) put(key [32]byte, r record) error {
	value := r.encode(key)
	need := int64(len(value)) + keyBytes + tableBytes
	held, tables := s.medium.size()
	if held+need <= s.options.MaxBytes && int64(tables) < spareTables+held/bytesPerTable {
		return s.medium.write(false, need, func(set func(key, value []byte) error) error { return set(key[:], value) })
	}
	// A quarter is left free, or every later save would have to evict again.
	keep, size, err := s.newest(key, s.options.MaxBytes-s.options.MaxBytes/4-need)
	if err != nil {
		return err
	}
	return s.medium.write(true, size+need, func(set func(key, value []byte) error) error {
		if err := set(key[:], value); err != nil {
			return err
		}
		return s.each(func(other [32]byte, value []byte) error {
			if !keep[other] {
				return nil
			}
			return set(other[:], bytes.Clone(value))
		})
	})
}

// newest returns the keys that were saved last, as far as their records are
// sound and fit in room, and the size of those records.
func (s *Store) newest(except [32]byte, room int64) (keep map[[32]byte]bool, size int64, err error) {
	type candidate struct {
		key         [32]byte
		saved, size int64
	}
	var all []candidate
	err = s.each(func(key [32]byte, value []byte) error {
		if r, damage := decodeRecord(key, value); damage == nil && key != except {
			all = append(all, candidate{key, r.saved, int64(len(value)) + keyBytes})
		}
		return nil
	})
	slices.SortFunc(all, func(a, b candidate) int { return cmp.Compare(b.saved, a.saved) })
	keep = map[[32]byte]bool{}
	for _, c := range all {
		if size+c.size > room {
			break
		}
		keep[c.key], size = true, size+c.size
	}
	return keep, size, err
}
