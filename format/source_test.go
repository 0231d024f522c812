package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(text)); errors.Join(err, w.Close()) != nil {
		t.Fatal("gzip failed")
	}
	return b.String()
}

func TestEncodings(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		id := "€ 🚚"
		if e == charmap.Windows1252 {
			id = "€"
		}
		text, err := e.NewEncoder().String(edit(smallCSV, "NA", id))
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{text, gzipped(t, text)} {
			in, warnings := read(t, text, Options{})
			equal(t, in.Nodes, smallNodes("Café Nord", "007", id))
			equal(t, strings.Contains(warnings, "Windows-1252"), e == charmap.Windows1252)
		}
	}
}

func TestWhatIsNotText(t *testing.T) {
	packed := gzipped(t, smallCSV)
	checkRefusals(t, []refusal{
		{" \n", 0, "empty"},
		{"PK\x03\x04....", 0, "the workbook is damaged"},
		{"x,y\n0\x00,0", 2, "not a text file"},
		{"\xff\xfex\x00\n\x00\x00\xd8", 2, "damaged UTF-16"},
		{edit(smallCSV, "NA", "\xe9"), 4, "mixed"},
		{packed[:len(packed)-5], 0, "damaged gzip"},
	})
}

func TestLimitsApplyBeforeAllocation(t *testing.T) {
	sparse := filepath.Join(t.TempDir(), "huge.csv")
	if err := errors.Join(os.WriteFile(sparse, nil, 0o666), os.Truncate(sparse, maxBytes+1)); err != nil {
		t.Fatal(err)
	}
	padding := "#" + strings.Repeat(" ", 20_000)
	refusals := []refusal{
		{strings.Repeat(gzipped(t, strings.Repeat(" ", 1<<20)), maxBytes>>20+1), 0, "limit of 256 MiB once unpacked"},
		{matrixFile(maxMatrixNodes, "FULL_MATRIX", padding), 5, "has 0 values"},
		{matrixFile(maxMatrixNodes+1, "FULL_MATRIX", padding), 5, "limit of 10000 nodes"},
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	checkRefusals(t, refusals)
	_, err := ReadFile(sparse)
	refusal{cause: "limit of 256 MiB"}.check(t, err)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; taken > 16<<20 {
		t.Errorf("refusing took %d bytes", taken)
	}
}

func TestReadFileNamesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bad.csv")
	if _, err := ReadFile(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v for a missing file", err)
	}
	if err := os.WriteFile(path, []byte("x,y\n0,\x1b[2J"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := ReadFile(path)
	equal(t, err.Error(), path+`:2: y: "\x1b[2J" is not a number`)
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestAStreamTakesLittleMoreThanTheLimit(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(endless{}, Options{})
	runtime.ReadMemStats(&after)
	refusal{cause: "limit of 256 MiB"}.check(t, err)
	if taken := after.TotalAlloc - before.TotalAlloc; taken > maxBytes+32<<20 {
		t.Errorf("refusing took %d bytes", taken)
	}
	in, err := Read(io.MultiReader(strings.NewReader(strings.Repeat("\n", 50_000)+smallCSV)), Options{})
	equal(t, []any{in.Nodes, err}, []any{smallNodes("Café Nord", "007", "NA"), nil})
}

func TestEmptyLinesHaveALimit(t *testing.T) {
	for _, line := range []string{"\n", " \r\n", ",,\n", "#\n"} {
		checkRefusals(t, []refusal{{smallCSV + strings.Repeat(line, maxEmptyLines+1), 0, "limit of 2000000 lines"}})
	}
	checkRefusals(t, []refusal{
		{strings.Repeat("\r", maxEmptyLines+1) + "x", 0, "limit of 2000000 lines"},
		{smallCSV + strings.Repeat(" ", maxEmptyBytes+1) + "x", 0, "32 MiB"},
	})
	in, _ := read(t, smallCSV+strings.Repeat(",,,,\r\n", 1<<20), Options{})
	equal(t, len(in.Nodes), 3)
}
