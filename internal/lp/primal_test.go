package lp

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPrimalIsOptimalAfterEveryKindOfChange(t *testing.T) {
	var primal Primal
	for seed := range uint64(200) {
		w := newWorkshop(seed, int(seed%90), 1+int(seed*7%160))
		for range 15 {
			if status := primal.Solve(w.LP); status != Optimal {
				t.Fatalf("seed %d: status %d on a feasible LP", seed, status)
			}
			checkOptimal(t, w.LP)
			w.change()
		}
	}
}

// growPartitioning solves a set-partitioning LP after each batch of new columns.
func growPartitioning(t *testing.T, solve func(*LP) Status) *LP {
	const rows = 60
	p, rng := new(LP), rand.New(rand.NewPCG(1, 1))
	for i := range int32(rows) {
		p.AddRow(1, 1, nil)
		p.AddColumn(10, 0, 2, []Entry{{i, 1}})
	}
	for range 30 {
		for range 40 {
			var entries []Entry
			for _, i := range rng.Perm(rows)[:2+rng.IntN(8)] {
				entries = append(entries, Entry{int32(i), 1})
			}
			p.AddColumn(float64(5+rng.IntN(10)), 0, 2, entries)
		}
		if status := solve(p); status != Optimal {
			t.Fatalf("status %d", status)
		}
		checkOptimal(t, p)
	}
	return p
}

func TestPrimalLeavesLittleToTheDualAfterNewColumns(t *testing.T) {
	var primal Primal
	cleanup := 0
	p := growPartitioning(t, func(p *LP) Status {
		primal.p = p
		primal.lo, primal.hi = append(primal.lo[:0], p.lo...), append(primal.hi[:0], p.hi...)
		if primal.start() {
			primal.iterateUntil(math.MaxInt)
		}
		p.storeBasic()
		copy(p.lo, primal.lo)
		copy(p.hi, primal.hi)
		before := p.Pivots
		defer func() { cleanup += p.Pivots - before }()
		return p.Solve(math.Inf(1))
	})
	if 4*cleanup > p.Pivots {
		t.Errorf("the dual simplex made %d of %d pivots", cleanup, p.Pivots)
	}
}

func TestPrimalStops(t *testing.T) {
	var primal Primal
	p := growPartitioning(t, primal.Solve)
	optimum := p.Objective()
	for j := range p.Cols() {
		p.SetCost(j, float64(j%7))
	}
	p.Stop = func() bool { return true }
	if status := primal.Solve(p); status != Stopped {
		t.Errorf("status %d", status)
	}
	p.Stop = nil
	primal.Solve(p)
	if checkOptimal(t, p); p.Objective() == optimum {
		t.Error("the new costs changed nothing")
	}
}
