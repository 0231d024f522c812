package labeling

import (
	"context"
	"iter"
	"math"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
	"github.com/prizetour/prizetour/cptp/internal/model"
)

// Memory is what one search leaves to the next, on a problem with the same nodes.
// The zero value is ready.
type Memory struct {
	// remembered has, by node, the customers that paths remember there.
	remembered [][]int
	// lowered has, by node, the prizes that penalties left in the last search, or
	// +Inf where there was none. It is nil if that search needed no penalties.
	lowered []float64
	// rate is what a unit of the key earned in the last beam.
	rate float64
	// overrun counts down the searches that begin with all resources, because a dormant one has bound.
	overrun int

	network   tables
	stores    [4]store
	scratch   [2]passScratch // by direction
	pyramids  pyramidTables
	thinLinks []link
}

// An Engine searches one problem. It can pause and go on, and must be closed.
type Engine struct {
	*Memory
	shared *model.Shared
	// search is nil until it is needed.
	search *heuristic.Search
	seed   uint64

	net      *network
	memories *memories
	// recalled says that the memories hold what earlier searches have left.
	recalled bool
	marks    []bool
	path     []int32
	// lastLowered is what the memory's lowered was at the start.
	lastLowered []float64
	// pyramidal says that only pyramidal tours count. Their program needs exact loads.
	pyramidal bool
	// These are what Confine has set.
	confined, twoThreads bool
	neighbours           [][]int
	arcs                 *Arcs
	// listing is nil except in List.
	listing *listing

	ctx         context.Context
	work, until int64
	polled      int64
	// giveUp is the work at which the present stage of the search is abandoned.
	giveUp int64
	closed bool
	labels int
	bound  float64
	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool
}

// New returns an engine that starts from what memory holds, and adds to it. The
// shared graph must have at most MostNodes nodes when it first runs.
func New(shared *model.Shared, memory *Memory, seed uint64) *Engine {
	e := &Engine{Memory: memory, shared: shared, seed: seed, bound: math.Inf(-1), giveUp: math.MaxInt64}
	e.resume, e.stop = iter.Pull(func(yield func(struct{}) bool) {
		e.yield = yield
		e.solve()
	})
	return e
}

// Run searches until the proof, until ctx is done, or for about that much work.
// A unit of work takes about a nanosecond.
func (e *Engine) Run(ctx context.Context, work int64) {
	e.ctx, e.until = ctx, e.Work()+min(work, math.MaxInt64/2)
	e.twoThreads = false // A second thread cannot pause.
	e.resume()
}

// Close ends the search, and leaves its memories to the next.
func (e *Engine) Close() {
	e.closed = true
	e.stop()
	e.saveMemories()
}

// Work returns the work spent so far.
func (e *Engine) Work() int64 {
	if e.search == nil {
		return e.work
	}
	return e.work + heuristic.Unit*e.search.Work()
}

func (e *Engine) searcher() *heuristic.Search {
	if e.search == nil {
		e.search = heuristic.New(e.shared.Problem, e.shared.Finds, e.seed)
	}
	return e.search
}

// Bytes estimates the memory of the labels, and of those that wait.
func (e *Engine) Bytes() (bytes int) {
	const ticketBytes, candidateBytes, labelBytes = 32, 32, 70
	for k := range e.scratch {
		bytes += ticketBytes*e.scratch[k].tickets.room() + candidateBytes*e.scratch[k].waiting.room()
	}
	for k := range e.stores {
		bytes += labelBytes * cap(e.stores[k].trail)
	}
	return bytes
}

// Labels returns the number of labels made so far.
func (e *Engine) Labels() int { return e.labels }

// Bound returns the value of the last relaxation that was solved, or −Inf.
func (e *Engine) Bound() float64 { return e.bound }

// pause counts work, waits for the next Run if this one is over, and reports
// whether to go on.
func (e *Engine) pause(work int) bool {
	const pollEvery = 50000
	if e.work += int64(work); e.work < e.polled+pollEvery {
		return true
	}
	for e.polled = e.work; !e.closed && (e.Work() >= e.until || e.ctx.Err() != nil); {
		if !e.yield(struct{}{}) {
			return false
		}
	}
	return !e.over() && e.work < e.giveUp
}

func (e *Engine) over() bool { return e.closed || e.shared.Proved() }

// start builds the network unless that is done, and reports whether it is there.
func (e *Engine) start() bool {
	if e.net != nil {
		return true
	}
	e.net = newNetwork(e.shared.Problem, e.shared.Graph(), e.arcs, &e.network, e.pause)
	if e.net == nil {
		return false
	}
	e.net.chooseResources(!e.pyramidal, e.confined && !e.pyramidal)
	e.net.lay(e.net)
	if e.arcs != nil {
		e.arcs.confine(e.net)
	}
	if e.overrun > 0 {
		e.overrun--
		e.net.dormant = 0
	}
	e.marks = make([]bool, len(e.net.node))
	e.memories = e.firstMemories()
	return true
}

func (e *Engine) raiseBound(bound float64) {
	e.bound = max(e.bound, bound)
	e.shared.RaiseBound(e.bound)
}
