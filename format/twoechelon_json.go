package format

import (
	"io"

	"github.com/prizetour/prizetour/colgen/twoechelon"
	"github.com/prizetour/prizetour/internal/jsonout"
)

func readEchelonJSON(s *source, in *twoechelon.Instance) error {
	const mostPlaces = 1 + twoechelon.MaxSatellites + twoechelon.MaxCustomers
	r, unplaced := newRecordReader(s), 0
	place := func(what string, p *twoechelon.Place, more fields, needed ...string) error {
		line, given := r.line, 0
		coordinate := func(to *float64) func(string) error {
			return func(key string) error { given++; return r.value(to)(key) }
		}
		more["id"], more["x"], more["y"] = r.text(&p.ID), coordinate(&p.X), coordinate(&p.Y)
		err := r.record(what, more, needed...)
		if given < 2 && unplaced == 0 {
			unplaced = line
		}
		return err
	}
	fleet := func(f *twoechelon.Fleet) func(string) error {
		return func(key string) error {
			return r.record(key, fields{"count": numberInto(r, &f.Count, r.numbers.some), "capacity": r.positive(&f.Capacity)}, "capacity")
		}
	}
	err := r.whole("a two-echelon instance", "version", fields{
		"name": r.text(&in.Name), "trucks": fleet(&in.Trucks), "vans": fleet(&in.Vans),
		"depot": func(string) error { return place("the depot", &in.Depot, fields{}) },
		"satellites": listInto(r, &in.Satellites, twoechelon.MaxSatellites, func(s *twoechelon.Satellite) func(string) error {
			return func(string) error {
				return place("a satellite", &s.Place, fields{"vans": numberInto(r, &s.Vans, r.numbers.some), "handling_cost": r.amount(&s.Handling)})
			}
		}),
		"customers": listInto(r, &in.Customers, twoechelon.MaxCustomers, func(c *twoechelon.Customer) func(string) error {
			return func(string) error {
				return place("a customer", &c.Place, fields{"demand": r.positive(&c.Demand)}, "demand")
			}
		}),
		"costs": listInto(r, &in.Costs, mostPlaces, func(row *[]float64) func(string) error { return listInto(r, row, mostPlaces, r.amount) }),
	}, "satellites", "customers", "depot", "trucks", "vans")
	if err == nil && unplaced > 0 && in.Costs == nil {
		return r.errorf(unplaced, `a place lacks x or y, and there are no "costs"`)
	}
	return err
}

// WriteTwoEchelon writes a valid instance as JSON.
func WriteTwoEchelon(w io.Writer, in *twoechelon.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	var j jsonout.Writer
	unlessZero := func(key string, v float64) {
		if v != 0 {
			j.Key(key).Number(v)
		}
	}
	place := func(p twoechelon.Place, more func()) {
		j.Object(func() {
			if p.ID != "" {
				j.Key("id").String(p.ID)
			}
			j.Key("x").Number(p.X)
			j.Key("y").Number(p.Y)
			more()
		})
	}
	fleet := func(key string, f twoechelon.Fleet) {
		j.Key(key).Object(func() {
			unlessZero("count", float64(f.Count))
			j.Key("capacity").Number(f.Capacity)
		})
	}
	j.ObjectBlock(func() {
		j.Key("version").Int(instanceVersion)
		j.Key("name").Text(in.Name)
		fleet("trucks", in.Trucks)
		fleet("vans", in.Vans)
		j.Key("depot")
		place(in.Depot, func() {})
		j.Key("satellites").ListBlock(len(in.Satellites), func(k int) {
			place(in.Satellites[k].Place, func() {
				unlessZero("vans", float64(in.Satellites[k].Vans))
				unlessZero("handling_cost", in.Satellites[k].Handling)
			})
		})
		j.Key("customers").ListBlock(len(in.Customers), func(k int) {
			place(in.Customers[k].Place, func() { j.Key("demand").Number(in.Customers[k].Demand) })
		})
		if in.Costs != nil {
			j.Key("costs").ListBlock(len(in.Costs), func(u int) { j.List(len(in.Costs), func(v int) { j.Number(entryOf(in.Costs, u, v)) }) })
		}
	})
	return j.WriteLine(w)
}

// WriteTwoEchelonResult writes a result as one line of JSON, in which satellites and customers count from 1.
func WriteTwoEchelonResult(w io.Writer, name string, in *twoechelon.Instance, res *twoechelon.Result) (err error) {
	var totals twoechelon.Totals
	if res.Vans != nil {
		if totals, err = twoechelon.Verify(in, res.Plan); err != nil {
			return err
		}
	}
	head := outcome{name, "two-echelon", res.Reason, res.Status, res.StopReason, res.Objective, res.Bound, res.RootBound, res.Gap, res.Elapsed, res.Nodes, res.Iterations}
	return head.write(w, func(j *jsonout.Writer) {
		if res.Vans == nil {
			for _, key := range []string{"trucks", "vans", "truck_cost", "van_cost", "handling_cost"} {
				j.Key(key).Null()
			}
			return
		}
		fromOne := func(key string, list []int) { j.Key(key).List(len(list), func(k int) { j.Int(list[k] + 1) }) }
		j.Key("trucks").List(len(res.Trucks), func(k int) {
			j.Object(func() {
				fromOne("satellites", res.Trucks[k].Satellites)
				writeNumbers(j.Key("amounts"), res.Trucks[k].Amounts)
			})
		})
		j.Key("vans").List(len(res.Vans), func(k int) {
			j.Object(func() {
				j.Key("satellite").Int(res.Vans[k].Satellite + 1)
				fromOne("customers", res.Vans[k].Customers)
			})
		})
		j.Key("truck_cost").Number(totals.TruckCost)
		j.Key("van_cost").Number(totals.VanCost)
		j.Key("handling_cost").Number(totals.Handling)
	})
}

// ReadTwoEchelonPlan reads the plan of a JSON result. It does not check that it is feasible.
func ReadTwoEchelonPlan(from io.Reader) (plan twoechelon.Plan, stated Claim, err error) {
	const most = 10 * twoechelon.MaxCustomers
	s, err := load(from, Options{})
	if err != nil {
		return plan, stated, err
	}
	r := newRecordReader(s)
	fromOne := func(to *int) func(string) error {
		return numberInto(r, to, func(word string, line int, what string) (int, error) {
			number, err := r.numbers.some(word, line, what)
			return number - 1, err
		})
	}
	err = r.whole("the result", "format_version", fields{
		others: r.skipped, "objective": r.claim(&stated),
		"trucks": listInto(r, &plan.Trucks, most, func(t *twoechelon.Truck) func(string) error {
			return func(string) error {
				return r.record("a truck", fields{
					others: r.skipped, "satellites": listInto(r, &t.Satellites, most, fromOne), "amounts": listInto(r, &t.Amounts, most, r.value),
				}, "satellites", "amounts")
			}
		}),
		"vans": listInto(r, &plan.Vans, most, func(v *twoechelon.Van) func(string) error {
			return func(string) error {
				return r.record("a van", fields{
					others: r.skipped, "satellite": fromOne(&v.Satellite), "customers": listInto(r, &v.Customers, most, fromOne),
				}, "satellite", "customers")
			}
		}),
	}, "trucks", "vans")
	return plan, stated, err
}
