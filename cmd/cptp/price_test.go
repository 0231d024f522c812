package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
)

type priceAnswer struct {
	Columns []struct {
		Tour        []any
		ReducedCost float64 `json:"reduced_cost"`
		Cost, Load  float64
	}
	Bound            *float64
	Proven, Complete bool
	StopReason       string `json:"stop_reason"`
	Error            string
}

func parseAnswers(t *testing.T, output string) []priceAnswer {
	t.Helper()
	var answers []priceAnswer
	for line := range strings.Lines(output) {
		var a priceAnswer
		if err := json.Unmarshal([]byte(line), &a); err != nil || !strings.HasSuffix(line, "\n") {
			t.Fatalf("%v: %q", err, line)
		}
		answers = append(answers, a)
	}
	return answers
}

// squareRequest has the prizes of square as its duals.
func squareRequest(more string) string { return `{"duals": [0, 10, 20, 30]` + more + "}\n" }

func TestPriceRequests(t *testing.T) {
	inScratch(t, "s.csv", square, "known.tour", "d a b")
	for _, c := range []struct {
		flags, fields string
		best          float64
		columns       int
	}{
		{"", `, "max_columns": 1`, -46, 1},
		{"", `, "mode": "enumerate"`, -46, 7},
		{"", `, "mode": "enumerate", "threshold": -30`, -46, 2},
		{"", `, "threshold": -46`, -46, 0},
		{"", `, "mode": "enumerate", "capacity": 3`, -22, 4},
		{"", `, "mode": "enumerate", "required": ["a"], "forbidden": ["c, d"]`, -18, 2},
		{"", `, "max_columns": 1, "edge_duals": [["d", "a", 30]]`, -76, 1},
		{"", `, "max_columns": 1, "forbidden_edges": [["b", "a"]]`, -44, 1},
		{"", `, "max_columns": 1, "subset_rows": [{"nodes": ["a", "b", "c, d"], "dual": -30}]`, -22, 1},
		{"", `, "max_columns": 1, "subset_rows": [{"nodes": ["a", "b", "c, d"], "dual": -30, "memory": []}]`, -22, 1},
		{"", `, "max_columns": 1, "pyramidal": true, "time_limit": 100`, -46, 1},
		{"--cutoff -30 --json --start known.tour", `, "mode": "enumerate"`, -46, 2},
		{"--capacity 2 --min-load 2", "", -10, 1},
		{"--max-length 6", "", -4, 1},
		{"--source a --target b", `, "max_columns": 1`, -52, 1},
		{"--capacity 0 --allow-empty", `, "threshold": 1`, 0, 1},
	} {
		for _, engine := range []string{"auto", "branchcut", "labeling"} {
			args := append([]string{"price", "s.csv", "--engine", engine}, strings.Fields(c.flags)...)
			a := parseAnswers(t, succeed(t, squareRequest(c.fields), args...).stdout)[0]
			if !a.Proven || *a.Bound != c.best || len(a.Columns) != c.columns || c.columns > 0 && a.Columns[0].ReducedCost != c.best {
				t.Errorf("%q%s: got %+v, want %d columns from %v", args, c.fields, a, c.columns, c.best)
			}
		}
	}
}

func TestPriceNamesNodesAsTheFileDoes(t *testing.T) {
	inScratch(t, "s.csv", square, "n.csv", "id,x,y\n30,0,0\n20,3,4\n10,0,1")
	contains(t, succeed(t, squareRequest(`, "capacity": 3`), "price", "s.csv").stdout,
		`{"columns": [{"tour": ["d", "c, d", "d"], "reduced_cost": -22, "cost": 8, "load": 3}`)
	contains(t, succeed(t, `{"duals": [1, 12, 9], "forbidden": [10], "required": ["20"]}`, "price", "n.csv").stdout,
		`{"columns": [{"tour": [30, 20, 30], "reduced_cost": -3, "cost": 10, "load": 0}], "bound": -3, "proven": true`)
}

