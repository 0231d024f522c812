package cache

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"

	"github.com/prizetour/prizetour/separation"
)

// formatVersion covers the folder's layout and the records.
const formatVersion = 1

const (
	// A record starts with its version and time, and ends with its checksum.
	headerBytes   = 1 + 8
	checksumBytes = 4
)

var errRecord = fmt.Errorf("a record is %w", errDamaged)

// A record holds the cuts of one key, the best first.
type record struct {
	saved   int64 // in nanoseconds since 1970
	entries []entry
}

// An entry is a cut in its encoded form, which is equal for equal cuts.
type entry struct {
	score uint64
	cut   []byte
}

func (e entry) family() separation.Family { return separation.Family(e.cut[0]) }

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// checksum continues a CRC-32C.
func checksum(sum uint32, data []byte) uint32 { return crc32.Update(sum, castagnoli, data) }

func (r record) encode(key [32]byte) []byte {
	b := binary.BigEndian.AppendUint64([]byte{formatVersion}, uint64(r.saved))
	for _, e := range r.entries {
		b = binary.AppendUvarint(b, e.score)
		b = append(binary.AppendUvarint(b, uint64(len(e.cut))), e.cut...)
	}
	return binary.BigEndian.AppendUint32(b, checksum(checksum(0, key[:]), b))
}

// decodeRecord returns a record that shares value's memory.
func decodeRecord(key [32]byte, value []byte) (record, error) {
	end := len(value) - checksumBytes
	if end < headerBytes || value[0] != formatVersion ||
		binary.BigEndian.Uint32(value[end:]) != checksum(checksum(0, key[:]), value[:end]) {
		return record{}, errRecord
	}
	r := record{saved: int64(binary.BigEndian.Uint64(value[1:]))}
	for d := (decoder{rest: value[headerBytes:end]}); len(d.rest) > 0; {
		score, size := d.unsigned(), d.count()
		if size == 0 {
			return record{}, errRecord
		}
		r.entries, d.rest = append(r.entries, entry{score, d.rest[:size]}), d.rest[size:]
	}
	return r, nil
}

func (r record) cuts() ([]separation.Cut, error) {
	var cuts []separation.Cut
	for _, e := range r.entries {
		d, c := decoder{rest: e.cut[1:]}, separation.Cut{Family: e.family()}
		for range d.count() {
			c.Sets = append(c.Sets, d.list())
		}
		c.Nodes = d.list()
		for range d.count() {
			c.Edges = append(c.Edges, [2]int{d.signed(), d.signed()})
		}
		c.Weights, c.Limit = d.list(), d.signed()
		if d.failed || len(d.rest) > 0 {
			return nil, errRecord
		}
		cuts = append(cuts, c)
	}
	return cuts, nil
}

func encodeCut(c separation.Cut) []byte {
	b := binary.AppendUvarint(append(make([]byte, 0, 64), byte(c.Family)), uint64(len(c.Sets)))
	for _, set := range c.Sets {
		b = appendList(b, set)
	}
	b = binary.AppendUvarint(appendList(b, c.Nodes), uint64(len(c.Edges)))
	for _, e := range c.Edges {
		b = binary.AppendVarint(binary.AppendVarint(b, int64(e[0])), int64(e[1]))
	}
	return binary.AppendVarint(appendList(b, c.Weights), int64(c.Limit))
}

// appendList writes differences, so that a sorted set takes about a byte a node.
func appendList(b []byte, list []int) []byte {
	b = binary.AppendUvarint(b, uint64(len(list)))
	previous := 0
	for _, v := range list {
		b, previous = binary.AppendVarint(b, int64(v-previous)), v
	}
	return b
}

// A decoder reads varints. Once it has failed, it yields zeros.
type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) unsigned() uint64 {
	v, n := binary.Uvarint(d.rest)
	if n <= 0 {
		*d = decoder{failed: true}
		return 0
	}
	d.rest = d.rest[n:]
	return v
}

func (d *decoder) signed() int {
	v := d.unsigned()
	return int(int64(v>>1) ^ -int64(v&1))
}

// count reads a number of items. Each takes a byte at least, which bounds what
// a false count can allocate.
func (d *decoder) count() int {
	n := d.unsigned()
	if n > uint64(len(d.rest)) {
		*d = decoder{failed: true}
		return 0
	}
	return int(n)
}

func (d *decoder) list() []int {
	n := d.count()
	if n == 0 {
		return nil
	}
	list, v := make([]int, n), 0
	for k := range list {
		v += d.signed()
		list[k] = v
	}
	return list
}
