// Package routing solves a fleet.Problem on the engine: by the heuristic, then a master over
// edges (edges.go) where that applies, and then one over routes (routes.go) or pieces
// of them (pieces.go). An Extension adds what is paid for beside the routes.
package routing

import (
	"context"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/capacity"
	"github.com/prizetour/prizetour/colgen/internal/drive"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// MostNodes bounds the tables of the master and the pricer, which grow with the square of it.
const MostNodes = 1024

// Options choose the models.
type Options struct {
	drive.Options
	// PartialPaths and PartialByLoad are as in package colgen.
	PartialPaths  float64
	PartialByLoad bool
	// Extend, if not nil, returns a problem's extension.
	Extend func(*fleet.Problem) Extension
	// Edges, if not nil, returns a relaxation that takes the place of the edge model. Its
	// tree is exact, and with EdgesAlone it is all that runs.
	Edges      func(*Search) (*bcp.Problem, bcp.Model)
	EdgesAlone bool
}

// A Search is one solve of a problem.
type Search struct {
	*drive.Search[fleet.Plan]
	problem *fleet.Problem
	options *Options
	costs   costs
	// fewest is the least number of routes that is known.
	fewest      int
	allRequired bool
	sets        *capacity.Separator
	more        Extension
	heuristic   Heuristic
}

// Solve returns the best plan, whose routes are nil if there is none. The options must have begun.
func Solve(ctx context.Context, p *fleet.Problem, options *Options) (fleet.Plan, drive.Outcome, error) {
	s := newSearch(ctx, p, options, 0)
	var err error
	if p.N == 1 {
		s.Keep(fleet.Plan{})
		s.Raise(math.Inf(1))
	} else {
		s, err = s.begin()
	}
	outcome, err := s.End(err)
	return s.Best().Plan, outcome, err
}

func newSearch(ctx context.Context, p *fleet.Problem, options *Options, constant float64) *Search {
	s := &Search{problem: p, options: options, fewest: p.Fewest, sets: capacity.New(p), more: plain{p}}
	if options.Extend != nil {
		s.more = options.Extend(p)
	}
	s.costs, s.allRequired = surveyCosts(p, s.more), !slices.Contains(p.Required[1:], false)
	// That a route is needed is a cut for pieces.
	if options.PartialPaths > 0 && options.NoCuts && p.Fewest < p.Most {
		s.fewest = 0
	}
	if p.Fewest > 0 && !options.NoCuts {
		var load float64
		for v, required := range p.Required {
			if required {
				load += p.Demand[v]
			}
		}
		s.fewest = max(s.fewest, int(min(s.sets.RoutesFor(load), float64(p.Most))))
	}
	scale := drive.Scale{Step: s.costs.step, Unit: s.costs.unit, Floor: math.Inf(1), Ceiling: s.costs.ceiling, Constant: constant}
	for k := s.fewest; k <= min(p.Most, p.N-1); k++ {
		scale.Floor = min(scale.Floor, s.costs.floors[k])
	}
	s.Search = drive.New[fleet.Plan](ctx, &options.Options, scale)
	return s
}

// begin runs the search, or one without huge prizes in its place, and returns the one that it ran.
func (s *Search) begin() (*Search, error) {
	s.Keep(fleet.Plan{})
	s.heuristic = s.more.Heuristic(s.options.Pricer.Seed, s.Primal.Stopped)
	s.Primal.Start(s.problem.N, func(from fleet.Plan, work int64) { s.heuristic.Run(from, work, s.Keep) })
	if next := s.deflated(); next != nil {
		return next.begin()
	}
	defer s.Watch()()
	return s, s.run()
}

// run searches until the proof or a stop.
func (s *Search) run() error {
	if s.options.PartialPaths > 0 && !s.Over() {
		return s.solvePieces()
	}
	var edges *bcp.Root
	if s.hasEdgeModel() && !s.Over() {
		var err error
		if edges, err = s.solveEdges(); err != nil {
			return err
		}
	}
	if s.Over() || s.options.EdgesAlone {
		return nil
	}
	_, err := s.Solve(s.routeProblem(edges), routeModel{extended{s}}, 0, drive.Never)
	return err
}

// Keep offers a plan if it is a solution, with all that it needs beside its routes.
func (s *Search) Keep(plan fleet.Plan) {
	plan, cost := s.more.Complete(plan)
	if cost >= s.Best().Cost {
		return
	}
	travel := cost
	for _, r := range plan.Routes {
		for _, v := range r.Stops {
			travel += s.problem.Prize[v]
		}
	}
	plan.Routes = append([]fleet.Route{}, plan.Routes...)
	s.Offer(plan, cost, travel)
}
