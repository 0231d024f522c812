// Package colgen routes fleets exactly, by branch-cut-and-price on the public
// cptp.Pricer: the capacitated vehicle routing problem with or without time windows,
// and teams that choose their customers, each with mixed fleets and several depots.
//
// The engine is in internal/bcp, and names no problem. This package gives it two
// models of one compiled problem (internal/fleet): a master over edges (edges.go), which
// goes first where it applies, and one over routes (routes.go). Ruin and recreate and set
// partitioning give the solutions (primal.go). VerifyPlan shares no code with any of them.
package colgen
