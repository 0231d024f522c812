package maxflow

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
)

var inf = math.Inf(1)

// matrix holds the capacity of each arc.
type matrix [][]float64

func randomMatrix(rng *rand.Rand, n int, symmetric bool, draw func() float64) matrix {
	m, density := make(matrix, n), 0.1+0.6*rng.Float64()
	for u := range m {
		m[u] = make([]float64, n)
		for v := range u {
			if rng.Float64() < density {
				m[u][v] = draw()
			}
			if symmetric {
				m[v][u] = m[u][v]
			} else if rng.Float64() < density {
				m[v][u] = draw()
			}
		}
	}
	return m
}

func (m matrix) fill(g *Network) {
	g.Reset(len(m))
	for u := range m {
		for v := range u {
			if m[u][v]+m[v][u] > 0 {
				g.AddArc(u, v, m[u][v], m[v][u])
			}
		}
	}
}

func (m matrix) cut(side []int) (total float64) {
	for _, u := range side {
		for v, c := range m[u] {
			if !slices.Contains(side, v) {
				total += c
			}
		}
	}
	return total
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

func TestAgainstGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	positive := 0
	for range 500 {
		n, scale := 2+rng.IntN(25), math.Pow(10, float64(rng.IntN(41)-20))
		m := randomMatrix(rng, n, false, func() float64 { return scale * rng.Float64() })
		src := simple.NewWeightedDirectedGraph(0, 0)
		// MaxFlowDinic indexes arrays by ID, so the IDs have no gaps here.
		id := func(v int) simple.Node { return simple.Node(v) }
		for u := range m {
			src.AddNode(id(u))
		}
		for u := range m {
			for v, c := range m[u] {
				if c > 0 {
					src.SetWeightedEdge(src.NewWeightedEdge(id(u), id(v), c))
				}
			}
		}
		g, ids, err := FromGraph(src)
		if err != nil || len(ids) != n || ids[n-1] != id(n-1).ID() {
			t.Fatalf("ids %v, error %v", ids, err)
		}
		want := network.MaxFlowDinic(src, id(0), id(n-1), 1e-13*scale)
		got := g.Augment(0, n-1, inf)
		small, large := m.cut(g.MinSourceSide(0, nil)), m.cut(g.MaxSourceSide(n-1, nil))
		if !near(got, want) || !near(small, want) || !near(large, want) {
			t.Fatalf("flow %v and cuts %v and %v, want %v", got, small, large, want)
		}
		if want > 0 {
			positive++
		}
	}
	if positive < 250 {
		t.Errorf("only %d networks had a flow", positive)
	}
}

func TestSidesAreExtreme(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var g Network
	distinct := 0
	for range 300 {
		n := 3 + rng.IntN(6)
		m := randomMatrix(rng, n, rng.IntN(2) == 0, func() float64 { return float64(1+rng.IntN(3)) / 10 })
		m.fill(&g)
		value := g.Augment(0, n-1, inf)
		members := func(mask int) (side []int) {
			for v := range n {
				if mask>>v&1 == 1 {
					side = append(side, v)
				}
			}
			return side
		}
		all, some := -1, 0
		for mask := 1; mask < 1<<(n-1); mask += 2 {
			if near(m.cut(members(mask)), value) {
				all, some = all&mask, some|mask
			}
		}
		small, large := g.MinSourceSide(0, nil), g.MaxSourceSide(n-1, nil)
		if slices.Sort(small); !slices.Equal(small, members(all)) || !slices.Equal(large, members(some)) {
			t.Fatalf("%v: sides %v and %v, want %v and %v", m, small, large, members(all), members(some))
		}
		if all != some {
			distinct++
		}
	}
	if distinct < 50 {
		t.Errorf("only %d networks had several minimum cuts", distinct)
	}
}

func TestLimitRaiseAndRestore(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var g, fresh Network
	for range 300 {
		n := 4 + rng.IntN(15)
		m := randomMatrix(rng, n, false, rng.Float64)
		m.fill(&g)
		arc := g.AddArc(0, 1, 0, 0)
		base := g.Augment(0, n-1, inf)
		g.ClearFlow()
		if part := g.Augment(0, n-1, base/3); part != base/3 {
			t.Fatalf("limited flow %v, want %v", part, base/3)
		}
		if rest := g.Augment(0, n-1, base+1); !near(rest, base*2/3) {
			t.Fatalf("remaining flow %v, want %v", rest, base*2/3)
		}
		g.Save()
		for _, amount := range []float64{inf, 0.25} {
			m.fill(&fresh)
			fresh.AddArc(0, 1, amount, 0)
			g.Raise(arc, amount)
			if got, want := base+g.Augment(0, n-1, inf), fresh.Augment(0, n-1, inf); !near(got, want) {
				t.Fatalf("flow %v after raising by %v, want %v", got, amount, want)
			}
			g.Restore()
		}
		if g.ClearFlow(); !near(g.Augment(0, n-1, inf), base) {
			t.Fatal("Restore left a capacity raised")
		}
	}
}

func TestInfinitePath(t *testing.T) {
	var g Network
	matrix{{0, inf, 1}, {0, 0, inf}, {0, 0, 0}}.fill(&g)
	if got := g.Augment(0, 2, inf); got != inf {
		t.Errorf("flow %v, want +Inf", got)
	}
	if g.ClearFlow(); g.Augment(0, 2, 5) != 5 {
		t.Error("the limit was not reached")
	}
}

