package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// ReadTour reads a tour of an instance from a TSPLIB .tour file, a CVRPLIB .sol
// file with one route, a result of [WriteResult], or a bare list of ids. It
// returns node indices with both ends, as [cptp.Verify] takes them, and does
// not check that the tour is feasible.
func ReadTour(r io.Reader, in *cptp.Instance) ([]int, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	s, err := load(r, "", Options{})
	if err != nil {
		return nil, err
	}
	tour := &tourList{source: s, in: in, index: indexByID(in)}
	switch {
	case isJSON(s):
		err = readResultTour(s, tour)
	case hasKeyword(s, "TOUR_SECTION"):
		err = tour.readTSPLIB()
	case isSolution(s):
		err = tour.readSolution()
	case hasKeyword(s, "DIMENSION"):
		err = s.errorf(0, "TOUR_SECTION is missing; is this an instance?")
	default:
		_, err = tour.readIDs(s.all())
		tour.complete()
	}
	if err == nil && len(tour.nodes) == 0 {
		err = s.errorf(0, "the file holds no tour")
	}
	if err != nil {
		return nil, err
	}
	return tour.nodes, nil
}

// A tourList collects the nodes of a tour.
type tourList struct {
	*source
	in    *cptp.Instance
	index idIndex
	nodes []int
}

func (t *tourList) add(i, line int) error {
	if len(t.nodes) > maxNodes {
		return t.errorf(line, "more than the limit of %d nodes", maxNodes)
	}
	t.nodes = append(t.nodes, i)
	return nil
}

func (t *tourList) addID(id string, line int) error {
	i, ok := t.index.find(id)
	if !ok {
		return t.errorf(line, "the instance has no node %s", quote(id))
	}
	return t.add(i, line)
}

// readIDs reads ids, bare or in double quotes, and reports whether -1 ended them.
func (t *tourList) readIDs(body span) (ended bool, err error) {
	for {
		before := body.text
		id := body.next()
		switch {
		case id == "":
			return ended, nil
		case id == "-1":
			ended = true
			continue
		case ended:
			return false, t.errorf(body.line, "a second tour starts here; the file must hold one")
		case id[0] == '"':
			fromQuote := before[len(before)-len(body.text)-len(id):]
			quoted, err := strconv.QuotedPrefix(fromQuote)
			if err != nil {
				return false, t.errorf(body.line, "the quote of %s is not closed, or holds a bad escape", quote(id))
			}
			id, body.text = unquote(quoted), fromQuote[len(quoted):]
		}
		if err := t.addID(id, body.line); err != nil {
			return false, err
		}
	}
}

// complete turns a cycle, listed from any node, into a tour from the depot and
// back. A path is left as it is.
func (t *tourList) complete() {
	if len(t.nodes) == 0 || endOf(t.in) != t.in.Depot {
		return
	}
	cycle := t.nodes
	if last := len(cycle) - 1; last > 0 && cycle[0] == cycle[last] {
		cycle = cycle[:last]
	}
	start := max(0, slices.Index(cycle, t.in.Depot))
	t.nodes = slices.Concat(cycle[start:], cycle[:start+1])
}

func (t *tourList) readTSPLIB() error {
	list, err := t.entries(func(key string) bool { return key == "DIMENSION" })
	if err != nil {
		return err
	}
	var section, dimension entry
	for _, e := range list {
		switch {
		case e.key == "TOUR_SECTION" && section.key != "":
			return t.errorf(e.line, "a second tour starts here; the file must hold one")
		case e.key == "TOUR_SECTION":
			section = e
		case e.key == "DIMENSION":
			dimension = e
		}
	}
	ended, err := t.readIDs(section.span)
	if err != nil {
		return err
	}
	// Some programs state the size of the instance, others that of the tour.
	listed := len(t.nodes)
	t.complete()
	stated, err := strconv.Atoi(dimension.text)
	switch {
	case err == nil && stated == listed:
	case !ended:
		return t.errorf(section.line, "TOUR_SECTION does not end with -1; the file may be cut short")
	case dimension.key != "" && stated != len(t.in.Nodes) && stated != len(t.nodes)-1:
		return t.errorf(dimension.line, "DIMENSION is %s, but the tour lists %d nodes", quote(dimension.text), listed)
	}
	return nil
}

// WriteTour writes a tour, given with both its ends, as a TSPLIB .tour file of
// the instance's ids. An id that is not a number is put in double quotes.
func WriteTour(w io.Writer, in *cptp.Instance, tour []int) error {
	if err := checkEnds(in, tour); err != nil {
		return err
	}
	if endOf(in) == in.Depot {
		tour = tour[:len(tour)-1]
	}
	out := printer{bufio.NewWriter(w)}
	if in.Name != "" {
		out.printf("NAME : %s\n", quoteUnless(true, in.Name))
	}
	out.printf("TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(tour))
	for _, i := range tour {
		out.printf("%s\n", quoteUnless(isDigits(in.ID(i)), in.ID(i)))
	}
	out.printf("-1\nEOF\n")
	return out.Flush()
}

// cutRoute returns what follows "Route #1:" on a line of a .sol file.
func cutRoute(line string) (customers string, ok bool) {
	label, customers, ok := strings.Cut(line, ":")
	return customers, ok && strings.EqualFold(strings.TrimRight(label, "#0123456789 \t"), "route")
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
		customers, ok := cutRoute(line.text)
		switch {
		case !ok && line.text[0]-'0' <= 9:
			return t.errorf(line.line, "numbers outside a route; a route must be on one line")
		case !ok:
			continue
		case t.nodes != nil:
			return t.errorf(line.line, "a second route; the file must hold one tour")
		}
		t.nodes = []int{t.in.Depot}
		for word := range (span{text: customers}).words() {
			i, err := strconv.Atoi(word)
			if err != nil || i < 0 || i >= len(t.in.Nodes) {
				return t.errorf(line.line, "%s is not a node's position, from 0 to %d", quote(word), len(t.in.Nodes)-1)
			}
			if err := t.add(i, line.line); err != nil {
				return err
			}
		}
		t.nodes = append(t.nodes, endOf(t.in))
	}
	return nil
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

func checkIndices(in *cptp.Instance, tour []int) error {
	for _, i := range tour {
		if i < 0 || i >= len(in.Nodes) {
			return fmt.Errorf("the tour has the index %d, which is not among the %d nodes", i, len(in.Nodes))
		}
	}
	return nil
}

// checkEnds guards the formats that leave a tour's ends to be understood.
func checkEnds(in *cptp.Instance, tour []int) error {
	if len(tour) < 2 || tour[0] != in.Depot || tour[len(tour)-1] != endOf(in) {
		return errors.New("the tour does not list both its ends")
	}
	return checkIndices(in, tour)
}
