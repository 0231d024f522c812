package main

import (
	"io"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// fleetResultVersion is the version of the results of cvrp and team, which
// format.ReadSolution reads. A new field does not change it.
const fleetResultVersion = 1

func (r fleetRun) writeJSON(w io.Writer) error {
	in, options := r.doc.Instance, r.options
	var j jsonout.Writer
	solved := cvrp
	if options.Team {
		solved = team
	}
	j.Object(func() {
		j.Key("format_version").Int(fleetResultVersion)
		j.Key("instance").String(r.name)
		j.Key("status").Text(string(r.Status))
		j.Key("stop_reason").Text(string(r.StopReason))
		j.Key("reason").Text(r.Reason)
		j.Key("problem").String(string(solved))
		if options.Vehicles == 0 {
			j.Key("vehicles").Null()
		} else {
			j.Key("vehicles").Int(options.Vehicles)
		}
		j.Key("pyramidal").Bool(options.Pyramidal)
		j.Key("objective").Number(r.Objective)
		j.Key("bound").Number(r.Bound)
		j.Key("gap").Number(r.Gap)
		j.Key("root_bound").Number(r.RootBound)
		j.Key("resequenced").Number(r.Resequenced)
		writePlanFields(&j, in, r.Routes, r.totals, options.Team)
		j.Key("seconds").Seconds(r.Elapsed)
		j.Key("nodes").Int(r.Nodes)
		j.Key("iterations").Int(r.Iterations)
	})
	return j.WriteLine(w)
}

// writePlanFields writes the fields that the problem has, as null if routes is nil.
func writePlanFields(j *jsonout.Writer, in *cptp.Instance, routes [][]int, totals colgen.Totals, isTeam bool) {
	ids := jsonout.NewIDs(len(in.Nodes), in.ID)
	field := func(wanted bool, key string, write func()) {
		switch {
		case !wanted:
		case routes == nil:
			j.Key(key).Null()
		default:
			j.Key(key)
			write()
		}
	}
	byRoute := func(write func(k int)) func() { return func() { j.List(len(routes), write) } }
	field(true, "routes", byRoute(func(k int) { j.Nodes(ids, routes[k]) }))
	field(in.Fleet != nil, "vehicle_types", byRoute(func(k int) { j.Int(totals.Routes[k].Type) }))
	field(true, "edge_sets", func() { j.List(len(totals.EdgeSets), func(k int) { j.Int(totals.EdgeSets[k]) }) })
	field(in.HasTimes(), "schedule", byRoute(func(k int) { writeStops(j, ids, totals.Routes[k].Schedule) }))
	field(len(in.ExtraLoads) > 0, "extra_loads", byRoute(func(k int) {
		j.List(len(in.ExtraLoads), func(l int) { j.Number(in.ExtraLoads[l].Along(routes[k])) })
	}))
	field(isTeam, "unvisited", func() { j.Nodes(ids, append([]int{}, totals.Unvisited...)) })
	field(true, "cost", func() { j.Number(totals.Travel) })
	field(in.Fleet != nil, "fixed_cost", func() { j.Number(totals.Fixed) })
	field(len(in.EdgeSets) > 0, "edge_set_cost", func() { j.Number(totals.EdgeSetCost) })
	field(isTeam, "prize", func() { j.Number(totals.Prize) })
}

func writeStops(j *jsonout.Writer, ids jsonout.IDs, stops []cptp.Stop) {
	j.List(len(stops), func(k int) { j.Stop(ids, jsonout.Stop(stops[k])) })
}
