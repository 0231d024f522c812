// Package edgeset adds the edge-set costs of Reinhardt, Jepsen and Pisinger to a
// master over routes or edges, and to ruin and recreate.
//
// Variable r says that set r is bought. Link rows (links.go) tie it to the arcs that
// need it. Further variables earn the discounts (discounts.go).
package edgeset

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/internal/decimal"
)

// mostPinned is the most sets that are branched on while they are whole, so that routes can be listed.
const mostPinned = 12

// A Master is the routing.Extension of the sets.
type Master struct {
	problem   *fleet.Problem
	variables []bcp.Variable
	ports     []port
}

// A port is the arcs that leave a customer, that reach it, or both. A solution uses at most degree of them.
type port struct {
	customer int
	out, in  bool
	degree   float64
	// earner is the variable of its discounts, or 0. It counts them in units of the greatest.
	earner int
	unit   float64
}

// New returns the master of a problem that has sets.
func New(p *fleet.Problem) *Master {
	m := &Master{problem: p}
	for _, set := range p.Sets {
		v := bcp.Variable{Cost: set.Cost, Most: 1, Whole: true}
		if set.Cost == 0 {
			v.Least = 1
		}
		m.variables = append(m.variables, v)
	}
	for v := 1; v < p.N; v++ {
		if p.Symmetric {
			m.ports = append(m.ports, port{customer: v, out: true, in: true, degree: 2})
		} else {
			m.ports = append(m.ports, port{customer: v, out: true, degree: 1}, port{customer: v, in: true, degree: 1})
		}
	}
	m.addEarners()
	return m
}

// Costs leaves the discounts to the caller's floors.
func (m *Master) Costs(grid *decimal.Grid) (least, most float64) {
	p := m.problem
	for _, set := range p.Sets {
		most += set.Cost
		grid.Add(set.Cost)
	}
	for _, t := range p.Types {
		for u, row := range t.Class {
			for v, class := range row {
				for _, r := range p.Classes[class].Discounts {
					grid.Add(p.Sets[r].Saving(t.Cost[u][v]))
				}
			}
		}
	}
	return 0, most
}

// Complete buys the sets.
func (m *Master) Complete(plan fleet.Plan) (fleet.Plan, float64) { return m.problem.Buy(plan) }

// Separate has nothing to add, as the links are missing rows.
func (*Master) Separate(*bcp.Point) []*bcp.Row { return nil }

// Extend adds the sets to a problem.
func (m *Master) Extend(p *bcp.Problem) {
	p.Variables, p.Missing, p.Closed = m.variables, m.missing, m.closed
	if !p.Pieces {
		p.Listable, p.Pins = m.listable, m.pins
	}
}

func (m *Master) class(a bcp.Arc) *fleet.Class {
	return &m.problem.Classes[m.problem.Types[a.Kind].Class[a.From][a.To]]
}

// arcsAt yields a port's arcs.
func (m *Master) arcsAt(at *port, yield func(bcp.Arc)) {
	for kind := range m.problem.Types {
		for v := range m.problem.N {
			if at.out && v != at.customer {
				yield(bcp.Arc{Kind: kind, From: at.customer, To: v})
			}
			if at.in && v != at.customer {
				yield(bcp.Arc{Kind: kind, From: v, To: at.customer})
			}
		}
	}
}

// missing lets small violations pass while the routes are fractional.
func (m *Master) missing(point *bcp.Point) (rows []*bcp.Row) {
	tolerance := 5e-3
	if point.Whole() {
		tolerance = 1e-7
	}
	byCustomer := make([][]bcp.ArcWeight, point.N)
	for _, a := range point.Arcs() {
		if m.class(a.Arc) != &m.problem.Classes[0] {
			byCustomer[a.From], byCustomer[a.To] = append(byCustomer[a.From], a), append(byCustomer[a.To], a)
		}
	}
	var used []bcp.ArcWeight
	for k := range m.ports {
		at := &m.ports[k]
		used = slices.DeleteFunc(append(used[:0], byCustomer[at.customer]...), func(a bcp.ArcWeight) bool {
			return !at.out && a.From == at.customer || !at.in && a.To == at.customer
		})
		rows = append(rows, m.portLinks(at, used, point.Variables, tolerance)...)
		if row := m.discountRow(at, used, point.Variables, tolerance); row != nil {
			rows = append(rows, row)
		}
	}
	return append(rows, m.edgeLinks(point, tolerance)...)
}

func (m *Master) closed(r bcp.Ranges) (arcs []bcp.Arc) {
	p := m.problem
	shut := make([]bool, len(p.Classes))
	for c, class := range p.Classes {
		shut[c] = slices.ContainsFunc(class.Needs, func(list []int) bool { return sum(list, r.Most) == 0 })
	}
	for kind, t := range p.Types {
		for u, row := range t.Class {
			for v, c := range row {
				if shut[c] {
					arcs = append(arcs, bcp.Arc{Kind: kind, From: u, To: v})
				}
			}
		}
	}
	return arcs
}

func sum(sets []int, values []float64) (total float64) {
	for _, r := range sets {
		total += values[r]
	}
	return total
}

// listable needs every set decided, or the shortest order of some customers might need
// one that a longer order does not. A discount makes another order the cheapest.
func (m *Master) listable(r bcp.Ranges) bool {
	for k, set := range m.problem.Sets {
		if !r.Fixed(k) || set.Discount > 0 && r.Most[k] > 0 {
			return false
		}
	}
	return true
}

// pins returns the sets that are not decided, if they are few and whole, and listing waits only for them.
func (m *Master) pins(point *bcp.Point) (open []int) {
	for r, set := range m.problem.Sets {
		z := point.Variables[r]
		if bcp.Fraction(z) > 0 || set.Discount > 0 && z > 0.5 {
			return nil
		}
		if !point.Fixed(r) {
			open = append(open, r)
		}
	}
	if len(open) > mostPinned {
		return nil
	}
	return open
}

// Branches returns the sets that are bought in part. They go before all others.
func (m *Master) Branches(point *bcp.Point) (list []bcp.Branch) {
	for r, set := range m.problem.Sets {
		if part := bcp.Fraction(point.Variables[r]); part > 0 {
			variable := bcp.Sum{Variables: []bcp.Weight{{Of: r, Value: 1}}}
			list = append(list, bcp.Branch{Sum: variable, Value: point.Variables[r], Promise: part * set.Cost})
		}
	}
	return list
}

// At rounds the sets of a point.
func (m *Master) At(point *bcp.Point) fleet.Plan {
	bought := make([]bool, len(m.problem.Sets))
	for r := range bought {
		bought[r] = math.Round(point.Variables[r]) > 0
	}
	return fleet.Plan{Bought: bought}
}
