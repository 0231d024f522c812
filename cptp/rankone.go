package cptp

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// mostDenominator keeps the count of a rank-1 row within a third of a word.
const mostDenominator = 1 << 20

// A SubsetRow is the master's cut Σ_r ⌊|r ∩ Nodes|/2⌋ λ_r ≤ 1 on three customers.
// Its Dual is at most 0, and is subtracted from tours that visit two or three of them.
type SubsetRow struct {
	Nodes [3]int
	Dual  float64
	// Memory, if not nil, gives the row a limited memory: a tour pays only if it
	// goes from one of Nodes to another through customers of Memory alone. That
	// makes labeling much faster, and labeling answers whatever the engine.
	// Pyramidal requests cannot have it.
	Memory []int
}

// A RankOneRow is the master's cut
//
//	Σ_r ⌊Σ_i p_i·visits(r, i)⌋ λ_r ≤ ⌊Σ_i p_i⌋,
//
// in which customer Nodes[k] has the multiplier p = Weights[k]/Denominator. Its Dual
// is at most 0, and is subtracted from a tour as often as its coefficient says.
type RankOneRow struct {
	Nodes, Weights []int
	Denominator    int
	Dual           float64
	// Memory, if not nil, lists directed arcs between customers. A tour loses the
	// fraction that it has collected on every other arc. Labeling is faster the fewer
	// they are, and on symmetric instances if each has its reverse among them.
	// Pyramidal requests cannot have it.
	Memory [][2]int
}

func (row SubsetRow) validate(inst *Instance) error {
	for _, v := range row.Memory {
		if err := checkCustomers(inst, v); err != nil {
			return fmt.Errorf("memory: %w", err)
		}
	}
	return firstError(checkCustomers(inst, row.Nodes[:]...), checkRowDual(row.Dual))
}

func (row *RankOneRow) validate(inst *Instance) error {
	switch {
	case len(row.Weights) != len(row.Nodes):
		return fmt.Errorf("there are %d weights for %d nodes", len(row.Weights), len(row.Nodes))
	case row.Denominator < 1 || row.Denominator > mostDenominator:
		return fmt.Errorf("the denominator is %d, not between 1 and %d", row.Denominator, mostDenominator)
	}
	for _, w := range row.Weights {
		if w < 0 || w > mostDenominator {
			return fmt.Errorf("a weight is %d, not between 0 and %d", w, mostDenominator)
		}
	}
	for _, arc := range row.Memory {
		if err := checkCustomers(inst, arc[0], arc[1]); err != nil {
			return fmt.Errorf("memory: %w", err)
		}
	}
	return firstError(checkCustomers(inst, row.Nodes...), checkRowDual(row.Dual))
}

func checkRowDual(dual float64) error {
	if dual > dualNoise {
		return fmt.Errorf("the dual is %g, but that of a ≤ row is at most 0", dual)
	}
	return checkDual(dual)
}

// addRows gives a problem the request's rows that have a dual.
func (c *compiled) addRows(p *model.Problem, r *Request) {
	for _, row := range r.SubsetRows {
		if row.Dual < 0 {
			p.Triples = append(p.Triples, c.triple(row))
		}
	}
	for k := range r.RankOneRows {
		if row := &r.RankOneRows[k]; row.Dual < 0 {
			p.RankOnes = append(p.RankOnes, c.rankOne(row, p.Prize))
		}
	}
	p.Symmetric = p.Symmetric && mirrored(p.RankOnes, p.N)
}

func (c *compiled) triple(row SubsetRow) model.Triple {
	n := row.Nodes
	t := model.Triple{Nodes: [3]int{c.index[n[0]], c.index[n[1]], c.index[n[2]]}, Penalty: -row.Dual}
	if row.Memory != nil {
		t.Memory = c.marked(make([]bool, c.problem.N), slices.Concat(n[:], row.Memory))
	}
	return t
}

// rankOne takes the whole parts of a row's multipliers out of the prizes, and returns the rest.
func (c *compiled) rankOne(row *RankOneRow, prize []float64) model.RankOne {
	size := len(row.Nodes)
	both := make([]int, 2*size)
	out := model.RankOne{Nodes: both[:size], Weights: both[size:], Denominator: row.Denominator, Penalty: -row.Dual}
	for k, v := range row.Nodes {
		out.Nodes[k], out.Weights[k] = c.index[v], row.Weights[k]%row.Denominator
		prize[c.index[v]] += row.Dual * float64(row.Weights[k]/row.Denominator)
	}
	if row.Memory != nil {
		out.Arcs = make([][2]int, len(row.Memory))
	}
	for k, arc := range row.Memory {
		out.Arcs[k] = [2]int{c.index[arc[0]], c.index[arc[1]]}
	}
	return out
}

// mirrored reports whether each row remembers the reverse of every arc that it remembers.
func mirrored(rows []model.RankOne, n int) bool {
	var held []uint64
	for _, row := range rows {
		if len(row.Arcs) > 0 && held == nil {
			held = make([]uint64, n*n/64+1)
		}
		for _, arc := range row.Arcs {
			k := arc[0]*n + arc[1]
			held[k>>6] |= 1 << (k & 63)
		}
		for _, arc := range row.Arcs {
			if k := arc[1]*n + arc[0]; held[k>>6]>>(k&63)&1 == 0 {
				return false
			}
		}
		for _, arc := range row.Arcs {
			held[(arc[0]*n+arc[1])>>6] = 0
		}
	}
	return true
}
