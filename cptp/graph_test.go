package cptp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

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
