package colgen

import (
	"math"

	"github.com/prizetour/prizetour/cptp"
)

const (
	// A round of cuts is weak if it closes less than this share of the gap, and
	// a node is branched on after weakRounds of those.
	weakShare, weakRounds = 0.03, 2
	// mostCapacityRounds ends a run of capacity cuts that no longer raise the master's value.
	mostCapacityRounds = 4
)

// A worker solves one node of the tree at a time.
type worker struct {
	*search
	master
	pricer *cptp.Pricer
	prices prices

	node   *node
	number int
	// value is the master's, and estimate the bound at the centre if pricing was exact there.
	value, estimate float64
	// priced is the bound at the prices, and proven says that pricing was exact there.
	priced float64
	proven bool
	// exactLabels is the size of the last exact pricing.
	exactLabels int
	// converged says that the bound is close enough to the value, and patient that it never is.
	converged, patient bool
	lpWork             int64
	reduced            []float64
}

func (s *search) newWorker(p *problem) (*worker, error) {
	o := &s.options
	pricer, err := cptp.NewPricer(p.inst, cptp.Options{Engine: o.Engine, Cuts: o.Cuts, MemoryLimit: o.MemoryLimit, Threads: 1, Seed: o.Seed})
	w := &worker{search: s, master: master{problem: p}, pricer: pricer}
	w.lp.Stop = s.stopped
	return w, err
}

// process raises a node's bound, and returns its children unless that settles it.
func (w *worker) process(nd *node) []*node {
	w.node = nd
	w.enter(nd)
	for weak, before := 0, math.Inf(-1); ; {
		w.relax()
		w.improve()
		if !w.options.RootOnly && !w.settled() {
			w.reduce()
		}
		if w.settled() {
			return nil
		}
		if w.value-before < weakShare*w.gap() {
			weak++
		}
		if before = w.value; weak == weakRounds || !nd.listed && w.exactLabels > w.heavyLabels() || !w.addCuts(w.subsetRows) {
			break
		}
	}
	if w.options.RootOnly {
		return nil
	}
	return w.branch()
}

// heavyLabels returns the size of an exact pricing call from which on branching
// is cheaper than more subset rows. Pyramidal labels take longer, and their rows
// have no limited memory.
func (w *worker) heavyLabels() int {
	if w.pyramidal {
		return 30000
	}
	return 300000
}

// enter loads a node's master.
func (w *worker) enter(nd *node) {
	// The artificial column costs this share more than the cutoff.
	const margin = 0.002
	cutoff := w.cutoff()
	w.scale = max(w.unit, 1e-4*math.Abs(w.floors[w.fewest]))
	w.load(nd.start, cutoff+margin*math.Abs(cutoff)+2*max(w.step, w.unit))
	if w.estimate, w.patient = nd.bound, false; nd.decision != nil {
		w.addRow(nd.decision)
	}
	if nd.listed && nd.decision == nil {
		w.keepOnly(nd.pool)
	}
	w.dropRoutes(func(j int) bool { return nd.removed.meets(w.problem, w.routes[j]) })
}

// relax solves the node's LP with all capacity cuts that help. Exact pricing
// waits until the cuts have done their part.
func (w *worker) relax() {
	for idle, before := 0, math.Inf(-1); idle < mostCapacityRounds; before = w.value {
		if w.generate(false); w.value-before < 0.1*weakShare*w.gap() {
			idle++
		}
		if w.improve(); w.settled() || w.value > w.cutoff() || !w.addCuts(w.capacityCuts) {
			break
		}
	}
	w.generate(true)
}

// addCuts adds what a separation finds in place of the idle cuts, and reports whether it found any.
func (w *worker) addCuts(separate func([]share) []*row) bool {
	if w.options.NoCuts {
		return false
	}
	cuts := separate(w.solution())
	if len(cuts) > 0 {
		w.dropIdleCuts()
	}
	for _, r := range cuts {
		w.addRow(r)
	}
	return len(cuts) > 0
}

// settled reports whether there is no more to do at the node. A solve that was
// asked for the root's bound goes on past the cutoff, unless nothing is feasible.
func (w *worker) settled() bool {
	return w.stopped() || w.node.bound > w.cutoff() && (!w.options.RootOnly || w.node.bound > w.ceiling)
}

func (w *worker) raiseBound(bound float64) {
	if bound > w.node.bound {
		w.raise(w.node, bound)
	}
}

// improve looks for a better solution near the master's.
func (w *worker) improve() {
	w.work.Add(w.lp.Work - w.lpWork)
	if w.lpWork = w.lp.Work; w.stopped() {
		return
	}
	var disjoint []route
	taken := make([]bool, w.n)
	for _, s := range w.solution() {
		free := true
		for _, v := range s.stops {
			free = free && !taken[v]
		}
		if !free {
			continue
		}
		for _, v := range s.stops {
			taken[v] = true
		}
		disjoint = append(disjoint, s.route)
	}
	if w.offer(disjoint); !w.settled() {
		w.searchFrom(disjoint)
	}
}
