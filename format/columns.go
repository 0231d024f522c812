package format

import (
	"slices"
	"strings"
)

// fieldOf returns the field of a node table that a header's cell stands for, or
// "". Of two columns for one field, that of lower rank is read.
func fieldOf(cell string) (field string, rank int) {
	const longestHeading, rankWithUnit = 100, 10
	field, rank = fieldNamed(heading(cell))
	if field != "" || len(cell) > longestHeading {
		return field, rank
	}
	if unitText, found := cutSpeedHeading(cell); found && strings.HasPrefix(heading(cell), "speed") {
		if _, known := parseSpeedUnit(unitText); known {
			return "speed", rankWithUnit
		}
	}
	name, u := cutUnit(cell)
	field, rank = fieldNamed(name)
	if !u.suits(field) {
		return "", 0
	}
	return field, rank + rankWithUnit
}

// suits reports whether a field may have the unit: in "demand min", min is none.
func (u unit) suits(field string) bool {
	switch field {
	case "demand", "capacity", "min_load":
		return u.dimension == mass || u.dimension == volume
	case "prize", "min_prize":
		return u.dimension.isMoney()
	case "service", "max_length":
		return u.dimension == duration || u.dimension == distance
	case "earliest", "latest":
		return u.dimension == duration
	case "x", "y", "lat", "lon":
		return u.dimension == distance || u.dimension == angle
	}
	return false
}

// unitOf returns the unit that a header's cell states, or the dimension that its name implies.
func unitOf(cell string) unit {
	name, u := cutUnit(cell)
	switch {
	case u.name == "m" && slices.ContainsFunc([]string{"time", "duration", "service", "earliest", "latest"}, func(word string) bool { return strings.Contains(name, word) }):
		u, _ = lookUpUnit("min")
	case u.dimension != "":
	case name == "distance" || name == "maxdistance":
		u.dimension = distance
	case name == "km":
		return kilometre
	case name == "time" || name == "traveltime" || name == "duration" || slices.Contains(timeLimits, name):
		u.dimension = duration
	}
	return u
}

// timeLimits are the headings of a length limit that is a time.
var timeLimits = []string{"maxduration", "maxtime", "timelimit", "maxrouteduration", "maxroutetime", "shiftlength", "workingtime", "timebudget"}

// fieldNamed is fieldOf for a reduced heading without a unit.
func fieldNamed(heading string) (field string, rank int) {
	switch heading {
	case "id", "x", "y", "lat", "lon", "demand", "prize", "service", "earliest", "latest", "required", "forbidden", "role", "depot", "instance":
		return heading, 0
	case "nodeid", "customerid", "custid", "clientid", "locationid", "stopid", "siteid", "custno", "customerno", "customernumber":
		return "id", 1
	case "node", "customer", "client", "stop", "site", "code":
		return "id", 2
	case "name", "customername", "label":
		return "id", 3
	case "location", "city", "place":
		return "id", 4
	case "no", "nr", "number", "index":
		return "id", 5
	case "xcoord", "xcoordinate", "coordx", "xpos", "posx", "easting":
		return "x", 1
	case "ycoord", "ycoordinate", "coordy", "ypos", "posy", "northing":
		return "y", 1
	case "latitude":
		return "lat", 1
	case "longitude", "long", "lng":
		return "lon", 1
	case "demands", "load", "weight", "quantity", "qty", "volume":
		return "demand", 1
	case "prizes", "profit", "profits", "score", "reward", "revenue", "value", "dual", "duals":
		return "prize", 1
	case "priority":
		return "prize", 20
	case "servicetime", "serviceduration", "duration":
		return "service", 1
	case "visittime", "visitduration", "stopduration", "dwelltime", "unloadingtime", "handlingtime", "timeonsite":
		return "service", 2
	case "earliesttime", "earlieststart", "earliestarrival", "ready", "readytime", "twstart", "twearly", "twopen", "windowstart", "timewindowstart":
		return "earliest", 1
	case "latesttime", "lateststart", "latestarrival", "due", "duetime", "duedate", "twend", "twlate", "twclose", "windowend", "timewindowend":
		return "latest", 1
	case "twfrom", "twbegin", "windowfrom", "windowbegin", "windowopen", "timewindowfrom", "timefrom", "availablefrom", "openfrom", "notbefore":
		return "earliest", 1
	case "twto", "windowto", "windowclose", "timewindowto", "timeto", "availableto", "availableuntil", "opento", "openuntil", "notafter":
		return "latest", 1
	case "open", "opens", "opensat", "opening", "opentime", "openingtime":
		return "earliest", 2
	case "close", "closes", "closesat", "closing", "closetime", "closingtime", "deadline":
		return "latest", 2
	case "averagespeed", "avgspeed", "vehiclespeed":
		return "speed", 1
	case "mandatory", "mustvisit", "must", "compulsory", "isrequired":
		return "required", 1
	case "excluded", "exclude", "forbid", "isforbidden":
		return "forbidden", 1
	case "type", "kind", "nodetype":
		return "role", 1
	case "isdepot":
		return "depot", 1
	case "vehiclecapacity":
		return "capacity", 1
	case "truckcapacity", "vancapacity", "maxload", "payload":
		return "capacity", 2
	case "costlimit", "maxdistance":
		return "max_length", 1
	}
	if slices.Contains(timeLimits, heading) {
		return "max_length", 2
	}
	for _, key := range settingKeys {
		if heading == strings.ReplaceAll(key, "_", "") {
			return key, 0
		}
	}
	return "", 0
}

