// Package bcp is branch-cut-and-price on the public cptp.Pricer. It names no
// problem: a Problem gives it pricers, rows and columns of its own, and a Model
// gives it cuts, branches and solutions.
//
// A worker (worker.go) takes a node of the tree (tree.go) and loads its master
// (master.go). Pricing (generate.go) supplies ng-routes, whose memories grow where
// the master's routes cycle (cycles.go). The model's cuts and rank-1 cuts
// (subsets.go) raise the bound. Arcs that no better solution uses are eliminated,
// and once few routes are left, all are listed (pool.go). Strong branching
// (branch.go) does the rest.
//
// Nothing is pruned on the LP's word: every bound is the Lagrangian bound of some
// duals, with a proved bound on the reduced costs (tariff.go).
package bcp
