package lp

import (
	"math"
	"math/rand/v2"
	"testing"
)

// A workshop changes a random LP at random. Rows hold at a hidden point unless
// it is told otherwise, and small integers everywhere make the LP degenerate.
type workshop struct {
	*LP
	rng        *rand.Rand
	degenerate bool
	hidden     []float64
}

func (w *workshop) number() float64 {
	if w.degenerate {
		return float64(w.rng.IntN(5) - 2)
	}
	return w.rng.NormFloat64()
}

func (w *workshop) line(n int, density float64) (entries []Entry) {
	for k := range n {
		if v := w.number(); v != 0 && w.rng.Float64() < density {
			entries = append(entries, Entry{int32(k), v})
		}
	}
	return entries
}

func (w *workshop) addColumn() {
	value := 0.0
	if w.Rows() == 0 {
		value = float64(w.rng.IntN(3)) / 2
	}
	w.hidden = append(w.hidden, value)
	w.AddColumn(w.number(), 0, 1, w.line(w.Rows(), 0.2))
}

func (w *workshop) addRow(miss float64) {
	entries := w.line(w.Cols(), 0.05+0.3*w.rng.Float64())
	at, room := dot(w.hidden, entries)+miss, math.Abs(w.number())
	bounds := [][2]float64{{at, at}, {at - room, math.Inf(1)}, {math.Inf(-1), at + room}, {at - room, at + room}}[w.rng.IntN(4)]
	w.AddRow(bounds[0], bounds[1], entries)
}

func newWorkshop(seed uint64, rows, cols int) *workshop {
	w := &workshop{LP: new(LP), rng: rand.New(rand.NewPCG(seed, 1)), degenerate: seed%2 == 0}
	for range cols {
		w.addColumn()
	}
	for range rows {
		w.addRow(0)
	}
	return w
}

func (w *workshop) change() {
	j := w.rng.IntN(w.Cols())
	switch w.rng.IntN(7) {
	case 0:
		w.addRow(0)
	case 1:
		w.addColumn()
	case 2:
		w.SetBounds(j, w.hidden[j], w.hidden[j])
	case 3:
		for j := range w.Cols() {
			w.SetCost(j, w.number())
		}
	case 4:
		w.DeleteRows(func(int) bool { return w.rng.IntN(8) == 0 })
	case 5:
		w.SetColumn(j, Standing{Place: Place(w.rng.IntN(3))})
	case 6:
		if w.hidden[j] == 0 && w.Cols() > 1 {
			w.DeleteColumns(func(k int) bool { return k == j })
			w.hidden = append(w.hidden[:j], w.hidden[j+1:]...)
		}
	}
}

// checkOptimal checks primal feasibility, and that the duals' bound meets the objective.
func checkOptimal(t *testing.T, p *LP) {
	t.Helper()
	const tol = 1e-6
	x, objective := p.Values(), 0.0
	for j, v := range x {
		if lo, hi := p.Bounds(j); v < lo-tol || v > hi+tol {
			t.Fatalf("column %d is %g, outside [%g, %g]", j, v, lo, hi)
		}
		objective += v * p.cost[p.base+j]
	}
	for i, row := range p.rows {
		if v := dot(x, row); v < -p.hi[i]-tol || v > -p.lo[i]+tol || math.Abs(v-p.Activity(i)) > tol {
			t.Fatalf("row %d is %g, reported as %g, in [%g, %g]", i, v, p.Activity(i), -p.hi[i], -p.lo[i])
		}
	}
	if bound, _ := p.SafeBound(nil); math.Abs(bound-objective) > tol || math.Abs(p.Objective()-objective) > tol {
		t.Fatalf("objective %g, reported as %g, bound %g", objective, p.Objective(), bound)
	}
}

func TestOptimalityAfterEveryKindOfChange(t *testing.T) {
	for seed := range uint64(300) {
		w := newWorkshop(seed, int(seed%90), 1+int(seed*7%160))
		for range 15 {
			if status := w.Solve(math.Inf(1)); status != Optimal {
				t.Fatalf("seed %d: status %d on a feasible LP", seed, status)
			}
			checkOptimal(t, w.LP)
			w.change()
		}
	}
}

func TestCutoffAndInfeasibilityAreProvedByTheDuals(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(400) {
		w := newWorkshop(seed, 20, 30)
		w.Solve(math.Inf(1))
		cutoff := w.Objective() + []float64{0.5, 1000}[seed/2%2]
		for range 4 {
			w.addRow(2 * w.number())
		}
		status := w.Solve(cutoff)
		seen[status]++
		if status == Optimal {
			checkOptimal(t, w.LP)
		} else if bound, _ := w.SafeBound(nil); bound < cutoff-1e-6 {
			t.Fatalf("seed %d: status %d, but the bound %g is below the cutoff %g", seed, status, bound, cutoff)
		}
	}
	if seen[Optimal] == 0 || seen[CutOff] == 0 || seen[Infeasible] == 0 {
		t.Errorf("not every outcome occurred: %v", seen)
	}
}

func TestProbeAgreesWithSolveAndLeavesNoTrace(t *testing.T) {
	const cutoff = 1000
	for seed := range uint64(100) {
		w := newWorkshop(seed, 25, 50)
		w.Solve(cutoff)
		j := w.rng.IntN(w.Cols())
		to := math.Round(1 - w.Values()[j])
		estimate := w.Probe([]Change{{Index: j, Lo: to, Hi: to}}, 1000, cutoff)
		before := w.Pivots
		if w.Solve(cutoff); w.Pivots != before {
			t.Fatalf("seed %d: the probe lost the optimal basis", seed)
		}
		checkOptimal(t, w.LP)
		w.SetBounds(j, to, to)
		want := float64(cutoff)
		if w.Solve(cutoff) == Optimal {
			want = w.Objective()
		}
		if math.Abs(estimate-want) > 1e-4 {
			t.Fatalf("seed %d: probe %g, solve %g", seed, estimate, want)
		}
	}
}

func TestStopLeavesAValidBound(t *testing.T) {
	w := newWorkshop(1, 120, 300)
	w.Stop = func() bool { return true }
	if status := w.Solve(math.Inf(1)); status != Stopped {
		t.Fatalf("status %d", status)
	}
	bound, _ := w.SafeBound(nil)
	w.Stop = nil
	if w.Solve(math.Inf(1)); bound > w.Objective() {
		t.Errorf("the bound %g passes the optimum %g", bound, w.Objective())
	}
}

// resolver returns a function that fixes a column, solves, frees it and solves again.
func resolver() (*workshop, func()) {
	w := newWorkshop(3, 100, 400)
	j := 0
	return w, func() {
		j = (j + 1) % 50
		w.SetBounds(j, 0.5, 0.5)
		w.Solve(math.Inf(1))
		w.SetBounds(j, 0, 1)
		w.Solve(math.Inf(1))
	}
}

func TestPivotsDoNotAllocate(t *testing.T) {
	w, resolve := resolver()
	for range 100 {
		resolve()
	}
	before := w.Pivots
	if n := testing.AllocsPerRun(50, resolve); n != 0 || w.Pivots < before+100 {
		t.Errorf("%g allocations a run, in %d pivots", n, w.Pivots-before)
	}
}

func BenchmarkResolve(b *testing.B) {
	w, resolve := resolver()
	resolve()
	b.ReportAllocs()
	before := w.Pivots
	for b.Loop() {
		resolve()
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(w.Pivots-before), "ns/pivot")
}
