package routing

import (
	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
	"github.com/prizetour/prizetour/colgen/internal/ruin"
	"github.com/prizetour/prizetour/internal/decimal"
)

// An Extension is what a fleet pays for beside its routes, such as edge sets or trucks
// that supply its depots. Workers call it side by side.
type Extension interface {
	// Costs bounds what it adds to a solution, and gives a grid the numbers that this is made of.
	Costs(*decimal.Grid) (least, most float64)
	// Extend gives a master its variables and rows.
	Extend(*bcp.Problem)
	// Separate returns its own cuts, and Branches those that go before all others.
	Separate(*bcp.Point) []*bcp.Row
	Branches(*bcp.Point) []bcp.Branch
	// At returns a plan without routes, with what a point chooses beside them.
	At(*bcp.Point) fleet.Plan
	// Complete adds what a plan's routes need, and returns the objective, or +Inf if they are no solution.
	// Where the plan has that already, it gets no dearer.
	Complete(fleet.Plan) (fleet.Plan, float64)
	// Heuristic returns one whose runs end when stop is true.
	Heuristic(seed uint64, stop func() bool) Heuristic
}

// A Heuristic is like a ruin.Search, on plans.
type Heuristic interface {
	Run(from fleet.Plan, work int64, found func(fleet.Plan))
	Routes() []fleet.Route
}

// extended is a search with the extension's cuts and branches.
type extended struct{ *Search }

func (m extended) Separate(point *bcp.Point) []*bcp.Row {
	return append(m.Search.Separate(point), m.more.Separate(point)...)
}

func (m extended) Branches(point *bcp.Point) [][]bcp.Branch {
	if first := m.more.Branches(point); first != nil {
		return [][]bcp.Branch{first}
	}
	return m.Search.Branches(point)
}

// planAt returns some routes with what a point chooses beside them.
func (m extended) planAt(point *bcp.Point, routes []fleet.Route) fleet.Plan {
	plan := m.more.At(point)
	plan.Routes = routes
	return plan
}

// plain is the extension that adds nothing.
type plain struct{ problem *fleet.Problem }

func (plain) Costs(*decimal.Grid) (least, most float64) { return 0, 0 }
func (plain) Extend(*bcp.Problem)                       {}
func (plain) Separate(*bcp.Point) []*bcp.Row            { return nil }
func (plain) Branches(*bcp.Point) []bcp.Branch          { return nil }
func (plain) At(*bcp.Point) fleet.Plan                  { return fleet.Plan{} }

func (e plain) Complete(plan fleet.Plan) (fleet.Plan, float64) {
	return plan, e.problem.Value(plan.Routes)
}

func (e plain) Heuristic(seed uint64, stop func() bool) Heuristic {
	return plainRuin{ruin.New(e.problem, seed, stop)}
}

type plainRuin struct{ *ruin.Search }

func (h plainRuin) Run(from fleet.Plan, work int64, found func(fleet.Plan)) {
	h.Search.Run(from.Routes, work, func(routes []fleet.Route) { found(fleet.Plan{Routes: routes}) })
}
