package heuristic

import (
	"math"
	"math/rand/v2"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func newIncumbent(p *model.Problem, keep int) *model.Incumbent {
	return model.NewIncumbent(p, model.Goal{Below: math.Inf(1), Keep: keep})
}

// planeProblem returns random points in a square, with prizes, and with room for
// about the given number of customers.
func planeProblem(seed uint64, n int, room float64) *model.Problem {
	r := rand.New(rand.NewPCG(seed, 1))
	x, y := make([]float64, n), make([]float64, n)
	for v := range n {
		x[v], y[v] = 100*r.Float64(), 100*r.Float64()
	}
	p := model.New(n, func(i, j int) float64 { return math.Round(math.Hypot(x[i]-x[j], y[i]-y[j])) })
	p.Symmetric, p.Capacity = true, 10*room
	for v := 1; v < n; v++ {
		p.Prize[v], p.Demand[v] = float64(r.IntN(60)), float64(1+r.IntN(19))
	}
	return p
}

// mixedProblem returns a problem without geometry, in which each variant is present by chance.
func mixedProblem(seed uint64, n int) *model.Problem {
	r := rand.New(rand.NewPCG(seed, 2))
	oneIn := func(k int) bool { return r.IntN(k) == 0 }
	symmetric := oneIn(2)
	matrix := func(least int, missing float64) func(i, j int) float64 {
		m := make([]float64, n*n)
		for k := range m {
			if m[k] = float64(least+r.IntN(400)) / 10; r.Float64() < missing {
				m[k] = math.Inf(1)
			}
		}
		return func(i, j int) float64 {
			if symmetric && i > j {
				i, j = j, i
			}
			return m[i*n+j]
		}
	}
	p := model.New(n, matrix(-50*r.IntN(2), 0))
	p.Symmetric, p.Offset = symmetric, float64(r.IntN(20)-10)
	if oneIn(6) {
		p.SetCosts(func(int, int) float64 { return 0 })
	} else if !oneIn(3) {
		p.SetCosts(matrix(-150*r.IntN(2), 0.25*float64(r.IntN(3))))
	}
	required, huge, service := oneIn(3), oneIn(6), oneIn(2)
	for v := 1; v < n; v++ {
		p.Prize[v], p.Score[v], p.Demand[v] = float64(r.IntN(50)-10), float64(r.IntN(25)-5), float64(r.IntN(10))
		p.Required[v] = required && oneIn(3)
		p.Forbidden[v] = !p.Required[v] && oneIn(12)
		if huge && oneIn(3) {
			p.Prize[v] = 1e9
		}
		if service {
			p.Service[v] = float64(r.IntN(8))
		}
	}
	if !oneIn(3) {
		p.Capacity = float64(n + r.IntN(3*n))
	}
	if oneIn(3) {
		p.MinLoad = min(p.Capacity, float64(4*n)) - float64(r.IntN(n))
	}
	if oneIn(2) {
		p.MaxLength = float64(4*n+r.IntN(10*n)) + 0.05
	}
	if oneIn(3) {
		p.MinScore = float64(r.IntN(6 * n))
	}
	if oneIn(6) {
		p.EmptyValue = p.Offset
	}
	for k := r.IntN(2) * n; k > 0 && n > 3; k-- {
		nodes := r.Perm(n - 1)
		p.Triples = append(p.Triples, model.Triple{
			Nodes: [3]int{nodes[0] + 1, nodes[1] + 1, nodes[2] + 1}, Penalty: float64(r.IntN(25)),
		})
	}
	return p
}

// optimum returns the least value of all sequences of customers that begin with tour.
func optimum(p *model.Problem, tour []int, visited uint) float64 {
	best := p.Value(tour)
	for v := 1; v < p.N; v++ {
		if visited&(1<<v) == 0 {
			best = min(best, optimum(p, append(tour, v), visited|1<<v))
		}
	}
	return best
}
