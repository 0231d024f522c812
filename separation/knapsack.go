package separation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sort"
)

// maxLimit bounds the right side b of a knapsack a·y ≤ b, and with it the work
// of lifting and of checking one.
const maxLimit = 4096

// loadTable holds, for each weight w, the least demand of a set of the items
// so far that weighs w or more. It ends at the last w that fits. Being indexed
// by weight and not by demand, it is small whatever the size of Q.
type loadTable []float64

// with returns the table after one more item, in t's memory.
func (t loadTable) with(weight int, demand, roof float64) loadTable {
	if weight == 0 || !(demand <= roof) {
		return t
	}
	old := len(t)
	size := max(old, t.best(roof-demand)+weight+1)
	t = slices.Grow(t, size-old)[:size]
	for w := size - 1; w > 0; w-- {
		if load := t[max(w-weight, 0)] + demand; w >= old || load < t[w] {
			t[w] = load
		}
	}
	return t
}

// best returns the greatest weight with a demand of at most room, or −1.
func (t loadTable) best(room float64) int {
	return sort.Search(len(t), func(w int) bool { return t[w] > room }) - 1
}

// checkKnapsack proves that all customers that fit together satisfy c's knapsack.
func (p *Problem) checkKnapsack(c Cut) error {
	if len(c.Nodes) == 0 || len(c.Nodes) != len(c.Weights) {
		return errors.New("its knapsack needs nodes, and a weight for each")
	}
	if c.Limit < 0 || c.Limit > maxLimit {
		return fmt.Errorf("its limit is %d, want 0 to %d", c.Limit, maxLimit)
	}
	if err := checkCustomers(c.Nodes); err != nil {
		return err
	}
	table, roof := make(loadTable, 1, c.Limit+2), p.roof()
	for k, i := range c.Nodes {
		w := c.Weights[k]
		if w < 1 || w > maxLimit {
			return fmt.Errorf("node %d has weight %d, want 1 to %d", i, w, maxLimit)
		}
		if table = table.with(w, p.Demand[i], roof); len(table)-1 > c.Limit {
			return fmt.Errorf("customers that fit together exceed its limit of %d", c.Limit)
		}
	}
	return nil
}

// knapsackStar checks c's knapsack a·y ≤ b for use in place of d·y ≤ Q, and
// returns a with an entry for each node.
func (p *Problem) knapsackStar(c Cut) ([]float64, error) {
	if c.Limit < 1 {
		return nil, errors.New("its limit is not positive")
	}
	if err := p.checkKnapsack(c); err != nil {
		return nil, err
	}
	a := make([]float64, len(p.Demand))
	for k, i := range c.Nodes {
		a[i] = float64(c.Weights[k])
	}
	return a, nil
}

// lifter makes a knapsack a·y ≤ limit of a minimal cover, by sequential lifting.
type lifter struct {
	a     []float64 // by node of the support; whole numbers
	limit int

	roof           float64
	table          loadTable
	pinned, others []int
	inCover        marks
	rest           []int // weights outside the support, by node of the problem
}

// up returns the greatest valid weight for a new item, with room for all, and
// enters the item. One that never fits could take any weight.
func (lf *lifter) up(demand, room float64) int {
	if demand > room {
		return max(lf.limit, 1)
	}
	weight := max(lf.limit-lf.table.best(room-demand), 0)
	lf.table = lf.table.with(weight, demand, lf.roof)
	return weight
}

// liftSupport lifts a minimal cover to the support, taking nodes by decreasing
// priority. With pin, members at y = 1 are first held at 1, which leaves the
// fractional nodes less room and so gives them more weight, and are then
// lifted down. It reports false if the limit would pass maxLimit.
func (s *Separator) liftSupport(cover []int, priority []float64, pin bool) bool {
	lf, g := &s.lift, &s.support
	if len(cover) > maxLimit {
		return false
	}
	lf.roof, lf.limit = s.problem.searchRoof(), -1
	lf.a, lf.table, lf.pinned = zeroed(lf.a, g.len()), append(lf.table[:0], 0), lf.pinned[:0]
	room := lf.roof
	for k, v := range cover {
		// The cover inequality needs at least one member that is not pinned.
		if pin && g.y[v] > 1-tight && (lf.limit >= 0 || k < len(cover)-1) {
			lf.pinned = append(lf.pinned, v)
			room -= s.demand[v]
			continue
		}
		lf.a[v] = 1
		lf.limit++
		lf.table = lf.table.with(1, s.demand[v], lf.roof)
	}
	lf.inCover.assign(g.len(), cover)
	lf.others = slices.DeleteFunc(sequence(lf.others, 1, g.len()), lf.inCover.has)
	slices.SortFunc(lf.others, func(u, v int) int { return cmp.Or(cmp.Compare(priority[v], priority[u]), u-v) })

	waiting := lf.others[:0]
	for _, v := range lf.others {
		if s.demand[v] <= room {
			lf.a[v] = float64(lf.up(s.demand[v], room))
		} else {
			waiting = append(waiting, v)
		}
	}
	for k, v := range lf.pinned {
		if room += s.demand[v]; k == len(lf.pinned)-1 {
			room = lf.roof
		}
		weight := max(lf.table.best(room)-lf.limit, 0)
		if lf.limit += weight; lf.limit > maxLimit {
			return false
		}
		lf.a[v], lf.table = float64(weight), lf.table.with(weight, s.demand[v], lf.roof)
	}
	for _, v := range waiting {
		lf.a[v] = float64(lf.up(s.demand[v], lf.roof))
	}
	return true
}

// liftRest goes on from liftSupport to all other customers. The light ones
// come first, since the heavy ones get a weight in any order.
func (s *Separator) liftRest() {
	lf := &s.lift
	lf.rest = sized(lf.rest, len(s.index))
	for _, i := range s.customersByDemand() {
		if s.index[i] < 0 {
			lf.rest[i] = lf.up(s.problem.Demand[i], lf.roof)
		}
	}
}

// addKnapsack writes the knapsack to a draft, after liftRest.
func (s *Separator) addKnapsack(c *Cut) {
	c.Limit = s.lift.limit
	for i := 1; i < len(s.index); i++ {
		weight := s.lift.rest[i]
		if v := s.index[i]; v >= 0 {
			weight = int(s.lift.a[v])
		}
		if weight > 0 {
			c.Nodes, c.Weights = append(c.Nodes, i), append(c.Weights, weight)
		}
	}
}

// customersByDemand returns all the problem's customers, the lightest first.
func (s *Separator) customersByDemand() []int {
	if d := s.problem.Demand; s.byDemand == nil {
		s.byDemand = sequence(nil, 1, len(d))
		slices.SortStableFunc(s.byDemand, func(i, j int) int { return cmp.Compare(d[i], d[j]) })
	}
	return s.byDemand
}
