package lp

import (
	"math"
	"math/rand/v2"
	"testing"
)

// denseLP has whole entries from 1 to values, in about a fifth of all places.
func denseLP(rng *rand.Rand, rows, cols, values int) (p *LP, y []float64) {
	p = new(LP)
	for range rows {
		p.AddRow(0, 1, nil)
		y = append(y, rng.NormFloat64())
	}
	for range cols {
		var entries []Entry
		for i := range int32(rows) {
			if rng.IntN(5) == 0 {
				entries = append(entries, Entry{i, float64(1 + rng.IntN(values))})
			}
		}
		p.AddColumn(-rng.Float64(), 0, 1, entries)
	}
	return p, y
}

func TestPackedProductIsThatOfTheColumns(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var m packed
	for range 50 {
		p, y := denseLP(rng, 1+rng.IntN(90), 1+rng.IntN(90), 1+rng.IntN(200))
		if !m.pack(p.rows, p.cols) {
			t.Fatal("a small matrix was not packed")
		}
		x := make([]float64, p.Cols())
		m.addProduct(x, y)
		for j, column := range p.cols {
			if want := dot(y, column); math.Abs(x[j]-want) > 1e-9 {
				t.Fatalf("column %d has the product %v, not %v", j, x[j], want)
			}
		}
	}
	if p, _ := denseLP(rng, 400, 1000, 1<<30); m.pack(p.rows, p.cols) {
		t.Error("more terms were packed than a block can name")
	}
}

func TestPackedMatrixFollowsEveryChange(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	p, _ := denseLP(rng, 150, 400, 2)
	changes := []func(){
		func() {},
		func() { p.DeleteRows(func(i int) bool { return i%7 == 0 }) },
		func() { p.AddRow(0, 0.01, []Entry{{1, 1}, {5, 3}, {9, 1}}) },
		func() { p.DeleteColumns(func(j int) bool { return j == 3 }); p.AddColumn(-9, 0, 1, []Entry{{2, 1}}) },
	}
	for k, change := range changes {
		change()
		for j := range p.Cols() {
			p.SetCost(j, -rng.Float64())
		}
		if status := p.Solve(math.Inf(1)); status != Optimal || p.packed.columns != p.Cols() {
			t.Fatalf("change %d: the status is %v with %d columns packed", k, status, p.packed.columns)
		}
		checkOptimal(t, p)
	}
}

func BenchmarkPivotRowProduct(b *testing.B) {
	p, y := denseLP(rand.New(rand.NewPCG(1, 2)), 250, 1000, 2)
	x := make([]float64, p.Cols())
	p.packed.pack(p.rows, p.cols)
	b.Run("rows", func(b *testing.B) {
		for b.Loop() {
			for i, row := range p.rows {
				subtract(x, row, y[i])
			}
		}
	})
	b.Run("packed", func(b *testing.B) {
		for b.Loop() {
			p.packed.addProduct(x, y)
		}
	})
}
