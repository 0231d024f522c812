package batch

import (
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/format/results"
	"github.com/prizetour/prizetour/internal/safefile"
	"github.com/prizetour/prizetour/internal/sheet"
)

// A Journal is a results file that one process adds to. Whenever that process is
// killed, the file has every row that Add has returned for. It never grows beyond
// what can be read again.
type Journal struct {
	path string
	// packed is set for a name that ends in .gz.
	packed bool
	unlock func()

	mu   sync.Mutex
	file *os.File // nil after a failed write, so that no row follows a torn one
	rows []results.Row
	size sheet.Meter
}

// Open locks a results file, and creates it if need be. It refuses any other file.
// Warn is told if the file system has no locks.
func Open(path string, warn func(error)) (*Journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: results must go to a regular file", path)
	}
	target, err := safefile.Resolve(path)
	if err != nil {
		return nil, err
	}
	j := &Journal{path: target, packed: strings.EqualFold(filepath.Ext(path), ".gz")}
	j.unlock, err = safefile.LockTemporary(j.beside("lock"))
	if unopened, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s: cannot make a lock in its folder: %w", path, unopened.Err)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		j.unlock = func() {}
		warn(fmt.Errorf("%s: this file system has no locks, so start no other batch on the file", path))
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	rows, err := results.ReadForUpdate(j.path)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		err = j.Replace(rows)
	}
	if err != nil {
		j.unlock()
		return nil, err
	}
	return j, nil
}

// beside names a hidden file next to the results.
func (j *Journal) beside(kind string) string {
	folder, name := filepath.Split(j.path)
	return folder + "." + name + "." + kind
}

// Rows returns the rows so far, which the caller must not change.
func (j *Journal) Rows() []results.Row {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clip(j.rows)
}

// Add appends a row, and waits until it is on the disk.
func (j *Journal) Add(row results.Row) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	switch {
	case j.packed:
		return fmt.Errorf("%s: rows cannot be added one by one to a compressed file", j.path)
	case j.file == nil:
		return fmt.Errorf("%s: an earlier write failed", j.path)
	}
	if err := results.Append(&j.size, row); err != nil {
		return j.tooLarge(err)
	}
	if err := cmp.Or(results.Append(j.file, row), j.file.Sync()); err != nil {
		return errors.Join(err, j.closeFile())
	}
	j.rows = append(j.rows, row)
	return nil
}

func (j *Journal) tooLarge(err error) error {
	return fmt.Errorf("%s: the file would be %w; put further runs in another", j.path, err)
}

// Replace gives the file these rows, sorted, in one step. The caller must not
// change them afterwards.
func (j *Journal) Replace(rows []results.Row) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if !slices.IsSortedFunc(rows, compareRows) {
		rows = slices.Clone(rows)
		slices.SortStableFunc(rows, compareRows)
	}
	if err := j.closeFile(); err != nil {
		return err
	}
	var size sheet.Meter
	sum := sha256.New()
	if err := results.Write(io.MultiWriter(&size, sum), rows); err != nil {
		return j.tooLarge(err)
	}
	// A file that is right already needs no room on the disk.
	if old, _ := hash([]string{j.path}); j.packed || old != fmt.Sprintf("%x", sum.Sum(nil)) {
		if err := safefile.Replace(j.path, j.beside("new"), func(w io.Writer) error { return j.write(w, rows) }); err != nil {
			return err
		}
	}
	j.rows, j.size = rows, size
	if j.packed {
		return nil
	}
	var err error
	j.file, err = os.OpenFile(j.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func compareRows(a, b results.Row) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Settings, b.Settings), cmp.Compare(a.Seed, b.Seed))
}

func (j *Journal) write(w io.Writer, rows []results.Row) error {
	if !j.packed {
		return results.Write(w, rows)
	}
	packer := gzip.NewWriter(w)
	return cmp.Or(results.Write(packer, rows), packer.Close())
}

func (j *Journal) closeFile() (err error) {
	if j.file != nil {
		err = j.file.Close()
		j.file = nil
	}
	return err
}

// Merge adds the rows of runs that the file lacks, or has only an error for. It
// returns how many other rows it passed over that differ from the file's.
func (j *Journal) Merge(more []results.Row) (passed int, err error) {
	rows := append(make([]results.Row, 0, len(j.Rows())+len(more)), j.Rows()...)
	place := make(map[results.Key]int, len(rows))
	for k, row := range rows {
		place[row.Key] = k
	}
	for _, row := range more {
		switch k, known := place[row.Key]; {
		case !known:
			place[row.Key] = len(rows)
			rows = append(rows, row)
		case rows[k].Status == results.StatusError:
			rows[k] = row
		case row.Status != results.StatusError && line(rows[k]) != line(row):
			passed++
		}
	}
	slices.SortStableFunc(rows, compareRows) // This saves Replace a copy.
	return passed, j.Replace(rows)
}

// line is what rows are compared by, since NaN equals nothing.
func line(row results.Row) string {
	var text strings.Builder
	_ = results.Append(&text, row) // A Builder takes everything.
	return text.String()
}

// Close sorts the rows, so that their order does not depend on timing, and unlocks the file.
func (j *Journal) Close() error {
	defer j.unlock()
	if j.file == nil || slices.IsSortedFunc(j.rows, compareRows) {
		return j.closeFile()
	}
	return errors.Join(j.Replace(j.rows), j.closeFile())
}
