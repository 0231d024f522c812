package main

import (
	"context"

	"github.com/spf13/cobra"
)

func (a *app) verifyCommand() *cobra.Command {
	var instance instanceFlags
	cmd := &cobra.Command{
		Use:   "verify FILE TOURFILE",
		Short: "Check that a tour is feasible, and print its totals",
		Long: `Check that a tour is feasible, and print its totals. If it is not, say why and
exit with 1.

TOURFILE is a TSPLIB .tour, a CVRPLIB .sol with one route, a JSON result of solve,
or a list of ids. Repeat the flags that changed the instance for the solve.`,
		Example: `  cptp solve samples/rich-100.vrp --out best.tour
  cptp verify samples/rich-100.vrp best.tour`,
		Args: takes("FILE", "TOURFILE"),
		RunE: action(func(_ context.Context, args []string) error {
			in, err := instance.load(a, args[0])
			if err != nil {
				return err
			}
			tour, totals, err := a.readTour(args[1], in)
			if err != nil {
				return err
			}
			var s summary
			s.add("Instance", "%s (%s)", instanceName(args[0], in), plural(len(in.Nodes), "node"))
			s.add("Status", "feasible")
			s.add("Objective", "%s", decimal(totals.Objective))
			s.addTour(in, tour, totals)
			return s.print(a.stdout)
		}),
	}
	instance.register(cmd)
	return cmd
}
