package cache

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/dgraph-io/badger/v4"

	"github.com/prizetour/prizetour/separation"
)

const (
	defaultMaxBytes = 32_000_000
	leastMaxBytes   = 100_000
	// patience bounds each call, whose context may have no deadline, against a
	// process that was suspended while it held the lock.
	patience = 10 * time.Second
	// closeGrace is how long Close waits for work that outlived its context.
	closeGrace = time.Second
)

var (
	errDamaged = errors.New("damaged")
	errBusy    = errors.New("it is in use, and the wait for it ended")
	errSlow    = errors.New("it did not answer in time")
	errClosed  = errors.New("it is closed")
)

// Options describe a store. The zero value is a silent store in memory.
type Options struct {
	// Dir is the folder, or empty for a store in memory. The store keeps to its
	// subfolder prizetour-cuts, which the first Save creates.
	Dir string
	// MaxBytes limits the store's size: at least 100 kB, or 0 for 32 MB. Beyond
	// it, the keys that were saved longest ago are evicted.
	MaxBytes int64
	// Warn, if not nil, is called by each Load or Save that meets trouble, in
	// the caller's goroutine.
	Warn func(error)
}

// A Store keeps ranked cuts under keys. It is safe for concurrent use, and one
// on disk holds its lock only during a call.
type Store struct {
	options Options
	// turn has a token while work runs, and guards the fields below.
	turn   chan struct{}
	medium medium
	closed bool
}

// A medium is where the database lives. Its other methods may be called between
// lock and unlock only.
type medium interface {
	// lock keeps other processes out. Without create, it leaves a store that
	// does not exist at that.
	lock(ctx context.Context, create bool) (unlock func(), err error)
	// check finds the last complete write. It comes before view, size and write.
	check() error
	// view calls read, unless there is no database yet.
	view(read func(*badger.Txn) error) error
	// size returns the bytes held, garbage included, and the number of tables
	// that every call has to open.
	size() (bytes int64, tables int)
	// write adds at most so many bytes of records, all or none. With replace
	// they take the place of the database, which fill may still view.
	write(replace bool, bytes int64, fill filler) error
	// clear drops the database.
	clear() error
}

// Open returns a store. It touches no file, and fails only for bad options.
func Open(options Options) (*Store, error) {
	options.MaxBytes = cmp.Or(options.MaxBytes, defaultMaxBytes)
	if options.MaxBytes < leastMaxBytes {
		return nil, fmt.Errorf("the cache's limit is %d bytes, but must be at least %d", options.MaxBytes, leastMaxBytes)
	}
	s := &Store{options: options, turn: make(chan struct{}, 1), medium: new(memory)}
	if options.Dir != "" {
		s.medium = newDisk(options.Dir)
	}
	return s, nil
}

// Load returns the cuts under a key, the most used first, or none if there is
// trouble. It does not know whether they are valid.
func (s *Store) Load(ctx context.Context, key [32]byte) []separation.Cut {
	if ctx.Err() != nil {
		return nil
	}
	cuts, err := exclusively(ctx, s, false, func() ([]separation.Cut, error) {
		if err := s.checkOrClear(); err != nil {
			return nil, err
		}
		r, err := s.read(key)
		if err != nil {
			return nil, err
		}
		return r.cuts()
	})
	s.warn("no cuts were loaded from", err)
	return cuts
}

// Save records that a solve has used these cuts, the most useful first, and
// merges them with those under the key.
func (s *Store) Save(ctx context.Context, key [32]byte, cuts []separation.Cut) {
	if len(cuts) == 0 {
		return
	}
	used := make([][]byte, len(cuts))
	for k, c := range cuts {
		used[k] = encodeCut(c)
	}
	damage, err := exclusively(ctx, s, true, func() (damage, err error) {
		var old record
		if err = s.checkOrClear(); err == nil {
			old, err = s.read(key)
		}
		if err != nil && !errors.Is(err, errDamaged) {
			return nil, err
		}
		room := int(min(mostRecordBytes, s.options.MaxBytes/2))
		return err, s.put(key, record{time.Now().UnixNano(), rank(old.entries, used, room)})
	})
	if err != nil {
		s.warn("no cuts were saved to", err)
	} else {
		s.warn("earlier cuts were lost from", damage)
	}
}