func TestPricePoolIsAllOrNothing(t *testing.T) {
	inScratch(t, "s.csv", square)
	answers := parseAnswers(t, succeed(t, squareRequest(`, "mode": "pool"`)+squareRequest(`, "mode": "pool", "max_columns": 6`), "price", "s.csv").stdout)
	if all, none := answers[0], answers[1]; !all.Complete || len(all.Columns) != 7 || none.Complete || len(none.Columns) != 0 {
		t.Errorf("%+v", answers)
	}
}

func TestPriceLivesOnAfterBadRequests(t *testing.T) {
	inScratch(t, "s.csv", square)
	input := "\ufeff" + strings.Replace(squareRequest(""), "\n", "\r\n", 1) + "\n" + `{"duals": [1]}` + "\n\xff\x1b\n" +
		squareRequest(strings.Repeat(" ", maxRequestBytes)) + strings.TrimSpace(squareRequest(strings.Repeat(" ", 1<<20)))
	answers := parseAnswers(t, succeed(t, input, "price", "s.csv").stdout)
	if len(answers) != 6 || !answers[0].Proven || !answers[5].Proven {
		t.Fatalf("%+v", answers)
	}
	for k, cause := range []string{"the line ends", "1 duals for 4 nodes", "expected an object", "limit of 64 MiB"} {
		contains(t, answers[1+k].Error, cause)
	}
}

func TestReadLineAtItsLimit(t *testing.T) {
	// The last line fills the buffer exactly, and has no end.
	r := bufio.NewReaderSize(strings.NewReader(fmt.Sprintf("%32s\r\n%33s\n%32s", "a", "b", "c")), 16)
	for _, want := range []inputLine{{"a", nil}, {"", errLongLine}, {"c", nil}, {"", io.EOF}} {
		text, err := readLine(r, 32)
		equal(t, inputLine{strings.TrimSpace(text), err}, want)
	}
}

func TestPriceAnswersEachLineAtOnceAndEndsOnASignal(t *testing.T) {
	inScratch(t, "s.csv", square)
	stdin, requests := io.Pipe()
	answers, stdout := io.Pipe()
	defer closeInput(requests)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	// The limit has long passed for the process, but not for a request.
	a, code := &app{stdin: stdin, stdout: stdout, stderr: io.Discard, started: time.Now().Add(-time.Hour)}, make(chan int)
	go func() { code <- a.run(ctx, []string{"price", "s.csv", "--time-limit", "30m"}) }()
	for range 3 {
		_, err := io.WriteString(requests, squareRequest(""))
		line, readErr := bufio.NewReader(answers).ReadString('\n')
		equal(t, errors.Join(err, readErr), nil)
		contains(t, line, `"bound": -46, "proven": true`)
	}
	interrupt()
	equal(t, <-code, exitResult)
}

func TestPriceStoppedByItsTimeLimit(t *testing.T) {
	inScratch(t, "s.csv", square)
	answers := parseAnswers(t, succeed(t, squareRequest("")+squareRequest(`, "time_limit": 100`), "price", "s.csv", "--time-limit", "1ns").stdout)
	equal(t, []any{answers[0].Proven, answers[0].StopReason, answers[1].Proven}, []any{false, "time_limit", true})
}

func TestPriceFailures(t *testing.T) {
	inScratch(t, "s.csv", square)
	for args, code := range map[string]int{"-": exitUsage, "s.csv --prizes -": exitUsage, "none.csv": exitFailure, "s.csv --start none.tour": exitFailure} {
		out := execute(t.Context(), time.Now(), squareRequest(""), strings.Fields("price "+args)...)
		equal(t, []any{args, out.code, out.stdout}, []any{args, code, ""})
	}
	gone, closed := io.Pipe()
	closeInput(gone)
	for stream, a := range map[string]*app{
		"standard input: ":  {stdin: iotest.ErrReader(io.ErrUnexpectedEOF), stdout: io.Discard},
		"standard output: ": {stdin: strings.NewReader(squareRequest("")), stdout: closed},
	} {
		var stderr strings.Builder
		a.stderr = &stderr
		equal(t, a.run(t.Context(), []string{"price", "s.csv"}), exitFailure)
		contains(t, stderr.String(), stream)
	}
}

