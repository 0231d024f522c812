package model

import (
	"math"
	"slices"
	"sync"
)

// tightenRounds bounds the rounds of the rules that depend on each other.
const tightenRounds = 3

// Windows say when service may start at each node. From i to j the clock goes on by
// Service[i] + Length(i, j), and then waits for j's window. The depot's window
// is when tours leave it, and by when they are back.
//
// Copies of a problem share their windows.
type Windows struct {
	// Open and Close are finite, and as narrow as is known. Every feasible tour keeps
	// them, in whatever order its times are summed, forward or backward. A tour that
	// keeps them may still be late by a rounding error, so InTime has the last word.
	Open, Close []float64
	// Unreachable marks the customers at which no path arrives in time.
	Unreachable []bool

	// earliest and latest are the instance's, with its tolerance.
	earliest, latest []float64
	// slack covers the rounding errors of a sum of times.
	slack float64
	tight bool

	// inTime has the lists of Adjacent, once they are needed.
	inTime     [2][][]int32
	findInTime sync.Once
	// quickest is the table of LeastTravel, once it is needed.
	quickest     []float64
	findQuickest sync.Once
}

// NewWindows takes windows by node, where latest may be +Inf. No tour travels and
// serves for longer than busiest.
func NewWindows(earliest, latest []float64, busiest float64) *Windows {
	horizon := min(latest[0], Loosen(slices.Max(earliest)+busiest))
	w := &Windows{Open: slices.Clone(earliest), Unreachable: make([]bool, len(latest)), earliest: earliest, latest: latest, slack: sumSlack * horizon}
	for _, limit := range latest {
		w.Close = append(w.Close, min(limit, horizon)+w.slack)
	}
	return w
}

// Shut reports whether no feasible tour visits a customer.
func (w *Windows) Shut(v int) bool { return w.Open[v] > w.Close[v] }

// InTime reports whether a tour with a customer keeps the instance's windows, if there are any.
func (p *Problem) InTime(tour []int) bool {
	w := p.Windows
	if w == nil {
		return true
	}
	departure, last := w.earliest[0], 0
	for _, v := range tour {
		start := max(departure+p.Length(last, v), w.earliest[v])
		if start > w.latest[v] {
			return false
		}
		departure, last = start+p.Service[v], v
	}
	return departure+p.Length(last, 0) <= w.latest[0]
}

// late reports whether the windows rule out an arc.
func (p *Problem) late(from, to int) bool {
	return p.Windows.Open[from]+p.span(from, to) > p.Windows.Close[to]
}

// SurelyAfter returns a time before which no service starts at one node right after another,
// whatever the rounding errors. It is within the windows' slack of the first such start.
func (p *Problem) SurelyAfter(from, to int) float64 {
	w := p.Windows
	return max(w.Open[to], w.Open[from]+p.span(from, to)) - w.slack/4
}

// span is the time from the start of service at one node to the arrival at the next.
func (p *Problem) span(from, to int) float64 { return p.Service[from] + p.Length(from, to) }

// Adjacent returns, in increasing order, the nodes that the windows let follow v, or precede it.
func (p *Problem) Adjacent(v int, preceding bool) []int32 {
	w := p.Windows
	w.findInTime.Do(func() {
		w.inTime = [2][][]int32{make([][]int32, p.N), make([][]int32, p.N)}
		for from := range p.N {
			for to := range p.N {
				if from != to && !p.late(from, to) {
					w.inTime[0][from], w.inTime[1][to] = append(w.inTime[0][from], int32(to)), append(w.inTime[1][to], int32(from))
				}
			}
		}
	})
	if preceding {
		return w.inTime[1][v]
	}
	return w.inTime[0][v]
}

// CanReturn reports whether the instance's windows may let a walk go from one customer to another and come back.
func (p *Problem) CanReturn(v, via int) bool {
	w := p.Windows
	if w == nil {
		return true
	}
	there := max(w.earliest[v]+p.Service[v]+p.LeastTravel(v, via), w.earliest[via])
	return there <= w.latest[via] && there+p.Service[via]+p.LeastTravel(via, v) <= w.latest[v]
}

