package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
)

type priceAnswer struct {
	ID      json.RawMessage
	Columns []struct {
		Tour        []any
		ReducedCost float64 `json:"reduced_cost"`
		Cost, Load  float64
	}
	Bound            *float64
	Proven, Complete bool
	StopReason       string `json:"stop_reason"`
	Work             int64
	ArcsLeft         *int `json:"arcs_left"`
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
		{"", `, "max_columns": 1, "apart": [["b", "c, d"]]`, -28, 1},
		{"", `, "mode": "enumerate", "together": [["a", "b"]]`, -46, 3},
		{"", `, "mode": "enumerate", "forbidden": ["b", "c, d"], "arc_duals": [["d", "a", 5]]`, -9, 1},
		{"", `, "max_columns": 1, "forbidden_arcs": [["a", "b"], ["b", "c, d"]]`, -46, 1},
		{"", `, "max_columns": 1, "rank_one_rows": [{"nodes": ["a", "b"], "weights": [2, 1], "denominator": 3, "dual": -30}]`, -38, 1},
		{"", `, "max_columns": 1, "rank_one_rows": [{"nodes": ["a", "b"], "weights": [2, 1], "denominator": 3, "dual": -30, "memory": []}]`, -46, 1},
		{"--capacity 6", `, "max_columns": 1, "ng": 2, "work_limit": 1e30`, -46, 1},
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
		squareRequest(`, "id": 5,`+strings.Repeat(" ", maxRequestBytes)) + strings.TrimSpace(squareRequest(strings.Repeat(" ", 1<<20)))
	answers := parseAnswers(t, succeed(t, input, "price", "s.csv").stdout)
	if len(answers) != 6 || !answers[0].Proven || !answers[5].Proven {
		t.Fatalf("%+v", answers)
	}
	for k, cause := range []string{"the line ends", "1 duals for 4 nodes", "expected an object", "limit of 64 MiB"} {
		contains(t, answers[1+k].Error, cause)
	}
	equal(t, string(answers[4].ID), "5")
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

// BenchmarkPriceProtocol measures what JSON adds to a call on 100 nodes with 50 columns.
func BenchmarkPriceProtocol(b *testing.B) {
	c := startSession(b, generated(b, generate.Options{}), cptp.Auto)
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
