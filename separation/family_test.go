package separation

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func TestNamesAndValuesAreFixed(t *testing.T) {
	names := []string{
		"logical", "gsec", "cocycle", "cover", "capacity", "glm", "klm",
		"rcap", "rglm", "rklm", "twomatching", "comb", "path", "minload",
		"tournament", "conflict", "reach", "interval",
	}
	if len(Families()) != len(names) {
		t.Fatalf("families %v, want %v", Families(), names)
	}
	for value, name := range names {
		if f, err := ParseFamily(name); err != nil || int(f) != value || f.String() != name {
			t.Errorf("%s is %d, error %v", name, f, err)
		}
	}
	if _, err := ParseFamily(Family(200).String()); err == nil {
		t.Error("an unknown name was accepted")
	}
}

func TestHash(t *testing.T) {
	c := Cut{Family: KLM, Sets: [][]int{{1, 2}}, Nodes: []int{3}, Edges: [][2]int{{4, 5}}, Weights: []int{6}, Limit: 7}
	if got := c.Hash(); got != 0x158a607ea02e9acd {
		t.Errorf("the hash has changed to %#x", got)
	}
	rng, owner := newRand(9), map[uint64]Cut{}
	for range 20000 {
		other := mutate(rng, 9, mutate(rng, 9, c))
		other = other.clone()
		if first, ok := owner[other.Hash()]; ok && !reflect.DeepEqual(first, other) {
			t.Fatalf("%+v and %+v have one hash", first, other)
		}
		owner[other.Hash()] = other
	}
}

func TestEachFamilyCutsOffAPoint(t *testing.T) {
	free := Problem{Demand: make([]float64, 7), Capacity: math.Inf(1)}
	fours := Problem{Demand: []float64{0, 4, 4, 4, 4, 4, 4}, Capacity: 10}
	least := Problem{Demand: []float64{0, 1, 1, 5, 5, 1, 9}, Capacity: 20, MinLoad: 6}
	three := Problem{Demand: []float64{0, 4, 4, 4}, Capacity: 10}

	subtour := newMixture(7).cycle(1, 0, 1, 2).cycle(1, 3, 4, 5).point()
	overloaded := newMixture(7).cycle(1, 0, 1, 2, 3).point()
	prism := newMixture(7).prism(1, 3, sequence(nil, 0, 7)).point()
	for f, tc := range map[Family]struct {
		p         Problem
		pt        Point
		violation float64
	}{
		Logical:     {free, newMixture(7).cycle(0.5, 0, 1).cycle(0.5, 0, 2, 3).point(), 0.5},
		GSEC:        {free, subtour, 2},
		Cocycle:     {free, newMixture(7).cycle(1, 0, 1, 2).cycle(1, 3, 4).point(), 2},
		Cover:       {fours, overloaded, 1},
		Capacity:    {fours, overloaded, 0.4},
		GLM:         {fours, overloaded, 0.4},
		KLM:         {fours, overloaded, 1},
		RCap:        {fours, overloaded, 2},
		RGLM:        {three, newMixture(4).cycle(1, 0, 1, 2, 3).point(), 2},
		RKLM:        {fours, overloaded, 2},
		TwoMatching: {free, prism, 1},
		Comb:        {free, prism, 1},
		Path:        {fours, overloaded, 1},
		MinLoad:     {least, newMixture(7).cycle(0.5, 0, 1, 2).cycle(0.5, 0, 3, 4).point(), 1},
	} {
		cuts := separate(t, loaded(t, tc.p, tc.pt), f, tc.pt)
		if len(cuts) == 0 || math.Abs(cuts[0].Violation-tc.violation) > 1e-9 {
			t.Errorf("%v: got %+v, want a violation of %v", f, cuts, tc.violation)
		}
		for _, q := range cuts {
			checkValid(t, tc.p, q)
		}
	}
}

// One tooth of the prism is made a set with fractional edges across the handle.
func TestCombBeyondTwoMatchings(t *testing.T) {
	m := newMixture(8).path(1, 0, 3).path(1, 1, 4).path(1, 2, 6).path(1, 5, 7)
	m.path(0.5, 2, 0, 1, 6).path(0.5, 5, 3, 4, 7).path(0.5, 2, 5).path(0.5, 6, 7)
	p, pt := Problem{Demand: make([]float64, 8)}, m.point()
	s := loaded(t, p, pt)
	if cuts := s.Separate(TwoMatching, s.Separate(GSEC, nil)); len(cuts) > 0 {
		t.Fatalf("a simpler cut is violated: %+v", cuts[0])
	}
	cuts := separate(t, s, Comb, pt)
	if len(cuts) == 0 || cuts[0].Violation < 1-1e-9 {
		t.Fatalf("got %+v, want a comb violated by 1", cuts)
	}
	checkValid(t, p, cuts[0])
}

func TestMinLoadLeavesOutLightNodes(t *testing.T) {
	p := Problem{Demand: []float64{0, 1, 1, 3, 2, 0, 1, 9}, Capacity: 20, MinLoad: 6}
	cuts := loaded(t, p, newMixture(8).cycle(1, 0, 1, 2).point()).Separate(MinLoad, nil)
	if len(cuts) == 0 || !slices.Equal(cuts[0].Sets[0], []int{3, 7}) {
		t.Errorf("got %+v, want the set [3 7]", cuts)
	}
}
