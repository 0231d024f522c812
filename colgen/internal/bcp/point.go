package bcp

import (
	"math"
	"slices"
)

const (
	// positive is the least value of a column that counts as used.
	positive = 1e-6
	// fractional is how far from a whole number a value must be to branch on it.
	fractional = 1e-4
)

// A Point is a solution of the master.
type Point struct {
	N int
	// Shares are the columns that it uses, the most used first.
	Shares []Share
	// Variables has the values of the problem's, within the Ranges of the node.
	Variables []float64
	Ranges
	// Value is its cost.
	Value float64

	near [][]Tie
}

// A Share is a column with its value.
type Share struct {
	*Column
	Value float64
}

// A Tie is the flow over an edge, in both directions.
type Tie struct {
	To   int
	Flow float64
}

// Ties returns, by node, the edges that have some flow.
func (p *Point) Ties() [][]Tie {
	if p.near != nil {
		return p.near
	}
	p.near = make([][]Tie, p.N)
	add := func(u, v int, flow float64) {
		if at := slices.IndexFunc(p.near[u], func(t Tie) bool { return t.To == v }); at >= 0 {
			p.near[u][at].Flow += flow
		} else {
			p.near[u] = append(p.near[u], Tie{v, flow})
		}
	}
	for _, s := range p.Shares {
		for k, v := range s.Path[1:] {
			add(s.Path[k], v, s.Value)
			add(v, s.Path[k], s.Value)
		}
	}
	return p.near
}

// Arcs returns those that have some flow, in a fixed order.
func (p *Point) Arcs() (arcs []ArcWeight) {
	place := map[Arc]int{}
	for _, s := range p.Shares {
		for k, v := range s.Path[1:] {
			a := Arc{int(s.Kind), s.Path[k], v}
			if _, known := place[a]; !known {
				place[a], arcs = len(arcs), append(arcs, ArcWeight{Arc: a})
			}
			arcs[place[a]].Value += s.Value
		}
	}
	return arcs
}

// Visits returns, by node, how often the columns of a kind visit it, or of all kinds if that is negative.
func (p *Point) Visits(kind int) []float64 {
	visits := make([]float64, p.N)
	for _, s := range p.Shares {
		if kind >= 0 && int(s.Kind) != kind {
			continue
		}
		for k, v := range s.Path {
			visits[v] += s.Value * visitShare(s.Path, k)
		}
	}
	return visits
}

// Fraction returns how far a value is from a whole number, or 0 if that is too little to branch on.
func Fraction(value float64) float64 {
	if part := math.Abs(value - math.Round(value)); part > fractional {
		return part
	}
	return 0
}

// Whole reports whether no column is used in part.
func (p *Point) Whole() bool {
	return !slices.ContainsFunc(p.Shares, func(s Share) bool { return Fraction(s.Value) > 0 })
}
