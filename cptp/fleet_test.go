package cptp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestABadFleetNamesTheTypeAndTheCause(t *testing.T) {
	for cause, fleet := range map[string][]cptp.VehicleType{
		"no vehicle types":                     {},
		"no vehicle type starts there":         {{Depot: 1}},
		"type 1: the depot's index 3":          {{}, {Depot: 3}},
		"type 1: node 3 is its depot":          {{}, {Depot: 2}},
		"type 0: the count is negative":        {{Count: -1}},
		"type 0: the capacity is negative":     {{Capacity: cptp.Limit(-1)}},
		"type 0: the length limit is +Inf":     {{MaxLength: cptp.Limit(math.Inf(1))}},
		"type 0: the fixed cost is negative":   {{FixedCost: -1}},
		"type 0: the cost factor is not a num": {{CostFactor: math.NaN()}},
	} {
		inst := &cptp.Instance{Nodes: []cptp.Node{{}, {}, {Forbidden: true}}, Fleet: fleet}
		if err := inst.Validate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

func TestOneVehicleRefusesAFleet(t *testing.T) {
	inst := &cptp.Instance{Nodes: make([]cptp.Node, 2), Fleet: []cptp.VehicleType{{FixedCost: 5}}}
	_, ofSolve := cptp.Solve(t.Context(), inst, cptp.Options{})
	_, ofPricer := cptp.NewPricer(inst, cptp.Options{})
	_, ofVerify := cptp.Verify(inst, []int{0, 1, 0})
	for k, err := range []error{ofSolve, ofPricer, ofVerify} {
		if err == nil || !strings.Contains(err.Error(), "has a fleet") {
			t.Errorf("call %d: %v", k, err)
		}
	}
}
