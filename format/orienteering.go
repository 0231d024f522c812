package format

import (
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// newOrienteering returns what the plain layouts of orienteering share. Their
// tables of results give the score 0 where no customer is within reach.
func newOrienteering() *cptp.Instance { return &cptp.Instance{FreeTravel: true, AllowEmpty: true} }

// isCordeau looks for "type vehicles customers days" and "duration capacity" above node 0.
func isCordeau(s *source) bool {
	rest := s.all()
	head, limits, depot := rest.nextLine(), rest.nextLine(), rest.nextLine()
	return numbersOn(head) == 4 && numbersOn(limits) == 2 && depot.fill(nil) > 2 && depot.next() == "0"
}

// readCordeau reads orienteering with windows, as Righini and Salani, and
// Montemanni and Gambardella, keep it in Cordeau's layout. The days, the limits and
// the patterns of visits are left from the problems that the files were made of.
func readCordeau(s *source) (*cptp.Instance, error) {
	in, rest := newOrienteering(), s.all()
	p := plainNumbers(s)
	head := rest.nextLine()
	rest.nextLine()
	var words [4]string
	head.fill(words[:])
	if err := p.set(in, "vehicles", words[1], head.line); err != nil {
		return nil, err
	}
	customers, err := p.count(words[2], head.line, "the number of customers")
	if err != nil {
		return nil, err
	}
	if in.Nodes, err = s.plainNodes(rest, p.cordeauNode); err != nil {
		return nil, err
	}
	return in, s.checkCustomers(in, customers, head.line)
}

// cordeauNode reads a line on which the seventh value counts those up to the window.
func (p *numbers) cordeauNode(line span) (cptp.Node, error) {
	const leading, window = 7, 2
	var words [leading]string
	count := line.fill(words[:])
	patterns, err := strconv.Atoi(words[leading-1])
	if err != nil || patterns < 0 || patterns > maxColumns || count-leading-window != patterns {
		return cptp.Node{}, p.src.errorf(line.line,
			"expected id, x, y, service, score, frequency, a count, that many values, earliest and latest; found %d values", count)
	}
	all := make([]string, count)
	line.fill(all)
	return p.nodeOf(append(all[:5], all[count-window:]...), line.line, []string{"id", "x", "y", "service", "score", "earliest", "latest"})
}

func isChao(s *source) bool {
	rest := s.all()
	return startsWith(rest.nextLine(), "n") && startsWith(rest.nextLine(), "m") && rest.nextLine().fill(nil) <= 2
}

// readChao reads a team's paths from the first node to the last.
func readChao(s *source) (*cptp.Instance, error) {
	in, rest := newOrienteering(), s.all()
	p := plainNumbers(s)
	var head [3]span
	for k, key := range []string{"n", "m", "tmax"} {
		head[k] = rest.nextLine()
		if !startsWith(head[k], key) {
			return nil, s.errorf(head[k].line, "expected %s and its value, found %s", key, quote(head[k].text))
		}
		head[k].next()
		head[k].text = head[k].next()
	}
	n, err := p.count(head[0].text, head[0].line, "n")
	if err != nil {
		return nil, err
	}
	if err := p.set(in, "vehicles", head[1].text, head[1].line); err != nil {
		return nil, err
	}
	if err := p.set(in, "max_length", head[2].text, head[2].line); err != nil {
		return nil, err
	}
	if in.Nodes, err = s.plainNodes(rest, p.columns("x", "y", "score")); err != nil {
		return nil, err
	}
	if len(in.Nodes) != n {
		return nil, s.errorf(head[0].line, "%d nodes are announced, but %d follow", n, len(in.Nodes))
	}
	if n > 1 {
		in.Target = new(n - 1)
	}
	s.team = true
	return in, nil
}

// isTsiligirides looks for "tmax paths" above two rows of three numbers.
func isTsiligirides(s *source) bool {
	rest := s.all()
	head := rest.nextLine()
	var words [2]string
	head.fill(words[:])
	return numbersOn(head) == 2 && isDigits(words[1]) && numbersOn(rest.nextLine()) == 3 && numbersOn(rest.nextLine()) == 3
}

// readTsiligirides reads paths from the first node to the second.
func readTsiligirides(s *source) (_ *cptp.Instance, err error) {
	in, rest := newOrienteering(), s.all()
	p := plainNumbers(s)
	head := rest.nextLine()
	if err := p.set(in, "max_length", head.next(), head.line); err != nil {
		return nil, err
	}
	if err := p.set(in, "vehicles", head.next(), head.line); err != nil {
		return nil, err
	}
	in.Target = new(1)
	s.team = true
	in.Nodes, err = s.plainNodes(rest, p.columns("x", "y", "score"))
	return in, err
}

// isArchetti looks for MAXVEHICLES below nothing but a name and a comment.
func isArchetti(s *source) bool {
	rest := s.all()
	for range 3 {
		switch key, _, _ := cutKeyword(rest.nextLine().text); key {
		case "MAXVEHICLES":
			return hasKeyword(s, "MAXCAPACITY", "DEPOT", "CUSTOMERDATA")
		case "NAME", "COMMENT":
		default:
			return false
		}
	}
	return false
}

// readArchetti reads a team's tours with a capacity, in the layout of Archetti,
// Feillet, Hertz and Speranza that Tarantilis, Stavropoulou and Repoussis keep.
func readArchetti(s *source) (*cptp.Instance, error) {
	in, p := newOrienteering(), plainNumbers(s)
	head, rest, err := archettiHead(s)
	if err != nil {
		return nil, err
	}
	in.Name = head["NAME"].text
	for _, setting := range [][2]string{{"MAXVEHICLES", "vehicles"}, {"MAXCAPACITY", "capacity"}, {"MAXDURATION", "max_length"}} {
		value := head[setting[0]]
		if err := p.set(in, setting[1], value.text, value.line); err != nil {
			return nil, err
		}
	}
	list := nodeList{src: s}
	if err := list.addLine(head["DEPOT"], p.columns("x", "y")); err != nil {
		return nil, err
	}
	if err := list.addLines(rest, p.columns("x", "y", "demand", "service", "score")); err != nil {
		return nil, err
	}
	in.Nodes = list.nodes
	s.team = true
	announced, ok := head["CUSTOMERS"]
	if !ok {
		return in, nil
	}
	customers, err := p.count(announced.text, announced.line, "CUSTOMERS")
	if err != nil {
		return nil, err
	}
	if repeatsDepot(in.Nodes) && len(in.Nodes) == customers+2 {
		// The row stays, so that ids remain positions, but it is no customer.
		in.Nodes[1].Forbidden = true
		return in, nil
	}
	return in, s.checkCustomers(in, customers, announced.line)
}

// repeatsDepot reports whether the first row of customers is the depot once more.
func repeatsDepot(nodes []cptp.Node) bool {
	depot, first := nodes[0], nodes[1]
	return first.X == depot.X && first.Y == depot.Y && first.Demand == 0 && first.Prize == 0
}

// archettiHead returns the values of the keywords, and the lines of the customers.
func archettiHead(s *source) (head map[string]span, rest span, err error) {
	head, rest = map[string]span{}, s.all()
	for {
		next := rest
		line := next.nextLine()
		key, value, _ := cutKeyword(line.text)
		if key == "" {
			break
		}
		if key == "MAXTIME" {
			key = "MAXDURATION"
		}
		switch key {
		case "NAME", "COMMENT", "MAXVEHICLES", "MAXCAPACITY", "MAXDURATION", "DEPOT", "CUSTOMERS", "CUSTOMERDATA":
		default:
			return nil, rest, s.errorf(line.line, "%s is not supported, and leaving it out could change the problem", quote(key))
		}
		if earlier, ok := head[key]; ok {
			return nil, rest, s.errorf(line.line, "%s repeats that of line %d", key, earlier.line)
		}
		head[key] = span{value, line.line}
		rest = next
	}
	for _, key := range []string{"MAXCAPACITY", "MAXDURATION", "DEPOT"} {
		if _, ok := head[key]; !ok {
			return nil, rest, s.errorf(rest.line, "%s is missing above the customers", key)
		}
	}
	if rest.fill(nil) == 0 {
		return nil, rest, s.errorf(head["DEPOT"].line, "no customers follow")
	}
	return head, rest, nil
}

// startsWith reports whether a line is that word and one value.
func startsWith(line span, word string) bool {
	return line.fill(nil) == 2 && strings.EqualFold(line.next(), word)
}

// numbersOn counts the words of a line, or returns 0 unless all look like numbers.
func numbersOn(line span) int {
	count := 0
	for word := range line.words() {
		if strings.Trim(word, "0123456789+-.,eE\u2212") != "" || !strings.ContainsAny(word, "0123456789") {
			return 0
		}
		count++
	}
	return count
}
