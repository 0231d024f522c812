package cptp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/labeling"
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

// A Request is one pricing problem. Only Duals must be set. Nodes are indices
// in the instance's Nodes. Nothing in a request outlasts its call.
//
// Labeling answers, whatever the engine, if it has ArcDuals, ForbiddenArcs,
// RankOneRows, pairs or Neighbours.
type Request struct {
	// Duals has one value for each node, in place of its prize. The depot's is
	// the dual of the fleet's row. MinPrize still counts the instance's prizes.
	Duals []float64
	// ArcDuals hold for one direction, also where costs are symmetric.
	EdgeDuals, ArcDuals []EdgeDual
	SubsetRows          []SubsetRow
	RankOneRows         []RankOneRow

	// These are read like the ends of EdgeDuals and of ArcDuals.
	ForbiddenEdges, ForbiddenArcs [][2]int
	// Arcs, if not nil, lets the call leave out the tours that they do not allow.
	Arcs *Arcs
	// A tour visits both customers or neither of each pair that is Together, and
	// not both of a pair that is Apart (Ryan and Foster).
	Together, Apart [][2]int
	// Required and Forbidden customers join those of the instance.
	Required, Forbidden []int
	// Capacity, if not nil, replaces the instance's. Cuts depend on it, so
	// branch-and-cut starts cold whenever it changes.
	Capacity *float64
	// Pyramidal admits only tours that climb and then descend in the order of
	// the instance's costs from the depot, ties by index. A dynamic program
	// finds them, whatever the engine. The instance cannot have windows.
	Pyramidal bool
	// Neighbours, if not nil, asks for ng-routes, which are far quicker to find. It has
	// a list of customers for each node. A column may then come back to a customer, if
	// some node in between does not list it. Each visit counts, and Bound still holds
	// for all tours. Enumerate, Pool and Pyramidal give elementary tours all the same.
	Neighbours [][]int
	// Pieces, if not nil, asks for partial paths in place of tours. It goes with edge and arc
	// duals, forbidden edges, arcs and customers, a capacity, and the modes Exact, Fast and Heuristic.
	Pieces *Pieces

	Mode Mode
	// MaxColumns is the most columns to return. 0 is 50, and with Enumerate or Pool 1,000,000.
	MaxColumns int
	// Threshold admits only columns of a lower reduced cost. Nil is the Cutoff of
	// the pricer's options, or else −1e-6. +Inf admits all.
	Threshold *float64
	// TimeLimit, if positive, replaces that of the pricer's options.
	TimeLimit time.Duration
	// WorkLimit, if positive, stops a call for ng-routes, pieces or a Pool at about that
	// Response.Work, and so at the same point on every run.
	WorkLimit int64
}

func (r *Request) validate(c *compiled) error {
	inst := c.inst
	switch n := c.problem.N; {
	case !slices.Contains([]Mode{"", Exact, Fast, Heuristic, Enumerate, Pool}, r.Mode):
		return fmt.Errorf("unknown mode %q: the modes are exact, fast, heuristic, enumerate and pool", r.Mode)
	case len(r.Duals) != len(inst.Nodes):
		return fmt.Errorf("there are %d duals for %d nodes; the depot has one too", len(r.Duals), len(inst.Nodes))
	case r.Pyramidal && r.hasMemories():
		return errors.New("the rows of a pyramidal request cannot have a memory")
	case r.Pyramidal && inst.HasWindows():
		return errors.New("pyramidal tours cannot be priced under time windows")
	case r.Pyramidal && n > labeling.MostPyramidalNodes:
		return fmt.Errorf("pyramidal tours are priced on at most %d nodes, not %d", labeling.MostPyramidalNodes, n)
	case (r.Mode == Pool || r.Neighbours != nil || r.Pieces != nil || r.needsLabeling()) && n > labeling.MostNodes:
		return fmt.Errorf("only labeling prices this request, on at most %d nodes, not %d", labeling.MostNodes, n)
	case r.Arcs != nil && (r.Arcs.of == nil || r.Arcs.of.inst != inst):
		return errors.New("the arcs come from no pricer of this instance")
	case r.MaxColumns < 0:
		return fmt.Errorf("the number of columns is negative: %d", r.MaxColumns)
	case r.TimeLimit < 0:
		return fmt.Errorf("the time limit is negative: %v", r.TimeLimit)
	case r.WorkLimit < 0:
		return fmt.Errorf("the work limit is negative: %d", r.WorkLimit)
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
	for _, v := range slices.Concat(r.Required, r.Forbidden) {
		if err := checkCustomers(inst, v); err != nil {
			return fmt.Errorf("required or forbidden nodes: %w", err)
		}
	}
	dual := func(e *EdgeDual) error { return firstError(checkDistinct(inst, e.From, e.To), checkDual(e.Dual)) }
	edge := func(e *[2]int) error { return checkDistinct(inst, e[0], e[1]) }
	pair := func(e *[2]int) error { return checkCustomers(inst, e[0], e[1]) }
	return cmp.Or(
		checkEach("edge dual", r.EdgeDuals, dual),
		checkEach("arc dual", r.ArcDuals, dual),
		checkEach("forbidden edge", r.ForbiddenEdges, edge),
		checkEach("forbidden arc", r.ForbiddenArcs, edge),
		checkEach("subset row", r.SubsetRows, func(row *SubsetRow) error { return row.validate(inst) }),
		checkEach("rank-1 row", r.RankOneRows, func(row *RankOneRow) error { return row.validate(inst) }),
		checkEach("together, pair", r.Together, pair),
		checkEach("apart, pair", r.Apart, pair),
		checkNeighbours(inst, r.Neighbours),
		r.validatePieces(inst),
	)
}

// checkEach returns the first error of a list, with the item's name and number.
func checkEach[T any](name string, list []T, check func(*T) error) error {
	for k := range list {
		if err := check(&list[k]); err != nil {
			return fmt.Errorf("%s %d: %w", name, k+1, err)
		}
	}
	return nil
}

func (r *Request) hasMemories() bool {
	return slices.ContainsFunc(r.SubsetRows, func(row SubsetRow) bool { return row.Memory != nil }) ||
		slices.ContainsFunc(r.RankOneRows, func(row RankOneRow) bool { return row.Memory != nil })
}

// needsLabeling reports whether the request has something that branch-and-cut cannot bound.
func (r *Request) needsLabeling() bool {
	return r.hasMemories() || len(r.RankOneRows)+len(r.Together)+len(r.Apart) > 0 || r.isDirected()
}

// isDirected reports whether the request may tell a tour from its reverse.
func (r *Request) isDirected() bool { return len(r.ArcDuals)+len(r.ForbiddenArcs) > 0 }

func (r *Request) wantsWalks() bool {
	return r.Neighbours != nil && !r.Pyramidal && r.Mode != Enumerate && r.Mode != Pool
}

func (r *Request) workLimit() int64 { return cmp.Or(r.WorkLimit, unlimited) }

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
