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
	// A spreadsheet may save all of its 1,048,576 rows, however few are filled.
	maxEmptyLines = 2_000_000
	maxEmptyBytes = 32 << 20
)

const zipMark = "PK\x03\x04"

var errTooLarge = fmt.Errorf("larger than the limit of %d MiB", maxBytes>>20)

// A source is one input, unpacked and decoded to UTF-8.
type source struct {
	name string
	text string
	opts Options
	// measures is shared by the files of one instance.
	measures measures
	// firstNumber, team and vehicles are what reading found for [Document].
	firstNumber              *int
	team                     bool
	vehicles                 []int
	firstLoad, usualRounding string
	// headings has the headers of all tables of one instance.
	headings *[]string
	// tabbed says that the text is a table that we have made of a sheet, or of the GeoJSON features.
	tabbed   bool
	features []featurePlace
}

// load is loadSheet for an input that cannot be a workbook.
func load(r io.Reader, opts Options) (*source, error) { return loadSheet(r, "", opts, sheetChoice{}) }

// loadSheet is the one place where bytes become text. It names the input unnamed
// unless r has a name of its own. It takes a workbook if the choice has a flag.
func loadSheet(r io.Reader, unnamed string, opts Options, choice sheetChoice) (*source, error) {
	s := &source{name: unnamed, opts: opts, measures: measures{}, headings: new([]string)}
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
	if strings.HasPrefix(raw, zipMark) && choice.flag != "" {
		return s, s.readWorkbook(raw, choice)
	}
	if choice.name != "" {
		return nil, s.errorf(0, "%s: this is no .xlsx workbook", choice.flag)
	}
	if err := s.decode(raw); err != nil {
		return nil, err
	}
	lineEnd := "\n"
	if !strings.Contains(s.text, lineEnd) {
		lineEnd = "\r"
	}
	if err := s.checkEmptyLines(lineEnd); err != nil {
		return nil, err
	}
	s.text = strings.ReplaceAll(s.text, lineEnd, "\n")
	s.text = strings.TrimSuffix(s.text, "\x1a") // DOS marks the end of a file so.
	if strings.TrimSpace(s.text) == "" {
		return nil, s.errorf(0, "the file is empty")
	}
	return s, nil
}

// checkEmptyLines limits the comments and the lines of only blanks and
// separators. No reader stops at one, and each try at a format passes them all.
func (s *source) checkEmptyLines(lineEnd string) error {
	const filler = " \t\r\v\f,;|\"\u00a0"
	const longIndent = 1 << 20 // which makes a line as good as empty
	var isFiller [256]bool
	for _, c := range []byte(filler) {
		isFiller[c] = true
	}
	lines, size := 0, 0
	for line := range strings.SplitSeq(s.text, lineEnd) {
		i := 0
		for i < len(line) && isFiller[line[i]] {
			i++
		}
		if i < len(line) && line[i] != '#' && i < longIndent {
			continue
		}
		lines++
		size += len(line)
		if lines > maxEmptyLines || size > maxEmptyBytes {
			return s.errorf(0, "more than the limit of %d lines or %d MiB that are empty or comments", maxEmptyLines, maxEmptyBytes>>20)
		}
	}
	return nil
}

// slurp reads all of r. Where the size is unknown it collects pieces, since a
// buffer that grows leaves several times its size behind.
func slurp(r io.Reader) (string, error) {
	size := sizeOf(r)
	if size > maxBytes {
		return "", errTooLarge
	}
	var pieces []string
	for total := int64(0); total <= maxBytes; {
		var piece strings.Builder
		want := max(size+1-total, min(total, 4<<20), 4<<10)
		piece.Grow(int(want))
		n, err := io.CopyN(&piece, r, want)
		pieces = append(pieces, piece.String())
		total += n
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		if n < want && total <= maxBytes {
			return strings.Join(pieces, ""), nil
		}
	}
	return "", errTooLarge
}

// sizeOf returns the size of a file or of bytes in memory, and 0 for a stream.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	case interface{ Len() int }:
		return int64(r.Len())
	}
	return 0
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
	switch {
	case strings.HasPrefix(raw, zipMark):
		return s.errorf(0, "this is a workbook or a zip archive, and text is expected here")
	case strings.HasPrefix(raw, "\xd0\xcf\x11\xe0"):
		return s.errorf(0, "this is an old .xls workbook, or one with a password; save it as .xlsx without one, or as CSV")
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
