package model

import "testing"

func TestRoundUpForgivesRoundingErrors(t *testing.T) {
	for _, c := range []struct{ step, bound, want float64 }{
		{2, -7.5, -6}, {2, 4, 4}, {2, 4 + 1e-9, 4 + 1e-9}, {2, 4.5, 6}, {0, 4.5, 4.5}, {1, 1e14 + 0.5, 1e14 + 0.5},
	} {
		if got := (&Problem{Step: c.step}).RoundUp(c.bound); got != c.want {
			t.Errorf("%+v: %v", c, got)
		}
	}
}
