// Package separation finds valid inequalities of the capacitated profitable
// tour problem that a fractional point violates. It needs no solver, and so
// can be called from any branch-and-cut code or MIP callback.
//
// Node 0 is the depot and the others are the customers N, with demands d and a
// capacity Q. y_i says that node i is visited and x_e that edge e is used.
// δ(S) are the edges that leave S, E(S) those inside it, and E(j:S) those
// between j and S. Points satisfy the degree rows x(δ(i)) = 2y_i, and y_0 = 1.
// Every cut holds for all feasible tours with two or more customers. For an
// asymmetric problem, read x_ij + x_ji for x_e.
//
// Make a [Separator] for a [Problem], load a [Point], and ask for each
// [Family] that is wanted. Each [Inequality] that comes back gives its
// coefficient for any edge, and carries a [Cut]: a descriptor that can be
// stored, and from which [Problem.Inequality] checks and rebuilds the row.
//
// With time windows, give the problem [Windows] and the point its arcs. Tournament
// then refuses late tours, and Conflict, Reach and Interval tighten the bound.
// Their rows have [ArcTerms], since direction matters.
//
// The families on loads follow Jepsen, Petersen, Spoorendonk and Pisinger,
// "A branch-and-cut algorithm for the capacitated profitable tour problem".
package separation
