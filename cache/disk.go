package cache

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"strconv"

	"github.com/dgraph-io/badger/v4"
)

const (
	trialSuffix = ".trial"
	// A write makes up to trialFiles files and one for each full memtable. Beyond
	// its records, it is given trialMargin bytes.
	trialFiles  = 8
	trialMargin = 1 << 20
)

// disk is a medium whose database is open only during a view or a write.
type disk struct {
	folder folder
	// exists and seal hold while the folder is locked.
	exists bool
	seal   seal
}

func newDisk(dir string) *disk { return &disk{folder: folder(filepath.Join(dir, folderName))} }

func (d *disk) lock(ctx context.Context, create bool) (func(), error) {
	file, err := d.folder.lock(ctx, create)
	d.exists, d.seal = file != nil, seal{}
	return func() {
		if file != nil {
			_ = file.Close() // Nothing was written to it.
		}
	}, err
}

func (d *disk) check() (err error) {
	if !d.exists {
		return nil
	}
	if d.seal, err = d.folder.readSeal(); err != nil {
		return err
	}
	return d.folder.restore(d.seal)
}

func (d *disk) size() (bytes int64, tables int) {
	if d.seal.database == "" {
		return 0, 0
	}
	for name, file := range d.seal.files {
		if bytes += file.size; isTable(name) {
			tables++
		}
	}
	return bytes + int64(len(d.seal.encode())), tables
}

func (d *disk) view(read func(*badger.Txn) error) error {
	if d.seal.database == "" {
		return nil
	}
	o := tuned(d.folder.path(d.seal.database), 0).WithReadOnly(true)
	return withDatabase(o, func(db *badger.DB) error { return db.View(read) })
}

func (d *disk) write(replace bool, bytes int64, fill func(*badger.WriteBatch) error) (err error) {
	target := d.seal
	if replace || target.database == "" {
		target = seal{}
		if target.database, err = d.folder.newDatabase(); err != nil {
			return err
		}
	}
	// What cannot be swept now is swept, or reported, by the next check.
	defer func() { _ = d.folder.sweep(d.seal) }()
	dir := d.folder.path(target.database)
	if err = tryRoom(dir, bytes); err != nil {
		return err
	}
	if err = withDatabase(tuned(dir, bytes), func(db *badger.DB) error { return writeBatch(db, fill) }); err != nil {
		return err
	}
	if target, err = d.folder.commit(target.database, target.files); err == nil {
		d.seal = target
	}
	return err
}

func (d *disk) clear() error {
	if !d.exists {
		return nil
	}
	// The seal goes first, so that a crash in between does not look like damage.
	if err := removeIfExists(d.folder.path(sealName)); err != nil {
		return err
	}
	d.seal = seal{}
	return cmp.Or(removeIfExists(d.folder.path(sealDraftName)), d.folder.sweep(d.seal))
}

// tryRoom proves with ordinary writes that dir has room for so many bytes of
// records. Badger writes through mapped files, where a full disk is a fatal
// signal, and retries for ever if it cannot create a table. Unlike a query of
// the free space, a trial also meets quotas and limits on files.
func tryRoom(dir string, bytes int64) error {
	// Records are in the logs of up to three memtables before they are in tables.
	bytes += min(bytes, 3*memTableBytes) + trialMargin
	paths := make([]string, trialFiles+bytes/memTableBytes)
	block := make([]byte, 64<<10)
	for k := range paths {
		paths[k] = filepath.Join(dir, strconv.Itoa(k)+trialSuffix)
		err := createFile(paths[k], func(file *os.File) error {
			for written := 0; written < memTableBytes && bytes > 0; written += len(block) {
				if _, err := file.Write(block); err != nil {
					return err
				}
				bytes -= int64(len(block))
			}
			if k > 0 {
				return nil
			}
			return file.Truncate(2 * memTableBytes) // Badger's longest file.
		})
		if err != nil {
			return err
		}
	}
	for _, path := range paths {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	return nil
}
