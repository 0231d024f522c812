package colgen

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// The temperature falls between these shares of an arc's average cost.
	hottest, coldest = 0.4, 0.02
	// Every tuneEvery steps the penalty changes by penaltyFactor, so that about
	// feasibleShare of the steps end within all limits.
	tuneEvery     = 100
	penaltyFactor = 1.2
	feasibleShare = 0.4
	// The penalty stays between these multiples of a short arc's cost.
	leastPenalty, mostPenalty = 0.01, 1e6
	// seedRoutes is how many routes for each node the first run gives the master.
	seedRoutes = 6
)

// A trip is a vehicle's route while it may be empty or break limits.
type trip struct {
	stops               []int
	cost, load, service float64
}

// An annealer is the primal heuristic: simulated annealing on the ruin and
// recreate steps of ruin.go. Limits are soft, which lets it move in a tight fleet.
type annealer struct {
	*problem
	rng   *rand.Rand
	offer func([]route)
	stop  func() bool
	// steps and runs count all so far.
	steps, runs int

	// arcs is the costs by row, with a high price on missing arcs, and into its transpose.
	arcs, into [][]float64
	missing    bool
	// near has, by customer, all customers from itself to the farthest, and rank its
	// place by the cost from the depot.
	near [][]int
	rank []int
	// loadUnit and penalty turn a load or a length beyond the limits into a cost.
	loadUnit, penalty float64

	trips []trip
	// tripOf has, by customer, its trip or −1.
	tripOf []int
	// The step's changes: the trips as they were, and the customers taken out.
	touched []int
	before  []trip
	changed []bool
	absent  []int

	bestCost float64
	// seen, if not nil, collects feasible routes.
	seen []route
}

func newAnnealer(p *problem, seed uint64, offer func([]route), stop func() bool) *annealer {
	h := &annealer{
		problem: p, rng: rand.New(rand.NewPCG(seed, 1)), offer: offer, stop: stop, bestCost: math.Inf(1),
		near: make([][]int, p.n), rank: make([]int, p.n), tripOf: make([]int, p.n),
		loadUnit: cmp.Or(sum(p.demand)/float64(p.n), 1), penalty: 10 * p.unit,
		trips: make([]trip, p.most), before: make([]trip, p.most), changed: make([]bool, p.most),
	}
	high := p.ceiling + math.Abs(p.floors[0]) + p.unit
	for u := range p.n {
		out, in := make([]float64, p.n), make([]float64, p.n)
		for v := range p.n {
			out[v], in[v], h.missing = min(p.cost[u][v], high), min(p.cost[v][u], high), h.missing || math.IsInf(p.cost[u][v], 1)
		}
		h.arcs, h.into = append(h.arcs, out), append(h.into, in)
	}
	for k, v := range h.sortedBy(p.cost[0]) {
		h.rank[v] = k + 1
	}
	return h
}

// sortedBy returns the customers by increasing cost, ties by index.
func (h *annealer) sortedBy(cost []float64) []int {
	customers := inOrder(h.n)[1:h.n]
	slices.SortFunc(customers, func(u, v int) int { return cmp.Or(cmp.Compare(cost[u], cost[v]), u-v) })
	return customers
}

// stepWork is about what one step takes.
func (h *annealer) stepWork() int { return 2000 + 25*h.n }

// firstRun starts from nothing, and returns good routes that it met, the best solution's among them.
func (h *annealer) firstRun(steps int) []route {
	var best []route
	offer := h.offer
	h.seen, h.offer = []route{}, func(routes []route) { best = routes; offer(routes) }
	h.run(nil, steps)
	routes, held := best, map[uint64]bool{}
	for _, r := range slices.Backward(h.seen) {
		if hash := h.hash(r.stops); !held[hash] && len(routes) < seedRoutes*h.n {
			routes, held[hash] = append(routes, r), true
		}
	}
	h.seen, h.offer = nil, offer
	return routes
}

// run completes some disjoint routes to a solution, and anneals it.
func (h *annealer) run(start []route, steps int) {
	h.runs++
	h.begin(start)
	h.consider()
	var arc float64
	for _, t := range h.trips {
		for k, v := range t.stops {
			if c := h.cost[t.stops[max(k-1, 0)]*min(k, 1)][v]; !math.IsInf(c, 1) {
				arc += math.Abs(c) / float64(h.n)
			}
		}
	}
	temperature, cooling := hottest*max(arc, h.unit), math.Pow(coldest/hottest, 1/float64(steps))
	feasible, within := h.feasible(), 0
	for step := 1; step <= steps; step++ {
		h.ruin()
		h.recreate()
		if h.change() < temperature*h.rng.ExpFloat64() {
			feasible = h.consider()
		} else {
			h.undo()
		}
		if temperature *= cooling; feasible {
			within++
		}
		if h.steps++; step%tuneEvery == 0 {
			if h.tunePenalty(within); h.stop() {
				return
			}
			within = 0
		}
	}
}

