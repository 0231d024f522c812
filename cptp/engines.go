package cptp

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/cptp/internal/labeling"
	"github.com/prizetour/prizetour/separation"
)

// defaultFamilies are those that pay on some instances in the ablation on the benchmark page, or cost nothing.
var defaultFamilies = []separation.Family{
	separation.Logical, separation.GSEC, separation.Cocycle, separation.Cover, separation.GLM, separation.KLM,
	separation.TwoMatching, separation.Comb, separation.MinLoad,
}

// engines holds what lasts from one search of an instance to the next.
type engines struct {
	*compiled
	options  Options
	families []separation.Family
	// cuts is nil until branch-and-cut first runs.
	cuts       *branchcut.Memory
	cachedCuts int
	paths      labeling.Memory
	// certifier is nil unless a certificate is written.
	certifier *certifier
	// Of these, the engine that led in the last search of both has its work, and the other 0.
	lastLabelWork, lastTreeWork float64
	// workLimit, if positive, is the work at which the turns of both engines end.
	workLimit float64
	// treeWins counts the last searches in a row in which the tree led.
	treeWins int
	// scarce says that the last pricing call found fewer columns than it could return, or its one column at once.
	scarce bool
}

func newEngines(inst *Instance, options Options) (*engines, error) {
	if err := inst.validateForOne(); err != nil {
		return nil, err
	}
	if err := options.validate(); err != nil {
		return nil, err
	}
	families, err := parseFamilies(options.Families)
	if err != nil {
		return nil, err
	}
	if options.Threads == 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	return &engines{compiled: compile(inst), options: options, families: families}, nil
}

// startTours returns the model's form of the options' start tour, if there is one.
func (e *engines) startTours() ([][]int, error) {
	if e.options.Start == nil {
		return nil, nil
	}
	if _, err := check(e.inst, e.options.Start); err != nil {
		return nil, fmt.Errorf("the start tour is not feasible: %w", err)
	}
	return [][]int{e.customers(e.options.Start)}, nil
}

// mostThreads keeps a slip of the finger from filling the memory with workers.
const mostThreads = 1024

func (o *Options) validate() error {
	switch {
	case !slices.Contains([]Engine{"", Auto, BranchCut, Labeling}, o.Engine):
		return fmt.Errorf("unknown engine %q: the engines are auto, branchcut and labeling", o.Engine)
	case o.TimeLimit < 0:
		return fmt.Errorf("the time limit is negative: %v", o.TimeLimit)
	case o.MemoryLimit < 0:
		return fmt.Errorf("the memory limit is negative: %d", o.MemoryLimit)
	case o.Threads < 0 || o.Threads > mostThreads:
		return fmt.Errorf("the number of threads is %d, not between 0 and %d", o.Threads, mostThreads)
	case !(o.Gap >= 0):
		return fmt.Errorf("the gap is %g, not a fraction of 0 or more", o.Gap)
	case o.Cutoff != nil && math.IsNaN(*o.Cutoff):
		return errors.New("the cutoff is not a number")
	case o.RootOnly && o.Engine == Labeling:
		return errors.New("only branch-and-cut has a root to stop after")
	}
	return nil
}

func parseFamilies(names []string) ([]separation.Family, error) {
	if names == nil {
		return defaultFamilies, nil
	}
	var families []separation.Family
	for _, name := range names {
		if name == "all" {
			families = append(families, separation.Families()...)
			continue
		}
		f, err := separation.ParseFamily(name)
		if err != nil {
			return nil, err
		}
		families = append(families, f)
	}
	slices.Sort(families)
	return slices.Compact(families), nil
}
