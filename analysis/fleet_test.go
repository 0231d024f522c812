package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
)

// mixedRectangle is timedRectangle with a second depot at its last corner.
func mixedRectangle() (*cptp.Instance, colgen.Plan) {
	in := timedRectangle()
	in.Fleet = []cptp.VehicleType{{FixedCost: 4}, {Depot: 3, Capacity: cptp.Limit(2), CostFactor: 2}}
	return in, colgen.Plan{Routes: [][]int{{0, 1, 0}, {3, 2, 3}}, VehicleTypes: []int{0, 1}}
}

func TestFramesOfAPlan(t *testing.T) {
	in, plan := mixedRectangle()
	wantCSV(t, must(Routes(in, plan, colgen.Options{Team: true})), `route,type,depot,customers,cost,fixed_cost,prize,objective,load,length,start,end
1,0,d,1,6,4,10,0,1,12,100,112
2,1,'=c,1,12,0,20,-8,2,17,0,131
`)
	wantCSV(t, must(RouteStops(in, plan, colgen.Options{})), `route,type,stop,id,earliest,latest,travel,arrival,wait,start,departure,load
1,0,0,d,100,170,0,100,0,100,100,0
1,0,1,007,0,106,6,106,0,106,106,1
1,0,2,d,100,170,6,112,0,112,112,1
2,1,0,'=c,0,,0,0,0,0,0,0
2,1,1,NA,120,,6,6,114,120,125,2
2,1,2,'=c,0,,6,131,0,131,131,2
`)
	if idle := must(Routes(in, colgen.Plan{}, colgen.Options{Team: true})); idle.Err != nil || idle.Nrow() != 0 {
		t.Errorf("a team without routes: %v", idle)
	}
	_, err := RouteStops(in, colgen.Plan{Routes: plan.Routes[:1]}, colgen.Options{})
	wantError(t, err, "node NA is on no route")
}

func TestPicturesOfAPlan(t *testing.T) {
	in, plan := mixedRectangle()
	team := colgen.Options{Team: true}
	crowd, alone := &cptp.Instance{Nodes: make([]cptp.Node, 31)}, colgen.Plan{}
	for v := 1; v <= 30; v++ {
		alone.Routes = append(alone.Routes, []int{0, v, 0})
	}
	for says, plot := range map[string]*Plot{
		"Objective 22 = cost 18 + fixed 4. A customer's area shows its demand.|type 0, depot d|type 1, depot =c, capacity 2": must(PlotPlan(in, plan, colgen.Options{})),
		"Objective -8 = cost 12 − prize 20. A customer's area shows its prize.|not served|depot|d|=c":                        must(PlotPlan(in, colgen.Plan{Routes: plan.Routes[1:]}, team)),
		"No routes|not served": must(PlotPlan(in, colgen.Plan{}, colgen.Options{})),
		"From 0 to 131: travel 24, waiting 114, service 5|route 1: d|route 2: =c|window for the start": must(PlotPlanSchedule(in, plan, team)),
		"No routes":  must(PlotPlanSchedule(in, colgen.Plan{}, team)),
		"route|1|30": must(PlotPlanSchedule(crowd, alone, team)),
	} {
		texts := textsIn(t, plot)
		for text := range strings.SplitSeq(says, "|") {
			if !slices.Contains(texts, text) {
				t.Errorf("%q lacks %q", texts, text)
			}
		}
	}
	_, err := PlotPlan(in, colgen.Plan{Routes: plan.Routes[1:]}, colgen.Options{})
	wantError(t, err, "is on no route")
}
