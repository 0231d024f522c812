// Package lp is a sparse simplex method for linear programs whose columns are
// all boxed:
//
//	min c·x   subject to   lo ≤ A x ≤ hi,   l ≤ x ≤ u.
//
// Rows, columns, costs and bounds change without losing the basis, and a pivot
// allocates nothing. Because every column is boxed, any basis is made dual
// feasible by moving columns to the right bound, so the dual simplex needs no
// first phase, and any dual vector gives a valid bound: see [LP.SafeBound].
//
// Each row has a slack s with A x + s = 0. Slacks and columns are together the
// variables. Callers should scale rows and costs to about 1.
package lp

const (
	// primalTol is how far a basic variable may pass its bounds.
	primalTol = 1e-8
	// dualTol is how far a reduced cost may have the wrong sign.
	dualTol = 1e-9
	// pivotTol is the least entry of the pivot row that may enter the basis.
	pivotTol = 1e-8
	// agreeTol is the relative difference that the pivot may show between its
	// row and its column before the factors count as worn out.
	agreeTol = 1e-7
	// zeroTol is the size below which a computed entry is rounding noise.
	zeroTol = 1e-13
	// singularTol is the least pivot of a factorisation.
	singularTol = 1e-9
	// stability is the least ratio of a factorisation's pivot to its row's largest entry.
	stability = 0.1
	// leastWeight keeps steepest-edge weights positive under cancellation.
	leastWeight = 1e-4
	// perturbation is the size of the cost changes that break dual degeneracy.
	perturbation = 2e-7
	// roundoff bounds the relative error of the sums in a safe bound.
	roundoff = 1e-15
)
