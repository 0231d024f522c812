package cptp_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/prizetour/prizetour/certificate"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

func TestZZ(t *testing.T) {
	bad := 0
	for seed := range uint64(6000) {
		inst := []func(uint64, int) *cptp.Instance{oracle.Instance, oracle.Timed}[seed%2](seed, 1+int(seed/2%11))
		var proof bytes.Buffer
		o := cptp.Options{Threads: 1, Certificate: &proof}
		r := solve(t, inst, o)
		v, err := cptp.VerifyCertificate(t.Context(), inst, &proof)
		if err != nil || v.Claim == certificate.Bounded || math.IsInf(r.Objective, 1) != (v.Claim == certificate.Infeasible) {
			if bad++; bad < 15 {
				t.Errorf("seed %d: %v %v %v %v %+v", seed, r.Status, r.Objective, r.Nodes, err, v)
			}
		}
	}
	t.Log(bad)
}
