package labeling

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func TestRunEqualsEnumeration(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	proved := 0
	// Problems of one size share their memory, which must never change an answer.
	memories := make([]Memory, 7)
	for seed := range uint64(700) {
		p := randomProblem(seed, 2+int(seed%7), true)
		tours := allTours(p)
		for _, goal := range goals {
			e := newEngine(t, p, goal, &memories[seed%7])
			e.Run(t.Context(), math.MaxInt64)
			proved += checkProof(t, seed, e, goal, tours)
			e.Close()
		}
	}
	if proved < 5000 {
		t.Errorf("only %d tours were proved", proved)
	}
}

// A pass under any penalties bounds all tours and keeps their arcs, and a listing
// on its labels finds them without help from the local search.
func TestAPassUnderAnyPenaltiesLosesNoTour(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	removed := 0
	for seed := range uint64(400) {
		p, goal, rng := randomProblem(seed, 4+int(seed%5), true), goals[seed/5%4], rand.New(rand.NewPCG(seed, 0))
		tours, e := allTours(p), newEngine(t, p, goal, new(Memory))
		e.atOnce(t.Context(), math.MaxInt64, func() {
			penalty := make([]float64, len(e.net.node))
			for v := 1; v < len(penalty); v++ {
				penalty[v] = float64(seed%3) * 10 * rng.Float64()
			}
			var r round
			for range 3 {
				r = e.newRound(e.net.penalised(penalty), r)
				if !r.reachEnd() || !r.finishTwin() {
					return
				}
				last := r.ahead
				if endings := e.bestEndings(last); len(endings) > 0 {
					e.growMemories(last, endings)
				}
				e.removeArcs(r)
				removed += checkSound(t, seed, e, tours)
			}
			e.enumerate([]*pass{r.ahead, r.back}[seed/2%2])
		})
		checkProof(t, seed, e, goal, tours)
	}
	if removed == 0 {
		t.Error("no tour lost an arc")
	}
}

// checkSound checks the bound and the graph of a search under way, and counts the tours that the graph has lost.
func checkSound(t *testing.T, seed uint64, e *Engine, tours []model.Tour) (lost int) {
	t.Helper()
	for _, tour := range tours {
		whole, last := true, 0
		for _, v := range append(slices.Clip(tour.Customers), 0) {
			whole, last = whole && e.shared.Graph().Has(last, v), v
		}
		if tour.Value < e.shared.Bound()-1e-6 || !whole && len(tour.Customers) > 1 && tour.Value < e.shared.Cutoff()-1e-6 {
			t.Fatalf("seed %d: %v is below the bound %v, or has lost an arc", seed, tour, e.shared.Bound())
		}
		if !whole {
			lost++
		}
	}
	return lost
}

func TestPenaltiesRaiseTheBoundAndKeepItValid(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	raised := 0
	for seed := range uint64(150) {
		p := randomProblem(seed, 7, true)
		e := newEngine(t, p, goals[0], new(Memory))
		e.atOnce(t.Context(), math.MaxInt64, func() {
			e.memories.truncate(make([]int, len(e.net.node)))
			for _, at := range e.net.slight {
				for _, v := range e.net.slight {
					e.memories.add(at, v)
				}
			}
			first := e.newPass(forward, e.net.penalised(nil), &e.stores[0], nil)
			if !first.run() {
				return
			}
			e.bestEndings(first)
			before := e.Bound()
			if e.findPenalties(); e.Bound() > before+1 {
				raised++
			}
		})
		checkSound(t, seed, e, allTours(p))
	}
	if raised < 30 {
		t.Errorf("penalties raised only %d bounds", raised)
	}
}

func TestPausesAndStopsChangeNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	pauses := 0
	for seed := range uint64(12) {
		p := randomProblem(seed, 14, true)
		p.Triples = p.Triples[:min(len(p.Triples), 3)]
		whole, sliced := newEngine(t, p, goals[0], new(Memory)), newEngine(t, p, goals[0], new(Memory))
		whole.Run(t.Context(), math.MaxInt64)
		for sliced.Run(stopped, math.MaxInt64); !sliced.shared.Proved(); pauses++ {
			if sliced.Run(t.Context(), 1); sliced.shared.Bound() > whole.shared.Value()+1e-6 {
				t.Fatalf("seed %d: the bound %v is above %v", seed, sliced.shared.Bound(), whole.shared.Value())
			}
		}
		if !agree(sliced.shared.Value(), whole.shared.Value()) {
			t.Errorf("seed %d: %v with pauses, %v without", seed, sliced.shared.Value(), whole.shared.Value())
		}
	}
	if pauses < 50 {
		t.Errorf("there were only %d pauses", pauses)
	}
}

func TestGuessProvesNothingFalseAndMostlyFindsTheBest(t *testing.T) {
	feasible, best := 0, 0
	for seed := range uint64(300) {
		p := randomProblem(seed, 7, true)
		tours, e := allTours(p), newEngine(t, p, goals[0], new(Memory))
		e.Guess(t.Context(), 1e8, true, func() bool { return false })
		if checkSound(t, seed, e, tours); len(tours) > 0 {
			if feasible++; agree(e.shared.Value(), bestBySet(tours, math.Inf(1))[0]) {
				best++
			}
		}
		e.Run(t.Context(), math.MaxInt64)
		checkProof(t, seed, e, goals[0], tours)
	}
	if 3*best < 2*feasible {
		t.Errorf("the guess was the best tour in %d of %d problems", best, feasible)
	}
}
