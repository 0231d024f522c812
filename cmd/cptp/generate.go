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
Windows, which come with service times, change nothing else of a seed's instance.`,
		Example: `  cptp generate --nodes 1000 --seed 7 --out big.vrp
  cptp generate --nodes 100 --windows narrow --out day.json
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
	flags.Var(flagOf(&opts.Prizes, "STYLE", oneOf(generate.Rich, generate.Duals)), "prizes", "rich (default) or duals")
	flags.Var(flagOf(&opts.Windows, "STYLE", oneOf(generate.NoWindows, generate.Narrow, generate.Wide)), "windows", "time windows: none (default), narrow or wide")
	out.register(cmd)
	return cmd
}
