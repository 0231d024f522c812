package sheet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
)

// The limits on tables that are in memory together.
const (
	maxBytes   = 256 << 20
	maxCells   = 16_000_000
	maxColumns = 20_000
)

// ErrLimit is in the error of a table that is beyond a limit.
var ErrLimit = errors.New("the limit")

var (
	errManyBytes   = fmt.Errorf("larger than %w of %d MiB", ErrLimit, maxBytes>>20)
	errManyCells   = fmt.Errorf("larger than %w of %d million cells", ErrLimit, maxCells/1_000_000)
	errManyColumns = fmt.Errorf("wider than %w of %d columns", ErrLimit, maxColumns)
)

// A Meter counts text against the limits. It takes every comma and line break for
// the end of a cell, so that a table is refused before it is parsed.
type Meter struct{ bytes, cells int }

// Write counts text, and fails once there is too much.
func (m *Meter) Write(text []byte) (int, error) {
	m.bytes += len(text)
	m.cells += bytes.Count(text, []byte{','}) + bytes.Count(text, []byte{'\n'})
	switch {
	case m.bytes > maxBytes:
		return 0, errManyBytes
	case m.cells > maxCells:
		return 0, errManyCells
	}
	return len(text), nil
}

// Load reads and counts all of r, unpacked if it is gzip.
func (m *Meter) Load(r io.Reader) (string, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > maxBytes {
			return "", errManyBytes
		}
	}
	// Packed data needs its own limit, since it may unpack to nothing.
	raw := &io.LimitedReader{R: r, N: maxBytes + 1}
	var text pieces
	plain, err := Unpack(raw)
	if err == nil {
		_, err = io.Copy(io.MultiWriter(m, &text), plain)
	}
	if raw.N == 0 {
		err = errManyBytes
	}
	if err != nil {
		return "", err
	}
	return strings.Join(text, ""), nil
}

// pieces take no more memory than their text, unlike a buffer that grows.
type pieces []string

func (p *pieces) Write(text []byte) (int, error) {
	*p = append(*p, string(text))
	return len(text), nil
}

// Unpack returns the content of r, unpacked if it is gzip.
func Unpack(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 32<<10)
	start, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(start) != "\x1f\x8b" {
		return buffered, nil
	}
	packed, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, damaged(err)
	}
	return unpacker{packed}, nil
}

// An unpacker says that its errors are about gzip.
type unpacker struct{ packed io.Reader }

func (u unpacker) Read(text []byte) (int, error) {
	n, err := u.packed.Read(text)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("damaged gzip data: %w", err) }
