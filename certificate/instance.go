package certificate

import (
	"math"
	"math/big"
	"slices"
)

// MostNodes is the most nodes that an instance may have.
const MostNodes = 4096

// An Instance is what a certificate is about, with the meanings of cptp.Instance. All limits are
// compared exactly, so a tolerance belongs in them. One that is not there is infinite.
// All other numbers are within ±10¹⁶.
type Instance struct {
	Nodes []Node
	// Source and Target are the same for a closed tour.
	Source, Target int
	// Edge returns the cost and the travel time between two different nodes. Either is +Inf without an edge.
	Edge func(from, to int) (cost, time float64)
	// Capacities has one for each kind of load. MinLoad is about the first.
	Capacities                        []float64
	MinLoad, MaxLength, MinPrize      float64
	FreeTravel, QuotaOnly, AllowEmpty bool
}

// A Node is an end or a customer.
type Node struct {
	// Demands has one for each capacity. No demand and no time is negative.
	Demands                          []float64
	Prize, Service, Earliest, Latest float64
	Required, Forbidden              bool
}

func isNumber(v float64) bool { return math.Abs(v) <= 1e16 }
func isAmount(v float64) bool { return v >= 0 && isNumber(v) }
func isLimit(v float64) bool  { return isNumber(v) || math.IsInf(v, 1) }

func (in *Instance) validate() {
	n := len(in.Nodes)
	require(n <= MostNodes, "the instance has more than the limit of %d nodes", MostNodes)
	valid := min(in.Source, in.Target) >= 0 && max(in.Source, in.Target) < n && in.Edge != nil && len(in.Capacities) > 0
	for _, limit := range append([]float64{-in.MinLoad, in.MaxLength, -in.MinPrize}, in.Capacities...) {
		valid = valid && isLimit(limit)
	}
	for _, v := range in.Nodes {
		valid = valid && len(v.Demands) == len(in.Capacities) && !slices.ContainsFunc(v.Demands, func(d float64) bool { return !isAmount(d) }) &&
			isNumber(v.Prize) && isAmount(v.Service) && isAmount(v.Earliest) && isLimit(v.Latest) && v.Earliest <= v.Latest
	}
	require(valid, "the instance is not valid")
}

// A model numbers the customers from 1 in the instance's order. Node 0 is left as the source and entered as the target.
type model struct {
	*Instance
	n int
	// node has the instance's index of each.
	node     []int
	directed bool
	// A tour's value is offset, plus the costs of its edges, less the prizes of its customers.
	offset fixed
	prize  []float64
	sums   []sum
	// step divides every tour's value.
	step grid
	// These are bounds over all edges, and 0 where that is one too.
	leastCost, greatestCost, leastTime, greatestTime float64
}

// A sum says that the weights of a tour's customers add up to between least and most. The length also counts the edges' times.
type sum struct {
	weight      []float64
	least, most float64
}

// The places of the sums. Further loads follow the first.
const (
	lengthSum = iota
	prizeSum
	firstLoad
)

func newModel(in *Instance, directed bool) *model {
	m := &model{Instance: in, node: []int{in.Source}, directed: directed}
	for i := range in.Nodes {
		if i != in.Source && i != in.Target {
			m.node = append(m.node, i)
		}
	}
	m.n = len(m.node)
	require(directed || in.Source == in.Target && !m.hasWindows(), "a path, or a tour with windows, needs arcs")
	ends := slices.Compact([]int{in.Source, in.Target})
	m.addSum(func(v Node) float64 { return v.Service }, ends, math.Inf(-1), in.MaxLength)
	m.addSum(func(v Node) float64 { return v.Prize }, ends, in.MinPrize, math.Inf(1))
	for k, capacity := range in.Capacities {
		least, loaded := math.Inf(-1), ends
		if k == 0 {
			least = in.MinLoad
		}
		if len(ends) == 1 {
			loaded = nil
		}
		m.addSum(func(v Node) float64 { return v.Demands[k] }, loaded, least, capacity)
	}
	m.prize = make([]float64, m.n)
	if in.QuotaOnly {
		return m
	}
	m.prize = m.sums[prizeSum].weight
	for _, i := range ends {
		m.offset = m.offset.minus(above(in.Nodes[i].Prize))
	}
	for _, v := range in.Nodes {
		m.step.add(v.Prize)
	}
	return m
}

// addSum takes the ends' shares off the limits. Those of a load are rounded inward if its demands have a divisor.
func (m *model) addSum(of func(Node) float64, ends []int, least, most float64) {
	s, step, share := sum{make([]float64, m.n), least, most}, grid(0), new(big.Rat)
	if len(m.sums) < firstLoad {
		step = -1
	}
	for v := 1; v < m.n; v++ {
		s.weight[v] = of(m.Nodes[m.node[v]])
		step.add(s.weight[v])
	}
	for _, i := range ends {
		share.Add(share, rat(of(m.Nodes[i])))
	}
	if isNumber(least) {
		s.least = floor(step.up(new(big.Rat).Sub(rat(least), share)))
	}
	if isNumber(most) {
		s.most = -floor(step.up(new(big.Rat).Sub(share, rat(most))))
	}
	m.sums = append(m.sums, s)
}

// end returns the instance's node at which an arc into v ends.
func (m *model) end(v int) int {
	if v == 0 {
		return m.Target
	}
	return m.node[v]
}

func (m *model) hasWindows() bool {
	for v := range m.n {
		if isNumber(m.Nodes[m.end(v)].Latest) {
			return true
		}
	}
	return false
}

// arc returns the cost that is paid from u to v, and the time. It reports whether there is such an arc.
func (m *model) arc(u, v int) (cost, time float64, ok bool) {
	cost, time = m.Edge(m.node[u], m.end(v))
	if ok = isNumber(cost) && isNumber(time); !ok {
		require(isLimit(cost) && isLimit(time), "the instance has an edge that is not valid")
	}
	if !ok || m.FreeTravel {
		cost = 0
	}
	return cost, time, ok
}

// survey lists all arcs, or all edges by their lesser end, and notes the bounds on their costs and times.
func (m *model) survey() []edge {
	edges := make([]edge, 0, m.n*m.n/2)
	for u := range m.n {
		for v := range m.n {
			if v == u || v < u && !m.directed {
				continue
			}
			cost, time, ok := m.arc(u, v)
			if !m.directed {
				backCost, backTime, back := m.arc(v, u)
				require(ok == back && (!ok || cost == backCost && time == backTime), "costs or times that are not symmetric need arcs")
			}
			if ok {
				edges = append(edges, edge{from: int16(u), to: int16(v)})
				m.step.add(cost)
				m.leastCost, m.greatestCost = min(m.leastCost, cost), max(m.greatestCost, cost)
				m.leastTime, m.greatestTime = min(m.leastTime, time), max(m.greatestTime, time)
			}
		}
	}
	return edges
}
