package format

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A csvReader builds an instance from a table with a row a node.
type csvReader struct {
	*table
	columns columns
	numbers *numbers
	in      *cptp.Instance
	list    nodeList
	roles   *roleReader
	windows windowReader
	x, y    string // the fields of the coordinates, or "" without any

	settings    map[string]span  // the first cell that states each
	settingRows []int            // the rows that state any
	blanks      map[string][]int // for demands and the prize, the nodes without one

	service, limit durationColumn
}

func readCSV(t *table) (*cptp.Instance, error) {
	loads, err := t.assignLoads()
	if err != nil {
		return nil, err
	}
	t.skipWordyPriority()
	found, err := t.columns(func(field string) bool { return !t.skips(field) })
	if err != nil {
		return nil, err
	}
	r := &csvReader{table: t, columns: found, in: &cptp.Instance{}, list: nodeList{src: t.source}, roles: newRoleReader(t, found),
		settings: map[string]span{}, blanks: map[string][]int{}}
	if err := r.chooseCoordinates(); err != nil {
		return nil, err
	}
	var numeric []int
	for _, field := range []string{r.x, r.y, "demand", "prize", "service", "earliest", "latest", "capacity", "min_load", "max_length", "speed", "min_prize"} {
		numeric = append(numeric, found.of(field))
	}
	for k, name := range loads {
		if k == 0 {
			t.firstLoad = name
			continue
		}
		r.in.ExtraLoads = append(r.in.ExtraLoads, cptp.ExtraLoad{Name: name})
		numeric = append(numeric, found.of(loadField("demand", k)), found.of(loadField("capacity", k)))
	}
	r.service = durationColumn{table: t, field: "service", own: t.measures["service"].unit}
	r.limit = durationColumn{table: t, field: "max_length", own: t.measures["max_length"].unit}
	r.numbers = t.numbers(func(k int) bool { return slices.Contains(numeric, k) })
	r.windows = windowReader{table: t, columns: found, numbers: r.numbers}
	if err := t.each(r.row); err != nil {
		return nil, err
	}
	r.windows.finish(r.list.nodes)
	if r.in.Nodes = r.list.nodes; r.in.Nodes == nil {
		return nil, t.errorf(t.headerLine, "no rows follow the header")
	}
	if endsInTotals(r.in.Nodes) {
		return nil, t.errorf(r.list.lines[len(r.in.Nodes)-1], "this row holds totals, not a customer; remove it")
	}
	if err := r.list.settleMetric(r.in, r.x == "lat", r.settings["metric"].line); err != nil {
		return nil, err
	}
	holder := 0
	if len(r.settingRows) == 1 {
		holder = r.settingRows[0]
	}
	if err := r.roles.settle(r.in, &r.list, holder); err != nil {
		return nil, err
	}
	if r.settings["metric"].line == 0 {
		r.list.warnOfDegrees(r.in)
	}
	r.reportBlanks()
	if k := found.of("prize"); k >= 0 && heading(t.header[k]) == "priority" {
		t.notef(t.headerLine, "%s is the prize, so a greater number counts for more", quote(t.header[k]))
	}
	return r.in, t.reportUnread(found)
}

func (r *csvReader) chooseCoordinates() error {
	plane := r.columns.has("x") && r.columns.has("y")
	sphere := r.columns.has("lat") && r.columns.has("lon")
	switch {
	case plane && sphere:
		return r.errorf(r.headerLine, "there are both x and y, and lat and lon; rename the pair that is not to be used")
	case plane || sphere:
		r.x, r.y = coordinateNames(sphere)
	case r.opts.Matrix == nil:
		return r.errorf(r.headerLine, "the header needs x and y, or lat and lon, unless a matrix (--matrix) gives the costs")
	}
	for _, field := range []string{"x", "y", "lat", "lon"} {
		if field != r.x && field != r.y {
			delete(r.columns, field)
		}
	}
	return nil
}

func (r *csvReader) row(cells *row) error {
	var v cptp.Node
	cell := func(field string) string { return cells.cell(r.columns.of(field)) }
	if v.ID = unguard(cell("id")); v.ID == "" && r.columns.has("id") {
		return r.errorf(cells.line, "the id is empty")
	}
	if err := r.nodeNumbers(&v, cells); err != nil {
		return err
	}
	if err := r.extraLoads(cells); err != nil {
		return err
	}
	if err := r.windows.row(&v, cells, len(r.list.nodes) == 0); err != nil {
		return err
	}
	var err error
	if v.Required, err = r.boolean(cell("required"), cells.line, "required"); err != nil {
		return err
	}
	if v.Forbidden, err = r.boolean(cell("forbidden"), cells.line, "forbidden"); err != nil {
		return err
	}
	if err := r.roles.row(len(r.list.nodes), cells); err != nil {
		return err
	}
	if slices.ContainsFunc(settingKeys, func(key string) bool { return cell(key) != "" }) {
		r.settingRows = append(r.settingRows, len(r.list.nodes))
	}
	for _, key := range settingKeys {
		if err := r.setting(key, cell(key), cells.line); err != nil {
			return err
		}
	}
	if err := r.setting("instance", cell("instance"), cells.line); err != nil {
		return err
	}
	return r.list.add(v, cells.line)
}

