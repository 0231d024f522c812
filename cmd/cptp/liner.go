package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/colgen/liner"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// shipping is the system of liner services.
type shipping struct {
	library format.LinerLib
	method  liner.Method
	noCuts  bool
	// rules is "linerlib" if verify is to value a network as that suite does.
	rules string

	// benchmark has only its instance unless that came from a folder.
	benchmark *liner.Benchmark
	res       *liner.Result
}

func (a *app) linerCommand() *cobra.Command {
	l := &shipping{}
	cmd := a.systemCommand(&cobra.Command{
		Use:   "liner FILE",
		Short: "Design the container ship services of the greatest profit, and prove it",
		Long: `Choose the weekly services that a fleet of container ships should sail, and their cargo.

FILE is JSON, or a folder of LINER-LIB's files with --network. The profit is
maximised, so the bound is above it. Proofs take about a dozen ports at most. A
limit or Ctrl-C stops the search and prints the best network so far with a valid bound.`,
		Example: `  cptp liner samples/liner/feeder-7.json --plot services.svg --out network.json
  cptp verify samples/liner/feeder-7.json network.json`,
	}, l, "the services", "engine", "memory-limit")
	l.register(cmd)
	cmd.Flags().Var(flagOf(&l.method, "NAME", oneOf(liner.Both, liner.Arcs, liner.Services)), "method", "the bound: both (default), arcs, or services, which stops after its root")
	cmd.Flags().BoolVar(&l.noCuts, "no-cuts", false, "add no cuts")
	return cmd
}

func (l *shipping) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(flagOf(&l.library.Network, "NAME", parseText), "network", "the network in a folder of LINER-LIB, such as Baltic")
	flags.Var(flagOf(&l.library.Scenario, "NAME", oneOf("base", "high", "low")), "scenario", "its fleet and charter rates: base (default), high or low")
	flags.Var(flagOf(&l.library.Ports, "N", countBetween(2, liner.MaxPorts)), "ports", "keep its N busiest ports (default all)")
	flags.Var(flagOf(&l.library.MaxCalls, "N", countBetween(1, liner.MaxCalls)), "max-calls", "the most calls of a service at one port (default the file's, or 2)")
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (l *shipping) read(a *app, path string) (err error) {
	if isFolder(path) {
		l.library.Folder = path
		l.benchmark, err = l.library.Read()
		return err
	}
	in, err := readWith(a, path, format.ReadLiner)
	if err != nil {
		return err
	}
	if l.library.Network != "" || l.library.Scenario != "" || l.library.Ports != 0 || l.rules == "linerlib" {
		return usagef("--network, --scenario, --ports and --rules linerlib are for a folder of LINER-LIB's files")
	}
	for p := 0; p < len(in.Ports) && l.library.MaxCalls > 0; p++ {
		in.Ports[p].MaxCalls = l.library.MaxCalls
	}
	in.Name, l.benchmark = nameOf(path, in.Name), &liner.Benchmark{Instance: in}
	return nil
}

func (l *shipping) solve(ctx context.Context, o cptp.Options) (err error) {
	l.res, err = liner.Solve(ctx, l.benchmark.Instance, liner.Options{
		Method: l.method, RootOnly: o.RootOnly, NoCuts: l.noCuts, TimeLimit: o.TimeLimit, Gap: o.Gap, Threads: o.Threads, Seed: o.Seed, Progress: o.Progress,
	})
	return err
}

func (l *shipping) writeResult(w io.Writer) error {
	return format.WriteLinerResult(w, l.benchmark.Name, l.benchmark.Instance, l.res)
}

func (l *shipping) draw() (*analysis.Plot, error) {
	return analysis.PlotLiner(l.benchmark.Instance, l.res.Services)
}

func (l *shipping) addInstance(s *summary) {
	s.add("Instance", "%s (%s, %s)", l.benchmark.Name, plural(len(l.benchmark.Ports), "port"), plural(len(l.benchmark.Trades), "trade"))
}

func (l *shipping) describe(s *summary) error {
	r := l.res
	totals, err := liner.Verify(l.benchmark.Instance, r.Services)
	if err != nil {
		return err
	}
	l.addInstance(s)
	s.addOutcome(r.Status, r.StopReason, "", decimal(r.Objective), r.Bound, r.RootBound, r.Gap)
	l.addNetwork(s, r.Services, totals)
	s.addSearch(r.Elapsed, r.Nodes, r.Iterations)
	return nil
}

func (l *shipping) verify(ctx context.Context, solution io.Reader, s *summary) error {
	in := l.benchmark.Instance
	services, stated, err := format.ReadServices(solution, in)
	if err != nil {
		return err
	}
	l.addInstance(s)
	s.add("Status", "feasible")
	if l.rules == "linerlib" {
		return l.value(ctx, services, s)
	}
	hasCargo := func(s liner.Service) bool {
		return slices.ContainsFunc(s.Calls, func(c liner.Call) bool { return c.OnBoard != nil || c.Load != nil || c.Unload != nil })
	}
	if !slices.ContainsFunc(services, hasCargo) {
		if services, err = liner.Load(ctx, in, services); err != nil {
			return err
		}
	}
	totals, err := liner.Verify(in, services)
	if err != nil {
		return err
	}
	s.add("Objective", "%s", decimal(totals.Profit))
	l.addNetwork(s, services, totals)
	return stated.Check(totals.Profit)
}

func (l *shipping) value(ctx context.Context, services []liner.Service, s *summary) error {
	v, err := l.benchmark.Value(ctx, services)
	if err != nil {
		return err
	}
	s.add("Objective", "%.2f a week, under LINER-LIB's rules", v.Profit)
	s.add("Revenue", "%.2f", v.Revenue)
	s.add("Cost", "handling %.2f, charter %.2f, fuel %.2f, calls %.2f, canals %.2f, cargo left behind %.2f", v.Handling, v.Charter, v.Fuel, v.CallCost, v.CanalFees, v.Penalty)
	for k, service := range services {
		s.add(fmt.Sprint("Service ", k+1), "%s, at %.2f knots", l.spell(service), v.Speeds[k])
	}
	return nil
}

func (l *shipping) addNetwork(s *summary, services []liner.Service, totals liner.Totals) {
	s.add("Revenue", "%s, from %s containers", decimal(totals.Revenue), decimal(totals.Carried))
	s.add("Cost", "handling %s, vessels %s, calls %s", decimal(totals.Handling), decimal(totals.VesselCost), decimal(totals.CallCost))
	for k, service := range services {
		s.add(fmt.Sprint("Service ", k+1), "%s", l.spell(service))
	}
}

// spell writes a service as verify reads it.
func (l *shipping) spell(s liner.Service) string {
	words := []string{l.benchmark.Classes[s.Class].ID, fmt.Sprint(s.Vessels)}
	for _, call := range s.Calls {
		words = append(words, l.benchmark.Ports[call.Port].ID)
	}
	return strings.Join(words, " ")
}
