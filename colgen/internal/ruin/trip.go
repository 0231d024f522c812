package ruin

import (
	"math"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// A trip is a route while it may be empty or break limits.
type trip struct {
	*vehicle
	// visits has node 0 at both ends.
	visits []visit
	// travel, prize, load and length are sums over the visits. A vehicle that is late
	// goes back in time to the window's end, and late is the sum of those jumps.
	travel, prize, load, length, late float64
	// noted is the least value of a solution with which the pool has seen the trip.
	noted float64
}

// A visit is a place on a trip.
type visit struct {
	node int
	// cost and time are those of the arc to the next visit.
	cost, time float64
	// The vehicle leaves no sooner than at leave, having been late by lateUpTo. From
	// here on it is late by lateFrom, and by more if it arrives after due.
	leave, lateUpTo, due, lateFrom float64
}

// size is the number of customers.
func (t *trip) size() int { return len(t.visits) - 2 }

func (t *trip) customers() []visit { return t.visits[1 : len(t.visits)-1] }

func (t *trip) copyFrom(other *trip) {
	visits := append(t.visits[:0], other.visits...)
	*t = *other
	t.visits = visits
}

func (t *trip) position(v int) int {
	at := 1
	for t.visits[at].node != v {
		at++
	}
	return at
}

func (t *trip) route() fleet.Route {
	stops := make([]int, t.size())
	for k := range stops {
		stops[k] = t.visits[k+1].node
	}
	return fleet.Route{Type: t.index, Stops: stops}
}

// measure derives all else from the vehicle and the nodes.
func (t *trip) measure(g *graph) {
	var travel, prize, load, length float64
	visits := t.visits
	for k := range len(visits) - 1 {
		at := &visits[k]
		at.cost = t.cost.at(at.node, visits[k+1].node)
		at.time = t.time.at(at.node, visits[k+1].node)
		travel += at.cost
		prize += g.Prize[at.node]
		load += g.Demand[at.node]
		length += g.Service[at.node] + at.time
	}
	t.travel, t.prize, t.load, t.length = travel, prize, load, length
	t.noted = math.Inf(1)
	if g.Latest != nil {
		visits[0].leave = t.Start
		visits[len(visits)-1].due = t.Deadline
		t.schedule(g, 1, t.size())
	}
}

// insert puts a customer after the visit at a position.
func (t *trip) insert(g *graph, v, after int) {
	t.visits = append(t.visits, visit{})
	copy(t.visits[after+2:], t.visits[after+1:])
	before, next := &t.visits[after], t.visits[after+2].node
	added := visit{node: v, cost: t.cost.from(v)[next], time: t.time.from(v)[next]}
	cost, time := t.cost.toward(v)[before.node], t.time.toward(v)[before.node]
	t.travel += cost + added.cost - before.cost
	t.length += time + g.Service[v] + added.time - before.time
	t.prize += g.Prize[v]
	t.load += g.Demand[v]
	t.noted = math.Inf(1)
	before.cost, before.time = cost, time
	t.visits[after+1] = added
	if g.Latest != nil {
		t.schedule(g, after+1, after+1)
	}
}

// schedule renews the times forward from one position, and backward from another.
func (t *trip) schedule(g *graph, forward, backward int) {
	visits, end := t.visits, len(t.visits)-1
	clock, late := visits[forward-1].leave, visits[forward-1].lateUpTo
	for k := forward; k < end; k++ {
		at := &visits[k]
		clock, late = g.serve(at.node, clock+visits[k-1].time, late)
		at.leave, at.lateUpTo = clock, late
	}
	t.late = late + positive(clock+visits[end-1].time-t.Deadline)

	clock, late = visits[backward+1].due, visits[backward+1].lateFrom
	for k := backward; k > 0; k-- {
		at := &visits[k]
		clock -= at.time + g.Service[at.node]
		if opens := g.Earliest[at.node]; clock < opens {
			late += opens - clock
			clock = opens
		} else if closes := g.Latest[at.node]; clock > closes {
			clock = closes
		}
		at.due, at.lateFrom = clock, late
	}
}

// serve returns when a vehicle leaves v, and how late it has been by then.
func (g *graph) serve(v int, arrival, late float64) (float64, float64) {
	if arrival < g.Earliest[v] {
		return g.Earliest[v] + g.Service[v], late
	}
	if arrival > g.Latest[v] {
		return g.Latest[v] + g.Service[v], late + (arrival - g.Latest[v])
	}
	return arrival + g.Service[v], late
}

// lateBetween returns how late a trip is that runs up to a, takes some time, and goes on from b.
func lateBetween(a, b *visit, time float64) float64 {
	return a.lateUpTo + positive(a.leave+time-b.due) + b.lateFrom
}

// positive is max(x, 0), without the care for NaN that slows the built-in.
func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}

// loadExcess is at least by how much a load lies outside the limits, and 0 within them.
func (k *vehicle) loadExcess(load float64) float64 {
	e := positive(load-k.Capacity) + positive(k.MinLoad-load)
	return e + e*e*k.steep
}

// overload is loadExcess for a trip with v added, or with sign −1 taken out, and with the further kinds of
// load. Node 0 changes nothing.
func (t *trip) overload(v int, sign float64) float64 {
	excess := t.loadExcess(t.load + sign*t.demand[v])
	if t.extra != nil {
		excess += t.extraExcess(t.visits, v, sign)
	}
	return excess
}

// extraExcess is by how much some visits and sign times v pass the further capacities, in units of the first load.
func (k *vehicle) extraExcess(visits []visit, v int, sign float64) (sum float64) {
	for i, l := range k.extra {
		load := sign * l.demand[v]
		for at := range visits {
			load += l.demand[visits[at].node]
		}
		e := positive(load-k.ExtraCapacity[i]) * l.scale
		sum += e + e*e*k.steep
	}
	return sum
}

// timeExcess is by how much a trip with customers is too long and too late.
func (t *trip) timeExcess() float64 { return positive(t.length-t.MaxLength) + t.late }
