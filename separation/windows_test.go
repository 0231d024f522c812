package separation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A timetable is what Windows are made from.
type timetable struct {
	open, close []float64
	span        [][]float64
}

// randomTimetable has ties, zero spans, missing arcs, shut windows and no triangle inequality.
func randomTimetable(rng *rand.Rand, n int) timetable {
	unit := []float64{1, 0.1, math.Pi}[rng.IntN(3)]
	origin := []float64{0, 0, 1.7e9}[rng.IntN(3)]
	width := []int{4, 12, 40}[rng.IntN(3)]
	var t timetable
	for range n {
		open := rng.IntN(25)
		t.open = append(t.open, origin+unit*float64(open))
		t.close = append(t.close, origin+unit*float64(open+rng.IntN(width)-rng.IntN(20)/19))
		row := make([]float64, n)
		for j := range row {
			row[j] = unit * float64(rng.IntN(9))
			if rng.IntN(20) == 0 {
				row[j] = math.Inf(1)
			}
		}
		t.span = append(t.span, row)
	}
	t.open[0], t.close[0] = origin, origin+unit*float64(20+rng.IntN(20))
	return t
}

func (tt timetable) problem(t *testing.T) Problem {
	t.Helper()
	w, err := NewWindows(tt.open, tt.close, func(i, j int) float64 { return tt.span[i][j] })
	if err != nil {
		t.Fatal(err)
	}
	return Problem{Demand: make([]float64, len(tt.open)), Capacity: math.Inf(1), Windows: w}
}

// tours returns those of two or more customers whose arcs are each in time, by whether they are as a whole.
func (tt timetable) tours() (inTime, late [][]int) {
	var extend func(tour []int, at float64, missed bool)
	extend = func(tour []int, at float64, missed bool) {
		last := tour[len(tour)-1]
		for v := range tt.open {
			start := max(tt.open[v], at+tt.span[last][v])
			misses := missed || start > tt.close[v]
			switch {
			case max(tt.open[v], tt.open[last]+tt.span[last][v]) > tt.close[v]:
			case v == 0 && len(tour) > 2 && misses:
				late = append(late, slices.Clone(tour))
			case v == 0 && len(tour) > 2:
				inTime = append(inTime, slices.Clone(tour))
			case !slices.Contains(tour, v):
				extend(append(tour, v), start, misses)
			}
		}
	}
	extend([]int{0}, tt.open[0], false)
	return inTime, late
}

// meanOf returns the mean of some tours, with its arcs.
func meanOf(n int, tours ...[]int) Point {
	m, weight := newMixture(n), 1/float64(len(tours))
	var arcs []Edge
	for _, tour := range tours {
		m.cycle(weight, tour...)
		for k, u := range tour {
			v := tour[(k+1)%len(tour)]
			if at := slices.IndexFunc(arcs, func(a Edge) bool { return a.U == u && a.V == v }); at >= 0 {
				arcs[at].X += weight
			} else {
				arcs = append(arcs, Edge{u, v, weight})
			}
		}
	}
	pt := m.point()
	pt.Arcs = arcs
	return pt
}

func timedFamilies() []Family {
	return slices.DeleteFunc(Families(), func(f Family) bool { return !f.NeedsWindows() })
}

// Each cut that is found, and each that passes the check after any change, must hold.
func TestWindowCutsHoldForAllTours(t *testing.T) {
	rng, found, changed, skipping := newRand(21), map[Family]int{}, map[Family]int{}, 0
	for range 1200 {
		n := 4 + rng.IntN(4)
		tt := randomTimetable(rng, n)
		p := tt.problem(t)
		inTime, late := tt.tours()
		if len(late) == 0 {
			continue
		}
		var points []Point
		for _, tour := range inTime {
			points = append(points, meanOf(n, tour))
		}
		check := func(q Inequality) {
			for k, pt := range points {
				if slack := q.Slack(pt); !(slack > -1e-9) {
					t.Fatalf("%+v: tour %v violates %+v by %v", tt, inTime[k], q.Cut, -slack)
				}
			}
		}
		var parts [][]int
		for range 1 + rng.IntN(3) {
			parts = append(parts, late[rng.IntN(len(late))])
		}
		if rng.IntN(4) == 0 {
			parts[0] = append([]int{0}, sequence(nil, 1, n)...)
		}
		pt := meanOf(n, parts...)
		s := loaded(t, p, pt)
		for _, f := range timedFamilies() {
			cuts := separate(t, s, f, pt)
			for _, q := range cuts {
				check(q)
				found[f]++
				if f == Tournament && len(q.Cut.Sets) > 0 {
					skipping++
				}
				if _, err := (&Problem{Demand: p.Demand}).Inequality(q.Cut); err == nil {
					t.Fatalf("%+v passes without windows", q.Cut)
				}
			}
			for k := range 12 {
				c := randomCut(rng, n, f)
				if k < len(cuts) {
					c = mutate(rng, n, cuts[k].Cut)
				} else if f == Tournament {
					c.Sets = [][]int{rng.Perm(n)[:1+rng.IntN(n)]}
				}
				if q, err := p.Inequality(c); err == nil {
					check(q)
					changed[f]++
				}
			}
		}
	}
	for _, f := range timedFamilies() {
		if found[f] < 25 || changed[f] < 50 || skipping < 10 {
			t.Errorf("%v: only %d cuts found and %d made up; %d tournaments skip a node", f, found[f], changed[f], skipping)
		}
	}
}

func TestTournamentRefusesEveryLateTour(t *testing.T) {
	rng, refused := newRand(22), 0
	for range 200 {
		n := 4 + rng.IntN(3)
		tt := randomTimetable(rng, n)
		// Whole times leave no tour late by a mere rounding error.
		for v := range n {
			tt.open[v], tt.close[v] = math.Round(tt.open[v]), math.Round(tt.close[v])
			for j, span := range tt.span[v] {
				tt.span[v][j] = math.Round(span)
			}
		}
		p := tt.problem(t)
		_, late := tt.tours()
		for _, tour := range late {
			cuts := loaded(t, p, meanOf(n, tour)).Separate(Tournament, nil)
			if len(cuts) == 0 || cuts[0].Violation != 1 {
				t.Fatalf("%+v: the late tour %v gets %+v", tt, tour, cuts)
			}
			refused++
		}
	}
	if refused < 1000 {
		t.Errorf("only %d tours were late", refused)
	}
}

func TestBadWindowsAreRefused(t *testing.T) {
	span := func(int, int) float64 { return 1 }
	for _, latest := range [][]float64{nil, {1}, {1, math.Inf(1)}, {math.NaN(), 1}} {
		if _, err := NewWindows([]float64{0, 0}, latest, span); err == nil {
			t.Errorf("the ends %v were accepted", latest)
		}
	}
	p := randomTimetable(newRand(23), 4).problem(t)
	pt := meanOf(4, []int{0, 1, 2})
	s := loaded(t, p, pt)
	pt.Arcs[0].V = 4
	if s.Load(pt) == nil {
		t.Error("an arc to no node was accepted")
	}
	p.Demand = p.Demand[:3]
	if _, err := New(p); err == nil {
		t.Error("windows for other nodes were accepted")
	}
}
