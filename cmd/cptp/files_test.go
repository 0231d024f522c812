package main

import (
	"io"
	"strings"
	"testing"
	"time"
)

// refused runs a command that must fail with a cause.
func refused(t *testing.T, line, cause string) {
	t.Helper()
	out := execute(t.Context(), time.Now(), "", strings.Fields(line)...)
	if out.code != exitFailure || !strings.Contains(out.stderr, cause) {
		t.Errorf("%s: got %+v, want %q", line, out, cause)
	}
}

func saveText(t *testing.T, path, text string) {
	t.Helper()
	err := save(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoOutputOverwritesResults(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", batchArgs("s.csv --capacity 6 -o r.csv")...)
	rows := content(t, "r.csv")
	for _, line := range []string{
		"convert s.csv x.csv", "convert s.csv x.csv.gz", "generate -o x.csv", "report r.csv -o x.csv",
		"solve s.csv -o x.json", "solve s.csv --plot x.svg", "solve s.csv --cpuprofile x.csv",
		"cvrp s.csv --capacity 6 --log x.csv", "cvrp s.csv --capacity 6 -o x.sol", "what-if capacity s.csv -o x.csv",
	} {
		path := line[strings.LastIndex(line, " ")+1:]
		for _, text := range []string{rows, "\ufeff" + strings.ReplaceAll(rows, ",", ";")} {
			saveText(t, path, text)
			before := content(t, path)
			refused(t, line, path+": this holds the results of a batch")
			equal(t, content(t, path), before)
		}
	}
	// Our JSON has a version too, and may be overwritten.
	for range 2 {
		succeed(t, "", "solve", "s.csv", "-o", "result.json")
		succeed(t, "", "convert", "s.csv", "instance.json")
	}
}

func TestResultsMayBeGzip(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", batchArgs("s.csv --capacity 6 -o 1.csv --seeds 1")...)
	succeed(t, "", batchArgs("s.csv --capacity 6 -o 2.csv --seeds 2")...)
	contains(t, succeed(t, "", "merge", "1.csv", "-o", "all.csv.gz").stdout, "1 row")
	contains(t, succeed(t, "", "merge", "2.csv", "-o", "all.csv.gz").stdout, "2 rows")
	equal(t, content(t, "all.csv.gz")[:2], "\x1f\x8b")
	contains(t, succeed(t, "", "report", "all.csv.gz", "-o", "r.html").stdout, "2 runs")
	contains(t, succeed(t, "", batchArgs("s.csv --capacity 6 -o 3.csv --seeds 1-3 --skip all.csv.gz")...).stdout, "1 row")
	putFile(t, "packed.csv", content(t, "all.csv.gz"))
	contains(t, succeed(t, "", batchArgs("s.csv --capacity 6 -o packed.csv --seeds 3")...).stdout, "3 rows")
}

func TestResultsHaveALimit(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", batchArgs("s.csv --capacity 6 -o r.csv")...)
	half := content(t, "r.csv") + strings.Repeat("\n", 8_000_000)
	saveText(t, "half.csv.gz", half)
	saveText(t, "large.csv", half+half)
	for _, line := range []string{
		"report large.csv", "report half.csv.gz half.csv.gz", "merge large.csv -o r.csv", "merge r.csv -o large.csv",
		"batch s.csv -o large.csv", "batch s.csv -o r.csv --skip large.csv",
	} {
		refused(t, line, "the limit of 16 million cells")
	}
}
