package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	ofTours := []string{"min-prize", "quota-only", "cutoff", "cuts", "no-fixing", "no-pricing", "certificates"}
	switch p {
	case cvrp:
		return append(ofTours, "free-travel", "require", "forbid", "source", "target", "allow-empty", "prizes")
	case team:
		return append(ofTours, "pyramidal", "partial-paths", "partial-by")
	}
	return []string{"vehicles", "pyramidal", "any-edge-set", "edge-discount"}
}

// checkFlags refuses a foreign flag that was given.
func (p problem) checkFlags(given func(flag string) bool) error {
	foreign := p.foreignFlags()
	k := slices.IndexFunc(foreign, given)
	switch {
	case p == oneTour && given("no-cuts") && !given("partial-paths"):
		return errors.New("--no-cuts is for a master, and needs --partial-paths, or in a batch --problem cvrp or team")
	case k < 0:
		return checkPieceFlags(given)
	case p == oneTour:
		return fmt.Errorf("--%s is for a fleet, and needs --problem cvrp or team", foreign[k])
	case foreign[k] == "pyramidal":
		return fmt.Errorf("--pyramidal is for cvrp, and does not apply to %s", p)
	case strings.HasPrefix(foreign[k], "partial-"):
		return fmt.Errorf("--%s is for cvrp and solve, and does not apply to %s", foreign[k], p)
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
	pieces            pieceFlags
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
	f.registerMaster(cmd)
}

// registerMaster adds the flags that one tour has too.
func (f *fleetFlags) registerMaster(cmd *cobra.Command) {
	f.pieces.register(cmd)
	cmd.Flags().BoolVar(&f.noCuts, "no-cuts", false, "add no cuts to the master of a fleet or of partial paths")
}

// options returns those of a fleet's solve, given the ones that all solves share.
func (f *fleetFlags) options(in *cptp.Instance, o cptp.Options) colgen.Options {
	opts := colgen.Options{
		Team: f.problem == team, Vehicles: f.vehicles, Pyramidal: f.pyramidal, NoCuts: f.noCuts, RootOnly: o.RootOnly,
		PartialPaths: f.pieces.size, PartialByLoad: f.pieces.by == "load",
		Engine: o.Engine, Cuts: o.Cuts, TimeLimit: o.TimeLimit, Gap: o.Gap, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed,
	}
	if opts.Team {
		opts.Vehicles = cmp.Or(f.vehicles, in.Vehicles)
	}
	return opts
}
