package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// loadLists collects the extra loads of a file that gives demands and capacities as lists, the first load in front.
type loadLists struct {
	src *source
	// first is the first list that was given. All are as long.
	first    span
	count    int
	names    []string
	capacity []*float64
	byNode   map[int][]*float64
	byType   map[int][]*float64
}

// take checks a list, and returns its first entry and the rest. A nil entry is no limit, or no demand.
func (l *loadLists) take(list []*float64, what string, line int) (first *float64, rest []*float64, err error) {
	if err := l.agree(len(list), what, line); err != nil {
		return nil, nil, err
	}
	return list[0], list[1:], nil
}

func (l *loadLists) agree(count int, what string, line int) error {
	switch {
	case count == 0 || count > maxLoads:
		return l.src.errorf(line, "%s has %d values, and not 1 to %d", what, count, maxLoads)
	case l.count == 0:
		l.first, l.count = span{what, line}, count
	case count != l.count:
		return l.src.errorf(line, "%s is for %d kinds of load, but %s on line %d is for %d", what, count, l.first.text, l.first.line, l.count)
	}
	return nil
}

func (l *loadLists) setCapacity(in *cptp.Instance, list []*float64, line int) (err error) {
	in.Capacity, l.capacity, err = l.take(list, "the capacity", line)
	return err
}

// setOfNode lets a single 0 stand for no demand of any kind.
func (l *loadLists) setOfNode(v *cptp.Node, i int, list []*float64, line int) error {
	if len(list) == 1 && list[0] != nil && *list[0] == 0 {
		return nil
	}
	first, rest, err := l.take(list, "a demand", line)
	if first != nil {
		v.Demand = *first
	}
	keepList(&l.byNode, i, rest)
	return err
}

func (l *loadLists) setOfType(t *cptp.VehicleType, k int, list []*float64, line int) error {
	first, rest, err := l.take(list, "a vehicle's capacity", line)
	t.Capacity = first
	keepList(&l.byType, k, rest)
	return err
}

func keepList(lists *map[int][]*float64, at int, list []*float64) {
	if !slices.ContainsFunc(list, func(v *float64) bool { return v != nil }) {
		return
	}
	if *lists == nil {
		*lists = map[int][]*float64{}
	}
	(*lists)[at] = list
}

// finish gives the instance its extra loads.
func (l *loadLists) finish(in *cptp.Instance) {
	if l.names != nil {
		l.src.firstLoad = l.names[0]
	}
	for k := range l.count - 1 {
		load := cptp.ExtraLoad{Demands: make([]float64, len(in.Nodes))}
		if l.names != nil {
			load.Name = l.names[k+1]
		}
		if l.capacity != nil {
			load.Capacity = l.capacity[k]
		}
		for i, list := range l.byNode {
			if list[k] != nil {
				load.Demands[i] = *list[k]
			}
		}
		for t, list := range l.byType {
			if load.ByType == nil && list[k] != nil {
				load.ByType = make([]*float64, len(in.Fleet))
			}
			if list[k] != nil {
				load.ByType[t] = list[k]
			}
		}
		in.ExtraLoads = append(in.ExtraLoads, load)
	}
}

// amounts reads a JSON number, or a list of numbers and nulls.
func (r *jsonReader) amounts(key string) (list []*float64, err error) {
	item := func() error {
		if len(list) > maxLoads {
			return r.loads.agree(len(list), key, r.line)
		}
		if r.accept("null") {
			list = append(list, nil)
			return nil
		}
		word, err := r.number("a number for " + key)
		if err != nil {
			return err
		}
		v, err := r.numbers.amount(word, r.line, key)
		list = append(list, &v)
		return err
	}
	if r.peek() == '[' {
		err = r.array("", item)
	} else {
		err = item()
	}
	return list, err
}