func (h *annealer) begin(start []route) {
	for v := range h.tripOf {
		h.tripOf[v] = -1
	}
	for k := range h.trips {
		if h.trips[k].stops = h.trips[k].stops[:0]; k < len(start) {
			h.trips[k].stops = append(h.trips[k].stops, start[k].stops...)
		}
		h.measure(k)
	}
	for v := 1; v < h.n; v++ {
		if h.tripOf[v] < 0 {
			h.absent = append(h.absent, v)
		}
	}
	// The first trips keep the limits where they can, so that an early stop has a solution.
	penalty := h.penalty
	if h.runs == 1 {
		h.penalty = mostPenalty * h.unit
	}
	h.recreate()
	h.penalty = penalty
}

func (h *annealer) tunePenalty(within int) {
	if float64(within) < feasibleShare*tuneEvery {
		h.penalty = min(h.penalty*penaltyFactor, mostPenalty*h.unit)
	} else {
		h.penalty = max(h.penalty/penaltyFactor, leastPenalty*h.unit)
	}
}

// measure sums up a trip, and records that its customers are on it.
func (h *annealer) measure(k int) {
	t, last := &h.trips[k], 0
	t.cost, t.load, t.service = 0, 0, h.inst.Nodes[0].Service
	for _, v := range t.stops {
		t.cost, t.load, t.service = t.cost+h.arcs[last][v], t.load+h.demand[v], t.service+h.inst.Nodes[v].Service
		h.tripOf[v], last = k, v
	}
	t.cost += h.arcs[last][0]
}

// excess returns by how much a trip with customers breaks the limits.
func (h *annealer) excess(load, length float64) (by float64) {
	if load > h.capacity {
		by = (load - h.capacity) / h.loadUnit
	} else if load < h.minLoad {
		by = (h.minLoad - load) / h.loadUnit
	}
	if length > h.maxLength {
		by += (length - h.maxLength) / h.unit
	}
	return by
}

// breach is a trip's excess. An idle vehicle of a fixed fleet counts as one too.
func (h *annealer) breach(t *trip) float64 {
	switch {
	case len(t.stops) > 0:
		return h.excess(t.load, t.cost+t.service)
	case h.fewest == h.most:
		return 1 + max(0, h.minLoad/h.loadUnit)
	}
	return 0
}

func (h *annealer) feasible() bool {
	return !slices.ContainsFunc(h.trips, func(t trip) bool { return h.breach(&t) > 0 })
}

// change returns what the step has added to the cost with its penalties.
func (h *annealer) change() (by float64) {
	for _, k := range h.touched {
		by += h.trips[k].cost - h.before[k].cost + h.penalty*(h.breach(&h.trips[k])-h.breach(&h.before[k]))
	}
	return by
}

// consider accepts the step, offers the trips if they are the best, and reports
// whether they are within the limits.
func (h *annealer) consider() bool {
	for _, k := range h.touched {
		if h.changed[k] = false; h.seen != nil && !slices.Equal(h.trips[k].stops, h.before[k].stops) {
			h.seen = h.appendRoute(h.seen, &h.trips[k])
		}
	}
	if h.touched = h.touched[:0]; !h.feasible() {
		return false
	}
	var cost float64
	for k := range h.trips {
		cost += h.trips[k].cost
	}
	if cost < h.bestCost {
		var routes []route
		for k := range h.trips {
			routes = h.appendRoute(routes, &h.trips[k])
		}
		h.bestCost = cost
		h.offer(routes)
	}
	return true
}

// appendRoute appends a copy of a trip if that is a feasible route. Its sums
// are made as cptp.Verify makes them, since the order of adding can decide.
func (h *annealer) appendRoute(routes []route, t *trip) []route {
	length, last := h.inst.Nodes[0].Service, 0
	for _, v := range t.stops {
		length, last = length+h.cost[last][v]+h.inst.Nodes[v].Service, v
	}
	if length += h.cost[last][0]; len(t.stops) == 0 || math.IsInf(length, 1) || h.excess(t.load, length) > 0 {
		return routes
	}
	return append(routes, h.newRoute(slices.Clone(t.stops)))
}

// touch saves a trip before the step first changes it.
func (h *annealer) touch(k int) {
	if !h.changed[k] {
		stops := append(h.before[k].stops[:0], h.trips[k].stops...)
		h.before[k], h.changed[k], h.touched = h.trips[k], true, append(h.touched, k)
		h.before[k].stops = stops
	}
}

func (h *annealer) undo() {
	for _, k := range h.touched {
		h.trips[k], h.before[k], h.changed[k] = h.before[k], h.trips[k], false
		for _, v := range h.trips[k].stops {
			h.tripOf[v] = k
		}
	}
	h.touched = h.touched[:0]
}
