package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/gofrs/flock"
)

// ErrLocked is the error of a lock that somebody else holds.
var ErrLocked = errors.New("another cptp is writing to it")

// sharingViolation is how Windows refuses a file that was opened without sharing,
// which is how the first release locks there.
const sharingViolation = syscall.Errno(32)

// Lock locks a file that exists, until unlock or the end of the process. It does
// not wait. On a file system without locks the error is errors.ErrUnsupported.
func Lock(path string) (unlock func(), err error) {
	// NFS locks only files that are open for writing. Elsewhere, a read-only
	// file can be locked too.
	held, err := tryLock(path, os.O_RDWR)
	if _, unopened := errors.AsType[*fs.PathError](err); unopened {
		held, err = tryLock(path, os.O_RDONLY)
	}
	if err != nil {
		return nil, err
	}
	return func() { _ = held.Unlock() }, nil
}

// LockTemporary is [Lock] on a file that it creates, and that unlock removes.
func LockTemporary(path string) (unlock func(), err error) {
	for {
		held, err := tryLock(path, os.O_RDWR|os.O_CREATE)
		if errors.Is(err, errors.ErrUnsupported) {
			_ = os.Remove(path)
		}
		if err != nil {
			return nil, err
		}
		locked, err := held.Stat()
		if err != nil {
			return nil, errors.Join(err, held.Unlock())
		}
		// The last holder may have removed the file between our open and our lock.
		if current, err := os.Stat(path); err == nil && os.SameFile(locked, current) {
			return func() { release(held) }, nil
		}
		_ = held.Unlock()
	}
}

// release removes the file while nobody else can hold it. Windows sees to that
// itself, by removing no file that is open.
func release(held *flock.Flock) {
	err := os.Remove(held.Path())
	_ = held.Unlock()
	if err != nil && runtime.GOOS == "windows" {
		_ = os.Remove(held.Path())
	}
}

func tryLock(path string, flags int) (*flock.Flock, error) {
	lock := flock.New(path, flock.SetFlag(flags), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if locked {
		return lock, nil
	}
	if err == nil || errors.Is(err, syscall.EINTR) || runtime.GOOS == "windows" && errors.Is(err, sharingViolation) {
		return nil, ErrLocked
	}
	if _, unopened := errors.AsType[*fs.PathError](err); unopened {
		return nil, err
	}
	return nil, fmt.Errorf("cannot lock %s: %w (%w)", path, errors.ErrUnsupported, err)
}
