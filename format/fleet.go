package format

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// maxTypes is the most vehicle types in a file.
const maxTypes = 1000

// typeKeys names what a vehicle type has beside its depot. Each is a JSON field
// and, in this order, a column of FLEET_SECTION.
var typeKeys = []string{"count", "capacity", "max_length", "fixed_cost", "cost_factor"}

// setOfType parses one of typeKeys into a type. A type reads a count or a factor
// of 0 as "not given", which a file that says 0 does not mean.
func (p *numbers) setOfType(t *cptp.VehicleType, key, word string, line int) (err error) {
	switch key {
	case "count":
		t.Count, err = p.count(word, line, key)
		if err == nil && t.Count == 0 {
			err = p.src.errorf(line, "the count of a vehicle type is 0; leave out the type, or its count for any number")
		}
	case "capacity":
		t.Capacity = new(0.0)
		*t.Capacity, err = p.amount(word, line, key)
	case "max_length":
		t.MaxLength = new(0.0)
		*t.MaxLength, err = p.value(word, line, key)
	case "fixed_cost":
		t.FixedCost, err = p.amount(word, line, key)
	case "cost_factor":
		t.CostFactor, err = p.amount(word, line, key)
		if err == nil && t.CostFactor == 0 {
			err = p.src.errorf(line, "a vehicle's cost per distance must be above 0")
		}
		if t.CostFactor == 1 {
			t.CostFactor = 0
		}
	}
	return err
}

// valuesOfType has a text for each of typeKeys, which is empty for a default.
func valuesOfType(t cptp.VehicleType) (values [5]string) {
	if t.Count != 0 {
		values[0] = strconv.Itoa(t.Count)
	}
	if t.Capacity != nil {
		values[1] = formatNumber(*t.Capacity)
	}
	if t.MaxLength != nil {
		values[2] = formatNumber(*t.MaxLength)
	}
	if t.FixedCost != 0 {
		values[3] = formatNumber(t.FixedCost)
	}
	if t.CostFactor != 0 && t.CostFactor != 1 {
		values[4] = formatNumber(t.CostFactor)
	}
	return values
}

func (s *source) addType(in *cptp.Instance, t cptp.VehicleType, line int) error {
	if len(in.Fleet) == maxTypes {
		return s.errorf(line, "more than the limit of %d vehicle types", maxTypes)
	}
	in.Fleet = append(in.Fleet, t)
	return nil
}

// depotsOf lists an instance's depots, its own first.
func depotsOf(in *cptp.Instance) []int {
	depots := []int{in.Depot}
	for _, t := range in.Fleet {
		if !slices.Contains(depots, t.Depot) {
			depots = append(depots, t.Depot)
		}
	}
	return depots
}

func (r *jsonReader) fleet() error {
	line := r.line
	if err := r.array("a list of vehicle types", r.vehicleType); err != nil {
		return err
	}
	if r.in.Fleet == nil {
		return r.errorf(line, `"fleet" has no vehicle types`)
	}
	return nil
}

func (r *jsonReader) vehicleType() error {
	var t cptp.VehicleType
	var depot span
	err := r.object("a vehicle type in braces", func(key string) (err error) {
		switch {
		case key != "depot" && !slices.Contains(typeKeys, key):
			return r.errorf(r.line, "unknown field %s in a vehicle type", quote(key))
		case r.accept("null"):
			return nil
		case key == "capacity":
			list, err := r.amounts(key)
			return cmp.Or(err, r.loads.setOfType(&t, len(r.in.Fleet), list, r.line))
		case key == "depot":
			depot.line = r.line
			depot.text, err = r.id()
			return err
		}
		word, err := r.number("a number for " + key)
		if err != nil {
			return err
		}
		return r.numbers.setOfType(&t, key, word, r.line)
	})
	if err != nil {
		return err
	}
	r.depots = append(r.depots, depot)
	return r.addType(r.in, t, r.line)
}

// depotFromFleet lets a fleet that names all its depots say which is the instance's.
func (r *jsonReader) depotFromFleet() error {
	if r.depot.text == "" && r.depots != nil && !slices.Contains(r.depots, span{}) {
		r.depot = r.depots[0]
	}
	return nil
}

func (r *jsonReader) resolveFleet() error {
	for k, id := range r.depots {
		depot, found := r.in.Depot, true
		if id.text != "" {
			depot, found = r.list.index.find(id.text)
		}
		if !found {
			return r.errorf(id.line, "vehicle type %d: no node has the id %s", k, quote(id.text))
		}
		r.in.Fleet[k].Depot = depot
	}
	return nil
}

func writeJSONFleet(j *jsonout.Writer, ids jsonout.IDs, in *cptp.Instance) {
	j.ListBlock(len(in.Fleet), func(k int) {
		j.Object(func() {
			j.Key("depot").Raw(ids[in.Fleet[k].Depot])
			values := valuesOfType(in.Fleet[k])
			if len(in.ExtraLoads) > 0 {
				values[1] = jsonList(typeCapacityTexts(in, k, "null"))
			}
			for place, value := range values {
				if value != "" {
					j.Key(typeKeys[place]).Raw(value)
				}
			}
		})
	})
}
