package colgen

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// A pool may have a route for each routeWork of the search so far, within the budget.
	routeWork = 20000
	// retryShare is the part of the gap that must be left for another try at a pool.
	retryShare = 0.8
)

// reduce removes the edges and routes that no better solution in the node can
// have, and leaves the master solved.
func (w *worker) reduce() {
	nd := w.node
	if nd.listed || !w.proven || w.cutoff()-w.priced > retryShare*nd.triedGap {
		return
	}
	w.list(int(min(max(w.work.Load()/routeWork, w.leastPool), w.mostPool)))
}

// list is the route enumeration of Baldacci and Mingozzi, at the duals of the
// last exact pricing. If there are more routes than that, it only removes edges.
//
// The pool has just the cheapest order of each customer set, although another
// may suit the node's decisions better. That loses nothing, because the pricer
// breaks ties alike in every node: some optimal solution has only such routes.
func (w *worker) list(most int) {
	nd := w.node
	nd.triedGap = w.cutoff() - w.priced
	request := w.prices.request(w.problem, nd.removed)
	request.Mode, request.MaxColumns = cptp.Pool, most
	request.Threshold = cptp.Limit(nd.triedGap + 1e-6 + 1e-9*math.Abs(nd.triedGap))
	out := w.call(request)
	if out == nil || w.stopped() {
		return
	}
	if !out.Complete {
		nd.removed = nd.removed.with(w.problem, out.UselessEdges...)
		w.dropRoutes(func(j int) bool { return nd.removed.meets(w.problem, w.routes[j]) })
		w.generate(true)
		return
	}
	nd.listed, nd.pool = true, make([]route, len(out.Columns))
	for k, c := range out.Columns {
		nd.pool[k] = route{c.Tour[1 : len(c.Tour)-1], c.Cost}
	}
	// Inspection has no need of limited memories.
	w.keepOnly(nd.pool)
	start := w.save()
	for k, r := range start.rows {
		start.rows[k] = r.withFullMemory()
	}
	nd.start, nd.decision = start, nil
	w.enter(nd)
	w.relax()
}

// keepOnly deletes the master's routes that are not in the pool.
func (w *worker) keepOnly(pool []route) {
	found := map[uint64]bool{}
	for _, r := range pool {
		if hash := w.hash(r.stops); w.held[hash] {
			found[hash] = true
		}
	}
	w.dropRoutes(func(j int) bool { return !found[w.hash(w.routes[j].stops)] })
}

// inspectPool prices the pool's routes one by one. It adds the best and returns
// their number, raises the bound, and drops those that the bound rules out.
func (w *worker) inspectPool() (added int) {
	const inspectionWork, pollEvery = 150, 1 << 14
	nd, d := w.node, &w.prices
	d.set(&w.master, w.duals())
	w.reduced = w.reduced[:0]
	var best []int
	least := 0.0
	for k, r := range nd.pool {
		if k%pollEvery == 0 && w.stopped() {
			return 0
		}
		cost := d.reducedCost(r)
		if w.reduced = append(w.reduced, cost); cost < least {
			least = cost
		}
		if cost < improving*w.scale {
			best = append(best, k)
		}
	}
	w.work.Add(inspectionWork * int64(len(nd.pool)))
	slices.SortFunc(best, func(a, b int) int { return cmp.Or(cmp.Compare(w.reduced[a], w.reduced[b]), a-b) })
	for _, k := range best {
		if added < 2*columnsPerCall && w.addRoute(nd.pool[k]) {
			added++
		}
	}
	w.priced = d.bound(w.mostRoutes(w.cutoff()), least)
	if w.raiseBound(w.priced); added == 0 && !w.settled() {
		w.shrinkPool(w.cutoff() - w.priced)
	}
	return added
}

// shrinkPool drops the routes whose last reduced cost is above the gap.
func (w *worker) shrinkPool(gap float64) {
	var kept []route // The old pool may be another node's too.
	for k, r := range w.node.pool {
		if w.reduced[k] <= gap {
			kept = append(kept, r)
		}
	}
	if len(kept) < len(w.node.pool) {
		w.node.pool = kept
		w.dropRoutes(func(j int) bool { return w.prices.reducedCost(w.routes[j]) > gap })
		w.solve()
	}
}

// splitPool branches without the LP, for when its precision cannot settle a
// node. Each child keeps half the routes of some customer.
func (w *worker) splitPool() []*node {
	nd, count := w.node, make([]int, w.n)
	for _, r := range nd.pool {
		for _, v := range r.stops {
			count[v]++
		}
	}
	if slices.Contains(count[1:], 0) {
		return nil
	}
	v := slices.IndexFunc(count, func(c int) bool { return c > 1 })
	if v < 0 {
		w.offer(nd.pool)
		return nil
	}
	start := w.save()
	children := []*node{nd.child(start, nil), nd.child(start, nil)}
	for side, child := range children {
		seen := side
		child.pool = slices.DeleteFunc(slices.Clone(nd.pool), func(r route) bool {
			if !slices.Contains(r.stops, v) {
				return false
			}
			seen++
			return seen%2 == 0
		})
	}
	return children
}
