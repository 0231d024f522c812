package main

import (
	"regexp"
	"strings"
	"testing"
	"time"
)

func refuse(t *testing.T, cause string, args ...string) {
	t.Helper()
	out := execute(t.Context(), time.Now(), "", args...)
	equal(t, []any{args, out.code, out.stdout}, []any{args, exitFailure, ""})
	contains(t, out.stderr, cause)
}

func TestVerifyChecksWhatCVRPWrites(t *testing.T) {
	inScratch(t, "s.csv", square)
	// The first takes two routes, and the second one, whose cost has no prizes.
	for capacity, cost := range map[string]string{"3": "20", "6": "14"} {
		for _, saved := range []string{"routes.sol", "routes.json"} {
			contains(t, succeed(t, "", "cvrp", "s.csv", "--capacity", capacity, "--out", saved).stdout, "Depot      d\n")
			contains(t, succeed(t, "", "verify", "s.csv", saved, "--capacity", capacity).stdout, "Objective  "+cost+"\n", "Route 1")
			refuse(t, "above the capacity", "verify", "s.csv", saved, "--capacity", "2")
			refuse(t, "for 3 vehicles", "verify", "s.csv", saved, "--vehicles", "3")
		}
	}
}

func TestVerifyObjects(t *testing.T) {
	for text, cause := range map[string]string{
		"Route #1: 1 2\nRoute #2: 3\nCost 19":                       ":3: the stated Cost is 19, but the objective is 20",
		"Route #1: 1 2\nRoute #2: 3\nRoute #3:\ncost: 20.1":         "the objective is 20",
		"Route #1: 1 2\nRoute #2: 3 2":                              "visited twice",
		"Route #1: 1\nRoute #2: 3":                                  "node b is on no route",
		"Route #1: 1\nCost -5":                                      "the objective is -4",
		`{"tour": ["d", "a", "d"], "objective": -5}`:                "the objective is -4",
		`{"tour": ["d", "a", "d"], "objective": -4, "cost": 7}`:     "the cost is 6",
		`{"routes": [["d", "a", "d"]]}`:                             "on no route",
		`{"routes": [["d", "a", "b", "c, d", "d"]], "objective":1}`: "the objective is 14",
		`{"routes": [["d", "a", "b", "c, d", "d"]], "vehicles": 2}`: "for 2 vehicles",
	} {
		inScratch(t, "s.csv", square, "solution", text)
		refuse(t, cause, "verify", "s.csv", "solution")
	}
}

func TestVerifyAcceptsARoundedCost(t *testing.T) {
	inScratch(t, "s.csv", "x,y\n0,0\n1,1", "near.sol", "Route #1: 1\nCost 2.83", "far.sol", "Route #1: 1\nCost 2.82")
	succeed(t, "", "verify", "s.csv", "near.sol")
	refuse(t, "2.828427", "verify", "s.csv", "far.sol")
}

func TestTourOfNamedTSPLIBHoldsNumbers(t *testing.T) {
	const numbersAsNames = "id,x,y,demand,prize\n3,0,0,0,0\n1,3,0,1,10\n2,90,90,1,1\n"
	for table, old := range map[string]string{numbersAsNames: "3\n1", strings.Replace(numbersAsNames, "\n3,", "\nd,", 1): "\"d\"\n1"} {
		inScratch(t, "s.csv", table, "old.tour", "TYPE : TOUR\nDIMENSION : 2\nTOUR_SECTION\n"+old+"\n-1\nEOF\n")
		succeed(t, "", "convert", "s.csv", "s.vrp")
		succeed(t, "", "solve", "s.vrp", "--out", "new.tour")
		contains(t, content(t, "new.tour"), "TOUR_SECTION\n1\n2\n-1\n")
		for _, tour := range []string{"old.tour", "new.tour"} {
			contains(t, succeed(t, "", "verify", "s.vrp", tour).stdout, "Objective  -4\n")
		}
	}
	inScratch(t, "s.csv", square, "foreign.tour", "TOUR_SECTION\n1\n2\n-1\n")
	contains(t, succeed(t, "", "verify", "s.csv", "foreign.tour").stdout, "Tour       d a d\n")
}

func TestNoCommandPrintsControlCodes(t *testing.T) {
	const id = "\x1b[2J\u009b\u202e\r\x7f!"
	inScratch(t, "s.csv", strings.Replace(square, "a,3", `"`+id+`",3`, 1))
	controls := regexp.MustCompile("[\x1b\u009b\u202e\r\x7f]")
	for _, command := range []string{
		"solve s.csv", "solve s.csv --json", "cvrp s.csv", "cvrp s.csv --json", "convert s.csv", "convert s.csv --format csv",
		"convert s.csv --format json", "what-if prizes s.csv", "what-if prizes s.csv --csv", "what-if capacity s.csv --capacities 9 --csv",
	} {
		out := succeed(t, "", strings.Fields(command)...)
		if contains(t, out.stdout, "[2J"); controls.MatchString(out.stdout + out.stderr) {
			t.Errorf("%s printed %q", command, out.stdout+out.stderr)
		}
	}
	succeed(t, "", "convert", "s.csv", "kept.csv")
	contains(t, content(t, "kept.csv"), id)
}
