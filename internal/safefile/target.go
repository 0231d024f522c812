package safefile

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// mostLinks ends a chain of links that somebody bends into a loop as it is followed.
const mostLinks = 255

// A target is what a path leads to.
type target struct {
	path string
	// old is nil if there is no file yet.
	old fs.FileInfo
	// stream is set for what has no content to replace.
	stream bool
}

// find follows a path. It refuses a folder, and a file that may not be written,
// which a rename would replace all the same.
func find(path string) (target, error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return target{}, err
	}
	if old != nil && !old.Mode().IsRegular() && !old.IsDir() {
		return target{path, old, true}, nil // Opening and closing a pipe would end its reader.
	}
	end, err := Resolve(path)
	if err != nil || old == nil {
		return target{path: end}, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, err
	}
	return target{end, old, isDescriptor(end)}, file.Close()
}

// Resolve follows symbolic links to the name of a file, which need not exist.
func Resolve(path string) (string, error) {
	for range mostLinks {
		if info, _ := os.Lstat(path); info == nil || info.Mode()&fs.ModeSymlink == 0 || isDescriptor(path) {
			return path, nil
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			// Join would cancel ".." against a folder that is itself a link.
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", &fs.PathError{Op: "open", Path: path, Err: syscall.ELOOP}
}

// isDescriptor reports whether a path stands for a file that a process has open.
func isDescriptor(path string) bool {
	folder, _ := filepath.Split(path)
	folder, _ = filepath.EvalSymlinks(cmp.Or(folder, "."))
	return folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") && strings.HasSuffix(folder, "/fd")
}
