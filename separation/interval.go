package separation

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// intervalRow builds, for customers S and a clock f that only runs during an interval,
//
//	Σ_{δ⁻(S)} f(a_ij) x_ij + Σ_{A(S)} e_ij x_ij ≤ Σ_{δ⁺(S)} f(b_ij) x_ij.
//
// On arc ij, a_ij is the earliest start at j, b_ij the latest start at i, and e_ij
// the least time that passes on the clock. Each stay in S ends later than it began,
// by the time that it took. With all customers it says that travel, service and
// waiting fit into the interval. Scale is the clock's rate.
func intervalRow(p *Problem, c Cut) (q Inequality, err error) {
	w := p.Windows
	if c.Sets[0][0] == 0 {
		return q, errDepot
	}
	if len(c.Nodes) != 2 {
		return q, errors.New("it needs two nodes")
	}
	f, ok := w.clock(c.Nodes[0], c.Nodes[1])
	if !ok {
		return q, errors.New("its interval is too short")
	}
	q.Arcs = &interval{f, newNodeSet(len(w.open), c.Sets[0])}
	q.Scale, q.RHS = f.rate, -f.margin()
	return q, nil
}

// A clock runs from begin to end, at a rate that makes rows of like size.
type clock struct {
	windows          *Windows
	begin, end, rate float64
}

const (
	// horizonUnits is the most that a clock shows: an interval counts as 1, or in such parts of the horizon.
	horizonUnits = 16
	// leastInterval is the least length of an interval, in rounding errors.
	leastInterval = 1e3
)

// clock returns the one that runs from the opening of a node to the closing of another.
func (w *Windows) clock(first, last int) (clock, bool) {
	begin, end := max(w.open[first], w.open[0]), min(w.close[last], w.close[0])
	rate := 1 / min(end-begin, (w.close[0]-w.open[0])/horizonUnits)
	return clock{w, begin, end, rate}, end-begin > leastInterval*w.margin && finite(rate)
}

func (f *clock) margin() float64 { return 4 * f.windows.margin * f.rate }

func (f *clock) at(t float64) float64 {
	switch {
	case t <= f.begin:
		return 0
	case t >= f.end:
		return (f.end - f.begin) * f.rate
	}
	return (t - f.begin) * f.rate
}

func (f *clock) entering(from, to int) float64 {
	return f.at(f.windows.start(f.windows.open[from], from, to))
}

func (f *clock) leaving(from, to int) float64 {
	w := f.windows
	return f.at(min(w.close[from], w.close[to]-w.span(from, to)))
}

// passing is least at one end of the starts that need no wait, or else at the latest.
func (f *clock) passing(from, to int) float64 {
	w := f.windows
	span := w.span(from, to)
	if w.open[from]+span > w.close[to] {
		return 0
	}
	late := min(w.close[from], w.close[to]-span)
	early := min(late, max(w.open[from], w.open[to]-span))
	return min(f.at(max(w.open[to], early+span))-f.at(early), f.at(max(w.open[to], late+span))-f.at(late))
}

type interval struct {
	clock
	set nodeSet
}

func (r *interval) Coef(from, to int) float64 {
	switch tail, head := r.set.has(from), r.set.has(to); {
	case tail && head:
		return -r.passing(from, to)
	case head:
		return -r.entering(from, to)
	case tail:
		return r.leaving(from, to)
	}
	return 0
}

// intervalEnds is how many openings, and how many closings, a call combines.
const intervalEnds = 8

type intervalScratch struct {
	firsts, lasts []int
	gain          []float64
}

// interval finds the best set for each of a sample of intervals, by one minimum cut.
func (s *Separator) interval() {
	sc, w := &s.intervals, s.problem.Windows
	sc.firsts = s.sampleEnds(sc.firsts, func(v int) float64 { return w.open[v] })
	sc.lasts = s.sampleEnds(sc.lasts, func(v int) float64 { return -w.close[v] })
	for _, first := range sc.firsts {
		for _, last := range sc.lasts {
			if f, ok := w.clock(first, last); ok && !s.stopped() {
				s.tryInterval(&f, first, last)
			}
		}
	}
}

// sampleEnds returns the depot and some customers, evenly spread by their keys.
// Which they are changes with the point, so that rounds of cuts try many.
func (s *Separator) sampleEnds(buf []int, key func(v int) float64) []int {
	buf = append(buf[:0], s.ids...)
	slices.SortStableFunc(buf[1:], func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	buf = slices.CompactFunc(buf, func(a, b int) bool { return key(a) == key(b) })
	stride := (len(buf) + intervalEnds - 1) / intervalEnds
	kept := buf[:1]
	for k := 1 + len(s.directed.arcs)%stride; k < len(buf); k += stride {
		kept = append(kept, buf[k])
	}
	return kept
}

// tryInterval minimises the row's slack. With s_i = 1 for i ∈ S, arc ij adds
// (a − e) s_i − a s_j + (b − a + e) s_i (1 − s_j), and the last factor is not negative.
func (s *Separator) tryInterval(f *clock, first, last int) {
	sc, net, n := &s.intervals, &s.net, s.support.len()
	source := n // and the depot is the sink
	sc.gain = zeroed(sc.gain, n)
	net.Reset(n + 1)
	for _, arc := range s.directed.arcs {
		from, to := s.ids[arc.U], s.ids[arc.V]
		a, b, e := f.entering(from, to), f.leaving(from, to), f.passing(from, to)
		sc.gain[arc.U] -= (a - e) * arc.X
		sc.gain[arc.V] += a * arc.X
		if play := (b - a + e) * arc.X; play > zero {
			net.AddArc(arc.U, arc.V, play, 0)
		}
	}
	var total float64
	for v := 1; v < n; v++ {
		if gain := sc.gain[v]; gain > zero {
			net.AddArc(source, v, gain, 0)
			total += gain
		} else if gain < -zero {
			net.AddArc(v, 0, -gain, 0)
		}
	}
	if !s.violated(total) || !s.violated(total-net.Augment(source, 0, math.Inf(1))) {
		return
	}
	s.members = slices.DeleteFunc(net.MinSourceSide(source, s.members[:0]), func(v int) bool { return v == source })
	if len(s.members) == 0 {
		return
	}
	c := s.draft()
	s.addSet(c, s.members)
	c.Nodes = append(c.Nodes, first, last)
	// Late arcs in the point could mislead the flow, so the row itself has the last word.
	row := interval{*f, newNodeSet(len(s.index), c.Sets[0])}
	violation := -f.margin()
	for _, arc := range s.directed.arcs {
		violation -= arc.X * row.Coef(s.ids[arc.U], s.ids[arc.V])
	}
	if s.violated(violation) {
		s.keep(violation)
	}
}
