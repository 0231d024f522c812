package branchcut

import (
	"context"
	"math"
	"sync"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// Options steer a Solver.
type Options struct {
	// Families are the cuts to separate. Subtours are refused in any case, and a
	// problem with windows gets all the families that need them.
	Families []separation.Family
	Seed     uint64
	// Search, if not nil, is a heuristic for the first worker to go on with.
	Search *heuristic.Search
	// NoFixing and NoPricing switch those parts off, for ablation studies.
	NoFixing, NoPricing bool
	RootOnly            bool
	// Proof, if not nil, gets the search's reasoning. The solver can then run only once.
	Proof *Proof
}

// Stats count what a Solver has done. Bounds are −Inf until they are known.
type Stats struct {
	Pivots, RootRounds    int
	FirstBound, RootBound float64
	RootSupport           []separation.Edge
	Cuts                  map[string]int
}

// A Solver searches one problem. It can pause and go on.
type Solver struct {
	shared  *model.Shared
	options Options
	memory  *Memory
	unit    float64

	tree tree

	workers []*worker
	root    root
}

// New returns a solver that starts from what memory holds, and adds to it.
func New(shared *model.Shared, memory *Memory, options Options) *Solver {
	s := &Solver{
		shared: shared, options: options, memory: memory, unit: costUnit(shared.Problem),
		root: newRoot(shared.Problem.N),
	}
	memory.history.fade()
	s.tree.init(shared, options.Proof)
	return s
}

// Run searches until the proof, until ctx is done, or until a worker has spent
// about that much work. A unit of work takes about a nanosecond.
func (s *Solver) Run(ctx context.Context, threads int, work int64) {
	for len(s.workers) < threads {
		s.workers = append(s.workers, newWorker(s, len(s.workers)))
	}
	s.tree.resume()
	var helpers sync.WaitGroup
	for k, w := range s.workers[1:threads] {
		helpers.Go(func() {
			if k == 0 {
				w.finder.scout(ctx, s.tree.atRoot)
			}
			w.run(ctx, work, true)
		})
	}
	s.workers[0].run(ctx, work, threads > 1)
	s.tree.pause()
	helpers.Wait()
}

// RootDone reports whether the root has been solved. It must not overlap Run.
func (s *Solver) RootDone() bool { return s.tree.rootDone }

// Bound returns the least bound of the open nodes. It must not overlap Run.
func (s *Solver) Bound() float64 { return s.tree.least }

// Work returns the work spent so far. It must not overlap Run.
func (s *Solver) Work() (work int64) {
	for _, w := range s.workers {
		work += w.spent()
	}
	return work
}

// Stats must not overlap Run.
func (s *Solver) Stats() Stats {
	st := Stats{RootRounds: s.root.rounds, FirstBound: s.root.firstBound, RootBound: s.root.bound, RootSupport: s.root.support, Cuts: map[string]int{}}
	for _, w := range s.workers {
		st.Pivots += w.relaxation.lp.Pivots
		for name, n := range w.cutter.separated {
			st.Cuts[name] += n
		}
	}
	return st
}

// costUnit returns a power of two near the size of a short arc's cost, or of a
// prize where arcs are free. It is never so small that the LP's tolerances
// drown in the rounding errors of the largest prize.
func costUnit(p *model.Problem) float64 {
	const samples = 32
	var logSum, count, largest float64
	note := func(v float64) {
		if v != 0 && !math.IsInf(v, 0) {
			logSum += math.Log2(math.Abs(v))
			count++
		}
	}
	for u := 0; u < p.N; u += 1 + p.N/samples {
		shortest := math.Inf(1)
		for v := range p.N {
			if c := math.Abs(p.Cost(u, v)); u != v && c > 0 {
				shortest = min(shortest, c)
			}
		}
		note(shortest)
	}
	free := count == 0
	for _, prize := range p.Prize {
		largest = max(largest, math.Abs(prize))
		if free {
			note(prize)
		}
	}
	return math.Exp2(math.Round(max(logSum/max(count, 1), math.Log2(largest*1e-6))))
}
