// Package fleet holds the validated routing problem that the heuristic and the
// model of package colgen read. Every variant is data here.
//
// Customers are numbered from 1. Node 0 stands for the ends of a route, whichever
// they are: arcs from 0 leave its type's start, and arcs to 0 reach its end.
package fleet

import "github.com/prizetour/prizetour/cptp"

// A Problem asks for routes that visit each required customer once and each other
// at most once, for the least travel and fixed costs less prizes. Nothing changes it.
type Problem struct {
	// N counts the customers and node 0, whose entries in the slices are zero.
	N                      int
	Demand, Service, Prize []float64
	Required               []bool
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
	Fixed float64
	// Most is the greatest number of its routes.
	Most int
	// MinLoad ≤ Σ Demand ≤ Capacity, and Σ Time + Σ Service ≤ MaxLength.
	MinLoad, Capacity, MaxLength float64
	// With windows, a route leaves at Start and is at its end by Deadline.
	Start, Deadline float64

	// vehicle is the given type with nothing left to defaults, and end where its routes end.
	vehicle cptp.VehicleType
	end     int
}

// A Route is the customers of one vehicle, in order.
type Route struct {
	Type  int
	Stops []int
}
