package colgen

import (
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// A Result is the outcome of a solve. A value that does not exist is infinite.
type Result struct {
	// Status and StopReason mean what they do in package cptp.
	Status     cptp.Status
	StopReason cptp.StopReason
	// Reason says why the instance is infeasible, where that is simple to say.
	Reason string

	// Routes lists node indices, each route with the depot at both ends. They
	// have passed Verify. Without a solution Routes is nil and Objective is +Inf.
	Routes [][]int
	// VehicleTypes has, for each route, its index in the instance's Fleet. It is nil without one.
	VehicleTypes []int
	// EdgeSets lists those that are bought, by their index in the instance. It is nil without any there.
	EdgeSets  []int
	Objective float64
	// Bound is a proved lower bound on the cost of every solution, and RootBound
	// the one before any branching, not rounded up.
	Bound, RootBound float64
	// Gap is (Objective − Bound) / max(|Objective|, 1e-9).
	Gap float64
	// Resequenced is, with Options.Pyramidal, the cost after each route's
	// customers are put in their best order. It is +Inf if a stop left no time for that.
	Resequenced float64

	Elapsed time.Duration
	// Nodes counts the tree's nodes that were solved, and Iterations the master's.
	Nodes, Iterations int
}

// An Iteration is one solve of the master with the pricing that follows it.
type Iteration struct {
	// Elapsed counts from the start of the solve to the end of the iteration.
	Elapsed time.Duration
	// Node numbers the tree's nodes in the order of solving, from 0 at the root.
	Node int
	// Master is the value of the restricted master, which is too low while a box holds
	// its duals back. Bound is the best lower bound on the whole problem so far, or −Inf.
	Master, Bound float64
	// Columns and Cuts count what the master holds, and Added the columns that pricing found.
	Columns, Cuts, Added int
	// Pricing is the time spent in pricing, Mode the last mode that was tried, and
	// Engine the engine that answered, or empty if none was needed. Both are
	// empty where columns are priced by inspection: edges, or all routes that matter.
	Pricing time.Duration
	Mode    cptp.Mode
	Engine  cptp.Engine
}
