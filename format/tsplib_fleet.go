package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A vehicleSection is one of VRPLIB's sections with a row for each vehicle.
type vehicleSection struct {
	name string
	// key is one of typeKeys, or "depot".
	key string
}

const (
	depotsSection    = "VEHICLES_DEPOT_SECTION"
	distancesSection = "VEHICLES_MAX_DISTANCE_SECTION"
	durationsSection = "VEHICLES_MAX_DURATION_SECTION"
)

// vehicleSections also stand for their keywords, which hold for all vehicles.
var vehicleSections = []vehicleSection{
	{depotsSection, "depot"},
	{"CAPACITY_SECTION", "capacity"},
	{"VEHICLES_FIXED_COST_SECTION", "fixed_cost"},
	{"VEHICLES_UNIT_DISTANCE_COST_SECTION", "cost_factor"},
	{distancesSection, "max_length"},
	{durationsSection, "max_length"},
}

// fleet reads the vehicles: from our own section, from VRPLIB's, or from what holds for all.
func (r *tsplibReader) fleet() error {
	if err := r.checkLengthLimits(); err != nil {
		return err
	}
	var common cptp.VehicleType
	var listed []vehicleSection
	for _, section := range vehicleSections {
		switch e := r.entry[section.name]; {
		case e.key == "":
		case r.has("FLEET_SECTION"):
			return r.errorf(e.line, "there are both %s and FLEET_SECTION; leave one out", e.key)
		case e.isSection():
			listed = append(listed, section)
		default:
			if err := r.setOfVehicle(&common, section.key, e.span); err != nil {
				return err
			}
		}
	}
	r.in.MaxLength, common.MaxLength = tighter(r.in.MaxLength, common.MaxLength), nil
	var err error
	switch {
	case r.has("FLEET_SECTION"):
		err = r.ownFleet()
	case listed != nil:
		err = r.listedFleet(common, listed)
	case len(r.depots) > 1 || common != cptp.VehicleType{}:
		err = r.freeFleet(common)
	}
	return cmp.Or(err, r.checkDepots())
}

// checkLengthLimits refuses VRPLIB's limits where they are not ours, which counts
// travel and service times and no waiting.
func (r *tsplibReader) checkLengthLimits() error {
	if r.opts.MaxLength != nil || r.opts.Length.given() {
		return nil
	}
	const advice = "--max-length replaces it by a limit on travel plus service times"
	if e := r.entry[durationsSection]; e.key != "" && anyNode(r.in, func(v cptp.Node) bool { return v.Earliest > 0 }) {
		return r.errorf(e.line, "%s counts the waiting for time windows, which is not supported; %s", e.key, advice)
	}
	timed := r.in.Times != nil || r.in.Speed > 0 || r.opts.Speed.value > 0
	if !timed && !anyNode(r.in, func(v cptp.Node) bool { return v.Service > 0 }) {
		return nil
	}
	if e := r.entry[distancesSection]; e.key != "" {
		return r.errorf(e.line, "%s limits the distance alone, which is not supported beside service or travel times; %s", e.key, advice)
	}
	if e := r.entry["MAX_LENGTH"]; e.key == "VEHICLES_MAX_DISTANCE" {
		return r.cautionf(e.line, "%s is read as a limit on travel plus service times, and not on the distance alone", e.key)
	}
	return nil
}

func tighter(a, b *float64) *float64 {
	if a == nil || b != nil && *b < *a {
		return b
	}
	return a
}

func (r *tsplibReader) setOfVehicle(t *cptp.VehicleType, key string, value span) (err error) {
	if key == "depot" {
		t.Depot, err = r.node(value.text, value.line, "a vehicle's depot")
		if err == nil && !slices.Contains(r.depots, t.Depot) {
			err = r.errorf(value.line, "node %s is a vehicle's depot, but is not in DEPOT_SECTION", value.text)
		}
		return err
	}
	if key == "capacity" && r.loads.count > 1 {
		if !r.has("FLEET_SECTION") {
			return r.errorf(value.line, "with several kinds of load, the vehicles' capacities need FLEET_SECTION")
		}
		list, err := r.amountsOf(strings.SplitN(value.text, "/", maxLoads+1), value.line, key)
		return cmp.Or(err, r.loads.setOfType(t, len(r.in.Fleet), list, value.line))
	}
	earlier := t.MaxLength
	err = r.numbers.setOfType(t, key, value.text, value.line)
	t.MaxLength = tighter(earlier, t.MaxLength)
	return err
}

