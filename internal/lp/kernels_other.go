//go:build !amd64 || purego

package lp

func apply(x []float64, steps []step)             { applyPortably(x, steps) }
func scale(x, factor []float64)                   { scalePortably(x, factor) }
func subtractDense(x, y []float64, times float64) { subtractPortably(x, y, times) }
func (r *ray) reach() float64                     { return reachPortably(r, 0) }

func reweigh(weight, column, tau []float64, inverse, own float64) {
	reweighPortably(weight, column, tau, inverse, own)
}

func listSignificant(room []int32, x []float64) []int32 {
	return listSignificantPortably(room[:0], x, 0)
}

func listOutside(room []int32, x, lo, hi []float64) []int32 {
	return listOutsidePortably(room[:0], x, lo, hi, 0)
}

func (r *ray) listBreaks(room []int32, step float64) []int32 {
	return listBreaksPortably(room[:0], r, step, 0)
}
