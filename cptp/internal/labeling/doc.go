// Package labeling is the engine that extends paths from the depot.
//
// A pass (pass.go) finds the best tours of a relaxation in which a path only
// remembers some of the customers it has visited, and so may return to others.
// Memories grow along the cycles of the best relaxed tours (memory.go) until the
// best is a real tour. Each pass prunes with the labels of the one before, read
// backwards, as bounds on what is still to come, and removes the arcs that no
// label could use (eliminate.go). Where rich prizes make that slow, Lagrangian
// penalties on repeated visits take over (penalty.go).
//
// Labels are made in the order of one rising resource, the key (key.go): load,
// length, or time, which waits for windows (clock.go). Unless a tour and its
// reverse are alike, a round has a pass from each end, and they meet where their
// halves are even (round.go). Rank-1 rows are counted in packed words (counters.go).
//
// Every pass keeps this invariant: for each beginning P of a real tour below
// the cutoff, some label at P's last node costs no more than P, is as good in
// every resource, and remembers only customers of P.
//
// A master that takes ng-routes fixes the memories, and gets the best relaxed tours
// themselves (walks.go), from halves that are joined at the midpoint (join.go).
// Listing all tours under a limit (enumerate.go) and pyramidal tours
// (pyramidal.go) use the same network and resources.
package labeling
