package cptp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/pieces"
)

// Pieces asks for partial paths in place of tours (Jepsen, Petersen and Pisinger).
//
// A piece starts and ends at any nodes, and repeats no customer. It covers its nodes
// but the last, and collects their Duals, and the target's if it ends there. It keeps
// the windows, the capacity and the length limit if it starts at its first node's
// Earliest with only that node's demand. Unless tours are paths, it may pass the depot,
// which resets all three. A length limit with negative travel times, the least
// load, the least prize and required nodes do not bind it.
type Pieces struct {
	// Most is the greatest number of customers that a piece covers, or with ByLoad their greatest demand.
	Most   float64
	ByLoad bool
	// Dual is that of the row that counts the pieces.
	Dual float64
	// Balance, if not nil, has for each node the dual of the row in which a piece
	// counts 1 if it ends there and −1 if it starts there.
	Balance []float64
}

func (r *Request) validatePieces(inst *Instance) error {
	p := r.Pieces
	if p == nil {
		return nil
	}
	for _, other := range []struct {
		name  string
		given bool
	}{
		{"the mode " + string(r.Mode), r.Mode == Enumerate || r.Mode == Pool},
		{"subset or rank-1 rows", len(r.SubsetRows)+len(r.RankOneRows) > 0},
		{"pairs", len(r.Together)+len(r.Apart) > 0},
		{"required customers", len(r.Required) > 0},
		{"the pyramidal rule", r.Pyramidal},
		{"neighbours", r.Neighbours != nil},
		{"eliminated arcs", r.Arcs != nil},
		{"several kinds of load", len(inst.ExtraLoads) > 0},
	} {
		if other.given {
			return fmt.Errorf("pieces cannot be combined with %s", other.name)
		}
	}
	switch {
	case !(p.Most >= 0):
		return fmt.Errorf("a piece may cover %g, which is not 0 or more", p.Most)
	case p.Balance != nil && len(p.Balance) != len(inst.Nodes):
		return fmt.Errorf("there are %d duals of balance for %d nodes", len(p.Balance), len(inst.Nodes))
	}
	return cmp.Or(checkDual(p.Dual), checkEach("dual of balance", p.Balance, func(dual *float64) error { return checkDual(*dual) }))
}

// pricePieces answers a valid request for pieces, under the request's capacity.
func (p *Pricer) pricePieces(ctx context.Context, r *Request, threshold float64, most int) (*Response, error) {
	c, start := p.engines.compiled, time.Now()
	limits := pieces.Limits{Threshold: threshold, Most: most, Work: r.workLimit(), Bytes: p.engines.options.MemoryLimit}
	problem := c.pieceProblem(r)
	var found pieces.Outcome
	if r.Mode != Exact {
		found = p.pieces.Search(ctx, problem, limits, false)
	}
	exact := r.Mode == Exact || r.Mode == Fast && found.Err == nil && len(found.Pieces) == 0
	if exact {
		found = p.pieces.Search(ctx, problem, limits, true)
	}
	out := &Response{Bound: found.Bound, Proven: exact && found.Err == nil, Engine: Labeling, Labels: found.Labels, Work: found.Work}
	switch {
	case errors.Is(found.Err, pieces.ErrWork):
		out.StopReason = StopWorkLimit
	case errors.Is(found.Err, pieces.ErrMemory):
		out.StopReason = StopMemoryLimit
	case errors.Is(found.Err, context.DeadlineExceeded):
		out.StopReason = StopTimeLimit
	case found.Err != nil:
		out.StopReason = StopInterrupted
	}
	for _, piece := range found.Pieces {
		column, err := checkPiece(c.inst, r.Pieces, piece.Path)
		if err != nil {
			return nil, fmt.Errorf("internal error: the piece %v fails verification: %w", piece.Path, err)
		}
		column.ReducedCost = piece.Value
		out.Columns = append(out.Columns, column)
	}
	out.Elapsed = time.Since(start)
	return out, nil
}

// pieceProblem has the instance's own nodes. It does not use the model, whose windows hold only for whole tours.
func (c *compiled) pieceProblem(r *Request) *pieces.Problem {
	inst, n := c.inst, len(c.inst.Nodes)
	p := &pieces.Problem{
		Depot: inst.Depot, End: inst.end(), Most: r.Pieces.Most + tolerance(min(r.Pieces.Most, MaxMagnitude)),
		First: make([]float64, n), Last: make([]float64, n), Weight: make([]float64, n),
	}
	for v, node := range inst.Nodes {
		p.First[v] = -r.Pieces.Dual
		if r.Pieces.Balance != nil {
			p.First[v] += r.Pieces.Balance[v]
			p.Last[v] = -r.Pieces.Balance[v]
		}
		if inst.IsCustomer(v) {
			p.Weight[v] = r.Pieces.weight(&node)
		}
	}
	p.Cost, p.Time = c.pieceArcs(r)
	p.Resources = inst.pieceResources(slices.Min(p.Time) >= 0)
	return p
}

