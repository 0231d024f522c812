package safefile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
)

// Write gives the file at path what fill writes, or on an error leaves it as it
// was. The file keeps its mode, and its owner where that is allowed. Symbolic
// links are followed. A pipe, a device or a descriptor such as /dev/stdout is
// written as a stream.
//
// A file that no draft can replace is overwritten once there is room for the
// whole content: one with hard links, one in a read-only folder, or a mount.
func Write(path string, fill func(io.Writer) error) error {
	t, err := find(path)
	if err == nil {
		err = t.write(fill)
	}
	return named(path, err)
}

// WriteBytes is [Write] for content that is at hand.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Check finds out whether [Write] may write path, and changes nothing.
func Check(path string) error {
	t, err := find(path)
	if err != nil || t.old != nil {
		return named(path, err)
	}
	draft, err := create(t.draftName(), nil)
	if err != nil {
		return named(path, err)
	}
	return named(path, cmp.Or(draft.Close(), os.Remove(draft.Name())))
}

// Replace is [Write] for a caller that holds a lock: it follows no link, always
// renames, and waits for the disk. The caller names the draft, so that the next
// call removes one that a kill has left.
func Replace(path, draftName string, fill func(io.Writer) error) error {
	_ = os.Remove(draftName) // If it stays, create fails.
	old, _ := os.Stat(path)
	draft, err := create(draftName, old)
	if err != nil {
		return named(path, err)
	}
	if err = finish(draft, true, fill); err == nil {
		err = os.Rename(draftName, path)
	}
	if err != nil {
		_ = os.Remove(draftName)
	}
	return named(path, err)
}

func (t target) write(fill func(io.Writer) error) error {
	if t.stream {
		return t.pour(fill)
	}
	if t.old != nil && hasHardLinks(t.old) {
		return t.overwrite(fill)
	}
	draft, err := create(t.draftName(), t.old)
	if t.old != nil && isFixed(err) {
		return t.overwrite(fill)
	}
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	// Waiting for the disk pays only where a power cut could cost an old file.
	if err := finish(draft, t.old != nil, fill); err != nil {
		return err
	}
	err = os.Rename(draft.Name(), t.path)
	if t.old == nil || !isFixed(err) {
		return err
	}
	content, err := os.ReadFile(draft.Name())
	if err != nil {
		return err
	}
	return t.overwriteWith(content)
}

// isFixed reports whether an error says that a folder's entries cannot change.
func isFixed(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EROFS)
}

// draftName leaves out the target's name, which may be as long as names can be.
func (t target) draftName() string {
	folder, _ := filepath.Split(t.path)
	return fmt.Sprintf("%s.cptp-%016x.tmp", folder, rand.Uint64())
}

// create makes a new file, with the mode and owner of old if that is not nil.
func create(name string, old fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && old != nil {
		copyOwner(file, old)
		_ = file.Chmod(mode) // This undoes the umask. Some file systems have no modes.
	}
	return file, err
}

// finish fills a file and closes it.
func finish(file *os.File, durable bool, fill func(io.Writer) error) error {
	err := buffered(file, fill)
	if err == nil && durable {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// buffered also returns an error of w that fill has passed over.
func buffered(w io.Writer, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// pour writes to a stream. Opening standard output anew would give it a second
// position, and what is printed later would land on top of the content.
func (t target) pour(fill func(io.Writer) error) error {
	for _, standard := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := standard.Stat(); err == nil && os.SameFile(info, t.old) {
			return buffered(standard, fill)
		}
	}
	flags := os.O_WRONLY
	if t.old.Mode().IsRegular() {
		flags |= os.O_APPEND // Whoever opened the descriptor has chosen what stays.
	}
	file, err := os.OpenFile(t.path, flags, 0)
	if err != nil {
		return err
	}
	return finish(file, false, fill)
}

func (t target) overwrite(fill func(io.Writer) error) error {
	var content bytes.Buffer
	if err := fill(&content); err != nil {
		return err
	}
	return t.overwriteWith(content.Bytes())
}

// overwriteWith writes the end first. That meets a full disk or a limit on the
// size while the old bytes are still whole.
func (t target) overwriteWith(content []byte) (err error) {
	file, err := os.OpenFile(t.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	size := int64(len(content))
	split := min(t.old.Size(), max(size-1, 0))
	if _, err = file.WriteAt(content[split:], split); err == nil {
		err = file.Sync()
	}
	if err != nil {
		return cmp.Or(err, file.Truncate(t.old.Size()))
	}
	if _, err := file.WriteAt(content[:split], 0); err != nil {
		return err
	}
	return file.Truncate(size)
}

// named makes an error of the system speak of path, and not of a draft.
func named(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: e.Err}
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return &fs.PathError{Op: "write", Path: path, Err: e.Err}
	}
	return err
}