func (r *csvReader) nodeNumbers(v *cptp.Node, cells *row) error {
	for _, f := range [...]struct {
		field  string
		value  *float64
		signed bool
	}{{r.x, &v.X, true}, {r.y, &v.Y, true}, {"demand", &v.Demand, false}, {"prize", &v.Prize, true}, {"service", &v.Service, false}} {
		var err error
		if *f.value, err = r.number(cells, f.field, f.signed); err != nil {
			return err
		}
	}
	return nil
}

func (r *csvReader) number(cells *row, field string, signed bool) (float64, error) {
	k, i := r.columns.of(field), len(r.list.nodes)
	isCoordinate, word := field == r.x || field == r.y, strings.TrimSpace(cells.cell(k))
	switch {
	case k < 0:
		return 0, nil
	case k >= len(cells.cells) && i > 0:
		return 0, r.errorf(cells.line, "the row ends before its %s", field)
	case word == "" && isCoordinate:
		return 0, r.errorf(cells.line, "%s is empty", field)
	case word == "":
		r.blanks[field] = append(r.blanks[field], i)
		return 0, nil
	case signed:
		return r.numbers.value(word, cells.line, field)
	case field == "service":
		if v, ok, err := r.service.value(word, cells.line); ok {
			return v, err
		}
	}
	return r.numbers.amount(word, cells.line, field)
}

func (r *csvReader) extraLoads(cells *row) error {
	for k := range r.in.ExtraLoads {
		l, key := &r.in.ExtraLoads[k], loadField("capacity", k+1)
		demand, err := r.number(cells, loadField("demand", k+1), false)
		if err != nil {
			return err
		}
		l.Demands = append(l.Demands, demand)
		word := cells.cell(r.columns.of(key))
		if isNew, err := r.noteSetting(key, word, cells.line); err != nil {
			return err
		} else if isNew {
			l.Capacity = new(0.0)
			if *l.Capacity, err = r.numbers.amount(strings.TrimSpace(word), cells.line, key); err != nil {
				return err
			}
		}
	}
	return nil
}

// setting reads a column that holds for the whole instance: it is filled in
// one row, or alike in several.
func (r *csvReader) setting(key, cell string, line int) error {
	if isNew, err := r.noteSetting(key, cell, line); !isNew {
		return err
	}
	switch key {
	case "instance":
		r.in.Name = unguard(cell)
		return nil
	case "max_length":
		if v, ok, err := r.limit.value(cell, line); ok {
			r.in.MaxLength = &v
			return err
		}
	case "speed":
		if speed, err := ParseSpeed(cell); err == nil && speed.unit.time.size != 0 {
			r.in.Speed = speed.value
			r.stateSpeed(quote(cell), speed.unit, line)
			return nil
		}
	}
	return r.numbers.set(r.in, key, strings.TrimSpace(cell), line)
}

func (r *csvReader) noteSetting(key, cell string, line int) (isNew bool, err error) {
	first, stated := r.settings[key]
	switch {
	case cell == "" || cell == first.text:
		return false, nil
	case stated:
		return false, r.errorf(line, "%s is %s here but %s on %s; an instance has only one", key, quote(cell), quote(first.text), r.where(first.line))
	}
	r.settings[key] = span{cell, line}
	return true, nil
}

// endsInTotals reports whether the last row is called a total and is one. As a
// customer, it would be worth all the others together.
func endsInTotals(nodes []cptp.Node) bool {
	last := nodes[len(nodes)-1]
	if name := heading(last.ID); !strings.Contains(name, "total") && !strings.HasPrefix(name, "sum") || len(nodes) < 4 {
		return false
	}
	var demand, prize float64
	for _, v := range nodes[:len(nodes)-1] {
		demand, prize = demand+v.Demand, prize+v.Prize
	}
	same := func(sum, stated float64) bool { return math.Abs(sum-stated) <= 1e-3*math.Abs(sum) }
	return (demand != 0 || prize != 0) && same(demand, last.Demand) && same(prize, last.Prize)
}

func (r *csvReader) reportBlanks() {
	for _, field := range slices.Sorted(maps.Keys(r.blanks)) {
		customers := slices.DeleteFunc(r.blanks[field], func(i int) bool { return i == r.in.Depot })
		if len(customers) > 0 && field != "service" {
			r.notef(r.list.lines[customers[0]], "an empty %s is read as 0 (%d in all)", field, len(customers))
		}
	}
}
