package heuristic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// setTimes gives a problem windows, and travel times that may be zero and break the triangle inequality.
func setTimes(p *model.Problem, seed uint64) *model.Problem {
	r, n := rand.New(rand.NewPCG(seed, 3)), p.N
	times := make([]float64, n*n)
	for k := range times {
		times[k] = float64(max(r.IntN(30)-4, 0))
	}
	p.SetLengths(func(i, j int) float64 { return times[i*n+j] })
	horizon := 10*n + r.IntN(15*n)
	width := 1 + r.IntN(horizon)
	earliest, latest := make([]float64, n), make([]float64, n)
	for v := 1; v < n; v++ {
		earliest[v] = float64(r.IntN(horizon * 3 / 4))
		latest[v] = earliest[v] + float64(r.IntN(width+1))
	}
	earliest[0], latest[0] = float64(r.IntN(3)), float64(horizon)
	p.Symmetric, p.Windows = false, model.NewWindows(earliest, latest, float64(40*n))
	if seed%2 == 0 {
		p.Tighten(func() bool { return false })
	}
	return p
}

func timedProblem(seed uint64, n int) *model.Problem { return setTimes(mixedProblem(seed, n), seed) }

// checkVerdict compares a predicted lateness with the tour that the move gives.
func checkVerdict(t *testing.T, s *Search, late float64, tour []int) {
	t.Helper()
	other := newTour(s.graph)
	other.reset(tour)
	if feasible := !math.IsInf(s.p.Value(tour), 1); math.Abs(late-other.late) > 1e-6 || feasible != (late == 0) {
		t.Fatalf("%v to %v: predicted lateness %v, true %v, feasible %v", s.sequence(nil), tour, late, other.late, feasible)
	}
}

// searchAtRandomTour returns a search of a problem whose only limits are windows.
func searchAtRandomTour(seed uint64) *Search {
	p := setTimes(planeProblem(seed, 10, math.Inf(1)), seed)
	s := New(p, newIncumbent(p, 1), seed)
	tour := s.rng.Perm(p.N)[:2+seed%6]
	if seed%3 > 0 {
		slices.SortFunc(tour, func(u, v int) int { return int(p.Windows.Close[u] - p.Windows.Close[v]) })
	}
	s.start(tour)
	return s
}

func TestVerdictsOnInsertionsAndRemovals(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(600) {
		s := searchAtRandomTour(seed)
		tour := s.sequence(nil)
		for k := range s.times.slots {
			at := &s.times.slots[k]
			for _, v := range s.optional {
				if s.has(v) {
					continue
				}
				in, out := s.arc(at.from, v), s.arc(v, at.to)
				late := s.lateWith(at, v, in, out)
				checkVerdict(t, s, late, slices.Insert(slices.Clone(tour), k, int(v)))
				verdicts[late == 0]++
				if _, ok := s.admits(at, v, in, out); s.late == 0 && ok != (late == 0) {
					t.Fatalf("seed %d: admits is %v at a lateness of %v", seed, ok, late)
				}
			}
			if k > 0 && len(tour) > 1 {
				_, late := s.skipping(at.from)
				checkVerdict(t, s, late, slices.Delete(slices.Clone(tour), k-1, k))
			}
		}
	}
	if verdicts[true] < 1000 || verdicts[false] < 1000 {
		t.Errorf("too few of a kind: %v", verdicts)
	}
}
