package format

import (
	"io"
	"slices"

	"github.com/prizetour/prizetour/colgen/liner"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// defaultCalls is the most calls of a service at a port that states none.
const defaultCalls = 2

// ReadLiner reads a valid instance from JSON. Of the options it reads Warn. Bad input gives an [*Error].
func ReadLiner(from io.Reader, opts Options) (*liner.Instance, error) {
	s, err := load(from, opts)
	if err != nil {
		return nil, err
	}
	r, in := &linerReader{recordReader: newRecordReader(s)}, &liner.Instance{}
	err = r.whole("a liner shipping instance", "version", fields{
		"name":    r.text(&in.Name),
		"ports":   listInto(r.recordReader, &in.Ports, liner.MaxPorts, r.port),
		"classes": listInto(r.recordReader, &in.Classes, liner.MaxClasses, r.class),
		"trades":  listInto(r.recordReader, &in.Trades, liner.MaxTrades, r.trade),
		"distances": listInto(r.recordReader, &in.Distances, liner.MaxPorts, func(row *[]float64) func(string) error {
			return listInto(r.recordReader, row, liner.MaxPorts, r.amount)
		}),
	}, "ports", "distances", "classes", "trades")
	if err != nil {
		return nil, err
	}
	if err := r.resolve(in); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return in, nil
}

type linerReader struct {
	*recordReader
	// named has the ids of ports in trades. Until all ports are known, a trade holds their places here.
	named []span
}

func (r *linerReader) port(p *liner.Port) func(string) error {
	p.MaxCalls = defaultCalls
	return func(string) error {
		return r.record("a port", fields{
			"id": r.text(&p.ID), "draft": r.amount(&p.Draft), "lift_cost": r.amount(&p.LiftCost), "transship_cost": r.amount(&p.TransshipCost),
			"max_calls": numberInto(r.recordReader, &p.MaxCalls, r.numbers.some), "lat": r.value(&p.Latitude), "lon": r.value(&p.Longitude),
		}, "id", "draft")
	}
}

func (r *linerReader) class(c *liner.Class) func(string) error {
	return func(string) error {
		return r.record("a class", fields{
			"id": r.text(&c.ID), "vessels": r.count(&c.Vessels), "capacity": r.positive(&c.Capacity), "draft": r.amount(&c.Draft),
			"weekly_distance": r.positive(&c.WeeklyDistance), "weekly_cost": r.amount(&c.WeeklyCost),
			"call_costs": listInto(r.recordReader, &c.CallCosts, liner.MaxPorts, r.amount),
		}, "id", "vessels", "capacity", "draft", "weekly_distance", "weekly_cost", "call_costs")
	}
}

func (r *linerReader) trade(t *liner.Trade) func(string) error {
	end := func(e *liner.End) func(string) error {
		return func(string) error {
			return r.record("an end of a trade", fields{"port": r.name(&e.Port), "volume": r.amount(&e.Volume), "revenue": r.value(&e.Revenue)}, "port", "volume")
		}
	}
	return func(string) error {
		return r.record("a trade", fields{
			"from": listInto(r.recordReader, &t.From, liner.MaxPorts, end), "to": listInto(r.recordReader, &t.To, liner.MaxPorts, end),
			"via": listInto(r.recordReader, &t.Via, liner.MaxPorts, r.name),
		}, "from", "to")
	}
}

func (r *linerReader) name(place *int) func(string) error {
	return func(string) error {
		id, err := r.id()
		*place, r.named = len(r.named), append(r.named, span{id, r.line})
		return err
	}
}

func (r *linerReader) resolve(in *liner.Instance) (err error) {
	find := func(place *int) {
		if id := r.named[*place]; err == nil {
			*place, err = r.findPort(in, id)
		}
	}
	for _, t := range in.Trades {
		for k := range t.From {
			find(&t.From[k].Port)
		}
		for k := range t.To {
			find(&t.To[k].Port)
		}
		for k := range t.Via {
			find(&t.Via[k])
		}
	}
	return err
}

func (s *source) findPort(in *liner.Instance, id span) (int, error) {
	if port := slices.IndexFunc(in.Ports, func(p liner.Port) bool { return p.ID == id.text }); port >= 0 {
		return port, nil
	}
	return 0, s.errorf(id.line, "no port has the id %s", quote(id.text))
}

// WriteLiner writes a valid instance as JSON.
func WriteLiner(w io.Writer, in *liner.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	var j jsonout.Writer
	objects := func(key string, count int, item func(k int)) {
		j.Key(key).ListBlock(count, func(k int) { j.Object(func() { item(k) }) })
	}
	j.ObjectBlock(func() {
		j.Key("version").Int(instanceVersion)
		j.Key("name").Text(in.Name)
		objects("ports", len(in.Ports), func(k int) { writePort(&j, in.Ports[k]) })
		j.Key("distances").ListBlock(len(in.Ports), func(p int) { j.List(len(in.Ports), func(q int) { j.Number(entryOf(in.Distances, p, q)) }) })
		objects("classes", len(in.Classes), func(k int) { writeClass(&j, in.Classes[k]) })
		objects("trades", len(in.Trades), func(k int) { writeTrade(&j, in, in.Trades[k]) })
	})
	return j.WriteLine(w)
}

func writePort(j *jsonout.Writer, p liner.Port) {
	j.Key("id").String(p.ID)
	j.Key("draft").Number(p.Draft)
	j.Key("lift_cost").Number(p.LiftCost)
	j.Key("transship_cost").Number(p.TransshipCost)
	j.Key("max_calls").Int(p.MaxCalls)
	if p.Latitude != 0 || p.Longitude != 0 {
		j.Key("lat").Number(p.Latitude)
		j.Key("lon").Number(p.Longitude)
	}
}

func writeClass(j *jsonout.Writer, c liner.Class) {
	j.Key("id").String(c.ID)
	j.Key("vessels").Int(c.Vessels)
	j.Key("capacity").Number(c.Capacity)
	j.Key("draft").Number(c.Draft)
	j.Key("weekly_distance").Number(c.WeeklyDistance)
	j.Key("weekly_cost").Number(c.WeeklyCost)
	writeNumbers(j.Key("call_costs"), c.CallCosts)
}

func writeTrade(j *jsonout.Writer, in *liner.Instance, t liner.Trade) {
	side := func(key string, ends []liner.End) {
		j.Key(key).List(len(ends), func(k int) {
			j.Object(func() {
				j.Key("port").String(in.Ports[ends[k].Port].ID)
				j.Key("volume").Number(ends[k].Volume)
				j.Key("revenue").Number(ends[k].Revenue)
			})
		})
	}
	side("from", t.From)
	side("to", t.To)
	j.Key("via").List(len(t.Via), func(k int) { j.String(in.Ports[t.Via[k]].ID) })
}
