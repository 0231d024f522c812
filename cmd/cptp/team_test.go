package main

import (
	"context"
	"strings"
	"testing"
	"time"
)

// solveAndVerify returns the JSON result of a command, whose saved files must pass verify.
func solveAndVerify(t *testing.T, command, file string, flags ...string) map[string]any {
	t.Helper()
	var result map[string]any
	for _, saved := range []string{"saved.sol", "saved.json"} {
		result = succeed(t, "", append([]string{command, file, "--json", "--threads=1", "--out", saved}, flags...)...).fields(t)
		verified := succeed(t, "", append([]string{"verify", file, saved}, flags...)...)
		contains(t, verified.stdout, "Objective  "+decimal(result["objective"].(float64))+"\n")
	}
	return result
}

func pick(result map[string]any, keys string) (values []any) {
	for key := range strings.FieldsSeq(keys) {
		values = append(values, result[key])
	}
	return values
}

func TestCVRPHonoursWindows(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	result := solveAndVerify(t, "cvrp", "s.csv")
	equal(t, pick(result, "problem status objective cost routes"), []any{"cvrp", "optimal", 16.0, 16.0, []any{[]any{"d", "a", "c", "b", "d"}}})
	equal(t, result["schedule"].([]any)[0].([]any)[3], map[string]any{"id": "b", "arrival": 23.0, "start": 25.5, "departure": 26.5, "load": 6.0})

	out := succeed(t, "", "cvrp", "s.csv", "--schedule", "--plot-schedule", "day.svg")
	contains(t, out.stdout, "d a c b d (cost 16, load 6, from 10.0 to 31.5)\nSchedule   route  id  earliest")
	contains(t, content(t, "day.svg"), "route 1: d", "window for the start")
	equal(t, succeed(t, "", "cvrp", "s.csv", "--speed", "0.5", "--json").fields(t)["status"], "infeasible")
	refuse(t, "cannot be combined with time windows", "cvrp", "s.csv", "--pyramidal")
}

func TestBothCommandsRouteAMixedFleet(t *testing.T) {
	inScratch(t, "f.json", twoDepots)
	succeed(t, "", "convert", "f.json", "f.vrp")
	for _, file := range []string{"f.json", "f.vrp"} {
		equal(t, pick(solveAndVerify(t, "cvrp", file), "status objective cost fixed_cost vehicle_types"), []any{"optimal", 13.0, 10.0, 3.0, []any{0.0, 1.0}})
		// The trip to c costs 6 and brings 5.
		equal(t, pick(solveAndVerify(t, "team", file), "problem status objective prize vehicle_types unvisited"),
			[]any{"team", "optimal", -5.0, 12.0, []any{0.0}, []any{"c"}})
	}
	equal(t, solveAndVerify(t, "team", "f.json", "--require", "c")["objective"], -4.0)
	contains(t, succeed(t, "", "team", "f.json", "--plot", "f.svg").stdout, "2 types, 1 route used", "Visits     2 of 3 customers", "(type 0, cost 4, prize 12, load 4)")
	contains(t, content(t, "f.svg"), "type 0, depot w, capacity 4", "not served")

	none := succeed(t, "", "cvrp", "f.json", "--vehicles", "1", "--json").fields(t)
	equal(t, pick(none, "status routes vehicle_types cost fixed_cost"), []any{"infeasible", nil, nil, nil, nil})

	contains(t, succeed(t, "", batchArgs("f.json --vary problem=cvrp,team --out r.csv")...).stdout, "2 rows, 2 optimal")
	rows := rowsIn(t, "r.csv")
	contains(t, rows[0].Tour, "0: w ", " w | 1: e c e")
	equal(t, []float64{rows[0].Cost, rows[1].Cost, rows[1].Prize, rows[1].Objective}, []float64{13, 7, 12, -5})
}

func TestATeamHasTheFilesVehiclesUnlessTold(t *testing.T) {
	inScratch(t, "top.txt", chao)
	equal(t, pick(solveAndVerify(t, "team", "top.txt"), "vehicles objective routes"),
		[]any{2.0, -12.0, []any{[]any{1.0, 2.0, 5.0}, []any{1.0, 3.0, 5.0}}})
	equal(t, solveAndVerify(t, "team", "top.txt", "--vehicles", "1")["objective"], -7.0)
	equal(t, solveAndVerify(t, "team", "top.txt", "--vehicles", "9")["objective"], -14.0)
	equal(t, solveAndVerify(t, "team", "top.txt", "--forbid", "2")["objective"], -7.0)
}

func TestATeamMayStayAtHome(t *testing.T) {
	inScratch(t, "s.csv", square)
	equal(t, pick(solveAndVerify(t, "team", "s.csv", "--max-length", "5"), "status objective routes"), []any{"optimal", 0.0, []any{}})
	out := succeed(t, "", strings.Fields("team s.csv --max-length 5 --schedule --plot a.svg --plot-schedule b.svg")...)
	contains(t, out.stdout, "0 routes used", "Objective  0\n", "0 of 3 customers")
}

func TestAnInterruptedTeamHasRoutesAndABound(t *testing.T) {
	inScratch(t, "g.vrp", succeed(t, "", strings.Fields("generate --nodes 80 --seed 1 --vehicles 3 --max-length 200")...).stdout)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result := execute(ctx, time.Now(), "", "team", "g.vrp", "--json", "--out", "saved.sol").fields(t)
	equal(t, pick(result, "status stop_reason"), []any{"feasible", "interrupted"})
	if bound, ok := result["bound"].(float64); !ok || bound >= result["objective"].(float64) {
		t.Errorf("%v", result)
	}
	succeed(t, "", "verify", "g.vrp", "saved.sol")
}
