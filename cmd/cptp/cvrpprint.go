package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

func (c *cvrpCommand) writeJSON(w io.Writer, name string, in *cptp.Instance, res *colgen.Result) error {
	var j jsonout.Writer
	ids := jsonout.NewIDs(len(in.Nodes), in.ID)
	j.Object(func() {
		j.Key("format_version").Int(1)
		j.Key("instance").String(name)
		j.Key("status").Text(string(res.Status))
		j.Key("stop_reason").Text(string(res.StopReason))
		j.Key("reason").Text(res.Reason)
		if c.vehicles == 0 {
			j.Key("vehicles").Null()
		} else {
			j.Key("vehicles").Int(c.vehicles)
		}
		j.Key("pyramidal").Bool(c.pyramidal)
		j.Key("objective").Number(res.Objective)
		j.Key("bound").Number(res.Bound)
		j.Key("gap").Number(res.Gap)
		j.Key("root_bound").Number(res.RootBound)
		j.Key("resequenced").Number(res.Resequenced)
		if res.Routes == nil {
			j.Key("routes").Null()
		} else {
			j.Key("routes").List(len(res.Routes), func(k int) { j.Nodes(ids, res.Routes[k]) })
		}
		j.Key("seconds").Seconds(res.Elapsed)
		j.Key("nodes").Int(res.Nodes)
		j.Key("iterations").Int(res.Iterations)
	})
	return j.WriteLine(w)
}

func (c *cvrpCommand) print(name string, in *cptp.Instance, res *colgen.Result) error {
	if c.json {
		return c.writeJSON(c.stdout, name, in, res)
	}
	var s summary
	s.addInstance(name, in)
	s.add("Fleet", "%s", c.describeFleet(res))
	switch {
	case res.StopReason != "":
		s.add("Status", "%s (stopped: %s)", res.Status, strings.ReplaceAll(string(res.StopReason), "_", " "))
	case res.Reason != "":
		s.add("Status", "%s: %s", res.Status, res.Reason)
	default:
		s.add("Status", "%s", res.Status)
	}
	if res.Routes != nil && c.pyramidal {
		s.add("Objective", "%s (resequenced: %s)", decimal(res.Objective), decimal(res.Resequenced))
	} else if res.Routes != nil {
		s.add("Objective", "%s", decimal(res.Objective))
	}
	if res.Status == cptp.Feasible {
		s.add("Bound", "%s (gap %s)", decimal(res.Bound), percent(res.Gap))
	} else if res.Status != cptp.Infeasible {
		s.add("Bound", "%s", decimal(res.Bound))
	}
	if res.Status != cptp.Infeasible {
		s.add("Root bound", "%s", decimal(res.RootBound))
	}
	s.addRoutes(in, res.Routes)
	s.add("Search", "%.3f s, %s, %s", res.Elapsed.Seconds(), plural(res.Nodes, "tree node"), plural(res.Iterations, "iteration"))
	return s.print(c.stdout)
}

func (c *cvrpCommand) describeFleet(res *colgen.Result) string {
	fleet := "free"
	if c.vehicles > 0 {
		fleet = "exactly " + plural(c.vehicles, "route")
	} else if res.Routes != nil {
		fleet += ", " + plural(len(res.Routes), "route") + " used"
	}
	if c.pyramidal {
		fleet += ", pyramidal"
	}
	return fleet
}

func (s *summary) addRoutes(in *cptp.Instance, routes [][]int) {
	for k, route := range routes {
		s.add(fmt.Sprintf("Route %d", k+1), "%s", describeRoute(in, route))
	}
}

func describeRoute(in *cptp.Instance, route []int) string {
	ids, separator := []string{in.ID(route[0])}, " "
	var cost, load float64
	for k, v := range route[1:] {
		if ids, cost = append(ids, in.ID(v)), cost+in.Cost(route[k], v); v != in.Depot {
			load += in.Nodes[v].Demand
		}
	}
	if slices.ContainsFunc(ids, func(id string) bool { return strings.ContainsFunc(id, unicode.IsSpace) }) {
		separator = " -> "
	}
	return fmt.Sprintf("%s (cost %s, load %s)", strings.Join(ids, separator), decimal(cost), decimal(load))
}
