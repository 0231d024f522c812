package cache

import (
	"bytes"
	"cmp"
	"errors"
	"math"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

const (
	// A batch is at most 15% of a memtable, and must hold a record.
	recordsPerMemTable = 8
	leastMemTableBytes = 256 << 10
	memTableBytes      = recordsPerMemTable * mostRecordBytes
)

// tuned returns Badger's options for reading a small store in dir, or for one in
// memory if dir is empty.
//
// Records stay in the tables, so there is no value log. Nothing is compacted
// in place: a write only adds tables and lengthens the manifest, which is what
// lets a seal undo it. The folder's lock stands in for Badger's, since
// it must also cover the checks before Badger opens.
func tuned(dir string) badger.Options {
	memTable := int64(leastMemTableBytes)
	if dir == "" {
		memTable = memTableBytes
	}
	return badger.DefaultOptions(dir).
		WithInMemory(dir == "").
		WithReadOnly(dir != "").
		WithLogger(nil).
		WithMetricsEnabled(false).
		WithBypassLockGuard(true).
		WithDetectConflicts(false).
		WithMemTableSize(memTable).
		WithNumMemtables(1).
		WithBaseTableSize(128 << 10).
		WithValueThreshold(memTable/recordsPerMemTable + 1).
		WithValueLogFileSize(1 << 20).
		WithCompression(options.None).
		WithBlockCacheSize(0).
		WithNumCompactors(0).
		WithNumLevelZeroTablesStall(math.MaxInt32)
}

// A filler calls set for each record of a write.
type filler func(set func(key, value []byte) error) error

func writeBatch(db *badger.DB, fill filler) error {
	batch := db.NewWriteBatch()
	defer batch.Cancel()
	batch.SetMaxPendingTxns(2)
	if err := fill(batch.Set); err != nil {
		return err
	}
	return batch.Flush()
}

// withDatabase opens a database on disk, for reading and for the time of one use.
func withDatabase(dir string, use func(*badger.DB) error) (err error) {
	db, err := badger.Open(tuned(dir))
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, db.Close()) }()
	return use(db)
}

// read returns the record of a key, which is empty if there is none.
func (s *Store) read(key [32]byte) (r record, err error) {
	err = s.medium.view(func(txn *badger.Txn) error {
		item, err := txn.Get(key[:])
		if err != nil {
			return err
		}
		return item.Value(func(value []byte) (err error) {
			r, err = decodeRecord(key, bytes.Clone(value))
			return err
		})
	})
	if errors.Is(err, badger.ErrKeyNotFound) {
		err = nil
	}
	return r, err
}

// each visits every key. A value lasts only for the visit.
func (s *Store) each(visit func(key [32]byte, value []byte) error) error {
	return s.medium.view(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			var key [32]byte
			copy(key[:], it.Item().Key())
			if err := it.Item().Value(func(value []byte) error { return visit(key, value) }); err != nil {
				return err
			}
		}
		return nil
	})
}
