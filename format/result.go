package format

import (
	"io"
	"maps"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// resultVersion is the version of the JSON result format. A new field does not
// change it, since readers of results skip the fields that they do not know.
const resultVersion = 1

// WriteResult writes the result of solving an instance as one line of JSON,
// under the given name. Values that are infinite or do not exist are null. Ids
// are numbers if all of the instance's are plain integers, and strings otherwise.
func WriteResult(w io.Writer, name string, in *cptp.Instance, res *cptp.Result) error {
	nodes := slices.Clone(res.Tour)
	for _, stop := range res.Schedule {
		nodes = append(nodes, stop.Node)
	}
	if err := checkIndices(in, nodes); err != nil {
		return err
	}
	var j jsonout.Writer
	ids := jsonout.NewIDs(len(in.Nodes), in.ID)
	total := func(key string, v float64) {
		if res.Tour == nil {
			j.Key(key).Null()
		} else {
			j.Key(key).Number(v)
		}
	}
	j.Object(func() {
		j.Key("format_version").Int(resultVersion)
		j.Key("instance").String(name)
		j.Key("status").Text(string(res.Status))
		j.Key("stop_reason").Text(string(res.StopReason))
		j.Key("reason").Text(res.Reason)
		total("objective", res.Objective)
		j.Key("bound").Number(res.Bound)
		total("gap", res.Gap)
		j.Key("tour").Nodes(ids, res.Tour)
		if in.HasTimes() {
			writeSchedule(j.Key("schedule"), ids, res.Schedule)
		}
		total("cost", res.Cost)
		total("prize", res.Prize)
		total("load", res.Load)
		if len(in.ExtraLoads) > 0 && res.Tour == nil {
			j.Key("extra_loads").Null()
		} else if len(in.ExtraLoads) > 0 {
			j.Key("extra_loads").List(len(in.ExtraLoads), func(k int) { j.Number(in.ExtraLoads[k].Along(res.Tour)) })
		}
		total("length", res.Length)
		if res.Shortest {
			j.Key("shortest").Bool(true)
		}
		j.Key("engine").Text(string(res.Engine))
		j.Key("seconds").Seconds(res.Elapsed)
		j.Key("nodes").Int(res.Nodes)
		j.Key("pivots").Int(res.Pivots)
		j.Key("labels").Int(res.Labels)
		j.Key("first_bound").Number(res.FirstBound)
		j.Key("root_bound").Number(res.RootBound)
		j.Key("root_rounds").Int(res.RootRounds)
		j.Key("cuts").Object(func() {
			for _, family := range slices.Sorted(maps.Keys(res.Cuts)) {
				j.Key(family).Int(res.Cuts[family])
			}
		})
		j.Key("cached_cuts").Int(res.CachedCuts)
	})
	return j.WriteLine(w)
}

func writeSchedule(j *jsonout.Writer, ids jsonout.IDs, stops []cptp.Stop) {
	if stops == nil {
		j.Null()
		return
	}
	j.List(len(stops), func(k int) { j.Stop(ids, jsonout.Stop(stops[k])) })
}

// readResult reads the tour or the routes of a result, with its totals. Other
// fields are skipped.
func (t *tourList) readResult() error {
	j := newJSONScanner(t.source)
	if err := j.document(func(key string) error { return t.resultField(j, key) }); err != nil {
		return t.blameVersion(err, "format_version", resultVersion)
	}
	return nil
}

func (t *tourList) resultField(j *jsonScanner, key string) error {
	if j.accept("null") {
		return nil
	}
	switch key {
	case "format_version":
		return j.version(resultVersion)
	case "tour", "routes":
		if t.Routes != nil {
			return j.errorf(j.line, `there are both "tour" and "routes"`)
		}
		t.Fleet = key == "routes"
		if t.Fleet {
			t.Routes = [][]int{}
			return j.array("a list of routes", func() error { return t.resultRoute(j) })
		}
		return t.resultRoute(j)
	case "vehicle_types":
		return j.array("a list of vehicle types", func() error {
			word, err := j.number("a vehicle type")
			if err != nil {
				return err
			}
			return t.addVehicleType(word, j.line)
		})
	case "edge_sets":
		t.EdgeSets = []int{}
		return j.array("a list of edge sets", func() error {
			word, err := j.number("an edge set")
			if err != nil {
				return err
			}
			return t.addBought(word, j.line)
		})
	case "objective", "cost", "fixed_cost", "edge_set_cost", "prize", "load", "length", "problem", "vehicles", "pyramidal":
		word, err := j.scalar("a value for " + key)
		switch {
		case err != nil:
		case key == "problem":
			err = t.setProblem(word, j.line)
		case key == "vehicles":
			t.Vehicles, err = (&numbers{src: t.source}).count(word, j.line, key)
		case key == "pyramidal":
			t.Pyramidal, err = t.boolean(word, j.line, key)
		default:
			err = t.addClaim(key, key, span{word, j.line})
		}
		return err
	}
	return j.skip()
}

func (t *tourList) resultRoute(j *jsonScanner) error {
	err := j.array("a list of ids", func() error {
		id, err := j.id()
		if err != nil {
			return err
		}
		return t.addID(id, j.line)
	})
	if err != nil || len(t.nodes) == 0 {
		return err
	}
	return t.endRoute(j.line)
}
