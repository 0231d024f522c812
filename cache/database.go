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

// tuned returns Badger's options for writing so many bytes to a small store in
// dir, or in memory if dir is empty. The memtable is no larger than they need,
// since clearing and mapping it is much of the cost of opening.
//
// Records stay in the tables, so the value log is always empty. Nothing is
// compacted in place: a write only adds tables and lengthens the manifest, which
// is what lets a seal undo it. The folder's lock stands in for Badger's, since
// it must also cover the checks before Badger opens.
func tuned(dir string, bytes int64) badger.Options {
	memTable := min(max(recordsPerMemTable*bytes, leastMemTableBytes), memTableBytes)
	return badger.DefaultOptions(dir).
		WithInMemory(dir == "").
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

func writeBatch(db *badger.DB, fill func(*badger.WriteBatch) error) error {
	batch := db.NewWriteBatch()
	defer batch.Cancel()
	batch.SetMaxPendingTxns(2)
	if err := fill(batch); err != nil {
		return err
	}
	return batch.Flush()
}

// withDatabase opens a database for the time of one use.
func withDatabase(o badger.Options, use func(*badger.DB) error) (err error) {
	db, err := badger.Open(o)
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
