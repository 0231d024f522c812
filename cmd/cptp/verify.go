package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

type verifyCommand struct {
	*app
	instance instanceFlags
	vehicles int
	team     bool
	systems  systemFlags
}

func (a *app) verifyCommand() *cobra.Command {
	c := &verifyCommand{app: a}
	cmd := &cobra.Command{
		Use:   "verify FILE TOURFILE",
		Short: "Check a tour, a fleet's routes or a certificate",
		Long: `Check that a tour or the routes of a fleet are feasible and cost what their file
states, and print their totals. If not, say why and exit with 1. With time
windows or travel times it also prints the schedule.

TOURFILE is a TSPLIB .tour, a CVRPLIB .sol, a JSON result of solve, cvrp or team,
or a list of ids. Repeat the flags that changed the instance for the solve.

If it is a certificate of solve, its proof is checked in exact arithmetic. The exit
code is then 0 only if it proves its tour optimal, or that there is none.

FILE may also be an instance of two-echelon or liner, with a JSON result. A liner
network may be text too: for each service a line with its class, vessels and ports.`,
		Example: `  cptp solve samples/rich-100.vrp --out best.tour
  cptp verify samples/rich-100.vrp best.tour`,
		Args: takes("FILE", "TOURFILE"),
		RunE: action(func(ctx context.Context, args []string) error { return c.run(ctx, args[0], args[1]) }),
	}
	c.instance.register(cmd)
	cmd.Flags().Var(flagOf(&c.vehicles, "K", countBetween(1, 1e9)), "vehicles", "insist on exactly K routes, or in a team on at most K")
	cmd.Flags().BoolVar(&c.team, "team", false, "take the routes as a team's, though neither file says so")
	c.systems.register(cmd)
	return cmd
}

// verifyWith opens a solution for a verifier, and prints the summary if it passes.
func (c *verifyCommand) verifyWith(chosen system, solutionPath string, verify func(io.Reader, *summary) error) error {
	if err := c.systems.check(chosen); err != nil {
		return err
	}
	file, err := c.open(solutionPath)
	if err != nil {
		return err
	}
	defer closeInput(file)
	var s summary
	err = verify(file, &s)
	// An error of package format names the file already.
	if _, named := errors.AsType[*format.Error](err); err != nil && !named {
		return fmt.Errorf("%s: %w", displayName(solutionPath), err)
	}
	if err != nil {
		return err
	}
	return s.print(c.stdout)
}

func (c *verifyCommand) verifyRoutes(doc *format.Document, file io.Reader, s *summary) error {
	solution, err := doc.ReadSolution(file)
	if err != nil {
		return err
	}
	in := doc.Instance
	s.add("Status", "feasible")
	check := func(s *summary) error {
		if solution.Fleet || in.Fleet != nil || len(in.EdgeSets) > 0 || c.team || c.vehicles > 0 || isFleetOfOne(in, solution) {
			return s.verifyPlan(doc, solution, c.options(in, solution))
		}
		return s.verifyTour(doc, solution)
	}
	if err = check(s); err == nil {
		return nil
	}
	if name := otherRounding(in, func() bool { return check(new(summary)) == nil }); name != "" {
		return fmt.Errorf("%w; it passes with --round %s", err, name)
	}
	return err
}

// options returns the problem that routes are held to. What a result says of itself
// can lower the number of a team's vehicles, and only a flag can raise it.
func (c *verifyCommand) options(in *cptp.Instance, solution *format.Solution) colgen.Options {
	onlyForTeams := in.FreeTravel || in.Target != nil
	opts := colgen.Options{Team: c.team || solution.Team || onlyForTeams, Vehicles: solution.Vehicles, Pyramidal: solution.Pyramidal}
	if most := in.Vehicles; opts.Team && most > 0 {
		opts.Vehicles = min(cmp.Or(opts.Vehicles, most), most)
	}
	opts.Vehicles = cmp.Or(c.vehicles, opts.Vehicles)
	return opts
}

// verifyPlan checks a fleet's routes and their stated totals, and adds them to the summary.
func (s *summary) verifyPlan(doc *format.Document, solution *format.Solution, opts colgen.Options) error {
	in := doc.Instance
	plan := colgen.Plan{EdgeSets: solution.EdgeSets}
	plan.Routes, plan.VehicleTypes = solution.Driven()
	totals, err := colgen.VerifyPlan(in, plan, opts)
	if err != nil {
		return err
	}
	sums := cptp.Totals{Objective: totals.Objective, Cost: totals.Travel, Prize: totals.Prize, Load: totals.Load, Length: totals.Length}
	if err := solution.CheckFleet(sums, totals.Fixed); err != nil {
		return err
	}
	s.add("Fleet", "%s", describeFleet(in, opts, append([][]int{}, plan.Routes...)))
	s.add("Objective", "%s", decimal(totals.Objective))
	s.addPlan(doc, totals, opts.Team)
	if worthListing(doc) {
		s.addSchedule(planItinerary("", doc, totals, opts.Team))
	}
	return nil
}

// verifyTour is verifyPlan for one tour.
func (s *summary) verifyTour(doc *format.Document, solution *format.Solution) error {
	in, tour := doc.Instance, solution.Routes[0]
	totals, err := cptp.Verify(in, tour)
	if err != nil {
		return err
	}
	if err := solution.Check(totals); err != nil {
		return err
	}
	s.add("Objective", "%s", decimal(totals.Objective))
	s.addTour(in, tour, totals)
	day, err := tourItinerary("", doc, tour)
	if err == nil && worthListing(doc) {
		s.addSchedule(day)
	}
	return err
}

// isFleetOfOne recognises a .sol of cvrp with one route. It serves all customers,
// and its Cost leaves out the prizes.
func isFleetOfOne(in *cptp.Instance, solution *format.Solution) bool {
	if !solution.Either {
		return false
	}
	totals, err := cptp.Verify(in, solution.Routes[0])
	if err != nil || solution.Check(totals) == nil {
		return false
	}
	cost, err := colgen.Verify(in, solution.Routes, colgen.Options{})
	return err == nil && solution.Check(cptp.Totals{Objective: cost, Cost: cost}) == nil
}
