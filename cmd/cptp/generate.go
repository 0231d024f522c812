package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/colgen/twoechelon"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
)

type generateCommand struct {
	*app
	opts generate.Options
	sets generate.SetOptions
	// from names the instance that takes the place of a random one, and base reads it.
	from string
	base instanceFlags
	out  instanceOutput
	// problem is empty for tours and fleets.
	problem    string
	satellites int
}

func (a *app) generateCommand() *cobra.Command {
	c := &generateCommand{app: a}
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make a random instance",
		Long: `Make a random instance. The same flags give the same file on every platform.

Rich prizes are uniform from 0 to 1000. Dual prizes are near each customer's share
of a good route's cost, as late in column generation, so the optimum is near zero.
Windows, which come with service times, change nothing else of a seed's instance.
With several depots or sizes it has a mixed fleet, for cvrp and team.

Edge sets are drawn for that instance, or for the one that --from names. Random
sets share half of the edges. Trees are cheap spanning trees on half of the nodes.

--problem makes an instance of two-echelon or liner, with --nodes customers or ports.`,
		Example: `  cptp generate --nodes 1000 --seed 7 --out big.vrp
  cptp generate --nodes 100 --windows narrow --out day.json
  cptp generate --nodes 60 --depots 2 --sizes 3 --prizes none --out fleet.vrp
  cptp generate --from samples/vrptw-30.vrp --edge-sets tree --sets 5 --out tolls.json
  cptp generate --nodes 50 --layout clustered --prizes duals | cptp solve -`,
		Args: takes(),
	}
	cmd.RunE = action(func(context.Context, []string) error {
		if err := c.checkFlags(cmd.Flags().Changed); err != nil {
			return err
		}
		return c.run()
	})
	flags, opts := cmd.Flags(), &c.opts
	flags.VarP(flagOf(&opts.Nodes, "N", countBetween(2, generate.MaxNodes)), "nodes", "n", "nodes, the depot included (default 100); with --from, its first N")
	flags.Var(flagOf(&opts.Seed, "N", parseSeed), "seed", "the seed (default 0)")
	flags.Var(flagOf(&opts.Capacity, "Q", countBetween(1, math.MaxInt32)), "capacity", "the capacity; demands run from 1 to 40 (default 200)")
	flags.Var(flagOf(&opts.Layout, "NAME", oneOf(generate.Uniform, generate.Clustered, generate.Mixed)), "layout", "uniform (default), clustered or mixed")
	flags.Var(flagOf(&opts.Prizes, "STYLE", oneOf(generate.Rich, generate.Duals, generate.NoPrizes)), "prizes", "rich (default), duals or none")
	flags.Var(flagOf(&opts.Windows, "STYLE", oneOf(generate.NoWindows, generate.Narrow, generate.Wide)), "windows", "time windows: none (default), narrow or wide")
	flags.Var(flagOf(&opts.MaxLength, "B", countBetween(1, math.MaxInt32)), "max-length", "the limit on a tour's travel plus service times (default none)")
	flags.Var(flagOf(&opts.Depots, "N", countBetween(1, generate.MaxTypes)), "depots", "make the first N nodes depots (default 1)")
	flags.Var(flagOf(&opts.Sizes, "N", countBetween(1, generate.MaxTypes)), "sizes", "vehicle types at each depot, from the capacity down (default 1)")
	flags.Var(flagOf(&opts.Vehicles, "K", countBetween(1, 1e9)), "vehicles", "the number of vehicles, or of each type (default any)")
	flags.Var(flagOf(&c.sets.Family, "FAMILY", oneOf(generate.RandomSets, generate.TreeSets)), "edge-sets", "add sets of edges that are paid for once: random or tree")
	flags.Var(flagOf(&c.sets.Sets, "N", countBetween(1, generate.MaxSets)), "sets", "the number of edge sets (default 3)")
	flags.Var(flagOf(&c.sets.Share, "SHARE", parseShare), "set-cost", "a random set costs this share of its mean edge for each of its nodes (default 5%)")
	flags.Var(flagOf(&c.from, "FILE", parseText), "from", "draw the edge sets for this instance")
	c.base.registerRounding(cmd)
	flags.Var(flagOf(&c.problem, "NAME", oneOf("two-echelon", "liner")), "problem", "make an instance of two-echelon (30 customers) or liner (8 ports)")
	flags.Var(flagOf(&c.satellites, "N", countBetween(1, twoechelon.MaxSatellites)), "satellites", "those of two-echelon (default 3)")
	c.out.register(cmd)
	return cmd
}

