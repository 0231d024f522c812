package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func everySetField() *cptp.Instance {
	in := everyTimedField()
	in.AnyEdgeSet = true
	in.EdgeSets = []cptp.EdgeSet{{Cost: 20, Edges: [][2]int{{0, 1}, {3, 2}}}, {Cost: 0.5, Discount: 0.25, Edges: [][2]int{{1, 0}}}}
	return in
}

func TestStoredEdgeSetsOpen(t *testing.T) {
	for name, f := range map[string]Format{"v1-sets.json": JSON, "v1-sets.vrp": TSPLIB} {
		in, warnings := read(t, fixture(t, name), Options{})
		equal(t, []any{in, warnings}, []any{everySetField(), ""})
		var text strings.Builder
		lost, err := Write(&text, in, f)
		again, _ := read(t, text.String(), Options{})
		equal(t, []any{again, lost, err}, []any{in, []string(nil), nil})
	}
	lost, _ := Write(&strings.Builder{}, everySetField(), CSV)
	contains(t, strings.Join(lost, ", "), "the edge sets")
	solution, err := ReadSolution(strings.NewReader(fixture(t, "v1-sets.sol")), everySetField())
	equal(t, err, nil)
	equal(t, []any{solution.EdgeSets, solution.Fleet}, []any{[]int{0, 1}, true})
}

func TestBadEdgeSetsAreNamed(t *testing.T) {
	json := func(set string) string {
		return `{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "costs": [[0, 1, 1], [1, 0, null], [1, null, 0]],
"edge_sets": [{"cost": 1, "edges": [[1, 2]]},
` + set + "]}"
	}
	tsplib := func(set string) string {
		return "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEDGE_SET_SECTION\n1 0 1 2\n" + set
	}
	checkRefusals(t, []refusal{
		{json(`{"cost": 1, "edges": [[1, 9]]}`), 3, `edge set 1: no node has the id "9"`},
		{json(`{"cost": -1, "edges": [[1, 2]]}`), 3, "edge set 1: the cost"},
		{json(`{"cost": 1, "edges": [[2, 3]]}`), 0, "edge set 1: there is no edge between node 2 and node 3"},
		{json(`{"cost": 1, "edges": [[2, 2]]}`), 0, "edge set 1: "},
		{json(`{"cost": 1, "edges": [[1, 2, 3]]}`), 3, "edge set 1: an edge has 2 nodes, not 3"},
		{json(`{"cost": 1, "edges": []}`), 0, "edge set 1: it has no edges"},
		{json(`{"cost": 1, "discount": 30, "edges": [[1, 2]]}`), 0, "edge set 1: the discount is 30"},
		{json(`{"edges": [[1, 2]]}`), 3, `edge set 1 has no "cost"`},
		{json(`{"price": 1}`), 3, `unknown field "price" in edge set 1`},
		{tsplib("5 0 1 3"), 8, `edge set 1: "3" is not a node`},
		{tsplib("5 0 1"), 8, `edge set 1: "" is not a node`},
		{tsplib("5"), 8, "edge set 1: the discount"},
	})
}