func newPriceCommand(t testing.TB, options generate.Options) (*priceCommand, *cptp.Instance) {
	t.Helper()
	in, err := generate.Instance(options)
	if err != nil {
		t.Fatal(err)
	}
	pricer, err := cptp.NewPricer(in, cptp.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return &priceCommand{pricer: pricer, codec: format.NewPricingCodec(in)}, in
}

// Any line gets one line of JSON: an error, or what enumeration confirms.
func FuzzPriceRequest(f *testing.F) {
	const duals = `{"duals": [5, 90, 80.5, -1e1, 70, 120]`
	for _, more := range []string{
		``, `, "mode": "enumerate", "max_columns": 3, "threshold": 1e9`, `, "mode": "fast", "time_limit": 10, "capacity": 41`,
		`, "edge_duals": [[1, 2, 3.5], ["3", 6, -9]], "forbidden_edges": [[1, 6]]`, `, "mode": "heuristic", "pyramidal": true`,
		`, "subset_rows": [{"nodes": [2, 3, 6], "dual": -40}], "required": [2], "forbidden": [5]`, `, "duals": null`,
		`, "subset_rows": [{"nodes": [2, 3, 6], "dual": -40, "memory": [5]}]`, `, "mode": "pool", "threshold": -20, "edge_duals": [[2, 5, 9]]`,
	} {
		f.Add(duals + more + "}")
	}
	f.Fuzz(func(t *testing.T, line string) {
		c, in := newPriceCommand(t, generate.Options{Nodes: 6, Capacity: 80})
		answers := parseAnswers(t, string(c.appendAnswer(t.Context(), nil, line)))
		if len(answers) != 1 || strings.Contains(answers[0].Error, "internal error") {
			t.Fatalf("%+v", answers)
		}
		a := answers[0]
		if a.Error != "" {
			return
		}
		r, err := c.codec.ParseRequest(line)
		if err != nil || !json.Valid([]byte(line)) {
			t.Fatalf("a bad request was answered: %v", err)
		}
		if a.Bound == nil {
			return
		}
		// Huge duals that cancel leave a rounding error in proportion to their size.
		size := max(slices.Max(r.Duals), -slices.Min(r.Duals))
		for _, e := range r.EdgeDuals {
			size = max(size, e.Dual, -e.Dual)
		}
		above := func(x, y float64) bool { return x > y+1e-5+1e-8*size && !oracle.Agree(x, y) }
		best := func() float64 { return append(oracle.ReducedCosts(in, r), math.Inf(1))[0] }
		// A row with a memory charges at most what the full row does, and at least nothing.
		most := best()
		r.SubsetRows = slices.DeleteFunc(r.SubsetRows, func(row cptp.SubsetRow) bool { return row.Memory != nil })
		if least := best(); above(*a.Bound, most) || len(a.Columns) > 0 && above(least, a.Columns[0].ReducedCost) {
			t.Fatalf("got %+v with the bound %v, want %v to %v", a, *a.Bound, least, most)
		}
	})
}

// BenchmarkPriceProtocol measures what JSON adds to a call on 100 nodes with 50 columns.
func BenchmarkPriceProtocol(b *testing.B) {
	c, _ := newPriceCommand(b, generate.Options{})
	line := `{"duals": [0` + strings.Repeat(", 31.415926535897931", 99) + "]}"
	out := &cptp.Response{Columns: slices.Repeat([]cptp.Column{{Tour: make([]int, 12), ReducedCost: -1.0 / 3, Cost: 300, Load: 190}}, 50)}
	var answer []byte
	for b.Loop() {
		if _, err := c.codec.ParseRequest(line); err != nil {
			b.Fatal(err)
		}
		answer = c.codec.AppendResponse(answer[:0], out)
	}
}
