package colgen

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// cvrplib is the folder of public instances, beside the repository.
const cvrplib = "../../shared/data/cvrplib"

// published returns an instance with its fleet and its value in one of the folder's tables.
func published(t testing.TB, table, name string) (inst *cptp.Instance, vehicles int, value float64) {
	t.Helper()
	if testing.Short() {
		t.Skip("the public instances are slow to solve")
	}
	file, err := os.Open(filepath.Join(cvrplib, table+".csv"))
	if err != nil {
		t.Skipf("the public instances are not in %s", cvrplib)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(rows, func(row []string) bool { return row[0] == name+".vrp" })
	if at < 0 {
		t.Fatalf("%s.csv lacks %s", table, name)
	}
	number := func(column string) float64 {
		v, err := strconv.ParseFloat(rows[at][slices.Index(rows[0], column)], 64)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	if inst, err = format.ReadFile(filepath.Join(cvrplib, rows[at][0])); err != nil {
		t.Fatal(err)
	}
	return inst, int(number("routes")), number("objective")
}

func TestPublishedOptima(t *testing.T) {
	for _, table := range []string{"optimal", "pyramidal"} {
		for _, name := range []string{"A-n32-k5", "A-n37-k6", "A-n38-k5"} {
			inst, vehicles, want := published(t, table, name)
			if res := solve(t, inst, Options{Vehicles: vehicles, Pyramidal: table == "pyramidal"}); res.Status != cptp.Optimal || res.Objective != want {
				t.Errorf("%s, %s: %+v, want %v", name, table, res, want)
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
