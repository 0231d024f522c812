package bcp

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// ErrMemory ends a search whose pricer has reached the memory limit.
var ErrMemory = errors.New("the memory limit is reached")

// Settings steer a search.
type Settings struct {
	// Pricer has the options of the pricers. With the engine BranchCut, routes are
	// elementary and cuts are those that it can price. Only the first worker's get its Threads.
	Pricer cptp.Options
	// RootOnly solves the root's LP to the end, also past the cutoff, and lists no routes.
	// With NoCuts too, it is the LP over all elementary routes.
	RootOnly, NoCuts bool
	// The limit on a pool's size grows with the work from LeastPool to MostPool.
	LeastPool, MostPool int
	// PartitionShare is the most of the work that goes to set partitioning for solutions.
	PartitionShare float64
	// MostRounds, if positive, limits the rounds of the model's cuts in a row.
	MostRounds int
	// dive takes all nodes depth first, with few cuts and probes, to find solutions soon.
	dive bool

	// Work counts about a nanosecond a unit. With one thread it is the same on every run.
	Work *atomic.Int64
	// These may be nil. Workers call them side by side.
	OnIteration func(Iteration)
	OnPricing   func(*cptp.Instance, cptp.Request)
}

// An Iteration is one solve of the master with the pricing that follows it, as in package colgen.
type Iteration struct {
	Node                 int
	Master               float64
	Columns, Cuts, Added int
	Pricing              time.Duration
	Mode                 cptp.Mode
	Engine               cptp.Engine
}

// A Solver searches one problem, in one run or several.
type Solver struct {
	problem  *Problem
	model    Model
	settings Settings
	tree
	history     pseudocosts
	partitioner partitioner
	workers     []*worker
	root        *Root
}

// A Root is what was known before the first branching.
type Root struct {
	// Cuts are the model's that hold the bound up. Duals are those of the problem's rows, and then of the cuts.
	Cuts  []*Row
	Duals []float64
	// Pool has the columns of a listed root that a solution below the cutoff can have.
	Pool []*Column
}

// New returns a solver whose root is open. An error means that the pricers' options are not valid.
func New(p *Problem, model Model, settings Settings) (*Solver, error) {
	s := &Solver{problem: p, model: model, settings: settings, history: pseudocosts{scores: map[uint64]float64{}}}
	s.partitioner.share, s.partitioner.threshold = settings.PartitionShare, 0.15
	if err := s.addWorker(); err != nil {
		return nil, err
	}
	root := &node{bound: p.Floor, reducedGap: math.Inf(1), triedGap: math.Inf(1), start: &snapshot{rows: slices.Concat(p.Rows, p.Cuts), columns: p.Start, centre: p.Guess}}
	root.listed, root.pool = p.Pool != nil, p.Pool
	if !root.listed && !s.elementary() {
		root.neighbours = s.workers[0].pricing.pricers[0].Neighbours(firstNeighbours)[:p.N]
	}
	root.ban(p, p.Banned)
	root.narrow(p, firstRanges(p.Variables))
	s.changed.L, s.open, s.rootBound, s.lost = &s.mu, []*node{root}, p.Floor, math.Inf(1)
	return s, nil
}

// elementary reports whether the pricers know neither ng-routes nor limited memories.
func (s *Solver) elementary() bool {
	return s.settings.Pricer.Engine == cptp.BranchCut || s.problem.Pieces || s.problem.Kinds[0].Pyramidal
}

// Root returns nil until the root is solved.
func (s *Solver) Root() *Root { return s.root }

// Run solves nodes until there are none, ctx is done, or enough returns true between two nodes.
func (s *Solver) Run(ctx context.Context, threads int, enough func(State) bool) error {
	for len(s.workers) < threads {
		if err := s.addWorker(); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var group sync.WaitGroup
	errs := make([]error, threads)
	for k, w := range s.workers[:threads] {
		group.Go(func() {
			errs[k] = w.run(ctx, enough)
			if errs[k] != nil {
				cancel(errs[k])
			}
		})
	}
	group.Wait()
	return errors.Join(errs...)
}

// Close lets the pricers save their cuts.
func (s *Solver) Close(ctx context.Context) {
	for _, w := range s.workers {
		w.pricing.close(ctx)
	}
}

func (s *Solver) addWorker() error {
	options := s.settings.Pricer
	if len(s.workers) > 0 || s.elementary() {
		options.Threads = 1
	}
	pricing, err := newPricing(s.problem, options)
	if err != nil {
		return err
	}
	pricing.before = s.settings.OnPricing
	w := &worker{solver: s, pricing: pricing}
	w.master.problem, w.master.held = s.problem, map[uint64]bool{}
	w.master.scale = max(s.problem.Unit, 1e-4*math.Abs(s.problem.Floor))
	s.workers = append(s.workers, w)
	return nil
}
