package labeling

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// randomProblem returns a problem of n nodes in which each resource appears by
// chance. No value ties with another, except a tour's with its reverse.
func randomProblem(seed uint64, n int, memories bool) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	chance := func(p float64) bool { return rng.Float64() < p }
	symmetric, missing, least := chance(0.7), []float64{0, 0, 0.3}[rng.IntN(3)], []float64{0, 0, -10}[rng.IntN(3)]
	costs := make([]float64, n*n)
	for k := range costs {
		if costs[k] = least + 40*rng.Float64(); chance(missing) {
			costs[k] = math.Inf(1)
		}
		if i, j := k/n, k%n; symmetric && j < i {
			costs[k] = costs[j*n+i]
		}
	}
	p := model.New(n, func(i, j int) float64 { return costs[i*n+j] })
	p.Symmetric, p.LeastCost, p.GreatestCost, p.LeastLength, p.Offset = symmetric, least, least+40, least, 10*rng.NormFloat64()
	unit, richest := []float64{1, 1, 0.37, 1e6}[rng.IntN(4)], []float64{25, 50, 200}[rng.IntN(3)]
	for v := 1; v < n; v++ {
		p.Prize[v], p.Demand[v], p.Service[v], p.Score[v] = richest*rng.Float64()-5, unit*float64(rng.IntN(8)), rng.Float64(), 10*rng.Float64()-2
		p.Required[v] = chance(0.03)
	}
	if chance(0.85) {
		p.Capacity = unit * (float64(rng.IntN(4*n)) + 0.5)
	}
	if chance(0.3) {
		p.MinLoad = min(p.Capacity, unit*float64(3*n)) * rng.Float64()
	}
	if chance(0.25) {
		p.MaxLength = 30 + 100*rng.Float64()
	}
	if chance(0.15) {
		p.MinScore = 15 * rng.Float64()
	}
	for k := rng.IntN(2) * []int{3, 70}[rng.IntN(2)]; k > 0 && n > 3; k-- {
		order := rng.Perm(n - 1)
		triple := model.Triple{Nodes: [3]int{order[0] + 1, order[1] + 1, order[2] + 1}, Penalty: 30 * rng.Float64() / float64(k)}
		if memories && chance(0.7) {
			triple.Memory = make([]bool, n)
			for _, v := range order[:3+rng.IntN(n-3)] {
				triple.Memory[v+1] = true
			}
		}
		p.Triples = append(p.Triples, triple)
	}
	if memories && seed%3 == 1 {
		addRankOnes(rng, p)
	}
	if memories && seed%2 == 1 {
		addWindows(rng, p)
	}
	return p
}

// addRankOnes adds rows with any multipliers, most of them with a memory of arcs.
func addRankOnes(rng *rand.Rand, p *model.Problem) {
	for k := []int{2, 40}[rng.IntN(2)]; k > 0; k-- {
		row := model.RankOne{Denominator: 2 + rng.IntN(8), Penalty: 30 * rng.Float64() / float64(k)}
		for _, v := range rng.Perm(p.N - 1)[:1+rng.IntN(min(5, p.N-1))] {
			row.Nodes, row.Weights = append(row.Nodes, v+1), append(row.Weights, rng.IntN(row.Denominator))
		}
		for range rng.IntN(2) * rng.IntN(p.N*p.N) {
			if u, v := 1+rng.IntN(p.N-1), 1+rng.IntN(p.N-1); u != v {
				row.Arcs = append(row.Arcs, [2]int{u, v})
				if p.Symmetric {
					row.Arcs = append(row.Arcs, [2]int{v, u})
				}
			}
		}
		p.RankOnes = append(p.RankOnes, row)
	}
}

// addWindows adds windows and times, which are far from the triangle inequality and may be 0.
func addWindows(rng *rand.Rand, p *model.Problem) {
	n, horizon, widest := p.N, 60+200*rng.Float64(), []float64{0.2, 1, 3}[rng.IntN(3)]
	times, earliest, latest := make([]float64, n*n), make([]float64, n), make([]float64, n)
	for k := range times {
		times[k] = max(0, 30*rng.Float64()-4)
	}
	for v := range n {
		earliest[v] = 0.7 * horizon * rng.Float64() / widest
		latest[v] = earliest[v] + widest*horizon*rng.Float64()
	}
	earliest[0], latest[0] = 5*rng.Float64(), horizon
	p.SetLengths(func(i, j int) float64 { return times[i*n+j] })
	p.Symmetric, p.LeastLength = false, 0
	p.Windows = model.NewWindows(earliest, latest, 31*float64(n))
	p.Tighten(func() bool { return false })
}

// allTours returns every feasible order of one or more customers.
func allTours(p *model.Problem) (tours []model.Tour) {
	var grow func(path []int)
	grow = func(path []int) {
		if value := p.Value(path); !math.IsInf(value, 1) {
			tours = append(tours, model.Tour{Customers: slices.Clone(path), Value: value})
		}
		for v := 1; v < p.N; v++ {
			if !slices.Contains(path, v) {
				grow(append(path, v))
			}
		}
	}
	grow(make([]int, 0, p.N))
	return tours
}

func pyramidalTours(p *model.Problem) []model.Tour {
	return slices.DeleteFunc(allTours(p), func(t model.Tour) bool {
		for k := 2; k < len(t.Customers); k++ {
			if middle := p.Length(0, t.Customers[k-1]); middle <= min(p.Length(0, t.Customers[k-2]), p.Length(0, t.Customers[k])) {
				// Only missing arcs tie, and then the index decides.
				if below := func(v int) bool { return middle < p.Length(0, v) || t.Customers[k-1] < v }; below(t.Customers[k-2]) && below(t.Customers[k]) {
					return true
				}
			}
		}
		return false
	})
}

func setOf(customers []int) (set uint) {
	for _, v := range customers {
		set |= 1 << v
	}
	return set
}

// bestBySet returns the least value of each customer set, if that is below a limit, in increasing order.
func bestBySet(tours []model.Tour, below float64) []float64 {
	best := map[uint]float64{}
	for _, t := range tours {
		if old, ok := best[setOf(t.Customers)]; t.Value < below && (!ok || t.Value < old) {
			best[setOf(t.Customers)] = t.Value
		}
	}
	return slices.Sorted(maps.Values(best))
}

func agree(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-6 }

// goals asks for the best tour, the best below a limit, the five best sets, and all sets below a limit.
var goals = []model.Goal{{Below: math.Inf(1)}, {Below: -20, Keep: 10}, {Below: math.Inf(1), Keep: 5, Enumerate: true}, {Below: 0, Keep: 1000, Enumerate: true}}

func newEngine(t *testing.T, p *model.Problem, goal model.Goal, memory *Memory) *Engine {
	e := New(model.NewShared(p, goal, func() bool { return false }), memory, 1)
	t.Cleanup(e.Close)
	return e
}

// checkProof compares a finished search with enumeration, and returns how many tours were proved.
func checkProof(t *testing.T, seed uint64, e *Engine, goal model.Goal, tours []model.Tour) int {
	t.Helper()
	proved := 1
	if goal.Enumerate {
		proved = goal.Keep
	}
	want, got := bestBySet(tours, goal.Below), bestBySet(e.shared.Tours(), goal.Below)
	want, got = want[:min(len(want), proved)], got[:min(len(got), proved)]
	if !e.shared.Proved() || !slices.EqualFunc(got, want, agree) {
		t.Fatalf("seed %d, %+v: proved is %v, with %v for %v", seed, goal, e.shared.Proved(), got, want)
	}
	return len(want)
}
