package format

import (
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The limits that the package comment states.
const (
	maxBytes        = 256 << 20
	maxNodes        = 1_000_000
	maxMatrixNodes  = 10_000
	maxColumns      = 20_000
	maxDepth        = 32
	maxNumberLength = 100
)

var errTooLarge = fmt.Errorf("larger than the limit of %d MiB", maxBytes>>20)

// A source is one input, unpacked and decoded to UTF-8.
type source struct {
	name string
	text string
	opts Options
}

// load is the one place where bytes become text. It names the input unnamed
// unless r has a name of its own.
func load(r io.Reader, unnamed string, opts Options) (*source, error) {
	s := &source{name: unnamed, opts: opts}
	if named, ok := r.(interface{ Name() string }); ok {
		s.name = named.Name()
	}
	raw, err := slurp(r)
	if err == nil && strings.HasPrefix(raw, "\x1f\x8b") {
		raw, err = gunzip(raw)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	if err := s.decode(raw); err != nil {
		return nil, err
	}
	if !strings.Contains(s.text, "\n") {
		s.text = strings.ReplaceAll(s.text, "\r", "\n")
	}
	s.text = strings.TrimSuffix(s.text, "\x1a") // DOS marks the end of a file so.
	if strings.TrimSpace(s.text) == "" {
		return nil, s.errorf(0, "the file is empty")
	}
	return s, nil
}

func slurp(r io.Reader) (string, error) {
	var b strings.Builder
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > maxBytes {
				return "", errTooLarge
			}
			b.Grow(int(info.Size()))
		}
	} else if memory, ok := r.(interface{ Len() int }); ok {
		if memory.Len() > maxBytes {
			return "", errTooLarge
		}
		b.Grow(max(0, memory.Len()))
	}
	n, err := io.Copy(&b, io.LimitReader(r, maxBytes+1))
	if n > maxBytes {
		return "", errTooLarge
	}
	return b.String(), err
}

// gunzip unpacks twice. The first pass only counts, so that a small file that
// unpacks beyond the limit is refused without the memory being taken.
func gunzip(packed string) (string, error) {
	unpack := func(w io.Writer) (int64, error) {
		r, err := gzip.NewReader(strings.NewReader(packed))
		if err != nil {
			return 0, err
		}
		return io.Copy(w, io.LimitReader(r, maxBytes+1))
	}
	size, err := unpack(io.Discard)
	if err != nil {
		return "", fmt.Errorf("damaged gzip data: %w", err)
	}
	if size > maxBytes {
		return "", fmt.Errorf("%w once unpacked", errTooLarge)
	}
	var b strings.Builder
	b.Grow(int(size))
	_, err = unpack(&b)
	return b.String(), err
}

func (s *source) decode(raw string) (err error) {
	if strings.HasPrefix(raw, "PK\x03\x04") || strings.HasPrefix(raw, "\xd0\xcf\x11\xe0") {
		return s.errorf(0, "this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive")
	}
	if width, order := wideEncoding(raw); width > 0 {
		if raw, err = s.decodeWide([]byte(raw), width, order); err != nil {
			return err
		}
	}
	if i := strings.IndexByte(raw, 0); i >= 0 {
		return s.errorf(1+strings.Count(raw[:i], "\n"), "a zero byte: this is not a text file")
	}
	s.text = strings.TrimLeft(raw, "\ufeff")
	if utf8.ValidString(s.text) {
		return nil
	}
	line := 0
	for text := range strings.Lines(s.text) {
		if line++; !utf8.ValidString(text) {
			break
		}
	}
	// Windows-1252 next to never forms a valid sequence, so one marks a mix.
	if strings.ContainsFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }) {
		return s.errorf(line, "the encoding is mixed or unknown: this line is not UTF-8; save the file as UTF-8")
	}
	s.notef(line, "not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8")
	if s.text, err = charmap.Windows1252.NewDecoder().String(raw); err != nil {
		return s.errorf(line, "%w", err)
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zero bytes of a first character that is ASCII. Other text has width 0.
func wideEncoding(raw string) (width int, order binary.ByteOrder) {
	switch {
	case len(raw) < 2:
		return 0, nil
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"), strings.HasPrefix(raw[1:], "\x00\x00\x00"):
		return 4, binary.LittleEndian
	case strings.HasPrefix(raw, "\x00\x00"):
		return 4, binary.BigEndian
	case strings.HasPrefix(raw, "\xff\xfe"), raw[1] == 0:
		return 2, binary.LittleEndian
	case strings.HasPrefix(raw, "\xfe\xff"), raw[0] == 0:
		return 2, binary.BigEndian
	}
	return 0, nil
}

// decodeWide refuses what the decoders of x/text would replace by U+FFFD.
func (s *source) decodeWide(raw []byte, width int, order binary.ByteOrder) (string, error) {
	var b strings.Builder
	b.Grow(len(raw) / width)
	for ; len(raw) >= width; raw = raw[width:] {
		r := rune(order.Uint16(raw))
		if width == 4 {
			r = rune(order.Uint32(raw))
		} else if utf16.IsSurrogate(r) && len(raw) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(raw[2:]))); pair != utf8.RuneError {
				r, raw = pair, raw[2:]
			}
		}
		if !utf8.ValidRune(r) {
			break
		}
		b.WriteRune(r)
	}
	if len(raw) > 0 {
		return "", s.errorf(1+strings.Count(b.String(), "\n"), "this is not a text file, or it is damaged UTF-%d", 8*width)
	}
	return b.String(), nil
}
