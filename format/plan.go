package format

import (
	"bufio"
	"io"
	"slices"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// The names of the problems with a fleet, which are those of their commands.
const (
	problemCVRP = "cvrp"
	problemTeam = "team"
)

// WriteFleetResult writes the result of colgen.Solve under some options as
// [WriteResult] writes that of one vehicle.
func WriteFleetResult(w io.Writer, name string, in *cptp.Instance, options colgen.Options, res *colgen.Result) (err error) {
	var totals colgen.Totals
	if res.Routes != nil {
		if totals, err = colgen.VerifyPlan(in, res.Plan(), options); err != nil {
			return err
		}
	}
	var j jsonout.Writer
	problem := problemCVRP
	if options.Team {
		problem = problemTeam
	}
	j.Object(func() {
		j.Key("format_version").Int(resultVersion)
		j.Key("instance").String(name)
		j.Key("status").Text(string(res.Status))
		j.Key("stop_reason").Text(string(res.StopReason))
		j.Key("reason").Text(res.Reason)
		j.Key("problem").String(problem)
		if options.Vehicles == 0 {
			j.Key("vehicles").Null()
		} else {
			j.Key("vehicles").Int(options.Vehicles)
		}
		j.Key("pyramidal").Bool(options.Pyramidal)
		j.Key("objective").Number(res.Objective)
		j.Key("bound").Number(res.Bound)
		j.Key("gap").Number(res.Gap)
		j.Key("root_bound").Number(res.RootBound)
		j.Key("resequenced").Number(res.Resequenced)
		writePlanFields(&j, in, res.Routes, totals, options.Team)
		j.Key("seconds").Seconds(res.Elapsed)
		j.Key("nodes").Int(res.Nodes)
		j.Key("iterations").Int(res.Iterations)
	})
	return j.WriteLine(w)
}

// writePlanFields writes the fields that the problem has, as null if routes is nil.
func writePlanFields(j *jsonout.Writer, in *cptp.Instance, routes [][]int, totals colgen.Totals, team bool) {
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
	field(in.HasTimes(), "schedule", byRoute(func(k int) { writeSchedule(j, ids, totals.Routes[k].Schedule) }))
	field(team, "unvisited", func() { j.Nodes(ids, append([]int{}, totals.Unvisited...)) })
	field(true, "cost", func() { j.Number(totals.Travel) })
	field(in.Fleet != nil, "fixed_cost", func() { j.Number(totals.Fixed) })
	field(team, "prize", func() { j.Number(totals.Prize) })
}

// WritePlan writes a feasible plan as [WriteSolution] does, with further lines for
// a team and for vehicle types. If the document's file lists its vehicles one by
// one, route k is that of vehicle k, as other programs expect.
func (d *Document) WritePlan(w io.Writer, plan colgen.Plan, options colgen.Options) error {
	totals, err := colgen.VerifyPlan(d.Instance, plan, options)
	if err != nil {
		return err
	}
	out := printer{bufio.NewWriter(w)}
	var types []int
	for line, k := range d.lineUp(totals.Routes) {
		if k < 0 {
			writeRoute(out, line, nil)
			continue
		}
		writeRoute(out, line, plan.Routes[k][1:len(plan.Routes[k])-1])
		types = append(types, totals.Routes[k].Type)
	}
	out.printf("Cost %s\n", formatNumber(totals.Objective))
	if options.Team {
		out.printf("Problem: %s\n", problemTeam)
	}
	if d.Instance.Fleet != nil && types != nil {
		out.printf("Vehicle types:")
		for _, kind := range types {
			out.printf(" %d", kind)
		}
		out.printf("\n")
	}
	return out.Flush()
}

// lineUp returns the route for each line of a .sol file, or -1 for an idle vehicle.
func (d *Document) lineUp(routes []colgen.RouteTotals) []int {
	lines := slices.Repeat([]int{-1}, len(d.vehicles))
	free := slices.Clone(d.vehicles)
	for k, route := range routes {
		if vehicle := slices.Index(free, route.Type); vehicle >= 0 {
			lines[vehicle], free[vehicle] = k, -1
		} else {
			lines = append(lines, k)
		}
	}
	return lines
}
