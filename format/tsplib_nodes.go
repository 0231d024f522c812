package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// numberNodes makes the nodes. They count from 0 if a section lists a node 0.
func (r *tsplibReader) numberNodes() {
	r.first = 1
	for _, key := range []string{"NODE_COORD_SECTION", "DEMAND_SECTION", "PROFIT_SECTION", "DEPOT_SECTION", "TIME_WINDOW_SECTION"} {
		if e, ok := r.entry[key]; ok && e.key != "NODE_WEIGHT_SECTION" {
			for row := range e.lines() {
				if row.next() == "0" {
					r.first = 0
				}
			}
			break
		}
	}
	r.in.Nodes = make([]cptp.Node, r.n)
	for i := range r.in.Nodes {
		r.in.Nodes[i].ID = strconv.Itoa(r.first + i)
	}
}

// node returns the index of the node that word numbers.
func (r *tsplibReader) node(word string, line int, section string) (int, error) {
	number, err := strconv.Atoi(word)
	if err != nil || number < r.first || number >= r.first+r.n {
		return 0, r.errorf(line, "%s: %s is not a node from %d to %d", section, quote(word), r.first, r.first+r.n-1)
	}
	return number - r.first, nil
}

// eachNode reads a section that has one line for every node, and hands read
// what follows the node's number. A missing section is skipped.
func (r *tsplibReader) eachNode(key string, read func(v *cptp.Node, rest span) error) error {
	return r.eachNodeAt(key, func(i int, rest span) error { return read(&r.in.Nodes[i], rest) })
}

func (r *tsplibReader) eachNodeAt(key string, read func(i int, rest span) error) error {
	e, ok := r.entry[key]
	if !ok {
		return nil
	}
	seen, count, last := make([]int, r.n), 0, e.line
	for row := range e.lines() {
		if row.text == "-1" {
			continue
		}
		i, err := r.node(row.next(), row.line, e.key)
		if err != nil {
			return err
		}
		if seen[i] != 0 {
			return r.errorf(row.line, "%s: node %d is already on line %d", e.key, r.first+i, seen[i])
		}
		seen[i], count, last = row.line, count+1, row.line
		if err := read(i, row); err != nil {
			return err
		}
	}
	for i, line := range seen {
		if line == 0 {
			return r.errorf(last, "%s has %d of the %d nodes; node %d is missing", e.key, count, r.n, r.first+i)
		}
	}
	return nil
}

// eachValue reads a section of one number a node.
func (r *tsplibReader) eachValue(key string, store func(v *cptp.Node, word string, line int) error) error {
	return r.eachNode(key, func(v *cptp.Node, rest span) error {
		var words [1]string
		if count := rest.fill(words[:]); count != 1 {
			return r.errorf(rest.line, "%s: expected 1 value after the node's number, found %d", r.entry[key].key, count)
		}
		return store(v, words[0], rest.line)
	})
}

func (r *tsplibReader) coordinates() error {
	key := "NODE_COORD_SECTION"
	if !r.has(key) {
		key = "DISPLAY_DATA_SECTION"
	}
	return r.eachNode(key, func(v *cptp.Node, rest span) (err error) {
		var words [2]string
		if count := rest.fill(words[:]); count != 2 {
			return r.errorf(rest.line, "%s: expected 2 coordinates after the node's number, found %d", key, count)
		}
		if v.X, err = r.numbers.value(words[0], rest.line, "x"); err != nil {
			return err
		}
		if v.Y, err = r.numbers.value(words[1], rest.line, "y"); err != nil {
			return err
		}
		if r.in.Metric == cptp.GreatCircle && r.in.Costs == nil {
			return r.checkLatLon(*v, rest.line)
		}
		return nil
	})
}

func (r *tsplibReader) amounts() (err error) {
	if r.loads.count == 0 {
		err = r.eachValue("DEMAND_SECTION", func(v *cptp.Node, word string, line int) (err error) {
			v.Demand, err = r.numbers.amount(word, line, "demand")
			return err
		})
	}
	if err != nil || !r.entry["SERVICE_TIME_SECTION"].isSection() {
		return err
	}
	return r.eachValue("SERVICE_TIME_SECTION", func(v *cptp.Node, word string, line int) (err error) {
		v.Service, err = r.numbers.amount(word, line, "service time")
		return err
	})
}

