package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// cvrpJSON is the result of cvrp. A nil pointer is a value that does not exist.
type cvrpJSON struct {
	FormatVersion int              `json:"format_version"`
	Instance      string           `json:"instance"`
	Status        cptp.Status      `json:"status"`
	StopReason    *cptp.StopReason `json:"stop_reason"`
	Reason        *string          `json:"reason"`
	Vehicles      *int             `json:"vehicles"`
	Pyramidal     bool             `json:"pyramidal"`
	Objective     *float64         `json:"objective"`
	Bound         *float64         `json:"bound"`
	Gap           *float64         `json:"gap"`
	RootBound     *float64         `json:"root_bound"`
	Resequenced   *float64         `json:"resequenced"`
	Routes        [][]any          `json:"routes"`
	Seconds       float64          `json:"seconds"`
	Nodes         int              `json:"nodes"`
	Iterations    int              `json:"iterations"`
}

func (c *cvrpCommand) writeJSON(w io.Writer, name string, in *cptp.Instance, res *colgen.Result) error {
	finite := func(v float64) *float64 {
		if math.IsInf(v, 0) {
			return nil
		}
		return &v
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(cvrpJSON{
		FormatVersion: 1, Instance: name, Status: res.Status, StopReason: unlessZero(res.StopReason), Reason: unlessZero(res.Reason),
		Vehicles: unlessZero(c.vehicles), Pyramidal: c.pyramidal,
		Objective: finite(res.Objective), Bound: finite(res.Bound), Gap: finite(res.Gap),
		RootBound: finite(res.RootBound), Resequenced: finite(res.Resequenced), Routes: routeIDs(in, res.Routes),
		Seconds: float64(res.Elapsed/time.Microsecond) / 1e6, Nodes: res.Nodes, Iterations: res.Iterations,
	})
}

func unlessZero[T comparable](v T) *T {
	if v == *new(T) {
		return nil
	}
	return &v
}

// routeIDs names nodes by numbers if all ids are plain integers, and else by strings.
func routeIDs(in *cptp.Instance, routes [][]int) [][]any {
	if routes == nil {
		return nil
	}
	numbered := true
	for v := range in.Nodes {
		number, err := strconv.ParseInt(in.ID(v), 10, 54)
		numbered = numbered && err == nil && strconv.FormatInt(number, 10) == in.ID(v)
	}
	named := make([][]any, len(routes))
	for k, route := range routes {
		for _, v := range route {
			if numbered {
				named[k] = append(named[k], json.Number(in.ID(v)))
			} else {
				named[k] = append(named[k], in.ID(v))
			}
		}
	}
	return named
}

func (c *cvrpCommand) print(name string, in *cptp.Instance, res *colgen.Result) error {
	if c.json {
		return c.writeJSON(c.stdout, name, in, res)
	}
	var s summary
	s.add("Instance", "%s (%s)", name, plural(len(in.Nodes), "node"))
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
	for k, route := range res.Routes {
		s.add(fmt.Sprintf("Route %d", k+1), "%s", describeRoute(in, route))
	}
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
