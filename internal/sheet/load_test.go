package sheet

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
)

// endless repeats a block for ever.
type endless struct{ block, rest []byte }

func (e *endless) Read(to []byte) (int, error) {
	if len(e.rest) == 0 {
		e.rest = e.block
	}
	n := copy(to, e.rest)
	e.rest = e.rest[n:]
	return n, nil
}

func packed(t *testing.T, text string) []byte {
	t.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot pack")
	}
	return b.Bytes()
}

func TestLoadRefusesEndlessInput(t *testing.T) {
	for text, want := range map[string]error{"x": errManyBytes, ",": errManyCells, "\n": errManyCells} {
		block := strings.Repeat(text, 1<<20)
		for _, block := range [][]byte{[]byte(block), packed(t, block)} {
			used := Meter{bytes: maxBytes - 20<<20} // This only shortens the test.
			if _, err := used.Load(&endless{block: block}); !errors.Is(err, want) {
				t.Errorf("%q: got %v, want %v", text, err, want)
			}
		}
	}
}

func TestLoadUnpacksOnlyWholeData(t *testing.T) {
	data := packed(t, "a,b\n")
	if got, err := new(Meter).Load(bytes.NewReader(data)); got != "a,b\n" || err != nil {
		t.Errorf("got %q and %v", got, err)
	}
	for size := 2; size < len(data); size++ {
		if _, err := new(Meter).Load(bytes.NewReader(data[:size])); err == nil || !strings.Contains(err.Error(), "damaged gzip") {
			t.Errorf("cut to %d bytes: got %v", size, err)
		}
	}
}

func TestARecordHasALimit(t *testing.T) {
	r := NewReader(strings.Repeat(",", maxColumns-1) + "\n" + strings.Repeat(",", maxColumns))
	for _, want := range []error{nil, errManyColumns} {
		if _, err := r.Next(); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
