package oracle

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// Instance returns an instance of n nodes in which each variant appears by
// chance. Ties, zero demands, negative numbers and shared places are common.
func Instance(seed uint64, n int) *cptp.Instance {
	m := maker{Rand: rand.New(rand.NewPCG(seed, uint64(n))), inst: &cptp.Instance{Nodes: make([]cptp.Node, n)}}
	m.step = []float64{1, 10, 0.001, 0}[m.IntN(4)]
	m.costs()
	m.loads()
	m.prizes()
	m.variants()
	for m.chance(0.25) {
		m.extraLoad()
	}
	return m.inst
}

// Timed returns the Instance of that seed with windows, and by chance with travel
// times of its own or a speed. Times of zero, shortcuts and ties are common.
func Timed(seed uint64, n int) *cptp.Instance {
	m := maker{Rand: rand.New(rand.NewPCG(seed, ^uint64(n))), inst: Instance(seed, n)}
	m.step = []float64{1, 10, 0.1, 0}[m.IntN(4)]
	m.times()
	if m.chance(0.9) {
		m.windows()
	}
	return m.inst
}

func (m *maker) times() {
	in, n := m.inst, len(m.inst.Nodes)
	negative := slices.ContainsFunc(in.Costs, func(row []float64) bool { return slices.Min(row) < 0 })
	if !negative && m.chance(0.6) {
		in.Speed = []float64{0, 0, 2, 0.7}[m.IntN(4)]
		return
	}
	symmetric, zero, missing := m.chance(0.5), []float64{0, 0.1, 0.7}[m.IntN(3)], []float64{0, 0, 0.1}[m.IntN(3)]
	draw := func() float64 {
		switch {
		case m.chance(missing):
			return math.Inf(1)
		case m.chance(zero):
			return 0
		}
		return m.number(0, 40)
	}
	for i := range n {
		in.Times = append(in.Times, make([]float64, n))
		for j := range i {
			in.Times[i][j] = draw()
			if in.Times[j][i] = in.Times[i][j]; !symmetric {
				in.Times[j][i] = draw()
			}
		}
	}
}

func (m *maker) windows() {
	in := m.inst
	horizon, width := []float64{80, 150, 300}[m.IntN(3)], []float64{0, 30, 100, 300}[m.IntN(4)]
	for i := range in.Nodes {
		v := &in.Nodes[i]
		if m.chance(0.85) {
			v.Earliest = m.number(0, horizon)
		}
		if m.chance(0.85) {
			v.Latest = cptp.Limit(v.Earliest + m.number(0, width))
		}
		if i == in.Depot || in.Target != nil && i == *in.Target {
			v.Earliest, v.Latest = m.number(0, 15), []*float64{nil, cptp.Limit(horizon), cptp.Limit(horizon + 60)}[m.IntN(3)]
		}
	}
}

type maker struct {
	*rand.Rand
	inst *cptp.Instance
	step float64
}

func (m *maker) chance(p float64) bool { return m.Float64() < p }

func (m *maker) number(lo, hi float64) float64 {
	v := lo + (hi-lo)*m.Float64()
	if m.step > 0 {
		v = math.Round(v/m.step) * m.step
	}
	return v
}

func (m *maker) costs() {
	in, n := m.inst, len(m.inst.Nodes)
	if m.chance(0.4) {
		in.Metric, in.Rounding = cptp.Metric(m.IntN(4)), cptp.Rounding(m.IntN(4))
		for i := range in.Nodes {
			in.Nodes[i].X, in.Nodes[i].Y = m.number(0, 40), m.number(0, 40)
		}
		return
	}
	least, asymmetric, missing := []float64{0, 0, -20}[m.IntN(3)], m.chance(0.3), []float64{0, 0, 0.4}[m.IntN(3)]
	draw := func() float64 {
		if m.chance(missing) {
			return math.Inf(1)
		}
		return m.number(least, 50)
	}
	for i := range n {
		in.Costs = append(in.Costs, make([]float64, n))
		for j := range i {
			in.Costs[i][j] = draw()
			if in.Costs[j][i] = in.Costs[i][j]; asymmetric {
				in.Costs[j][i] = draw()
			}
		}
	}
}

func (m *maker) loads() {
	in := m.inst
	unit, ragged := []float64{1, 1, 0.1, 1e6}[m.IntN(4)], m.chance(0.2)
	for i := range in.Nodes {
		if in.Nodes[i].Demand = float64(m.IntN(10)) * unit; ragged && m.chance(0.8) {
			in.Nodes[i].Demand += m.Float64() * unit
		}
	}
	limit := m.IntN(4*len(in.Nodes) + 5)
	if m.chance(0.85) {
		in.Capacity = cptp.Limit(float64(limit) * unit)
	}
	if m.chance(0.25) {
		in.MinLoad = float64(m.IntN(limit+1)) * unit
	}
}

func (m *maker) extraLoad() {
	var l cptp.ExtraLoad
	unit, ragged := []float64{1, 0.1, 1e6}[m.IntN(3)], m.chance(0.2)
	for range m.inst.Nodes {
		demand := float64(m.IntN(8))
		if ragged {
			demand *= m.Float64()
		}
		l.Demands = append(l.Demands, demand*unit)
	}
	if m.chance(0.95) {
		l.Capacity = cptp.Limit(float64(m.IntN(3*len(l.Demands)+3)) * unit)
	}
	m.inst.ExtraLoads = append(m.inst.ExtraLoads, l)
}

func (m *maker) prizes() {
	richest, huge := []float64{15, 40, 200}[m.IntN(3)], m.chance(0.1)
	for i := range m.inst.Nodes {
		if m.inst.Nodes[i].Prize = m.number(-10, richest); huge && m.chance(0.4) {
			m.inst.Nodes[i].Prize = []float64{1e9, 1e9, 1e12, 1e12, -1e10}[m.IntN(5)]
		}
	}
}

func (m *maker) variants() {
	in, n := m.inst, len(m.inst.Nodes)
	in.Depot, in.AllowEmpty = m.IntN(n), m.chance(0.2)
	target := in.Depot
	if m.chance(0.2) {
		target = m.IntN(n)
		in.Target = &target
	}
	if m.chance(0.3) {
		in.MaxLength, in.FreeTravel = cptp.Limit(m.number(10, 200)), m.chance(0.4)
	}
	if m.chance(0.15) {
		in.MinPrize = cptp.Limit(m.number(0, 120))
	}
	marked, served := m.chance(0.3), m.chance(0.3)
	for i := range in.Nodes {
		v := &in.Nodes[i]
		v.Required = marked && m.chance(0.15)
		v.Forbidden = marked && !v.Required && i != in.Depot && i != target && m.chance(0.1)
		if served {
			v.Service = m.number(0, 10)
		}
	}
	in.QuotaOnly = in.MinPrize != nil && m.chance(0.4)
}
