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
	// a table of from, to and cost.
	Matrix io.Reader
	// Depot is the id of the depot, in place of what the file states or suggests.
	Depot string
	// MaxLength replaces the file's limits on length, in the unit of the travel times.
	MaxLength *float64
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
	// firstNumber is set for a TSPLIB file whose nodes have names beside their numbers.
	firstNumber *int
	// vehicles has the type of each vehicle, for a file that lists them one by one.
	vehicles []int
}

// ReadDocument is [Read] for a caller that writes tours for other programs.
func ReadDocument(r io.Reader, opts Options) (*Document, error) {
	if opts.Decimal != 0 && opts.Decimal != '.' && opts.Decimal != ',' {
		return nil, fmt.Errorf("the decimal mark %q is neither a point nor a comma", opts.Decimal)
	}
	s, err := load(r, "", opts)
	if err != nil {
		return nil, err
	}
	in, err := readInstance(s)
	if err != nil {
		return nil, cmp.Or(s.otherSystem(), err)
	}
	join := func(r io.Reader, unnamed string, read func(*source, *cptp.Instance) error) error {
		if r == nil {
			return nil
		}
		second, err := load(r, unnamed, opts)
		if err != nil {
			return err
		}
		second.measures = s.measures
		return read(second, in)
	}
	if err := join(opts.Prizes, "prizes", readPrizes); err != nil {
		return nil, err
	}
	if err := join(opts.Matrix, "matrix", readMatrix); err != nil {
		return nil, err
	}
	if opts.Speed.value > 0 {
		in.Speed, in.Times = opts.Speed.value, nil
		s.stateSpeed("--speed", opts.Speed.unit, 0)
	}
	if err := s.measures.reconcile(in, opts); err != nil {
		return nil, err
	}
	if opts.MaxLength != nil {
		in.MaxLength = new(*opts.MaxLength)
		for k := range in.Fleet {
			in.Fleet[k].MaxLength = nil
		}
	}
	if opts.Depot != "" && in.Fleet != nil {
		return nil, s.errorf(0, "--depot or --source: the file's vehicle types have their own depots")
	}
	if opts.Depot != "" {
		var found bool
		if in.Depot, found = indexByID(in).find(opts.Depot); !found {
			return nil, s.errorf(0, "--depot or --source: no node has the id %s", quote(opts.Depot))
		}
	}
	if err := in.Validate(); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return &Document{Instance: in, Team: s.team, firstNumber: s.firstNumber, vehicles: s.vehicles}, nil
}
