package fleet

import (
	"cmp"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// Rules say what is asked of an instance's fleet, as in colgen.Options.
type Rules struct {
	Team      bool
	Vehicles  int
	Pyramidal bool
	// Exact makes a team use all its vehicles.
	Exact bool
}

// New compiles a valid instance, which must not change afterwards. Pyramidal
// routes are ranked from the first type's depot.
func New(inst *cptp.Instance, rules Rules) *Problem {
	p := &Problem{given: inst, Types: typesOf(inst, rules)}
	p.addCustomers(rules)
	p.addArcs()
	p.addSets()
	for t := range p.Types {
		p.Types[t].setLimits(inst, t)
	}
	p.countRoutes(rules)
	p.Symmetric = p.Latest == nil && !slices.ContainsFunc(p.Types, func(t Type) bool {
		return t.isPath() || !symmetric(t.Cost) || !symmetric(t.Time)
	})
	if rules.Pyramidal {
		p.Rank = p.ranksFrom(p.Types[0].vehicle.Depot)
	}
	return p
}

func typesOf(inst *cptp.Instance, rules Rules) []Type {
	vehicles := inst.Fleet
	if len(vehicles) == 0 {
		vehicles = []cptp.VehicleType{{Depot: inst.Depot}}
	}
	types := make([]Type, len(vehicles))
	for t, v := range vehicles {
		v.Capacity = cmp.Or(v.Capacity, inst.Capacity)
		v.MaxLength = cmp.Or(v.MaxLength, inst.MaxLength)
		v.CostFactor = cmp.Or(v.CostFactor, 1)
		types[t] = Type{Fixed: v.FixedCost, vehicle: v, end: v.Depot}
	}
	if len(inst.Fleet) == 0 && rules.Team && inst.Target != nil {
		types[0].end = *inst.Target
	}
	return types
}

func (t *Type) isPath() bool { return t.end != t.vehicle.Depot }

func (p *Problem) addCustomers(rules Rules) {
	p.node = []int{p.Types[0].vehicle.Depot}
	for v, node := range p.given.Nodes {
		isEnd := slices.ContainsFunc(p.Types, func(t Type) bool { return t.vehicle.Depot == v || t.end == v })
		if !isEnd && (!rules.Team || !node.Forbidden) {
			p.node = append(p.node, v)
		}
	}
	p.N = len(p.node)
	p.Demand, p.Service, p.Prize = make([]float64, p.N), make([]float64, p.N), make([]float64, p.N)
	p.Required = make([]bool, p.N)
	if p.given.HasWindows() {
		p.Earliest, p.Latest = make([]float64, p.N), make([]float64, p.N)
	}
	for v := 1; v < p.N; v++ {
		node := &p.given.Nodes[p.node[v]]
		p.Demand[v], p.Service[v] = node.Demand, node.Service
		p.Required[v] = node.Required || !rules.Team
		if rules.Team {
			p.Prize[v] = node.Prize
		}
		if p.Latest != nil {
			p.Earliest[v], p.Latest[v] = node.Earliest, upTo(node.Latest)
		}
	}
	for _, l := range p.given.ExtraLoads {
		demands := make([]float64, p.N)
		for v := 1; v < p.N; v++ {
			demands[v] = l.Demands[p.node[v]]
		}
		p.Extra = append(p.Extra, demands)
	}
}

// addArcs gives each type its matrices. Types of one depot share those that are equal.
func (p *Problem) addArcs() {
	for k := range p.Types {
		t := &p.Types[k]
		for _, earlier := range p.Types[:k] {
			if earlier.vehicle.Depot != t.vehicle.Depot {
				continue
			}
			t.Time = earlier.Time
			if earlier.vehicle.CostFactor == t.vehicle.CostFactor {
				t.Cost = earlier.Cost
			}
		}
		from, to := p.ends(t)
		if t.Time == nil {
			t.Time = matrix(from, to, p.given.Time)
			t.Time[0][0] = 0
		}
		if t.Cost == nil {
			t.Cost = matrix(from, to, func(u, v int) float64 { return p.arcCost(t, u, v) })
			t.Cost[0][0] = 0
		}
	}
}

// ends returns the given nodes at the tails and at the heads of a type's arcs.
func (p *Problem) ends(t *Type) (from, to []int) {
	return append([]int{t.vehicle.Depot}, p.node[1:]...), append([]int{t.end}, p.node[1:]...)
}

// arcCost returns what an arc between two of the given nodes adds to the objective.
func (p *Problem) arcCost(t *Type, u, v int) float64 {
	cost := p.given.Cost(u, v)
	switch times := p.given.Times; {
	case math.IsInf(cost, 1) || u != v && times != nil && math.IsInf(times[u][v], 1):
		return math.Inf(1)
	case p.given.FreeTravel:
		return 0
	}
	return t.vehicle.CostFactor * cost
}

func matrix[T any](from, to []int, entry func(u, v int) T) [][]T {
	rows := make([][]T, len(from))
	entries := make([]T, 0, len(from)*len(to))
	for k, u := range from {
		for _, v := range to {
			entries = append(entries, entry(u, v))
		}
		rows[k] = entries[k*len(to) : len(entries) : len(entries)]
	}
	return rows
}

func symmetric(rows [][]float64) bool {
	for u, row := range rows {
		for v, entry := range row[:u] {
			if entry != rows[v][u] {
				return false
			}
		}
	}
	return true
}

// setLimits takes the ends' shares off the limits, as cptp.Verify counts them.
func (t *Type) setLimits(inst *cptp.Instance, index int) {
	start, end := &inst.Nodes[t.vehicle.Depot], &inst.Nodes[t.end]
	load, service := 0.0, start.Service
	if t.isPath() {
		load = start.Demand + end.Demand
		service += end.Service
	}
	t.MinLoad = inst.MinLoad - slack(inst.MinLoad) - load
	t.Capacity = upTo(t.vehicle.Capacity) - load
	for _, l := range inst.ExtraLoads {
		t.ExtraCapacity = append(t.ExtraCapacity, upTo(l.CapacityOf(index))-l.Along([]int{t.vehicle.Depot, t.end}))
	}
	t.MaxLength = upTo(t.vehicle.MaxLength) - service
	t.Start, t.Deadline = start.Earliest+start.Service, upTo(end.Latest)
}

// upTo returns the greatest sum that cptp.Verify accepts under a limit.
func upTo(limit *float64) float64 {
	if limit == nil {
		return math.Inf(1)
	}
	return *limit + slack(*limit)
}

// slack is by how much cptp.Verify lets a sum pass a limit.
func slack(limit float64) float64 {
	if limit == math.Trunc(limit) && math.Abs(limit) > 1e12 {
		return 0.25
	}
	return max(1e-9, 1e-13*math.Abs(limit))
}

func (p *Problem) countRoutes(rules Rules) {
	most := min(cmp.Or(rules.Vehicles, p.N), p.N-1)
	for k := range p.Types {
		t := &p.Types[k]
		t.Most = min(cmp.Or(t.vehicle.Count, most), most)
		p.Most = min(p.Most+t.Most, most)
	}
	switch {
	case rules.Vehicles > 0 && (!rules.Team || rules.Exact):
		p.Fewest, p.Most = rules.Vehicles, rules.Vehicles
	case slices.Contains(p.Required, true):
		p.Fewest = 1
	}
}

// ranksFrom numbers the customers from 1, by the given cost from a depot and then by index.
func (p *Problem) ranksFrom(depot int) []int {
	order := make([]int, p.N)
	for v := range order {
		order[v] = v
	}
	slices.SortStableFunc(order[1:], func(u, v int) int {
		return cmp.Compare(p.given.Cost(depot, p.node[u]), p.given.Cost(depot, p.node[v]))
	})
	rank := make([]int, p.N)
	for k, v := range order {
		rank[v] = k
	}
	return rank
}
