package separation

import (
	"errors"
	"fmt"
	"math"
)

// Term is a coefficient of a node's y.
type Term struct {
	Node int
	Coef float64
}

// ArcTerms are the coefficients of a row that depend on an arc's direction.
type ArcTerms interface {
	// Coef takes two different nodes of the problem.
	Coef(from, to int) float64
}

// Inequality is the row
//
//	Σ_k x(δ(Sets[k])) − Scale · Σ_{j∉Sets[0]} Outside[j] · x(E(j:Sets[0]))
//	    + Σ_k Edges[k].X · x_{U,V} + Σ_k Terms[k].Coef · y_Node
//	    + Σ_{i≠j} Arcs.Coef(i, j) · x_ij  ≥  RHS.
//
// Its slices may be shared with Cut and with [Problem.Demand], and are only to
// be read.
type Inequality struct {
	Cut Cut

	Sets    [][]int   // each sorted
	Outside []float64 // nil, or one for each node
	Scale   float64
	Edges   []Edge   // each pair once
	Terms   []Term   // each node once; never the depot, whose y is part of RHS
	Arcs    ArcTerms // nil unless the family needs windows
	RHS     float64

	// Violation is by how much the point that the row was separated from
	// misses it, and 0 in a row from [Problem.Inequality].
	Violation float64
}

// Inequality checks a descriptor and builds its row. Whatever c holds, the
// result is an error or a row that every feasible tour with two or more
// customers satisfies. Sets that are not sorted are sorted in a copy;
// otherwise the row shares c's slices.
//
// The problem must be one that [New] accepts; demands are not checked again.
// The time is linear in the size of c, except that RGLM, Path and MinLoad read
// all demands, and that a knapsack is proved in O(len(Nodes) · Limit) and
// refused if Limit exceeds 4096. Conflict and Reach search paths once for each
// customer that they name, and are refused beyond 1,024 nodes.
func (p *Problem) Inequality(c Cut) (Inequality, error) {
	q, err := p.row(c)
	if err != nil {
		return Inequality{}, fmt.Errorf("separation: invalid %v cut: %w", c.Family, err)
	}
	return q, nil
}

func (p *Problem) row(c Cut) (q Inequality, err error) {
	if err = p.checkLimits(); err != nil {
		return q, err
	}
	if c, err = c.normalize(len(p.Demand)); err != nil {
		return q, err
	}
	if c.Family.NeedsWindows() && p.Windows == nil {
		return q, errors.New("the problem has no windows")
	}
	if q, err = families[c.Family].row(p, c); err != nil {
		return q, err
	}
	size := math.Abs(q.RHS) + math.Abs(q.Scale)
	for _, t := range q.Terms {
		size += math.Abs(t.Coef)
	}
	if !finite(size) {
		return q, errors.New("its coefficients overflow")
	}
	q.Cut = c
	return q, nil
}

// addTerm adds coef·y_node to the left side.
func (q *Inequality) addTerm(node int, coef float64) {
	if node == 0 {
		q.RHS -= coef
	} else if coef != 0 {
		q.Terms = append(q.Terms, Term{node, coef})
	}
}

// EdgeCoef returns the coefficient of the edge between u and v, in either order.
// It leaves out Arcs.
func (q *Inequality) EdgeCoef(u, v int) float64 {
	coef := 0.0
	for k, set := range q.Sets {
		hasU := contains(set, u)
		if hasU == contains(set, v) {
			continue
		}
		coef++
		out := u
		if hasU {
			out = v
		}
		if k == 0 && uint(out) < uint(len(q.Outside)) {
			coef -= q.Scale * q.Outside[out]
		}
	}
	for _, e := range q.Edges {
		if (e.U == u && e.V == v) || (e.U == v && e.V == u) {
			coef += e.X
		}
	}
	return coef
}

// Slack returns the left side at pt minus the right side: it is negative if pt
// violates the row. Nodes that pt lacks count as not visited.
func (q *Inequality) Slack(pt Point) float64 {
	slack := -q.RHS
	for _, e := range pt.Edges {
		if e.X != 0 {
			slack += e.X * q.EdgeCoef(e.U, e.V)
		}
	}
	if q.Arcs != nil {
		for _, a := range pt.Arcs {
			slack += a.X * q.Arcs.Coef(a.U, a.V)
		}
	}
	for _, t := range q.Terms {
		if uint(t.Node) < uint(len(pt.Y)) {
			slack += t.Coef * pt.Y[t.Node]
		}
	}
	return slack
}
