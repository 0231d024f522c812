package main

import (
	"strings"
	"testing"
	"time"
)

// timedSquare is square with windows, which admit all three customers only in the
// order a, c, b. That costs 16.
const timedSquare = `id,x,y,demand,prize,service,earliest,latest,capacity
d,0,0,0,0,0,10,40,6
a,3,0,1,10,1,,13,
b,3,4,2,20,1,25.5,,
c,0,4,3,30,1,15,20,
`

const timedSchedule = `
Tour       d a c b d
Schedule   id  earliest  latest  arrival  wait  start  departure  load
           d       10.0    40.0     10.0   0.0   10.0       10.0     0
           a        0.0    13.0     13.0   0.0   13.0       14.0     1
           c       15.0    20.0     19.0   0.0   19.0       20.0     4
           b       25.5             23.0   2.5   25.5       26.5     6
           d       10.0    40.0     31.5   0.0   31.5       31.5     6
`

func TestSolveShowsAndDrawsTheSchedule(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	contains(t, succeed(t, "", "solve", "s.csv", "--plot-schedule", "s.svg", "--plot", "t.svg").stdout, "Objective  -44\n", timedSchedule)
	contains(t, content(t, "s.svg"), ">Schedule of s<", ">From 10 to 31.5: travel 16, waiting 2.5, service 3<")
	contains(t, content(t, "t.svg"), ">Tour of s<")
	succeed(t, "", "solve", "s.csv", "--plot-schedule", "s.svg", "--capacity", "0")
	contains(t, content(t, "s.svg"), ">No tour<")
	equal(t, strings.Contains(succeed(t, "", "solve", "s.csv", "--no-windows").stdout, "Schedule"), false)
	contains(t, succeed(t, "", "solve", "s.csv", "--no-windows", "--speed", "2").stdout, "Schedule   id  arrival  start  departure  load  distance\n")

	for flags, cause := range map[string]string{
		"--plot-schedule s.pdf":                "--plot-schedule s.pdf: the name must end in .svg or .png",
		"--plot-schedule s.svg --plot ./s.svg": "the same file",
	} {
		out := execute(t.Context(), time.Now(), "", strings.Fields("solve s.csv "+flags)...)
		equal(t, out.code, exitUsage)
		contains(t, out.stderr, cause)
	}
}

func TestVerifyHonoursWindows(t *testing.T) {
	inScratch(t, "s.csv", timedSquare, "good.tour", "d a c b", "late.tour", "d a b c")
	contains(t, succeed(t, "", "verify", "s.csv", "good.tour").stdout, timedSchedule)
	refuse(t, "late.tour: node c is reached at 29.5, after its window closes at 20", "verify", "s.csv", "late.tour")
	refuse(t, "node c is reached at 29.5", "solve", "s.csv", "--start", "late.tour")
	refuse(t, "node a is reached at 16", "verify", "s.csv", "good.tour", "--speed", "0.5")
	contains(t, succeed(t, "", "verify", "s.csv", "late.tour", "--no-windows").stdout, "Objective  -46\n")
	for _, saved := range []string{"best.tour", "best.sol", "best.json"} {
		succeed(t, "", "solve", "s.csv", "--out", saved)
		contains(t, succeed(t, "", "verify", "s.csv", saved).stdout, timedSchedule)
	}
}

func TestVerifyHoldsAFleetToItsWindows(t *testing.T) {
	inScratch(t, "s.csv", timedSquare, "timely.sol", "Route #1: 1\nRoute #2: 3 2\nCost 18")
	succeed(t, "", "cvrp", "s.csv", "--no-windows", "--out", "routes.json")
	refuse(t, "after its window closes", "verify", "s.csv", "routes.json")
	contains(t, succeed(t, "", "verify", "s.csv", "routes.json", "--no-windows").stdout, "Objective  14\n")
	contains(t, succeed(t, "", "verify", "s.csv", "timely.sol").stdout, "d c b d (cost 12, load 5, from 10.0 to 31.5)\n",
		"Schedule   route  id  earliest", " 2  b       25.5             19.0   6.5   25.5       26.5     5\n")
}

func TestWhatIfHonoursWindows(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	contains(t, succeed(t, "", "what-if", "capacity", "s.csv", "--capacities", "6", "--csv").stdout, "6,optimal,44,44,6,3,d a c b d\n")
	// Without a, the tour d c b d costs 4 less.
	contains(t, succeed(t, "", "what-if", "prizes", "s.csv", "--csv").stdout, "a,10,true,4,proved\n")
	contains(t, succeed(t, "", "what-if", "prizes", "s.csv", "--csv", "--speed", "0.9").stdout, "a,10,false,,never\n")
}

func TestBatchTellsTimeFlagsApart(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	for _, flags := range []string{"", "--no-windows", "--speed 0.90", "--vary no-windows=false,true --vary speed=default,0.9"} {
		equal(t, succeed(t, "", batchArgs("s.csv --out r.csv "+flags)...).stderr, "")
	}
	objectives := map[string]float64{}
	for _, row := range rowsIn(t, "r.csv") {
		objectives[row.Settings] += row.Objective
	}
	equal(t, objectives, map[string]float64{
		"threads=1": -44, "speed=0.9 threads=1": -38, "no-windows=true threads=1": -46, "no-windows=true speed=0.9 threads=1": -46,
	})
}

func TestBatchWarnsOfRowsThatIgnoredWindows(t *testing.T) {
	inScratch(t, "s.csv", timedSquare)
	succeed(t, "", batchArgs("s.csv --out r.csv")...)
	older := strings.Replace(content(t, "r.csv"), version(), "v0.1.0", 1)
	putFile(t, "r.csv", older)
	equal(t, succeed(t, "", batchArgs("s.csv --out r.csv")...).stderr, "")
	for _, release := range []string{"v0.1.0", unversioned + " " + strings.SplitN(version(), " ", 2)[1]} {
		putFile(t, "r.csv", strings.NewReplacer("d a c b d", "d a b c d", "v0.1.0", release).Replace(older))
		contains(t, succeed(t, "", batchArgs("s.csv --out r.csv")...).stderr, "ignore the time windows of s.csv")
	}
}
