package cptp

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/decimal"
)

// A load is one kind of load as the model counts it: by its nodes, and within limits that hold
// their tolerances and the ends' shares. The most is +Inf where all customers fit together.
type load struct {
	demand      []float64
	least, most float64
	whole       bool
	// pressure is the total demand over the capacity.
	pressure float64
	branchcut.Load
}

// countLoad counts demands that are multiples of one step in steps, which makes
// sums exact and the limits as tight as they can be.
func (c *compiled) countLoad(demandOf func(i int) float64, least float64, capacity *float64) load {
	l, ends := load{demand: make([]float64, len(c.node)), most: math.Inf(1)}, 0.0
	if end := c.inst.end(); end != c.inst.Depot {
		ends = demandOf(c.inst.Depot) + demandOf(end)
	}
	var grid decimal.Grid
	var total float64
	for v := 1; v < len(c.node); v++ {
		l.demand[v] = demandOf(c.node[v])
		grid.Add(l.demand[v])
		total += l.demand[v]
	}
	l.least = max(0, least-tolerance(least)-ends)
	if capacity != nil && total > *capacity+tolerance(*capacity)-ends {
		l.most = *capacity + tolerance(*capacity) - ends
		l.pressure = total / max(l.most, math.SmallestNonzeroFloat64)
	}
	l.Unit = 1
	if step := grid.Step(total); step > 0 && (!c.problem.Provable || grid.Whole()) {
		l.Unit = step
		for v, d := range l.demand {
			l.demand[v] = math.Round(d / step)
		}
		l.least, l.most, l.whole = math.Ceil(l.least/step), math.Floor(l.most/step), true
	}
	return l
}

// compileLoads makes one load the model's own, and the others its limits. The engines make
// the most of their own. So unless there is a least load, the first call chooses the one that binds most.
func (c *compiled) compileLoads() {
	p, inst := c.problem, c.inst
	loads := []load{c.countLoad(func(i int) float64 { return inst.Nodes[i].Demand }, inst.MinLoad, inst.Capacity)}
	for k, extra := range inst.ExtraLoads {
		loads = append(loads, c.countLoad(func(i int) float64 { return extra.Demands[i] }, 0, extra.Capacity))
		loads[k+1].Index = k + 1
	}
	if c.ownLoad < 0 {
		c.ownLoad = 0
		for k, l := range loads {
			if inst.MinLoad == 0 && l.pressure > loads[c.ownLoad].pressure {
				c.ownLoad = k
			}
		}
	}
	own := loads[c.ownLoad]
	p.Demand, p.MinLoad, p.Capacity, p.WholeDemands, p.Limits = own.demand, own.least, own.most, own.whole, nil
	c.loads = []branchcut.Load{own.Load}
	for _, l := range slices.Delete(loads, c.ownLoad, c.ownLoad+1) {
		if !math.IsInf(l.most, 1) {
			p.Limits = append(p.Limits, model.Limit{Weight: l.demand, Most: l.most})
			c.loads = append(c.loads, l.Load)
		}
	}
}
