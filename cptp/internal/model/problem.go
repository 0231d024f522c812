// Package model holds the validated problem that the engines read, and the
// incumbent that they share.
//
// Every variant is data here. Node 0 is the depot. A path from s to t is a
// closed tour whose depot is left as s and entered as t. A tour is written as
// its customers in order, without the depot.
package model

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/internal/decimal"
)

// MatrixNodes is the most nodes for which costs are tabulated: 2 MB a table.
// Beyond it they are computed on demand, and memory stays linear.
const MatrixNodes = 512

// A Triple charges Penalty ≥ 0 to tours that visit two or three of its Nodes.
// It is how a subset-row cut of a master problem shows in pricing.
type Triple struct {
	Nodes   [3]int
	Penalty float64
	// Memory, if not nil, marks Nodes and other customers. A tour then pays only
	// if all customers between two of its visits are marked. Branch-and-cut and
	// the pyramidal program cannot bound such a problem.
	Memory []bool
}

// A Limit says that the weights of a tour's customers add up to at most Most.
type Limit struct {
	Weight []float64 // by node
	Most   float64
}

// A Problem asks for the tour of least value: Offset, plus the cost of its
// arcs and its triples, minus its customers' prizes. Engines never change it.
//
// The limits already hold their tolerances and the ends' shares, so they are
// compared as they stand. The depot's entries of the node slices are zero.
type Problem struct {
	N       int // nodes, with the depot
	Offset  float64
	Prize   []float64
	Triples []Triple
	// RankOnes are the rows that are no triples.
	RankOnes []RankOne

	// Required customers are on every tour, Forbidden ones on none.
	Required, Forbidden []bool

	// MinLoad ≤ Σ Demand ≤ Capacity, which is +Inf without a limit. WholeDemands
	// says that all three are integers.
	Demand            []float64
	MinLoad, Capacity float64
	WholeDemands      bool

	// Σ Length + Σ Service ≤ MaxLength, which is +Inf without a limit.
	Service   []float64
	MaxLength float64

	// Windows is nil without time windows. With them no length is negative.
	Windows *Windows

	// Σ Score ≥ MinScore, which is -Inf without a quota. Scores have any sign.
	// They are the instance's prizes, also when pricing replaces Prize.
	Score    []float64
	MinScore float64

	// Limits are further sums over the customers, such as other kinds of load.
	Limits []Limit

	// EmptyValue is the value of the tour without customers, or +Inf.
	EmptyValue float64
	// Symmetric says that a tour and its reverse are alike: Cost and Length are
	// the same in both directions, and there are no windows.
	Symmetric bool
	// Provable says that the search writes a certificate, and so may use only what that has a rule for.
	Provable bool
	// Step, when positive, divides the value of every tour.
	Step float64

	// No arc's cost is outside [LeastCost, GreatestCost], and no arc's length is
	// below LeastLength. All three are finite.
	LeastCost, GreatestCost, LeastLength float64

	// travel is cost before ChangeCosts, and distance is what New was given.
	cost, travel, length, distance arcTable
	// arcGrid is what FindStep was given.
	arcGrid decimal.Grid
}

// An arcTable gives a number for each arc, from a matrix or a function.
type arcTable struct {
	matrix []float64
	at     func(i, j int) float64
}

func (t *arcTable) get(n, i, j int) float64 {
	if t.at != nil {
		return t.at(i, j)
	}
	return t.matrix[i*n+j]
}

func newArcTable(n int, at func(i, j int) float64) arcTable {
	if n > MatrixNodes {
		return arcTable{at: at}
	}
	matrix := make([]float64, n*n)
	for i := range n {
		for j := range n {
			matrix[i*n+j] = at(i, j)
		}
	}
	return arcTable{matrix: matrix}
}

// New returns a problem of n nodes with the given arc costs, and with no
// prizes, demands or limits. The caller fills in the rest.
func New(n int, cost func(i, j int) float64) *Problem {
	inf := math.Inf(1)
	p := &Problem{
		N: n, Prize: make([]float64, n), Demand: make([]float64, n), Service: make([]float64, n),
		Score: make([]float64, n), Required: make([]bool, n), Forbidden: make([]bool, n),
		Capacity: inf, MaxLength: inf, MinScore: -inf, EmptyValue: inf,
	}
	p.SetCosts(cost)
	p.length, p.distance = p.cost, p.cost
	return p
}

// SetLengths replaces the arcs' lengths and keeps their costs.
func (p *Problem) SetLengths(length func(i, j int) float64) { p.length = newArcTable(p.N, length) }

// SetCosts replaces the arcs' costs and keeps their lengths.
func (p *Problem) SetCosts(cost func(i, j int) float64) {
	p.cost = newArcTable(p.N, cost)
	p.travel = p.cost
}

// An ArcChange adds to the cost of an arc. +Inf removes the arc.
type ArcChange struct {
	From, To int
	By       float64
}

