package ruin

import "github.com/prizetour/prizetour/colgen/internal/fleet"

// A plan is the trips of a solution under change. A step touches each trip before
// it changes it, and ends with keep or undo. Between steps no trip is empty.
type plan struct {
	g     *graph
	trips []*slot
	// slotOf has, by customer, its trip or nil.
	slotOf []*slot
	// markOf has, by customer, its slot's mark or 0.
	markOf []uint64
	// count has, by type, the number of trips with customers, and total their sum.
	count  []int
	total  int
	quotas quotas

	// slots has the trips and the spare ones, which are empty.
	slots, spare, touched []*slot
	// work is the time spent so far, in about nanoseconds.
	work int64
}

// A slot holds a trip and, once the step has touched it, the trip as it was.
type slot struct {
	trip
	before  trip
	touched bool
	// mark has one bit: the slot's index, modulo 64.
	mark uint64
}

func newPlan(g *graph) *plan {
	return &plan{g: g, slotOf: make([]*slot, g.N), markOf: make([]uint64, g.N), count: make([]int, len(g.vehicles)), quotas: newQuotas(g)}
}

// load replaces all trips by disjoint routes, less those for which the fleet has no vehicle.
func (p *plan) load(routes []fleet.Route) {
	for _, t := range p.trips {
		p.remove(t, 1, t.size())
	}
	p.keep()
	for _, r := range routes {
		if k := &p.g.vehicles[r.Type]; len(r.Stops) > 0 && p.canOpen(k) {
			t := p.open(k)
			for at, v := range r.Stops {
				p.insert(t, v, at)
			}
		}
	}
	p.keep()
}

func (p *plan) routes() []fleet.Route {
	routes := make([]fleet.Route, len(p.trips))
	for k, t := range p.trips {
		routes[k] = t.route()
	}
	return routes
}

func (p *plan) canOpen(k *vehicle) bool { return p.total < p.g.Most && p.count[k.index] < k.Most }

// open adds an empty trip.
func (p *plan) open(k *vehicle) *slot {
	if len(p.spare) == 0 {
		t := &slot{mark: 1 << (len(p.slots) % 64)}
		p.slots, p.spare = append(p.slots, t), append(p.spare, t)
	}
	t := p.spare[len(p.spare)-1]
	p.spare = p.spare[:len(p.spare)-1]
	t.vehicle, t.visits = k, append(t.visits[:0], visit{}, visit{})
	t.measure(p.g)
	p.trips = append(p.trips, t)
	return t
}

func (p *plan) touch(t *slot) {
	if !t.touched {
		t.touched = true
		t.before.copyFrom(&t.trip)
		p.touched = append(p.touched, t)
	}
}

// tally adds a trip to the counts, or with −1 takes it off.
func (p *plan) tally(t *trip, sign int) {
	if t.size() > 0 {
		p.count[t.index] += sign
		p.total += sign
		p.quotas.add(t.index, float64(sign)*t.load)
	}
}

// edit lets the caller change a trip's vehicle and nodes, until it calls settle.
func (p *plan) edit(t *slot) {
	p.touch(t)
	p.tally(&t.trip, -1)
}

func (p *plan) settle(t *slot) {
	t.measure(p.g)
	p.tally(&t.trip, 1)
	p.work += p.visitWork(t, measureWork)
}

func (p *plan) visitWork(t *slot, each int) int64 {
	if p.g.Latest != nil {
		each += scheduleWork
	}
	return int64(changeWork + each*len(t.visits))
}

func (p *plan) insert(t *slot, v, after int) {
	p.edit(t)
	t.insert(p.g, v, after)
	p.tally(&t.trip, 1)
	p.slotOf[v], p.markOf[v] = t, t.mark
	p.work += p.visitWork(t, 1)
}

// remove takes out some customers in a row, from a position on.
func (p *plan) remove(t *slot, from, count int) {
	p.edit(t)
	p.cut(t, from, count)
	p.settle(t)
}

// cut is remove for a trip that is being edited.
func (p *plan) cut(t *slot, from, count int) {
	p.assign(t.visits[from:from+count], nil)
	t.visits = append(t.visits[:from], t.visits[from+count:]...)
}

func (p *plan) assign(visits []visit, t *slot) {
	var mark uint64
	if t != nil {
		mark = t.mark
	}
	for k := range visits {
		p.slotOf[visits[k].node], p.markOf[visits[k].node] = t, mark
	}
}

// marksOf returns the marks of the slots that hold some customers.
func (p *plan) marksOf(customers []int32) (marks uint64) {
	markOf := p.markOf
	for _, v := range customers {
		marks |= markOf[v]
	}
	return marks
}

// keep ends a step. It sums the touched trips afresh, so that rounding errors never add up.
func (p *plan) keep() {
	for _, t := range p.touched {
		t.measure(p.g)
		p.work += p.visitWork(t, measureWork)
	}
	p.quotas.keep(p.trips)
	p.endStep()
}

func (p *plan) undo() {
	for _, t := range p.touched {
		p.assign(t.customers(), nil)
		p.tally(&t.trip, -1)
	}
	for _, t := range p.touched {
		t.trip, t.before = t.before, t.trip
		p.assign(t.customers(), t)
		p.tally(&t.trip, 1)
	}
	p.endStep()
}

func (p *plan) endStep() {
	for _, t := range p.touched {
		t.touched = false
	}
	p.touched = p.touched[:0]
	if len(p.trips) == p.total {
		return
	}
	kept := p.trips[:0]
	for _, t := range p.trips {
		if t.size() > 0 {
			kept = append(kept, t)
		} else {
			p.spare = append(p.spare, t)
		}
	}
	p.trips = kept
}

// A standing describes a plan between steps.
type standing struct {
	// heavy and late count the trips beyond the limits on load and on time.
	heavy, late int
	// feasible does not cover the required customers. value is the objective.
	feasible bool
	value    float64
}

func (p *plan) survey() (s standing) {
	var travel float64
	for _, t := range p.trips {
		if t.overload(0, 0) > 0 {
			s.heavy++
		}
		if t.timeExcess() > 0 {
			s.late++
		}
		travel += t.travel
		s.value += t.Fixed + t.Handling*t.load - t.prize
	}
	if p.quotas.kept > 0 {
		s.heavy++
	}
	if !p.g.freeTravel {
		s.value += travel
	}
	s.feasible = s.heavy+s.late == 0 && !p.g.hasMissing(travel) && p.total >= p.g.Fewest
	p.work += int64(tripWork * len(p.trips))
	return s
}
