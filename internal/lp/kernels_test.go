package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// operands are what the kernels read, and x is what they change.
type operands struct {
	x, y, z, move []float64
	steps         []step
	list          []int32
}

// drawOperands gives vectors that are half zeros. Awkward ones also have the tolerances themselves and infinities.
func drawOperands(rng *rand.Rand, n int, awkward bool) *operands {
	special := []float64{zeroTol, -zeroTol / 2, primalTol, -dualTol, pivotTol, 1, math.Inf(1), math.Inf(-1), math.NaN()}
	vector := func() []float64 {
		x := make([]float64, n)
		for i := range x {
			if awkward && rng.IntN(4) == 0 {
				x[i] = special[rng.IntN(len(special))]
			} else if rng.IntN(2) == 0 {
				x[i] = rng.NormFloat64()
			}
		}
		return x
	}
	o := &operands{x: vector(), y: vector(), z: vector(), list: make([]int32, n)}
	for i := range n {
		o.move = append(o.move, float64(rng.IntN(3)-1))
		for range rng.IntN(6) {
			o.steps = append(o.steps, step{int32(i + rng.IntN(n-i)), int32(i), rng.NormFloat64() / 8})
		}
	}
	return o
}

func (o *operands) ray() *ray { return &ray{o.y, o.move, o.z, -1} }

// Each kernel leaves its result in x or in list.
var kernels = []struct {
	name             string
	chosen, portable func(o *operands)
}{
	{"apply", func(o *operands) { apply(o.x, o.steps) }, func(o *operands) { applyPortably(o.x, o.steps) }},
	{"scale", func(o *operands) { scale(o.x, o.y) }, func(o *operands) { scalePortably(o.x, o.y) }},
	{"subtract", func(o *operands) { subtractDense(o.x, o.y, 0.3) }, func(o *operands) { subtractPortably(o.x, o.y, 0.3) }},
	{"reweigh", func(o *operands) { reweigh(o.x, o.y, o.z, 0.7, 1.3) }, func(o *operands) { reweighPortably(o.x, o.y, o.z, 0.7, 1.3) }},
	{
		"significant", func(o *operands) { o.list = listSignificant(o.list, o.x) },
		func(o *operands) { o.list = listSignificantPortably(o.list[:0], o.x, 0) },
	},
	{
		"outside", func(o *operands) { o.list = listOutside(o.list, o.x, o.y, o.z) },
		func(o *operands) { o.list = listOutsidePortably(o.list[:0], o.x, o.y, o.z, 0) },
	},
	{
		"reach", func(o *operands) { o.x = append(o.x[:0], o.ray().reach()) },
		func(o *operands) { o.x = append(o.x[:0], reachPortably(o.ray(), 0)) },
	},
	{
		"breaks", func(o *operands) { o.list = o.ray().listBreaks(o.list, 0.5) },
		func(o *operands) { o.list = listBreaksPortably(o.list[:0], o.ray(), 0.5, 0) },
	},
}

func TestKernelsAgreeWithTheirPortableTwins(t *testing.T) {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for _, k := range kernels {
		for seed := range uint64(400) {
			draw := func() *operands { return drawOperands(rand.New(rand.NewPCG(seed, 1)), int(seed%50), seed%3 == 0) }
			got, want := draw(), draw()
			k.chosen(got)
			k.portable(want)
			if !slices.EqualFunc(got.x, want.x, same) || !slices.Equal(got.list, want.list) {
				t.Fatalf("%s, seed %d: %v %v, want %v %v", k.name, seed, got.x, got.list, want.x, want.list)
			}
		}
	}
}

// BenchmarkKernels takes turns among many vectors, so that the processor cannot learn their zeros.
func BenchmarkKernels(b *testing.B) {
	const size, vectors = 1000, 32
	rng := rand.New(rand.NewPCG(1, 1))
	var all []*operands
	for range vectors {
		all = append(all, drawOperands(rng, size, false))
	}
	for _, k := range kernels {
		measure := func(kernel func(*operands)) func(*testing.B) {
			return func(b *testing.B) {
				x := make([]float64, size)
				for turn := 0; b.Loop(); turn++ {
					o := *all[turn%vectors]
					o.x = append(x[:0], o.x...)
					kernel(&o)
				}
			}
		}
		b.Run(k.name+"/chosen", measure(k.chosen))
		b.Run(k.name+"/portable", measure(k.portable))
	}
}
