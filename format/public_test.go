package format

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

// publicData holds the benchmark collections, which are not part of the project.
const publicData = "../../shared/data"

func readPublic(t *testing.T, name string) (*cptp.Instance, string) {
	t.Helper()
	if _, err := os.Stat(publicData); err != nil {
		t.Skipf("the public instances are not in %s", publicData)
	}
	data, err := os.ReadFile(filepath.Join(publicData, name))
	if err != nil {
		t.Fatal(err)
	}
	return read(t, string(data), Options{})
}

// publicFiles returns the paths of everything in some folders of publicData.
func publicFiles(t *testing.T, suites ...string) (paths []string) {
	t.Helper()
	if _, err := os.Stat(publicData); err != nil {
		t.Skipf("the public instances are not in %s", publicData)
	}
	for _, suite := range suites {
		found, _ := filepath.Glob(filepath.Join(publicData, suite, "*"))
		if len(found) == 0 {
			t.Fatalf("%s has no folder %s", publicData, suite)
		}
		paths = append(paths, found...)
	}
	return paths
}

func TestPublicInstances(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	for _, path := range publicFiles(t, "bapcod", "cvrplib", "large", "oplib", "pctsp", "roberti", "roberti-plain", "spprclib", "tsplib") {
		if filepath.Ext(path) == ".csv" {
			continue // tables of optima
		}
		suite := filepath.Base(filepath.Dir(path))
		name := suite + "/" + filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			in, warnings := readPublic(t, name)
			equal(t, warnings, "")
			equal(t, in.FreeTravel, suite == "oplib")
			equal(t, in.Nodes[1].Required, suite == "tsplib")
			equal(t, in.Capacity == nil, suite == "oplib" || suite == "tsplib" || suite == "pctsp")
			equal(t, in.QuotaOnly, suite == "pctsp")
			equal(t, roundTrip(in), nil)
		})
	}
}

func TestPublicInstancesWithWindowsOrTeams(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	for _, path := range publicFiles(t, "solomon", "homberger", "optw", "top", "ctop") {
		if filepath.Ext(path) == ".csv" {
			continue
		}
		suite := filepath.Base(filepath.Dir(path))
		name := suite + "/" + filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			in, warnings := readPublic(t, name)
			team := suite == "top" || suite == "ctop"
			equal(t, warnings, "")
			equal(t, in.HasWindows(), !team)
			equal(t, in.MaxLength != nil, team)
			equal(t, in.FreeTravel, team || suite == "optw")
			equal(t, in.Capacity == nil, suite == "optw" || suite == "top")
			equal(t, in.Target != nil, suite == "top")
			equal(t, in.Vehicles > 0, true)
			equal(t, roundTrip(in), nil)
		})
	}
}

func TestRobertiTwins(t *testing.T) {
	for _, name := range []string{"E-n76-k7_b", "F-n45-k4_a"} {
		plain, _ := readPublic(t, "roberti-plain/"+name+".simplified-vrp")
		twin, _ := readPublic(t, "roberti/"+name+".vrp")
		contains(t, twin.Name, name)
		twin.Name = ""
		for i := range plain.Nodes {
			plain.Nodes[i].ID = twin.ID(i)
		}
		equal(t, plain, twin)
	}
}

// The lengths are TSPLIB's optima.
func TestKnownOptimalTours(t *testing.T) {
	for _, c := range []struct {
		name, tour string
		length     float64
	}{
		{"burma14.tsp", "1 2 14 3 4 5 6 12 7 13 8 11 9 10", 3323},
		{"gr17.tsp", "1 4 13 7 8 6 17 14 15 3 11 10 2 5 9 12 16", 2085},
	} {
		in, _ := readPublic(t, "tsplib/"+c.name)
		tour, err := ReadTour(strings.NewReader(c.tour), in)
		equal(t, err, nil)
		totals, err := cptp.Verify(in, tour)
		equal(t, []any{totals.Objective, err}, []any{c.length, nil})
	}
}