func (r *tsplibReader) windows() error {
	if r.opts.NoWindows {
		return nil
	}
	return r.eachNode("TIME_WINDOW_SECTION", func(v *cptp.Node, rest span) (err error) {
		var words [2]string
		if count := rest.fill(words[:]); count != 2 {
			return r.errorf(rest.line, "TIME_WINDOW_SECTION: expected 2 times after the node's number, found %d", count)
		}
		if v.Earliest, err = r.numbers.value(words[0], rest.line, "earliest"); err != nil {
			return err
		}
		if v.Latest, err = r.numbers.latest(words[1], rest.line); err != nil {
			return err
		}
		return r.settleWindow(v, rest.line)
	})
}

func (r *tsplibReader) prizes() error {
	e := r.entry["PROFIT_SECTION"]
	areCosts := e.key == "NODE_WEIGHT_SECTION"
	store := func(v *cptp.Node, word string, line int) (err error) {
		if v.Prize, err = r.numbers.value(word, line, e.key); areCosts {
			v.Prize = positiveZero(-v.Prize)
		}
		return err
	}
	// SPPRCLIB lists the weights bare, in the nodes' order; others number them.
	count, body := e.fill(nil), e.span
	first, second := body.nextLine(), body.nextLine()
	if numbered := first.fill(nil) == 2 && second.fill(nil) == 2; !areCosts || numbered {
		return r.eachValue("PROFIT_SECTION", store)
	}
	if count != r.n {
		return r.errorf(e.line, "%s has %d values for %d nodes", e.key, count, r.n)
	}
	for i := range r.in.Nodes {
		word := e.next()
		if err := store(&r.in.Nodes[i], word, e.line); err != nil {
			return err
		}
	}
	return nil
}

// eachListed reads a list of node numbers that -1 may end.
func (r *tsplibReader) eachListed(key string, visit func(i, line int) error) error {
	e := r.entry[key]
	for word := e.next(); word != ""; word = e.next() {
		if word == "-1" {
			if word = e.next(); word != "" {
				return r.errorf(e.line, "%s goes on after its closing -1 with %s", key, quote(word))
			}
			break
		}
		i, err := r.node(word, e.line, key)
		if err == nil {
			err = visit(i, e.line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *tsplibReader) ends() error {
	err := r.eachListed("DEPOT_SECTION", func(i, line int) error {
		switch {
		case slices.Contains(r.depots, i):
			return r.errorf(line, "DEPOT_SECTION names node %d twice", r.first+i)
		case len(r.depots) == maxTypes:
			return r.errorf(line, "more than the limit of %d depots", maxTypes)
		}
		r.depots = append(r.depots, i)
		return nil
	})
	if err != nil {
		return err
	}
	if e, ok := r.entry["DEPOT_SECTION"]; ok && r.depots == nil {
		return r.errorf(e.line, "DEPOT_SECTION names no node")
	}
	if r.depots == nil {
		r.depots = []int{0}
	}
	r.in.Depot = r.depots[0]
	if e, ok := r.entry["TARGET"]; ok {
		target, err := r.node(e.text, e.line, e.key)
		if err != nil {
			return err
		}
		r.in.Target = &target
	}
	return nil
}

// commonServiceTime reads VRPLIB's SERVICE_TIME, which the depots do not have.
func (r *tsplibReader) commonServiceTime() error {
	e := r.entry["SERVICE_TIME_SECTION"]
	if e.key != "SERVICE_TIME" {
		return nil
	}
	service, err := r.numbers.amount(e.text, e.line, e.key)
	for i := range r.in.Nodes {
		if !slices.Contains(r.depots, i) {
			r.in.Nodes[i].Service = service
		}
	}
	return err
}

func (r *tsplibReader) marks() error {
	err := r.eachListed("REQUIRED_SECTION", func(i, _ int) error {
		r.in.Nodes[i].Required = true
		return nil
	})
	if err != nil {
		return err
	}
	return r.eachListed("FORBIDDEN_SECTION", func(i, line int) error {
		if r.in.Nodes[i].Required {
			return r.errorf(line, "node %d is both required and forbidden", r.first+i)
		}
		r.in.Nodes[i].Forbidden = true
		return nil
	})
}

func (r *tsplibReader) names() error {
	if r.has("NODE_NAME_SECTION") {
		r.firstNumber = &r.first
	}
	used := map[string]int{}
	return r.eachNode("NODE_NAME_SECTION", func(v *cptp.Node, rest span) error {
		if v.ID = unquote(strings.Trim(rest.text, blanks)); v.ID == "" {
			return r.errorf(rest.line, "NODE_NAME_SECTION: the name is missing")
		}
		if line, ok := used[v.ID]; ok {
			return r.errorf(rest.line, "the id %s is already used on line %d", quote(v.ID), line)
		}
		used[v.ID] = rest.line
		return nil
	})
}
