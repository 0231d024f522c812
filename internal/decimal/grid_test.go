package decimal

import (
	"math"
	"testing"
)

func TestGridFindsTheGreatestStep(t *testing.T) {
	for _, c := range []struct {
		numbers     []float64
		total, want float64
	}{
		{nil, 0, 1},
		{[]float64{12, -18, 0, math.Inf(1)}, 30, 6},
		{[]float64{3, 0.1 + 0.2, 0.75}, 5, 0.15},
		{[]float64{1e9, 1}, 1e12, 1},
		{[]float64{1e9, 1}, 1e14, 0},
		{[]float64{1, 1e-7}, 1, 0},
		{[]float64{1.0 / 3, 1}, 2, 0},
	} {
		var g Grid
		for _, v := range c.numbers {
			g.Add(v)
		}
		if got := g.Step(c.total); got != c.want {
			t.Errorf("%v up to %g: %v, want %v", c.numbers, c.total, got, c.want)
		}
	}
}
