package main

import (
	"context"
	"math"
	"os"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

func TestFlagsChangeTheProblem(t *testing.T) {
	inScratch(t, "s.csv", square, "p.csv", "a;0\nb;0\nc, d;9,5")
	for flags, want := range map[string]any{
		"":                                      -46.0,
		"--capacity 3":                          -22.0,
		"--capacity 3 --require a":              -18.0,
		"--capacity 2 --min-load 2":             -10.0,
		"--capacity 4 --min-load fleet":         -28.0,
		"--max-length 6":                        -4.0,
		"--max-length 6 --min-prize 11":         nil,
		"--forbid a,b":                          -22.0,
		"--depot a --capacity 2":                -22.0,
		"--source a --target b":                 -52.0,
		"--capacity 0":                          nil,
		"--capacity 0 --allow-empty":            0.0,
		"--cutoff -46":                          nil,
		"--prizes p.csv":                        -1.5,
		"--engine branchcut --no-fixing":        -46.0,
		"--cuts gsec --no-pricing --threads 1":  -46.0,
		"--seed 3 --memory-limit 2GiB --gap 0%": -46.0,
	} {
		t.Run(flags, func(t *testing.T) {
			got := succeed(t, "", append([]string{"solve", "s.csv", "--json"}, strings.Fields(flags)...)...).fields(t)
			equal(t, got["objective"], want)
			equal(t, got["status"], map[bool]string{true: "infeasible", false: "optimal"}[want == nil])
			equal(t, got["instance"], "s")
		})
	}
	equal(t, debug.SetMemoryLimit(-1) == 2<<30, false)
}

func TestSummary(t *testing.T) {
	out := succeed(t, strings.Replace(square, "c, d", "\x1b[2J\u202e", 1), "solve", "-", "--capacity", "3")
	contains(t, out.stdout, "Status     optimal\n", "Objective  -22\n", "Load       3 of 3\n", `Tour       d \x1b[2J\u202e d`)
	equal(t, out.stderr, "")
	contains(t, succeed(t, square, "solve", "-").stderr, "warning: there are demands but no capacity")
}

func TestSavedToursVerifyAndRestart(t *testing.T) {
	inScratch(t, "s.csv", square)
	for _, saved := range []string{"best.tour", "best.sol", "best.json", "BEST.TOUR.gz"} {
		succeed(t, "", "solve", "s.csv", "--out", saved)
		contains(t, succeed(t, "", "verify", "s.csv", saved).stdout, "feasible", "Objective  -46\n", "c, d")
		equal(t, succeed(t, "", "solve", "s.csv", "--start", saved, "--json").fields(t)["objective"], -46.0)
		out := execute(t.Context(), time.Now(), "", "verify", "s.csv", saved, "--capacity", "5")
		equal(t, out.code, exitFailure)
		contains(t, out.stderr, "above the capacity")
	}
	before := content(t, "best.tour")
	contains(t, succeed(t, "", "solve", "s.csv", "--capacity", "0", "--out", "best.tour").stderr, "was not written")
	equal(t, content(t, "best.tour"), before)
}

func TestStoppedSolvePrintsItsResult(t *testing.T) {
	instance := succeed(t, "", "generate", "--nodes", "500").stdout
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	equal(t, execute(cancelled, time.Now(), instance, "solve", "-", "--json").fields(t)["stop_reason"], "interrupted")

	anHourAgo := time.Now().Add(-time.Hour)
	equal(t, execute(t.Context(), anHourAgo, instance, "solve", "-", "--json", "--time-limit", "30m").fields(t)["stop_reason"], "time_limit")
}

func TestProfile(t *testing.T) {
	inScratch(t)
	succeed(t, square, "solve", "-", "--cpuprofile", "cpu.prof")
	equal(t, strings.HasPrefix(content(t, "cpu.prof"), "\x1f\x8b"), true)
}

func TestProgressLine(t *testing.T) {
	file, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer closeInput(file)
	equal(t, newProgressLine(file) == nil, true)

	var screen strings.Builder
	line := &progressLine{w: &screen, columns: 51}
	line.update(cptp.Progress{Elapsed: time.Millisecond})
	line.update(cptp.Progress{Elapsed: time.Second, Objective: math.Inf(1), Bound: -9, Gap: math.Inf(1), Nodes: 12345})
	line.update(cptp.Progress{Elapsed: 2 * time.Second, Objective: -8, Bound: -9, Gap: 0.125, Nodes: 3})
	line.clear()
	equal(t, strings.Split(screen.String(), "\r"), []string{
		"",
		"1.0s  incumbent none  bound -9  gap none  nodes 12",
		"2.0s  incumbent -8  bound -9  gap 12.5%  nodes 3  ",
		strings.Repeat(" ", 48),
		"",
	})
}
