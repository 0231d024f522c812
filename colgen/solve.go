package colgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// resequenceGrace is how long resequencing may take once the caller has stopped.
const resequenceGrace = 100 * time.Millisecond

// Solve finds the cheapest routes that together visit each customer once, and
// proves them so. Every route keeps the instance's limits on load and length;
// prizes play no part. When a limit or the context stops it first, it returns
// the best routes so far and a valid bound, and no error. An error means that the
// instance or the options are not valid.
func Solve(ctx context.Context, inst *cptp.Instance, options Options) (*Result, error) {
	return solveWithin(ctx, inst, options, usualBudget())
}

func solveWithin(ctx context.Context, inst *cptp.Instance, options Options, b budget) (*Result, error) {
	start := time.Now()
	if err := options.validate(); err != nil {
		return nil, err
	}
	p, err := newProblem(inst, &options)
	if err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var release func()
		ctx, release = context.WithDeadline(ctx, start.Add(options.TimeLimit))
		defer release()
	}
	s := newSearch(ctx, p, options, b, start)
	defer s.cancel(nil)
	first, err := s.newWorker(p)
	if err != nil {
		return nil, err
	}
	reason := p.whyInfeasible()
	switch {
	case reason != "":
		s.rootBound = math.Inf(1)
	case p.n == 1:
		s.rootBound = 0
		s.offer([]route{})
	default:
		s.run(first)
	}
	if cause, failed := errors.AsType[failure](context.Cause(s.ctx)); failed {
		return nil, fmt.Errorf("internal error: %w", cause.error)
	}
	return s.result(ctx, inst, reason)
}

// run searches the tree. More workers start once the root has left them something to do.
func (s *search) run(first *worker) {
	s.rootBound = slices.Min(s.p.floors[s.p.fewest : s.p.most+1])
	root := &node{bound: s.rootBound, triedGap: math.Inf(1)}
	s.open = []*node{root}
	defer s.watch()()
	s.heuristic = newAnnealer(s.p, s.options.Seed, s.offer, s.stopped)
	root.start = &snapshot{routes: s.heuristic.firstRun(s.firstSteps * s.p.n)}

	defer first.pricer.Close(s.ctx)
	if !first.solveNext() || s.options.RootOnly {
		return
	}
	var group sync.WaitGroup
	for range cmp.Or(s.options.Threads, runtime.GOMAXPROCS(0)) - 1 {
		if bound, _ := s.state(); bound <= s.cutoff() && !s.stopped() {
			group.Go(s.help)
		}
	}
	for first.solveNext() {
	}
	group.Wait()
}

func (s *search) help() {
	w, err := s.newWorker(s.p)
	if err != nil {
		s.cancel(failure{err})
		return
	}
	defer w.pricer.Close(s.ctx)
	for w.solveNext() {
	}
}

// solveNext solves the next node, and reports whether there was one.
func (w *worker) solveNext() bool {
	nd, number := w.take(w.cutoff, w.stopped)
	if nd == nil {
		return false
	}
	w.number = number
	children := w.process(nd)
	if w.stopped() || w.options.RootOnly {
		children = []*node{nd}
	}
	w.replace(nd, children...)
	return true
}

// result verifies the best routes, and describes the search.
func (s *search) result(ctx context.Context, inst *cptp.Instance, reason string) (*Result, error) {
	pr, best := s.progress(), s.best.Load()
	r := &Result{
		Reason: reason, Objective: pr.Objective, Bound: pr.Bound, RootBound: min(s.rootBound, pr.Bound), Gap: pr.Gap,
		Resequenced: math.Inf(1), Nodes: pr.Nodes, Iterations: s.iterations,
	}
	found := !math.IsInf(best.cost, 1)
	if found {
		r.Routes = s.p.tours(best.routes)
		slices.SortFunc(r.Routes, slices.Compare)
		cost, err := Verify(inst, r.Routes, s.options)
		if err != nil || math.Abs(cost-best.cost) > 1e-6+1e-9*math.Abs(cost) {
			return nil, fmt.Errorf("internal error: the routes %v of cost %v fail verification: %w", r.Routes, best.cost, cmp.Or(err, fmt.Errorf("they cost %v", cost)))
		}
		if s.options.Pyramidal {
			r.Resequenced = resequence(ctx, inst, r.Routes)
		}
	}
	switch proved := r.Bound >= r.Objective; {
	case proved && found:
		r.Status, r.Gap = cptp.Optimal, 0
	case proved:
		r.Status = cptp.Infeasible
	case found:
		r.Status, r.StopReason = cptp.Feasible, s.stopReason()
	default:
		r.Status, r.StopReason = cptp.Unknown, s.stopReason()
	}
	r.Elapsed = time.Since(s.start)
	return r, nil
}

// resequence returns the cost of the routes with each in its best order, or +Inf
// if it was stopped.
func resequence(ctx context.Context, inst *cptp.Instance, routes [][]int) (cost float64) {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(resequenceGrace, cancel) })()
	for _, tour := range routes {
		part := restrict(inst, tour[:len(tour)-1])
		for v := range part.Nodes {
			part.Nodes[v].Required = v > 0
		}
		best, err := cptp.Solve(patient, part, cptp.Options{Engine: cptp.BranchCut, Threads: 1, Start: inOrder(len(part.Nodes))})
		if err != nil || best.Status != cptp.Optimal {
			return math.Inf(1)
		}
		cost += best.Cost
	}
	return cost
}
