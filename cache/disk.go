package cache

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/dgraph-io/badger/v4"
)

// disk is a medium whose database is open only during a view.
type disk struct {
	folder folder
	// exists and seal hold while the folder is locked.
	exists bool
	seal   seal
}

func newDisk(dir string) *disk { return &disk{folder: folder(filepath.Join(dir, folderName))} }

func (d *disk) lock(ctx context.Context, create bool) (func(), error) {
	unlock, err := d.folder.lock(ctx, create)
	d.exists, d.seal = unlock != nil, seal{}
	if !d.exists {
		unlock = func() {}
	}
	return unlock, err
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
	return withDatabase(d.folder.path(d.seal.database), func(db *badger.DB) error { return db.View(read) })
}

func (d *disk) write(replace bool, _ int64, fill filler) (err error) {
	target, open := d.seal, extendDatabase
	if replace || target.database == "" {
		target, open = seal{}, createDatabase
		if target.database, err = d.folder.newDatabase(); err != nil {
			return err
		}
	}
	// What cannot be swept now is swept, or reported, by the next check.
	defer func() { _ = d.folder.sweep(d.seal) }()
	w, err := open(d.folder.path(target.database))
	if err != nil {
		return err
	}
	if err = fill(w.set); err != nil {
		return err
	}
	if err = w.finish(); err != nil {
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
