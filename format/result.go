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
	if err := checkIndices(in, res.Tour); err != nil {
		return err
	}
	var j jsonout.Writer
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
		j.Key("tour").Nodes(jsonout.NewIDs(len(in.Nodes), in.ID), res.Tour)
		total("cost", res.Cost)
		total("prize", res.Prize)
		total("load", res.Load)
		total("length", res.Length)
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

// readResultTour reads the tour of a result. Other fields are skipped.
func readResultTour(s *source, tour *tourList) error {
	j := newJSONScanner(s)
	err := j.document(func(key string) error {
		switch {
		case key == "format_version":
			return j.version(resultVersion)
		case key != "tour" || j.peek() == 'n':
			return j.skip()
		}
		return j.array("a list of ids", func() error {
			id, err := j.id()
			if err != nil {
				return err
			}
			return tour.addID(id, j.line)
		})
	})
	if err != nil {
		return s.blameVersion(err, "format_version", resultVersion)
	}
	return nil
}
