package cache

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/internal/safefile"
)

const (
	sealName      = "SEAL"
	sealDraftName = "SEAL-NEW"
	mostSealBytes = 16 << 20
)

// A seal lists the files of the last complete write. Replacing it is what
// commits a write. The zero seal is that of an empty store.
type seal struct {
	database string
	files    map[string]digest
}

type digest struct {
	size int64
	sum  uint32
}

func (s seal) encode() []byte {
	text := []byte(s.database + "\n")
	for _, name := range slices.Sorted(maps.Keys(s.files)) {
		text = fmt.Appendf(text, "%s %d %08x\n", name, s.files[name].size, s.files[name].sum)
	}
	return fmt.Appendf(text, "%08x\n", checksum(0, text))
}

// decodeSeal accepts only what encode writes, and only names of the store's own.
func decodeSeal(text []byte) (seal, bool) {
	lines := strings.Split(string(text), "\n")
	s := seal{lines[0], map[string]digest{}}
	for _, line := range lines[1:] {
		var name string
		var d digest
		if _, err := fmt.Sscanf(line, "%s %d %x", &name, &d.size, &d.sum); err != nil || !isLasting(name) {
			break
		}
		s.files[name] = d
	}
	_, ok := numbered(s.database, databasePrefix, "")
	return s, ok && bytes.Equal(s.encode(), text)
}

func damage(file, symptom string) error {
	return fmt.Errorf("it is %w (%s %s)", errDamaged, filepath.Join(folderName, file), symptom)
}

var copyBuffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

// readStart copies up to size bytes of a plain file, and returns its full size.
func (f folder) readStart(name string, size int64, to io.Writer) (int64, error) {
	info, err := os.Lstat(f.path(name))
	if err != nil {
		return 0, err
	}
	if !info.Mode().IsRegular() {
		return 0, damage(name, "is not a plain file")
	}
	file, err := os.Open(f.path(name))
	if err != nil {
		return 0, err
	}
	buffer := copyBuffers.Get().(*[32 << 10]byte)
	defer copyBuffers.Put(buffer)
	_, err = io.CopyBuffer(to, io.LimitReader(file, size), buffer[:])
	return info.Size(), errors.Join(err, file.Close())
}

// Write adds data to the digest.
func (d *digest) Write(data []byte) (int, error) {
	d.size, d.sum = d.size+int64(len(data)), checksum(d.sum, data)
	return len(data), nil
}

func (f folder) readSeal() (seal, error) {
	var text bytes.Buffer
	if _, err := f.readStart(sealName, mostSealBytes, &text); errors.Is(err, fs.ErrNotExist) {
		return seal{}, nil
	} else if err != nil {
		return seal{}, err
	}
	s, ok := decodeSeal(text.Bytes())
	if !ok {
		return seal{}, damage(sealName, "fails its checksum")
	}
	return s, nil
}

// restore checks every sealed byte, and undoes any write that was not sealed.
func (f folder) restore(s seal) error {
	if info, err := os.Lstat(f.path(s.database)); err == nil && s.database != "" && !info.IsDir() {
		return damage(s.database, "is not a folder")
	}
	for name, want := range s.files {
		var got digest
		file := filepath.Join(s.database, name)
		size, err := f.readStart(file, want.size, &got)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			err = damage(file, "is missing")
		case err != nil:
		case size < want.size || size > want.size && name != manifestName:
			err = damage(file, fmt.Sprintf("has %d bytes, not %d", size, want.size))
		case got != want:
			err = damage(file, "fails its checksum")
		case size > want.size:
			err = os.Truncate(f.path(file), want.size)
		}
		if err != nil {
			return err
		}
	}
	return f.sweep(s)
}

// commit seals a closed database. Tables never change, so those in known are
// not read again.
func (f folder) commit(database string, known map[string]digest) (seal, error) {
	s := seal{database, map[string]digest{}}
	marker, err := os.Stat(f.marker())
	if err != nil {
		return s, err
	}
	entries, err := os.ReadDir(f.path(database))
	if err != nil {
		return s, err
	}
	for _, e := range entries {
		name, file := e.Name(), filepath.Join(database, e.Name())
		d, old := known[name]
		if !isLasting(name) {
			continue
		}
		if !old {
			// Badger makes some files private, whatever the umask. Not every
			// file system has modes, so a failure is no reason to stop.
			_ = os.Chmod(f.path(file), marker.Mode().Perm()|0o600)
		}
		if !old || !isTable(name) {
			d = digest{}
			if _, err := f.readStart(file, 1<<62, &d); err != nil {
				return s, err
			}
		}
		s.files[name] = d
	}
	return s, safefile.Replace(f.path(sealName), f.path(sealDraftName), func(w io.Writer) error {
		_, err := w.Write(s.encode())
		return err
	})
}
