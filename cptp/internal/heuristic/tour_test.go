package heuristic

import (
	"math"
	"testing"
)

// checkTour compares the links, ranks, cached arcs and totals with the problem.
func checkTour(t *testing.T, s *Search) {
	t.Helper()
	wraps := 0
	for k, v := 0, depot; k <= s.customers; k, v = k+1, s.next(v) {
		next := s.next(v)
		if want := s.arc(v, next); s.prev(next) != v || s.stops[v].arc[ahead] != want || s.stops[next].arc[behind] != want {
			t.Fatalf("the link from %d to %d is broken", v, next)
		}
		if s.stops[next].rank <= s.stops[v].rank {
			wraps++
		}
	}
	if wraps != 1 {
		t.Fatalf("ranks wrap around %d times", wraps)
	}
	running := s.totals
	s.recount()
	differs := func(a, b float64) bool { return !(math.Abs(a-b) < 1e-3) }
	if differs(running.value, s.value) || differs(running.length, s.length) || differs(running.late, s.late) || running.load != s.load ||
		running.score != s.score || running.customers != s.customers || running.gaps != s.gaps {
		t.Fatalf("running totals %+v, recounted %+v", running, s.totals)
	}
	if s.customers > 0 {
		value := s.p.Value(s.sequence(nil))
		if s.feasible(&s.totals) == math.IsInf(value, 1) || s.feasible(&s.totals) && differs(value, s.p.Offset+s.value) {
			t.Fatalf("totals %+v, true value %v", s.totals, value)
		}
	}
	s.totals = running
}

func TestStepsKeepTheTourConsistent(t *testing.T) {
	for seed := range uint64(300) {
		p := mixedProblem(seed, 2+int(seed%40))
		if seed >= 150 {
			setTimes(p, seed)
		}
		s := New(p, newIncumbent(p, 1), seed)
		if !s.begin(t.Context()) {
			continue
		}
		for range 60 {
			s.advance()
			checkTour(t, s)
		}
	}
}

func TestEveryMoveLowersTheObjective(t *testing.T) {
	moves := 0
	for seed := range uint64(150) {
		p := mixedProblem(seed, 30)
		s := New(p, newIncumbent(p, 1), seed)
		s.start(s.rng.Perm(p.N)[:p.N/2])
		for k := range 100 {
			a, before := s.randomStop(), s.objective(&s.totals)
			if k%2 == 0 && s.reorder(a, s.near(a), true) || s.choose(a, s.near(a)) {
				moves++
				checkTour(t, s)
				if after := s.objective(&s.totals); after > before+1e-12*math.Abs(before) {
					t.Fatalf("seed %d: a move raised the objective from %v to %v", seed, before, after)
				}
			}
		}
	}
	if moves < 1000 {
		t.Errorf("only %d moves", moves)
	}
}

func TestRanksSurviveInsertionsAtOnePlace(t *testing.T) {
	p := planeProblem(1, 200, 10)
	s := New(p, newIncumbent(p, 1), 1)
	for v := int32(1); v < int32(p.N); v++ {
		s.insert(v, depot)
		checkTour(t, s)
	}
	s.undo()
	checkTour(t, s)
	if s.customers != 0 {
		t.Errorf("%d customers after undoing all", s.customers)
	}
}