// freeFleet gives each depot any number of like vehicles.
func (r *tsplibReader) freeFleet(common cptp.VehicleType) error {
	line := r.entry["DEPOT_SECTION"].line
	for _, depot := range r.depots {
		common.Depot = depot
		if err := r.addType(r.in, common, line); err != nil {
			return err
		}
	}
	if len(r.depots) > 1 && r.has("VEHICLES") {
		return r.cautionf(line, "%s is missing, so each of the %d depots has any number of vehicles", depotsSection, len(r.depots))
	}
	return nil
}

// listedFleet makes one type of all vehicles that are alike.
func (r *tsplibReader) listedFleet(common cptp.VehicleType, sections []vehicleSection) error {
	first, count := r.entry[sections[0].name], r.in.Vehicles
	switch {
	case count == 0:
		return r.errorf(first.line, "%s needs VEHICLES, the number of its rows", first.key)
	case count > maxNodes || count > len(r.text):
		return r.errorf(r.entry["VEHICLES"].line, "VEHICLES is %d, more than the file can list", count)
	case len(r.depots) > 1 && !r.has(depotsSection):
		return r.errorf(first.line, "there are %d depots, but no %s that says where each vehicle of %s is", len(r.depots), depotsSection, first.key)
	}
	common.Depot = r.in.Depot
	vehicles := slices.Repeat([]cptp.VehicleType{common}, count)
	for _, section := range sections {
		if err := r.readVehicles(section, vehicles); err != nil {
			return err
		}
	}
	kinds := map[typeIdentity]int{}
	for _, t := range vehicles {
		if t.MaxLength != nil {
			t.MaxLength = tighter(t.MaxLength, r.in.MaxLength)
		}
		kind, known := kinds[identityOf(t)]
		if !known {
			kind = len(r.in.Fleet)
			kinds[identityOf(t)] = kind
			if err := r.addType(r.in, t, first.line); err != nil {
				return err
			}
		}
		r.in.Fleet[kind].Count++
		r.vehicles = append(r.vehicles, kind)
	}
	r.in.Vehicles = 0 // The counts say it now.
	return nil
}

// A typeIdentity is equal for types that differ in their counts alone.
type typeIdentity struct {
	depot  int
	values [5]string
}

func identityOf(t cptp.VehicleType) typeIdentity {
	t.Count = 0
	return typeIdentity{t.Depot, valuesOfType(t)}
}

// readVehicles reads rows of a vehicle's number, from 1, and a value.
func (r *tsplibReader) readVehicles(section vehicleSection, vehicles []cptp.VehicleType) error {
	e, seen := r.entry[section.name], make([]int, len(vehicles))
	for row := range e.lines() {
		if row.text == "-1" {
			continue
		}
		var words [2]string
		if count := row.fill(words[:]); count != 2 {
			return r.errorf(row.line, "%s: expected a vehicle's number and 1 value, found %d words", e.key, count)
		}
		number, err := strconv.Atoi(words[0])
		switch {
		case err != nil || number < 1 || number > len(vehicles):
			return r.errorf(row.line, "%s: %s is not a vehicle from 1 to %d", e.key, quote(words[0]), len(vehicles))
		case seen[number-1] != 0:
			return r.errorf(row.line, "%s: vehicle %d is already on line %d", e.key, number, seen[number-1])
		}
		seen[number-1] = row.line
		if err := r.setOfVehicle(&vehicles[number-1], section.key, span{words[1], row.line}); err != nil {
			return err
		}
	}
	if k := slices.Index(seen, 0); k >= 0 {
		return r.errorf(e.line, "%s: vehicle %d of %d is missing", e.key, k+1, len(vehicles))
	}
	return nil
}

