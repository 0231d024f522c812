package colgen

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/colgen/internal/edgeset"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
	"github.com/prizetour/prizetour/cptp"
)

// Options steer a solve. The zero value proves the optimum of a free fleet on all cores.
type Options struct {
	// Team lets the vehicles choose their customers: each is visited at most once,
	// unless it is required or forbidden, and the objective is travel and fixed costs
	// less the customers' prizes. Routes may be paths, and there may be none.
	Team bool
	// Vehicles is the exact number of routes, each with a customer, and in a team
	// the greatest number. 0 is any number. The instance's own Vehicles is not read.
	Vehicles int
	// Pyramidal admits only routes that are pyramidal as in cptp.Request.
	Pyramidal bool
	// RootOnly stops before the first branching or listing of routes.
	RootOnly bool
	// NoCuts leaves out all cuts, and the master over edges.
	// With RootOnly, RootBound is then the LP's value over all elementary routes.
	NoCuts bool
	// PartialPaths, if positive, makes the columns pieces of routes that cover at most that many
	// customers, or with PartialByLoad about that much load. The optimum is the same, and
	// takes longer. With RootOnly and NoCuts, RootBound is the value of that master.
	PartialPaths  float64
	PartialByLoad bool
	// KeepOrder spares a solve with free travel the search for each route's shortest order.
	KeepOrder bool
	// oneTour is set by SolveTour.
	oneTour bool

	// Engine and Cuts go to the pricers.
	Engine cptp.Engine
	Cuts   cptp.CutStore
	// These are as in cptp.Options. Two threads share the root, and all of them the tree.
	TimeLimit   time.Duration
	Gap         float64
	MemoryLimit int64
	Threads     int
	Seed        uint64

	// The callbacks are called by one goroutine at a time, and the search waits for them.
	// Progress is called when the solution improves and a few times a second.
	Progress func(cptp.Progress)
	// OnIteration is called after each iteration of column generation.
	OnIteration func(Iteration)
	// OnPricing is called before each call of a pricer, with that pricer's
	// instance, whose depot comes first. It must not change either argument.
	OnPricing func(*cptp.Instance, cptp.Request)
}

// ofSearch returns the options as the search has them.
func (o *Options) ofSearch(inst *cptp.Instance, b drive.Budget) *routing.Options {
	search := &routing.Options{PartialPaths: o.PartialPaths, PartialByLoad: o.PartialByLoad, Options: drive.Options{
		RootOnly: o.RootOnly, NoCuts: o.NoCuts, TimeLimit: o.TimeLimit, Gap: o.Gap, Budget: b, Progress: o.Progress, OnPricing: o.OnPricing,
		Pricer: cptp.Options{Engine: o.Engine, Cuts: o.Cuts, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed},
	}}
	if tell := o.OnIteration; tell != nil {
		search.OnIteration = func(it drive.Iteration) { tell(Iteration(it)) }
	}
	if len(inst.EdgeSets) > 0 {
		search.Extend = func(p *fleet.Problem) routing.Extension { return edgeset.New(p) }
	}
	return search
}

// validate leaves to the search what that checks.
func (o *Options) validate() error {
	switch {
	case o.Vehicles < 0:
		return fmt.Errorf("the number of vehicles is negative: %d", o.Vehicles)
	case !(o.PartialPaths >= 0) || !o.PartialByLoad && o.PartialPaths != math.Trunc(o.PartialPaths):
		return fmt.Errorf("the size of partial paths is %g, not a number of customers or a load", o.PartialPaths)
	case o.PartialByLoad && o.PartialPaths == 0:
		return errors.New("partial paths are bounded by load, but their size is not given")
	}
	return nil
}

// checkPieces refuses, by name, what partial paths cannot be combined with.
func (o *Options) checkPieces(inst *cptp.Instance) error {
	var other string
	switch {
	case o.PartialPaths == 0:
		return nil
	case o.Team && !o.oneTour:
		other = "a team"
	case o.Pyramidal:
		other = "pyramidal routes"
	case inst.Fleet != nil:
		other = "vehicle types or several depots"
	case len(inst.EdgeSets) > 0:
		other = "edge sets"
	case len(inst.ExtraLoads) > 0:
		other = "several kinds of load"
	case o.Engine == cptp.BranchCut:
		other = "the engine branchcut"
	case o.Cuts != nil:
		other = "a cache of cuts"
	default:
		return nil
	}
	return fmt.Errorf("partial paths cannot be combined with %s", other)
}
