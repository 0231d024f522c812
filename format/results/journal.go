package results

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/prizetour/prizetour/internal/sheet"
)

// errLocked is what lock returns while another process has the lock.
var errLocked = errors.New("another cptp is writing to it")

// A Journal is a results file that one process adds to. Whenever that process is
// killed, the file has every row that Add has returned for.
type Journal struct {
	path   string
	unlock func()

	mu   sync.Mutex
	file *os.File // nil after a failed write, so that no row follows a torn one
	rows []Row
}

// Open locks a results file, and creates it if need be. It refuses any other file.
// Warn is told if the file system has no locks.
func Open(path string, warn func(error)) (*Journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: results must go to a regular file", path)
	}
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, err
		}
	}
	j := &Journal{path: path}
	var err error
	if j.unlock, err = lock(j.beside("lock")); errors.Is(err, errors.ErrUnsupported) {
		j.unlock = func() {}
		warn(fmt.Errorf("%s: this file system has no locks, so start no other batch on the file", path))
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if err := j.load(); err != nil {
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

func (j *Journal) load() error {
	t, err := readTable(j.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case !slices.Equal(t.header, columns()):
		return fmt.Errorf("%s:1: the columns are not those that this cptp writes, so it cannot add rows", j.path)
	}
	return j.Replace(t.rows)
}

// Rows returns a copy of the rows.
func (j *Journal) Rows() []Row {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clone(j.rows)
}

// Add appends a row, and waits until it is on the disk.
func (j *Journal) Add(row Row) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.file == nil {
		return fmt.Errorf("%s: an earlier write failed", j.path)
	}
	if err := writeDurably(j.file, row.line()); err != nil {
		return errors.Join(err, j.closeFile())
	}
	j.rows = append(j.rows, row)
	return nil
}

// Replace gives the file these rows, sorted, in one step.
func (j *Journal) Replace(rows []Row) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	rows = slices.SortedStableFunc(slices.Values(rows), func(a, b Row) int { return a.compare(b.Key) })
	var text strings.Builder
	text.WriteString(sheet.Header(columns()))
	for _, row := range rows {
		text.WriteString(row.line())
	}
	err := j.closeFile()
	if err == nil {
		err = j.swap(text.String())
	}
	if err == nil {
		j.rows = rows
		j.file, err = os.OpenFile(j.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	return err
}

func (j *Journal) swap(text string) error {
	if old, err := os.ReadFile(j.path); err == nil && string(old) == text {
		return nil
	}
	file, err := os.Create(j.beside("new"))
	if err != nil {
		return err
	}
	if info, err := os.Stat(j.path); err == nil {
		_ = file.Chmod(info.Mode()) // Some file systems have no modes.
	}
	if err = errors.Join(writeDurably(file, text), file.Close()); err == nil {
		err = os.Rename(file.Name(), j.path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

func writeDurably(file *os.File, text string) error {
	if _, err := file.WriteString(text); err != nil {
		return err
	}
	return file.Sync()
}

func (j *Journal) closeFile() (err error) {
	if j.file != nil {
		err, j.file = j.file.Close(), nil
	}
	return err
}

// Merge adds the rows of runs that the file lacks, or has only an error for. It
// returns how many other rows it passed over that differ from the file's.
func (j *Journal) Merge(more []Row) (passed int, err error) {
	rows := j.Rows()
	place := make(map[Key]int, len(rows))
	for k, row := range rows {
		place[row.Key] = k
	}
	for _, row := range more {
		switch k, known := place[row.Key]; {
		case !known:
			place[row.Key], rows = len(rows), append(rows, row)
		case rows[k].Status == StatusError:
			rows[k] = row
		case row.Status != StatusError && rows[k].line() != row.line():
			passed++
		}
	}
	return passed, j.Replace(rows)
}

// Close sorts the rows, so that their order does not depend on timing, and unlocks the file.
func (j *Journal) Close() error {
	defer j.unlock()
	if j.file == nil {
		return nil
	}
	return errors.Join(j.Replace(j.Rows()), j.closeFile())
}
