package certificate

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// refused returns the refusal that a step raises, if any.
func refused(step func()) (cause refusal) {
	defer func() {
		if raised := recover(); raised != nil {
			cause = raised.(refusal)
		}
	}()
	step()
	return ""
}

func TestArithmeticRoundsToTheSafeSide(t *testing.T) {
	rng, unit := rand.New(rand.NewPCG(1, 2)), fixed{lo: 1}.rat()
	draw := func() float64 {
		exponent := []int{rng.IntN(140) - 100, rng.IntN(2000) - 1100, 0}[rng.IntN(3)]
		return math.Ldexp([]float64{rng.NormFloat64(), float64(rng.IntN(9) - 4)}[rng.IntN(2)], exponent)
	}
	for range 30_000 {
		a, b := draw(), draw()
		exact := new(big.Rat).Mul(rat(a), rat(b))
		var got fixed
		if refused(func() { got = times(a, b) }) != "" {
			if exact.Cmp(never.negated().rat()) > 0 {
				t.Fatalf("%v·%v is refused", a, b)
			}
			continue
		}
		loss := exact.Sub(exact, got.rat())
		if loss.Sign() < 0 || got != never && loss.Cmp(unit) >= 0 {
			t.Fatalf("%v·%v gives %v", a, b, got.rat())
		}
		if !never.negated().less(got) {
			continue
		}
		if up := got.ceiling(); rat(up).Cmp(got.rat()) < 0 || rat(up, -1e-15*math.Abs(up)).Cmp(got.rat()) > 0 {
			t.Fatalf("%v is rounded up to %v", got.rat(), up)
		}
		if other := below(float64(rng.IntN(7) - 3)); got.minus(other).plus(other) != got || got.less(other) != (got.rat().Cmp(other.rat()) < 0) {
			t.Fatalf("%v and %v", got, other)
		}
	}
	if refused(func() { fixed{hi: math.MaxInt64}.plus(never) }) == "" || refused(func() { fixed{hi: math.MinInt64}.minus(never) }) == "" {
		t.Error("an overflow goes unnoticed")
	}
}
