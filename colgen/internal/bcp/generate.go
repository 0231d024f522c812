package bcp

import (
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// heuristicColumns and exactColumns are the most routes of a kind that one call adds.
	heuristicColumns, exactColumns = 40, 100
	// The master is trimmed to spareColumns outside the basis for each node, once it has twice as many.
	spareColumns = 4
	// closeShare is the part of the gap within which the master counts as converged.
	closeShare = 0.02
	// roughShare takes its place while only heuristic pricing runs.
	roughShare = 0.1
)

// improving is the reduced cost, in the LP's units, below which a column is worth adding.
const improving = -1e-8

// A rigour says how far column generation goes.
type rigour int

const (
	// roughly prices by heuristics alone.
	roughly rigour = iota
	// closely ends when the bound is near the master's value.
	closely
	// fully ends when there is no column left to add.
	fully
)

// progress is how far column generation has got.
type progress struct {
	// value is the master's.
	value float64
	// If proven, the last pricing was exact. priced is then the bound at the worker's tariff.
	proven bool
	priced float64
	// overworked says that an exact call passed its limit.
	overworked bool
}

// effort remembers what pricing has cost, to choose the next call's mode.
type effort struct {
	// rest is the work of the last iteration without exact pricing.
	rest int64
}

// generate adds columns until pricing finds none that is worth it, and leaves the
// master solved. Unless roughly, it raises the node's bound to about the master's value.
func (w *worker) generate(r rigour, workLimit int64) (got progress) {
	m, n := &w.master, w.solver.problem.N
	exhausted := false // Heuristics have nothing more to give at these duals.
	for done := false; ; {
		before := w.count(0)
		got.value = w.solve()
		if w.settled() || done {
			return got
		}
		if len(m.columns) > 2*spareColumns*n+len(m.rows) {
			m.trimColumns(spareColumns * n)
			w.solve()
		}
		it := Iteration{Node: w.number, Master: got.value, Columns: len(m.columns), Cuts: len(m.rows) - len(w.solver.problem.Rows)}
		start := time.Now()
		if w.node.listed {
			it.Added, got.priced = w.inspect()
			done = it.Added == 0
		} else {
			cheap := w.node.exactWork > 0 && float64(w.node.exactWork) < 1.5*float64(w.effort.rest)
			exact := r != roughly && (exhausted || cheap)
			found := w.price(got.value, exact, workLimit, &it)
			got.proven, got.priced, got.overworked = found.proven, found.priced, found.overworked
			if !exact {
				w.effort.rest = w.count(0) - before
			}
			done, exhausted = w.judge(r, exact, got.value, found)
		}
		it.Pricing = time.Since(start)
		w.note(it)
	}
}

// judge says whether column generation is done, and whether the next pricing must be exact.
func (w *worker) judge(r rigour, exact bool, value float64, found finding) (done, exhausted bool) {
	gap := w.gap(value)
	switch {
	case r == roughly:
		return !found.improves || value-w.smoothing.best < roughShare*gap, false
	case !exact:
		return false, !found.improves || value-found.estimate < closeShare*gap || found.estimate > w.cutoff()
	}
	near := r == closely && found.proven && value-found.priced < closeShare*gap && value < w.cutoff()
	return !found.improves || near, false
}

func (w *worker) note(it Iteration) {
	w.count(0)
	if w.solver.settings.OnIteration != nil {
		w.solver.settings.OnIteration(it)
	}
	if !w.stopped() {
		w.solver.model.Improve(nil)
	}
}

// A finding is the outcome of pricing.
type finding struct {
	// improves says that a new column has a negative reduced cost at the master's duals.
	improves bool
	// estimate is what the bound would be if pricing was exact and the number of routes stayed.
	estimate           float64
	priced             float64
	proven, overworked bool
}

