package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// cachedSolver moves to a scratch folder with these files and an instance that
// needs cuts. It returns a function that solves the instance with more flags.
func cachedSolver(t *testing.T, files ...string) func(flags ...string) outcome {
	inScratch(t, files...)
	succeed(t, "", "generate", "--nodes", "20", "--capacity", "100", "--layout", "clustered", "--out", "in.vrp")
	return func(flags ...string) outcome {
		t.Helper()
		return succeed(t, "", append([]string{"solve", "in.vrp", "--json", "--engine", "branchcut", "--threads", "1"}, flags...)...)
	}
}

func TestCacheWarmsCountsAndClears(t *testing.T) {
	solve := cachedSolver(t, "MANIFEST", "mine")
	want := solve().fields(t)["objective"]
	files, _ := filepath.Glob("*")
	equal(t, files, []string{"MANIFEST", "in.vrp"})
	check := func(warm bool) {
		t.Helper()
		out := solve("--cache", ".")
		equal(t, out.stderr, "")
		equal(t, out.fields(t)["objective"], want)
		equal(t, out.fields(t)["cached_cuts"] != 0.0, warm)
	}
	check(false)
	check(true)
	equal(t, succeed(t, "", "cache", "stats", ".", "--json").fields(t)["keys"], 1.0)
	equal(t, strings.Contains(succeed(t, "", "cache", "stats", "--cache", ".").stdout, "Keys       1\n"), true)
	succeed(t, "", "cache", "clear", ".")
	equal(t, succeed(t, "", "cache", "stats", ".", "--json").stdout, `{"bytes": 0, "cuts": {}, "keys": 0}`+"\n")
	equal(t, content(t, "MANIFEST"), "mine")
	check(false)
}

func TestCacheTroubleIsOneWarning(t *testing.T) {
	solve := cachedSolver(t)
	for cause, file := range map[string]string{"damaged": "SEAL", "newer version": "prizetour-cuts-format-2"} {
		dir := t.TempDir()
		want := solve("--cache", dir).fields(t)["objective"]
		if err := os.WriteFile(filepath.Join(dir, "prizetour-cuts", file), []byte("x"), 0o666); err != nil {
			t.Fatal(err)
		}
		stats := execute(t.Context(), time.Now(), "", "cache", "stats", dir)
		equal(t, stats.code, exitFailure)
		out := solve("--cache", dir)
		equal(t, out.fields(t)["objective"], want)
		for _, text := range []string{stats.stderr, out.stderr} {
			if strings.Count(text, "\n") != 1 || !strings.Contains(text, cause) {
				t.Errorf("got %q, want one line with %q", text, cause)
			}
		}
	}
}

func TestCacheAndCutsUsage(t *testing.T) {
	inScratch(t, "in.csv", square)
	for args, cause := range map[string]string{
		"cache":                                    "stats or clear",
		"cache purge":                              "purge",
		"cache clear":                              "DIR is missing",
		"cache clear a --cache b":                  `unexpected argument "a"`,
		"solve in.csv --cache=":                    "--cache",
		"solve in.csv --cuts gsex":                 `unknown cut family "gsex"`,
		"solve in.csv --cache-limit 1MB":           "needs --cache",
		"solve in.csv --cache a --cache-limit 1kB": "at least",
	} {
		if out := execute(t.Context(), time.Now(), "", strings.Fields(args)...); out.code != exitUsage || !strings.Contains(out.stderr, cause) {
			t.Errorf("%s: exit %d with %q, want %d with %q", args, out.code, out.stderr, exitUsage, cause)
		}
	}
}
