package format

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// maxLoads is the most kinds of load in a file.
const maxLoads = 64

// loadField returns the field "demand" or "capacity" of a kind of load, counted from 0: demand, demand2 and so on.
func loadField(field string, load int) string {
	if load == 0 {
		return field
	}
	return field + strconv.Itoa(load+1)
}

// loadKey reduces the heading of a load to what its capacity's heading shares: volume for "Demand volume (m3)", and "" for demand.
func loadKey(cell string) string {
	name, _ := cutUnit(cell)
	return strings.TrimPrefix(strings.TrimSuffix(strings.TrimPrefix(name, "demand"), "demand"), "load")
}

// capacityKey is loadKey for the heading of a capacity, such as "Max volume" or capacity2.
func capacityKey(cell string) (key string, ok bool) {
	key, _ = cutUnit(cell)
	for _, word := range []string{"vehicle", "truck", "van"} {
		key = strings.TrimPrefix(key, word)
	}
	whole := key
	for _, word := range []string{"capacity", "maximum", "max", "limit"} {
		key = strings.TrimSuffix(strings.TrimPrefix(key, word), word)
	}
	return loadKey(key), key != whole
}

// loadName returns a load's heading without its unit, or "" if it only numbers the load.
func loadName(cell string) string {
	if key := loadKey(cell); key == "" || isDigits(key) {
		return ""
	}
	if i := strings.IndexAny(cell, openingBrackets); i > 0 {
		cell = cell[:i]
	}
	if len(cell) > len("demand") && strings.EqualFold(cell[:len("demand")], "demand") {
		cell = cell[len("demand"):]
	}
	return strings.Trim(cell, " _-")
}

// A loadPairing finds which column limits which, in a table that may have several kinds of load.
type loadPairing struct {
	*table
	// known has the columns that are demands by their headings alone, and bare those of capacities that name no load.
	known, bare []int
	// capacity has, for each column that is a load with a limit, the limit's column or −1.
	capacity map[int]int
}

// assignLoads gives the columns of loads their fields, and returns the names of the loads. It
// returns nil and leaves the table as it is, unless a heading or the options say which load a capacity is for.
func (t *table) assignLoads() (names []string, err error) {
	p := &loadPairing{table: t, capacity: map[int]int{}}
	p.pairByName()
	if err := p.pairWithOptions(); err != nil {
		return nil, err
	}
	p.pairByUnit()
	if len(p.capacity) == 0 {
		return nil, nil
	}
	if err := p.pairTheRest(); err != nil {
		return nil, err
	}
	t.assigned = map[int]string{}
	for _, k := range slices.Concat(p.known, p.bare) {
		t.assign(k, "")
	}
	for load, k := range slices.Sorted(maps.Keys(p.capacity)) {
		t.assigned[k], names = loadField("demand", load), append(names, loadName(t.header[k]))
		if limit := p.capacity[k]; limit >= 0 {
			t.assigned[limit] = loadField("capacity", load)
		}
	}
	if len(names) > maxLoads {
		return nil, t.errorf(t.headerLine, "more than the limit of %d kinds of load", maxLoads)
	}
	return names, nil
}

// loadsByKey returns the columns that may be loads.
func (p *loadPairing) loadsByKey() map[string]int {
	loads := map[string]int{}
	for k, cell := range slices.Backward(p.header) {
		if field, _ := p.fieldOf(cell); field == "demand" || field == "" && loadKey(cell) != "" && !p.dismissed(cell) {
			loads[loadKey(cell)] = k
		}
	}
	return loads
}

