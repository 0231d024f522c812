package format

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A measure is the unit that a heading gives to a field.
type measure struct {
	unit
	// what names the heading in messages, and src and line say where it stands.
	what string
	src  *source
	line int
}

// measures holds the units of an instance's fields and of its "cost", from all its files.
type measures map[string]measure

// state notes the unit of a field.
func (t *table) state(field, cell string, u unit) {
	t.measures[field] = measure{u, quote(cell), t.source, t.headerLine}
}

// A quantity is a field with its values.
type quantity struct {
	measure
	field  string
	values []*float64
}

// of returns a field's quantity. It has no values if they are all 0 or absent.
func (m measures) of(field string, values ...*float64) quantity {
	q := quantity{m[field], field, slices.DeleteFunc(values, func(v *float64) bool { return v == nil || *v == 0 })}
	if q.what == "" {
		q.what = field
	}
	return q
}

func (m measures) ofNodes(in *cptp.Instance, field string, value func(*cptp.Node) *float64) quantity {
	values := make([]*float64, len(in.Nodes))
	for i := range values {
		values[i] = value(&in.Nodes[i])
	}
	return m.of(field, values...)
}

// reconcile converts the quantities that are compared or added to one unit: loads
// to the demands', the least prize to the prizes', and lengths and
// windows to that of the travel times.
//
// It notes the units that come of that as "travel" and "time". given has the lengths and times of the options.
func (m measures) reconcile(in *cptp.Instance, opts Options, given []quantity) error {
	if len(m) == 0 && given == nil && in.Metric != cptp.GreatCircle {
		return nil
	}
	demand := m.ofNodes(in, "demand", func(v *cptp.Node) *float64 { return &v.Demand })
	if err := unify(demand, m.of("capacity", in.Capacity), m.of("min_load", &in.MinLoad)); err != nil {
		return err
	}
	for k, l := range in.ExtraLoads {
		if err := unify(m.of(loadField("demand", k+1)), m.of(loadField("capacity", k+1), l.Capacity)); err != nil {
			return err
		}
	}
	prize := m.ofNodes(in, "prize", func(v *cptp.Node) *float64 { return &v.Prize })
	if err := unify(prize, m.of("min_prize", in.MinPrize)); err != nil {
		return err
	}
	travel, err := m.travel(in)
	if err != nil {
		return err
	}
	m["travel"] = travel.measure
	if err := m.reconcileLengths(in, travel, opts.MaxLength != nil, given); err != nil {
		return err
	}
	// Prizes in money are weighed against distances at one for one, but money is not.
	sameKind := prize.dimension == travel.dimension || prize.dimension.isMoney() && travel.dimension.isMoney()
	if !sameKind || prize.size == 0 || travel.size == 0 || in.FreeTravel || in.QuotaOnly {
		return nil
	}
	prize.values = append(prize.values, m.of("min_prize", in.MinPrize).values...)
	return unify(travel, prize)
}

// travel returns the unit of the costs, and gives y the unit of x.
func (m measures) travel(in *cptp.Instance) (quantity, error) {
	switch {
	case in.Costs != nil:
		return m.of("cost"), nil
	case in.Metric == cptp.GreatCircle || in.Metric == cptp.Geographic:
		return quantity{measure: measure{unit: kilometre, what: "travel (km)"}}, nil
	}
	x, y := m.of("x"), m.ofNodes(in, "y", func(v *cptp.Node) *float64 { return &v.Y })
	if x.dimension == distance && y.dimension == distance {
		return x, unify(x, y)
	}
	for _, axis := range []quantity{x, y} {
		if axis.dimension == distance {
			return quantity{measure: axis.measure}, nil
		}
	}
	return quantity{measure: measure{unit: unit{dimension: distance}, what: "travel"}}, nil
}

// reconcileLengths refuses to add times to distances. With limitGiven, the limit
// comes from the caller, in the unit of the travel times.
func (m measures) reconcileLengths(in *cptp.Instance, travel quantity, limitGiven bool, given []quantity) error {
	earliest := m.ofNodes(in, "earliest", func(v *cptp.Node) *float64 { return &v.Earliest })
	latest := m.ofNodes(in, "latest", func(v *cptp.Node) *float64 { return v.Latest })
	service := m.ofNodes(in, "service", func(v *cptp.Node) *float64 { return &v.Service })
	limit := m.of("max_length", in.MaxLength)
	if limitGiven {
		limit.values = nil
	}
	times := slices.DeleteFunc([]quantity{earliest, latest, service, limit}, func(q quantity) bool { return len(q.values) == 0 })
	times = append(times, given...)
	switch {
	case in.Times != nil:
		return m.reconcileTimes(in, travel, times)
	case in.Speed > 0:
		return m.reconcileSpeed(in, travel, times)
	}
	limited := limitGiven || in.MaxLength != nil || in.HasWindows()
	for _, q := range times {
		switch {
		case q.dimension != duration || travel.dimension == duration:
		case limited:
			return q.src.errorf(q.line, "%s is a time, and a limit on time needs travel times, which the costs are not known to be; "+
				`give --speed such as 40km/h, or give --matrix a table with a heading such as "time (min)"`, q.what)
		default:
			q.src.notef(q.line, "%s is a time and the costs are not, so the length is no meaningful sum; the tour is not affected", q.what)
			return nil
		}
	}
	if travel.dimension == duration {
		m["time"] = travel.measure
	}
	if !limited && service.dimension != travel.dimension && given == nil {
		return nil
	}
	switch {
	case len(latest.values) == 0 || latest.src == nil:
	case latest.size == 0 && travel.size != 0 && travel.dimension == distance:
		latest.src.notef(latest.line, "without --speed, travel takes one unit of time for each %s", quote(travel.name))
	case latest.unit == minuteOfDay && travel.size == 0:
		latest.src.notef(latest.line, "the travel times in %s have no unit, and are taken as minutes", travel.what)
		m["time"] = latest.measure
	}
	if k := slices.IndexFunc(given, func(q quantity) bool { return q.unit != minuteOfDay || m["time"].size == 0 }); k >= 0 && travel.size == 0 {
		return given[k].src.errorf(0, "%s has a unit, and the costs have none; give a bare number", given[k].what)
	}
	return unify(travel, times...)
}

