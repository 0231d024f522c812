// Package fleettest makes tiny routing problems of every kind, and solves them by enumeration.
package fleettest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/cptp"
)

// Random returns a valid instance of n ≥ 1 nodes, the depots among them, and rules
// for it. Some have no solution. Pyramidal rules come without windows and with one depot.
func Random(seed uint64, n int) (*cptp.Instance, fleet.Rules) {
	d := draw{Rand: rand.New(rand.NewPCG(seed, uint64(n))), inst: &cptp.Instance{Name: fmt.Sprint("random-", seed)}}
	rules := fleet.Rules{Team: d.oneIn(3)}
	windows := d.oneIn(3)
	rules.Pyramidal = !windows && d.oneIn(8)
	if rules.Team && !d.oneIn(4) || d.oneIn(3) {
		rules.Vehicles = 1 + d.IntN(1+n/2)
	}
	d.nodes(n)
	d.limits()
	ownTimes := d.oneIn(4)
	d.costs(ownTimes || !windows && d.oneIn(2))
	if ownTimes {
		d.times()
	}
	if windows {
		d.windows()
	}
	if d.oneIn(3) {
		d.fleet(!rules.Pyramidal)
	}
	if rules.Team {
		d.team()
	}
	for d.oneIn(4) {
		d.extraLoad()
	}
	return d.inst, rules
}

type draw struct {
	*rand.Rand
	inst *cptp.Instance
}

func (d draw) oneIn(n int) bool { return d.IntN(n) == 0 }

// whole returns a whole number from low to high.
func (d draw) whole(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }

func (d draw) nodes(n int) {
	service, named := d.oneIn(2), d.oneIn(4)
	for v := range n {
		node := cptp.Node{X: d.whole(0, 20), Y: d.whole(0, 20), Demand: d.whole(0, 9), Prize: d.whole(-3, 30)}
		if service {
			node.Service = d.whole(0, 4)
		}
		if named {
			node.ID = fmt.Sprint("n", v)
		}
		d.inst.Nodes = append(d.inst.Nodes, node)
	}
	d.inst.Depot = d.IntN(n)
}

func (d draw) limits() {
	if !d.oneIn(5) {
		d.inst.Capacity = new(d.whole(9, 30))
	}
	if d.oneIn(6) {
		d.inst.MinLoad = d.whole(1, 9)
	}
	if d.oneIn(3) {
		d.inst.MaxLength = new(d.whole(35, 80))
	}
}

func (d draw) extraLoad() {
	l := cptp.ExtraLoad{Capacity: new(d.whole(6, 18) / 2)}
	for range d.inst.Nodes {
		l.Demands = append(l.Demands, d.whole(0, 7)/2)
	}
	for range d.inst.Fleet {
		l.ByType = append(l.ByType, []*float64{nil, new(d.whole(2, 9))}[d.IntN(2)])
	}
	d.inst.ExtraLoads = append(d.inst.ExtraLoads, l)
}

func (d draw) costs(signed bool) {
	d.inst.Rounding = []cptp.Rounding{cptp.RoundNone, cptp.RoundNearest, cptp.RoundHundredths}[d.IntN(3)]
	if d.oneIn(2) {
		return
	}
	low := 0
	if signed && d.oneIn(2) {
		low = -8
	}
	d.inst.Costs = d.matrix(low, 22)
}

func (d draw) times() {
	switch {
	case d.inst.Costs == nil && d.oneIn(2):
		d.inst.Speed = d.whole(2, 8) / 4
	case d.oneIn(3):
		d.inst.Times = d.matrix(0, 1)
	default:
		d.inst.Times = d.matrix(0, 22)
	}
}

// matrix obeys no triangle inequality. It may be asymmetric, and may miss arcs.
func (d draw) matrix(low, high int) [][]float64 {
	n, symmetric, sparse := len(d.inst.Nodes), d.oneIn(2), d.oneIn(3)
	rows := make([][]float64, n)
	for u := range rows {
		rows[u] = make([]float64, n)
		for v := range n {
			switch {
			case u == v:
			case v < u && symmetric:
				rows[u][v] = rows[v][u]
			case sparse && d.oneIn(4):
				rows[u][v] = math.Inf(1)
			default:
				rows[u][v] = d.whole(low, high)
			}
		}
	}
	return rows
}

func (d draw) windows() {
	width := 5 + d.IntN(50)
	for v := range d.inst.Nodes {
		if node := &d.inst.Nodes[v]; !d.oneIn(5) {
			node.Earliest = d.whole(0, 50)
			node.Latest = new(max(node.Earliest, 18) + d.whole(0, width))
		}
	}
	d.open(d.inst.Depot)
}

// open gives an end of routes a wide window, if there are windows.
func (d draw) open(v int) {
	if node := &d.inst.Nodes[v]; d.inst.HasWindows() {
		node.Earliest, node.Latest = d.whole(0, 3), nil
		if !d.oneIn(4) {
			node.Latest = new(d.whole(65, 110))
		}
	}
}

func (d draw) fleet(depots bool) {
	for k := range 1 + d.IntN(3) {
		t := cptp.VehicleType{Depot: d.inst.Depot, Count: d.IntN(4), CostFactor: []float64{0, 0, 1, 0.5, 1.5, 2}[d.IntN(6)]}
		if depots && k > 0 && d.oneIn(2) {
			t.Depot = d.IntN(len(d.inst.Nodes))
			d.open(t.Depot)
		}
		if d.oneIn(2) {
			t.Capacity = new(d.whole(6, 30))
		}
		if d.oneIn(4) {
			t.MaxLength = new(d.whole(25, 80))
		}
		if d.oneIn(2) {
			t.FixedCost = d.whole(0, 20)
		}
		d.inst.Fleet = append(d.inst.Fleet, t)
	}
}

func (d draw) team() {
	inst := d.inst
	inst.FreeTravel = d.oneIn(2)
	isEnd := map[int]bool{inst.Depot: true}
	for _, t := range inst.Fleet {
		isEnd[t.Depot] = true
	}
	if inst.Fleet == nil && d.oneIn(2) {
		inst.Target = new(d.IntN(len(inst.Nodes)))
		isEnd[*inst.Target] = true
		d.open(*inst.Target)
	}
	if d.oneIn(2) {
		return
	}
	for v := range inst.Nodes {
		node := &inst.Nodes[v]
		node.Required = !isEnd[v] && d.oneIn(4)
		node.Forbidden = !isEnd[v] && !node.Required && d.oneIn(6)
	}
}
