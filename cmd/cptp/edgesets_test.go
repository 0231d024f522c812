package main

import (
	"strings"
	"testing"
	"time"
)

// tolls is a square of sides 3 and 4, whose side from a to b lies in two sets. Without that side a tour costs 16.
const tolls = `{"nodes": [{"id": "d", "x": 0, "y": 0}, {"id": "a", "x": 3, "y": 0}, {"id": "b", "x": 3, "y": 4}, {"id": "c", "x": 0, "y": 4}],
"edge_sets": [{"cost": 1, "edges": [["a", "b"]]}, {"cost": 1.5, "edges": [["b", "a"]]}]}`

func TestEdgeSetsInEveryVariant(t *testing.T) {
	inScratch(t, "t.json", tolls, "short.sol", "Route #1: 1 2 3\nEdge sets: 0")
	succeed(t, "", "convert", "t.json", "t.vrp")
	for flags, want := range map[string][]any{
		"":                    {16.0, []any{}, 0.0},
		"--any-edge-set":      {15.0, []any{0.0}, 1.0},
		"--edge-discount 75%": {12.0, []any{0.0}, 1.0},
		"--no-edge-sets":      {14.0, []any{}, nil},
	} {
		for _, file := range []string{"t.json", "t.vrp"} {
			equal(t, pick(solveAndVerify(t, "cvrp", file, strings.Fields(flags)...), "objective edge_sets edge_set_cost"), want)
		}
	}
	contains(t, succeed(t, "", "cvrp", "t.json", "--any-edge-set", "--plot", "t.svg").stdout, "1 of 2 bought for 1: set 0 for 1")
	contains(t, content(t, "t.svg"), "edge set 0, bought for 1", "+ edge sets 1")
	refuse(t, "needs edge set 1, which is not bought", "verify", "t.json", "short.sol")
	refuse(t, "--no-edge-sets ignores them", "solve", "t.json")
	refuse(t, "cannot be combined with edge sets", "cvrp", "t.json", "--partial-paths", "2")
}

func TestGenerateDrawsSetsForAFile(t *testing.T) {
	inScratch(t, "s.csv", square)
	succeed(t, "", "generate", "--from", "s.csv", "--nodes", "3", "--edge-sets", "random", "--sets", "2", "--set-cost", "50%", "--out", "t.json")
	contains(t, content(t, "t.json"), `"name": "s-n3-s0-random2"`, `"edge_sets"`)
	refuse(t, "has edge sets already", "generate", "--from", "t.json", "--edge-sets", "tree")
	refuse(t, "has only 4", "generate", "--from", "s.csv", "--edge-sets", "tree", "--nodes", "5")
}

func TestPartialPathsReachTheSameOptimum(t *testing.T) {
	inScratch(t, "s.csv", square)
	for _, command := range []string{"cvrp", "solve"} {
		want := pick(succeed(t, "", command, "s.csv", "--capacity=4", "--json").fields(t), "status objective")
		for _, unit := range []string{"customers", "load"} {
			got := succeed(t, "", command, "s.csv", "--capacity=4", "--json", "--partial-paths=2", "--partial-by", unit)
			equal(t, pick(got.fields(t), "status objective"), want)
		}
	}
	succeed(t, "", "batch", "s.csv", "--vary", "partial-paths=default,1", "--out", "runs.csv")
	equal(t, strings.Count(content(t, "runs.csv"), ",optimal,"), 2)
}

func TestFlagsThatDoNotGoTogetherAreNamed(t *testing.T) {
	inScratch(t, "s.csv", square)
	for line, name := range map[string]string{
		"solve s.csv --partial-paths 2 --cutoff 5":         "combined with --cutoff",
		"solve s.csv --partial-paths 2 --engine branchcut": "combined with the engine branchcut",
		"solve s.csv --partial-paths 1.5":                  "not a number of customers",
		"solve s.csv --partial-by load":                    "needs --partial-paths",
		"solve s.csv --no-cuts":                            "needs --partial-paths",
		"cvrp s.csv --partial-paths 2 --pyramidal":         "combined with --pyramidal",
		"cvrp s.csv --any-edge-set":                        "there are none",
		"team s.csv --partial-paths 2":                     "does not apply to team",
		"generate --sets 2":                                "needs --edge-sets",
		"generate --edge-sets tree --set-cost 5%":          "for random sets",
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields(line)...)
		if out.code == exitResult || !strings.Contains(out.stderr, name) {
			t.Errorf("%s: %+v, want %q", line, out, name)
		}
	}
}
