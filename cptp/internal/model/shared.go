package model

import (
	"math"
	"sync"
	"sync/atomic"
)

// Shared is what the engines of one search know together. It is safe for
// concurrent use. Engines look only for tours of two or more customers: the
// others are offered when it is made.
type Shared struct {
	*Incumbent
	Problem *Problem
	// Finds gets the heuristic's tours. It is Incumbent, unless the goal is Unaided.
	Finds *Incumbent

	// OnBound, if set before the search, is called after the bound has risen.
	OnBound func()
	// MemoryTight asks engines to save memory, even if that costs time.
	MemoryTight atomic.Bool
	// Nodes counts the branch-and-cut nodes solved, for progress reports.
	Nodes atomic.Int64

	ceiling float64
	graph   atomic.Pointer[Graph]
	mu      sync.Mutex
	bound   float64
}

// NewShared starts a search. When stop turns true it skips what work it can.
func NewShared(p *Problem, goal Goal, stop func() bool) *Shared {
	s := &Shared{Incumbent: NewIncumbent(p, goal), Problem: p}
	s.Finds = s.Incumbent
	if goal.Unaided {
		s.Finds = NewIncumbent(p, goal)
	}
	s.graph.Store(reduce(p, stop))
	s.bound, s.ceiling = p.floor(s.Graph()), p.ceiling()
	if p.Provable {
		s.bound = math.Inf(-1)
	}
	s.Offer(nil)
	for v := 1; v < p.N; v++ {
		if s.Wants(p.Cost(0, v) - p.Prize[v] + p.Cost(v, 0) + p.Offset) {
			s.Offer([]int{v})
		}
	}
	return s
}

// Cutoff is the incumbent's cutoff, made finite by a value that no tour reaches.
func (s *Shared) Cutoff() float64 { return min(s.Incumbent.Cutoff(), s.ceiling) }

// Graph returns a graph that holds every tour below the cutoff.
func (s *Shared) Graph() *Graph { return s.graph.Load() }

// Restrict records that every tour below the cutoff lies in g.
func (s *Shared) Restrict(g *Graph) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.graph.Store(s.Graph().intersect(g))
}

// RaiseBound records that no tour lies below both the bound and the cutoff,
// apart from those that the incumbent has been offered.
func (s *Shared) RaiseBound(bound float64) {
	s.mu.Lock()
	raised := bound > s.bound
	if raised {
		s.bound = bound
	}
	s.mu.Unlock()
	if raised && s.OnBound != nil {
		s.OnBound()
	}
}

// Proved reports whether the search is over: the incumbent has met its goal.
func (s *Shared) Proved() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bound >= s.Cutoff()
}

// Bound returns a lower bound on the value of every tour. After a proof it is
// the best value, or else the goal's limit, which is +Inf if there is none.
func (s *Shared) Bound() float64 {
	if s.Proved() {
		return min(s.Value(), s.goal.Below)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.Valid(s.bound)
}

// Valid turns an engine's bound, which leaves out what has been offered or cut
// off, into a bound on every tour.
func (s *Shared) Valid(bound float64) float64 {
	if math.IsInf(bound, -1) {
		return bound
	}
	return min(s.Problem.RoundUp(min(bound, s.Cutoff())), s.Value(), s.goal.Below)
}