func TestGomoryHu(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	var g Network
	var tree Tree
	for round := range 300 {
		n, draw := 1+rng.IntN(14), rng.Float64
		if round%2 == 0 {
			draw = func() float64 { return float64(1+rng.IntN(3)) / 3 }
		}
		m := randomMatrix(rng, n, true, draw)
		if m.fill(&g); !g.GomoryHu(&tree) {
			t.Fatal(g.Err())
		}
		below := make([][]int, n)
		for v := range n {
			for a := v; a >= 0; a = tree.Parent[a] {
				below[a] = append(below[a], v)
			}
		}
		for u := 1; u < n; u++ {
			if !near(m.cut(below[u]), tree.Value[u]) {
				t.Fatalf("subtree %v has cut %v, want %v", below[u], m.cut(below[u]), tree.Value[u])
			}
			for v := range u {
				least := inf
				for a, side := range below {
					if slices.Contains(side, u) != slices.Contains(side, v) {
						least = min(least, tree.Value[a])
					}
				}
				if g.ClearFlow(); !near(g.Augment(u, v, inf), least) {
					t.Fatalf("the tree's %v is not the least cut between %d and %d", least, u, v)
				}
			}
		}
	}
}

func TestStop(t *testing.T) {
	// A ladder whose rungs lead ever later to the sink takes a phase for each.
	const rungs = 40
	g := Network{Stop: func() bool { return true }}
	g.Reset(2 * rungs)
	for k := range rungs - 1 {
		g.AddArc(k, k+1, rungs, rungs)
		g.AddArc(rungs+k, rungs+k+1, rungs, rungs)
		g.AddArc(k, rungs+k, 1, 1)
	}
	if got := g.Augment(0, rungs, inf); !math.IsNaN(got) || g.GomoryHu(new(Tree)) || g.Err() != nil {
		t.Errorf("flow %v and error %v, want NaN, no tree and no error", got, g.Err())
	}
	g.Stop = nil
	if g.ClearFlow(); g.Augment(0, rungs, inf) != rungs-1 {
		t.Error("the network is not usable after a stop")
	}
}

func TestBadArguments(t *testing.T) {
	for name, misuse := range map[string]func(g *Network){
		"negative size":     func(g *Network) { g.Reset(-1) },
		"unknown end":       func(g *Network) { g.AddArc(0, 2, 1, 1) },
		"negative capacity": func(g *Network) { g.AddArc(0, 1, -1, 1) },
		"NaN capacity":      func(g *Network) { g.AddArc(0, 1, 1, math.NaN()) },
		"unknown arc":       func(g *Network) { g.Raise(-1, 1) },
		"lowering":          func(g *Network) { g.Raise(0, -1) },
		"unknown sink":      func(g *Network) { g.Augment(0, 5, 1) },
		"source is sink":    func(g *Network) { g.Augment(1, 1, 1) },
		"NaN limit":         func(g *Network) { g.Augment(0, 1, math.NaN()) },
		"unknown source":    func(g *Network) { g.MinSourceSide(-1, nil) },
		"unknown far side":  func(g *Network) { g.MaxSourceSide(2, nil) },
		"nothing saved":     func(g *Network) { g.Restore() },
		"stale save":        func(g *Network) { g.Save(); g.AddArc(0, 1, 1, 1); g.Restore() },
		"no tree":           func(g *Network) { g.GomoryHu(nil) },
		"directed tree":     func(g *Network) { g.Raise(0, 1); g.GomoryHu(new(Tree)) },
	} {
		var g Network
		m := matrix{{0, 1}, {1, 0}}
		m.fill(&g)
		if misuse(&g); g.Err() == nil || !math.IsNaN(g.Augment(0, 1, inf)) {
			t.Errorf("%s: not reported", name)
		}
		if m.fill(&g); g.Err() != nil || g.Augment(0, 1, inf) != 1 {
			t.Errorf("%s: Reset did not recover", name)
		}
	}
	src := simple.NewWeightedUndirectedGraph(0, 0)
	src.SetWeightedEdge(src.NewWeightedEdge(simple.Node(1), simple.Node(2), -1))
	if _, _, err := FromGraph(src); err == nil {
		t.Error("a negative weight was accepted")
	}
	if _, _, err := FromGraph(nil); err == nil {
		t.Error("a nil graph was accepted")
	}
}

// fillMixedTours makes g like a fractional tour: the mean of three similar ones.
func fillMixedTours(g *Network, n int) {
	g.Reset(n)
	for v := range n {
		g.AddArc(v, (v+1)%n, 2.0/3, 2.0/3)
		g.AddArc(v, (v+2+v*v%5)%n, 1.0/3, 1.0/3)
	}
}

func TestNoAllocation(t *testing.T) {
	var g Network
	var tree Tree
	side := make([]int, 0, 60)
	allocs := testing.AllocsPerRun(5, func() {
		fillMixedTours(&g, 60)
		g.Augment(0, 30, inf)
		g.Save()
		g.Raise(0, 1)
		g.Augment(0, 30, 1)
		g.Restore()
		side = g.MaxSourceSide(30, g.MinSourceSide(0, side[:0])[:0])
		g.GomoryHu(&tree)
	})
	if allocs != 0 || g.Err() != nil {
		t.Errorf("%v allocations, error %v", allocs, g.Err())
	}
}

func BenchmarkMinCut(b *testing.B) {
	for _, n := range []int{30, 150, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var g Network
			fillMixedTours(&g, n)
			side := make([]int, 0, n)
			b.ReportAllocs()
			for k := 0; b.Loop(); k++ {
				g.ClearFlow()
				g.Augment(1+k%(n-1), 0, inf)
				side = g.MinSourceSide(1+k%(n-1), side[:0])
			}
		})
	}
}

func BenchmarkGomoryHu(b *testing.B) {
	var g Network
	var tree Tree
	fillMixedTours(&g, 150)
	b.ReportAllocs()
	for b.Loop() {
		g.GomoryHu(&tree)
	}
}
