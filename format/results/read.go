package results

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/internal/sheet"
)

// Read returns the rows of some files. A row that is in several of them, alike in
// every cell, is returned once. A last row that is only partly written is left
// out: its writer is either still at work or was killed. Columns may be in any
// order, and unknown ones are skipped.
func Read(paths ...string) ([]Row, error) {
	texts, err := load(paths...)
	if err != nil {
		return nil, err
	}
	rows := roomFor(texts)
	for k, text := range texts {
		if _, rows, err = parse(paths[k], text, rows); err != nil {
			return nil, err
		}
	}
	seen := make(map[[sha256.Size]byte]bool, len(rows))
	return slices.DeleteFunc(rows, func(row Row) bool {
		sum := sha256.Sum256([]byte(row.line()))
		repeated := seen[sum]
		seen[sum] = true
		return repeated
	}), nil
}

// ReadForUpdate is [Read] for a file that [Write] is to replace without loss. It
// keeps repeated rows, and refuses other columns than those that Write writes.
func ReadForUpdate(path string) ([]Row, error) {
	texts, err := load(path)
	if err != nil {
		return nil, err
	}
	header, rows, err := parse(path, texts[0], roomFor(texts))
	if err != nil {
		return nil, err
	}
	if !slices.Equal(header, columns()) {
		return nil, fmt.Errorf("%s:1: the columns are not those that this cptp writes, so it cannot add rows", path)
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
	defer func() { _ = file.Close() }()
	plain, err := sheet.Unpack(io.LimitReader(file, 1<<20))
	if err != nil {
		return false
	}
	start, _ := io.ReadAll(io.LimitReader(plain, 4096))
	// A spreadsheet may have saved it with other separators.
	header, _, _ := strings.Cut(strings.TrimLeft(string(start), "\ufeff\r\n"), "\n")
	names := strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(",;\t\r\"", r) })
	return slices.Contains(names, versionColumn) && !strings.HasPrefix(strings.TrimSpace(header), "{")
}

// load reads all files before any is parsed, so that too much is refused at once.
func load(paths ...string) ([]string, error) {
	var meter sheet.Meter
	texts := make([]string, len(paths))
	for k, path := range paths {
		file, err := os.Open(path)
		if err == nil {
			texts[k], err = meter.Load(file)
			_ = file.Close()
		}
		if failed, ok := errors.AsType[*fs.PathError](err); ok {
			return nil, fmt.Errorf("%s: %w", path, failed.Err)
		}
		if k > 0 && errors.Is(err, sheet.ErrLimit) {
			return nil, fmt.Errorf("%s: with the files before it, %w", path, err)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return texts, nil
}

// roomFor returns an empty slice that the rows of some texts do not outgrow.
func roomFor(texts []string) []Row {
	most := 0
	for _, text := range texts {
		most += min(strings.Count(text, "\n"), strings.Count(text, ",")/(width-1))
	}
	return make([]Row, 0, most)
}

// parse appends the rows of a file's text.
func parse(path, text string, rows []Row) (header []string, _ []Row, err error) {
	if strings.HasPrefix(sheet.Header(columns()), text) {
		return columns(), rows, nil
	}
	r := sheet.NewReader(text)
	header, err = r.Next()
	if err == nil && slices.Contains(header, versionColumn) {
		rows, err = parseRows(r, header, rows)
	} else if !errors.Is(err, sheet.ErrLimit) {
		err = errors.New("this is not a results file of cptp batch: it has no column " + versionColumn)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s:%d: %w", path, r.Line, err)
	}
	return header, rows, nil
}

func parseRows(r *sheet.Reader, header []string, rows []Row) ([]Row, error) {
	version := slices.Index(header, versionColumn)
	var places []int
	for name := range new(Row).Fields() {
		places = append(places, slices.Index(header, name))
	}
	for {
		cells, err := r.Next()
		switch {
		case errors.Is(err, io.EOF) || isTorn(r.Raw, cells, err, len(header), version):
			return rows, nil
		case err != nil:
			return nil, err
		case len(cells) != len(header):
			return nil, fmt.Errorf("the row has %d cells, and the header %d", len(cells), len(header))
		case cells[version] != formatVersion:
			return nil, fmt.Errorf("the format's version is %.60q, and this cptp reads version %s", cells[version], formatVersion)
		}
		rows = append(rows, Row{})
		if err := rows[len(rows)-1].parse(cells, places); err != nil {
			return nil, err
		}
	}
}

// parse fills a row from its cells. Places has the cell of each field.
func (r *Row) parse(cells []string, places []int) error {
	for k, f := range r.fields() {
		if places[k] < 0 {
			return fmt.Errorf("the column %s is missing", f.name)
		}
		if err := f.parse(cells[places[k]]); err != nil {
			return err
		}
	}
	return r.check()
}

// isTorn reports whether a record is the start of a row at the end of the file.
// An open quote that has swallowed the end of a row is damage of another kind.
func isTorn(raw string, cells []string, err error, width, version int) bool {
	if errors.Is(err, sheet.ErrOpenQuote) {
		return !strings.Contains(strings.ReplaceAll(raw, "\r", ""), ","+formatVersion+"\n")
	}
	return err == nil && !strings.HasSuffix(raw, "\n") && (len(cells) < width || cells[version] == "")
}
