package edgeset

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/routing"
	"github.com/prizetour/prizetour/colgen/internal/ruin"
)

const (
	// A run tries trialsPerSet changes for each set, within mostTrials, and spends polishShare of its work on the best.
	trialsPerSet, mostTrials, polishShare = 2, 40, 0.25
	// A trial opens or closes a second set with swapChance.
	swapChance = 0.4
	// setUpWork is that of an arc when a trial begins.
	setUpWork = 60
)

// A search is ruin and recreate that opens and closes sets. Each trial assumes that some
// are bought, and charges an arc for the others at every use.
type search struct {
	problem *fleet.Problem
	rng     *rand.Rand
	stop    func() bool
	// last has the routes of the last run.
	last *ruin.Search
	// turns has the sets that wait for a trial.
	turns []int
}

// Heuristic returns a search.
func (m *Master) Heuristic(seed uint64, stop func() bool) routing.Heuristic {
	return &search{problem: m.problem, rng: rand.New(rand.NewPCG(seed, 1)), stop: stop}
}

// Routes is as in package ruin. It must follow a run.
func (s *search) Routes() []fleet.Route { return s.last.Routes() }

// Run is as in package ruin, but found may get a plan that is worse than one of an earlier run.
func (s *search) Run(from fleet.Plan, work int64, found func(fleet.Plan)) {
	p := s.problem
	if from.Bought == nil {
		from.Bought = slices.Repeat([]bool{true}, len(p.Sets))
	}
	best, least := from, math.Inf(1)
	try := func(bought []bool, work int64) {
		s.last = ruin.New(p.Assuming(bought), s.rng.Uint64(), s.stop)
		s.last.Run(best.Routes, work, func(routes []fleet.Route) {
			if plan, value := p.Buy(fleet.Plan{Routes: routes, Bought: bought}); value < least {
				best, least = plan, value
				found(plan)
			}
		})
	}
	setUp := int64(setUpWork * p.N * p.N * len(p.Types))
	trials := min(int64(trialsPerSet*len(p.Sets)), mostTrials, work/setUp/4)
	polish := int64(polishShare * float64(work))
	try(from.Bought, polish)
	for range trials {
		if !s.stop() {
			try(s.changed(best.Bought), (work-2*polish)/trials-setUp)
		}
	}
	if trials > 0 && !s.stop() {
		try(best.Bought, polish)
	}
}

// changed opens or closes the next set, and at times does the opposite to another.
func (s *search) changed(bought []bool) []bool {
	if len(s.turns) == 0 {
		s.turns = s.rng.Perm(len(bought))
	}
	r, other := s.turns[0], s.rng.IntN(len(bought))
	s.turns, bought = s.turns[1:], slices.Clone(bought)
	if s.rng.Float64() < swapChance {
		bought[other] = bought[r]
	}
	bought[r] = !bought[r]
	return bought
}
