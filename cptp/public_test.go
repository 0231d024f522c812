package cptp_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
)

// publicData holds the benchmark collections, which are not part of the project.
const publicData = "../../shared/data"

func needPublicData(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("the public instances are slow to solve")
	}
	if _, err := os.Stat(publicData); err != nil {
		t.Skipf("the public instances are not in %s", publicData)
	}
}

func publicText(t testing.TB, name string) string {
	t.Helper()
	needPublicData(t)
	data, err := os.ReadFile(filepath.Join(publicData, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func publicInstance(t testing.TB, name string) *cptp.Instance {
	t.Helper()
	inst, err := format.Read(strings.NewReader(publicText(t, name)), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return inst
}

// knownOptimum reads a file's value in a column of its collection's table.
func knownOptimum(t testing.TB, name, column string) float64 {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(publicText(t, filepath.Dir(name)+"/optimal.csv"))).ReadAll()
	k := slices.IndexFunc(rows, func(row []string) bool { return row[0] == filepath.Base(name) })
	if err != nil || k < 0 {
		t.Fatalf("no optimum of %s is listed: %v", name, err)
	}
	value, err := strconv.ParseFloat(rows[k][slices.Index(rows[0], column)], 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func checkOptimum(t *testing.T, inst *cptp.Instance, want float64, engines ...cptp.Engine) {
	t.Helper()
	for _, engine := range engines {
		if r := solve(t, inst, cptp.Options{Engine: engine, Threads: 1}); r.Status != cptp.Optimal || !oracle.Agree(r.Objective, want) {
			t.Errorf("%s: %s %v, want %v", engine, r.Status, r.Objective, want)
		}
	}
}

func TestPublishedOptima(t *testing.T) {
	longTours := []cptp.Engine{cptp.BranchCut, cptp.Auto}
	for _, group := range []struct {
		suite, files string
		engines      []cptp.Engine
	}{
		{"spprclib", "B-n45-k6-54.sppcc P-n50-k8-19.sppcc A-n65-k9-10.sppcc P-n70-k10-12.sppcc", engines},
		{"spprclib", "E-n76-k14-102.sppcc P-n55-k15-88.sppcc A-n60-k9-57.sppcc M-n101-k10-97.sppcc", []cptp.Engine{cptp.Auto}},
		{"roberti", "F-n45-k4_a.vrp", engines},
		{"roberti", "E-n76-k10_a.vrp E-n76-k14_b.vrp P-n70-k10_b.vrp", []cptp.Engine{cptp.Labeling, cptp.Auto}},
		{"oplib", "att48-gen1-50.oplib gr48-gen2-50.oplib eil51-gen3-50.oplib brazil58-gen3-50.oplib", longTours},
		{"tsplib", "burma14.tsp ulysses16.tsp gr17.tsp", engines},
		{"tsplib", "br17.atsp gr24.tsp bayg29.tsp bays29.tsp ftv33.atsp swiss42.tsp att48.tsp berlin52.tsp brazil58.tsp", longTours},
	} {
		for file := range strings.FieldsSeq(group.files) {
			name := group.suite + "/" + file
			t.Run(name, func(t *testing.T) {
				checkOptimum(t, publicInstance(t, name), knownOptimum(t, name, "objective"), group.engines...)
			})
		}
	}
}

func TestOptimaUnderTheFleetsLeastLoad(t *testing.T) {
	for _, file := range []string{"E-n76-k10_b.vrp", "P-n70-k10_b.vrp", "E-n76-k14_a.vrp"} {
		t.Run(file, func(t *testing.T) {
			inst := publicInstance(t, "roberti/"+file)
			var err error
			if inst.MinLoad, err = inst.FleetMinLoad(); err != nil {
				t.Fatal(err)
			}
			checkOptimum(t, inst, knownOptimum(t, "roberti/"+file, "with_min_load"), cptp.Auto)
		})
	}
}

func TestPlainFilesHaveTheOptimaOfTheirTwins(t *testing.T) {
	for _, name := range []string{"E-n76-k7_b", "F-n45-k4_a"} {
		t.Run(name, func(t *testing.T) {
			inst := publicInstance(t, "roberti-plain/"+name+".simplified-vrp")
			checkOptimum(t, inst, knownOptimum(t, "roberti/"+name+".vrp", "objective"), cptp.Auto)
		})
	}
}

// Each file is a pricing call of BaPCod, whose header has the reduced cost that it
// found. That is the optimum over ng-routes with 8 neighbours, which may repeat
// customers. It is ours where the best such route is elementary, and else below ours.
func TestPricingCallsOfAnotherSolver(t *testing.T) {
	repeating := []string{"A-n37-k5-c248.vrp", "A-n37-k5-c250.vrp", "F-n45-k4-c420.vrp", "F-n45-k4-c421.vrp", "F-n45-k4-c422.vrp"}
	needPublicData(t)
	paths, _ := filepath.Glob(publicData + "/bapcod/*.vrp")
	if len(paths) == 0 {
		t.Fatal("there are no dumped calls")
	}
	header := regexp.MustCompile(`RCSP solver costs: \[([^],]+)`)
	for _, path := range paths {
		name := "bapcod/" + filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			match := header.FindStringSubmatch(publicText(t, name))
			if match == nil {
				t.Fatal("the header has no column")
			}
			theirs, err := strconv.ParseFloat(match[1], 64)
			if err != nil {
				t.Fatal(err)
			}
			inst, ours := publicInstance(t, name), []float64{}
			for _, engine := range []cptp.Engine{cptp.Labeling, cptp.BranchCut} {
				out := price(t, newPricer(t, inst, cptp.Options{Engine: engine, Threads: 1}), cptp.Request{Duals: prizes(inst), MaxColumns: 1})
				if !out.Proven || len(out.Columns) != 1 {
					t.Fatalf("%s: %+v", engine, out)
				}
				ours = append(ours, out.Columns[0].ReducedCost)
			}
			elementary := !slices.Contains(repeating, filepath.Base(path))
			if !oracle.Agree(ours[0], ours[1]) || ours[0] < theirs-1e-6 || oracle.Agree(ours[0], theirs) != elementary {
				t.Errorf("the engines have %v, and BaPCod %v", ours, theirs)
			}
		})
	}
}
