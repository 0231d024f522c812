package cache

import (
	"context"
	"errors"

	"github.com/dgraph-io/badger/v4"
)

// memory is a medium whose database stays open.
type memory struct {
	db      *badger.DB // nil until the first write
	written int64
}

func (m *memory) lock(context.Context, bool) (func(), error) { return func() {}, nil }

func (m *memory) check() error { return nil }

func (m *memory) size() (int64, int) { return m.written, 0 }

func (m *memory) view(read func(*badger.Txn) error) error {
	if m.db == nil {
		return nil
	}
	return m.db.View(read)
}

func (m *memory) write(replace bool, bytes int64, fill filler) error {
	if !replace && m.db != nil {
		m.written += bytes
		return writeBatch(m.db, fill)
	}
	db, err := badger.Open(tuned(""))
	if err != nil {
		return err
	}
	if err = writeBatch(db, fill); err != nil {
		return errors.Join(err, db.Close())
	}
	err = m.clear()
	m.db, m.written = db, bytes
	return err
}

func (m *memory) clear() error {
	db := m.db
	if *m = (memory{}); db == nil {
		return nil
	}
	return db.Close()
}
