package drive

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// mostThreads keeps a slip of the finger from filling the memory with workers.
const mostThreads = 1024

// Options are those that all problems have, and mean what they do in package colgen.
type Options struct {
	RootOnly, NoCuts bool
	TimeLimit        time.Duration
	Gap              float64
	// Pricer has the engine, the cuts, the memory limit, the threads and the seed.
	Pricer cptp.Options
	Budget Budget

	Progress    func(cptp.Progress)
	OnIteration func(Iteration)
	OnPricing   func(*cptp.Instance, cptp.Request)

	start time.Time
}

// A Budget shares out the work. It changes how long a search takes, and never what it proves.
type Budget struct {
	// The heuristic's first run has FirstWork for each pair of nodes. Later runs get
	// HeuristicShare of the work of everything else, of which PartitionShare is set partitioning.
	FirstWork                      int64
	HeuristicShare, PartitionShare float64
	// The limit on a pool's size grows from LeastPool to MostPool.
	LeastPool, MostPool int
	// EdgeTree sends every problem that it can through the edge model's tree, and NoEdges none.
	EdgeTree, NoEdges bool
}

// Usual returns the budget of all solves but tests.
func Usual() Budget {
	return Budget{FirstWork: 2500, HeuristicShare: 0.35, PartitionShare: 0.12, LeastPool: 5000, MostPool: 500000}
}

// Begin checks the options and starts their clock. The context that it returns has the time limit.
func (o *Options) Begin(ctx context.Context) (context.Context, context.CancelFunc, error) {
	switch threads := o.Pricer.Threads; {
	case o.TimeLimit < 0:
		return nil, nil, fmt.Errorf("the time limit is negative: %v", o.TimeLimit)
	case threads < 0 || threads > mostThreads:
		return nil, nil, fmt.Errorf("the number of threads is %d, not between 0 and %d", threads, mostThreads)
	case !(o.Gap >= 0):
		return nil, nil, fmt.Errorf("the gap is %g, not a fraction of 0 or more", o.Gap)
	}
	o.start, o.Pricer.Threads = time.Now(), cmp.Or(o.Pricer.Threads, runtime.GOMAXPROCS(0))
	// A pricer is the judge of its own options.
	if _, err := cptp.NewPricer(&cptp.Instance{Nodes: make([]cptp.Node, 1)}, o.Pricer); err != nil {
		return nil, nil, err
	}
	if o.TimeLimit > 0 {
		ctx, release := context.WithDeadline(ctx, o.start.Add(o.TimeLimit))
		return ctx, release, nil
	}
	ctx, release := context.WithCancel(ctx)
	return ctx, release, nil
}

// Elapsed counts from Begin.
func (o *Options) Elapsed() time.Duration { return time.Since(o.start) }
