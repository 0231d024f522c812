package cptp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Verify checks a tour against an instance, and returns its totals or what is
// wrong with it. The tour lists node indices, with both ends. Verify reads only
// the instance, and shares no code with the engines.
func Verify(inst *Instance, tour []int) (Totals, error) {
	if err := inst.validateForOne(); err != nil {
		return Totals{}, err
	}
	return check(inst, tour)
}

// check is Verify for an instance that is known to be valid.
func check(inst *Instance, tour []int) (Totals, error) { return checkWalk(inst, tour, false) }

// checkWalk may let customers repeat, and then counts each visit.
func checkWalk(inst *Instance, tour []int, repeats bool) (Totals, error) {
	if err := checkStops(inst, tour, repeats); err != nil {
		return Totals{}, err
	}
	t, clock := inst.endTotals(), inst.firstStop()
	var lost float64 // what the sum of prizes has rounded away
	for k := 1; k < len(tour); k++ {
		cost := inst.Cost(tour[k-1], tour[k])
		time := inst.timeAt(tour[k-1], tour[k], cost)
		if math.IsInf(time, 1) {
			return Totals{}, fmt.Errorf("there is no edge from node %s to node %s", inst.ID(tour[k-1]), inst.ID(tour[k]))
		}
		t.Length += time
		clock = inst.nextStop(clock, tour[k], time)
		if latest := inst.Nodes[tour[k]].Latest; latest != nil && clock.Start > *latest+tolerance(*latest) {
			return Totals{}, fmt.Errorf("node %s is reached at %.15g, after its window closes at %.15g", inst.ID(tour[k]), clock.Start, *latest)
		}
		if !inst.FreeTravel {
			t.Cost += cost
		}
		if v := &inst.Nodes[tour[k]]; k < len(tour)-1 {
			sum := t.Prize + v.Prize
			share := sum - t.Prize
			lost += t.Prize - (sum - share) + (v.Prize - share)
			t.Prize, t.Load, t.Length = sum, t.Load+v.Demand, t.Length+v.Service
		}
	}
	t.Prize += lost
	t.Objective = t.Cost
	if !inst.QuotaOnly {
		t.Objective -= t.Prize
	}
	if err := cmp.Or(checkLimits(inst, t), checkExtraLoads(inst, tour)); err != nil {
		return Totals{}, err
	}
	return t, nil
}

// endTotals returns what the ends of every tour add to its totals.
func (in *Instance) endTotals() Totals {
	s, t := &in.Nodes[in.Depot], &in.Nodes[in.end()]
	if s == t {
		return Totals{Prize: s.Prize, Length: s.Service}
	}
	return Totals{Prize: s.Prize + t.Prize, Load: s.Demand + t.Demand, Length: s.Service + t.Service}
}

func checkStops(inst *Instance, tour []int, repeats bool) error {
	for _, v := range tour {
		if v < 0 || v >= len(inst.Nodes) {
			return fmt.Errorf("the tour's node index %d is not among the %d nodes", v, len(inst.Nodes))
		}
	}
	switch {
	case len(tour) < 2 || tour[0] != inst.Depot || tour[len(tour)-1] != inst.end():
		return fmt.Errorf("the tour must start at node %s and end at node %s", inst.ID(inst.Depot), inst.ID(inst.end()))
	case len(tour) == 2 && !inst.AllowEmpty:
		return errors.New("the tour has no customer, and the empty tour is not allowed")
	}
	visited := make([]bool, len(inst.Nodes))
	visited[inst.Depot], visited[inst.end()] = true, true
	for _, v := range tour[1 : len(tour)-1] {
		switch {
		case visited[v] && (!repeats || v == inst.Depot || v == inst.end()):
			return fmt.Errorf("node %s is visited twice", inst.ID(v))
		case inst.Nodes[v].Forbidden:
			return fmt.Errorf("node %s is forbidden", inst.ID(v))
		}
		visited[v] = true
	}
	for v := range inst.Nodes {
		if inst.Nodes[v].Required && !visited[v] {
			return fmt.Errorf("the required node %s is not visited", inst.ID(v))
		}
	}
	return nil
}

func checkLimits(inst *Instance, t Totals) error {
	above := func(v float64, limit *float64) bool { return limit != nil && v > *limit+tolerance(*limit) }
	below := func(v float64, limit *float64) bool { return limit != nil && v < *limit-tolerance(*limit) }
	switch {
	case above(t.Load, inst.Capacity):
		return fmt.Errorf("the load %.15g is above the capacity %.15g", t.Load, *inst.Capacity)
	case below(t.Load, &inst.MinLoad):
		return fmt.Errorf("the load %.15g is below the least load %.15g", t.Load, inst.MinLoad)
	case above(t.Length, inst.MaxLength):
		return fmt.Errorf("the length %.15g is above the limit %.15g", t.Length, *inst.MaxLength)
	case below(t.Prize, inst.MinPrize):
		return fmt.Errorf("the prize %.15g is below the least prize %.15g", t.Prize, *inst.MinPrize)
	}
	return nil
}
