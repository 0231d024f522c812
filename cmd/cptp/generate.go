package main

import (
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cptp/generate"
)

func (a *app) generateCommand() *cobra.Command {
	var opts generate.Options
	var out instanceOutput
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make a random instance",
		Long: `Make a random instance. The same flags give the same file on every platform.

Rich prizes are uniform from 0 to 1000. Dual prizes are near each customer's share
of a good route's cost, as late in column generation, so the optimum is near zero.
Windows, which come with service times, change nothing else of a seed's instance.
With several depots or sizes it has a mixed fleet, for cvrp and team.`,
		Example: `  cptp generate --nodes 1000 --seed 7 --out big.vrp
  cptp generate --nodes 100 --windows narrow --out day.json
  cptp generate --nodes 60 --depots 2 --sizes 3 --prizes none --out fleet.vrp
  cptp generate --nodes 50 --layout clustered --prizes duals | cptp solve -`,
		Args: takes(),
		RunE: action(func(context.Context, []string) error {
			if err := out.prepare(a); err != nil {
				return err
			}
			in, err := generate.Instance(opts)
			if err != nil {
				return err
			}
			return out.write(a, in)
		}),
	}
	flags := cmd.Flags()
	flags.VarP(flagOf(&opts.Nodes, "N", countBetween(2, generate.MaxNodes)), "nodes", "n", "nodes, the depot included (default 100)")
	flags.Var(flagOf(&opts.Seed, "N", parseSeed), "seed", "the seed (default 0)")
	flags.Var(flagOf(&opts.Capacity, "Q", countBetween(1, math.MaxInt32)), "capacity", "the capacity; demands run from 1 to 40 (default 200)")
	flags.Var(flagOf(&opts.Layout, "NAME", oneOf(generate.Uniform, generate.Clustered, generate.Mixed)), "layout", "uniform (default), clustered or mixed")
	flags.Var(flagOf(&opts.Prizes, "STYLE", oneOf(generate.Rich, generate.Duals, generate.NoPrizes)), "prizes", "rich (default), duals or none")
	flags.Var(flagOf(&opts.Windows, "STYLE", oneOf(generate.NoWindows, generate.Narrow, generate.Wide)), "windows", "time windows: none (default), narrow or wide")
	flags.Var(flagOf(&opts.MaxLength, "B", countBetween(1, math.MaxInt32)), "max-length", "the limit on a tour's travel plus service times (default none)")
	flags.Var(flagOf(&opts.Depots, "N", countBetween(1, generate.MaxTypes)), "depots", "make the first N nodes depots (default 1)")
	flags.Var(flagOf(&opts.Sizes, "N", countBetween(1, generate.MaxTypes)), "sizes", "vehicle types at each depot, from the capacity down (default 1)")
	flags.Var(flagOf(&opts.Vehicles, "K", countBetween(1, 1e9)), "vehicles", "the number of vehicles, or of each type (default any)")
	out.register(cmd)
	return cmd
}
