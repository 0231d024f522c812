package separation

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func requireAll(t *testing.T, what string, counts map[Family]int, least int) {
	t.Helper()
	t.Log(what, counts)
	for _, f := range Families() {
		if counts[f] < least && !f.NeedsWindows() {
			t.Errorf("%v: only %d %s, want %d", f, counts[f], what, least)
		}
	}
}

func TestSeparatedCutsHoldForAllTours(t *testing.T) {
	rng, counts := newRand(1), map[Family]int{}
	for range 700 {
		n := 3 + min(rng.IntN(8), 5)
		p := randomProblem(rng, n)
		s := loaded(t, p, randomPoint(rng, n))
		for range 2 {
			pt := randomPoint(rng, n)
			if err := s.Load(pt); err != nil {
				t.Fatal(err)
			}
			for _, f := range rng.Perm(len(families)) {
				for _, q := range separate(t, s, Family(f), pt) {
					checkValid(t, p, q)
					counts[Family(f)]++
					again, err := p.Inequality(q.Cut)
					if again.Violation = q.Violation; err != nil || !reflect.DeepEqual(again, q) {
						t.Fatalf("%+v is rebuilt as %+v, error %v", q, again, err)
					}
				}
			}
		}
	}
	requireAll(t, "cuts", counts, 50)
}

func TestLargerPoints(t *testing.T) {
	rng, counts := newRand(2), map[Family]int{}
	for range 400 {
		n := 10 + rng.IntN(50)
		p, pt := randomProblem(rng, n), randomPoint(rng, n)
		s := loaded(t, p, pt)
		for _, f := range Families() {
			counts[f] += len(separate(t, s, f, pt))
		}
	}
	requireAll(t, "cuts", counts, 20)
}

func randomNode(rng *rand.Rand, n int) int {
	if rng.IntN(20) == 0 {
		return []int{-1, n, math.MaxInt, math.MinInt, maxLimit}[rng.IntN(5)]
	}
	return rng.IntN(n)
}

func mutateList(rng *rand.Rand, n int, list []int) []int {
	if len(list) == 0 || rng.IntN(3) == 0 {
		return append(list, randomNode(rng, n))
	}
	k := rng.IntN(len(list))
	if rng.IntN(2) == 0 {
		return slices.Delete(list, k, k+1)
	}
	list[k] = randomNode(rng, n)
	return list
}

func mutate(rng *rand.Rand, n int, c Cut) Cut {
	c = c.clone()
	switch kind := rng.IntN(12); {
	case kind == 0:
		c.Family = Family(rng.IntN(len(families) + 1))
	case kind == 1:
		c.Limit = []int{c.Limit - 1, c.Limit + 1, randomNode(rng, n)}[rng.IntN(3)]
	case kind == 2:
		c.Weights = mutateList(rng, n, c.Weights)
	case kind == 3:
		c.Nodes, c.Weights = append(c.Nodes, randomNode(rng, n)), append(c.Weights, 1)
	case kind == 4:
		c.Edges = append(c.Edges, [2]int{randomNode(rng, n), randomNode(rng, n)})
	case kind == 5:
		c.Sets = append(c.Sets, mutateList(rng, n, nil))
	case kind == 6 && len(c.Edges) > 0:
		e := c.Edges[rng.IntN(len(c.Edges))]
		c.Edges[rng.IntN(len(c.Edges))] = [2]int{e[1], []int{e[0], randomNode(rng, n)}[rng.IntN(2)]}
	case kind == 7 && len(c.Sets) > 0:
		c.Sets, c.Nodes = c.Sets[:len(c.Sets)-1], c.Nodes[:max(len(c.Nodes)-2, 0)]
	case kind < 10 && len(c.Sets) > 0:
		k := rng.IntN(len(c.Sets))
		c.Sets[k] = mutateList(rng, n, c.Sets[k])
	default:
		c.Nodes = mutateList(rng, n, c.Nodes)
	}
	return c
}

