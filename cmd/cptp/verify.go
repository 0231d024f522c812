package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

type verifyCommand struct {
	*app
	instance instanceFlags
	vehicles int
}

func (a *app) verifyCommand() *cobra.Command {
	c := &verifyCommand{app: a}
	cmd := &cobra.Command{
		Use:   "verify FILE TOURFILE",
		Short: "Check a tour or a fleet's routes, and print their totals",
		Long: `Check that a tour or the routes of a fleet are feasible and cost what their file
states, and print their totals. If not, say why and exit with 1. A tour with time
windows or travel times also gets its schedule.

TOURFILE is a TSPLIB .tour, a CVRPLIB .sol, a JSON result of solve or cvrp, or a
list of ids. Repeat the flags that changed the instance for the solve.`,
		Example: `  cptp solve samples/rich-100.vrp --out best.tour
  cptp verify samples/rich-100.vrp best.tour`,
		Args: takes("FILE", "TOURFILE"),
		RunE: action(func(_ context.Context, args []string) error { return c.run(args[0], args[1]) }),
	}
	c.instance.register(cmd)
	cmd.Flags().Var(flagOf(&c.vehicles, "K", countBetween(1, 1e9)), "vehicles", "insist on a fleet of exactly K routes")
	return cmd
}

func (c *verifyCommand) run(path, solutionPath string) error {
	in, err := c.instance.load(c.app, path)
	if err != nil {
		return err
	}
	file, err := c.open(solutionPath)
	if err != nil {
		return err
	}
	defer closeInput(file)
	solution, err := format.ReadSolution(file, in)
	if err != nil {
		return err
	}
	var s summary
	s.addInstance(instanceName(path, in), in)
	s.add("Status", "feasible")
	totals, err := c.verify(&s, in, solution)
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(solutionPath), err)
	}
	if err := solution.Check(totals); err != nil {
		return err
	}
	return s.print(c.stdout)
}

// verify checks feasibility, and adds the totals to the summary.
func (c *verifyCommand) verify(s *summary, in *cptp.Instance, solution *format.Solution) (cptp.Totals, error) {
	if solution.Fleet || c.vehicles > 0 || isFleetOfOne(in, solution) {
		// Other programs list the vehicles that stay at home.
		routes := slices.DeleteFunc(solution.Routes, func(route []int) bool { return slices.Equal(route, []int{in.Depot, in.Depot}) })
		cost, err := colgen.Verify(in, routes, colgen.Options{Vehicles: cmp.Or(c.vehicles, solution.Vehicles), Pyramidal: solution.Pyramidal})
		if err != nil {
			return cptp.Totals{}, adviseOnWindows(in, err)
		}
		s.add("Objective", "%s", decimal(cost))
		s.addRoutes(in, routes)
		return cptp.Totals{Objective: cost, Cost: cost}, nil
	}
	totals, err := cptp.Verify(in, solution.Routes[0])
	if err != nil {
		return totals, err
	}
	s.add("Objective", "%s", decimal(totals.Objective))
	s.addTour(in, solution.Routes[0], totals)
	return totals, s.addSchedule(in, solution.Routes[0])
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
