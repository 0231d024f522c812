package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// square has its customers 3, 4 and 5 away from the depot. Without limits the
// best tour visits all three, and is worth 14 − 60.
const square = `id,x,y,demand,prize,vehicles
d,0,0,0,0,2
a,3,0,1,10,
b,3,4,2,20,
"c, d",0,4,3,30,
`

// inScratch moves the test to an empty folder with the given names and contents.
func inScratch(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

type outcome struct {
	code           int
	stdout, stderr string
}

func execute(ctx context.Context, started time.Time, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	a := &app{stdin: strings.NewReader(stdin), stdout: &stdout, stderr: &stderr, started: started}
	code := a.run(ctx, args)
	return outcome{code, stdout.String(), stderr.String()}
}

// succeed runs a command that must exit with 0.
func succeed(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	out := execute(t.Context(), time.Now(), stdin, args...)
	if out.code != exitResult {
		t.Fatalf("%q: exit %d: %s", args, out.code, out.stderr)
	}
	return out
}

func (o outcome) fields(t *testing.T) map[string]any {
	t.Helper()
	var fields map[string]any
	if err := json.Unmarshal([]byte(o.stdout), &fields); err != nil || o.code != exitResult {
		t.Fatalf("%v: %+v", err, o)
	}
	return fields
}

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q lacks %q", text, part)
		}
	}
}

func TestErrorsGetOneMessageAndTheirCode(t *testing.T) {
	inScratch(t, "s.csv", square, "bad.csv", "x,y,note\n0,0,\n1,?,", "s.json", `{"nodes": [{"x": 0, "y": 0}]}`, "twice.tour", "d a a")
	for _, c := range []struct {
		args    string
		code    int
		message string
	}{
		{"slove", exitUsage, "Did you mean this? solve"},
		{"solve", exitUsage, "FILE is missing"},
		{"solve s.csv s.csv", exitUsage, "unexpected argument"},
		{"solve s.csv --colour", exitUsage, "unknown flag"},
		{"solve s.csv --engine simplex", exitUsage, "auto, branchcut, labeling"},
		{"solve s.csv --time-limit -1", exitUsage, "90s"},
		{"solve s.csv --memory-limit 500", exitUsage, "with a unit"},
		{"solve s.csv --capacity NaN", exitUsage, "expected a number"},
		{"solve s.csv --threads -1", exitUsage, "whole number"},
		{"solve s.csv --depot a --source b", exitUsage, "depot"},
		{"solve s.csv --out best.txt", exitUsage, ".json, .tour, .sol, .csv"},
		{"solve - --prizes -", exitUsage, "only one file"},
		{"generate --nodes 1", exitUsage, "from 2 to"},
		{"convert s.csv s.xml", exitUsage, "--format"},
		{"solve none.csv", exitFailure, "none.csv: "},
		{"solve -", exitFailure, "standard input: the file is empty"},
		{"solve bad.csv", exitFailure, `bad.csv:3: y: "?" is not a number`},
		{"solve s.csv --require a,z", exitFailure, `--require: no node has the id "z"`},
		{"solve s.csv --require a --forbid a", exitFailure, "both required and forbidden"},
		{"solve s.csv --min-load fleet", exitFailure, "needs a capacity"},
		{"solve s.csv --out none/best.tour", exitFailure, "none/best.tour: "},
		{"solve s.json --out ./s.json", exitFailure, "will not be overwritten"},
		{"solve s.csv --cpuprofile s.csv", exitFailure, "will not be overwritten"},
		{"solve bad.csv --out best.tour", exitFailure, "bad.csv:3"},
		{"solve s.csv --start twice.tour", exitFailure, "twice.tour: "},
		{"convert s.csv s.csv", exitFailure, "will not be overwritten"},
		{"verify s.csv twice.tour", exitFailure, "visited twice"},
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields(c.args)...)
		if out.code != c.code || out.stdout != "" || strings.Count(out.stderr, "\n") != 1 || !strings.Contains(out.stderr, c.message) {
			t.Errorf("%s: got %+v, want exit %d and %q", c.args, out, c.code, c.message)
		}
	}
	left, _ := filepath.Glob("*")
	equal(t, left, []string{"bad.csv", "s.csv", "s.json", "twice.tour"})
	equal(t, content(t, "s.csv"), square)
}

func TestHelpAndVersion(t *testing.T) {
	for _, command := range []string{"solve", "verify", "generate", "convert", "version"} {
		contains(t, succeed(t, "").stdout, command)
		contains(t, succeed(t, "", command, "--help").stdout, "Examples:", "cptp "+command)
	}
	contains(t, succeed(t, "", "version").stdout, "cptp ", " go1.")
	equal(t, succeed(t, "", "--version"), succeed(t, "", "version"))
}

func TestConvertKeepsOrNames(t *testing.T) {
	inScratch(t, "s.csv", square, "m.csv", "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6.5,0")
	flags := []string{"--capacity", "4", "--depot", "b", "--forbid", "c, d", "--matrix", "m.csv", "--round", "up"}
	equal(t, succeed(t, "", append([]string{"convert", "s.csv", "s.vrp.gz"}, flags...)...), outcome{})
	contains(t, succeed(t, "", "convert", "s.vrp.gz", "--format", "json").stdout,
		`"name": "s"`, `"capacity": 4`, `"source": "b"`, `"forbidden": true`, "[3, 5, 7, 0]")
	contains(t, succeed(t, "", "convert", "s.vrp.gz", "--out", "again.csv").stderr, "csv cannot keep the cost matrix")
}

func TestSamplesAreWhatTheirCommandsMake(t *testing.T) {
	made := 0
	for line := range strings.Lines(content(t, "../../samples/README.md")) {
		cells := strings.Split(line, "`")
		if len(cells) == 5 && strings.HasPrefix(cells[3], "cptp generate") && strings.TrimSpace(cells[4]) == "|" {
			want := strings.ReplaceAll(content(t, "../../samples/"+cells[1]), "\r\n", "\n")
			equal(t, succeed(t, "", strings.Fields(cells[3])[1:]...).stdout, want)
			made++
		}
	}
	equal(t, made, 10)
}

func TestGenerateLarge(t *testing.T) {
	generated := succeed(t, "", "generate", "--nodes", "10000").stdout
	contains(t, generated, "DIMENSION : 10000")
	if succeed(t, generated, "convert", "-").stdout != generated {
		t.Error("the instance changed on its way through convert")
	}
}
