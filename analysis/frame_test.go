package analysis

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

func TestCSVKeepsDigitsAndText(t *testing.T) {
	const text = "id,code,x,n,ok,big,note\n" +
		"1,007,0.30000000000000004,-3,true,9007199254740993,NA\n" +
		"2,12,1e-300,,false,1,'=1+1\n" +
		"3,5,,4,,2,NaN\n"
	frame := frameFrom("\ufeff" + text)
	want := []series.Type{series.String, series.String, series.Float, series.Int, series.Bool, series.String, series.String}
	if !slices.Equal(frame.Types(), want) {
		t.Errorf("got the types %v, want %v", frame.Types(), want)
	}
	if got := frame.Col("note").Records(); !slices.Equal(got, []string{"NA", "=1+1", "NaN"}) {
		t.Errorf("got the notes %q", got)
	}
	wantCSV(t, frame, text)
	if got := must(ReadCSV(strings.NewReader(text), "n")).Col("n").Type(); got != series.String {
		t.Errorf("a column named as text is %v", got)
	}
}

func TestBadCSV(t *testing.T) {
	for text, message := range map[string]string{
		"": "empty", "a,a\n": "line 1: two columns", "a,b\n1\n": "line 2: the row has 1", "a\n\"1": "line 2: a quote", "a\n\xff": "UTF-8",
	} {
		_, err := ReadCSV(strings.NewReader(text))
		wantError(t, err, message)
	}
}

func TestInstancesComeBackFromTheirFrames(t *testing.T) {
	instances := []*cptp.Instance{rectangle(), sample("customers.csv")}
	for seed := range uint64(200) {
		instances = append(instances, oracle.Instance(seed, 5), oracle.Timed(seed, 5))
	}
	for k, in := range instances {
		nodes, costs := must(Nodes(in)), must(Costs(in))
		given := &costs
		if in.Costs == nil && in.Times == nil {
			given = nil
		}
		back, err := Instance(nodes, given)
		if err != nil {
			t.Fatalf("instance %d: %v", k, err)
		}
		if got, want := meaning(back), meaning(in); !reflect.DeepEqual(got, want) {
			t.Fatalf("instance %d: got\n%v\nwant\n%v", k, got, want)
		}
	}
}

// meaning has all that decides an instance's tours and their values.
func meaning(in *cptp.Instance) map[string]any {
	end := in.Depot
	if in.Target != nil {
		end = *in.Target
	}
	m := map[string]any{
		"ends": in.ID(in.Depot) + " " + in.ID(end), "limits": []*float64{in.Capacity, in.MaxLength, in.MinPrize, &in.MinLoad},
		"switches": [2]bool{in.FreeTravel, in.AllowEmpty},
	}
	for i, v := range in.Nodes {
		m["node "+in.ID(i)] = []any{v.Demand, v.Prize, v.Service, v.Required, v.Forbidden, v.Earliest, latest(v)}
		for j := range in.Nodes {
			m[in.ID(i)+" to "+in.ID(j)] = [2]float64{in.Cost(i, j), in.Time(i, j)}
		}
	}
	return m
}

func TestAMissingNumberIsNoZero(t *testing.T) {
	_, err := Instance(frameFrom("id,x,y,prize\nd,0,0,0\na,1,1,\n"), nil)
	wantError(t, err, "the frame of nodes, row 2: prize")
	_, err = Instance(frameFrom("id,prize\nd,0\na,1\n"), new(frameFrom("from,to,cost,time\nd,a,1,2\na,d,1,\n")))
	wantError(t, err, "the frame of costs, row 2")
}

func TestStops(t *testing.T) {
	wantCSV(t, must(Stops(rectangle(), []int{0, 1, 2, 3, 0})), `stop,id,cost,demand,prize,load,length,objective
0,d,0,0,1,0,0,-1
1,007,3,1,10,1,3,-8
2,NA,4,2,20,3,12,-24
3,'=c,3,3,30,6,15,-51
4,d,4,0,0,6,19,-47
`)
	_, err := Stops(rectangle(), []int{0, 1, 1, 0})
	wantError(t, err, "twice")
}

func TestStopsEndWithTheTotals(t *testing.T) {
	for seed := range uint64(200) {
		in := []*cptp.Instance{oracle.Instance(seed/2, 4), oracle.Timed(seed/2, 4)}[seed%2]
		for _, tour := range oracle.Tours(in, oracle.Paid(in)) {
			stops, want := must(Stops(in, tour.Nodes)), must(cptp.Verify(in, tour.Nodes))
			for name, total := range map[string]float64{"load": want.Load, "length": want.Length, "objective": want.Objective} {
				if got := stops.Col(name).Float()[len(tour.Nodes)-1]; !oracle.Agree(got, total) {
					t.Fatalf("seed %d, tour %v: the %s is %v, want %v", seed, tour.Nodes, name, got, total)
				}
			}
		}
	}
}

func TestSchedule(t *testing.T) {
	wantCSV(t, must(Schedule(timedRectangle(), []int{0, 1, 2, 3, 0})), `stop,id,earliest,latest,travel,arrival,wait,start,departure,load
0,d,100,170,0,100,0,100,100,0
1,007,0,106,6,106,0,106,106,1
2,NA,120,,8,114,6,120,125,3
3,'=c,0,,6,131,0,131,131,6
4,d,100,170,8,139,0,139,139,6
`)
	_, err := Schedule(timedRectangle(), []int{0, 2, 1, 0})
	wantError(t, err, "node 007 is reached at 133")
}

func TestFramesOfASearch(t *testing.T) {
	none := math.Inf(1)
	wantCSV(t, Cuts(map[string]int{"glm": 2, "gsec": 9, "comb": 2}), "family,count\ngsec,9\ncomb,2\nglm,2\n")
	wantCSV(t, Cuts(nil), "family,count\n")
	wantCSV(t, Progress([]cptp.Progress{
		{Objective: none, Bound: -none, Gap: none}, {Elapsed: time.Second / 2, Objective: -4, Bound: -5, Gap: 0.25, Nodes: 3},
	}), "seconds,objective,bound,gap,nodes\n0,,,,0\n0.5,-4,-5,0.25,3\n")
	wantCSV(t, Iterations([]colgen.Iteration{
		{Elapsed: 2 * time.Second, Node: 3, Master: 9.5, Bound: -none, Columns: 4, Cuts: 5, Added: 6, Pricing: time.Second, Mode: cptp.Fast, Engine: cptp.Labeling},
	}), "iteration,seconds,node,master,bound,columns,master_cuts,added,pricing_seconds,mode,engine\n1,2,3,9.5,,4,5,6,1,fast,labeling\n")
}

func TestRunsHaveTheColumnsOfABatch(t *testing.T) {
	in, opts := rectangle(), cptp.Options{Seed: 4, Threads: 1}
	in.Name = "007"
	runs := Runs([]Run{{Instance: in, Options: opts, Result: must(cptp.Solve(t.Context(), in, opts))}})
	wantCSV(t, runs.Select([]string{"instance", "settings", "seed", "status", "objective", "time_limit"}),
		"instance,settings,seed,status,objective,time_limit\n007,default,4,optimal,-47,\n")
	read := must(ReadRuns("../format/results/testdata/v1.csv"))
	if got, want := fmt.Sprint(runs.Names(), runs.Types()), fmt.Sprint(read.Names(), read.Types()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantCSV(t, read.Subset(1).Select([]string{"instance", "objective"}), "instance,objective\n\"'=a, \"\"b\"\"\",-6309.351203971595\n")
}
