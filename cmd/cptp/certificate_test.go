package main

import (
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestSolveAndVerifyACertificate(t *testing.T) {
	inScratch(t, "s.csv", timedSquare, "cut.cert", "\x1f\x8b")
	succeed(t, "", "generate", "--nodes", "60", "--prizes", "duals", "-o", "g.vrp")
	for _, c := range []struct {
		instance, search, later string
		code                    int
		says                    string
	}{
		{"s.csv", "", "", exitResult, "Objective  -44\nProved     no tour is better, exactly"},
		{"s.csv --require all --capacity 5", "", "", exitResult, "Status     infeasible"},
		{"g.vrp --round none", "--threads 2", "", exitResult, "within the tolerance\nExact gap  "},
		{"g.vrp", "--root-only --cuts gsec --no-fixing", "", exitFailure, "does not prove its tour"},
		{"g.vrp", "--time-limit 1ns", "", exitFailure, "proves no bound"},
		{"s.csv --capacity 3", "", "--capacity 6", exitFailure, "the certificate is"},
	} {
		succeed(t, "", strings.Fields("solve --certificate proof "+c.instance+" "+c.search)...)
		file, flags, _ := strings.Cut(c.instance, " ")
		out := execute(t.Context(), time.Now(), "", strings.Fields("verify "+file+" proof "+flags+" "+c.later)...)
		equal(t, out.code, c.code)
		contains(t, out.stdout+out.stderr, c.says)
	}
	contains(t, execute(t.Context(), time.Now(), "", "verify", "s.csv", "cut.cert").stderr, "cut.cert: the certificate is refused")
	for flags, cause := range map[string]string{
		"s.csv": "is an input", "p --engine labeling": "needs branch-and-cut", "p --partial-paths 2": "cannot be combined", "p.json -o p.json": "the same file",
	} {
		contains(t, execute(t.Context(), time.Now(), "", strings.Fields("solve s.csv --certificate "+flags)...).stderr, cause)
	}
}

func TestABatchKeepsCertificates(t *testing.T) {
	inScratch(t, "s.csv", timedSquare, "S.json", `{"nodes": [{"x": 0, "y": 0}]}`)
	succeed(t, "", batchArgs("s.csv --out r.csv --certificates proofs --vary capacity=3,6")...)
	succeed(t, "", "verify", "s.csv", filepath.Join("proofs", "s_capacity=3_threads=1_seed=0.cert"), "--capacity", "3")
	succeed(t, "", "verify", "s.csv", filepath.Join("proofs", "s_capacity=6_threads=1_seed=0.cert"))
	contains(t, execute(t.Context(), time.Now(), "", batchArgs("s.csv S.json --out r.csv --certificates proofs")...).stderr, "would both write")
}
