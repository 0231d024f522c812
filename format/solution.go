package format

import (
	"bufio"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A Solution is a tour or the routes of a fleet, with what its file says of them.
type Solution struct {
	// Routes lists node indices, each route with both its ends.
	Routes [][]int
	// Fleet is set if the file holds the routes of a fleet. A .sol file with one
	// route does not say, and has Either set instead.
	Fleet, Either bool
	// Vehicles and Pyramidal are the options that a result of cptp cvrp states.
	Vehicles  int
	Pyramidal bool

	claims []claim
}

// A claim is a total that a file states.
type claim struct {
	// name is as in the file, and total as in a result.
	name, total string
	span
	value float64
	src   *source
}

// Check returns an [*Error] with the right value if the file states a total that
// is not the given one. A stated fraction may be rounded to its last digit.
func (s *Solution) Check(t cptp.Totals) error {
	totals := map[string]float64{"objective": t.Objective, "cost": t.Cost, "prize": t.Prize, "load": t.Load, "length": t.Length}
	for _, c := range s.claims {
		right := totals[c.total]
		slack := 1e-6 + 1e-9*math.Abs(t.Cost) + 1e-14*math.Abs(right)
		if mark := strings.LastIndexAny(c.text, ".,"); mark >= 0 && c.value != math.Trunc(c.value) && isDigits(c.text[mark+1:]) {
			slack += 0.5 * math.Pow10(mark+1-len(c.text))
		}
		if math.Abs(c.value-right) > slack {
			return c.src.errorf(c.line, "the stated %s is %s, but the %s is %.15g", c.name, c.text, c.total, right)
		}
	}
	return nil
}

// ReadSolution reads what [ReadTour] does, and also the routes of a fleet from a
// .sol file or a JSON result. It does not check that they are feasible.
func ReadSolution(r io.Reader, in *cptp.Instance) (*Solution, error) {
	t, err := readRoutes(r, in)
	if err != nil {
		return nil, err
	}
	return &t.Solution, nil
}

func (t *tourList) addClaim(name, total string, word span) error {
	p := numbers{src: t.source}
	value, err := p.parse(word.text, word.line)
	if err != nil {
		return t.errorf(word.line, "%s: %w", name, err)
	}
	t.claims = append(t.claims, claim{name, total, word, value, t.source})
	return nil
}

// cutRoute returns what follows "Route #1:" on a line of a .sol file.
func cutRoute(line string) (customers string, ok bool) {
	label, customers, ok := strings.Cut(line, ":")
	return customers, ok && strings.EqualFold(strings.TrimRight(label, "#0123456789 \t"), "route")
}

// cutCost returns the number on a line such as "Cost 322" or "Total cost: 322".
func cutCost(line string) (word string, ok bool) {
	start := strings.IndexAny(line, "+-.0123456789")
	if start < 0 {
		return "", false
	}
	name, rest := heading(line[:start]), span{text: line[start:]}
	return rest.next(), name == "cost" || name == "totalcost" || name == "objective"
}

func isSolution(s *source) bool {
	for line := range s.all().lines() {
		if _, ok := cutRoute(line.text); ok {
			return true
		}
	}
	return false
}

func (t *tourList) readSolution() error {
	for line := range t.all().lines() {
		var err error
		if customers, ok := cutRoute(line.text); ok {
			err = t.readRoute(span{customers, line.line})
		} else if word, ok := cutCost(line.text); ok {
			err = t.addClaim("Cost", "objective", span{word, line.line})
		} else if startsWithDigit(line) {
			err = t.errorf(line.line, "numbers outside a route; a route must be on one line")
		}
		if err != nil {
			return err
		}
	}
	t.Fleet = len(t.Routes) > 1
	t.Either = !t.Fleet
	return nil
}

func (t *tourList) readRoute(customers span) error {
	t.nodes = []int{t.in.Depot}
	for word := range customers.words() {
		i, err := strconv.Atoi(word)
		if err != nil || i < 0 || i >= len(t.in.Nodes) {
			return t.errorf(customers.line, "%s is not a node's position, from 0 to %d", quote(word), len(t.in.Nodes)-1)
		}
		if err := t.add(i, customers.line); err != nil {
			return err
		}
	}
	t.nodes = append(t.nodes, endOf(t.in))
	return t.endRoute(customers.line)
}

// WriteSolution writes routes, each given with both its ends, and their total
// cost as a CVRPLIB .sol file. As CVRPLIB does, it leaves out the ends and
// names a customer by its index.
func WriteSolution(w io.Writer, in *cptp.Instance, routes [][]int, cost float64) error {
	for _, route := range routes {
		if err := checkEnds(in, route); err != nil {
			return err
		}
	}
	out := printer{bufio.NewWriter(w)}
	for k, route := range routes {
		out.printf("Route #%d:", k+1)
		for _, i := range route[1 : len(route)-1] {
			out.printf(" %d", i)
		}
		out.printf("\n")
	}
	out.printf("Cost %s\n", formatNumber(cost))
	return out.Flush()
}
