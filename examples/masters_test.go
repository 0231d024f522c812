package examples

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
)

const sample = "../samples/small-12.json"

// fullLP solves the primal LP over all routes, which are enumerated without the pricer.
func fullLP(t *testing.T, path string, vehicles int) float64 {
	t.Helper()
	inst, err := format.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	n, routes := len(inst.Nodes), oracle.Tours(inst, inst.Cost)
	a, costs, sides := mat.NewDense(n, n+len(routes), nil), slices.Repeat([]float64{1e4}, n), slices.Repeat([]float64{1}, n)
	sides[inst.Depot] = float64(vehicles)
	basis := make([]int, n)
	for v := range n {
		a.Set(v, v, 1)
		basis[v] = v
	}
	for r, route := range routes {
		costs = append(costs, route.Cost)
		for _, v := range route.Nodes {
			a.Set(v, n+r, 1)
		}
	}
	value, x, err := lp.Simplex(costs, a, sides, 1e-9, basis)
	if err != nil || slices.Max(x[:n]) > 1e-9 {
		t.Fatalf("the full LP of %s has no solution: %v", path, err)
	}
	return value
}

func checkMaster(t *testing.T, command ...string) {
	other := filepath.Join(t.TempDir(), "other.vrp")
	if out, err := run(t, "cptp", "generate", "--nodes", "13", "--seed", "5", "--layout", "clustered", "--capacity", "90", "--out", other); err != nil {
		t.Fatal(out)
	}
	for _, c := range []struct {
		path     string
		vehicles int
	}{{sample, 4}, {sample, 6}, {other, 4}} {
		out, err := run(t, append(command, c.path, strconv.Itoa(c.vehicles))...)
		var got float64
		if err == nil {
			_, err = fmt.Sscanf(out[max(0, strings.LastIndex(out, "LP bound")):], "LP bound %g", &got)
		}
		if want := fullLP(t, c.path, c.vehicles); err != nil || math.Abs(got-want) > 1e-4 {
			t.Errorf("%+v: %v, want %v\n%s", c, err, want, out)
		}
	}
	if out, err := run(t, append(command, sample, "2")...); err == nil || !strings.Contains(out, "the fleet does not fit") {
		t.Errorf("with too few vehicles: %v\n%s", err, out)
	}
}

func TestGoMaster(t *testing.T) { checkMaster(t, "gomaster") }

func TestPythonMaster(t *testing.T) { checkMaster(t, pythonWithSciPy(t), "python/master.py") }

func pythonWithSciPy(t *testing.T) string {
	// A system's packages belong to its own Python, which may not be first on the PATH.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if _, err := run(t, python, "-c", "import scipy"); err == nil {
			return python
		}
	}
	t.Skip("no Python with SciPy was found; on Debian, install python3-scipy")
	return ""
}
