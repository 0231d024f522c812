package cptp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/labeling"
	"github.com/prizetour/prizetour/cptp/internal/model"
)

// MaxNeighbours is the most customers in one list of Request.Neighbours.
const MaxNeighbours = labeling.MostNeighbours

// Neighbours returns lists for Request.Neighbours: for each customer, that many of the
// nearest others, or MaxNeighbours if that is less. It leaves out those to which the
// windows let no route come back. The lists are empty if the instance is too large for ng-routes.
func (p *Pricer) Neighbours(size int) [][]int {
	c := p.base
	problem, lists := c.problem, make([][]int, len(c.index))
	if problem.N > labeling.MostNodes {
		return lists
	}
	size = min(max(size, 0), MaxNeighbours)
	var others []int
	away := make([]float64, problem.N)
	for at := 1; at < problem.N; at++ {
		others = others[:0]
		for v := 1; v < problem.N; v++ {
			if v != at && problem.CanReturn(v, at) {
				others = append(others, v)
				away[v] = cmp.Or(problem.Distance(v, at)+problem.Distance(at, v), problem.Length(v, at)+problem.Length(at, v))
			}
		}
		slices.SortStableFunc(others, func(u, v int) int { return cmp.Compare(away[u], away[v]) })
		for _, v := range others[:min(size, len(others))] {
			lists[c.node[at]] = append(lists[c.node[at]], c.node[v])
		}
	}
	return lists
}

func checkNeighbours(inst *Instance, lists [][]int) error {
	if lists != nil && len(lists) != len(inst.Nodes) {
		return fmt.Errorf("there are %d lists of neighbours for %d nodes", len(lists), len(inst.Nodes))
	}
	for at, list := range lists {
		if len(list) > MaxNeighbours {
			return fmt.Errorf("node %s has %d neighbours, but at most %d are remembered", inst.ID(at), len(list), MaxNeighbours)
		}
		for _, v := range list {
			if err := checkCustomers(inst, v); err != nil {
				return fmt.Errorf("the neighbours of node %s: %w", inst.ID(at), err)
			}
		}
	}
	return nil
}

// confine gives labeling a request's neighbours and arcs.
func (s *search) confine(r *Request) {
	var neighbours [][]int
	if r.Neighbours != nil {
		neighbours = make([][]int, len(s.node))
		for at := 1; at < len(s.node); at++ {
			list := r.Neighbours[s.node[at]]
			neighbours[at] = make([]int, len(list))
			for k, v := range list {
				neighbours[at][k] = s.index[v]
			}
		}
	}
	var arcs *labeling.Arcs
	if r.Arcs != nil {
		arcs = r.Arcs.left
	}
	s.labeling().Confine(neighbours, arcs, s.options.Threads)
}

// walks answers a request for ng-routes, and closes the search. It returns nil if
// they cannot carry the proof that the mode asks for, and elementary tours must.
func (s *search) walks(r *Request, most int) (*Response, error) {
	// A stage is enough if it finds this share of the columns.
	const enoughShare = 8
	defer s.close()
	s.confine(r)
	s.winner = Labeling
	found, done, least := s.shared.Tours(), true, math.Inf(1)
	run := func(stage labeling.Stage) {
		var walks []model.Tour
		walks, least, done = s.labeling().Walks(s.ctx, r.workLimit()-s.labeler.Work(), stage, most)
		done = done || s.shared.Proved()
		found = distinctWalks(append(found, slices.DeleteFunc(walks, s.overloads)...))
	}
	exact := r.Mode == Exact
	if !exact {
		run(labeling.Rough)
	}
	if !exact && done && len(found) <= most/enoughShare {
		run(labeling.Narrow)
	}
	exact = exact || r.Mode == Fast && done && len(found) == 0
	if exact {
		run(labeling.Exact)
	}
	out, err := s.response(found, most, true)
	if err != nil {
		return nil, err
	}
	out.Proven, out.Complete = false, false
	out.Bound = min(out.Bound, s.firstValue(found))
	switch {
	case !done:
		out.StopReason = s.labelingStop()
	case exact:
		best := model.Tour{Value: s.firstValue(found)}
		if len(found) > 0 {
			best = found[0]
		}
		if least < best.Value || s.shared.Problem.Doubt(best, 0) > 0 {
			return nil, nil
		}
		out.Proven, out.Bound, out.StopReason = true, best.Value, ""
	}
	return out, nil
}

// overloads reports whether a walk's repeated visits pass a capacity that holds all
// customers, and that the model therefore lacks.
func (c *compiled) overloads(walk model.Tour) bool {
	if c.inst.ExtraLoads == nil && (c.inst.Capacity == nil || !math.IsInf(c.problem.Capacity, 1)) {
		return false
	}
	_, err := checkWalk(c.inst, c.tour(walk.Customers), true)
	return err != nil
}

// firstValue returns the value of the best of some tours, or else the threshold.
func (s *search) firstValue(tours []model.Tour) float64 {
	if len(tours) == 0 {
		return s.shared.Goal().Below
	}
	return tours[0].Value
}

// labelingStop says why a job of labeling gave up.
func (s *search) labelingStop() StopReason {
	if s.ctx.Err() == nil {
		return StopWorkLimit
	}
	return s.stopReason()
}

// distinctWalks sorts walks, and keeps the best of those with the same visits.
func distinctWalks(walks []model.Tour) []model.Tour {
	sortTours(walks)
	seen := make(map[string]bool, len(walks))
	return slices.DeleteFunc(walks, func(t model.Tour) bool {
		key := model.SetKey(t.Customers)
		known := seen[key]
		seen[key] = true
		return known
	})
}
