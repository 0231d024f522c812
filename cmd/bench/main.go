// Bench prints the tables of README.md and docs/benchmarks.md, from a folder of instances:
//
//	go run ./cmd/bench [-limit 60s] FOLDER [TABLE...]
//
// It builds cptp, runs one process at a time, and times each from start to exit.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

type table struct {
	name  string
	print func(*bench)
}

var tables = append(suiteTables(), []table{
	{"peers", peersTable}, {"huge", hugeTable}, {"threads", threadsTable}, {"ablation", ablationTable}, {"cache", cacheTable},
	{"hard-ablation", hardAblationTable}, {"certificates", certificatesTable},
	{"edge-sets", edgeSetsTable}, {"liner", linerTable},
}...)

func main() {
	limit := flag.Duration("limit", time.Minute, "the time limit of each run")
	flag.Parse()
	if err := run(os.Stdout, *limit, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, limit time.Duration, args []string) (err error) {
	if len(args) == 0 {
		return errors.New("name the folder of instances; docs/benchmarks.md describes it")
	}
	if _, err := os.ReadDir(args[0]); err != nil {
		return err
	}
	for _, name := range args[1:] {
		if !slices.ContainsFunc(tables, func(t table) bool { return t.name == name }) {
			return fmt.Errorf("no table is called %q", name)
		}
	}
	scratch, err := os.MkdirTemp("", "benchmark")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	b := &bench{
		out: out, data: args[0], scratch: scratch, program: filepath.Join(scratch, "cptp.exe"), limit: limit,
		optima: map[string]float64{}, suiteRuns: map[[3]string]result{},
	}
	build := exec.Command("go", "build", "-o", b.program, "github.com/prizetour/prizetour/cmd/cptp")
	if text, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building cptp: %w: %s", err, text)
	}
	for _, t := range tables {
		if b.err == nil && (len(args) == 1 || slices.Contains(args[1:], t.name)) {
			b.printf("\n## %s\n\n", t.name)
			t.print(b)
		}
	}
	return b.err
}
