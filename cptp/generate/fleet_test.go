package generate

import (
	"reflect"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestAFleetKeepsTheCustomersOfItsSeed(t *testing.T) {
	plain := mustGenerate(t, Options{Nodes: 20, Seed: 3, Windows: Wide})
	mixed := mustGenerate(t, Options{Nodes: 20, Seed: 3, Windows: Wide, Depots: 2, Sizes: 2, Vehicles: 4})
	want := []cptp.VehicleType{
		{Count: 4, Capacity: new(200.0), FixedCost: 50, CostFactor: 1.25}, {Count: 4, Capacity: new(100.0), FixedCost: 30},
		{Depot: 1, Count: 4, Capacity: new(200.0), FixedCost: 50, CostFactor: 1.25}, {Depot: 1, Count: 4, Capacity: new(100.0), FixedCost: 30},
	}
	depot := cptp.Node{X: plain.Nodes[1].X, Y: plain.Nodes[1].Y, Latest: plain.Nodes[0].Latest}
	if !reflect.DeepEqual([]any{mixed.Fleet, mixed.Nodes[1], mixed.Nodes[2:]}, []any{want, depot, plain.Nodes[2:]}) {
		t.Errorf("%+v", mixed)
	}

	team := mustGenerate(t, Options{Nodes: 20, Seed: 3, Windows: Wide, Prizes: NoPrizes, Vehicles: 3, MaxLength: 90})
	for i := range plain.Nodes {
		plain.Nodes[i].Prize = 0
	}
	if team.Fleet != nil || team.Vehicles != 3 || *team.MaxLength != 90 || !reflect.DeepEqual(team.Nodes, plain.Nodes) {
		t.Errorf("%+v", team)
	}
}

func TestABadFleetIsRefused(t *testing.T) {
	for cause, opts := range map[string]Options{
		"negative":           {Sizes: -1},
		"leave no customer":  {Nodes: 3, Depots: 3},
		"1000 vehicle types": {Depots: 50, Sizes: 21},
	} {
		if _, err := Instance(opts); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}