// ChangeCosts changes some arcs' costs, but not for the problem that p is a copy of.
func (p *Problem) ChangeCosts(changes []ArcChange) {
	if len(changes) == 0 {
		return
	}
	n := p.N
	if before := p.cost.at; before != nil {
		by, changed := make(map[int]float64, len(changes)), make([]bool, n)
		for _, c := range changes {
			by[c.From*n+c.To], changed[c.From] = by[c.From*n+c.To]+c.By, true
		}
		p.cost.at = func(i, j int) float64 {
			if changed[i] {
				return before(i, j) + by[i*n+j]
			}
			return before(i, j)
		}
	} else {
		p.cost.matrix = slices.Clone(p.cost.matrix)
		for _, c := range changes {
			p.cost.matrix[c.From*n+c.To] += c.By
		}
	}
	for _, c := range changes {
		if cost := p.Cost(c.From, c.To); !math.IsInf(cost, 1) {
			p.LeastCost, p.GreatestCost = min(p.LeastCost, cost), max(p.GreatestCost, cost)
		}
	}
}

// Cost returns the cost of the arc from i to j ≠ i: any sign, or +Inf for no arc.
func (p *Problem) Cost(i, j int) float64 {
	if p.cost.at != nil {
		return p.cost.at(i, j)
	}
	return p.cost.matrix[i*p.N+j]
}

// Distance returns the cost of an arc in the instance, also where travel is free, and without any duals.
func (p *Problem) Distance(i, j int) float64 { return p.distance.get(p.N, i, j) }

// Length returns the travel time of the arc from i to j ≠ i, which counts toward
// MaxLength and the windows. It has any sign, and is finite where Cost is.
func (p *Problem) Length(i, j int) float64 {
	if p.length.at != nil {
		return p.length.at(i, j)
	}
	return p.length.matrix[i*p.N+j]
}

// Value returns the value of a tour, or +Inf if it is not feasible.
func (p *Problem) Value(tour []int) float64 {
	if len(tour) == 0 {
		return p.EmptyValue
	}
	var room [64]int
	sorted := append(room[:0], tour...)
	if slices.Sort(sorted); !p.Admits(sorted) || !p.fitsTime(tour) {
		return math.Inf(1)
	}
	value, last := 0.0, 0
	for _, v := range tour {
		value += p.Cost(last, v) - p.Prize[v]
		last = v
	}
	return value + p.Cost(last, 0) + p.penalty(tour) + p.Offset
}

// Feasible reports whether a walk over arcs that exist keeps all limits. It may
// repeat customers, and then each visit counts.
func (p *Problem) Feasible(walk []int) bool {
	var room [64]int
	sorted := append(room[:0], walk...)
	slices.Sort(sorted)
	return p.admitsVisits(sorted) && p.fitsTime(walk)
}

func (p *Problem) fitsTime(walk []int) bool {
	length, last := 0.0, 0
	for _, v := range walk {
		length += p.Length(last, v) + p.Service[v]
		last = v
	}
	return length+p.Length(last, 0) <= p.MaxLength && p.InTime(walk)
}

// Admits reports whether a tour may visit just these customers, which are sorted.
func (p *Problem) Admits(sorted []int) bool {
	for k := 1; k < len(sorted); k++ {
		if sorted[k] == sorted[k-1] {
			return false
		}
	}
	return p.admitsVisits(sorted)
}

func (p *Problem) admitsVisits(sorted []int) bool {
	var load, score float64
	required, last := 0, 0
	for _, v := range sorted {
		if v < 1 || v >= p.N || p.Forbidden[v] {
			return false
		}
		if p.Required[v] && v != last {
			required++
		}
		load, score, last = load+p.Demand[v], score+p.Score[v], v
	}
	for _, is := range p.Required {
		if is {
			required--
		}
	}
	for _, limit := range p.Limits {
		sum := 0.0
		for _, v := range sorted {
			sum += limit.Weight[v]
		}
		if sum > limit.Most {
			return false
		}
	}
	return required == 0 && load >= p.MinLoad && load <= p.Capacity && score >= p.MinScore
}

// penalty returns what an elementary tour pays for triples and other rank-1 rows.
func (p *Problem) penalty(tour []int) (sum float64) {
	for k := range p.RankOnes {
		sum += p.RankOnes[k].Penalty * float64(p.RankOnes[k].charges(tour))
	}
	if len(p.Triples) == 0 {
		return sum
	}
	var room [256]int32
	place := append(room[:0], make([]int32, p.N)...) // counts from 1
	for k, v := range tour {
		place[v] = int32(k + 1)
	}
	for k := range p.Triples {
		t := &p.Triples[k]
		a, b, c := place[t.Nodes[0]], place[t.Nodes[1]], place[t.Nodes[2]]
		first, last := min(a, b, c), max(a, b, c)
		middle := a + b + c - first - last
		if middle > 0 && (t.remembers(tour[middle:last]) || first > 0 && t.remembers(tour[first:middle])) {
			sum += t.Penalty
		}
	}
	return sum
}

func (t *Triple) remembers(customers []int) bool {
	return t.Memory == nil || !slices.ContainsFunc(customers, func(v int) bool { return !t.Memory[v] })
}
