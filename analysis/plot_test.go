package analysis

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// textsIn parses a plot's SVG, and returns what it says.
func textsIn(t *testing.T, p *Plot) (texts []string) {
	t.Helper()
	var svg bytes.Buffer
	if err := p.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
		t.Errorf("%s is drawn with numbers that do not exist", p.Title)
	}
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestPlotsHaveTitlesAxesAndLegends(t *testing.T) {
	in := rectangle()
	in.Name = `<b>"A" & $x^2$</b>`
	for _, c := range []struct {
		plot *Plot
		says string
	}{
		{must(PlotTour(in, []int{0, 1, 3, 0})), "Tour of " + in.Name + "|Objective -29 = cost 12 − prize 41, load 4 of 6|x|y|tour|skipped|depot|007|=c"},
		{must(PlotTour(in, nil)), "No tour|skipped|depot"},
		{must(PlotSchedule(timedRectangle(), []int{0, 1, 2, 3, 0})), "Schedule|From 100 to 139: travel 28, waiting 6, service 5|time|window for the start|travel|waiting|service|007|=c"},
		{must(PlotSchedule(in, nil)), "Schedule of " + in.Name + "|No tour"},
		{must(PlotRoutes(in, [][]int{{0, 1, 2, 0}, {0, 3, 0}})), "Cost 20. A customer's area shows its demand.|route 1, load 3|route 2, load 3|depot"},
		{must(PlotSupport(in, []cptp.EdgeValue{{From: 0, To: 1, X: 1}, {From: 1, To: 2, X: 0.5}})), "x ≥ 1|½ ≤ x < 1|0 < y < 1|y = 0"},
		{must(PlotCuts(Cuts(map[string]int{"gsec": 31, "glm": 12}))), "Cuts by family|43 in all|family|cuts added to the LP|gsec|31|glm|12"},
		{must(PlotCuts(Cuts(nil))), "0 in all"},
		{must(PlotProfile(must(Profile(frameFrom(twoSettings))))), "Performance profiles|runs solved (%)|A|B"},
		{must(PlotProgress(frameFrom("seconds,objective,bound\n0,,\n1,9,2\n2,5,5\n"))), "Incumbent and bound|seconds|objective|incumbent|lower bound"},
		{must(PlotProgress(Progress(nil))), "Incumbent and bound"},
		{must(PlotIterations(frameFrom("iteration,master,bound\n1,9,-900\n2,5,5\n"))), "restricted master|The first bounds lie far below, and are left out."},
		{must(PlotCapacity(frameFrom("capacity,profit,status\n1,,infeasible\n2,5,optimal\n3,6,feasible\n"))), "capacity|optimal|stopped without a proof"},
	} {
		texts := textsIn(t, c.plot)
		for want := range strings.SplitSeq(c.says, "|") {
			if !slices.Contains(texts, want) {
				t.Errorf("%s lacks %q: %q", c.plot.Title, want, texts)
			}
		}
	}
}

func TestTourIsDrawnThroughItsNodesWithPrizesAsAreas(t *testing.T) {
	f := must(PlotTour(rectangle(), []int{0, 1, 3, 0})).figure
	if got, want := f.Lines[0].Paths[0], []chart.Point{{}, {X: 3}, {Y: 4}, {}}; !slices.Equal(got, want) {
		t.Errorf("got the path %v, want %v", got, want)
	}
	skipped, visited := f.Marks[0], f.Marks[1].At
	if skipped.Color != chart.Faint || len(skipped.At) != 1 || skipped.At[0].Point != (chart.Point{X: 3, Y: 4}) {
		t.Errorf("got the skipped customers %v", skipped)
	}
	if ratio := visited[1].Radius / visited[0].Radius; math.Abs(ratio*ratio-3) > 1e-9 {
		t.Errorf("three times the prize has %v times the radius", ratio)
	}
}