// randomCut has the fields of its family, filled without regard to the problem.
func randomCut(rng *rand.Rand, n int, f Family) Cut {
	c, uses := Cut{Family: f}, families[f].uses
	some := func() []int { return rng.Perm(n)[:1+rng.IntN(n-1)] }
	if uses&(oneSet|manySets) != 0 {
		c.Sets = [][]int{some()}
	}
	if uses&nodeList != 0 {
		c.Nodes = some()
	}
	if uses&edgeList != 0 {
		for range 1 + rng.IntN(3) {
			c.Edges = append(c.Edges, [2]int(rng.Perm(n)[:2]))
		}
	}
	if uses&knapsackTerms != 0 {
		for range c.Nodes {
			c.Weights = append(c.Weights, 1+rng.IntN(3))
		}
		c.Limit = rng.IntN(7)
	}
	if uses&manySets != 0 && n >= 6 {
		order := rng.Perm(n)
		c.Nodes = order[:6]
		c.Sets = [][]int{{order[0], order[2], order[4]}, order[0:2:2], order[2:4:4], order[4:6:6]}
		for _, v := range order[6:] {
			for _, k := range slices.Compact([]int{rng.IntN(4) * rng.IntN(2), 0}[:1+rng.IntN(2)]) {
				c.Sets[k] = append(c.Sets[k], v)
			}
		}
	}
	return c
}

func TestAnyDescriptorIsRefusedOrValid(t *testing.T) {
	rng := newRand(3)
	accepted, refused := map[Family]int{}, map[Family]int{}
	for range 600 {
		n := 3 + min(rng.IntN(8), 4) + rng.IntN(8)/7
		p := randomProblem(rng, n)
		// Cuts of another problem are what a stale cache would hold.
		source := []Problem{p, randomProblem(rng, n)}[rng.IntN(2)]
		s := loaded(t, source, randomPoint(rng, n))
		s.MaxCuts = 1
		for _, f := range Families() {
			cuts := []Cut{{Family: f}, randomCut(rng, n, f), randomCut(rng, n, f), randomCut(rng, n, f)}
			for _, q := range s.Separate(f, nil) {
				cuts = append(cuts, q.Cut, q.Cut, q.Cut)
			}
			for _, c := range cuts {
				for range 3 {
					before := c.Hash()
					if q, err := p.Inequality(c); err == nil {
						checkValid(t, p, q)
						accepted[c.Family]++
					} else {
						refused[c.Family]++
					}
					if c.Hash() != before {
						t.Fatalf("%+v was changed", c)
					}
					c = mutate(rng, n, c)
				}
			}
		}
	}
	requireAll(t, "accepted", accepted, 50)
	requireAll(t, "refused", refused, 50)
}

func TestSetsMayGainUnvisitedNodes(t *testing.T) {
	rng, counts := newRand(4), map[Family]int{}
	extensible := []Family{GSEC, Cocycle, Capacity, GLM, KLM, MinLoad}
	for range 2000 {
		p, pt := randomProblem(rng, 8), randomPoint(rng, 8)
		s := loaded(t, p, pt)
		for _, f := range extensible {
			for _, q := range s.Separate(f, nil) {
				c, i := q.Cut.clone(), slices.Index(pt.Y, 0)
				if i < 0 || contains(c.Sets[0], i) {
					continue
				}
				c.Sets[0] = append(c.Sets[0], i)
				wider, err := p.Inequality(c)
				if err != nil || math.Abs(wider.Slack(pt)+q.Violation) > 1e-6 {
					t.Fatalf("%+v with node %d: %+v, error %v", q, i, wider, err)
				}
				checkValid(t, p, wider)
				counts[f]++
			}
		}
	}
	for _, f := range extensible {
		if counts[f] < 10 {
			t.Errorf("%v: only %d sets were extended", f, counts[f])
		}
	}
}

// The sum 0.1 + 0.2 + 0.3 is above 0.6 from the left and 0.6 from the right.
func TestSumsInAnotherOrder(t *testing.T) {
	demand := []float64{0, 0.1, 0.2, 0.3, 0.7}
	full := Problem{Demand: demand, Capacity: 0.6}
	if _, err := full.Inequality(Cut{Family: Cover, Nodes: []int{1, 2, 3}, Weights: []int{1, 1, 1}, Limit: 2}); err == nil {
		t.Error("a tour that fits was taken for a cover")
	}
	light := Problem{Demand: []float64{0, 0.3, 0.2, 0.1, 0.7}, Capacity: 9, MinLoad: sum(demand[:4])}
	if _, err := light.Inequality(Cut{Family: MinLoad, Sets: [][]int{{4}}}); err == nil {
		t.Error("a tour that reaches the least load was taken for too light")
	}
}
