package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// instanceFlags are the flags of every command that reads an instance: how to
// read it, and what to change in it.
type instanceFlags struct {
	// read has the options that package format applies.
	read                   format.Options
	prizes, matrix         string
	decimal, round         string
	minPrize               *float64
	minLoad, service       *float64
	fleetMinLoad           bool
	depot, source, target  string
	require, forbid        []string
	allowEmpty, freeTravel bool
	quotaOnly              bool
	noEdgeSets, anyEdgeSet bool
	edgeDiscount           float64
	// oneTour says that the command seeks one tour, whatever fleet the file names.
	oneTour bool
}

func (f *instanceFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.oneTour = !slices.Contains([]string{"cvrp", "team", "verify", "convert"}, cmd.Name())
	list := func(dst *[]string) parsed {
		return parsed{"IDS", func(text string) error {
			*dst = append(*dst, text)
			return nil
		}}
	}
	flags.Var(flagOf(&f.read.Capacities, "Q", format.ParseCapacities), "capacity", "the greatest load, such as 2000, 2t or weight=2t,volume=12")
	flags.Var(parsed{"L", f.setMinLoad}, "min-load", "the least load; \"fleet\" computes it from the file's VEHICLES")
	flags.Var(measured("B", &f.read.MaxLength, parseNumber, &f.read.Length, format.ParseLength), "max-length", "the limit on travel plus service, such as 480, 8h or 300km")
	flags.Var(measured("T", &f.service, parseAmount, &f.read.Service, format.ParseDuration), "service", "the service time of every customer, such as 10 or 45min")
	flags.Var(flagOf(&f.read.Speed, "V", format.ParseSpeed), "speed", "travel times are costs over this speed, such as 40km/h or 1.5")
	flags.Var(flagOf(&f.read.Depart, "CLOCK", format.ParseTimeOfDay), "depart", "leave no earlier than this, such as 8:00")
	flags.Var(flagOf(&f.read.ReturnBy, "CLOCK", format.ParseTimeOfDay), "return-by", "arrive at the end no later than this, such as 5pm")
	flags.BoolVar(&f.read.NoWindows, "no-windows", false, "ignore the file's time windows")
	flags.BoolVar(&f.freeTravel, "free-travel", false, "leave travel out of the objective, as in orienteering")
	flags.Var(flagOf(&f.minPrize, "P", optional(parseNumber)), "min-prize", "the least total prize")
	flags.BoolVar(&f.quotaOnly, "quota-only", false, "count prizes only toward --min-prize, and not in the objective")
	flags.Var(list(&f.require), "require", "nodes that must be visited, separated by commas, or all")
	flags.Var(list(&f.forbid), "forbid", "nodes that must not be visited, separated by commas")
	flags.Var(flagOf(&f.depot, "ID", parseText), "depot", "the node where the tour starts and ends")
	flags.Var(flagOf(&f.source, "ID", parseText), "source", "the node where a path starts")
	flags.Var(flagOf(&f.target, "ID", parseText), "target", "the node where a path ends")
	flags.BoolVar(&f.allowEmpty, "allow-empty", false, "admit the tour without customers")
	flags.Var(flagOf(&f.prizes, "FILE", parseText), "prizes", "take the prizes from a table of id and prize")
	flags.Var(flagOf(&f.matrix, "FILE", parseText), "matrix", "take the costs from a matrix, a table of from, to and cost, or OSRM's or Google's JSON")
	flags.Var(parsed{"FIELD=HEADING", f.addColumn}, "column", "read a column as a field, such as prize=Umsatz, or not at all with ignore=Notes")
	flags.Var(flagOf(&f.read.Sheet, "NAME", parseText), "sheet", "the sheet of a workbook, by name or number")
	flags.Var(flagOf(&f.read.PrizesSheet, "NAME", parseText), "prizes-sheet", "the sheet of --prizes")
	flags.Var(flagOf(&f.read.MatrixSheet, "NAME", parseText), "matrix-sheet", "the sheet of --matrix")
	flags.BoolVar(&f.noEdgeSets, "no-edge-sets", false, "ignore the file's edge sets")
	if !f.oneTour || cmd.Name() == "batch" || cmd.Name() == "" {
		flags.BoolVar(&f.anyEdgeSet, "any-edge-set", false, "an edge in several sets needs any one of them, not all")
		flags.Var(flagOf(&f.edgeDiscount, "SHARE", parseShare), "edge-discount", "edges need no set, and each set takes this share off its edges, such as 30%")
	}
	f.registerRounding(cmd)
	flags.Var(flagOf(&f.decimal, "MARK", oneOf("point", "comma")), "decimal", "the decimal mark, where the files leave doubt: point or comma")
	cmd.MarkFlagsMutuallyExclusive("depot", "source")
}

