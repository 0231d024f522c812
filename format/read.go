package format

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/prizetour/prizetour/cptp"
)

// Options steer reading. The zero value reads one file, strictly.
type Options struct {
	// Prizes is a table of id and prize that replaces the instance's prizes. It
	// must list every customer. With it, a TSP's nodes are no longer required.
	Prizes io.Reader
	// Matrix replaces the instance's costs, which then needs no coordinates. It
	// is a square table, with ids on both sides or else in the nodes' order, or
	// a table of from, to and cost. It may also be the saved JSON of OSRM's table service or of
	// Google's distance or route matrix, in the nodes' order, whose durations become the travel times.
	Matrix io.Reader
	// Sheet, PrizesSheet and MatrixSheet choose a workbook's sheet, by name or by number
	// from 1. Without one, the workbook must have just one sheet that suits.
	Sheet, PrizesSheet, MatrixSheet string
	// Columns, from [ParseColumn], say what the columns of a table hold.
	Columns []Column
	// Depot is the id of the depot, in place of what the file states or suggests.
	Depot string
	// MaxLength replaces the file's limits on length, in the unit of the travel times.
	MaxLength *float64
	// Length is MaxLength with a unit, and Service replaces every customer's service time.
	// Depart and ReturnBy replace the windows of the routes' ends by times of day.
	Length, Service, Depart, ReturnBy Amount
	// Capacities, from [ParseCapacities], replace those of the file and of its vehicle types.
	Capacities []Capacity
	// Speed, from [ParseSpeed], replaces the file's speed or travel times.
	Speed Speed
	// NoWindows leaves out the file's time windows.
	NoWindows bool
	// Decimal is the decimal mark, '.' or ',', of everything but JSON. When it
	// is 0, a number such as 1,234 takes its mark from the file's other
	// numbers, and is an error if they leave doubt.
	Decimal rune
	// Warn receives an [*Error] for each thing that was left out or guessed.
	// When it is nil, those that could change the optimum, such as an ignored
	// limit, are errors instead.
	Warn func(error)
}

// ReadFile reads the instance in a file, as [Read] does with zero Options.
func ReadFile(path string) (*cptp.Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return Read(file, Options{})
}

// Read reads an instance in any format that the package knows, in time linear
// in its size. The instance is valid, and each of its nodes has an ID.
//
// Bad input gives an [*Error]. It names the file if the reader has a method
// Name() string, as an [os.File] does.
func Read(r io.Reader, opts Options) (*cptp.Instance, error) {
	doc, err := ReadDocument(r, opts)
	if err != nil {
		return nil, err
	}
	return doc.Instance, nil
}

// A Document is an instance with what only its file knows of it.
type Document struct {
	Instance *cptp.Instance
	// Team says that the file's layout asks for up to Instance.Vehicles tours, not one.
	Team bool
	// Table says that the file is a table, a workbook or GeoJSON.
	Table bool
	// UsualRounding names the one under which values for the file are published, where that may not be the instance's.
	UsualRounding string
	units         *Units
	// firstNumber is set for a TSPLIB file whose nodes have names beside their numbers.
	firstNumber *int
	// vehicles has the type of each vehicle, for a file that lists them one by one.
	vehicles []int
}

// Units returns those that reading has found.
func (d *Document) Units() Units {
	if d.units == nil {
		return Units{}
	}
	return *d.units
}

// ReadDocument is [Read] for a caller that writes tours for other programs.
func ReadDocument(r io.Reader, opts Options) (*Document, error) {
	if opts.Decimal != 0 && opts.Decimal != '.' && opts.Decimal != ',' {
		return nil, fmt.Errorf("the decimal mark %q is neither a point nor a comma", opts.Decimal)
	}
	s, err := loadSheet(r, "", opts, sheetChoice{opts.Sheet, "--sheet", holdsNodes})
	if err != nil {
		return nil, err
	}
	in, err := readInstance(s)
	if err != nil {
		return nil, cmp.Or(s.otherSystem(), err)
	}
	isTable := len(*s.headings) > 0
	for _, step := range []func(*cptp.Instance) error{s.joinSecondFiles, s.overrideDepot, s.settleUnits, s.overrideCapacities} {
		if err := step(in); err != nil {
			return nil, err
		}
	}
	if err := in.Validate(); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return &Document{
		Instance: in, Team: s.team, Table: isTable, UsualRounding: s.usualRounding,
		units: new(s.units(in)), firstNumber: s.firstNumber, vehicles: s.vehicles,
	}, nil
}

func (s *source) joinSecondFiles(in *cptp.Instance) error {
	join := func(r io.Reader, unnamed string, choice sheetChoice, read func(*source, *cptp.Instance) error) error {
		if r == nil {
			return nil
		}
		second, err := loadSheet(r, unnamed, s.opts, choice)
		if err != nil {
			return err
		}
		second.measures, second.headings = s.measures, s.headings
		return read(second, in)
	}
	holdsPrizes := func(s *source) bool { return findTable(s, s.prizeHeaderScore) != nil }
	if err := join(s.opts.Prizes, "prizes", sheetChoice{s.opts.PrizesSheet, "--prizes-sheet", holdsPrizes}, readPrizes); err != nil {
		return err
	}
	holdsOther := func(s *source) bool { return !holdsNodes(s) }
	if err := join(s.opts.Matrix, "matrix", sheetChoice{s.opts.MatrixSheet, "--matrix-sheet", holdsOther}, readMatrix); err != nil {
		return err
	}
	return s.checkColumns()
}

func (s *source) overrideDepot(in *cptp.Instance) error {
	if s.opts.Depot == "" {
		return nil
	}
	if in.Fleet != nil {
		return s.errorf(0, "--depot or --source: the file's vehicle types have their own depots")
	}
	var found bool
	if in.Depot, found = indexByID(in).find(s.opts.Depot); !found {
		return s.errorf(0, "--depot or --source: no node has the id %s", quote(s.opts.Depot))
	}
	return nil
}

// settleUnits applies the options' speed, lengths and times, and converts what is compared to one unit.
func (s *source) settleUnits(in *cptp.Instance) error {
	if speed := s.opts.Speed; speed.value > 0 {
		in.Speed, in.Times = speed.value, nil
		s.stateSpeed("--speed", speed.unit, 0)
	}
	overrides, err := s.overrides(in)
	if err != nil {
		return err
	}
	var given []quantity
	for _, o := range overrides {
		given = append(given, o.quantity)
	}
	if err := s.measures.reconcile(in, s.opts, given); err != nil {
		return err
	}
	for _, o := range overrides {
		o.apply(*o.values[0])
	}
	if s.opts.MaxLength != nil {
		setMaxLength(in, *s.opts.MaxLength)
	}
	return nil
}