// ownFleet reads a row a type: its depot and typeKeys, with - for a default.
func (r *tsplibReader) ownFleet() error {
	e := r.entry["FLEET_SECTION"]
	keys := append([]string{"depot"}, typeKeys...)
	words := make([]string, len(keys))
	for row := range e.lines() {
		if count := row.fill(words); count != len(keys) {
			return r.errorf(row.line, "%s: expected %s, found %d words", e.key, strings.Join(keys, ", "), count)
		}
		t := cptp.VehicleType{Depot: r.in.Depot}
		for k, word := range words {
			if word == "-" {
				continue
			}
			if err := r.setOfVehicle(&t, keys[k], span{word, row.line}); err != nil {
				return err
			}
		}
		if err := r.addType(r.in, t, row.line); err != nil {
			return err
		}
	}
	if r.in.Fleet == nil {
		return r.errorf(e.line, "%s has no vehicle types", e.key)
	}
	return nil
}

// checkDepots keeps a depot without vehicles from turning into a customer.
func (r *tsplibReader) checkDepots() error {
	for _, depot := range r.depots {
		if r.in.Fleet != nil && !slices.ContainsFunc(r.in.Fleet, func(t cptp.VehicleType) bool { return t.Depot == depot }) {
			return r.errorf(r.entry["DEPOT_SECTION"].line, "node %d is a depot, but no vehicle starts there", r.first+depot)
		}
	}
	return nil
}

// listVehicles returns a type for each vehicle if VRPLIB's sections can say all
// that a fleet is, and else nil. Their limits on length are not quite ours.
func listVehicles(in *cptp.Instance) (vehicles []cptp.VehicleType) {
	seen := map[typeIdentity]bool{}
	for _, t := range in.Fleet {
		countable := len(in.ExtraLoads) == 0 && in.Vehicles == 0 && t.Count > 0 && t.Count <= maxNodes-len(vehicles)
		if !countable || t.MaxLength != nil || (t.Capacity == nil) != (in.Fleet[0].Capacity == nil) || seen[identityOf(t)] {
			return nil
		}
		seen[identityOf(t)] = true
		vehicles = append(vehicles, slices.Repeat([]cptp.VehicleType{t}, t.Count)...)
	}
	return vehicles
}

// writeFleet writes the vehicles of listVehicles, or else our own section.
func writeFleet(out printer, in *cptp.Instance, vehicles []cptp.VehicleType) {
	if in.Fleet == nil {
		return
	}
	if vehicles == nil {
		out.printf("FLEET_SECTION\n")
		for k, t := range in.Fleet {
			out.printf("%d", t.Depot+1)
			values := valuesOfType(t)
			values[1] = strings.Join(typeCapacityTexts(in, k, "-"), "/")
			for _, value := range values {
				out.printf(" %s", cmp.Or(value, "-"))
			}
			out.printf("\n")
		}
		return
	}
	section := func(name string, needed func(cptp.VehicleType) bool, value func(cptp.VehicleType) float64) {
		if slices.ContainsFunc(in.Fleet, needed) {
			out.printf("%s\n", name)
			for k, t := range vehicles {
				out.printf("%d %s\n", k+1, formatNumber(value(t)))
			}
		}
	}
	type kind = cptp.VehicleType
	section("CAPACITY_SECTION", func(t kind) bool { return t.Capacity != nil }, func(t kind) float64 { return *t.Capacity })
	section("VEHICLES_FIXED_COST_SECTION", func(t kind) bool { return t.FixedCost != 0 }, func(t kind) float64 { return t.FixedCost })
	section("VEHICLES_UNIT_DISTANCE_COST_SECTION", func(t kind) bool { return t.CostFactor != 0 }, func(t kind) float64 { return cmp.Or(t.CostFactor, 1) })
	section(depotsSection, func(kind) bool { return true }, func(t kind) float64 { return float64(t.Depot + 1) })
}
