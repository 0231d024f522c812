package cptp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/labeling"
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/cptp/internal/pieces"
)

// recentColumns is how many tours of earlier calls a call starts from.
const recentColumns = 200

// A Column is a tour that has passed Verify. An ng-route has, but for its repeated
// customers, and a piece has passed a check of its own.
type Column struct {
	// Tour lists node indices with both ends.
	Tour        []int
	ReducedCost float64
	// Cost is the travel cost without any duals.
	Cost, Load float64
}

// A Response is the outcome of a pricing call.
type Response struct {
	// Columns are below the threshold and sorted, the best first. No two have
	// the same set of customers, unless they are pieces.
	Columns []Column
	// Bound is a lower bound on the reduced cost of every tour. After a proof it
	// is that of the first column, or else the threshold.
	Bound float64
	// Proven says that the first column is the best, or that there is none, as
	// exactly as Optimal does. With Enumerate it also says that no customer set
	// that is left out is better than the last column.
	Proven bool
	// Complete says that Enumerate or Pool has returned all that the mode
	// promises, and that MaxColumns has cut nothing off.
	Complete bool
	// UselessEdges, after a Pool that is not Complete, lists edges that the request
	// allows and that are on no tour below the threshold. They are read like ForbiddenEdges.
	UselessEdges [][2]int
	// Arcs, after such a Pool, are what is left, for later requests. They remove more
	// than UselessEdges. They may be nil if the call was stopped.
	Arcs *Arcs
	// StopReason is empty unless a limit or the context ended the call.
	StopReason StopReason

	// Engine is empty if neither engine was needed. The rest is as in Result.
	Engine                                Engine
	Elapsed                               time.Duration
	Nodes, Labels, RootRounds, CachedCuts int
	// Work counts the engines' operations, of about a nanosecond each. With one thread
	// it is the same on every run.
	Work int64
}

// A Pricer solves one instance again and again under changing duals. It keeps
// its graph, cuts, basis, memories and recent columns from call to call, which
// changes how long a call takes and never what it proves.
//
// Calls on one Pricer run one at a time. Several pricers can run side by side,
// also on one Instance, which must not change while they are in use.
type Pricer struct {
	mu sync.Mutex
	// base is the instance as it was given, and engines has it under the last call's capacity.
	base    *compiled
	engines *engines
	recent  [][]int
	pieces  pieces.Searcher
}

// NewPricer returns a pricer. The options hold for every call, TimeLimit for
// each one, and Start is the first of the recent columns.
func NewPricer(inst *Instance, options Options) (*Pricer, error) {
	if options.Certificate != nil {
		return nil, errors.New("a pricer writes no certificate")
	}
	e, err := newEngines(inst, options)
	if err != nil {
		return nil, err
	}
	known, err := e.startTours()
	if err != nil {
		return nil, err
	}
	return &Pricer{base: e.compiled, engines: e, recent: known}, nil
}

// Close saves the useful cuts to the store of the options, if there is one.
// The pricer stays usable.
func (p *Pricer) Close(ctx context.Context) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.engines.saveCuts(ctx, nil)
}

