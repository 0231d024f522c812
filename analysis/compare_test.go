package analysis

import (
	"math"
	"slices"
	"testing"
)

const runColumns = "instance,settings,status,seconds,time_limit,nodes,seed,version,hash\n"

// Both settings have run p and q. A failed on r, and only B has run s.
const twoSettings = runColumns + `p,A,optimal,1,15,0,0,,
q,A,infeasible,7,15,30,0,,
r,A,error,,,0,0,,
p,B,optimal,3,15,10,0,,
q,B,feasible,15.2,15,70,0,,
r,B,optimal,2,15,0,0,,
s,B,optimal,2,15,0,0,,
`

func TestCompare(t *testing.T) {
	summary := must(Compare(frameFrom(twoSettings), 1))
	for name, want := range map[string][]float64{
		"runs": {3, 4}, "solved": {2, 3}, "errors": {1, 0}, "compared": {2, 2},
		"total_seconds": {8, 18}, "max_seconds": {7, 15}, "geomean_seconds": {math.Sqrt(7), math.Sqrt(45)},
		"shifted_seconds": {3, 7}, "shifted_nodes": {10, 30},
	} {
		got := summary.Col(name).Float()
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestProfile(t *testing.T) {
	wantCSV(t, must(Profile(frameFrom(twoSettings))), "settings,ratio,share\nA,1,1\nB,1,0\nB,3,0.5\n")
}

func TestSettingsWithNothingInCommonHaveNoMeans(t *testing.T) {
	runs := frameFrom(runColumns + "p,A,optimal,1,,0,0,,\np,B,optimal,1,,0,1,,\n")
	wantCSV(t, must(Compare(runs, 1)).Select([]string{"solved", "compared", "shifted_seconds"}), "solved,compared,shifted_seconds\n1,0,\n1,0,\n")
}

func TestVersionsAreToldApartOnlyOnTheSameRuns(t *testing.T) {
	const old = runColumns + "p,A,optimal,4,,0,0,v1,\n"
	names := []string{"settings", "total_seconds"}
	wantCSV(t, must(Compare(frameFrom(old+"p,A,optimal,2,,0,0,v2,\n"), 1)).Select(names), "settings,total_seconds\nA version=v1,4\nA version=v2,2\n")
	wantCSV(t, must(Compare(frameFrom(old+"q,A,optimal,2,,0,0,v2,\n"), 1)).Select(names), "settings,total_seconds\nA,6\n")
}

func TestCompareRefusesBadFrames(t *testing.T) {
	_, err := Compare(frameFrom(twoSettings).Drop("nodes"), 1)
	wantError(t, err, "no column nodes")
	_, err = Compare(frameFrom(twoSettings), -1)
	wantError(t, err, "the shift")
	_, err = Profile(frameFrom(runColumns + "p,A,optimal,soon,,0,0,,\n"))
	wantError(t, err, "seconds holds text")
	_, err = Profile(frameFrom(runColumns + "p,A,optimal,,,0,0,,\n"))
	wantError(t, err, "row 1: the time")
}
