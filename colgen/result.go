// Package colgen solves the capacitated vehicle routing problem exactly, by
// column generation on the public cptp.Pricer.
package colgen

import (
	"time"

	"github.com/prizetour/prizetour/cptp"
)

// An Iteration is one solve of the master with the pricing that follows it.
type Iteration struct {
	// Elapsed counts from the start of the solve to the end of the iteration.
	Elapsed time.Duration
	// Node numbers the tree's nodes in the order of solving, from 0 at the root.
	Node int
	// Master is the value of the restricted master, and Bound the best lower
	// bound on the whole problem so far, or −Inf.
	Master, Bound float64
	// Columns and Cuts count what the master holds, and Added the columns that pricing found.
	Columns, Cuts, Added int
	// Pricing is the time spent in pricing, Mode the last mode that was tried, and
	// Engine the engine that answered, or empty if none was needed.
	Pricing time.Duration
	Mode    cptp.Mode
	Engine  cptp.Engine
}