func (c *generateCommand) checkFlags(given func(flag string) bool) error {
	for _, pair := range [][2]string{{"from", "edge-sets"}, {"sets", "edge-sets"}, {"set-cost", "edge-sets"}, {"round", "from"}} {
		if given(pair[0]) && !given(pair[1]) {
			return usagef("--%s needs --%s", pair[0], pair[1])
		}
	}
	if given("set-cost") && c.sets.Family == generate.TreeSets {
		return usagef("--set-cost is for random sets; a tree costs the longest edge less its own mean edge")
	}
	drawn := []string{"capacity", "layout", "prizes", "windows", "max-length", "depots", "sizes", "vehicles"}
	if k := slices.IndexFunc(drawn, given); k >= 0 && c.from != "" {
		return usagef("--%s is for a random instance, and does not apply to --from", drawn[k])
	}
	drawn = append(drawn, "edge-sets")
	if k := slices.IndexFunc(drawn, given); k >= 0 && c.problem != "" {
		return usagef("--%s does not apply to --problem %s", drawn[k], c.problem)
	}
	if given("satellites") && c.problem != "two-echelon" {
		return usagef("--satellites needs --problem two-echelon")
	}
	return nil
}

func (c *generateCommand) run() error {
	if c.problem != "" {
		return c.writeSystem()
	}
	if err := c.out.prepare(c.app, c.from); err != nil {
		return err
	}
	in, err := c.instance()
	if err != nil {
		return err
	}
	if c.sets.Family != "" {
		c.sets.Seed = c.opts.Seed
		if in.EdgeSets, err = generate.EdgeSets(in, c.sets); err != nil {
			return err
		}
		in.Name += fmt.Sprintf("-%s%d", c.sets.Family, len(in.EdgeSets))
	}
	return c.out.write(c.app, in)
}

func (c *generateCommand) instance() (*cptp.Instance, error) {
	if c.from == "" {
		return generate.Instance(c.opts)
	}
	in, err := c.base.load(c.app, c.from)
	if err != nil {
		return nil, err
	}
	if len(in.EdgeSets) > 0 {
		return nil, fmt.Errorf("%s: the file has edge sets already", displayName(c.from))
	}
	if n := c.opts.Nodes; n > 0 {
		if err := keepFirst(in, n); err != nil {
			return nil, fmt.Errorf("%s: --nodes %d: %w", displayName(c.from), n, err)
		}
	}
	in.Name = fmt.Sprintf("%s-n%d-s%d", instanceName(c.from, in), len(in.Nodes), c.opts.Seed)
	return in, nil
}

// keepFirst cuts an instance down to its first nodes.
func keepFirst(in *cptp.Instance, n int) error {
	if n > len(in.Nodes) {
		return fmt.Errorf("the file has only %d", len(in.Nodes))
	}
	for v := n; v < len(in.Nodes); v++ {
		if !in.IsCustomer(v) {
			return fmt.Errorf("that leaves out node %s, where routes start or end", in.ID(v))
		}
	}
	cut := func(matrix [][]float64) (rows [][]float64) {
		for _, row := range matrix[:min(n, len(matrix))] {
			rows = append(rows, row[:n])
		}
		return rows
	}
	in.Nodes, in.Costs, in.Times = in.Nodes[:n], cut(in.Costs), cut(in.Times)
	for k := range in.ExtraLoads {
		in.ExtraLoads[k].Demands = in.ExtraLoads[k].Demands[:n]
	}
	return nil
}
