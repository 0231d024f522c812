package cptp

import (
	"io"
	"time"
)

// An Engine is an exact method.
type Engine string

// The engines. The empty Engine is Auto.
const (
	// Auto runs both methods, and gives the time to the one that makes progress.
	Auto Engine = "auto"
	// BranchCut is strongest on long tours, large graphs and rich prizes.
	BranchCut Engine = "branchcut"
	// Labeling is strongest on short tours and on optima near zero.
	Labeling Engine = "labeling"
)

// Options steer a solve. The zero value proves optimality on all cores.
type Options struct {
	Engine Engine
	// TimeLimit stops the search, as a deadline of the context does. 0 is none.
	TimeLimit time.Duration
	// Gap stops the search once Result.Gap is at most this fraction.
	Gap float64
	// MemoryLimit is in bytes of the whole process. Near it the search goes
	// depth first, and at it the search stops. 0 is none.
	MemoryLimit int64
	// Threads is the number of workers, or 0 for one a core. With one thread,
	// the same input and Seed give the same tour and node count.
	Threads int
	Seed    uint64

	// Families names the cut families to separate, as package separation does,
	// or "all". Nil selects the defaults. Subtours are always refused, and an
	// instance with windows always gets the families that need them.
	Families []string
	// NoFixing keeps nodes and edges that bounds could remove, and NoPricing
	// puts every edge in the LP. They exist for ablation studies.
	NoFixing, NoPricing bool
	// RootOnly stops branch-and-cut before it branches.
	RootOnly bool

	// Cuts, if not nil, has cuts of earlier solves and gets those of this one.
	// It is only used if branch-and-cut runs.
	Cuts CutStore

	// Cutoff admits only tours whose objective is below it.
	Cutoff *float64
	// Start is a known feasible tour, in the form of Result.Tour.
	Start []int

	// KeepOrder spares a solve with free travel the search for its tour's shortest order: see Shorten.
	KeepOrder bool

	// Certificate, if not nil, gets a proof of the result's status and bound while the search runs: see
	// VerifyCertificate. Only Solve writes one. It then runs branch-and-cut alone, without Cuts.
	Certificate io.Writer

	// Progress is called, by one goroutine at a time, when the tour improves
	// and a few times a second. It must return quickly.
	Progress func(Progress)

	// unaided is model.Goal.Unaided, which only tests set.
	unaided bool
}

// Progress is the state of a running solve.
type Progress struct {
	Elapsed time.Duration
	// Objective, Bound and Gap are as in Result.
	Objective, Bound, Gap float64
	// Nodes counts the branch-and-cut nodes solved so far.
	Nodes int
}
