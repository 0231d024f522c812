package cptp

import "time"

// A Status says what a solve established.
type Status string

const (
	// Optimal means proved best within 1e-6 + 1e-9·|Cost| + 1e-14·|Objective|, and
	// exactly so when all costs and prizes are integers whose totals stay below 1e12.
	Optimal Status = "optimal"
	// Feasible means stopped with a tour.
	Feasible Status = "feasible"
	// Infeasible means proved to have no tour, or none below the cutoff.
	Infeasible Status = "infeasible"
	// Unknown means stopped without a tour.
	Unknown Status = "unknown"
)

// A StopReason says why a solve ended without a proof.
type StopReason string

// The reasons to stop. A context's deadline gives StopTimeLimit, and its
// cancellation StopInterrupted. StopPrecision means that the search is over, but
// that great prizes cancel, so that float64 cannot tell the best tours apart.
const (
	StopTimeLimit   StopReason = "time_limit"
	StopMemoryLimit StopReason = "memory_limit"
	StopInterrupted StopReason = "interrupted"
	StopGap         StopReason = "gap"
	StopRootOnly    StopReason = "root_only"
	StopPrecision   StopReason = "precision"
	StopWorkLimit   StopReason = "work_limit"
)

// Totals are the sums along one tour.
type Totals struct {
	// Objective is Cost minus Prize, or Cost alone with QuotaOnly.
	Objective float64
	// Cost is the travel cost that is paid: 0 with FreeTravel.
	Cost  float64
	Prize float64
	Load  float64
	// Length is travel plus service times, without waiting, which MaxLength limits.
	Length float64
}

// An EdgeValue is how much of an edge an LP's solution uses, in either direction.
// A path's target is given as its source.
type EdgeValue struct {
	From, To int
	X        float64
}

// A Result is the outcome of a solve. A value that does not exist is infinite.
type Result struct {
	Status Status
	// StopReason is empty when Status is Optimal or Infeasible.
	StopReason StopReason
	// Reason says why the instance is infeasible, where that is simple to say.
	Reason string

	// Tour lists node indices with both ends, so a closed tour has its depot
	// twice. It has passed Verify. Without a tour it is nil and Objective is +Inf.
	Tour []int
	Totals
	// Shortest says, where travel is free, that no feasible order of the tour's customers has less of it.
	Shortest bool
	// Schedule has a Stop for each entry of Tour. It is nil unless the instance HasTimes.
	Schedule []Stop
	// Bound is a proved lower bound on the objective of every tour.
	Bound float64
	// Gap is (Objective − Bound) / max(|Objective|, 1e-9).
	Gap float64

	// Engine is the method that finished the proof, or else gave the bound. It is
	// that of the options if neither was needed.
	Engine  Engine
	Elapsed time.Duration
	// Nodes counts branch-and-cut nodes, and Pivots their simplex iterations.
	Nodes, Pivots int
	// Labels counts the paths that labeling kept.
	Labels int
	// FirstBound is the LP bound before any cut, and RootBound the bound after
	// RootRounds rounds of cuts at the root.
	FirstBound, RootBound float64
	RootRounds            int
	// RootSupport has the edges of the root's last LP solution, which may be fractional.
	RootSupport []EdgeValue
	// Cuts counts the cuts that were separated and added to the LP, by family.
	Cuts map[string]int
	// CachedCuts counts the cuts that were loaded from a store.
	CachedCuts int
}
