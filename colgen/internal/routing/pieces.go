package routing

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/partial"
)

// A pieceModel is the master over partial paths. It shares the route model's rows, cuts and branches.
type pieceModel struct {
	*Search
	master *partial.Master
}

func (s *Search) solvePieces() error {
	m := pieceModel{s, partial.New(s.problem, s.options.PartialPaths, s.options.PartialByLoad)}
	master := s.Master()
	master.Kinds[0].Instance = s.problem.Instance(0)
	m.master.Extend(master, s.Best().Plan.Routes)
	_, err := s.Solve(master, m, 0, drive.Never)
	return err
}

// MostRoutes counts the pieces.
func (m pieceModel) MostRoutes() int { return m.master.Count }

// Branches come to arcs also in a symmetric problem, as pieces have a direction.
func (m pieceModel) Branches(point *bcp.Point) [][]bcp.Branch {
	groups := m.Search.Branches(point)
	if slices.ContainsFunc(groups, func(group []bcp.Branch) bool { return len(group) > 0 }) {
		return groups
	}
	return [][]bcp.Branch{arcBranches(point)}
}

// Separate also cuts off a solution, once that is kept. Pieces cannot be listed, so
// nothing else would settle a node whose bound falls short of it by rounding errors.
func (m pieceModel) Separate(point *bcp.Point) []*bcp.Row {
	routes, whole := partial.Routes(point)
	if !whole || math.IsInf(m.problem.Value(routes), 1) {
		return m.Search.Separate(point)
	}
	m.Keep(fleet.Plan{Routes: routes})
	if m.options.RootOnly {
		return nil
	}
	return []*bcp.Row{partial.Other(point.N, routes)}
}

// Improve takes the routes of whole arcs.
func (m pieceModel) Improve(point *bcp.Point) {
	if point != nil {
		if routes, whole := partial.Routes(point); whole {
			m.Keep(fleet.Plan{Routes: routes})
		}
	}
	m.Primal.KeepUp(nil)
}
