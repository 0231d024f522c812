package cptp

import (
	"io"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
)

// Unaided returns options under which the engines must find all tours themselves.
func Unaided(o Options) Options {
	o.unaided = true
	return o
}

// Faults are those that SolveWithFault can plant.
var Faults = []string{"invalid cuts", "an unsafe fixing", "a bound that is rounded too far"}

// SolveWithFault writes a certificate from a search that is wrong, and whose heuristic cannot hide that. The fixing removes a given customer.
func SolveWithFault(t *testing.T, inst *Instance, proof io.Writer, fault string, customer int) *Result {
	e, err := newEngines(inst, Unaided(Options{Certificate: proof, Threads: 1}))
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop, err := e.certify(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	switch p := e.problem; fault {
	case Faults[0]:
		smaller := *p
		smaller.Capacity /= 2
		e.cuts = branchcut.NewMemory(&smaller)
	case Faults[1]:
		p.Forbidden[e.index[customer]] = true
	default:
		p.Step = 40
	}
	r, err := e.solve(ctx, time.Now(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}
