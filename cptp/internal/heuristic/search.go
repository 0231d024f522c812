package heuristic

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

const (
	// workScale converts the work counted in this package, about one for each arc
	// read or move valued, to the units of Run and Work.
	workScale = 2
	// pollPause is the work between two looks at the context.
	pollPause = 1 << 14
	// offerWork is the incumbent's work for each customer or triple of a tour.
	offerWork = 10
)

// A Search looks for good tours and offers them to an incumbent. It is for one
// goroutine at a time.
type Search struct {
	tour
	inc *model.Incumbent
	rng *rand.Rand

	// The nodes that may be visited, and their neighbours.
	alive              []bool
	optional, required []int32
	lists              [][]neighbour
	breakRatio         float64

	// The objective.
	weight                             weights
	present                            [limits]bool
	streak                             [limits]int // descents in a row that broke the limit, or if negative kept it
	loadPrice, lengthPrice, slackPrice float64

	// The descent. Held customers stay on or off the tour, as a kick left them.
	toReorder, toChoose, held nodeSet
	hope                      []float64 // by node: the best priced insertion last seen beside it
	weakest, hopeful          []ranked
	removals                  []removal
	removalsStale             bool
	nextSurvey, sweepWork     int64

	// The rebuild, which takes the place of the descent where there are windows.
	auction auction
	// extra is how many customers that do not pay the next fill may take.
	extra      int
	population population

	// The iterated search. While it is parked, its tour is in parkedTour.
	episode     episode
	leagues     []league
	seeds       int
	known       float64 // the best value that Run has found or adopted
	credit      int64   // the work that Run has been given and not spent
	nextRecount int64
	parked      bool
	parkedTour  []int

	done     <-chan struct{}
	stopped  bool
	nextPoll int64

	// Scratch memory.
	nearest, worthy []ranked
	wideList        []neighbour
	bids            []bid
	removed         []int32
	buffer          []int
	support         support
	merger          merger
}

// New returns a search for p that reports to inc. It takes O(N log N) time.
func New(p *model.Problem, inc *model.Incumbent, seed uint64) *Search {
	n, p := p.N, withLimitAsQuota(p)
	s := &Search{
		tour: newTour(newGraph(p)), inc: inc, rng: rand.New(rand.NewPCG(seed, seed)),
		present: [limits]bool{
			overLoad: !math.IsInf(p.Capacity, 1), overLength: !math.IsInf(p.MaxLength, 1),
			underLoad: p.MinLoad > 0, underScore: !math.IsInf(p.MinScore, -1), overTime: p.Windows != nil,
		},
		alive: make([]bool, n), lists: make([][]neighbour, n), hope: make([]float64, n),
		toReorder: newNodeSet(n), toChoose: newNodeSet(n), held: newNodeSet(n),
		leagues: make([]league, topLevel+1), known: math.Inf(1),
	}
	if s.timed {
		s.auction = auction{lists: make([][2][]follower, n), index: make([]int32, n)}
		s.population = newPopulation(n)
	}
	s.setAlive(func(int) bool { return true })
	s.setWeights(s.firstWeights())
	return s
}

// Unit is the size of a unit of work in the engines' units, which are about a nanosecond.
const Unit = 5

// Work returns the units of work spent so far. One takes about 5 ns.
func (s *Search) Work() int64 { return workScale * s.work }

// Run continues the iterated local search for about this much work, or until ctx
// is done. If the incumbent has improved by other means, it goes on from there.
//
// It completes the step it is in, and takes the excess off the next call. A step
// that builds a tour of m customers costs O(mN).
func (s *Search) Run(ctx context.Context, work int64) {
	if !s.begin(ctx) || work <= 0 {
		return
	}
	s.credit = min(s.credit, 0) + work
	for s.credit > 0 && !s.cancelled() {
		before := s.Work()
		s.advance()
		s.work++
		s.credit -= s.Work() - before
	}
}

// advance takes the next step of the iterated search.
func (s *Search) advance() {
	switch {
	case s.inc.Value() < s.known:
		best := s.inc.Best()
		s.known, s.parked = best.Value, false
		s.start(best.Customers)
		if s.customers == 0 {
			s.construct()
		}
		s.beginEpisode(s.episode.level)
		if !s.timed {
			s.episode.temperature *= adoptedHeat
		}
	case s.episode.steps == 0:
		s.parked = false
		s.nextEpisode()
	case s.parked:
		s.parked = false
		s.start(s.parkedTour)
		s.refine()
	case s.episode.left > 0:
		s.step()
	default:
		s.endEpisode()
		s.episode.steps = 0
	}
}

// Improve descends from a sequence of distinct customers, feasible or not. It
// leaves out those that may not be visited, and adds the required ones.
func (s *Search) Improve(ctx context.Context, customers []int) {
	if !s.begin(ctx) {
		return
	}
	s.park()
	s.start(customers)
	s.polish()
}

// Restrict tells the search that nodes that are not alive are on no tour that is
// still wanted. It does not keep the slice, which has an entry for each node.
func (s *Search) Restrict(alive []bool) {
	s.park()
	s.setAlive(func(v int) bool { return alive[v] })
	s.work += int64(s.p.N)
}

// begin prepares a call, and reports whether there is anything to search.
func (s *Search) begin(ctx context.Context) bool {
	s.done, s.stopped, s.nextPoll = ctx.Done(), false, 0
	if s.p.EmptyValue < s.inc.Value() && s.inc.Wants(s.p.EmptyValue) && s.inc.Offer(nil) {
		s.known = s.p.EmptyValue
	}
	return len(s.optional)+len(s.required) > 0 && !s.cancelled()
}

func (s *Search) cancelled() bool {
	if s.work >= s.nextPoll {
		s.poll()
	}
	return s.stopped
}

func (s *Search) poll() {
	s.nextPoll = s.work + pollPause
	select {
	case <-s.done:
		s.stopped = true
	default:
	}
}

// park sets the tour of the iterated search aside, until Run needs it again.
func (s *Search) park() {
	if !s.parked {
		s.parked, s.parkedTour = true, s.sequence(s.parkedTour)
	}
}

// start makes a tour of the living ones of these customers and the required ones,
// and wakes all its nodes.
func (s *Search) start(customers []int) {
	s.buffer = s.buffer[:0]
	for _, v := range customers {
		if s.alive[v] && v != int(depot) && s.held.add(int32(v)) {
			s.buffer = append(s.buffer, v)
		}
	}
	s.held.clear()
	s.reset(s.buffer)
	s.addRequired()
	if s.timed {
		s.retime()
	}
	s.wakeAll()
}

// polish offers the tour as it stands, and then the local optimum that it leads to.
func (s *Search) polish() {
	s.offer()
	if s.customers == 0 && !s.timed {
		s.refill(1)
	}
	s.adaptWeights(s.settle())
}

// offer hands a feasible tour to the incumbent, if that may want it.
func (s *Search) offer() {
	if !s.feasible(&s.totals) || !s.inc.Wants(s.p.Offset+s.value) {
		return
	}
	s.buffer = s.trim(s.sequence(s.buffer))
	s.work += int64(offerWork*s.customers + s.p.N/4 + offerWork*len(s.p.Triples))
	if s.inc.Offer(s.buffer) && !s.parked {
		s.known = s.p.Value(s.buffer)
	}
}
