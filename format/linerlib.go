package format

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/colgen/liner"
)

// LinerLib names a network in a folder of LINER-LIB's files.
type LinerLib struct {
	Folder, Network string
	// Scenario is "base" when empty. "high" and "low" scale the charter rates by 0.8 and 1.4, and the fleet by 1.2 and 0.8.
	Scenario string
	// Ports, unless it is 0, keeps that many ports with the most containers. MaxCalls is 2 when 0.
	Ports, MaxCalls int
}

// Read returns a valid network. Distances avoid canals. Each origin is a trade, and those with one and the same destination
// are one trade. Any port may transship. Bad input gives an [*Error].
func (l LinerLib) Read() (*liner.Benchmark, error) {
	scale, known := map[string][2]float64{"base": {1, 1}, "high": {0.8, 1.2}, "low": {1.4, 0.8}}[cmp.Or(l.Scenario, "base")]
	switch {
	case !known:
		return nil, fmt.Errorf("the scenario is %s, not base, high or low", quote(l.Scenario))
	case l.Network == "" || strings.ContainsAny(l.Network, `/\`):
		return nil, fmt.Errorf("%s: name one of the folder's networks, which are: %s", l.Folder, l.networks())
	}
	r := &linerLibReader{LinerLib: l, b: &liner.Benchmark{Instance: &liner.Instance{Name: l.Network}}, index: map[string]int{}}
	for _, step := range []func() error{r.demands, r.ports, r.distances, func() error { return r.fleet(scale[0], scale[1]) }} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.trades()
	if err := r.b.Validate(); err != nil {
		return nil, &Error{File: l.Folder, Err: err}
	}
	return r.b, nil
}

func (l LinerLib) networks() string {
	var names []string
	files, _ := os.ReadDir(l.Folder) // A folder that cannot be read has none.
	for _, file := range files {
		if name, found := strings.CutPrefix(file.Name(), "Demand_"); found {
			names = append(names, quote(strings.TrimSuffix(name, ".csv")))
		}
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

type linerLibReader struct {
	LinerLib
	b *liner.Benchmark
	// src is the file that is being read.
	src     *source
	numbers numbers
	// index has the ports that are kept.
	index map[string]int
	flows []demand
	// callCosts has, by port, the fixed cost and that for each container of capacity.
	callCosts [][2]float64
}

type demand struct {
	from, to        string
	volume, revenue float64
}

// table calls read with each row under the header of a file, which has at least that many tab-separated cells.
func (r *linerLibReader) table(name string, width int, read func(cells []string, line int) error) error {
	path := filepath.Join(r.Folder, name+".csv")
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &Error{File: path, Err: fmt.Errorf("there is no such file; the folder's networks are: %s", r.networks())}
	}
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	if r.src, err = load(file, Options{}); err != nil {
		return err
	}
	r.numbers = numbers{src: r.src}
	line := 0
	for text := range strings.Lines(r.src.text) {
		line++
		if line == 1 || strings.TrimSpace(text) == "" {
			continue
		}
		cells := strings.SplitN(text, "\t", width+1)
		if len(cells) < width {
			return r.src.errorf(line, "expected %d values separated by tabs, found %d", width, len(cells))
		}
		for k := range cells {
			cells[k] = strings.TrimSpace(cells[k])
		}
		if err := read(cells[:width], line); err != nil {
			return err
		}
	}
	return nil
}

func (r *linerLibReader) amount(to *float64, what string) cell {
	return cellOf(to, what, r.numbers.amount)
}

func (r *linerLibReader) flag(to *bool, what string) cell { return cellOf(to, what, r.src.boolean) }

// orNever reads an empty cell as +Inf.
func (r *linerLibReader) orNever(to *float64, what string) cell {
	return func(word string, line int) error {
		if *to = math.Inf(1); word == "" {
			return nil
		}
		return r.amount(to, what)(word, line)
	}
}

// demands also chooses the ports, those with the most containers first.
func (r *linerLibReader) demands() error {
	var ids []string
	traffic := map[string]float64{}
	err := r.table("Demand_"+r.Network, 4, func(cells []string, line int) error {
		d := demand{from: cells[0], to: cells[1]}
		if d.from == d.to || len(r.flows) == liner.MaxPorts*liner.MaxPorts {
			return r.src.errorf(line, "the origin is the destination, or there are more than the limit of %d demands", liner.MaxPorts*liner.MaxPorts)
		}
		err := r.src.row(cells[2:], line, "", []cell{r.amount(&d.volume, "the volume"), cellOf(&d.revenue, "the revenue", r.numbers.value)})
		for _, id := range cells[:2] {
			if _, known := traffic[id]; !known {
				ids = append(ids, id)
			}
			traffic[id] += d.volume
		}
		r.flows = append(r.flows, d)
		return err
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(ids, func(a, b string) int { return cmp.Compare(traffic[b], traffic[a]) })
	count := cmp.Or(r.Ports, len(ids))
	if count < 0 || count > min(len(ids), liner.MaxPorts) {
		return r.src.errorf(0, "%d ports are wanted of the file's %d, and the limit is %d", count, len(ids), liner.MaxPorts)
	}
	for k, id := range ids[:count] {
		r.index[id], r.b.Ports = k, append(r.b.Ports, liner.Port{ID: id})
	}
	return nil
}

func (r *linerLibReader) ports() error {
	r.callCosts = make([][2]float64, len(r.b.Ports))
	err := r.table("ports", 12, func(cells []string, line int) error {
		k, kept := r.index[cells[0]]
		if !kept {
			return nil
		}
		p := &r.b.Ports[k]
		p.MaxCalls = cmp.Or(r.MaxCalls, defaultCalls)
		return r.src.row(cells[5:], line, "", []cell{
			cellOf(&p.Longitude, "the longitude", r.numbers.value), cellOf(&p.Latitude, "the latitude", r.numbers.value), r.amount(&p.Draft, "the draft"),
			r.amount(&p.LiftCost, "CostPerFULL"), r.amount(&p.TransshipCost, "CostPerFULLTrnsf"),
			cellOf(&r.callCosts[k][0], "PortCallCostFixed", r.numbers.value), cellOf(&r.callCosts[k][1], "PortCallCostPerFFE", r.numbers.value),
		})
	})
	if k := slices.IndexFunc(r.b.Ports, func(p liner.Port) bool { return p.MaxCalls == 0 }); err == nil && k >= 0 {
		err = r.src.errorf(0, "the port %s is missing", quote(r.b.Ports[k].ID))
	}
	return err
}

func (r *linerLibReader) distances() error {
	for range r.b.Ports {
		r.b.Distances = append(r.b.Distances, make([]float64, len(r.b.Ports)))
	}
	return r.table("dist_dense", 6, func(cells []string, line int) error {
		from, hasFrom := r.index[cells[0]]
		to, hasTo := r.index[cells[1]]
		if !hasFrom || !hasTo {
			return nil
		}
		c := liner.Canal{From: from, To: to}
		err := r.src.row(cells[2:], line, "", []cell{
			r.amount(&c.Distance, "the distance"), r.orNever(&c.Draft, "the draft"), r.flag(&c.Panama, "IsPanama"), r.flag(&c.Suez, "IsSuez"),
		})
		if c.Panama || c.Suez {
			r.b.Canals = append(r.b.Canals, c)
		} else {
			r.b.Distances[from][to] = c.Distance
		}
		return err
	})
}

// fleet scales the charter rates, to the nearest thousand, and the numbers of vessels.
func (r *linerLibReader) fleet(rates, sizes float64) error {
	classes, ships := map[string]liner.Class{}, map[string]liner.Ship{}
	err := r.table("fleet_data", 11, func(cells []string, line int) error {
		c, s := liner.Class{ID: cells[0]}, liner.Ship{}
		err := r.src.row(cells[1:], line, "", []cell{
			r.amount(&c.Capacity, "the capacity"), r.amount(&s.Charter, "the TC rate"), r.amount(&c.Draft, "the draft"), r.amount(&s.MinSpeed, "minSpeed"),
			r.amount(&s.MaxSpeed, "maxSpeed"), r.amount(&s.DesignSpeed, "designSpeed"), r.amount(&s.Burn, "the bunker"), r.amount(&s.IdleBurn, "the idle consumption"),
			r.orNever(&s.PanamaFee, "panamaFee"), r.orNever(&s.SuezFee, "suezFee"),
		})
		if rates != 1 {
			s.Charter = 1000 * math.Round(s.Charter*rates/1000)
		}
		c.WeeklyDistance, c.WeeklyCost = s.Weekly()
		classes[c.ID], ships[c.ID] = c, s
		return err
	})
	if err != nil {
		return err
	}
	return r.table("fleet_"+r.Network, 2, func(cells []string, line int) error {
		c, known := classes[cells[0]]
		if !known || len(r.b.Classes) == liner.MaxClasses {
			return r.src.errorf(line, "the class %s is not in fleet_data.csv, or is beyond the limit of %d", quote(cells[0]), liner.MaxClasses)
		}
		count, err := r.numbers.count(cells[1], line, "the quantity")
		c.Vessels = int(math.Round(float64(count) * sizes))
		for _, costs := range r.callCosts {
			c.CallCosts = append(c.CallCosts, costs[0]+costs[1]*c.Capacity)
		}
		r.b.Classes, r.b.Ships = append(r.b.Classes, c), append(r.b.Ships, ships[c.ID])
		return err
	})
}

// trades gives each origin a trade, and a further one where a pair comes again.
func (r *linerLibReader) trades() {
	var own []liner.Trade
	for _, d := range r.flows {
		from, hasFrom := r.index[d.from]
		to, hasTo := r.index[d.to]
		if hasFrom && hasTo {
			own = join(own, from, liner.End{Port: to, Volume: d.volume, Revenue: d.revenue})
		}
	}
	// The mirror images of those with one destination merge in the same way.
	var mirrored []liner.Trade
	for _, t := range own {
		if only := t.To[0]; len(t.To) == 1 {
			mirrored = join(mirrored, only.Port, liner.End{Port: t.From[0].Port, Volume: only.Volume, Revenue: only.Revenue})
		} else {
			r.b.Trades = append(r.b.Trades, t)
		}
	}
	for _, t := range mirrored {
		r.b.Trades = append(r.b.Trades, liner.Trade{From: t.To, To: t.From})
	}
	for k := range r.b.Trades {
		t := &r.b.Trades[k]
		for port := range r.b.Ports {
			if !hasPort(t.From, port) && !hasPort(t.To, port) {
				t.Via = append(t.Via, port)
			}
		}
	}
}

func hasPort(ends []liner.End, port int) bool {
	return slices.ContainsFunc(ends, func(e liner.End) bool { return e.Port == port })
}

// join adds a destination to a trade that has only that origin.
func join(trades []liner.Trade, origin int, to liner.End) []liner.Trade {
	k := slices.IndexFunc(trades, func(t liner.Trade) bool { return t.From[0].Port == origin && !hasPort(t.To, to.Port) })
	if k < 0 {
		k, trades = len(trades), append(trades, liner.Trade{From: []liner.End{{Port: origin}}})
	}
	trades[k].From[0].Volume += to.Volume
	trades[k].To = append(trades[k].To, to)
	return trades
}
