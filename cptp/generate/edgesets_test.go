package generate

import (
	"math"
	"reflect"
	"testing"
)

func TestEdgeSetsFollowThePaper(t *testing.T) {
	in, err := Instance(Options{Nodes: 21, Seed: 3})
	if err != nil {
		t.Fatal(err)
	}
	_, longest, _ := edgesOf(in)
	for family, edges := range map[SetFamily]int{RandomSets: 105, TreeSets: 5 * 9} {
		opts := SetOptions{Family: family, Sets: 5, Share: 0.1, Seed: 1}
		sets, err := EdgeSets(in, opts)
		again, _ := EdgeSets(in, opts)
		opts.Seed++
		other, _ := EdgeSets(in, opts)
		if err != nil || len(sets) != 5 || !reflect.DeepEqual(sets, again) || reflect.DeepEqual(sets, other) {
			t.Fatalf("%s: %v, %v", family, sets, err)
		}
		seen := map[[2]int]bool{}
		for _, set := range sets {
			mean, nodes := 0.0, map[int]bool{}
			for _, e := range set.Edges {
				mean += in.Cost(e[0], e[1]) / float64(len(set.Edges))
				seen[e], nodes[e[0]], nodes[e[1]] = true, true, true
			}
			want := map[SetFamily]float64{RandomSets: 0.1 * mean * float64(len(nodes)), TreeSets: longest - mean}[family]
			if math.Abs(set.Cost-want) > 0.5+1e-9 || set.Cost != math.Round(set.Cost) || family == TreeSets && len(nodes) != 10 {
				t.Errorf("%s: a set on %d nodes costs %v, want %v", family, len(nodes), set.Cost, want)
			}
		}
		if len(seen) != edges {
			t.Errorf("%s: %d distinct edges, want %d", family, len(seen), edges)
		}
	}
	in.Nodes = in.Nodes[:3]
	if _, err := EdgeSets(in, SetOptions{Family: RandomSets, Sets: 3}); err == nil {
		t.Error("three sets were made of two edges")
	}
}
