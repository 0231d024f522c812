package format

import (
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// plainNode reads a line that starts with id, x, y and demand, as both Roberti's
// and Solomon's do, into a node and the len(more) numbers that follow.
func (p *numbers) plainNode(line span, columns string, more []float64) (v cptp.Node, err error) {
	words := make([]string, 4+len(more))
	if count := line.fill(words); count != len(words) {
		return v, p.src.errorf(line.line, "expected %d values (%s), found %d", len(words), columns, count)
	}
	if v.ID = words[0]; !isDigits(v.ID) {
		return v, p.src.errorf(line.line, "%s is not a node's number", quote(v.ID))
	}
	if v.X, err = p.value(words[1], line.line, "x"); err != nil {
		return v, err
	}
	if v.Y, err = p.value(words[2], line.line, "y"); err != nil {
		return v, err
	}
	if v.Demand, err = p.amount(words[3], line.line, "demand"); err != nil {
		return v, err
	}
	for k := range more {
		if more[k], err = p.value(words[4+k], line.line, strings.Split(columns, ", ")[4+k]); err != nil {
			return v, err
		}
	}
	return v, nil
}

// fleet reads the number of vehicles and their capacity.
func (p *numbers) fleet(in *cptp.Instance, vehicles, capacity string, line int) error {
	if err := p.set(in, "vehicles", vehicles, line); err != nil {
		return err
	}
	return p.set(in, "capacity", capacity, line)
}

func isRoberti(s *source) bool {
	rest := s.all()
	var head, depot [5]string
	return rest.nextLine().fill(head[:]) == 3 && isDigits(head[0]) && isDigits(head[1]) &&
		rest.nextLine().fill(depot[:]) == 5 && depot[0] == "0"
}

// readRoberti reads "customers vehicles capacity" and then a line a node.
func readRoberti(s *source) (*cptp.Instance, error) {
	in, list, rest := &cptp.Instance{Rounding: cptp.RoundNearest}, nodeList{src: s}, s.all()
	p := numbers{src: s, all: rest.words(), fallback: '.'}
	head := rest.nextLine()
	var words [3]string
	head.fill(words[:])
	customers, err := p.count(words[0], head.line, "the number of customers")
	if err != nil {
		return nil, err
	}
	if err := p.fleet(in, words[1], words[2], head.line); err != nil {
		return nil, err
	}
	for line := range rest.lines() {
		var dual [1]float64
		v, err := p.plainNode(line, "id, x, y, demand, dual", dual[:])
		if err != nil {
			return nil, err
		}
		v.Prize = dual[0]
		if err := list.add(v, line.line); err != nil {
			return nil, err
		}
	}
	if in.Nodes = list.nodes; len(in.Nodes)-1 != customers {
		return nil, s.errorf(head.line, "%d customers are announced, but %d follow the depot", customers, len(in.Nodes)-1)
	}
	return in, nil
}

// isSolomon looks for the line VEHICLE near the top, above NUMBER and CAPACITY.
// After a quote, such lines could be inside the cell of a table.
func isSolomon(s *source) bool {
	rest, previous := s.all(), ""
	for range 6 {
		line := rest.nextLine()
		if strings.Contains(line.text, `"`) {
			return false
		}
		if strings.EqualFold(previous, "VEHICLE") && strings.EqualFold(line.next(), "NUMBER") {
			return true
		}
		previous = line.text
	}
	return false
}

func readSolomon(s *source) (*cptp.Instance, error) {
	in, list, rest := &cptp.Instance{}, nodeList{src: s}, s.all()
	p := numbers{src: s, all: rest.words(), fallback: '.'}
	for line := rest.nextLine(); line.text != "" && !strings.EqualFold(line.text, "VEHICLE"); line = rest.nextLine() {
		in.Name = line.text
	}
	rest.nextLine() // NUMBER CAPACITY
	var words [2]string
	fleet := rest.nextLine()
	if count := fleet.fill(words[:]); count != 2 {
		return nil, s.errorf(fleet.line, "expected 2 values (vehicles, capacity), found %d", count)
	}
	if err := p.fleet(in, words[0], words[1], fleet.line); err != nil {
		return nil, err
	}
	for line := range rest.lines() {
		if list.nodes == nil && !startsWithDigit(line) {
			continue // the headings
		}
		var times [3]float64
		v, err := p.plainNode(line, "id, x, y, demand, ready time, due date, service time", times[:])
		if err != nil {
			return nil, err
		}
		if v.Service = times[2]; v.Service < 0 {
			return nil, s.errorf(line.line, "service time is negative: %g", v.Service)
		}
		if err := list.add(v, line.line); err != nil {
			return nil, err
		}
	}
	if in.Nodes = list.nodes; in.Nodes == nil {
		return nil, s.errorf(fleet.line, "no customers follow")
	}
	return in, s.cautionf(list.lines[0], ignoringTimeWindows)
}
