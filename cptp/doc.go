// Package cptp solves the capacitated profitable tour problem exactly: one
// vehicle leaves a depot, visits the customers that fit, and minimises travel
// cost minus prizes. The same model covers the prize-collecting TSP,
// orienteering, the TSP and the capacitated elementary shortest path, each
// with or without time windows.
//
// Describe the problem as an [Instance], or take one from a gonum graph with
// [FromGraph] or from a file with package format. [Solve] returns a [Result]
// whose tour has passed [Verify], and [Schedule] gives the times of any tour.
// A [Pricer] solves one graph many times under changing duals, for column generation.
package cptp
