package cache

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prizetour/prizetour/internal/safefile"
)

const (
	folderName = "prizetour-cuts"
	// The marker proves that the folder is ours, and is the file that is locked.
	// It gives the format in its name, where no damage to content can reach it.
	markerPrefix = "prizetour-cuts-format-"
	// A database's folder has this prefix and a number.
	databasePrefix = "badger-"
	manifestName   = "MANIFEST"
	registryName   = "KEYREGISTRY"
	// lockPoll is the longest pause between two tries for the lock.
	lockPoll = 2 * time.Millisecond
)

// A folder is the path of the store's subfolder.
type folder string

func (f folder) path(names ...string) string {
	return filepath.Join(string(f), filepath.Join(names...))
}

func (f folder) marker() string { return f.path(markerPrefix + strconv.Itoa(formatVersion)) }

// numbered returns n if name is prefix, the digits of n, and suffix.
func numbered(name, prefix, suffix string) (n uint64, ok bool) {
	digits, hasPrefix := strings.CutPrefix(name, prefix)
	digits, hasSuffix := strings.CutSuffix(digits, suffix)
	n, err := strconv.ParseUint(digits, 10, 63)
	return n, hasPrefix && hasSuffix && err == nil
}

// identify reports whether the folder holds a store of this format. If it does
// not and there is no error, the folder is missing or empty.
func (f folder) identify() (ours bool, err error) {
	entries, err := os.ReadDir(string(f))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	}
	for _, e := range entries {
		version, ok := numbered(e.Name(), markerPrefix, "")
		if ok && version > formatVersion {
			return false, fmt.Errorf("it has format %d, from a newer version, and is left untouched; this version knows format %d", version, formatVersion)
		}
		ours = ours || ok && version == formatVersion && e.Type().IsRegular()
	}
	if !ours && len(entries) > 0 {
		return false, fmt.Errorf("%s holds other files and no cut cache, and is left untouched", f)
	}
	return ours, nil
}

// lock waits for the folder's lock, which ends with unlock or when the process
// dies. Without create, it returns nil if there is no store.
func (f folder) lock(ctx context.Context, create bool) (unlock func(), err error) {
	ours, err := f.identify()
	if err != nil || !ours && !create {
		return nil, err
	}
	if !ours {
		if err = os.MkdirAll(string(f), 0o777); err != nil {
			return nil, err
		}
		if err = writeDurably(f.marker(), os.O_CREATE|os.O_EXCL, nil); err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
	}
	for {
		unlock, err := safefile.Lock(f.marker())
		if err == nil {
			// A newer version may have taken the folder over during the wait.
			if _, err = f.identify(); err != nil {
				unlock()
				return nil, err
			}
		}
		if !errors.Is(err, safefile.ErrLocked) {
			return unlock, err
		}
		select {
		case <-ctx.Done():
			return nil, errBusy
		case <-time.After(rand.N(lockPoll)):
		}
	}
}

func removeIfExists(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// newDatabase makes an empty folder for a database, and returns its name.
func (f folder) newDatabase() (string, error) {
	for n := 1; ; n++ {
		name := databasePrefix + strconv.Itoa(n)
		if err := os.Mkdir(f.path(name), 0o777); !errors.Is(err, fs.ErrExist) {
			return name, err
		}
	}
}

func isTable(name string) bool {
	_, ok := numbered(name, "", ".sst")
	return ok
}

// isLasting reports whether a closed database needs a file of this name.
func isLasting(name string) bool {
	return name == manifestName || name == registryName || isTable(name)
}

// isScratch reports whether a write, of any release, makes a file of this name
// for its own time.
func isScratch(name string) bool {
	return slices.Contains([]string{"DISCARD", "MANIFEST-REWRITE", "REWRITE-KEYREGISTRY"}, name) ||
		slices.ContainsFunc([]string{".mem", ".vlog", ".trial"}, func(suffix string) bool {
			_, ok := numbered(name, "", suffix)
			return ok
		})
}

// sweep deletes the files of databases that the seal does not list: garbage, and
// whatever an unfinished write has left. Files of other names stay.
func (f folder) sweep(s seal) error {
	entries, err := os.ReadDir(string(f))
	if err != nil {
		return err
	}
	for _, e := range entries {
		if _, ok := numbered(e.Name(), databasePrefix, ""); !ok || !e.IsDir() {
			continue
		}
		files, err := os.ReadDir(f.path(e.Name()))
		if err != nil {
			return err
		}
		current, left := e.Name() == s.database, len(files)
		for _, file := range files {
			name := file.Name()
			if _, sealed := s.files[name]; current && sealed || !file.Type().IsRegular() || !isLasting(name) && !isScratch(name) {
				continue
			}
			if err := os.Remove(f.path(e.Name(), name)); err != nil {
				return err
			}
			left--
		}
		if left == 0 && !current {
			if err := os.Remove(f.path(e.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}