func TestAwkwardInstancesCanBeDrawn(t *testing.T) {
	for seed := range 60 {
		in := oracle.Instance(uint64(seed), 1+seed%6)
		var tour []int
		if tours := oracle.Tours(in, oracle.Paid(in)); tours != nil {
			tour = tours[len(tours)-1].Nodes
		}
		if texts := textsIn(t, must(PlotTour(in, tour))); !slices.Contains(texts, "depot") && !slices.Contains(texts, "start") {
			t.Errorf("seed %d: no depot among %q", seed, texts)
		}
	}
}

func TestLayoutRecoversAPlane(t *testing.T) {
	plane := sample("customers.csv")
	in := &cptp.Instance{Nodes: make([]cptp.Node, len(plane.Nodes))}
	for i := range in.Nodes {
		in.Costs = append(in.Costs, nil)
		for j := range in.Nodes {
			in.Costs[i] = append(in.Costs[i], plane.Cost(i, j))
		}
	}
	at := must(newAtlas("", in)).at
	for i, p := range at {
		for j, q := range at {
			if got := math.Hypot(p.X-q.X, p.Y-q.Y); !(math.Abs(got-in.Cost(i, j)) < 0.1) {
				t.Fatalf("nodes %d and %d are drawn %v apart, and cost %v", i, j, got, in.Cost(i, j))
			}
		}
	}
}

func TestPlotsRefuseBadInput(t *testing.T) {
	_, err := PlotTour(rectangle(), []int{0, 9, 0})
	wantError(t, err, "index 9")
	_, err = PlotRoutes(rectangle(), [][]int{{0, -1, 0}})
	wantError(t, err, "index -1")
	_, err = PlotSupport(rectangle(), nil)
	wantError(t, err, "empty")
	_, err = PlotCuts(frameFrom("family,count\ngsec,\n"))
	wantError(t, err, "the count of gsec")
	_, err = PlotProfile(frameFrom("settings,ratio,share\nA,0,1\n"))
	wantError(t, err, "row 1")
	_, err = PlotProgress(Cuts(nil))
	wantError(t, err, "no column seconds")
}

func TestScheduleHasABarForEachStretchOfTime(t *testing.T) {
	f := must(PlotSchedule(timedRectangle(), []int{0, 2, 0})).figure
	bar := func(row int, from, to float64) chart.Bar { return chart.Bar{Row: row, From: from, To: to} }
	for k, want := range [][]chart.Bar{
		{bar(0, 100, 170), bar(1, 120, math.Inf(1)), bar(2, 100, 170)},
		{bar(1, 100, 110), bar(2, 125, 135)},
		{bar(1, 110, 120)},
		{bar(0, 100, 100), bar(1, 120, 125), bar(2, 135, 135)},
	} {
		if got := f.Bars[k]; !slices.Equal(got.At, want) {
			t.Errorf("%s: got %v, want %v", got.Name, got.At, want)
		}
	}
	if got := slices.Max(f.X.Include); got != 135 {
		t.Errorf("a window far beyond the tour stretches the axis to %v", got)
	}
	_, err := PlotSchedule(timedRectangle(), []int{0, 2, 1, 0})
	wantError(t, err, "after its window closes")
}

func TestSchedulesOfAwkwardToursAreDrawn(t *testing.T) {
	for seed := range uint64(100) {
		in := oracle.Timed(seed, 4)
		if tours := oracle.Tours(in, oracle.Paid(in)); len(tours) > 0 {
			textsIn(t, must(PlotSchedule(in, tours[0].Nodes)))
		}
	}
	const n = 3000
	long, tour := &cptp.Instance{Nodes: make([]cptp.Node, n)}, make([]int, n+1)
	for v := range n {
		long.Nodes[v].X, tour[v] = float64(v), v
	}
	if texts := textsIn(t, must(PlotSchedule(long, tour))); !slices.Contains(texts, "1") || slices.Contains(texts, "2") {
		t.Error("the names of so many rows should be thinned out")
	}
}
