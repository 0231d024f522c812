package format

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A weightType is a value of EDGE_WEIGHT_TYPE that stands for a formula.
type weightType struct {
	name     string
	metric   cptp.Metric
	rounding cptp.Rounding
}

var weightTypes = []weightType{
	{"EUC_2D", cptp.Euclidean, cptp.RoundNearest},
	{"CEIL_2D", cptp.Euclidean, cptp.RoundUp},
	{"FLOOR_2D", cptp.Euclidean, cptp.RoundDown},
	{"EXACT_2D", cptp.Euclidean, cptp.RoundNone},
	{"MAN_2D", cptp.Manhattan, cptp.RoundNearest},
	{"MAX_2D", cptp.Maximum, cptp.RoundNearest},
	{"ATT", cptp.PseudoEuclidean, cptp.RoundUp},
	{"GEO", cptp.Geographic, cptp.RoundNone},
	{"GREAT_CIRCLE", cptp.GreatCircle, cptp.RoundNone},
}

// tsplibKey returns the name under which a keyword or section is read, which
// is the same for synonyms, or "" if it is unknown.
func tsplibKey(key string) string {
	switch key {
	case "COST_LIMIT", "DISTANCE", "VEHICLES_MAX_DISTANCE":
		return "MAX_LENGTH"
	case "PRIZE_LIMIT":
		return "MIN_PRIZE"
	case "PRIZE_SECTION", "NODE_SCORE_SECTION", "NODE_WEIGHT_SECTION":
		return "PROFIT_SECTION"
	case "SERVICE_TIME":
		return "SERVICE_TIME_SECTION"
	case "TIME_WINDOWS_SECTION":
		return "TIME_WINDOW_SECTION"
	case "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_MAX_DURATION":
		return key + "_SECTION"
	case "FLEET_SECTION", "EDGE_SET_SECTION", "LOAD_NAMES", "NAME", "COMMENT", "TYPE", "DIMENSION", "TARGET", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT",
		"NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION",
		"EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "PROFIT_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION",
		"REQUIRED_SECTION", "FORBIDDEN_SECTION", "NODE_NAME_SECTION", "TIME_WINDOW_SECTION", "TRAVEL_TIME_SECTION":
		return key
	}
	ofVehicles := slices.ContainsFunc(vehicleSections, func(s vehicleSection) bool { return s.name == key })
	if ofVehicles || key != "" && slices.Contains(settingKeys, strings.ToLower(key)) {
		return key
	}
	return ""
}

// looksLikeLimit reports whether an unknown keyword or heading, in any letter
// case, is likely to restrict the tours.
func looksLikeLimit(name string) bool {
	name = strings.ToLower(name)
	within := func(part string) bool { return strings.Contains(name, part) }
	return slices.ContainsFunc([]string{"limit", "max", "capac", "quota", "budget", "deadline", "horizon", "minimum"}, within)
}

// isLimitKeyword adds to looksLikeLimit what only in a keyword means a limit.
func isLimitKeyword(key string) bool {
	return looksLikeLimit(key) || slices.ContainsFunc(strings.Split(key, "_"), func(word string) bool {
		return strings.HasPrefix(word, "MIN") || strings.HasPrefix(word, "CAP") ||
			slices.Contains([]string{"DURATION", "RANGE", "LENGTH", "SHIFT", "PAYLOAD", "WINDOW", "WINDOWS"}, word)
	})
}

// A tsplibReader builds an instance from the entries of a TSPLIB file.
type tsplibReader struct {
	*source
	numbers numbers
	entry   map[string]entry // by tsplibKey
	in      *cptp.Instance
	n       int
	first   int // the number of the first node: 1, or 0 in some files
	depots  []int
	loads   loadLists
}

