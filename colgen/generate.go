package colgen

import (
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// columnsPerCall is the most routes that one round of pricing adds.
	columnsPerCall = 60
	// The master is trimmed to spareRoutes routes outside the basis for each
	// node, once it has twice as many.
	spareRoutes = 4
	// smoothing is the weight of the centre in the duals that are priced.
	smoothing = 0.7
	// closeShare is the part of the gap within which the master counts as converged.
	closeShare = 0.02
	// roughShare takes its place while only heuristic pricing runs.
	roughShare = 0.1
)

// improving is the reduced cost, in the LP's units, below which a route is worth adding.
const improving = -1e-8

// generate adds routes until pricing finds none that is worth it, and leaves
// the master solved. If exact, it raises the node's bound to about the master's value.
//
// Pricing takes duals between the LP's and the centre, which are the duals with
// the best bound so far (Wentges). Heuristic pricing only estimates that bound.
func (w *worker) generate(exact bool) {
	for w.converged = false; ; {
		w.value = w.solve()
		if w.settled() || w.converged {
			return
		}
		if len(w.routes) > 2*spareRoutes*w.n+w.lp.Rows() {
			w.trimRoutes(spareRoutes * w.n)
			w.solve()
		}
		it, start := Iteration{Node: w.number, Master: w.value, Columns: len(w.routes), Cuts: len(w.rows)}, time.Now()
		if w.node.listed {
			it.Added = w.inspectPool()
		} else {
			w.priceRoutes(exact, &it)
		}
		it.Pricing = time.Since(start)
		if w.note(it); it.Added == 0 {
			return
		}
	}
}

// priceRoutes tries ever stronger pricing until the master has a route that improves it.
func (w *worker) priceRoutes(exact bool, it *Iteration) {
	y := w.duals()
	if len(w.centre) > 0 && w.value-w.estimate > closeShare*w.gap() {
		between := make([]float64, len(y))
		for i := range y {
			between[i] = smoothing*w.centre[i] + (1-smoothing)*y[i]
		}
		if w.improves(y, w.priceAt(between, cptp.Heuristic, it)) {
			return
		}
	}
	if !exact {
		w.priceAt(y, cptp.Heuristic, it)
		w.converged = w.converged || w.value-w.estimate < roughShare*w.gap()
	} else if w.priceAt(y, cptp.Fast, it) == 0 && !w.proven {
		// The LP's tolerance has left routes of the master below the threshold.
		w.priceAt(y, cptp.Exact, it)
	}
}

// improves reports whether one of the master's last routes has a negative reduced cost.
func (w *worker) improves(y []float64, last int) bool {
	for _, r := range w.routes[len(w.routes)-last:] {
		cost := r.cost - y[0]
		for _, v := range r.stops {
			cost -= y[v]
		}
		for k, row := range w.rows {
			if dual := y[w.n+k]; dual != 0 {
				cost -= dual * float64(row.coefficient(r.stops))
			}
		}
		if cost < improving*w.scale {
			return true
		}
	}
	return false
}

// priceAt calls the pricer, and returns the number of routes that it added.
func (w *worker) priceAt(y []float64, mode cptp.Mode, it *Iteration) (added int) {
	w.prices.set(&w.master, y)
	w.priced, w.proven = math.Inf(-1), false
	request := w.prices.request(w.problem, w.node.removed)
	request.Mode, request.MaxColumns, request.Threshold = mode, columnsPerCall, cptp.Limit(improving*w.scale)
	out := w.call(request)
	if out == nil {
		return 0
	}
	routes, least := w.mostRoutes(w.cutoff()), 0.0
	w.priced, w.proven = w.prices.bound(routes, provedBy(out)), out.Proven
	w.raiseBound(w.priced)
	if len(out.Columns) > 0 {
		least = out.Columns[0].ReducedCost
	}
	if estimate := w.prices.bound(float64(w.fewest), least); estimate > w.estimate || len(w.centre) == 0 || out.Proven {
		w.centre, w.estimate = append(w.centre[:0], y...), estimate
	}
	if it.Mode, it.Engine = mode, out.Engine; out.Proven {
		w.exactLabels = out.Labels
		if !w.options.RootOnly && !w.patient && w.value-w.priced < closeShare*w.gap() && w.value < w.cutoff() {
			w.converged = true
		}
	}
	for _, c := range out.Columns {
		if w.addRoute(route{c.Tour[1 : len(c.Tour)-1], c.Cost}) {
			added++
		}
	}
	it.Added += added
	return added
}

// call returns the pricer's response, or nil if it has ended the search.
func (w *worker) call(request cptp.Request) *cptp.Response {
	// The work of a label, of a node of branch-and-cut, and of setting up an arc.
	const labelWork, nodeWork, arcWork = 300, 1e6, 60
	w.notePricing(request)
	out, err := w.pricer.Price(w.ctx, request)
	switch {
	case err != nil:
		w.cancel(failure{err})
		return nil
	case out.StopReason == cptp.StopMemoryLimit:
		w.cancel(errMemory)
	}
	w.work.Add(int64(labelWork*out.Labels + nodeWork*(out.Nodes+out.RootRounds) + arcWork*w.n*w.n))
	return out
}

// gap returns how far the master's value is below the cutoff, or a share of
// the value while there is no solution.
func (w *worker) gap() float64 {
	const widest = 0.05
	return max(0, min(w.cutoff()-w.value, widest*math.Abs(w.value)+w.unit))
}
