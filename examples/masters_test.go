package examples

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/internal/lp"
)

const sample = "../samples/small-12.json"

// fullLP solves the LP over all routes, which are enumerated without the pricer.
func fullLP(inst *cptp.Instance, vehicles int) (value float64, feasible bool) {
	var master lp.LP
	for range inst.Nodes {
		master.AddRow(1, 1, nil)
	}
	master.SetRowBounds(0, float64(vehicles), float64(vehicles))
	for _, tour := range oracle.Tours(inst, inst.Cost) {
		var entries []lp.Entry
		for _, v := range tour.Nodes[1:] {
			entries = append(entries, lp.Entry{Index: int32(v), Value: 1})
		}
		master.AddColumn(tour.Cost, 0, 1, entries)
	}
	status := master.Solve(math.Inf(1))
	return master.Objective(), status == lp.Optimal
}

// inUnits writes an instance with every cost multiplied by a factor.
func inUnits(t *testing.T, inst *cptp.Instance, factor float64) (path string) {
	t.Helper()
	scaled := *inst
	scaled.Costs, scaled.Rounding = make([][]float64, len(inst.Nodes)), cptp.Instance{}.Rounding
	for i := range inst.Nodes {
		for j := range inst.Nodes {
			scaled.Costs[i] = append(scaled.Costs[i], factor*inst.Cost(i, j))
		}
	}
	var text bytes.Buffer
	if _, err := format.Write(&text, &scaled, format.JSON); err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "scaled.json")
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func checkMaster(t *testing.T, command ...string) {
	other := filepath.Join(t.TempDir(), "other.vrp")
	if out, err := run(t, "cptp", "generate", "--nodes", "13", "--seed", "5", "--layout", "clustered", "--capacity", "90", "--out", other); err != nil {
		t.Fatal(out)
	}
	timed := filepath.Join(t.TempDir(), "timed.vrp")
	if out, err := run(t, "cptp", "generate", "--nodes", "11", "--seed", "2", "--windows", "narrow", "--out", timed); err != nil {
		t.Fatal(out)
	}
	for _, c := range []struct {
		path     string
		vehicles int
		factor   float64
		fits     bool
	}{
		{sample, 4, 1, true}, {sample, 6, 1609.344, true}, {sample, 4, 1e9 / 7, true}, {other, 4, 1e4, true}, {other, 5, 1e-3, true},
		{timed, 5, 1, true}, {timed, 1, 1, false}, {sample, 2, 1, false}, {sample, 3, 1e6, false}, {sample, 12, 1, false},
	} {
		inst, err := format.ReadFile(c.path)
		if err != nil {
			t.Fatal(err)
		}
		want, fits := fullLP(inst, c.vehicles)
		if fits != c.fits {
			t.Fatalf("%+v: the full LP disagrees", c)
		}
		out, err := run(t, append(command, inUnits(t, inst, c.factor), strconv.Itoa(c.vehicles))...)
		if !fits {
			if err == nil || !strings.Contains(out, "the fleet cannot serve") {
				t.Errorf("%+v: %v\n%s", c, err, out)
			}
			continue
		}
		var got float64
		if err == nil {
			_, err = fmt.Sscanf(out[max(0, strings.LastIndex(out, "LP bound")):], "LP bound %g", &got)
		}
		want *= c.factor
		if err != nil || math.Abs(got-want) > 1e-6+1e-8*want {
			t.Errorf("%+v: %v, want %v\n%s", c, err, want, out)
		}
	}
}

func TestGoMaster(t *testing.T) { checkMaster(t, "gomaster") }

func TestPythonMaster(t *testing.T) { checkMaster(t, pythonWithSciPy(t), "python/master.py") }

// bestPartition returns the least cost of routes that serve each customer once.
func bestPartition(inst *cptp.Instance) float64 {
	tours, best := oracle.Tours(inst, inst.Cost), map[uint32]float64{0: 0}
	var all uint32
	for _, tour := range tours {
		all |= tour.Set
	}
	var cover func(left uint32) float64
	cover = func(left uint32) float64 {
		if cost, known := best[left]; known {
			return cost
		}
		cost := math.Inf(1)
		for _, tour := range tours {
			if tour.Set&^left == 0 && tour.Set&left&-left != 0 {
				cost = min(cost, tour.Cost+cover(left&^tour.Set))
			}
		}
		best[left] = cost
		return cost
	}
	return cover(all)
}

func TestPythonBranchCutAndPrice(t *testing.T) {
	python, path, branched := pythonWithSciPy(t), filepath.Join(t.TempDir(), "g.vrp"), false
	for _, flags := range []string{"--seed 1 --capacity 90", "--seed 1 --capacity 120 --windows wide", "--seed 4 --capacity 120 --windows wide"} {
		if out, err := run(t, append(strings.Fields("cptp generate --nodes 12 --layout clustered "+flags), "--out", path)...); err != nil {
			t.Fatal(out)
		}
		inst, err := format.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		out, err := run(t, python, "python/branch_cut_price.py", path, "--cut-rounds", "1")
		if want := fmt.Sprintf("optimum %.6f", bestPartition(inst)); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v, want %s\n%s", flags, err, want, out)
		}
		branched = branched || strings.Contains(out, "branching")
	}
	if !branched {
		t.Error("no instance needed a tree")
	}
}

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
