package lp

import "math"

// These are the loops that a pivot spends its time in. kernels_amd64.s has a twin of each,
// with the same result to the last bit. The conversions keep a compiler from fusing operations.

// A step of a triangular solve takes value times element from off element to. Solves
// meet vectors that are about half zeros and columns of three entries, where it is quicker
// to do every step than to decide which are needed.
type step struct {
	to, from int32
	value    float64
}

func applyPortably(x []float64, steps []step) {
	for _, s := range steps {
		x[s.to] -= float64(s.value * x[s.from])
	}
}

// scalePortably multiplies x by factor, and zeroes the noise.
func scalePortably(x, factor []float64) {
	for i, v := range x {
		if x[i] = v * factor[i]; !significant(x[i]) {
			x[i] = 0
		}
	}
}

// subtractPortably sets x to x − times·y.
func subtractPortably(x, y []float64, times float64) {
	for i, v := range y[:len(x)] {
		x[i] -= float64(times * v)
	}
}

// reweighPortably is the update of steepest-edge weights by Forrest and Goldfarb.
func reweighPortably(weight, column, tau []float64, inverse, own float64) {
	for i, w := range weight {
		ratio := column[i] * inverse
		if w += float64(ratio * (float64(ratio*own) - (tau[i] + tau[i]))); !(w > leastWeight) {
			w = leastWeight
		}
		weight[i] = w
	}
}

// The kernels that list places start at first, and append to a list with room for all.

func listSignificantPortably(list []int32, x []float64, first int) []int32 {
	for i := first; i < len(x); i++ {
		if significant(x[i]) {
			list = append(list, int32(i))
		}
	}
	return list
}

// listOutsidePortably lists where x is outside its bounds, by more than the tolerance.
func listOutsidePortably(list []int32, x, lo, hi []float64, first int) []int32 {
	for i := first; i < len(x); i++ {
		if x[i]-hi[i] > primalTol || lo[i]-x[i] > primalTol {
			list = append(list, int32(i))
		}
	}
	return list
}

// A ray is the way of the duals in a ratio test: reduced cost d falls by sign·alpha a unit.
// A variable that can move breaks where its d reaches 0.
type ray struct {
	alpha, move, d []float64
	sign           float64
}

// reachPortably returns the step to the first break, with the tolerance, or +Inf.
func reachPortably(r *ray, first int) float64 {
	reach := math.Inf(1)
	for v := first; v < len(r.alpha); v++ {
		if rate := r.sign * r.move[v] * r.alpha[v]; rate > pivotTol {
			if step := (float64(r.move[v]*r.d[v]) + dualTol) / rate; step < reach {
				reach = step
			}
		}
	}
	return reach
}

// listBreaksPortably lists the variables that break within a step.
func listBreaksPortably(list []int32, r *ray, step float64, first int) []int32 {
	for v := first; v < len(r.alpha); v++ {
		if rate := r.sign * r.move[v] * r.alpha[v]; rate > pivotTol && !(r.move[v]*r.d[v] > step*rate) {
			list = append(list, int32(v))
		}
	}
	return list
}
