package cptp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// A Mode says how hard a pricing call tries.
type Mode string

// The modes. The empty Mode is Exact.
const (
	// Exact proves that its first column is the best, or that there is none.
	Exact Mode = "exact"
	// Fast returns any columns that it finds quickly, and is exact only if it finds none.
	Fast Mode = "fast"
	// Heuristic returns what it finds quickly, and searches for no proof.
	Heuristic Mode = "heuristic"
	// Enumerate returns the best tour of every customer set below the threshold.
	Enumerate Mode = "enumerate"
	// Pool lists the columns that an optimal solution of the master can need: the
	// shortest tour of every customer set, if that tour is below the threshold.
	// Under edge duals it need not be the set's best, and other sets may be listed
	// too. Ties are broken alike in every call, so that the nodes of a tree agree.
	// It returns all or nothing: it gives up as soon as the tours look to be
	// more than MaxColumns. Labeling finds them, whatever the engine.
	Pool Mode = "pool"
)

const (
	defaultThreshold  = -1e-6
	defaultColumns    = 50
	defaultEnumerated = 1_000_000
	// dualNoise is how far above 0 an LP solver's tolerance may leave a subset row's dual.
	dualNoise = 1e-6
)

// An EdgeDual is subtracted from an edge's cost at each use. Where costs are
// symmetric it holds for both directions, and otherwise for the arc From–To.
// Duals of the same edge add up.
type EdgeDual struct {
	From, To int
	Dual     float64
}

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

// A Request is one pricing problem. Only Duals must be set. Nodes are indices
// in the instance's Nodes. Nothing in a request outlasts its call.
type Request struct {
	// Duals has one value for each node, in place of its prize. The depot's is
	// the dual of the fleet's row. MinPrize still counts the instance's prizes.
	Duals      []float64
	EdgeDuals  []EdgeDual
	SubsetRows []SubsetRow

	// ForbiddenEdges are read like the edges of EdgeDuals.
	ForbiddenEdges [][2]int
	// Required and Forbidden customers join those of the instance.
	Required, Forbidden []int
	// Capacity, if not nil, replaces the instance's. Cuts depend on it, so
	// branch-and-cut starts cold whenever it changes.
	Capacity *float64
	// Pyramidal admits only tours that climb and then descend in the order of
	// the instance's costs from the depot, ties by index. A dynamic program
	// finds them, whatever the engine. The instance cannot have windows.
	Pyramidal bool

	Mode Mode
	// MaxColumns is the most columns to return. 0 is 50, and with Enumerate or Pool 1,000,000.
	MaxColumns int
	// Threshold admits only columns of a lower reduced cost. Nil is the Cutoff of
	// the pricer's options, or else −1e-6. +Inf admits all.
	Threshold *float64
	// TimeLimit, if positive, replaces that of the pricer's options.
	TimeLimit time.Duration
}

func (r *Request) validate(inst *Instance) error {
	switch {
	case !slices.Contains([]Mode{"", Exact, Fast, Heuristic, Enumerate, Pool}, r.Mode):
		return fmt.Errorf("unknown mode %q: the modes are exact, fast, heuristic, enumerate and pool", r.Mode)
	case len(r.Duals) != len(inst.Nodes):
		return fmt.Errorf("there are %d duals for %d nodes; the depot has one too", len(r.Duals), len(inst.Nodes))
	case r.Pyramidal && r.hasMemories():
		return errors.New("the subset rows of a pyramidal request cannot have a memory")
	case r.Pyramidal && inst.HasWindows():
		return errors.New("pyramidal tours cannot be priced under time windows")
	case r.MaxColumns < 0:
		return fmt.Errorf("the number of columns is negative: %d", r.MaxColumns)
	case r.TimeLimit < 0:
		return fmt.Errorf("the time limit is negative: %v", r.TimeLimit)
	case r.Threshold != nil && math.IsNaN(*r.Threshold):
		return errors.New("the threshold is not a number")
	case r.Capacity != nil && !(*r.Capacity >= 0 && *r.Capacity <= MaxMagnitude):
		return fmt.Errorf("the capacity is %g, not between 0 and %g", *r.Capacity, MaxMagnitude)
	}
	for v, dual := range r.Duals {
		if err := checkDual(dual); err != nil {
			return fmt.Errorf("node %s: %w", inst.ID(v), err)
		}
	}
	for k, e := range r.EdgeDuals {
		if err := firstError(checkDistinct(inst, e.From, e.To), checkDual(e.Dual)); err != nil {
			return fmt.Errorf("edge dual %d: %w", k+1, err)
		}
	}
	for k, e := range r.ForbiddenEdges {
		if err := checkDistinct(inst, e[0], e[1]); err != nil {
			return fmt.Errorf("forbidden edge %d: %w", k+1, err)
		}
	}
	for k, row := range r.SubsetRows {
		if err := row.validate(inst); err != nil {
			return fmt.Errorf("subset row %d: %w", k+1, err)
		}
	}
	for _, v := range slices.Concat(r.Required, r.Forbidden) {
		if err := checkCustomers(inst, v); err != nil {
			return fmt.Errorf("required or forbidden nodes: %w", err)
		}
	}
	return nil
}

func (r *Request) hasMemories() bool {
	return slices.ContainsFunc(r.SubsetRows, func(row SubsetRow) bool { return row.Memory != nil })
}

func (row SubsetRow) validate(inst *Instance) error {
	if row.Dual > dualNoise {
		return fmt.Errorf("the dual is %g, but that of a ≤ row is at most 0", row.Dual)
	}
	for _, v := range row.Memory {
		if err := checkCustomers(inst, v); err != nil {
			return fmt.Errorf("memory: %w", err)
		}
	}
	return firstError(checkCustomers(inst, row.Nodes[:]...), checkDual(row.Dual))
}

func firstError(a, b error) error {
	if a != nil {
		return a
	}
	return b
}

func checkDual(dual float64) error {
	if !(math.Abs(dual) <= MaxMagnitude) {
		return fmt.Errorf("the dual is %g, not a number within ±%g", dual, MaxMagnitude)
	}
	return nil
}

func checkDistinct(inst *Instance, nodes ...int) error {
	for k, v := range nodes {
		if v < 0 || v >= len(inst.Nodes) {
			return fmt.Errorf("the index %d is not among the %d nodes", v, len(inst.Nodes))
		}
		if slices.Contains(nodes[:k], v) {
			return fmt.Errorf("node %s is named twice", inst.ID(v))
		}
	}
	return nil
}

func checkCustomers(inst *Instance, nodes ...int) error {
	for _, v := range nodes {
		if v == inst.Depot || v == inst.end() {
			return fmt.Errorf("node %s is an end of every tour, not a customer", inst.ID(v))
		}
	}
	return checkDistinct(inst, nodes...)
}
