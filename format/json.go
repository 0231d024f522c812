package format

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// instanceVersion is the version of the JSON instance format. A file that
// states none has version 1. A new field does not change it, since every release
// refuses the fields that it does not know.
const instanceVersion = 1

// A jsonReader builds an instance from JSON.
type jsonReader struct {
	*jsonScanner
	numbers numbers
	in      *cptp.Instance
	list    nodeList
	loads   loadLists

	depot, target span     // ids, looked up once the nodes are known
	depots        []span   // of the vehicle types, likewise
	setEnds       [][]span // of the edges of each set, likewise
	costs, times  jsonMatrix
	metricLine    int
	// The lines of the first node with x and y, with lat and lon, and with neither.
	planeLine, sphereLine, bareLine int
}

func readJSON(s *source) (*cptp.Instance, error) {
	r := &jsonReader{jsonScanner: newJSONScanner(s), numbers: numbers{src: s}, in: &cptp.Instance{}, list: nodeList{src: s}, loads: loadLists{src: s}}
	if err := r.document(r.field); err != nil {
		return nil, s.blameVersion(err, "version", instanceVersion)
	}
	if r.in.Nodes = r.list.nodes; len(r.in.Nodes) == 0 {
		return nil, s.errorf(0, `"nodes" is missing or empty`)
	}
	for _, step := range []func() error{r.takeMatrices, r.checkCoordinates, r.depotFromFleet, r.resolveEnds, r.resolveFleet, r.resolveEdgeSets} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.loads.finish(r.in)
	return r.in, nil
}

func (r *jsonReader) field(key string) (err error) {
	switch {
	case key == "format_version" || key == "status":
		return r.errorf(r.line, "this is a result, not an instance")
	case !slices.Contains(settingKeys, key) && !slices.Contains([]string{"version", "name", "source", "target", "nodes", "costs", "times", "fleet", "edge_sets", "loads"}, key):
		return r.errorf(r.line, "unknown field %s", quote(key))
	case r.accept("null"):
		return nil
	}
	switch key {
	case "version":
		return r.version(instanceVersion)
	case "name":
		r.in.Name, err = r.scalar("a name")
	case "source":
		r.depot.line = r.line
		r.depot.text, err = r.id()
	case "target":
		r.target.line = r.line
		r.target.text, err = r.id()
	case "nodes":
		return r.array("a list of nodes", r.node)
	case "loads":
		return r.loadNames()
	case "capacity":
		list, err := r.amounts(key)
		return cmp.Or(err, r.loads.setCapacity(r.in, list, r.line))
	case "fleet":
		return r.fleet()
	case "edge_sets":
		return r.array("a list of edge sets", r.edgeSet)
	case "costs":
		r.costs, err = r.matrix(key, "a cost", r.numbers.cost)
	case "times":
		r.times, err = r.matrix(key, "a travel time", r.numbers.travelTime)
	default:
		return r.setting(key)
	}
	return err
}

func (r *jsonReader) setting(key string) error {
	read := r.number
	switch key {
	case "metric":
		r.metricLine, read = r.line, r.str
	case "rounding":
		read = r.str
	case "quota_only", "free_travel", "allow_empty", "any_edge_set":
		read = r.scalar
	}
	word, err := read("a value for " + key)
	if err != nil {
		return err
	}
	return r.numbers.set(r.in, key, word, r.line)
}

func (r *jsonReader) node() error {
	var v cptp.Node
	var plane, sphere int
	line := r.line
	err := r.object("a node in braces", func(key string) (err error) {
		given := 1
		if r.accept("null") {
			given = 0
		}
		var number *float64
		var flag *bool
		parse := r.numbers.value
		switch key {
		case "id":
		case "x":
			number, plane = &v.X, plane+given
		case "y":
			number, plane = &v.Y, plane+given
		case "lat":
			number, sphere = &v.X, sphere+given
		case "lon":
			number, sphere = &v.Y, sphere+given
		case "prize":
			number = &v.Prize
		case "demand":
			if given > 0 {
				list, err := r.amounts(key)
				return cmp.Or(err, r.loads.setOfNode(&v, len(r.list.nodes), list, r.line))
			}
		case "service":
			number, parse = &v.Service, r.numbers.amount
		case "earliest":
			number = &v.Earliest
		case "latest":
			if given > 0 {
				v.Latest = new(0.0)
			}
			number = v.Latest
		case "required":
			flag = &v.Required
		case "forbidden":
			flag = &v.Forbidden
		default:
			return r.errorf(r.line, "unknown field %s in a node", quote(key))
		}
		var word string
		switch {
		case given == 0:
		case number != nil:
			if word, err = r.number("a number for " + key); err == nil {
				*number, err = parse(word, r.line, key)
			}
		case flag != nil:
			if word, err = r.scalar("true or false"); err == nil {
				*flag, err = r.boolean(word, r.line, key)
			}
		default:
			v.ID, err = r.id()
		}
		return err
	})
	if err != nil {
		return err
	}
	var first *int
	switch [2]int{plane, sphere} {
	case [2]int{2, 0}:
		first = &r.planeLine
	case [2]int{0, 2}:
		first = &r.sphereLine
	case [2]int{0, 0}:
		first = &r.bareLine
	default:
		return r.errorf(line, "a node's coordinates are either x and y, or lat and lon")
	}
	if *first == 0 {
		*first = line
	}
	return r.list.add(v, line)
}

func (r *jsonReader) resolveEnds() error {
	for _, end := range []span{r.depot, r.target} {
		if _, ok := r.list.index.find(end.text); !ok && end.text != "" {
			return r.errorf(end.line, "no node has the id %s", quote(end.text))
		}
	}
	if target, ok := r.list.index.find(r.target.text); ok {
		r.in.Target = &target
	}
	r.in.Depot, _ = r.list.index.find(r.depot.text)
	if r.depot.text == "" {
		var clues depotClues
		for i, v := range r.in.Nodes {
			clues.addName(i, v.ID)
		}
		if err := r.list.settleDepot(r.in, clues, isNumbered(r.in)); err != nil {
			return err
		}
	}
	if endOf(r.in) == r.in.Depot {
		r.in.Target = nil
	}
	return nil
}

func (r *jsonReader) takeMatrices() error {
	for _, m := range []jsonMatrix{r.costs, r.times} {
		if err := m.checkSize(r.source, len(r.in.Nodes)); err != nil {
			return err
		}
	}
	if r.times.rows != nil && r.in.Speed != 0 {
		return r.errorf(r.times.line, `there are both "times" and "speed"; leave one out`)
	}
	r.in.Costs, r.in.Times = r.costs.rows, r.times.rows
	return nil
}

func (r *jsonReader) checkCoordinates() error {
	fromCoordinates := r.in.Costs == nil && r.opts.Matrix == nil
	switch {
	case r.bareLine > 0 && fromCoordinates:
		return r.errorf(r.bareLine, `a node has no coordinates, and there are no "costs"`)
	case r.planeLine > 0 && r.sphereLine > 0:
		return r.errorf(max(r.planeLine, r.sphereLine), "some nodes have x and y, others lat and lon")
	}
	if r.planeLine > 0 && r.metricLine == 0 {
		r.list.warnOfDegrees(r.in)
	}
	return r.list.settleMetric(r.in, r.sphereLine > 0, r.metricLine)
}
