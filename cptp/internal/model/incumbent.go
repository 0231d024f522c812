package model

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// A Tour is a feasible sequence of customers, with its value.
type Tour struct {
	Customers []int
	Value     float64
}

// A Goal says which tours a search is after.
type Goal struct {
	// Below admits only tours of a lower value. It is +Inf to admit all.
	Below float64
	// Keep is how many of the best tours to hold, one for each customer set.
	// 0 counts as 1.
	Keep int
	// Enumerate asks for a proof that the tours held are the best Keep.
	// Without it, only the first is proved.
	Enumerate bool
	// Unaided hides the heuristic's tours from the engines. It is for tests, in
	// which a lucky first tour would hide a proof that cuts off too much.
	Unaided bool
}

// An Incumbent holds the best tours found. It is safe for concurrent use.
type Incumbent struct {
	// OnImprove, if set before the search, is called after each new best tour.
	OnImprove func()

	problem *Problem
	goal    Goal
	// Bits of float64 values, which hot loops read without the lock.
	cutoff, admit, best atomic.Uint64

	mu    sync.Mutex
	tours map[string]Tour // by customer set
	first Tour
}

// NewIncumbent returns an incumbent without a tour.
func NewIncumbent(p *Problem, goal Goal) *Incumbent {
	goal.Keep = max(goal.Keep, 1)
	in := &Incumbent{problem: p, goal: goal, tours: map[string]Tour{}, first: Tour{Value: math.Inf(1)}}
	in.best.Store(math.Float64bits(math.Inf(1)))
	in.admit.Store(math.Float64bits(goal.Below))
	in.cutoff.Store(math.Float64bits(p.cutoffBelow(goal.Below)))
	return in
}

// Value returns the value of the best tour, or +Inf.
func (in *Incumbent) Value() float64 { return math.Float64frombits(in.best.Load()) }

// Cutoff returns the bound at or above which a part of the search is done. It
// never rises.
func (in *Incumbent) Cutoff() float64 { return math.Float64frombits(in.cutoff.Load()) }

// Wants reports whether a tour of this value might be held. It is a cheap test
// to make before building a tour for Offer.
func (in *Incumbent) Wants(value float64) bool { return value < in.Admits() }

// Admits returns the value below which tours are held. It never rises.
func (in *Incumbent) Admits() float64 { return math.Float64frombits(in.admit.Load()) }

// Goal returns what the search is after.
func (in *Incumbent) Goal() Goal { return in.goal }

// Enumerating reports whether the goal is the best tour of each customer set.
func (in *Incumbent) Enumerating() bool { return in.goal.Enumerate }

// Offer checks and values any sequence of customers, holds a copy if it is
// among the best, and reports whether it is the new best.
func (in *Incumbent) Offer(customers []int) bool {
	value := in.problem.Value(customers)
	if !in.Wants(value) {
		return false
	}
	improved := in.hold(Tour{slices.Clone(customers), value})
	if improved && in.OnImprove != nil {
		in.OnImprove()
	}
	return improved
}

func (in *Incumbent) hold(t Tour) (improved bool) {
	key := SetKey(t.Customers)
	in.mu.Lock()
	defer in.mu.Unlock()
	if old, ok := in.tours[key]; ok && old.Value <= t.Value || !in.Wants(t.Value) {
		return false
	}
	in.tours[key] = t
	if improved = t.Value < in.first.Value; improved {
		in.first = t
		in.best.Store(math.Float64bits(t.Value))
		if !in.goal.Enumerate {
			in.lowerCutoff(t)
		}
	}
	// Trimming only after a quarter's growth makes it cheap on average.
	if len(in.tours)-in.goal.Keep >= in.goal.Keep/4 {
		in.trim()
	}
	return improved
}

// trim drops all but the best Keep tours, and admits only better ones from now on.
func (in *Incumbent) trim() {
	all := in.ranked()
	for _, t := range all[in.goal.Keep:] {
		delete(in.tours, t.key)
	}
	worst := all[in.goal.Keep-1].Tour
	in.admit.Store(math.Float64bits(worst.Value))
	in.lowerCutoff(worst)
}

func (in *Incumbent) lowerCutoff(t Tour) {
	in.cutoff.Store(math.Float64bits(min(in.Cutoff(), t.Value-in.problem.margin(t))))
}

// Settles reports whether a bound proves that nothing beats a tour.
func (in *Incumbent) Settles(bound float64, customers []int) bool {
	t := Tour{customers, in.problem.Value(customers)}
	return !math.IsInf(t.Value, 1) && bound >= t.Value-in.problem.margin(t)
}

// A held tour is one with its key in the map.
type held struct {
	key string
	Tour
}

func (in *Incumbent) ranked() []held {
	all := make([]held, 0, len(in.tours))
	for key, t := range in.tours {
		all = append(all, held{key, t})
	}
	slices.SortFunc(all, func(a, b held) int {
		if a.Value != b.Value {
			return cmp.Compare(a.Value, b.Value)
		}
		return cmp.Compare(a.key, b.key)
	})
	return all
}

// Best returns the best tour, whose value is +Inf if there is none. Its
// customers must not be changed.
func (in *Incumbent) Best() Tour {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.first
}

// Tours returns the tours held, best first.
func (in *Incumbent) Tours() []Tour {
	in.mu.Lock()
	defer in.mu.Unlock()
	all := in.ranked()
	tours := make([]Tour, min(len(all), in.goal.Keep))
	for k := range tours {
		tours[k] = all[k].Tour
	}
	return tours
}

// SetKey is equal for walks that make the same visits in any order.
func SetKey(customers []int) string {
	var room [64]int
	sorted, key := append(room[:0], customers...), make([]byte, 0, 128)
	slices.Sort(sorted)
	for _, v := range sorted {
		key = binary.AppendUvarint(key, uint64(v))
	}
	return string(key)
}
