package bcp

import (
	"cmp"
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// heuristicColumns and exactColumns are the most routes of a kind that one call adds.
	heuristicColumns, exactColumns = 80, 150
	// The master is trimmed to spareColumns outside the basis for each node, once it has twice as many.
	spareColumns = 3
	// closeShare is the part of the gap within which the master counts as converged.
	closeShare = 0.2
	// roughShare takes its place between rounds of the model's cuts. A gain of
	// less than stallShare of the gap in an iteration ends those too.
	roughShare, stallShare = 0.3, 0.02
)

// improving is the reduced cost, in the LP's units, below which a column is worth adding.
const improving = -1e-8

// A rigour says how far column generation goes.
type rigour int

const (
	// roughly needs no exact pricing.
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

// generate adds columns until pricing finds none that is worth it, and leaves the master
// solved. Unless roughly, it raises the node's bound to about the master's value.
// An exact call may take workLimit, unless that is 0.
func (w *worker) generate(r rigour, workLimit int64) progress {
	if w.node.listed {
		return w.generateFromPool()
	}
	m := &w.master
	w.stabiliser.open(m)
	var found finding
	exhausted := false // Heuristics have nothing more to give.
	for last := math.Inf(1); ; {
		w.stabiliser.frame(m)
		value := w.solveTrimmed()
		if w.settled() {
			break
		}
		it, start, leans := w.iteration(value), time.Now(), m.leansOnBox()
		found = w.price(value, w.effort.choose(exhausted, workLimit), &it)
		w.note(it, start)

		var done bool
		done, exhausted = w.judge(r, value, last, found)
		if found.overworked || done && !leans {
			break
		}
		last = value
		if leans {
			w.stabiliser.resize(m, &w.tariff, done || exhausted)
			last, exhausted = math.Inf(1), exhausted && found.estimate > w.cutoff()
		}
	}
	m.removeBox()
	return progress{w.solve(), found.proven, found.priced, found.overworked}
}

// generateFromPool is generate for a node whose columns are listed.
func (w *worker) generateFromPool() progress {
	for {
		value := w.solveTrimmed()
		if w.settled() {
			return progress{value: value}
		}
		it, start := w.iteration(value), time.Now()
		var bound float64
		it.Added, bound = w.inspect()
		w.note(it, start)
		if it.Added == 0 {
			return progress{value: w.solve(), proven: true, priced: bound}
		}
	}
}

func (w *worker) solveTrimmed() float64 {
	m, before := &w.master, w.count(0)
	value := w.solve()
	if spare := spareColumns * m.problem.N; len(m.columns) > 2*spare+len(m.rows) {
		m.trimColumns(spare)
		value = w.solve()
	}
	w.effort.noteSolve(w.count(0) - before)
	return value
}

// judge says whether column generation is done, and whether the next pricing must be exact.
// last is the master's value in the iteration before.
func (w *worker) judge(r rigour, value, last float64, found finding) (done, exhausted bool) {
	gap, open := w.gap(value), value < w.cutoff()
	switch {
	case r == roughly:
		stalled := open && last-value < stallShare*gap
		return !found.improves || stalled || value-found.centred < roughShare*gap || found.estimate > w.cutoff(), false
	case !found.exact:
		return false, !found.improves || value-found.estimate < closeShare*gap || found.estimate > w.cutoff()
	}
	return !found.improves || r == closely && open && found.proven && value-found.priced < closeShare*gap, false
}

func (w *worker) iteration(value float64) Iteration {
	m := &w.master
	return Iteration{Node: w.number, Master: value, Columns: len(m.columns), Cuts: len(m.rows) - len(m.problem.Rows)}
}

// note reports an iteration whose pricing began at start, and gives the model its turn.
func (w *worker) note(it Iteration, start time.Time) {
	it.Pricing = time.Since(start)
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
	// estimate is what the bound would be if pricing was exact and the number of routes
	// stayed. centred is the same at the centre.
	estimate, centred         float64
	priced                    float64
	exact, proven, overworked bool
}

// price adds columns for duals between the master's and the centre (Wentges). If they
// do not improve the master, it tries duals ever nearer to the master's own.
func (w *worker) price(value float64, how attempt, it *Iteration) finding {
	m, st := &w.master, &w.stabiliser
	y, used := m.duals(), m.usage()
	for try := 1; ; try++ {
		weight := st.weight(try)
		if len(m.centre) == 0 || value-st.estimate(m, used) < closeShare*w.gap(value) {
			weight = 0
		}
		w.count(w.tariff.set(m, between(m.centre, y, weight)))
		a := w.ask(&how)
		if a == nil {
			return finding{overworked: !w.stopped()}
		}
		it.Mode, it.Engine = how.mode(), a.engine
		found := finding{exact: how.exact, proven: a.proven, priced: w.tariff.bound(m.problem.Kinds, w.solver.model.MostRoutes(), a.bound)}
		w.solver.raise(w.node, found.priced)

		// atMaster is the estimate at the master's duals, by the same routes.
		atMaster := value
		for kind, columns := range a.columns {
			added, first, least := w.addColumns(columns, y)
			it.Added += added
			found.improves = found.improves || least < improving*m.scale
			atMaster += max(used[kind], 1) * first
		}
		found.estimate = estimate(w.tariff.value, used, a.least)
		if try == 1 && weight > 0 {
			st.adapt(atMaster > found.estimate)
		}
		found.centred = st.consider(m, &w.tariff, a.least, used, value)
		if found.improves || weight == 0 || w.settled() {
			return found
		}
	}
}

// addColumns returns how many columns are new, and the reduced cost at y of the first and the least of them, or 0.
func (w *worker) addColumns(columns []*Column, y []float64) (added int, first, least float64) {
	m := &w.master
	for k, c := range columns {
		if w.node.banned.meets(m.problem.N, c) {
			continue
		}
		entries := m.addColumn(c)
		if entries == nil {
			continue
		}
		cost := reducedCost(c, entries, y)
		if k == 0 {
			first = cost
		}
		added, least = added+1, min(least, cost)
		w.stabiliser.meet(m, c, entries)
	}
	return added, first, least
}

// ask calls the pricers at the tariff. It returns nil if they were stopped. A trial that takes
// too long becomes heuristic. Without a limit, a long call is broken off now and then, to
// give the model its turn.
func (w *worker) ask(how *attempt) *answer {
	const leastTurn = 4e9
	for turn := max(leastTurn, w.count(0)); ; turn *= 4 {
		c := call{mode: how.mode(), most: heuristicColumns, threshold: improving * w.master.scale}
		if how.exact {
			c.most, c.workLimit = exactColumns, cmp.Or(how.workLimit, turn)
		}
		a := w.call(c)
		if a == nil {
			return nil
		}
		w.effort.notePricing(w.node, *how, a)
		switch {
		case a.stop != cptp.StopWorkLimit:
			return a
		case how.trial:
			*how = attempt{}
		case how.workLimit > 0:
			return nil
		default:
			w.solver.model.Improve(nil)
		}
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