// reconcileTimes converts a service's travel times to the first unit that another time states, or else to minutes.
// A limit on distance takes their place, if nothing else needs them.
func (m measures) reconcileTimes(in *cptp.Instance, travel quantity, times []quantity) error {
	own, hasUnit := m["times"]
	isDistance := func(q quantity) bool { return q.dimension == distance }
	first := slices.IndexFunc(times, func(q quantity) bool { return q.size != 0 })
	switch {
	case !hasUnit && first >= 0:
		return times[first].src.errorf(times[first].line, "%s has a unit, and the file's travel times have none; give a bare number", times[first].what)
	case !hasUnit:
		return nil
	case len(times) == 1 && isDistance(times[0]) && !in.HasWindows():
		in.Times = nil
		own.src.notef(0, "%s is a distance, so the durations are not used", times[0].what)
		return unify(travel, times...)
	}
	common, err := unifyTimes(times, measure{unit: unit{"min", duration, 60}})
	if err != nil {
		return err
	}
	divided(in.Times, common.size/own.size)
	m["time"] = common
	if first < 0 && (len(times) > 0 || in.MaxLength != nil) {
		return own.src.cautionf(0, "the other times have no unit, and are taken as minutes")
	}
	own.src.notef(0, "times are in %s, also in flags and results", quote(common.name))
	return nil
}

// unifyTimes converts some times to the first unit that one of them states, and returns that, or else the usual one.
func unifyTimes(times []quantity, usual measure) (measure, error) {
	for _, q := range times {
		if q.dimension != "" && q.dimension != duration {
			return usual, q.src.errorf(q.line, "%s is not a time, but with a speed or travel times the length is travel time plus service", q.what)
		}
	}
	k := slices.IndexFunc(times, func(q quantity) bool { return q.size != 0 })
	if k < 0 {
		return usual, nil
	}
	return times[k].measure, unify(times[k], slices.Concat(times[:k], times[k+1:])...)
}

// unify converts quantities to the unit of the first. One without a unit is
// taken to share that of the others, provided that they agree.
func unify(first quantity, others ...quantity) error {
	all := append([]quantity{first}, slices.DeleteFunc(others, func(q quantity) bool { return len(q.values) == 0 })...)
	unstated := slices.IndexFunc(all, func(q quantity) bool { return q.size == 0 })
	for k, q := range all {
		for _, earlier := range all[:k] {
			switch {
			case q.dimension == "" || earlier.dimension == "":
			case q.dimension != earlier.dimension:
				return q.src.errorf(q.line, "%s cannot be converted to the unit of %s; give both in one unit", q.what, earlier.what)
			case unstated >= 0 && q.size != 0 && earlier.size != 0 && q.size != earlier.size:
				return q.src.errorf(q.line, "%s and %s differ in their units, and %s has none; state it in brackets",
					earlier.what, q.what, all[unstated].what)
			}
		}
	}
	for _, q := range all {
		if unstated >= 0 || q.size == first.size {
			continue
		}
		for _, v := range q.values {
			*v = q.convert(*v, first.unit)
		}
		q.src.notef(q.line, "%s is converted to %s, which is also the unit of flags and results", q.what, quote(first.name))
	}
	return nil
}

// warnOfDegrees points out x and y that look like longitude and latitude: they
// are fractions in range, and lie together away from the origin.
func (l *nodeList) warnOfDegrees(in *cptp.Instance) {
	stated := l.src.measures["x"].dimension
	if in.Metric != cptp.Euclidean || in.Costs != nil || l.src.opts.Matrix != nil || stated == distance {
		return
	}
	lowX, lowY, highX, highY := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	fractions := 0
	for _, v := range in.Nodes {
		lowX, highX = min(lowX, v.X), max(highX, v.X)
		lowY, highY = min(lowY, v.Y), max(highY, v.Y)
		if math.Mod(v.X, 0.25) != 0 && math.Mod(v.Y, 0.25) != 0 {
			fractions++
		}
	}
	reachX, reachY := max(highX, -lowX), max(highY, -lowY)
	span, offset := max(highX-lowX, highY-lowY), max(lowX, lowY, -highX, -highY)
	inRange := max(reachX, reachY) <= 180 && min(reachX, reachY) <= 90
	if stated == angle || inRange && 2*fractions > len(in.Nodes) && span <= 60 && 2*offset > span {
		l.src.notef(l.lines[0], "x and y look like degrees, but are taken as points on a plane; name them lat and lon to get kilometres")
	}
}
