//go:build unix

package cache

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// tryLock locks a file until it is closed, or returns errBusy.
func tryLock(path string) (*os.File, error) {
	// NFS locks only files that are open for writing. Elsewhere, a read-only
	// store can be locked too.
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
	}
	if err = syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err == nil {
		return file, nil
	}
	_ = file.Close() // Nothing was written to it.
	if errors.Is(err, syscall.EWOULDBLOCK) || errors.Is(err, syscall.EINTR) {
		return nil, errBusy
	}
	return nil, &fs.PathError{Op: "lock", Path: path, Err: err}
}