// LeastTravel returns a lower bound on the time from leaving one customer to
// reaching another, by any path. Times need not obey the triangle inequality.
func (p *Problem) LeastTravel(from, to int) float64 {
	if p.N > MatrixNodes {
		return p.LeastLength
	}
	w := p.Windows
	w.findQuickest.Do(func() { w.quickest = p.quickestPaths() })
	return w.quickest[from*p.N+to]
}

// quickestPaths is the method of Floyd and Warshall.
func (p *Problem) quickestPaths() []float64 {
	n := p.N
	time := make([]float64, n*n)
	for k := range time {
		if from, to := k/n, k%n; from != to {
			time[k] = p.Length(from, to)
		}
	}
	for via := 1; via < n; via++ {
		onward := time[via*n:][:n]
		for from := 1; from < n; from++ {
			row, first := time[from*n:][:n], time[from*n+via]+p.Service[via]
			for to, rest := range onward {
				if first+rest < row[to] {
					row[to] = first + rest
				}
			}
		}
	}
	return time
}

// Tighten narrows the windows, once, by the rules of Desrochers, Desrosiers and
// Solomon. The feasible tours stay the same. It reads only times and Forbidden, so
// the result holds for all copies of p. It skips the rest when stop turns true.
func (p *Problem) Tighten(stop func() bool) {
	w := p.Windows
	if w == nil || w.tight {
		return
	}
	if !p.openOnArrival(stop) || !p.closeForReturn(stop) {
		return
	}
	for range tightenRounds {
		if p.Provable || !p.dropIdleTime(stop) {
			break
		}
	}
	w.tight = !stop()
}

// openOnArrival opens each window at the earliest arrival over all paths.
func (p *Problem) openOnArrival(stop func() bool) bool {
	w := p.Windows
	start, done := p.sweep(w.Open[0], stop, func(u, v int, at float64) float64 {
		if at = max(at+p.span(u, v), w.Open[v]); at <= w.Close[v] {
			return at
		}
		return math.Inf(1)
	})
	for v := 1; v < p.N && done; v++ {
		if math.IsInf(start[v], 1) {
			w.Unreachable[v] = true
			w.Close[v] = -1
		} else {
			w.Open[v] = start[v]
		}
	}
	return done
}

// closeForReturn closes each window at the latest start from which some path is
// back in time. It is the same sweep, with the clock running backward.
func (p *Problem) closeForReturn(stop func() bool) bool {
	w := p.Windows
	before, done := p.sweep(-w.Close[0], stop, func(u, v int, at float64) float64 {
		if at = max(at+p.span(v, u), -w.Close[v]); at <= -w.Open[v] {
			return at
		}
		return math.Inf(1)
	})
	for v := 1; v < p.N && done; v++ {
		w.Close[v] = max(-before[v], -1)
	}
	return done
}

// dropIdleTime opens a window no sooner than some successor can use, and closes it
// no later than some predecessor can arrive. It reports whether a window changed.
func (p *Problem) dropIdleTime(stop func() bool) (changed bool) {
	w := p.Windows
	for v := 1; v < p.N && !stop(); v++ {
		useful, arrival := w.Close[v]-2*w.slack, w.Open[v]
		for u := 0; u < p.N && (useful > w.Open[v] || arrival < w.Close[v]); u++ {
			if u == v || u > 0 && w.Shut(u) {
				continue
			}
			// Tours leave the depot when it opens, and may come back as it closes.
			next, last := w.Open[u], w.Close[u]
			if u == 0 {
				next, last = w.Close[0]-2*w.slack, w.Open[0]
			}
			if !p.late(v, u) {
				useful = min(useful, next-p.span(v, u))
			}
			if !p.late(u, v) {
				arrival = max(arrival, last+p.span(u, v))
			}
		}
		if w.Shut(v) {
			continue
		}
		if useful -= w.slack; useful > w.Open[v] {
			w.Open[v], changed = useful, true
		}
		if arrival = max(arrival, w.Open[v]) + w.slack; arrival < w.Close[v] {
			w.Close[v], changed = arrival, true
		}
	}
	return changed
}