func (f *instanceFlags) registerRounding(cmd *cobra.Command) {
	cmd.Flags().Var(flagOf(&f.round, "MODE", oneOf("nearest", "none", "up", "down", "tenths", "hundredths")), "round",
		"round costs: nearest, none, up, down, or down to tenths or hundredths")
}

// measured returns a flag whose value is a bare number, in the file's units, or else an amount with its own.
func measured(kind string, bare **float64, parseBare func(string) (float64, error), amount *format.Amount, parse func(string) (format.Amount, error)) parsed {
	return parsed{kind, func(text string) (err error) {
		*bare, *amount = nil, format.Amount{}
		if _, notBare := strconv.ParseFloat(text, 64); notBare != nil {
			*amount, err = parse(text)
			return err
		}
		*bare, err = optional(parseBare)(text)
		return err
	}}
}

func (f *instanceFlags) addColumn(text string) error {
	column, err := format.ParseColumn(text)
	f.read.Columns = append(f.read.Columns, column)
	return err
}

func (f *instanceFlags) setMinLoad(text string) (err error) {
	if f.fleetMinLoad = strings.EqualFold(text, "fleet"); !f.fleetMinLoad {
		f.minLoad, err = optional(parseAmount)(text)
	}
	return err
}

// inputs lists the files that reading the instance at path opens.
func (f *instanceFlags) inputs(path string) []string { return []string{path, f.prizes, f.matrix} }

// load reads the instance at path, prints its warnings and applies the flags.
func (f *instanceFlags) load(a *app, path string) (*cptp.Instance, error) {
	doc, err := f.loadDocument(a, path)
	if err != nil {
		return nil, err
	}
	return doc.Instance, nil
}

func (f *instanceFlags) loadDocument(a *app, path string) (*format.Document, error) {
	if path == "" {
		return nil, usagef("the file's name is empty")
	}
	var readers [3]io.Reader
	for k, input := range f.inputs(path) {
		if input == "" {
			continue
		}
		file, err := a.open(input)
		if err != nil {
			return nil, err
		}
		defer closeInput(file)
		readers[k] = file
	}
	// Warnings wait, so that bad input gets its one message alone.
	var warnings []error
	options := f.read
	options.Depot, options.Prizes, options.Matrix = cmp.Or(f.depot, f.source), readers[1], readers[2]
	options.Decimal = map[string]rune{"point": '.', "comma": ','}[f.decimal]
	options.Warn = func(warning error) { warnings = append(warnings, warning) }
	doc, err := format.ReadDocument(readers[0], options)
	if err != nil {
		return nil, err
	}
	if err := f.apply(doc.Instance); err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	if f.oneTour && doc.Instance.Fleet != nil {
		return nil, fmt.Errorf("%s: the file has vehicle types or several depots, which one tour would ignore; "+
			"cptp cvrp and cptp team honour them, as does --problem in a batch", displayName(path))
	}
	if f.oneTour && len(doc.Instance.EdgeSets) > 0 {
		return nil, fmt.Errorf("%s: the file has edge sets, which are for cptp cvrp and cptp team; "+
			"team --vehicles 1 finds one tour with them, and --no-edge-sets ignores them", displayName(path))
	}
	for _, warning := range warnings {
		a.warnf("%v", warning)
	}
	for k, load := range doc.Instance.ExtraLoads {
		if load.Capacity == nil && load.ByType == nil {
			a.warnf("%s: %s has no capacity, so it is unlimited; --capacity sets one", displayName(path), doc.Instance.LoadName(k))
		}
	}
	if f.oneTour && doc.Team && doc.Instance.Vehicles > 1 {
		a.warnf("%s: the file is for %d vehicles, but one tour is sought; cptp team routes them all", displayName(path), doc.Instance.Vehicles)
	}
	return doc, nil
}

func displayName(path string) string {
	if path == "-" {
		return standardInput{}.Name()
	}
	return path
}

// instanceName names an instance in results. The file's name comes first, as
// public collections give many different instances the same NAME.
func instanceName(path string, in *cptp.Instance) string {
	if path == "-" {
		return cmp.Or(in.Name, displayName(path))
	}
	stem, _ := splitName(path)
	return stem
}

// readTour reads a tour of the instance and verifies it.
func (a *app) readTour(path string, in *cptp.Instance) ([]int, error) {
	file, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer closeInput(file)
	tour, err := format.ReadTour(file, in)
	if err != nil {
		return nil, err
	}
	if _, err := cptp.Verify(in, tour); err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	return tour, nil
}
