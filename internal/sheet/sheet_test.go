package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTextComesBackAndIsNoFormula(t *testing.T) {
	awkward := rapid.StringOfN(rapid.RuneFrom([]rune("=+-@'\" ,;\t\r\n#a1é\ufeff")), 0, 5, -1)
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOfN(awkward, 1, 4).Draw(t, "cells")
		line := Header(cells)
		r := NewReader(line)
		if got, err := r.Next(); err != nil || !slices.Equal(got, cells) {
			t.Fatalf("%q came back as %q, %v", line, got, err)
		}
		if _, err := r.Next(); !errors.Is(err, io.EOF) {
			t.Fatalf("%q has a second record: %v", line, err)
		}
		seen, err := csv.NewReader(strings.NewReader(line)).Read()
		if err != nil || len(seen) != len(cells) {
			t.Fatalf("encoding/csv reads %q as %q, %v", line, seen, err)
		}
		for _, cell := range seen {
			if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
				t.Fatalf("a spreadsheet would run %q", cell)
			}
		}
	})
}

func TestNumbersKeepEveryDigit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{math.Inf(1), math.Inf(-1)})).Draw(t, "v")
		if got, err := strconv.ParseFloat(Unguard(Number(v)), 64); err != nil || got != v {
			t.Fatalf("%v came back as %v, %v", v, got, err)
		}
	})
}

func TestReaderNamesTheLineOfDamage(t *testing.T) {
	for text, line := range map[string]int{"a\r\n\r\n\"b\nc\"\n\"d": 5, "a\n\"b\"c\n": 2} {
		r := NewReader(text)
		var err error
		for err == nil {
			_, err = r.Next()
		}
		if errors.Is(err, io.EOF) || r.Line != line {
			t.Errorf("%q: got %v on line %d, want an error on line %d", text, err, r.Line, line)
		}
	}
}
