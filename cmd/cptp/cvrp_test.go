package main

import (
	"context"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestCVRPSaysWhichFleetItSolved(t *testing.T) {
	inScratch(t, "s.csv", square)
	contains(t, succeed(t, "", "cvrp", "s.csv", "--capacity", "3").stdout, "free, 2 routes used", "optimal", "(cost 12, load 3)", "(cost 8, load 3)")
	contains(t, succeed(t, "", "cvrp", "s.csv", "--capacity", "3", "--vehicles", "3").stdout, "exactly 3 routes", "24")
	contains(t, succeed(t, "", "cvrp", "s.csv", "--capacity", "3", "--vehicles", "1").stdout, "infeasible: the total demand 6 needs at least 2 vehicles")
	out := succeed(t, "", "cvrp", "s.csv", "--pyramidal")
	contains(t, out.stdout, "pyramidal", "14 (resequenced: 14)")
	contains(t, out.stderr, "there is no capacity")
}

func TestCVRPWritesItsFiles(t *testing.T) {
	inScratch(t, "s.csv", square)
	result := succeed(t, "", strings.Fields("cvrp s.csv --capacity 3 --vehicles 2 --json --out s.sol --plot s.svg")...).fields(t)
	equal(t, []any{result["status"], result["objective"], result["bound"], result["vehicles"], result["stop_reason"]}, []any{"optimal", 20.0, 20.0, 2.0, nil})
	equal(t, result["routes"].([]any)[1], []any{"d", "c, d", "d"})
	contains(t, content(t, "s.sol"), "Route #2: 3\n", "Cost 20")
	contains(t, content(t, "s.svg"), "<svg", "route 2, load 3")

	out := succeed(t, "", strings.Fields("cvrp s.csv --capacity 1 --json --out none.sol")...)
	equal(t, []any{out.fields(t)["status"], out.fields(t)["objective"], out.fields(t)["routes"]}, []any{"infeasible", nil, nil})
	contains(t, out.stderr, "none.sol was not written")
}

func TestCVRPLogsIterationsAndDumpsPricingProblems(t *testing.T) {
	inScratch(t, "g.vrp", succeed(t, "", "generate", "--nodes", "16", "--seed", "1", "--capacity", "100").stdout)
	result := succeed(t, "", strings.Fields("cvrp g.vrp --json --root-only --no-cuts --log log.csv --dump-pricing calls")...).fields(t)
	rows, err := csv.NewReader(strings.NewReader(content(t, "log.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	equal(t, strings.Join(rows[0], " "), "iteration seconds node master bound columns master_cuts added pricing_seconds mode engine")
	equal(t, float64(len(rows)-1), result["iterations"])

	// At the duals of the last call no route improves, and the master's own cost nothing.
	calls, err := os.ReadDir("calls")
	if err != nil || len(calls) < len(rows)-1 {
		t.Fatalf("%d files for %d iterations, %v", len(calls), len(rows)-1, err)
	}
	last := succeed(t, "", "solve", filepath.Join("calls", calls[len(calls)-1].Name()), "--json").fields(t)
	if least := last["objective"].(float64); math.Abs(least) > 1e-5 {
		t.Errorf("the least reduced cost at the end is %v", least)
	}
}

func TestInterruptedCVRPHasRoutesAndNoProof(t *testing.T) {
	inScratch(t, "g.vrp", succeed(t, "", "generate", "--nodes", "60", "--seed", "1", "--capacity", "150").stdout)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result := execute(ctx, time.Now(), "", "cvrp", "g.vrp", "--json").fields(t)
	equal(t, []any{result["status"], result["stop_reason"]}, []any{"feasible", "interrupted"})
	if result["bound"].(float64) >= result["objective"].(float64) {
		t.Errorf("%v", result)
	}
}

func TestCVRPRefusesBadUse(t *testing.T) {
	inScratch(t, "s.csv", square)
	for args, message := range map[string]string{
		"--vehicles 0":     "whole number",
		"--require a":      "--require is for single tours",
		"--out s.tour":     "must end in .json, .sol, .csv",
		"--plot s.gif":     ".svg or .png",
		"--log s.csv":      "will not be overwritten",
		"--dump-pricing .": "is not empty",
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields("cvrp s.csv "+args)...)
		if contains(t, out.stderr, message); out.code == exitResult || out.stdout != "" {
			t.Errorf("%s: %+v", args, out)
		}
	}
}
