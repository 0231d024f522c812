package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

func TestWhichSpellingsNameANode(t *testing.T) {
	index := idIndex{"7": 0, "7.00": 1, "007": 2, "120": 3, "0": 4}
	for id, want := range map[string]int{
		"7": 0, "7.0": 0, "7E+00": 0, "7.000000000000000000e+00": 0, "7.00": 1, "007": 2, "1.2e+02": 3, "0.0": 4,
		"07": -1, "007.0": -1, "7.": -1, "7.5": -1, "7.000": -1, "7e0": -1, "7.1e+00": -1, "8.0": -1, "7e+999": -1,
	} {
		if got, ok := index.find(id); ok != (want >= 0) || ok && got != want {
			t.Errorf("%s: node %d (%t), want %d", id, got, ok, want)
		}
	}
}

func TestIDsThatBecameFloatsStillJoin(t *testing.T) {
	want := [][]float64{{0, 2, 3}, {1, 0, 2}, {3, 1, 0}}
	for _, matrix := range []string{
		"id,1.0,2.0,3E+00\n3.0,3,1,0\n1.0,0,2,3\n2.0,1,0,2",
		"from,to,cost\n1.0,2.0,2\n1.0,3.0,3\n2.0,1.0,1\n2.0,3.0,2\n3.0,1.0,3\n3.0,2.0,1",
		"0.0,2.0,3.0\n1.0,0.0,2.0\n3.0,1.0,0.0", // Costs, though they look like ids.
	} {
		in, _ := read(t, unplaced, Options{Matrix: strings.NewReader(matrix), Prizes: strings.NewReader("3.0,5\n2.0,4")})
		equal(t, []any{in.Costs, in.Nodes[1].Prize, in.Nodes[2].Prize}, []any{want, 4.0, 5.0})
	}

	in, _ := read(t, `{"source": 2.0, "target": 3.0, "nodes": [{"x": 0, "y": 0}, {"x": 1, "y": 0}, {"x": 2, "y": 0}]}`, Options{})
	equal(t, []int{in.Depot, endOf(in)}, []int{1, 2})
	tour, err := ReadTour(strings.NewReader("2.0 1.0 3.0"), in)
	equal(t, []any{tour, err}, []any{[]int{1, 0, 2}, nil})
	r, err := NewPricingCodec(in).ParseRequest(`{"duals": [0, 0, 0], "edge_duals": [[1.0, 3.0, 0.5]]}`)
	equal(t, []any{r.EdgeDuals, err}, []any{[]cptp.EdgeDual{{From: 0, To: 2, Dual: 0.5}}, nil})
}
