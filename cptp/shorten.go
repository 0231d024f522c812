package cptp

import (
	"context"
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// shortenWork is the work after which Shorten gives up its proof: some seconds.
const shortenWork = 3e9

// Shorten returns the customers of a feasible tour in the feasible order of least travel cost, paid or
// not, and reports whether that is proved. It gives up when ctx is done, or after some seconds of work,
// which are the same on every run. The order is then the best that it has found.
func Shorten(ctx context.Context, inst *Instance, tour []int) (shorter []int, proved bool, err error) {
	if _, err := Verify(inst, tour); err != nil {
		return nil, false, err
	}
	shorter, proved = shorten(ctx, inst, tour)
	return shorter, proved, nil
}

func shorten(ctx context.Context, inst *Instance, tour []int) (shorter []int, proved bool) {
	if len(tour) <= 3 {
		return tour, true
	}
	nodes := tour
	if inst.end() == inst.Depot {
		nodes = tour[:len(tour)-1]
	}
	// The customers decide all limits but those on time.
	part := inst.Part(nodes, 0)
	part.Capacity, part.MinLoad, part.ExtraLoads, part.MinPrize = nil, 0, nil, nil
	part.FreeTravel, part.QuotaOnly, part.AllowEmpty = false, false, false
	if part.Times == nil {
		part.MaxLength = nil // A cheaper tour is no longer.
	}
	order := make([]int, len(tour)-2)
	for k := range part.Nodes {
		part.Nodes[k].Prize, part.Nodes[k].Required = 0, true
	}
	for k := range order {
		order[k] = k + 1
	}
	e := &engines{compiled: compile(part), options: Options{Threads: 1}, families: defaultFamilies, workLimit: shortenWork}
	s := e.open(call{ctx, time.Now()}, e.problem, model.Goal{Below: math.Inf(1)}, 0)
	s = s.run([][]int{order}, func(s *search) {
		s.findFirstTours(firstWork)
		s.prove()
	})
	defer s.close()
	shorter = pick(nodes, s.tour(s.shared.Best().Customers))
	// Sums in another order may round past a limit.
	if _, err := check(inst, shorter); err != nil || len(shorter) != len(tour) {
		return tour, false
	}
	proved, _ = s.proof()
	return shorter, proved
}
