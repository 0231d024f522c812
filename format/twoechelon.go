package format

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/colgen/twoechelon"
)

// ReadTwoEchelon reads a valid instance from JSON or from one of the three public layouts. Of the
// options it reads Warn. Costs are never rounded, whatever a header says. Bad input gives an [*Error].
func ReadTwoEchelon(r io.Reader, opts Options) (*twoechelon.Instance, error) {
	s, err := load(r, opts)
	if err != nil {
		return nil, err
	}
	e := &echelonReader{source: s, numbers: numbers{src: s}, in: &twoechelon.Instance{}, entry: map[string]entry{}}
	switch {
	case isJSON(s):
		err = readEchelonJSON(s, e.in)
	case hasKeyword(s, "L1CAPACITY", "L2CAPACITY", "SATELLITES"):
		err = e.keywords()
	case isEchelonLines(s):
		err = e.fourLines()
	default:
		err = s.errorf(0, "this is no two-echelon instance: expected JSON, keywords such as L1CAPACITY, or four lines of numbers and commas")
	}
	if err != nil {
		return nil, err
	}
	if err := e.in.Validate(); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return e.in, nil
}

// An echelonReader reads the public layouts.
type echelonReader struct {
	*source
	numbers numbers
	in      *twoechelon.Instance
	entry   map[string]entry
}

func (e *echelonReader) place(p *twoechelon.Place) []cell {
	return []cell{cellOf(&p.X, "x", e.numbers.value), cellOf(&p.Y, "y", e.numbers.value)}
}

func (e *echelonReader) addCustomer(line int) (*twoechelon.Customer, error) {
	e.in.Customers = append(e.in.Customers, twoechelon.Customer{})
	if len(e.in.Customers) > twoechelon.MaxCustomers {
		return nil, e.errorf(line, "more than the limit of %d customers", twoechelon.MaxCustomers)
	}
	return &e.in.Customers[len(e.in.Customers)-1], nil
}

func (e *echelonReader) addSatellite(line int) (*twoechelon.Satellite, error) {
	e.in.Satellites = append(e.in.Satellites, twoechelon.Satellite{})
	if len(e.in.Satellites) > twoechelon.MaxSatellites {
		return nil, e.errorf(line, "more than the limit of %d satellites", twoechelon.MaxSatellites)
	}
	return &e.in.Satellites[len(e.in.Satellites)-1], nil
}

var echelonKeys = []string{
	"NAME", "COMMENT", "TYPE", "DIMENSION", "SATELLITES", "CUSTOMERS", "EDGE_WEIGHT_TYPE", "FLEET_SECTION", "L1CAPACITY", "L2CAPACITY", "L1FLEET", "L2FLEET",
	"NODE_COORD_SECTION", "SATELLITE_SECTION", "DEMAND_SECTION", "DEPOT_SECTION", "NODE_WEIGHT_DEMAND_SECTION",
}

// keywords reads the layouts of the sets 2 to 4.
func (e *echelonReader) keywords() error {
	// Some files have a comment in quotes, keyword and all.
	e.text = strings.ReplaceAll(e.text, "\n\"COMMENT", "\nCOMMENT")
	list, err := e.entries(func(key string) bool { return slices.Contains(echelonKeys, key) })
	if err != nil {
		return err
	}
	for _, item := range list {
		switch earlier, twice := e.entry[item.key]; {
		case !slices.Contains(echelonKeys, item.key):
			return e.errorf(item.line, "%s is not supported, and leaving it out could change the problem", quote(item.key))
		case twice && item.key != "COMMENT":
			return e.errorf(item.line, "%s repeats line %d", item.key, earlier.line)
		case item.key == "EDGE_WEIGHT_TYPE" && item.text != "EUC_2D" && item.text != "EXACT_2D":
			return e.errorf(item.line, "EDGE_WEIGHT_TYPE %s is not supported; give the costs in JSON", quote(item.text))
		}
		e.entry[item.key] = item
	}
	var satellites, customers int
	in, number := e.in, &e.numbers
	in.Name = e.entry["NAME"].text
	err = cmp.Or(
		keyword(e, "L1CAPACITY", &in.Trucks.Capacity, number.positive), keyword(e, "L2CAPACITY", &in.Vans.Capacity, number.positive),
		keyword(e, "L1FLEET", &in.Trucks.Count, number.some), keyword(e, "L2FLEET", &in.Vans.Count, number.some),
		keyword(e, "SATELLITES", &satellites, number.count), keyword(e, "CUSTOMERS", &customers, number.count))
	if err != nil {
		return err
	}
	if _, mixed := e.entry["NODE_WEIGHT_DEMAND_SECTION"]; mixed {
		err = e.mixedSection()
	} else {
		err = e.separateSections()
	}
	if err == nil && (satellites != len(in.Satellites) || customers != len(in.Customers)) {
		err = e.errorf(e.entry["SATELLITES"].line, "the header states %d satellites and %d customers, but there are %d and %d",
			satellites, customers, len(in.Satellites), len(in.Customers))
	}
	return err
}