func readTSPLIB(s *source) (*cptp.Instance, error) {
	r := &tsplibReader{source: s, entry: map[string]entry{}, in: &cptp.Instance{}, loads: loadLists{src: s}}
	r.numbers = numbers{src: s, all: r.allNumbers, fallback: '.'}
	steps := []func() error{
		r.collect, r.dimension, r.weights, r.severalLoads, r.settings, r.coordinates,
		r.amounts, r.windows, r.travelTimes, r.prizes, r.ends, r.commonServiceTime, r.fleet, r.edgeSets, r.marks, r.names, r.problemType,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.loads.finish(r.in)
	return r.in, nil
}

func (r *tsplibReader) allNumbers(yield func(string) bool) {
	for key, e := range r.entry {
		if key == "NAME" || key == "LOAD_NAMES" || key == "NODE_NAME_SECTION" {
			continue
		}
		for word := range e.words() {
			if !yield(word) {
				return
			}
		}
	}
}

func (r *tsplibReader) has(key string) bool { return r.entry[key].key != "" }

// word returns the first word of a keyword's value, in capitals.
func (r *tsplibReader) word(key string) string {
	value := r.entry[key].span
	return strings.ToUpper(value.next())
}

// statesFraction recognises a comment that is, or ends in, a published value with decimals.
func statesFraction(comment string) bool {
	if _, value, found := strings.Cut(strings.ToLower(comment), "value"); found {
		comment = value
	}
	v, err := strconv.ParseFloat(strings.Trim(comment, blanks+`:=()"`), 64)
	return err == nil && v != math.Trunc(v)
}

func (r *tsplibReader) collect() error {
	list, err := r.entries(func(key string) bool { return tsplibKey(key) != "" })
	hasQuota := slices.ContainsFunc(list, func(e entry) bool { return e.key == "PRIZE_LIMIT" })
	for _, e := range list {
		key := tsplibKey(e.key)
		switch earlier := r.entry[key]; {
		case key == "COMMENT":
			if statesFraction(e.text) {
				r.usualRounding = "none"
			}
		case e.key == "TOUR_SECTION":
			err = r.errorf(e.line, "this is a tour, not an instance")
		case key == "" && e.isSection():
			err = r.errorf(e.line, "%s is not supported, and leaving it out could change the problem", quote(e.key))
		case key == "" && isLimitKeyword(e.key):
			err = r.errorf(e.line, "the unknown keyword %s looks like a limit, and leaving it out could change the problem; "+
				"the limits are CAPACITY, MIN_LOAD, MAX_LENGTH, MIN_PRIZE and PRIZE_LIMIT", quote(e.key))
		case key == "" && hasQuota && strings.EqualFold(e.text, "PCTSP"):
			// The public files misspell TYPE.
		case key == "":
			err = r.cautionf(e.line, "ignoring the unknown keyword %s", quote(e.key))
		case earlier.key != "":
			err = r.errorf(e.line, "%s repeats %s of line %d", e.key, earlier.key, earlier.line)
		default:
			r.entry[key] = e
		}
		if err != nil {
			break
		}
	}
	return err
}

func (r *tsplibReader) dimension() (err error) {
	e, ok := r.entry["DIMENSION"]
	if !ok {
		return r.errorf(0, "DIMENSION is missing")
	}
	if r.n, err = r.numbers.count(e.text, e.line, e.key); err != nil {
		return err
	}
	switch {
	case r.n < 1 || r.n > maxNodes:
		return r.errorf(e.line, "DIMENSION is %d, not between 1 and the limit of %d nodes", r.n, maxNodes)
	case r.n > len(r.text):
		return r.errorf(e.line, "DIMENSION is %d, but the file is too short for so many nodes", r.n)
	}
	r.numberNodes()
	return nil
}

func (r *tsplibReader) weights() error {
	kind, line := r.word("EDGE_WEIGHT_TYPE"), r.entry["EDGE_WEIGHT_TYPE"].line
	hasMatrix := r.has("EDGE_WEIGHT_SECTION")
	known := slices.IndexFunc(weightTypes, func(t weightType) bool { return t.name == kind })
	switch {
	case hasMatrix && (kind == "" || kind == "EXPLICIT"):
		return r.costs()
	case hasMatrix:
		return r.errorf(line, "EDGE_WEIGHT_TYPE is %s, but an EDGE_WEIGHT_SECTION needs EXPLICIT", quote(kind))
	case r.opts.Matrix != nil && known < 0:
		return nil
	case kind == "EXPLICIT":
		return r.errorf(line, "EDGE_WEIGHT_TYPE is EXPLICIT, but EDGE_WEIGHT_SECTION is missing")
	case kind == "":
		return r.errorf(line, "EDGE_WEIGHT_TYPE is missing; EUC_2D gives rounded distances, EXACT_2D unrounded ones")
	case known < 0:
		return r.errorf(line, "EDGE_WEIGHT_TYPE %s is not supported; give its costs as EXPLICIT", quote(kind))
	case !r.has("NODE_COORD_SECTION") && r.opts.Matrix == nil:
		return r.errorf(line, "EDGE_WEIGHT_TYPE is %s, but NODE_COORD_SECTION is missing", kind)
	}
	r.in.Metric, r.in.Rounding = weightTypes[known].metric, weightTypes[known].rounding
	return nil
}

func (r *tsplibReader) settings() error {
	r.in.Name = unquote(r.entry["NAME"].text)
	for _, key := range settingKeys {
		if e, ok := r.entry[strings.ToUpper(key)]; ok {
			if err := r.numbers.set(r.in, key, e.text, e.line); err != nil {
				return err
			}
		}
	}
	return nil
}

// problemType applies TYPE. It also insists on the sections that a type
// implies, since a file cut off between two sections looks whole otherwise.
func (r *tsplibReader) problemType() error {
	kind, line := r.word("TYPE"), r.entry["TYPE"].line
	hasPrizes := r.has("PROFIT_SECTION") || r.opts.Prizes != nil
	if quota := r.entry["MIN_PRIZE"]; quota.key == "PRIZE_LIMIT" {
		// It marks the problem, as the public files keep the TYPE of those they were made from.
		kind, line = "PCTSP", quota.line
		r.in.QuotaOnly = r.in.QuotaOnly || !r.has("QUOTA_ONLY")
	}
	switch kind {
	case "TSP", "ATSP", "TSPTW":
		for i := range r.in.Nodes {
			v := &r.in.Nodes[i]
			v.Required = v.Required || !hasPrizes && !v.Forbidden
		}
	case "OP", "OPTW", "CPTP", "PTP", "PCTSP", "SPPCC", "SPPRC", "ESPPRC":
		if !hasPrizes {
			return r.errorf(line, "TYPE is %s, but there is no section of prizes such as PROFIT_SECTION", kind)
		}
		if kind == "OP" && r.in.MaxLength == nil {
			return r.errorf(line, "TYPE is OP, but COST_LIMIT is missing")
		}
		r.in.FreeTravel = r.in.FreeTravel || kind == "OP" || kind == "OPTW"
	case "HVRP", "HFVRP", "HCVRP", "HVRPTW", "HFVRPTW", "MDVRP", "MDCVRP", "MDVRPTW":
		if r.in.Fleet == nil {
			return r.errorf(line, "TYPE is %s, but there is neither a second depot nor a section of vehicles such as CAPACITY_SECTION", kind)
		}
	case "", "VRP", "CVRP", "ACVRP", "DCVRP", "PCVRP", "VRPTW", "CVRPTW", "PCVRPTW":
	default:
		return r.errorf(line, "TYPE %s is not supported", quote(kind))
	}
	if strings.HasSuffix(kind, "TW") && !r.has("TIME_WINDOW_SECTION") && !r.opts.NoWindows {
		r.notef(line, "TYPE is %s, but TIME_WINDOW_SECTION is missing", kind)
	}
	for _, key := range []string{"CAPACITY", "CAPACITY_SECTION"} {
		if r.has(key) && !r.has("DEMAND_SECTION") {
			return r.errorf(r.entry[key].line, "there is a %s, but DEMAND_SECTION is missing", key)
		}
	}
	return nil
}
