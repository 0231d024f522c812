package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// A problem is what a run solves. Those with a fleet are named as their commands are.
type problem string

const (
	oneTour problem = "tour"
	cvrp    problem = "cvrp"
	team    problem = "team"
)

// foreignFlags lists the flags of a run that mean nothing in a problem.
func (p problem) foreignFlags() []string {
	ofTours := []string{"min-prize", "quota-only", "cutoff", "cuts", "no-fixing", "no-pricing"}
	switch p {
	case cvrp:
		return append(ofTours, "free-travel", "require", "forbid", "source", "target", "allow-empty", "prizes")
	case team:
		return append(ofTours, "pyramidal")
	}
	return []string{"vehicles", "pyramidal", "no-cuts"}
}

// checkFlags refuses a foreign flag that was given.
func (p problem) checkFlags(given func(flag string) bool) error {
	foreign := p.foreignFlags()
	k := slices.IndexFunc(foreign, given)
	switch {
	case k < 0:
		return nil
	case p == oneTour:
		return fmt.Errorf("--%s is for a fleet, and needs --problem cvrp or team", foreign[k])
	case foreign[k] == "pyramidal":
		return fmt.Errorf("--pyramidal is for cvrp, and does not apply to %s", p)
	case slices.Contains(team.foreignFlags(), foreign[k]):
		return fmt.Errorf("--%s is for single tours, and does not apply to %s", foreign[k], p)
	}
	return fmt.Errorf("--%s is for single tours and teams, and does not apply to %s", foreign[k], p)
}

// fleetFlags are the flags of every command that routes a fleet.
type fleetFlags struct {
	problem           problem
	vehicles          int
	pyramidal, noCuts bool
}

func (f *fleetFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	usage := map[problem]string{
		cvrp:    "use exactly K routes (default any number)",
		team:    "use at most K routes (default the file's number of vehicles)",
		oneTour: "use exactly K routes in cvrp, or at most K in a team",
	}[f.problem]
	flags.Var(flagOf(&f.vehicles, "K", countBetween(1, 1e9)), "vehicles", usage)
	flags.BoolVar(&f.pyramidal, "pyramidal", false, "admit only routes that move away from the depot and then back")
	flags.BoolVar(&f.noCuts, "no-cuts", false, "add no cuts to a fleet's master")
}

// options returns those of a fleet's solve, given the ones that all solves share.
func (f *fleetFlags) options(in *cptp.Instance, o cptp.Options) colgen.Options {
	opts := colgen.Options{
		Team: f.problem == team, Vehicles: f.vehicles, Pyramidal: f.pyramidal, NoCuts: f.noCuts, RootOnly: o.RootOnly,
		Engine: o.Engine, Cuts: o.Cuts, TimeLimit: o.TimeLimit, Gap: o.Gap, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed,
	}
	if opts.Team {
		opts.Vehicles = cmp.Or(f.vehicles, in.Vehicles)
	}
	return opts
}