func (p *loadPairing) pairByName() {
	loads := p.loadsByKey()
	for k, cell := range p.header {
		field, _ := p.fieldOf(cell)
		key, isLimit := capacityKey(cell)
		if _, u := cutUnit(cell); key == "" && strings.HasPrefix(string(u.dimension), "other ") {
			key = heading(u.name) // as in "Capacity (pallets)"
		}
		switch load, found := loads[key]; {
		case field == "demand":
			p.known = append(p.known, k)
		case found && isLimit && key != "" && load != k && !p.paired(load) && (field == "" || field == "capacity") && !p.dismissed(cell):
			p.capacity[load] = k
		case field == "capacity":
			p.bare = append(p.bare, k)
		}
	}
}

func (p *loadPairing) paired(load int) bool {
	_, is := p.capacity[load]
	return is
}

func (p *loadPairing) pairWithOptions() error {
	loads, listed := p.loadsByKey(), 0
	for _, c := range p.opts.Capacities {
		if k, found := loads[loadKey(c.load)]; !c.Named() {
			listed++
		} else if found && !p.paired(k) {
			p.capacity[k] = -1
		}
	}
	if listed < 2 {
		return nil
	}
	count := 0
	for k, cell := range p.header {
		if slices.Contains(p.known, k) || p.paired(k) || strings.HasPrefix(heading(cell), "demand") {
			count++
			if !p.paired(k) {
				p.capacity[k] = -1
			}
		}
	}
	if count != listed {
		return p.errorf(p.headerLine, "--capacity lists %d capacities for %d columns of loads; name them, as in weight=2000,volume=12", listed, count)
	}
	return nil
}

// pairByUnit pairs "Capacity (t)" with the one load that is a mass, where there are several loads to choose from.
func (p *loadPairing) pairByUnit() {
	p.bare = slices.DeleteFunc(p.bare, func(limit int) bool {
		measured := unitOf(p.header[limit]).dimension
		others := func(k int) bool { return loadDimension(p.header[k]) != measured }
		unstated := func(k int) bool { return loadKey(p.header[k]) == "" && loadDimension(p.header[k]) == "" }
		alike := slices.DeleteFunc(slices.Clone(p.known), others)
		if measured == "" || len(alike) != 1 || len(p.known) < 2 || len(p.bare) == 1 && slices.ContainsFunc(p.known, unstated) {
			return false
		}
		if earlier, is := p.capacity[alike[0]]; is && earlier >= 0 {
			return false
		}
		p.capacity[alike[0]] = limit
		return true
	})
}

func loadDimension(cell string) dimension {
	return cmp.Or(unitOf(cell).dimension, map[string]dimension{"weight": mass, "volume": volume}[loadKey(cell)])
}

// pairTheRest gives a capacity that names no load to the one load that has none. The column "demand" is always read.
func (p *loadPairing) pairTheRest() error {
	left := slices.DeleteFunc(slices.Clone(p.known), func(k int) bool { return p.paired(k) && (p.capacity[k] >= 0 || len(p.bare) == 0) })
	if plain := slices.IndexFunc(left, func(k int) bool { return loadKey(p.header[k]) == "" }); plain >= 0 {
		left = left[plain : plain+1]
		p.capacity[left[0]] = -1
	} else if unpaired := slices.DeleteFunc(slices.Clone(left), p.paired); len(unpaired) > 0 {
		left = unpaired
	}
	switch listed := slices.ContainsFunc(p.opts.Capacities, func(c Capacity) bool { return !c.Named() }); {
	case len(p.bare) == 1 && len(left) == 1:
		p.capacity[left[0]] = p.bare[0]
	case len(p.bare) > 0:
		return p.errorf(p.headerLine, `it is not clear which load %s limits; name it, as in "Max weight"`, quote(p.header[p.bare[0]]))
	case listed && len(left) > 0 && left[0] < slices.Min(slices.Collect(maps.Keys(p.capacity))):
		p.capacity[left[0]] = -1
	case listed && len(left) > 0 && len(p.opts.Capacities) == 1 && !p.paired(left[0]):
		return p.errorf(p.headerLine, "it is not clear which load --capacity limits; name it, as in %s=10", loadKey(p.header[left[0]]))
	}
	return nil
}
