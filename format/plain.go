package format

import (
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// plainNumbers returns the parser for a file that is all numbers between blanks.
func plainNumbers(s *source) *numbers { return &numbers{src: s, all: s.all().words(), fallback: '.'} }

// A nodeParser reads a line of a plain layout.
type nodeParser func(line span) (cptp.Node, error)

// columns returns the parser of lines that have a value for each of these names.
func (p *numbers) columns(names ...string) nodeParser {
	words := make([]string, len(names))
	return func(line span) (cptp.Node, error) {
		if count := line.fill(words); count != len(words) {
			return cptp.Node{}, p.src.errorf(line.line, "expected %d values (%s), found %d", len(words), strings.Join(names, ", "), count)
		}
		return p.nodeOf(words, line.line, names)
	}
}

// nodeOf makes a node of words, each of which is the field of its name.
func (p *numbers) nodeOf(words []string, line int, names []string) (v cptp.Node, err error) {
	for k, word := range words {
		switch name := names[k]; name {
		case "id":
			v.ID = word
			if !isDigits(word) {
				err = p.src.errorf(line, "%s is not a node's number", quote(word))
			}
		case "x":
			v.X, err = p.value(word, line, name)
		case "y":
			v.Y, err = p.value(word, line, name)
		case "demand":
			v.Demand, err = p.amount(word, line, name)
		case "dual", "score":
			v.Prize, err = p.value(word, line, name)
		case "service":
			v.Service, err = p.amount(word, line, "service time")
		case "earliest":
			v.Earliest, err = p.value(word, line, name)
		case "latest":
			v.Latest, err = p.latest(word, line)
		}
		if err != nil {
			break
		}
	}
	return v, err
}

func (l *nodeList) addLine(line span, parse nodeParser) error {
	v, err := parse(line)
	if err != nil {
		return err
	}
	return l.add(v, line.line)
}

func (l *nodeList) addLines(rest span, parse nodeParser) error {
	for line := range rest.lines() {
		if err := l.addLine(line, parse); err != nil {
			return err
		}
	}
	return nil
}

// plainNodes reads a node from each line.
func (s *source) plainNodes(rest span, parse nodeParser) ([]cptp.Node, error) {
	list := nodeList{src: s}
	err := list.addLines(rest, parse)
	return list.nodes, err
}

// checkCustomers compares the nodes with the number that a line announces.
func (s *source) checkCustomers(in *cptp.Instance, announced, line int) error {
	if found := len(in.Nodes) - 1; found != announced {
		return s.errorf(line, "%d customers are announced, but %d follow the depot", announced, found)
	}
	return nil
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
	in, rest := &cptp.Instance{Rounding: cptp.RoundNearest}, s.all()
	p := plainNumbers(s)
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
	if in.Nodes, err = s.plainNodes(rest, p.columns("id", "x", "y", "demand", "dual")); err != nil {
		return nil, err
	}
	return in, s.checkCustomers(in, customers, head.line)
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
	in, rest := &cptp.Instance{}, s.all()
	p := plainNumbers(s)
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
	nodes, err := s.plainNodes(skipHeadings(rest), p.columns("id", "x", "y", "demand", "earliest", "latest", "service"))
	if err == nil && nodes == nil {
		err = s.errorf(fleet.line, "no customers follow")
	}
	in.Nodes = nodes
	return in, err
}

// skipHeadings returns the text from the first line that starts with a digit.
func skipHeadings(rest span) span {
	for {
		before := rest
		if line := rest.nextLine(); line.text == "" || startsWithDigit(line) {
			return before
		}
	}
}
