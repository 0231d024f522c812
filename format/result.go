package format

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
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
	tour, total := "null", func(float64) string { return "null" }
	if res.Tour != nil {
		ids, listed := jsonIDs(in), make([]string, len(res.Tour))
		for k, i := range res.Tour {
			listed[k] = ids(i)
		}
		tour, total = "["+strings.Join(listed, ", ")+"]", jsonNumber
	}
	var cuts jsonObject
	for _, family := range slices.Sorted(maps.Keys(res.Cuts)) {
		cuts.add(family, strconv.Itoa(res.Cuts[family]))
	}

	var o jsonObject
	o.add("format_version", strconv.Itoa(resultVersion))
	o.add("instance", jsonString(name))
	o.add("status", jsonText(string(res.Status)))
	o.add("stop_reason", jsonText(string(res.StopReason)))
	o.add("reason", jsonText(res.Reason))
	o.add("objective", total(res.Objective))
	o.add("bound", jsonNumber(res.Bound))
	o.add("gap", total(res.Gap))
	o.add("tour", tour)
	o.add("cost", total(res.Cost))
	o.add("prize", total(res.Prize))
	o.add("load", total(res.Load))
	o.add("length", total(res.Length))
	o.add("engine", jsonText(string(res.Engine)))
	o.add("seconds", jsonSeconds(res.Elapsed))
	o.add("nodes", strconv.Itoa(res.Nodes))
	o.add("pivots", strconv.Itoa(res.Pivots))
	o.add("labels", strconv.Itoa(res.Labels))
	o.add("first_bound", jsonNumber(res.FirstBound))
	o.add("root_bound", jsonNumber(res.RootBound))
	o.add("root_rounds", strconv.Itoa(res.RootRounds))
	o.add("cuts", cuts.String())
	o.add("cached_cuts", strconv.Itoa(res.CachedCuts))
	_, err := io.WriteString(w, o.String()+"\n")
	return err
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
