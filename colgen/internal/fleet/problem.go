// Package fleet holds the validated routing problem that the heuristic and the
// model of package colgen read. Every variant is data here.
//
// Customers are numbered from 1. Node 0 stands for the ends of a route, whichever
// they are: arcs from 0 leave its type's start, and arcs to 0 reach its end.
package fleet

import (
	"cmp"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// A Problem asks for routes that visit each required customer once and each other
// at most once, for the least travel and fixed costs less prizes. Nothing changes it.
type Problem struct {
	// N counts the customers and node 0, whose entries in the slices are zero.
	N                      int
	Demand, Service, Prize []float64
	Required               []bool
	// Extra has the demands of each further kind of load.
	Extra [][]float64
	// Service starts between Earliest and Latest, which is +Inf without a limit.
	// Both are nil without windows.
	Earliest, Latest []float64

	Types []Type
	// Fewest and Most bound the number of all routes. Each route has a customer.
	Fewest, Most int
	// Symmetric says that a route and its reverse are alike.
	Symmetric bool
	// Rank, if not nil, admits only routes whose ranks rise and then fall. No two are equal.
	Rank []int

	// Sets and Classes are nil without edge sets.
	Sets    []Set
	Classes []Class

	// Quotas limit what some types carry together. Only the heuristic reads them.
	Quotas []Quota

	// given is the instance, and node has its index of each customer.
	given *cptp.Instance
	node  []int
}

// A Type is one kind of vehicle. Its limits hold their tolerances and the ends'
// shares, so they are compared as they stand. They are +Inf where there is none.
type Type struct {
	// Cost[u][v] is what an arc adds to the objective, and Time[u][v] its travel
	// time. Both are +Inf where there is no arc, and neither need obey the triangle
	// inequality. Costs have any sign, and so have times without windows. Types may share rows.
	Cost, Time [][]float64
	// Class has each arc's among the problem's Classes, or is nil.
	Class [][]int32
	// A route pays Fixed, and Handling for each unit of its load.
	Fixed, Handling float64
	// Most is the greatest number of its routes.
	Most int
	// MinLoad ≤ Σ Demand ≤ Capacity, and Σ Time + Σ Service ≤ MaxLength.
	MinLoad, Capacity, MaxLength float64
	// ExtraCapacity limits the sum of each of the problem's Extra.
	ExtraCapacity []float64
	// With windows, a route leaves at Start and is at its end by Deadline.
	Start, Deadline float64

	// vehicle is the given type with nothing left to defaults, and end where its routes end.
	vehicle cptp.VehicleType
	end     int
}

// A Group has a bit for each of some types, of the first 32.
type Group uint32

// Has reports whether a type is in the group.
func (g Group) Has(t int) bool { return g>>t&1 != 0 }

// A Quota is the most load on all routes of a group.
type Quota struct {
	Group
	Most float64
}

// A Plan is routes with what is paid for beside them. Either of the last two may be nil if nothing is known.
type Plan struct {
	Routes []Route
	// Bought is by edge set.
	Bought []bool
	// Trucks has, for each truck of a first echelon, the types whose depots it supplies.
	Trucks []Group
}

// Compare orders routes by type, and then by their stops.
func (r Route) Compare(other Route) int {
	return cmp.Or(r.Type-other.Type, slices.Compare(r.Stops, other.Stops))
}

// A Route is the customers of one vehicle, in order.
type Route struct {
	Type  int
	Stops []int
}
