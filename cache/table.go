package cache

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/pb"
	"github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
	"google.golang.org/protobuf/proto"
)

// manifestHeader begins a manifest of Badger's format 8, which our format 1 fixes.
const manifestHeader = "Bdgr\x00\x00\x00\x08"

// A tableWriter adds records to a closed database, with ordinary writes. An open
// one would write through mapped files, where a full disk is a fatal signal in a
// goroutine of Badger's.
type tableWriter struct {
	dir string
	// version is above that of every record in the database.
	version   uint64
	lastTable uint64
	// pending are the records of the next table, and bytes is their size.
	pending []keyValue
	bytes   int
	added   pb.ManifestChangeSet
}

type keyValue struct{ key, value []byte }

// createDatabase makes an empty folder a database.
func createDatabase(dir string) (*tableWriter, error) {
	registry, err := badger.OpenKeyRegistry(badger.KeyRegistryOptions{Dir: dir})
	if err != nil {
		return nil, err
	}
	if err := registry.Close(); err != nil {
		return nil, err
	}
	return &tableWriter{dir: dir, version: 1}, writeDurably(filepath.Join(dir, manifestName), os.O_CREATE|os.O_EXCL, []byte(manifestHeader))
}

// extendDatabase returns a writer whose records take the place of older ones.
func extendDatabase(dir string) (*tableWriter, error) {
	w := &tableWriter{dir: dir}
	return w, withDatabase(dir, func(db *badger.DB) error {
		w.version = db.MaxVersion() + 1
		for _, t := range db.Tables() {
			w.lastTable = max(w.lastTable, t.ID)
		}
		return nil
	})
}

// set adds a record, and keeps its slices. A key may be set only once.
func (w *tableWriter) set(key, value []byte) error {
	w.pending = append(w.pending, keyValue{key, value})
	w.bytes += len(value) + keyBytes
	if w.bytes < memTableBytes {
		return nil
	}
	return w.flush()
}

// flush writes the pending records as a table of level 0.
func (w *tableWriter) flush() error {
	if len(w.pending) == 0 {
		return nil
	}
	slices.SortFunc(w.pending, func(a, b keyValue) int { return bytes.Compare(a.key, b.key) })
	o := tuned(w.dir)
	builder := table.NewTableBuilder(table.Options{TableSize: uint64(w.bytes), BlockSize: o.BlockSize, BloomFalsePositive: o.BloomFalsePositive})
	defer builder.Close()
	for _, r := range w.pending {
		builder.Add(y.KeyWithTs(r.key, w.version), y.ValueStruct{Value: r.value}, 0)
	}
	w.pending, w.bytes = nil, 0
	w.lastTable++
	w.added.Changes = append(w.added.Changes, &pb.ManifestChange{Id: w.lastTable, Op: pb.ManifestChange_CREATE})
	return writeDurably(table.NewFilename(w.lastTable, w.dir), os.O_CREATE|os.O_EXCL, builder.Finish())
}

// finish writes the last table, and enters all of them in the manifest.
func (w *tableWriter) finish() error {
	if err := w.flush(); err != nil {
		return err
	}
	changes, err := proto.Marshal(&w.added)
	if err != nil {
		return err
	}
	entry := binary.BigEndian.AppendUint32(nil, uint32(len(changes)))
	entry = binary.BigEndian.AppendUint32(entry, checksum(0, changes))
	return writeDurably(filepath.Join(w.dir, manifestName), os.O_APPEND, append(entry, changes...))
}

// writeDurably needs no draft: a file counts only as far as a seal lists it.
func writeDurably(path string, flags int, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return cmp.Or(err, file.Sync(), file.Close())
}
