// Package heuristic finds good tours fast, by iterated local search.
//
// The search keeps required customers on the tour and forbidden ones off it.
// All other constraints are priced: a tour may break a limit or use a missing
// arc at a penalty, whose weights adapt so that local optima lie near the
// border of feasibility. Nothing here has to be exact, because the incumbent
// checks every tour that it is offered.
//
// One step kicks the tour (kick.go), refills it (refill.go), descends to a
// local optimum (descent.go, with the moves of reorder.go and choose.go) and
// then keeps or undoes the result. Steps form annealing episodes, which compete
// for longer ones (episode.go). Their results, and the roundings of an LP's
// solutions (round.go), give their better parts to the best tour (merge.go).
//
// With windows, a step removes strings and inserts customers again (rebuild.go,
// fill.go), each insertion tested in constant time (timetable.go). Episodes stay
// short, and start from crossovers of earlier results (population.go).
//
// Effort is counted in units of work, never in time, so a seed and a sequence
// of calls decide the result.
package heuristic
