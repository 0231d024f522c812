// Package colgen routes fleets exactly, by branch-cut-and-price on the public
// cptp.Pricer: the capacitated vehicle routing problem with or without time windows,
// and teams that choose their customers, each with mixed fleets, several depots and edge sets.
//
// The engine is in internal/bcp, and names no problem. internal/routing gives it the models
// of one compiled problem (internal/fleet). VerifyPlan shares no code with any of them.
package colgen
