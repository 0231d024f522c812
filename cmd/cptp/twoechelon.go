package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen/twoechelon"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// twoEchelon is the system of trucks and vans.
type twoEchelon struct {
	noLimits, noCuts bool
	in               *twoechelon.Instance
	res              *twoechelon.Result
}

func (a *app) twoEchelonCommand() *cobra.Command {
	e := &twoEchelon{}
	cmd := a.systemCommand(&cobra.Command{
		Use:   "two-echelon FILE",
		Short: "Route trucks to satellites and vans from there to customers, and prove it",
		Long: `Solve the two-echelon capacitated vehicle routing problem exactly.

FILE is JSON, or has the layout of the public sets 2 to 6. --engine branchcut runs
the edge relaxation alone, and labeling the routes alone. A limit or Ctrl-C stops
the search and prints the best plan so far with a valid bound.`,
		Example: `  cptp two-echelon samples/echelons/city-30.json --plot plan.svg --out plan.json
  cptp verify samples/echelons/city-30.json plan.json`,
	}, e, "the trucks and vans")
	e.register(cmd)
	cmd.Flags().BoolVar(&e.noCuts, "no-cuts", false, "add only the rows that the master needs")
	return cmd
}

func (e *twoEchelon) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&e.noLimits, "no-satellite-limits", false, "let any number of the vans start at a satellite")
}

func (e *twoEchelon) read(a *app, path string) (err error) {
	if e.in, err = readWith(a, path, format.ReadTwoEchelon); err != nil {
		return err
	}
	e.in.Name = nameOf(path, e.in.Name)
	for s := 0; s < len(e.in.Satellites) && e.noLimits; s++ {
		e.in.Satellites[s].Vans = 0
	}
	return nil
}

func (e *twoEchelon) solve(ctx context.Context, o cptp.Options) (err error) {
	e.res, err = twoechelon.Solve(ctx, e.in, twoechelon.Options{
		Engine: o.Engine, RootOnly: o.RootOnly, NoCuts: e.noCuts,
		TimeLimit: o.TimeLimit, Gap: o.Gap, MemoryLimit: o.MemoryLimit, Threads: o.Threads, Seed: o.Seed, Progress: o.Progress,
	})
	return err
}

func (e *twoEchelon) writeResult(w io.Writer) error {
	return format.WriteTwoEchelonResult(w, e.in.Name, e.in, e.res)
}

func (e *twoEchelon) draw() (*analysis.Plot, error) { return analysis.PlotTwoEchelon(e.in, e.res.Plan) }

func (e *twoEchelon) addInstance(s *summary) {
	s.add("Instance", "%s (%s, %s)", e.in.Name, plural(len(e.in.Satellites), "satellite"), plural(len(e.in.Customers), "customer"))
}

func (e *twoEchelon) describe(s *summary) error {
	r := e.res
	e.addInstance(s)
	var objective string
	if r.Vans != nil {
		objective = decimal(r.Objective)
	}
	s.addOutcome(r.Status, r.StopReason, r.Reason, objective, r.Bound, r.RootBound, r.Gap)
	if r.Vans != nil {
		totals, err := twoechelon.Verify(e.in, r.Plan)
		if err != nil {
			return err
		}
		e.addPlan(s, r.Plan, totals)
	}
	s.addSearch(r.Elapsed, r.Nodes, r.Iterations)
	return nil
}

func (e *twoEchelon) verify(_ context.Context, solution io.Reader, s *summary) error {
	plan, stated, err := format.ReadTwoEchelonPlan(solution)
	if err != nil {
		return err
	}
	totals, err := twoechelon.Verify(e.in, plan)
	if err != nil {
		return err
	}
	e.addInstance(s)
	s.add("Status", "feasible")
	s.add("Objective", "%s", decimal(totals.Objective))
	e.addPlan(s, plan, totals)
	return stated.Check(totals.Objective)
}

func (e *twoEchelon) addPlan(s *summary, plan twoechelon.Plan, totals twoechelon.Totals) {
	satellite := func(k int) string { return cmp.Or(e.in.Satellites[k].ID, "S"+strconv.Itoa(k+1)) }
	s.add("Cost", "trucks %s, vans %s, handling %s", decimal(totals.TruckCost), decimal(totals.VanCost), decimal(totals.Handling))
	for k, truck := range plan.Trucks {
		var stops []string
		for at, to := range truck.Satellites {
			stops = append(stops, fmt.Sprintf("%s to %s", decimal(truck.Amounts[at]), satellite(to)))
		}
		s.add(fmt.Sprint("Truck ", k+1), "%s", strings.Join(stops, ", "))
	}
	for k, van := range plan.Vans {
		stops, load := []string{}, 0.0
		for _, c := range van.Customers {
			stops, load = append(stops, cmp.Or(e.in.Customers[c].ID, strconv.Itoa(c+1))), load+e.in.Customers[c].Demand
		}
		s.add(fmt.Sprint("Van ", k+1), "from %s to %s (load %s)", satellite(van.Satellite), strings.Join(stops, ", "), decimal(load))
	}
}
