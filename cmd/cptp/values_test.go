package main

import (
	"testing"
	"time"
)

func checkParser[T comparable](t *testing.T, parse func(string) (T, error), good map[string]T, bad ...string) {
	t.Helper()
	for text, want := range good {
		if got, err := parse(text); got != want || err != nil {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range bad {
		if got, err := parse(text); err == nil {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestParseBytes(t *testing.T) {
	checkParser(t, parseBytes, map[string]int64{"0": 0, "500MB": 5e8, "2GiB": 2 << 30, "1.5 g": 15e8, "64Mi": 64 << 20, "100B": 100},
		"", "500", "MB", "-1GB", "1PB", "5iB", "1e15TB")
}

func TestParseDuration(t *testing.T) {
	checkParser(t, parseDuration, map[string]time.Duration{
		"0": 0, "60": time.Minute, "0.5": 500 * time.Millisecond, "60.0s": time.Minute, "1h30m": 90 * time.Minute, "1e-12": 1, "1e14": 1e18,
	}, "", "-1", "-1s", "NaN", "soon")
}

func TestParseGap(t *testing.T) {
	checkParser(t, parseGap, map[string]float64{"0.01": 0.01, "1%": 0.01}, "", "-1", "%")
}
