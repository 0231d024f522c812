package bcp

import (
	"cmp"
	"math"
	"slices"
)

// shortlisted is how many columns of a large pool are tried first, until they have no more to give.
const shortlisted = 4000

// An inspector prices the columns of a pool one by one.
type inspector struct {
	// shortlist has the best columns of the last pass over the pool of a node.
	shortlist []*Column
	of        *node
	reduced   []float64
	best      []ranked
}

type ranked struct {
	cost   float64
	column *Column
}

// inspect adds the best columns of the node's pool and returns their number. If it has looked at
// them all, it raises the bound to that of the tariff. If none is new, it drops those that the bound rules out.
func (w *worker) inspect() (added int, bound float64) {
	nd, x := w.node, &w.inspector
	w.count(w.tariff.set(&w.master, w.master.duals()))
	if x.of == nd && len(x.shortlist) > 0 {
		if w.rate(x.shortlist) && w.addBest(x.shortlist, &added) {
			return added, math.Inf(-1)
		}
	}
	if !w.rate(nd.pool) {
		return 0, math.Inf(-1)
	}
	bound = w.poolBound()
	w.solver.raise(nd, bound)
	x.of, x.shortlist = nd, nil
	if !w.addBest(nd.pool, &added) && !w.settled() && !w.solver.settings.RootOnly {
		w.shrinkPool(w.cutoff() - bound)
	}
	if len(nd.pool) > 3*shortlisted {
		x.shortlist = x.least(nd.pool, shortlisted)
	}
	return added, bound
}

// rate sets the reduced costs of some columns, and reports whether it got through.
func (w *worker) rate(columns []*Column) bool {
	const pollEvery = 1 << 14
	x := &w.inspector
	x.reduced = slices.Grow(x.reduced[:0], len(columns))
	stops := 0
	for k, c := range columns {
		if k%pollEvery == 0 && w.stopped() {
			return false
		}
		x.reduced = append(x.reduced, w.tariff.reducedCost(c))
		stops += len(c.Path)
	}
	w.count(int64(stops * (4 + 8*len(w.tariff.subsets)/w.tariff.n)))
	return true
}

// poolBound returns the better of two Lagrangian bounds: with each column that gains
// as often as it may be used, and with the most routes that there can be.
func (w *worker) poolBound() float64 {
	p, t := w.solver.problem, &w.tariff
	least := make([]float64, len(p.Kinds))
	var gain, gaining float64
	for k, c := range w.node.pool {
		if cost := w.inspector.reduced[k]; cost < t.noise {
			least[c.Kind] = min(least[c.Kind], cost)
			gain += float64(c.Most) * min(cost, 0)
			gaining++
		}
	}
	bound := t.value + gain*(1+roundoff*gaining) - 2*t.noise
	if p.Pieces {
		return bound
	}
	return max(bound, t.bound(p.Kinds, w.solver.model.MostRoutes(), least))
}

// addBest adds the best of the columns that were rated last, counts them, and reports whether there were any.
func (w *worker) addBest(columns []*Column, added *int) bool {
	x := &w.inspector
	x.best = x.best[:0]
	for k, cost := range x.reduced {
		if cost < improving*w.master.scale {
			x.best = append(x.best, ranked{cost, columns[k]})
		}
	}
	slices.SortStableFunc(x.best, func(a, b ranked) int { return cmp.Compare(a.cost, b.cost) })
	for _, r := range x.best {
		if *added < max(exactColumns, w.tariff.n) && w.master.addColumn(r.column) != nil {
			*added++
		}
	}
	return *added > 0
}

// least returns about that many of the best columns of the pool that was rated last.
func (x *inspector) least(pool []*Column, count int) (best []*Column) {
	const every = 16
	if len(pool) <= count {
		return pool
	}
	var sample []float64
	for k := 0; k < len(pool); k += every {
		sample = append(sample, x.reduced[k])
	}
	slices.Sort(sample)
	worst := sample[min(count/every, len(sample)-1)]
	for k, c := range pool {
		if x.reduced[k] <= worst {
			best = append(best, c)
		}
	}
	return best
}

// shrinkPool drops the columns whose reduced cost is above the gap, and keeps the ratings of the rest.
func (w *worker) shrinkPool(gap float64) {
	nd, x := w.node, &w.inspector
	left := 0
	for _, cost := range x.reduced {
		if cost <= gap {
			left++
		}
	}
	if left == len(nd.pool) {
		return
	}
	kept := make([]*Column, 0, left) // The old pool may be another node's too.
	for k, c := range nd.pool {
		if x.reduced[k] <= gap {
			x.reduced[len(kept)] = x.reduced[k]
			kept = append(kept, c)
		}
	}
	nd.pool = kept
	w.master.dropColumns(func(_ int, c *Column) bool { return w.tariff.reducedCost(c) > gap })
}