func keyword[T any](e *echelonReader, key string, to *T, parse func(string, int, string) (T, error)) error {
	item, given := e.entry[key]
	if !given {
		return e.errorf(0, "%s is missing", key)
	}
	return cellOf(to, key, parse)(item.text, item.line)
}

// eachRow reads the rows of a section that must be there.
func (e *echelonReader) eachRow(key string, read func(words []string, line int) error) error {
	if _, given := e.entry[key]; !given {
		return e.errorf(0, "%s is missing", key)
	}
	for row := range e.entry[key].lines() {
		if row.text == "-1" {
			continue
		}
		if err := read(rowWords(row), row.line); err != nil {
			return err
		}
	}
	return nil
}

// separateSections goes by position: the depot is the first row, whatever DEPOT_SECTION says.
func (e *echelonReader) separateSections() error {
	var ids []string
	skip := []cell{anyWord}
	err := e.eachRow("NODE_COORD_SECTION", func(words []string, line int) error {
		at := &e.in.Depot
		if ids = append(ids, words[0]); len(ids) > 1 {
			c, err := e.addCustomer(line)
			if err != nil {
				return err
			}
			at = &c.Place
		}
		return e.row(words, line, "id, x and y", skip, e.place(at))
	})
	if err != nil {
		return err
	}
	err = e.eachRow("SATELLITE_SECTION", func(words []string, line int) error {
		s, err := e.addSatellite(line)
		if err != nil {
			return err
		}
		return e.row(words, line, "id, x and y", skip, e.place(&s.Place))
	})
	if err != nil {
		return err
	}
	return e.demands(ids)
}

func (e *echelonReader) demands(ids []string) error {
	count := 0
	err := e.eachRow("DEMAND_SECTION", func(words []string, line int) error {
		count++
		switch {
		case count > len(ids) || words[0] != ids[count-1]:
			return e.errorf(line, "DEMAND_SECTION must have the nodes of NODE_COORD_SECTION in their order, and %s is out of it", quote(words[0]))
		case count == 1:
			return e.row(words, line, "id and demand", []cell{anyWord, e.constant("the demand of the depot, which is the first node,", 0)})
		}
		return e.row(words, line, "id and demand", []cell{anyWord, cellOf(&e.in.Customers[count-2].Demand, "demand", e.numbers.positive)})
	})
	if err == nil && count < len(ids) {
		err = e.errorf(e.entry["DEMAND_SECTION"].line, "DEMAND_SECTION has %d of the %d nodes", count, len(ids))
	}
	return err
}

// constant is a cell for a number that is not modelled.
func (e *echelonReader) constant(what string, want float64) cell {
	return func(word string, line int) error {
		v, err := e.numbers.value(word, line, what)
		if err == nil && v != want {
			err = e.errorf(line, "%s is %s, and only %g is supported", what, word, want)
		}
		return err
	}
}

// mixedSection goes by position too, as some files repeat ids.
func (e *echelonReader) mixedSection() error {
	const key, shape = "NODE_WEIGHT_DEMAND_SECTION", "c, s or d, then id, x, y, a number and -1"
	depots, head := 0, []cell{anyWord, anyWord}
	err := e.eachRow(key, func(words []string, line int) error {
		switch strings.ToLower(words[0]) {
		case "c":
			c, err := e.addCustomer(line)
			if err != nil {
				return err
			}
			return e.row(words, line, shape, head, e.place(&c.Place), []cell{cellOf(&c.Demand, "demand", e.numbers.positive), anyWord})
		case "s":
			s, err := e.addSatellite(line)
			if err != nil {
				return err
			}
			return e.row(words, line, shape, head, e.place(&s.Place), []cell{cellOf(&s.Vans, "a satellite's number of vans", e.numbers.some), anyWord})
		case "d":
			depots++
			return e.row(words, line, shape, head, e.place(&e.in.Depot), head)
		}
		return e.errorf(line, "expected %s, found %s", shape, quote(words[0]))
	})
	if err == nil && depots != 1 {
		err = e.errorf(e.entry[key].line, "%s has %d depots, not one", key, depots)
	}
	return err
}
