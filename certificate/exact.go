package certificate

import (
	"math"
	"math/big"
	"math/bits"
)

// A fixed is a 128-bit integer that counts in units of 2⁻⁵⁶.
type fixed struct {
	hi int64
	lo uint64
}

const fractionBits = 56

// never, which is 2⁶⁸, is above every value, time and load of a tour.
var never = fixed{hi: 1 << 60}

const overflow = refusal("a sum or product is beyond the limit of 2^68")

func (a fixed) plus(b fixed) fixed {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	hi := a.hi + b.hi + int64(carry)
	if (a.hi^hi)&(b.hi^hi) < 0 {
		panic(overflow)
	}
	return fixed{hi, lo}
}

func (a fixed) minus(b fixed) fixed {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	hi := a.hi - b.hi - int64(borrow)
	if (a.hi^b.hi)&(a.hi^hi) < 0 {
		panic(overflow)
	}
	return fixed{hi, lo}
}

func (a fixed) negated() fixed    { return fixed{}.minus(a) }
func (a fixed) less(b fixed) bool { return a.hi < b.hi || a.hi == b.hi && a.lo < b.lo }

func (a fixed) min(b fixed) fixed {
	if b.less(a) {
		return b
	}
	return a
}

func (a fixed) max(b fixed) fixed {
	if a.less(b) {
		return b
	}
	return a
}

// positive returns a, or 0 if a is negative.
func (a fixed) positive() fixed { return a.max(fixed{}) }

// times returns a·b rounded down, and at most never.
func times(a, b float64) fixed {
	if a == 0 || b == 0 {
		return fixed{}
	}
	am, ae := parts(a)
	bm, be := parts(b)
	hi, lo := bits.Mul64(am, bm)
	p, shift, negative := fixed{int64(hi), lo}, ae+be+fractionBits, (a < 0) != (b < 0)
	if negative {
		p = p.negated()
	}
	// Both mantissas have 53 bits, unless the shift is far to the right. Shifting right rounds down.
	switch {
	case shift >= 20 && negative:
		panic(overflow)
	case shift >= 20:
		return never
	case shift >= 0:
		return fixed{p.hi<<shift | int64(p.lo>>(64-shift)), p.lo << shift}.min(never)
	case shift > -64:
		return fixed{p.hi >> -shift, p.lo>>-shift | uint64(p.hi)<<(64+shift)}
	}
	return fixed{p.hi >> 63, uint64(p.hi >> (-shift - 64))}
}

// parts returns |v| as mantissa · 2^exponent.
func parts(v float64) (mantissa uint64, exponent int) {
	b := math.Float64bits(v)
	mantissa, exponent = b&(1<<52-1), int(b>>52&0x7ff)
	if exponent > 0 {
		return mantissa | 1<<52, exponent - 1075
	}
	return mantissa, -1074
}

// below and above round to either side. For below, +Inf is never.
func below(v float64) fixed { return times(v, 1) }
func above(v float64) fixed { return times(v, -1).negated() }

// ceiling returns a float64 that is no less than a, and at most a few of its last digits more.
func (a fixed) ceiling() float64 {
	size := a.max(a.negated())
	v := math.Copysign(float64(size.hi)*0x1p8+float64(size.lo)*0x1p-56, float64(a.hi))
	for below(v).less(a.min(never)) {
		v = math.Nextafter(v, math.Inf(1))
	}
	return v
}

func (a fixed) rat() *big.Rat {
	units := new(big.Int).Lsh(big.NewInt(a.hi), 64)
	return new(big.Rat).SetFrac(units.Add(units, new(big.Int).SetUint64(a.lo)), big.NewInt(1<<fractionBits))
}

// rat returns the sum of some finite numbers.
func rat(terms ...float64) *big.Rat {
	sum := new(big.Rat)
	for _, v := range terms {
		sum.Add(sum, new(big.Rat).SetFloat64(v))
	}
	return sum
}

// A grid is the greatest common divisor of some whole numbers, or −1 once one of them is not whole.
type grid int64

func (g *grid) add(v float64) {
	if v != math.Trunc(v) {
		*g = -1
	}
	for rest := grid(math.Abs(v)); rest > 0 && *g != -1 && *g != 1; {
		*g, rest = rest, *g%rest
	}
}

// up returns the least multiple of the divisor that is no less than v, or v if there is no divisor.
func (g grid) up(v *big.Rat) *big.Rat {
	if g < 0 {
		return v
	}
	step := big.NewInt(max(int64(g), 1))
	count := new(big.Int).Div(new(big.Int).Neg(v.Num()), new(big.Int).Mul(v.Denom(), step))
	return new(big.Rat).SetInt(count.Neg(count.Mul(count, step)))
}

// floor returns a float64 that is no more than v.
func floor(v *big.Rat) float64 {
	f, _ := v.Float64()
	if rat(f).Cmp(v) > 0 {
		return math.Nextafter(f, math.Inf(-1))
	}
	return f
}
