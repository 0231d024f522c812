// Package branchcut is the branch-and-cut engine.
//
// A node of the tree is a snapshot (which customers and arcs are left, which
// arcs and cuts are in the LP, and the basis) plus one branching decision. A
// worker builds its LP from that, so LPs shrink with depth and any worker can
// take any node.
//
// Nothing is pruned or fixed on the LP's word. Its duals are only multipliers,
// from which price computes a Lagrangian bound over all arcs that are left, in
// the LP or not. So numerical trouble costs time, and never the optimum.
//
// A worker only orders the steps. Its relaxation holds the subproblem and the LP,
// and is handed to the other parts: pricer, fixer, completer, cutter, packer,
// brancher and finder. Each keeps its scratch memory, and returns what it finds.
//
// Inside a worker, values are divided by a unit that brings costs near 1.
package branchcut

const (
	// integralTol is how far from 0 or 1 a value may be and count as integral.
	integralTol = 1e-6
	// supportTol is the value below which an arc or a node is not in the support.
	supportTol = 1e-8
	// priceTol is the reduced cost below which an arc enters the LP, negated.
	priceTol = 1e-9
	// cutoffMargin takes the LP a little past the cutoff, relatively, so that
	// the safe bound reaches it too.
	cutoffMargin = 1e-11
	// longTour is the number of visited nodes from which on the tour's order is as hard as the choice of customers.
	longTour = 100
)
