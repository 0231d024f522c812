// Package explain says why a solve came out as it did. Each statement rests on
// further solves that ended with a proof. Where one is stopped, less is said.
package explain

import (
	"context"
	"math"
	"slices"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// A Case is a problem with the outcome of its solve.
type Case struct {
	Instance *cptp.Instance
	Units    format.Units
	// Fleet is nil for one tour. Of it, Team and Vehicles are read.
	Fleet *colgen.Options
	// Of the Options, those are read that limit a solve or choose its engine.
	Options cptp.Options
	// Most limits how many customers are examined, unless it is 0.
	Most int

	Status    cptp.Status
	Objective float64
	Routes    [][]int
}

// An Explanation has what could be proved.
type Explanation struct {
	// LeftOut has the customers that are on no route, if there is a solution.
	LeftOut []Omission
	// Conflict is set for an infeasible instance.
	Conflict *Conflict
	// Advice says what would help, if no trip pays.
	Advice string
}

// Explain works until it is done or ctx is.
func (c Case) Explain(ctx context.Context) (e Explanation) {
	c.Options = cptp.Options{
		Engine: c.Options.Engine, TimeLimit: c.Options.TimeLimit, MemoryLimit: c.Options.MemoryLimit, Threads: c.Options.Threads, Seed: c.Options.Seed,
		KeepOrder: true,
	}
	switch {
	case c.Status == cptp.Infeasible:
		e.Conflict = c.conflict(ctx, -1)
	case !math.IsInf(c.Objective, 1):
		e.Advice = c.advice(ctx)
		e.LeftOut = c.leftOut(ctx)
	}
	return e
}

// An outcome is that of a solve of some variation.
type outcome struct {
	status    cptp.Status
	objective float64
	routes    [][]int
}

// solve takes a fleet as a team of at most so many vehicles. A variation that is
// refused, as one with too great numbers is, proves nothing.
func (c Case) solve(ctx context.Context, in *cptp.Instance, vehicles int) outcome {
	o := c.Options
	switch {
	case ctx.Err() != nil:
	case c.Fleet == nil:
		if r, err := cptp.Solve(ctx, in, o); err == nil {
			return outcome{r.Status, r.Objective, [][]int{r.Tour}}
		}
	default:
		team := colgen.Options{
			Team: true, Vehicles: vehicles, KeepOrder: true,
			Engine: o.Engine, TimeLimit: o.TimeLimit, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed,
		}
		if r, err := colgen.Solve(ctx, in, team); err == nil {
			return outcome{r.Status, r.Objective, r.Routes}
		}
	}
	return outcome{cptp.Unknown, math.Inf(1), nil}
}

func (c Case) vehicles() int {
	if c.Fleet == nil {
		return 1
	}
	return c.Fleet.Vehicles
}

// variation returns a copy of the instance whose nodes and limits may be changed.
func (c Case) variation() *cptp.Instance {
	in := *c.Instance
	in.Nodes, in.Fleet, in.ExtraLoads = slices.Clone(in.Nodes), slices.Clone(in.Fleet), slices.Clone(in.ExtraLoads)
	return &in
}

// hair is more than the solver's tolerance at a value.
func hair(v float64) float64 { return 2e-6 + 2e-9*math.Abs(v) }