// Stats describe the content of a store.
type Stats struct {
	// Keys counts the sets of nodes, demands and load limits that have cuts.
	Keys int
	// Cuts counts the cuts of all keys by family.
	Cuts map[separation.Family]int
	// Bytes is the size that Options.MaxBytes limits.
	Bytes int64
}

// Stats reads the whole store. One that does not exist is empty, and one that
// is damaged gives an error.
func (s *Store) Stats(ctx context.Context) (Stats, error) {
	stats, err := exclusively(ctx, s, false, func() (Stats, error) {
		stats := Stats{Cuts: map[separation.Family]int{}}
		if err := s.medium.check(); err != nil {
			return stats, err
		}
		stats.Bytes, _ = s.medium.size()
		err := s.each(func(key [32]byte, value []byte) error {
			r, err := decodeRecord(key, value)
			stats.Keys++
			for _, e := range r.entries {
				if e.family() != separation.Tour {
					stats.Cuts[e.family()]++
				}
			}
			return err
		})
		return stats, err
	})
	return stats, s.describe("cannot read", err)
}

// Clear removes all cuts, those of a damaged store too. It deletes only the
// store's own files, and refuses a store from a newer version.
func (s *Store) Clear(ctx context.Context) error {
	_, err := exclusively(ctx, s, false, func() (any, error) { return nil, s.medium.clear() })
	return s.describe("cannot clear", err)
}

// Close frees a store in memory. It waits up to a second for the work of a call
// that returned because its context was done. Later calls fail.
func (s *Store) Close() error {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-time.After(closeGrace):
		return s.describe("cannot close", errSlow)
	}
	if s.closed = true; s.options.Dir != "" {
		return nil
	}
	return s.describe("cannot close", s.medium.clear())
}

// checkOrClear empties a damaged store, so that only one call meets the damage.
func (s *Store) checkOrClear() error {
	err := s.medium.check()
	if !errors.Is(err, errDamaged) {
		return err
	}
	if failed := s.medium.clear(); failed != nil {
		return fmt.Errorf("%s, and cannot be emptied: %w", err.Error(), failed)
	}
	return fmt.Errorf("%w; it starts afresh", err)
}

// exclusively does work under the store's locks. Badger cannot be interrupted,
// so work has its own goroutine, which keeps the locks if the caller stops
// waiting. A process that ends meanwhile is as safe as one that is killed.
func exclusively[T any](ctx context.Context, s *Store, create bool, work func() (T, error)) (T, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var none, result T
	select {
	case s.turn <- struct{}{}:
	case <-ctx.Done():
		return none, errBusy
	}
	unlock, err := func() {}, errClosed
	if !s.closed {
		unlock, err = s.medium.lock(ctx, create)
	}
	if err != nil {
		<-s.turn
		return none, err
	}
	done := make(chan struct{})
	go func() {
		defer func() {
			if p := recover(); p != nil {
				err = fmt.Errorf("the database failed: %v", p)
			}
			unlock()
			<-s.turn
			close(done)
		}()
		debug.SetPanicOnFault(true) // A mapped file may be cut short after its check.
		result, err = work()
	}()
	select {
	case <-done:
		if err != nil {
			return none, err
		}
		return result, nil
	case <-ctx.Done():
		return none, errSlow
	}
}

func (s *Store) describe(outcome string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s the cache in %s: %w", outcome, cmp.Or(s.options.Dir, "memory"), err)
}

func (s *Store) warn(outcome string, err error) {
	if err != nil && s.options.Warn != nil {
		s.options.Warn(s.describe(outcome, err))
	}
}
