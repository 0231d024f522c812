package main

import (
	"strings"
	"testing"
	"time"
)

// twoDepots has the depots w and e at the ends of a line of 10, with customers at 1, 2 and 8.
const twoDepots = `{"nodes": [{"id": "w", "x": 0, "y": 0}, {"id": "e", "x": 10, "y": 0},
{"id": "a", "x": 1, "y": 0, "demand": 2, "prize": 6}, {"id": "b", "x": 2, "y": 0, "demand": 2, "prize": 6},
{"id": "c", "x": 8, "y": 0, "demand": 3, "prize": 5}],
"fleet": [{"depot": "w", "count": 1, "capacity": 4, "fixed_cost": 3}, {"depot": "e", "capacity": 3, "cost_factor": 1.5, "max_length": 9}]}`

// chao has two vehicles that can each reach one of the three customers.
const chao = "n 5\nm 2\ntmax 11\n0 0 0\n4 3 7\n4 -3 5\n4 0 2\n8 0 0\n"

func TestVerifyChecksVehicleTypes(t *testing.T) {
	const plan = "Route #1: 2 3\nRoute #2: 4\nCost 13\nVehicle types: 0 1\n"
	inScratch(t, "f.json", twoDepots, "plan.sol", plan)
	contains(t, succeed(t, "", "verify", "f.json", "plan.sol").stdout, "Depots     w, e\n", "Objective  13\nCost       10\nFixed cost 3\n",
		"Type 0     1 of 1 used, depot w, capacity 4, fixed cost 3\n", "Route 2    e c e (type 1, cost 6, load 3, length 4)\n")
	refuse(t, "above the capacity 3", "verify", "f.json", "plan.sol", "--capacity", "3")
	refuse(t, "have their own depots", "verify", "f.json", "plan.sol", "--depot", "e")
	refuse(t, "needs equal vehicles", "verify", "f.json", "plan.sol", "--min-load", "fleet")
	contains(t, succeed(t, "", "verify", "f.json", "plan.sol", "--service", "1").stdout, "load 3, length 5)")
	for text, cause := range map[string]string{
		strings.Replace(plan, "0 1", "0 0", 1):                          "one too many for vehicle type 0",
		strings.Replace(plan, "0 1", "1 0", 1):                          "above the capacity 3",
		strings.Replace(plan, "13", "10", 1):                            "the objective is 13",
		`{"routes": [["w", "a", "w"]], "vehicle_types": [1]}`:           "must start and end at node e",
		`{"routes": [["w", "a", "w"]], "vehicle_types": [0, 0]}`:        "2 vehicle types for 1 routes",
		`{"routes": [["w", "a", "w"], ["w", "e"]], "problem": "team"}`:  "one too many",
		`{"routes": [["w", "a", "w"]], "problem":"team", "prize": 7}`:   "the prize is 6",
		`{"routes": [["w","a","w"]], "problem":"team", "fixed_cost":0}`: "the fixed_cost is 3",
		"w a b w": "node c is on no route",
	} {
		putFile(t, "bad", text)
		refuse(t, cause, "verify", "f.json", "bad")
	}
}

func TestVerifyChecksTeams(t *testing.T) {
	inScratch(t, "top.txt", chao, "s.csv", square, "two.sol", "Route #1: 1\nRoute #2: 2\nRoute #3:\nCost -12", "some.sol", "Route #1: 1\nRoute #2: 2",
		"three.json", `{"problem": "team", "vehicles": 3, "routes": [[1, 2, 5], [1, 3, 5], [1, 4, 5]]}`, "none.sol", "Cost 0\nProblem: team")
	contains(t, succeed(t, "", "verify", "top.txt", "two.sol").stdout, "at most 2 routes", "Visits     2 of 3 customers", "1 2 5 (prize 7, length 10)")
	refuse(t, "3 routes for 2 vehicles", "verify", "top.txt", "three.json")
	contains(t, succeed(t, "", "verify", "top.txt", "three.json", "--vehicles", "3").stdout, "Objective  -14\n")

	refuse(t, "is on no route", "verify", "s.csv", "some.sol")
	contains(t, succeed(t, "", "verify", "s.csv", "some.sol", "--team").stdout, "Objective  -14\n")
	contains(t, succeed(t, "", "verify", "s.csv", "some.sol", "--free-travel").stdout, "Objective  -30\n")
	contains(t, succeed(t, "", "verify", "s.csv", "none.sol").stdout, "0 routes used", "Objective  0\n")
	refuse(t, "the required node a", "verify", "s.csv", "none.sol", "--require", "a")
}

func TestEachCommandRefusesTheProblemsOfOthers(t *testing.T) {
	inScratch(t, "f.json", twoDepots, "top.txt", chao)
	for _, command := range []string{"solve", "price", "what-if prizes", "what-if capacity --capacities 3"} {
		refuse(t, "cptp cvrp and cptp team honour them", append(strings.Fields(command), "f.json")...)
	}
	refuse(t, "which cptp team solves", "cvrp", "top.txt")
	contains(t, succeed(t, "", "batch", "f.json", "--out", "r.csv").stderr, "as does --problem in a batch")
	contains(t, succeed(t, "", "convert", "f.json", "f.csv").stderr, "cannot keep the fleet")
	for args, message := range map[string]string{
		"team top.txt --pyramidal":                                     "--pyramidal is for cvrp",
		"team top.txt --min-prize 3":                                   "--min-prize is for single tours, and does not apply to team",
		"cvrp f.json --free-travel":                                    "--free-travel is for single tours and teams",
		"team f.json --plot a.svg --plot-schedule a.svg":               "the same file",
		"batch f.json --out r.csv --vehicles 2":                        "needs --problem cvrp or team",
		"batch f.json --out r.csv --vary problem=tour,team --cutoff 1": "--cutoff is for single tours",
		"batch f.json --out r.csv --problem tsp":                       "tour, cvrp",
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields(args)...)
		contains(t, out.stderr, message)
		equal(t, []any{args, out.code}, []any{args, exitUsage})
	}
}

func TestBatchesOfFleetsResumeMergeAndReport(t *testing.T) {
	inScratch(t, "s.csv", strings.Replace(square, "\nb,", "\n|,", 1))
	const grid = "s.csv --capacity 3 --vary problem=tour,cvrp"
	succeed(t, "", batchArgs("s.csv --capacity 3 --out r.csv")...)
	contains(t, succeed(t, "", batchArgs(grid, "--out=r.csv")...).stdout, "2 rows, 2 optimal")
	row := rowsIn(t, "r.csv")[0]
	equal(t, []any{row.Settings, row.Engine, row.Objective, row.Cost, row.Load}, []any{"capacity=3 problem=cvrp threads=1", "colgen", 20.0, 20.0, 6.0})
	contains(t, row.Tour, `"|"`, ` d | d "c, d" d`)

	before := content(t, "r.csv")
	succeed(t, "", batchArgs(grid, "--out=r.csv")...)
	equal(t, content(t, "r.csv"), before)

	succeed(t, "", batchArgs("s.csv --capacity 3 --problem cvrp --vehicles 1 --out one.csv")...)
	contains(t, succeed(t, "", "merge", "one.csv", "--out", "r.csv").stdout, "3 rows, 2 optimal, 1 infeasible")
	contains(t, succeed(t, "", "report", "r.csv").stdout, "problem=cvrp threads=1 vehicles=1", "colgen")
}