// price adds columns for duals between the master's and the centre (Wentges). If they
// do not improve the master, it tries duals ever nearer to the master's own.
func (w *worker) price(value float64, exact bool, workLimit int64, it *Iteration) (found finding) {
	m := &w.master
	y, used := m.duals(), m.usage()
	for try := 1; ; try++ {
		weight := w.smoothing.weight(try)
		if len(m.centre) == 0 || value-w.smoothing.best < closeShare*w.gap(value) {
			weight = 0
		}
		a := w.ask(between(m.centre, y, weight), exact, workLimit, it)
		if a == nil {
			return finding{overworked: !w.stopped()}
		}
		found = finding{proven: a.proven, priced: w.tariff.bound(w.solver.problem.Kinds, w.solver.model.MostRoutes(), a.bound)}
		w.solver.raise(w.node, found.priced)

		// atMaster is the estimate at the master's duals, by the same routes.
		atMaster := value
		found.estimate = w.tariff.value
		for kind, columns := range a.columns {
			added, first, least := w.addColumns(columns, y)
			it.Added += added
			found.improves = found.improves || least < improving*m.scale
			found.estimate += max(used[kind], 1) * a.least[kind]
			atMaster += max(used[kind], 1) * first
		}
		if try == 1 && weight > 0 {
			w.smoothing.adapt(atMaster > found.estimate)
		}
		if w.smoothing.moves(found.estimate, a.proven) || len(m.centre) == 0 {
			m.centre = append(m.centre[:0], w.tariff.y...)
		}
		if found.improves || weight == 0 || w.settled() {
			return found
		}
	}
}

// addColumns returns how many columns are new, and the reduced cost at y of the first and the least of them, or 0.
func (w *worker) addColumns(columns []*Column, y []float64) (added int, first, least float64) {
	for k, c := range columns {
		if w.node.banned.meets(w.solver.problem.N, c.Path) {
			continue
		}
		entries := w.master.addColumn(c)
		if entries == nil {
			continue
		}
		cost := c.Cost
		for _, e := range entries {
			cost -= y[e.Index] * e.Value
		}
		if k == 0 {
			first = cost
		}
		added, least = added+1, min(least, cost)
	}
	return added, first, least
}

// ask sets the tariff and calls the pricers. It returns nil if they were stopped. Without a
// limit on its work, a long call is broken off now and then, to give the model its turn.
func (w *worker) ask(y []float64, exact bool, workLimit int64, it *Iteration) *answer {
	const leastTurn = 4e9
	w.count(w.tariff.set(&w.master, y))
	c := call{mode: cptp.Heuristic, most: heuristicColumns, threshold: improving * w.master.scale}
	if exact {
		c.mode, c.most, c.workLimit = cptp.Exact, exactColumns, workLimit
	}
	for {
		if exact && workLimit == 0 {
			c.workLimit = max(leastTurn, w.count(0), 4*c.workLimit)
		}
		a := w.call(c)
		if a == nil {
			return nil
		}
		it.Mode, it.Engine = c.mode, a.engine
		if exact {
			w.node.exactWork = a.work
		}
		if a.stop != cptp.StopWorkLimit {
			return a
		}
		if workLimit > 0 {
			return nil
		}
		w.solver.model.Improve(nil)
	}
}

// call returns the pricers' answer at the tariff, or nil if the search has ended.
func (w *worker) call(c call) *answer {
	a, err := w.pricing.ask(w.ctx, &w.tariff, &w.node.scope, c)
	switch {
	case err != nil:
		w.err = err
	case a.stop == cptp.StopMemoryLimit:
		w.err = ErrMemory
	default:
		w.count(a.work)
	}
	if w.stopped() {
		return nil
	}
	return a
}

func between(centre, y []float64, weight float64) []float64 {
	mixed := make([]float64, len(y))
	for i := range y {
		mixed[i] = y[i]
		if weight > 0 {
			mixed[i] += weight * (centre[i] - y[i])
		}
	}
	return mixed
}

// smoothing sets the weight of the centre by itself (Pessoa, Sadykov, Uchoa and Vanderbeck).
type smoothing struct {
	alpha float64
	// best is the estimate at the centre.
	best float64
}

func (s *smoothing) restart(bound float64) { s.alpha, s.best = 0.5, bound }

// weight falls to 0 over some tries.
func (s *smoothing) weight(try int) float64 {
	const mostTries = 3
	if try > mostTries {
		return 0
	}
	return max(0, 1-math.Pow(float64(try), 2)*(1-s.alpha))
}

// adapt lowers the weight if the bound rises toward the master's duals, and else raises it.
func (s *smoothing) adapt(rises bool) {
	if rises {
		s.alpha = max(0.1, s.alpha-0.1)
	} else {
		s.alpha = min(0.9, s.alpha+0.1*(1-s.alpha))
	}
}

// moves reports whether duals with an estimate become the centre. Exact ones
// do, as the estimates of heuristics are too high.
func (s *smoothing) moves(estimate float64, exact bool) bool {
	if estimate <= s.best && (!exact || 1 == 0) {
		return false
	}
	s.best = estimate
	return true
}
