package batch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/format/results"
)

// notInstances are the extensions of what often lies beside instances.
var notInstances = []string{".md", ".sol", ".tour", ".html", ".svg", ".png", ".pdf", ".ipynb", ".log", ".out"}

// Find returns the named files and those in the named folders, at any depth,
// sorted and each once. In a folder it passes over hidden entries, links to
// folders, tours, pictures, documents, results files and the files in except. A
// name that cannot be read is kept, so that it gets an error row.
func Find(paths, except []string) ([]string, error) {
	var f finder
	for _, path := range except {
		if info, err := os.Stat(path); err == nil {
			f.except = append(f.except, info)
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			f.add(path)
		} else if err := f.search(path); err != nil {
			return nil, err
		}
	}
	if len(f.files) == 0 {
		return nil, fmt.Errorf("%s: there are no instance files", strings.Join(paths, ", "))
	}
	slices.Sort(f.files)
	return slices.Compact(f.files), nil
}

type finder struct {
	except []os.FileInfo
	files  []string
}

func (f *finder) add(path string) { f.files = append(f.files, filepath.ToSlash(filepath.Clean(path))) }

func (f *finder) search(folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("%s: %w", folder, errors.Unwrap(err))
	}
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			if err := f.search(path); err != nil {
				return err
			}
		case f.wants(path):
			f.add(path)
		}
	}
	return nil
}

func (f *finder) wants(path string) bool {
	if slices.Contains(notInstances, filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))) {
		return false
	}
	info, err := os.Stat(path)
	if err != nil {
		return true
	}
	excepted := slices.ContainsFunc(f.except, func(other os.FileInfo) bool { return os.SameFile(info, other) })
	return info.Mode().IsRegular() && !excepted && !results.Is(path)
}