// isConstraint recognises the headings of constraints, which must not go unread quietly.
func isConstraint(heading string) bool {
	return looksLikeLimit(heading) || looksLikeWindow(heading) || slices.Contains([]string{"cap", "range", "shift"}, heading) ||
		hasAnyPrefix(heading, "pickup", "delivery", "backhaul", "preced")
}

func looksLikeWindow(heading string) bool {
	return strings.Contains(heading, "window") || slices.Contains([]string{"from", "to", "until"}, heading) || hasAnyPrefix(heading,
		"ready", "due", "tw", "earliest", "latest", "open", "clos", "deadline", "release", "starttime", "endtime", "timeslot")
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// fieldsIn returns the set of fields that cells name.
func (s *source) fieldsIn(cells []string) map[string]bool {
	fields := map[string]bool{}
	for _, cell := range cells {
		if field, _ := s.fieldOf(cell); field != "" {
			fields[field] = true
		}
	}
	return fields
}

// nodeHeaderScore is highest for a header with coordinates, and 0 for a row that
// is no header. One without them counts too, as costs may come from a matrix.
func (s *source) nodeHeaderScore(cells []string) int {
	has := s.fieldsIn(cells)
	switch {
	case has["x"] && has["y"] || has["lat"] && has["lon"]:
		return maxColumns
	case has["id"] && (has["demand"] || has["prize"] || has["required"]):
		return len(has)
	}
	return 0
}

// columns maps each field to its column.
type columns map[string]int

func (c columns) has(field string) bool {
	_, ok := c[field]
	return ok
}

// of returns -1 for a field that no column holds.
func (c columns) of(field string) int {
	if k, ok := c[field]; ok {
		return k
	}
	return -1
}

// columns finds the fields that wanted accepts, notes their units, and
// refuses a tie for one.
func (t *table) columns(wanted func(field string) bool) (columns, error) {
	found, ranks, ties := columns{}, map[string]int{}, map[string]int{}
	t.read, *t.headings = found, append(*t.headings, t.header...)
	for k := range t.header {
		field, rank := t.fieldAt(k)
		switch {
		case field == "" || !wanted(field):
		case !found.has(field) || rank < ranks[field]:
			found[field], ranks[field] = k, rank
			delete(ties, field)
		case rank == ranks[field]:
			ties[field] = k
		}
	}
	for k, cell := range t.header {
		if field, _ := t.fieldAt(k); k > 0 && ties[field] == k {
			advice := "choose one with --column " + field + "=HEADING"
			if field == "demand" {
				advice += ", or give each a capacity, as in --capacity weight=2000,volume=12"
			}
			return nil, t.errorf(t.headerLine, "both %s and %s could be the column %s; %s", quote(t.header[found[field]]), quote(cell), field, advice)
		}
	}
	for field, k := range found {
		u := unitOf(t.header[k])
		if field == "service" && u.size == 0 {
			u = unit{} // A bare "duration" is in the unit of the costs.
		}
		t.state(field, t.header[k], u)
	}
	if found.has("speed") {
		return found, t.stateSpeedColumn(t.header[found["speed"]])
	}
	return found, nil
}

// skips reports whether the caller asked to leave a field out.
func (t *table) skips(field string) bool {
	return t.opts.NoWindows && (field == "earliest" || field == "latest")
}

// reportUnread names the columns that are not read, and any limit in the title.
func (t *table) reportUnread(read columns) error {
	var plain, constraints []string
	hint := "the limits are capacity, min_load, max_length and min_prize"
	for k, cell := range t.header {
		name := heading(cell)
		switch field, _ := t.fieldAt(k); {
		case cell == "" || read.of(field) == k || t.skips(field) || t.dismissed(cell) || t.features != nil && cell == featureID:
		case isConstraint(name):
			constraints = append(constraints, quote(cell))
			if looksLikeWindow(name) {
				hint = "a time window is two columns, earliest and latest"
			}
		default:
			plain = append(plain, quote(cell))
		}
	}
	for text := range strings.Lines(t.title) {
		name := heading(text)
		if strings.ContainsAny(text, "0123456789") && slices.ContainsFunc([]string{"capacity", "minload", "maxlength", "minprize", "costlimit"},
			func(limit string) bool { return strings.Contains(name, limit) }) {
			err := t.cautionf(t.headerLine, "ignoring %s above the header; a limit needs a column or a flag", quote(strings.TrimSpace(text)))
			if err != nil {
				return err
			}
		}
	}
	if plain != nil {
		t.notef(t.headerLine, "ignoring columns: %s", shortList(plain))
	}
	if constraints != nil {
		return t.cautionf(t.headerLine, "ignoring columns of constraints that are not modelled: %s; %s", shortList(constraints), hint)
	}
	return nil
}
