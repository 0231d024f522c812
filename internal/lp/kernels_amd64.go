//go:build !purego

package lp

import "golang.org/x/sys/cpu"

// vectored returns how many of n elements the AVX2 kernels take. The portable ones do the rest.
func vectored(n int) int {
	if cpu.X86.HasAVX2 {
		return n &^ 3
	}
	return 0
}

// The constants of the kernels.
//
//nolint:unused // The assembly reads them.
var (
	noiseSquared                       = zeroTol * zeroTol
	primalLimit, dualLimit, pivotLimit = primalTol, dualTol, pivotTol
	weightLimit                        = leastWeight
)

// lanes has, for each mask of four bits, the places of those that are set.
//
//nolint:unused // The assembly reads it.
var lanes = [16][4]int32{
	{}, {0}, {1}, {0, 1}, {2}, {0, 2}, {1, 2}, {0, 1, 2},
	{3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3},
}

// apply checks no bounds: the steps must be those of factors of x's size.
func apply(x []float64, steps []step) {
	n := len(steps) &^ 7
	if n > 0 {
		applyEights(x, steps[:n])
	}
	applyPortably(x, steps[n:])
}

func scale(x, factor []float64) {
	n := vectored(len(x))
	if n > 0 {
		scaleAVX2(x[:n], factor[:n])
	}
	scalePortably(x[n:], factor[n:])
}

func subtractDense(x, y []float64, times float64) {
	n := vectored(len(x))
	if n > 0 {
		subtractAVX2(x[:n], y[:n], times)
	}
	subtractPortably(x[n:], y[n:], times)
}

func reweigh(weight, column, tau []float64, inverse, own float64) {
	n := vectored(len(weight))
	if n > 0 {
		reweighAVX2(weight[:n], column[:n], tau[:n], inverse, own)
	}
	reweighPortably(weight[n:], column[n:], tau[n:], inverse, own)
}

func listSignificant(room []int32, x []float64) []int32 {
	n, count := vectored(len(x)), 0
	if n > 0 {
		count = listSignificantAVX2(room[:n], x[:n])
	}
	return listSignificantPortably(room[:count], x, n)
}

func listOutside(room []int32, x, lo, hi []float64) []int32 {
	n, count := vectored(len(x)), 0
	if n > 0 {
		count = listOutsideAVX2(room[:n], x[:n], lo[:n], hi[:n])
	}
	return listOutsidePortably(room[:count], x, lo, hi, n)
}

func (r *ray) reach() float64 {
	n := vectored(len(r.alpha))
	reach := reachPortably(r, n)
	if n > 0 {
		reach = reachAVX2(r.alpha[:n], r.move[:n], r.d[:n], r.sign, reach)
	}
	return reach
}

func (r *ray) listBreaks(room []int32, step float64) []int32 {
	n, count := vectored(len(r.alpha)), 0
	if n > 0 {
		count = listBreaksAVX2(room[:n], r.alpha[:n], r.move[:n], r.d[:n], r.sign, step)
	}
	return listBreaksPortably(room[:count], r, step, n)
}

//go:noescape
func applyEights(x []float64, steps []step)

// All slices of a call have one length, a positive multiple of 4.

//go:noescape
func scaleAVX2(x, factor []float64)

//go:noescape
func subtractAVX2(x, y []float64, times float64)

//go:noescape
func reweighAVX2(weight, column, tau []float64, inverse, own float64)

//go:noescape
func listSignificantAVX2(list []int32, x []float64) int

//go:noescape
func listOutsideAVX2(list []int32, x, lo, hi []float64) int

//go:noescape
func reachAVX2(alpha, move, d []float64, sign, most float64) float64

//go:noescape
func listBreaksAVX2(list []int32, alpha, move, d []float64, sign, step float64) int