func (p *Pieces) weight(node *Node) float64 {
	if p.ByLoad {
		return node.Demand
	}
	return 1
}

// pieceArcs returns the reduced costs of the arcs with their tails' duals, and their times with their tails' service.
func (c *compiled) pieceArcs(r *Request) (costs, times []float64) {
	inst, n := c.inst, len(c.inst.Nodes)
	costs, times = make([]float64, n*n), make([]float64, n*n)
	isPath, out := inst.end() != inst.Depot, make([]bool, n)
	for v := range out {
		out[v] = inst.Nodes[v].Forbidden || slices.Contains(r.Forbidden, v)
	}
	for u := range n {
		for v := range n {
			cost := inst.Cost(u, v)
			times[u*n+v] = inst.Nodes[u].Service + inst.timeAt(u, v, cost)
			switch {
			case u == v || out[u] || out[v] || math.IsInf(times[u*n+v], 1):
				cost = math.Inf(1)
			case isPath && (u == inst.end() || v == inst.Depot || u == inst.Depot && v == inst.end()):
				cost = math.Inf(1)
			case inst.FreeTravel:
				cost = 0
			}
			if isPath && v == inst.end() {
				cost -= r.Duals[v]
			}
			costs[u*n+v] = cost - r.Duals[u]
		}
	}
	change := func(u, v int, by float64, both bool) {
		costs[u*n+v] += by
		if both {
			costs[v*n+u] += by
		}
	}
	add := func(duals []EdgeDual, forbidden [][2]int, both bool) {
		for _, e := range duals {
			change(e.From, e.To, -e.Dual, both)
		}
		for _, e := range forbidden {
			change(e[0], e[1], math.Inf(1), both)
		}
	}
	add(r.EdgeDuals, r.ForbiddenEdges, c.costs.symmetric)
	add(r.ArcDuals, r.ForbiddenArcs, false)
	return costs, times
}

// pieceResources returns time, load and length, as far as they are limited. Length needs times that are not negative.
func (in *Instance) pieceResources(withLength bool) (all []pieces.Resource) {
	add := func(timed bool, window func(node *Node, customer bool) (least, gain, most float64)) {
		r := pieces.Resource{Timed: timed}
		for v := range in.Nodes {
			least, gain, most := window(&in.Nodes[v], in.IsCustomer(v))
			r.Least, r.Gain, r.Most = append(r.Least, least), append(r.Gain, gain), append(r.Most, most)
		}
		all = append(all, r)
	}
	upTo := func(limit *float64) float64 {
		most := valueOr(limit, math.Inf(1))
		return most + tolerance(min(most, MaxMagnitude))
	}
	if in.HasWindows() {
		add(true, func(node *Node, _ bool) (_, _, _ float64) { return node.Earliest, 0, upTo(node.Latest) })
	}
	if in.Capacity != nil {
		add(false, func(node *Node, customer bool) (_, _, _ float64) {
			if !customer {
				return 0, 0, upTo(in.Capacity)
			}
			return node.Demand, node.Demand, upTo(in.Capacity)
		})
	}
	if in.MaxLength != nil && withLength {
		add(true, func(*Node, bool) (_, _, _ float64) { return 0, 0, upTo(in.MaxLength) })
	}
	return all
}

// checkPiece verifies a piece from the instance alone, and returns it without its reduced cost.
func checkPiece(inst *Instance, limit *Pieces, path []int) (Column, error) {
	column, seen := Column{Tour: path}, map[int]bool{}
	var clock, load, covered float64
	for k, v := range path {
		node := &inst.Nodes[v]
		if k > 0 {
			u := path[k-1]
			clock += inst.Nodes[u].Service + inst.Time(u, v)
			if !inst.FreeTravel {
				column.Cost += inst.Cost(u, v)
			}
		}
		clock = max(clock, node.Earliest)
		if latest := valueOr(node.Latest, math.MaxFloat64); clock > latest+tolerance(min(latest, MaxMagnitude)) {
			return Column{}, fmt.Errorf("node %s is reached at %.15g", inst.ID(v), clock)
		}
		if !inst.IsCustomer(v) {
			clock, load = node.Earliest, 0
			continue
		}
		load += node.Demand
		if seen[v] || node.Forbidden || inst.Capacity != nil && load > *inst.Capacity+tolerance(*inst.Capacity) {
			return Column{}, fmt.Errorf("node %s is repeated, forbidden or too heavy", inst.ID(v))
		}
		seen[v] = true
		if k < len(path)-1 {
			column.Load += node.Demand
			covered += limit.weight(node)
		}
	}
	if covered > limit.Most+tolerance(min(limit.Most, MaxMagnitude)) {
		return Column{}, fmt.Errorf("it covers %.15g", covered)
	}
	return column, nil
}
