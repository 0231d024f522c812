package colgen

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// data is the folder of public instances, beside the repository.
const data = "../../shared/data"

// An entry is a row of a table of published values, by heading.
type entry map[string]string

// table returns the rows of a file such as "solomon/root".
func table(t testing.TB, name string) (entries []entry) {
	t.Helper()
	if testing.Short() {
		t.Skip("the public instances are slow to solve")
	}
	file, err := os.Open(filepath.Join(data, name+".csv"))
	if err != nil {
		t.Skipf("the public instances are not in %s", data)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		e := entry{"folder": filepath.Dir(file.Name())}
		for k, heading := range rows[0] {
			e[heading] = row[k]
		}
		entries = append(entries, e)
	}
	return entries
}

func (e entry) number(t testing.TB, heading string) float64 {
	t.Helper()
	v, err := strconv.ParseFloat(e[heading], 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// instance reads the entry's file. One of Solomon's is cut to its first customers, and its distances to tenths.
func (e entry) instance(t testing.TB) *cptp.Instance {
	t.Helper()
	inst, err := format.ReadFile(filepath.Join(e["folder"], e["file"]))
	if err != nil {
		t.Fatal(err)
	}
	if e["customers"] != "" {
		inst.Nodes, inst.Rounding = inst.Nodes[:1+int(e.number(t, "customers"))], cptp.RoundTenths
	}
	return inst
}

// published returns an instance of CVRPLIB with its fleet and its value in one of the folder's tables.
func published(t testing.TB, values, name string) (inst *cptp.Instance, vehicles int, value float64) {
	t.Helper()
	entries := table(t, "cvrplib/"+values)
	at := slices.IndexFunc(entries, func(e entry) bool { return e["file"] == name+".vrp" })
	if at < 0 {
		t.Fatalf("%s.csv lacks %s", values, name)
	}
	e := entries[at]
	return e.instance(t), int(e.number(t, "routes")), e.number(t, "objective")
}

// solomon returns the entries of a table for that many customers.
func solomon(t testing.TB, values, customers string) []entry {
	t.Helper()
	entries := slices.DeleteFunc(table(t, "solomon/"+values), func(e entry) bool { return e["customers"] != customers })
	if len(entries) == 0 {
		t.Fatalf("%s.csv has no instance of %s customers", values, customers)
	}
	return entries
}

func TestSolomonsOptimaAndRootBounds(t *testing.T) {
	for _, e := range solomon(t, "optimal", "25") {
		if res := solve(t, e.instance(t), Options{Threads: 1}); res.Status != cptp.Optimal || math.Abs(res.Objective-e.number(t, "objective")) > 1e-6 {
			t.Errorf("%v: %+v", e, res)
		}
	}
	for _, e := range solomon(t, "root", "25") {
		// The published bounds are rounded up to a tenth.
		res := solve(t, e.instance(t), Options{Threads: 1, RootOnly: true, NoCuts: true})
		if below := e.number(t, "elementary") - res.RootBound; below < -1e-3 || below > 0.1 {
			t.Errorf("%v: %+v", e, res)
		}
	}
}

func TestProvedScoresOfTeams(t *testing.T) {
	solved := 0
	for _, e := range table(t, "top/optimal") {
		if !strings.HasPrefix(e["file"], "p2.") || e["best"] == "" || e["bound"] != e["best"] {
			continue
		}
		inst := e.instance(t)
		if res := solve(t, inst, Options{Team: true, Vehicles: inst.Vehicles, Threads: 1}); res.Status != cptp.Optimal || res.Objective != -e.number(t, "best") {
			t.Errorf("%v: %+v", e, res)
		}
		solved++
	}
	if solved == 0 {
		t.Error("the table has no proved score of set 2")
	}
}

func TestPublishedOptima(t *testing.T) {
	for _, values := range []string{"optimal", "pyramidal"} {
		for _, name := range []string{"A-n32-k5", "A-n37-k6", "A-n38-k5"} {
			inst, vehicles, want := published(t, values, name)
			if res := solve(t, inst, Options{Vehicles: vehicles, Pyramidal: values == "pyramidal"}); res.Status != cptp.Optimal || res.Objective != want {
				t.Errorf("%s, %s: %+v, want %v", name, values, res, want)
			}
		}
	}
}

func TestKnownRootBoundsWithEitherEngine(t *testing.T) {
	for _, name := range []string{"A-n32-k5", "E-n22-k4", "P-n23-k8"} {
		inst, vehicles, want := published(t, "root", name)
		for _, engine := range engines[1:] {
			if res := solve(t, inst, Options{Vehicles: vehicles, RootOnly: true, NoCuts: true, Engine: engine}); math.Abs(res.RootBound-want) > 1e-2 {
				t.Errorf("%s, %s: %v, want %v", name, engine, res.RootBound, want)
			}
		}
	}
}

func TestKnownBoundsOfPartialPaths(t *testing.T) {
	for _, e := range table(t, "partial-paths/reference") {
		e["folder"] = filepath.Join(data, "solomon")
		res := solve(t, e.instance(t), Options{PartialPaths: e.number(t, "path_customers"), RootOnly: true, NoCuts: true, Threads: 1})
		if math.Abs(res.RootBound-e.number(t, "bound")) > 1e-3 {
			t.Errorf("%v: %+v", e, res)
		}
	}
}
