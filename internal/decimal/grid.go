// Package decimal finds the step in which some numbers can be counted exactly.
package decimal

import "math"

const (
	// MostSteps is the greatest count of steps that sums hold to a fiftieth of one.
	MostSteps = 1e13
	// mostDecimals is the number of decimal places in which a step is sought.
	mostDecimals = 6
)

// A Grid finds the greatest decimal step that divides all numbers it is given.
// The zero value is ready to use.
type Grid struct {
	decimals int
	divisor  int64 // in units of 10^-decimals
	largest  float64
	broken   bool
	// fractional says that some number is not exactly whole.
	fractional bool
}

// Add takes one more number. Infinities are ignored.
func (g *Grid) Add(v float64) {
	v = math.Abs(v)
	if g.broken || v == 0 || math.IsInf(v, 0) {
		return
	}
	g.largest, g.fractional = max(g.largest, v), g.fractional || v != math.Trunc(v)
	for ; g.decimals <= mostDecimals; g.decimals, g.divisor = g.decimals+1, g.divisor*10 {
		scale := math.Pow10(g.decimals)
		if g.largest*scale > 1e15 {
			break
		}
		// A decimal fraction is off its grid by a few units in the last place.
		if units := math.Round(v * scale); math.Abs(v*scale-units) <= 1e-15*units {
			for a := int64(units); a != 0; {
				g.divisor, a = a, g.divisor%a
			}
			return
		}
	}
	g.broken = true
}

// Break records that some of the numbers may have no step.
func (g *Grid) Break() { g.broken = true }

// Whole reports whether all numbers are exactly whole.
func (g *Grid) Whole() bool { return !g.broken && !g.fractional }

// Step returns the step, or 0 if there is none or if sums as large as total
// cannot be counted in it.
func (g *Grid) Step(total float64) float64 {
	step := float64(max(g.divisor, 1)) / math.Pow10(g.decimals)
	if g.broken || total/step > MostSteps {
		return 0
	}
	return step
}