// Price answers a request. When a limit or the context stops it, it returns the
// columns so far and a valid bound, and no error. An error means that the
// request is not valid, and leaves the pricer as it was.
func (p *Pricer) Price(ctx context.Context, r Request) (*Response, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	start, e := time.Now(), p.engines
	if err := r.validate(p.base); err != nil {
		return nil, err
	}
	r.Mode = cmp.Or(r.Mode, Exact)
	if capacity := cmp.Or(r.Capacity, p.base.inst.Capacity); valueOr(capacity, -1) != valueOr(e.inst.Capacity, -1) {
		e.saveCuts(ctx, nil)
		if capacity != nil {
			capacity = Limit(*capacity)
		}
		e.compiled = p.base.withCapacity(capacity)
	}
	goal := model.Goal{Below: valueOr(cmp.Or(r.Threshold, e.options.Cutoff), defaultThreshold), Enumerate: r.Mode == Enumerate || r.Mode == Pool}
	most := min(cmp.Or(r.MaxColumns, defaultColumns), math.MaxInt32-1)
	if goal.Keep = most; goal.Enumerate {
		// One more than is asked for shows whether the list is complete.
		most = min(cmp.Or(r.MaxColumns, defaultEnumerated), math.MaxInt32-1)
		goal.Keep = most + 1
	}
	c, release := newCall(ctx, start, cmp.Or(r.TimeLimit, e.options.TimeLimit))
	defer release()
	if r.Pieces != nil {
		return p.pricePieces(c.ctx, &r, goal.Below, most)
	}
	problem := e.withDuals(&r)
	// With this goal the cutoff stays at the threshold.
	all := model.Goal{Below: goal.Below, Keep: math.MaxInt32, Enumerate: true}
	if r.Mode == Pool {
		return e.open(c, problem, all, 0).pool(&r, most, p.base)
	}
	if r.wantsWalks() {
		if out, err := e.open(c, problem, all, 0).walks(&r, most); out != nil || err != nil {
			return out, err
		}
		r.Neighbours = nil
		problem = e.withDuals(&r)
	}
	s := e.open(c, problem, goal, 0)
	known := p.recent
	if r.Pyramidal {
		known = slices.DeleteFunc(slices.Clone(known), func(tour []int) bool { return !labeling.IsPyramidal(problem, tour) })
	}
	s = s.run(known, func(s *search) { s.price(&r) })
	defer s.close()
	tours := s.revalued(s.shared.Tours(), problem, goal.Below)
	p.remember(tours)
	labelWork, treeWork := s.work()
	e.scarce = len(tours) < most || most == 1 && labelWork+treeWork < firstTurn
	return s.response(tours, most, false)
}

// revalued returns the tours that are below a limit in the problem as it was
// before any prizes were taken out, the best first.
func (s *search) revalued(tours []model.Tour, p *model.Problem, below float64) []model.Tour {
	if s.shared.Problem == p {
		return tours
	}
	for k := range tours {
		tours[k].Value = p.Value(tours[k].Customers)
	}
	sortTours(tours)
	return slices.DeleteFunc(tours, func(t model.Tour) bool { return t.Value >= below })
}

func sortTours(tours []model.Tour) {
	slices.SortStableFunc(tours, func(a, b model.Tour) int { return cmp.Compare(a.Value, b.Value) })
}

// remember puts the best new tours before those of earlier calls.
func (p *Pricer) remember(tours []model.Tour) {
	var fresh [][]int
	for _, t := range tours[:min(len(tours), recentColumns/4)] {
		if !slices.ContainsFunc(p.recent, func(old []int) bool { return slices.Equal(old, t.Customers) }) {
			fresh = append(fresh, t.Customers)
		}
	}
	p.recent = append(fresh, p.recent[:min(len(p.recent), recentColumns-len(fresh))]...)
}

// response verifies the best tours, which repeat customers only if they are walks, and describes the search.
func (s *search) response(tours []model.Tour, most int, walks bool) (*Response, error) {
	proved, bound := s.proof()
	counts := Result{Bound: bound}
	s.count(&counts)
	out := &Response{
		Bound: counts.Bound, Proven: proved, Engine: s.winner,
		Nodes: counts.Nodes, Labels: counts.Labels, RootRounds: counts.RootRounds, CachedCuts: counts.CachedCuts,
	}
	labelWork, treeWork := s.work()
	out.Work = int64(labelWork + treeWork)
	out.Complete = out.Proven && s.shared.Enumerating() && len(tours) <= most
	if !out.Proven && (s.ctx.Err() != nil || s.shared.Proved() || s.stopReason() == StopRootOnly) {
		out.StopReason = s.stopReason()
	}
	out.Columns = make([]Column, min(len(tours), most))
	for k := range out.Columns {
		tour := s.tour(tours[k].Customers)
		totals, err := checkWalk(s.inst, tour, walks)
		if err != nil {
			return nil, fmt.Errorf("internal error: the tour %v fails verification: %w", tour, err)
		}
		out.Columns[k] = Column{Tour: tour, ReducedCost: tours[k].Value, Cost: totals.Cost, Load: totals.Load}
	}
	out.Elapsed = time.Since(s.call.start)
	return out, nil
}
