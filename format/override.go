package format

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// An override is a time or length of the options. It is converted with the file's, and then takes the place of some of them.
type override struct {
	quantity
	apply func(v float64)
}

// overrides clears what the options' amounts replace, so that its units no longer count.
func (s *source) overrides(in *cptp.Instance) (list []override, err error) {
	add := func(a Amount, flag string, apply func(float64)) {
		if a.given() {
			apply(0)
			list = append(list, override{quantity{measure{a.unit, flag, s, 0}, flag, []*float64{new(a.value)}}, apply})
		}
	}
	numeric := s.measures["earliest"].unit != minuteOfDay && s.measures["latest"].unit != minuteOfDay && in.HasWindows()
	if numeric && (s.opts.Depart.given() || s.opts.ReturnBy.given()) {
		return nil, s.errorf(0, "--depart and --return-by are times of day, and the file's windows are not")
	}
	add(s.opts.Depart, "--depart", func(v float64) {
		for _, depot := range depotsOf(in) {
			in.Nodes[depot].Earliest = v
		}
	})
	add(s.opts.ReturnBy, "--return-by", func(v float64) {
		in.Nodes[endOf(in)].Latest = &v
		for _, t := range in.Fleet {
			in.Nodes[t.Depot].Latest = &v
		}
	})
	add(s.opts.Service, "--service", func(v float64) {
		for i := range in.Nodes {
			if in.IsCustomer(i) {
				in.Nodes[i].Service = v
			}
		}
	})
	add(s.opts.Length, "--max-length", func(v float64) { setMaxLength(in, v) })
	return list, nil
}

func setMaxLength(in *cptp.Instance, limit float64) {
	in.MaxLength = &limit
	for k := range in.Fleet {
		in.Fleet[k].MaxLength = nil
	}
}

// overrideCapacities applies the options' capacities, to the vehicle types too.
func (s *source) overrideCapacities(in *cptp.Instance) error {
	names := []string{cmp.Or(s.firstLoad, "demand")}
	for k := range in.ExtraLoads {
		names = append(names, in.LoadName(k))
	}
	place := 0
	for _, c := range s.opts.Capacities {
		k := place
		if c.Named() {
			k = slices.IndexFunc(names, func(name string) bool { return loadKey(name) == loadKey(c.load) })
		} else {
			place++
		}
		switch {
		case k < 0:
			return s.errorf(0, "--capacity: no load is called %s; there is %s", quote(c.load), shortList(names))
		case k >= len(names):
			return s.errorf(0, "--capacity lists more capacities than the file has kinds of load: %s", shortList(names))
		}
		value, demand := c.value, s.measures[loadField("demand", k)]
		if c.given() && (demand.size == 0 || demand.dimension != c.unit.dimension) {
			return s.errorf(0, "--capacity is in %s, which cannot be converted to the unit of %s; give a bare number", c.unit.name, names[k])
		} else if c.given() {
			value = c.unit.convert(value, demand.unit)
		}
		setCapacity(in, k, value)
	}
	return nil
}

func setCapacity(in *cptp.Instance, load int, capacity float64) {
	if load > 0 {
		in.ExtraLoads[load-1].Capacity, in.ExtraLoads[load-1].ByType = &capacity, nil
		return
	}
	in.Capacity = &capacity
	for k := range in.Fleet {
		in.Fleet[k].Capacity = nil
	}
}

// Units are those of an instance's numbers, as far as its files and the options state them. The others are empty.
type Units struct {
	// Distance is that of the costs, unless those are no distances.
	Distance string
	// Seconds is how long a unit of the windows, service and travel times is, or 0.
	Seconds float64
	// Loads has the unit of the demands, and then those of the extra loads. FirstLoad is what the file calls the first, if it has several.
	Loads     []string
	FirstLoad string
}

func (s *source) units(in *cptp.Instance) Units {
	u := Units{Seconds: s.measures["time"].size}
	if travel := s.measures["travel"]; travel.dimension == distance && travel.size != 0 {
		u.Distance = travel.name
	}
	for k := range 1 + len(in.ExtraLoads) {
		u.Loads = append(u.Loads, s.measures[loadField("demand", k)].name)
	}
	if len(in.ExtraLoads) > 0 {
		u.FirstLoad = s.firstLoad
	}
	return u
}