func (r *jsonReader) loadNames() error {
	err := r.array("a list of the loads' names", func() error {
		name, err := r.str("a name")
		r.loads.names = append(r.loads.names, name)
		return err
	})
	return cmp.Or(err, r.loads.agree(len(r.loads.names), `"loads"`, r.line))
}

// amountsOf reads words of which - is none.
func (r *tsplibReader) amountsOf(words []string, line int, what string) ([]*float64, error) {
	list := make([]*float64, len(words))
	for k, word := range words {
		if word == "-" && len(words) > 1 {
			continue
		}
		v, err := r.numbers.amount(word, line, what)
		if err != nil {
			return nil, err
		}
		list[k] = &v
	}
	return list, nil
}

// severalLoads reads DEMAND_SECTION and CAPACITY if the section's first row has several demands.
func (r *tsplibReader) severalLoads() error {
	body := r.entry["DEMAND_SECTION"].span
	if capacity := r.entry["CAPACITY"]; body.nextLine().fill(nil) <= 2 || capacity.fill(nil) == 1 {
		return nil
	}
	if e, ok := r.entry["CAPACITY"]; ok {
		list, err := r.amountsOf(firstWords(e.span), e.line, "capacity")
		if err := cmp.Or(err, r.loads.setCapacity(r.in, list, e.line)); err != nil {
			return err
		}
		delete(r.entry, "CAPACITY")
	}
	if e, ok := r.entry["LOAD_NAMES"]; ok {
		for rest := e.text; rest != ""; rest = strings.TrimLeft(rest, blanks) {
			name, err := strconv.QuotedPrefix(rest)
			if err != nil {
				return r.errorf(e.line, "LOAD_NAMES: expected names in double quotes, found %s", quote(rest))
			}
			r.loads.names, rest = append(r.loads.names, unquote(name)), rest[len(name):]
		}
		if err := r.loads.agree(len(r.loads.names), e.key, e.line); err != nil {
			return err
		}
	}
	return r.eachNodeAt("DEMAND_SECTION", func(i int, rest span) error {
		list, err := r.amountsOf(firstWords(rest), rest.line, "demand")
		return cmp.Or(err, r.loads.setOfNode(&r.in.Nodes[i], i, list, rest.line))
	})
}

// firstWords returns a span's words, or one more than there may be loads.
func firstWords(s span) []string {
	words := make([]string, maxLoads+1)
	return words[:min(s.fill(words), len(words))]
}

// loadTexts returns the first load's value and those of the extra loads, with none for nil.
func loadTexts(in *cptp.Instance, first *float64, none string, extra func(*cptp.ExtraLoad) *float64) []string {
	values := []*float64{first}
	for k := range in.ExtraLoads {
		values = append(values, extra(&in.ExtraLoads[k]))
	}
	texts := slices.Repeat([]string{none}, len(values))
	for k, v := range values {
		if v != nil {
			texts[k] = formatNumber(*v)
		}
	}
	return texts
}

func demandTexts(in *cptp.Instance, i int) []string {
	return loadTexts(in, &in.Nodes[i].Demand, "", func(l *cptp.ExtraLoad) *float64 { return &l.Demands[i] })
}

func capacityTexts(in *cptp.Instance, none string) []string {
	return loadTexts(in, in.Capacity, none, func(l *cptp.ExtraLoad) *float64 { return l.Capacity })
}

func typeCapacityTexts(in *cptp.Instance, k int, none string) []string {
	return loadTexts(in, in.Fleet[k].Capacity, none, func(l *cptp.ExtraLoad) *float64 {
		if l.ByType == nil {
			return nil
		}
		return l.ByType[k]
	})
}

// loadNamesOf returns the names of all loads, or nil if none has one.
func loadNamesOf(in *cptp.Instance) []string {
	names := []string{""}
	for _, l := range in.ExtraLoads {
		names = append(names, l.Name)
	}
	if strings.Join(names, "") == "" {
		return nil
	}
	return names
}
