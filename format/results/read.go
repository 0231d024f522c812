package results

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/internal/sheet"
)

// A table is the content of a file.
type table struct {
	header []string
	rows   []Row
}

// Read returns the rows of some files. A row that is in several of them, alike in
// every cell, is returned once. A last row that is only partly written is left
// out: its writer is either still at work or was killed.
func Read(paths ...string) ([]Row, error) {
	var rows []Row
	seen := map[string]bool{}
	for _, path := range paths {
		t, err := readTable(path)
		if err != nil {
			return nil, err
		}
		for _, row := range t.rows {
			if line := row.line(); !seen[line] {
				seen[line], rows = true, append(rows, row)
			}
		}
	}
	return rows, nil
}

// Is reports whether a file begins like a results file, of any version.
func Is(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // Opening a pipe could wait for ever.
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	start, _ := io.ReadAll(io.LimitReader(file, 4096))
	_ = file.Close()
	header, _ := sheet.NewReader(string(start)).Next()
	return slices.Contains(header, versionColumn)
}

func readTable(path string) (table, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return table{}, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	if strings.HasPrefix(sheet.Header(columns()), string(data)) {
		return table{header: columns()}, nil
	}
	r := sheet.NewReader(string(data))
	t, err := parse(r)
	if err != nil {
		return table{}, fmt.Errorf("%s:%d: %w", path, r.Line, err)
	}
	return t, nil
}

func parse(r *sheet.Reader) (t table, err error) {
	t.header, err = r.Next()
	version := slices.Index(t.header, versionColumn)
	if err != nil || version < 0 {
		return t, errors.New("this is not a results file of cptp batch: it has no column " + versionColumn)
	}
	var places []int
	for _, f := range new(Row).Fields() {
		places = append(places, slices.Index(t.header, f.Name))
	}
	for {
		cells, err := r.Next()
		switch {
		case errors.Is(err, io.EOF) || isTorn(r.Raw, cells, err, len(t.header), version):
			return t, nil
		case err != nil:
			return t, err
		case len(cells) != len(t.header):
			return t, fmt.Errorf("the row has %d cells, and the header %d", len(cells), len(t.header))
		case cells[version] != formatVersion:
			return t, fmt.Errorf("the format's version is %q, and this cptp reads version %s", cells[version], formatVersion)
		}
		var row Row
		for k, f := range row.Fields() {
			if places[k] < 0 {
				return t, fmt.Errorf("the column %s is missing", f.Name)
			}
			if err := f.parse(cells[places[k]]); err != nil {
				return t, err
			}
		}
		if err := row.check(); err != nil {
			return t, err
		}
		t.rows = append(t.rows, row)
	}
}

// isTorn reports whether a record is the start of a row at the end of the file.
// An open quote that has swallowed the end of a row is damage of another kind.
func isTorn(raw string, cells []string, err error, width, version int) bool {
	if errors.Is(err, sheet.ErrOpenQuote) {
		return !strings.Contains(strings.ReplaceAll(raw, "\r", ""), ","+formatVersion+"\n")
	}
	return err == nil && !strings.HasSuffix(raw, "\n") && (len(cells) < width || cells[version] == "")
}
