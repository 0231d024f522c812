package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/prizetour/prizetour/cptp"
)

// ReadTour reads a tour of an instance from a TSPLIB .tour file, a CVRPLIB .sol
// file with one route, a result of [WriteResult], or a bare list of ids. It
// returns node indices with both ends, as [cptp.Verify] takes them, and does
// not check that the tour is feasible.
func ReadTour(r io.Reader, in *cptp.Instance) ([]int, error) {
	t, err := (&Document{Instance: in}).readRoutes(r)
	if err != nil {
		return nil, err
	}
	if len(t.Routes) == 0 {
		return nil, t.errorf(0, "the file holds no tour")
	}
	if len(t.Routes) > 1 {
		return nil, t.errorf(t.secondLine, "a second route; the file must hold one tour")
	}
	return t.Routes[0], nil
}

// readRoutes reads routes in any form. Only a team may have none.
func (d *Document) readRoutes(r io.Reader) (*tourList, error) {
	in := d.Instance
	if err := in.Validate(); err != nil {
		return nil, err
	}
	s, err := load(r, Options{})
	if err != nil {
		return nil, err
	}
	tour := &tourList{source: s, Solution: Solution{in: in}, index: indexByID(in)}
	switch {
	case isJSON(s):
		err = tour.readResult()
	case hasKeyword(s, "TOUR_SECTION"):
		err = tour.readTSPLIB()
	case isSolution(s):
		err = tour.readSolution(d.vehicles)
	case hasKeyword(s, "DIMENSION"):
		err = s.errorf(0, "TOUR_SECTION is missing; is this an instance?")
	default:
		_, err = tour.readIDs(s.all())
		tour.complete()
	}
	if err == nil && len(tour.nodes) > 0 {
		err = tour.endRoute(0)
	}
	if err == nil && (tour.Routes == nil || len(tour.Routes) == 0 && !tour.Team) {
		err = s.errorf(0, "the file holds no tour")
	}
	if err != nil {
		return nil, err
	}
	return tour, nil
}

// A tourList collects routes, node by node.
type tourList struct {
	*source
	index idIndex
	Solution
	nodes      []int // of the route being read
	count      int   // of the nodes in all routes
	secondLine int   // where the second route stands
	typesLine  int   // where a .sol file lists the vehicle types
}

func (t *tourList) endRoute(line int) error {
	t.Routes, t.nodes = append(t.Routes, t.nodes), nil
	if len(t.Routes) == 2 {
		t.secondLine = line
	}
	if len(t.Routes) > maxNodes {
		return t.errorf(line, "more than the limit of %d routes", maxNodes)
	}
	return nil
}

func (t *tourList) add(i, line int) error {
	t.count++
	if t.count > maxNodes+1 {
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
	first := -1
	for _, e := range list {
		switch {
		case e.key == "TOUR_SECTION" && section.key != "":
			return t.errorf(e.line, "a second tour starts here; the file must hold one")
		case e.key == "TOUR_SECTION":
			section = e
		case e.key == "DIMENSION":
			dimension = e
		case e.key == "COMMENT" && (e.text == numberedFrom+"0" || e.text == numberedFrom+"1"):
			first = int(e.text[len(numberedFrom)] - '0')
		}
	}
	t.chooseNames(section.span, first)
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

// numberedFrom starts the comment of a tour that holds node numbers in place of
// ids. Without it, the two could be confused where names are numbers.
const numberedFrom = "TSPLIB node numbers, from "

// chooseNames makes the words of a TOUR_SECTION node numbers if first, that of
// the first node, is not negative, or if they are numbers and none is an id.
func (t *tourList) chooseNames(section span, first int) {
	if first < 0 {
		first = 1
		for word := range section.words() {
			if _, isID := t.index.find(word); word != "-1" && (isID || !isDigits(word)) {
				return
			}
			if word == "0" {
				first = 0
			}
		}
	}
	clear(t.index)
	for i := range t.in.Nodes {
		t.index[strconv.Itoa(first+i)] = i
	}
}

// WriteTour writes a tour, given with both its ends, as a TSPLIB .tour file of
// the instance's ids. An id that is not a number is put in double quotes.
func WriteTour(w io.Writer, in *cptp.Instance, tour []int) error {
	return (&Document{Instance: in}).WriteTour(w, tour)
}

// WriteTour is the function [WriteTour], except that the nodes of a TSPLIB file
// go by their numbers even if they have names, as other programs expect.
func (d *Document) WriteTour(w io.Writer, tour []int) error {
	in := d.Instance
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
	name := func(i int) string { return quoteUnless(isDigits(in.ID(i)), in.ID(i)) }
	if d.firstNumber != nil {
		out.printf("COMMENT : %s%d\n", numberedFrom, *d.firstNumber)
		name = func(i int) string { return strconv.Itoa(*d.firstNumber + i) }
	}
	out.printf("TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(tour))
	for _, i := range tour {
		out.printf("%s\n", name(i))
	}
	out.printf("-1\nEOF\n")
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
