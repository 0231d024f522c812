package cptp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/prizetour/prizetour/cptp"
)

func TestFromGraphKeepsDirectionsAndGaps(t *testing.T) {
	g := simple.NewWeightedDirectedGraph(0, 0) // An absent edge weighs 0 here, and must stay absent.
	for _, e := range [][3]int{{7, -2, 1}, {-2, 40, 2}, {40, 7, -3}, {7, 40, 0}} {
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e[0]), T: simple.Node(e[1]), W: float64(e[2])})
	}
	inst, err := cptp.FromGraph(g, 7, nil)
	if err != nil {
		t.Fatal(err)
	}
	none := math.Inf(1)
	want := [][]float64{{0, none, 2}, {1, 0, 0}, {none, -3, 0}}
	if !slices.EqualFunc(inst.Costs, want, slices.Equal) || inst.Depot != 1 || inst.ID(0) != "-2" {
		t.Errorf("%+v", inst)
	}
	if _, err := cptp.FromGraph(g, 8, nil); err == nil {
		t.Error("a depot outside the graph was accepted")
	}
}

func TestTourGraphNumbersNamedNodesByIndex(t *testing.T) {
	g, err := cptp.TourGraph(rectangle(), []int{0, 3, 2, 0})
	if err != nil {
		t.Fatal(err)
	}
	if weight, _ := g.Weight(2, 0); weight != 5 || g.Edges().Len() != 3 || g.HasEdgeFromTo(0, 2) || g.Node(1) != nil {
		t.Errorf("%d edges, and a weight of %v from 2 to 0", g.Edges().Len(), weight)
	}
	if _, err := cptp.TourGraph(rectangle(), []int{0, 3}); err == nil {
		t.Error("a tour that does not return was accepted")
	}
}

func TestFromGraphRefusesWhatNoMatrixHolds(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for v := range 50_000 {
		g.AddNode(simple.Node(v))
	}
	if _, err := cptp.FromGraph(g, 0, nil); err == nil || !strings.Contains(err.Error(), "limit of 10000") {
		t.Errorf("got %v", err)
	}
}

// timedTriangle has the costs 1, 2 and 3, and ten times those as times.
func timedTriangle() *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for v := range 3 {
		edge := simple.WeightedEdge{F: simple.Node(v), T: simple.Node((v + 1) % 3), W: float64(v + 1)}
		g.SetWeightedEdge(cptp.TimedEdge{WeightedEdge: edge, Time: 10 * edge.W})
	}
	return g
}

func TestTimeGoesThroughGraphs(t *testing.T) {
	inst, err := cptp.FromGraph(timedTriangle(), 0, func(v graph.Node) cptp.Node { return cptp.Node{Earliest: 15 * float64(v.ID())} })
	if err != nil {
		t.Fatal(err)
	}
	if want := [][]float64{{0, 10, 30}, {10, 0, 20}, {30, 20, 0}}; !slices.EqualFunc(inst.Times, want, slices.Equal) {
		t.Errorf("got the times %v", inst.Times)
	}
	tour, err := cptp.TourGraph(inst, []int{0, 1, 2, 0})
	if err != nil {
		t.Fatal(err)
	}
	for id, want := range []cptp.Stop{{}, {Node: 1, Arrival: 10, Start: 15, Departure: 15}, {Node: 2, Arrival: 35, Start: 35, Departure: 35}} {
		if got := tour.Node(int64(id)).(cptp.TimedNode).Stop; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	back, err := cptp.FromGraph(tour, 0, nil)
	if err != nil || back.Cost(2, 0) != 3 || back.Time(2, 0) != 30 || !math.IsInf(back.Time(0, 2), 1) {
		t.Errorf("%+v, %v", back, err)
	}
}

func TestFromGraphRefusesBadTimes(t *testing.T) {
	edge := simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 1}
	for cause, bad := range map[string]graph.WeightedEdge{
		"from node 1 to node 0 has no travel time": edge,
		"from node 0 to node 1 is negative":        cptp.TimedEdge{WeightedEdge: edge, Time: -1},
	} {
		g := timedTriangle()
		g.SetWeightedEdge(bad)
		if _, err := cptp.FromGraph(g, 0, nil); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}
