package format

import (
	"cmp"
	"strconv"
	"strings"
)

// dataLines returns the first few lines that are no comments.
func dataLines(s *source) (lines []span) {
	for line := range s.all().lines() {
		if line.text[0] != '!' {
			lines = append(lines, line)
		}
		if len(lines) > 4 {
			break
		}
	}
	return lines
}

// isEchelonLines knows the layout by its first line of data.
func isEchelonLines(s *source) bool {
	lines := dataLines(s)
	if len(lines) < 2 {
		return false
	}
	_, err := strconv.Atoi(strings.ReplaceAll(lines[0].text, ",", ""))
	return strings.HasPrefix(strings.TrimSpace(s.text), "!") || err == nil && strings.Count(lines[0].text, ",") == 3 && strings.Count(lines[1].text, ",") == 4
}

// fourLines reads the layout of the sets 5 and 6.
func (e *echelonReader) fourLines() error {
	lines, in, number := dataLines(e.source), e.in, &e.numbers
	if len(lines) != 4 {
		return e.errorf(lines[len(lines)-1].line, "expected exactly four lines of data: trucks, vans, the depot with the satellites, and customers")
	}
	split := func(text string) []string { return strings.SplitN(strings.ReplaceAll(text, " ", ""), ",", 8) }
	var each int
	costs := []cell{e.constant("the cost of a unit of distance", 1), e.constant("a vehicle's fixed cost", 0)}
	err := cmp.Or(
		e.row(split(lines[0].text), lines[0].line, "the trucks' number, capacity and two costs",
			[]cell{cellOf(&in.Trucks.Count, "the number of trucks", number.some), cellOf(&in.Trucks.Capacity, "capacity", number.positive)}, costs),
		e.row(split(lines[1].text), lines[1].line, "the vans' number at a satellite and in all, capacity and two costs",
			[]cell{cellOf(&each, "the number of vans", number.some), cellOf(&in.Vans.Count, "the number of vans", number.some),
				cellOf(&in.Vans.Capacity, "capacity", number.positive)}, costs))
	if err != nil {
		return err
	}
	if err := e.stores(lines[2], each); err != nil {
		return err
	}
	for word := range lines[3].words() {
		c, err := e.addCustomer(lines[3].line)
		if err != nil {
			return err
		}
		if err := e.row(split(word), lines[3].line, "x,y,demand", e.place(&c.Place), []cell{cellOf(&c.Demand, "demand", number.positive)}); err != nil {
			return err
		}
	}
	return nil
}

// stores reads the depot and the satellites, whose handling cost may be left out.
func (e *echelonReader) stores(line span, vans int) error {
	first := true
	for word := range line.words() {
		values := strings.SplitN(word, ",", 8)
		if len(values) == 2 {
			values = append(values, "0")
		}
		at, handling := &e.in.Depot, e.constant("the depot's handling cost", 0)
		if !first {
			s, err := e.addSatellite(line.line)
			if err != nil {
				return err
			}
			s.Vans, at, handling = vans, &s.Place, cellOf(&s.Handling, "the handling cost", e.numbers.amount)
		}
		if err := e.row(values, line.line, "x,y or x,y,handling cost", e.place(at), []cell{handling}); err != nil {
			return err
		}
		first = false
	}
	return nil
}
