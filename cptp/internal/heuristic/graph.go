package heuristic

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

const (
	// sampledArcs is the most arcs that are read to learn the scale of costs.
	sampledArcs = 1024
	// firstGapCost is what a missing arc costs at first, in units of the largest
	// cost or prize.
	firstGapCost = 100
	// hugeFactor is the step between two prizes that makes the greater one huge.
	hugeFactor = 1e3
	// lookupWork is the work of reading one number of an arc.
	lookupWork = 1
)

// An arc holds what travel along it adds to a tour. Its length is zero in a
// problem without a length limit or windows.
type arc struct{ cost, length float64 }

func (a arc) plus(b arc) arc  { return arc{a.cost + b.cost, a.length + b.length} }
func (a arc) minus(b arc) arc { return arc{a.cost - b.cost, a.length - b.length} }

// A graph is the problem as the search reads it: with finite costs only, and
// with a count of the work spent.
type graph struct {
	p       *model.Problem
	timed   bool // there are windows
	limited bool // there is a length limit, or there are windows
	work    int64

	// gapCost stands for the cost of a missing arc. It may only change while the
	// tour is empty.
	gapCost float64
	// Mean magnitudes, all positive, and the largest of any cost or prize.
	meanValue, meanLength, meanDemand, meanScore, largest float64
	// meanArc is the size of a short arc's cost, and leastGain the least gain of a move.
	meanArc, leastGain float64
	// smallValue is meanValue without the huge prizes, or +Inf if none or all are huge.
	smallValue float64
	// With windows, horizon is the length of the day, and timePrice about what a unit of time earns.
	horizon, timePrice float64

	triplesOf [][]int32 // by node; nil without triples
}

func newGraph(p *model.Problem) graph {
	g := graph{p: p, timed: p.Windows != nil, limited: p.Windows != nil || !math.IsInf(p.MaxLength, 1)}
	g.measure()
	if g.timed {
		g.measureTime()
	}
	g.gapCost = firstGapCost * g.largest
	if len(p.Triples) > 0 {
		g.triplesOf = make([][]int32, p.N)
		for k, t := range p.Triples {
			for _, v := range t.Nodes {
				g.triplesOf[v] = append(g.triplesOf[v], int32(k))
			}
		}
	}
	return g
}

// measure finds the scales that make the search independent of units.
func (g *graph) measure() {
	p := g.p
	var cost, length, prize, demand, score magnitude
	for k, stride := 0, p.N*p.N/sampledArcs+1; k < p.N*p.N; k += stride {
		if i, j := k/p.N, k%p.N; i != j && !math.IsInf(p.Cost(i, j), 1) {
			cost.add(p.Cost(i, j))
			length.add(p.Length(i, j))
		}
	}
	for v := 1; v < p.N; v++ {
		if !p.Required[v] && !p.Forbidden[v] {
			prize.add(p.Prize[v])
		}
		demand.add(p.Demand[v])
		score.add(p.Score[v])
	}
	g.meanValue = positive(prize.mean() + cost.mean()/math.Sqrt(float64(p.N)))
	g.meanLength = positive(length.mean() / math.Sqrt(float64(p.N)))
	g.meanDemand, g.meanScore = positive(demand.mean()), positive(score.mean())
	g.largest = positive(max(cost.largest, prize.largest))
	g.meanArc = positive(cost.mean() / math.Sqrt(float64(p.N)))
	g.leastGain = g.noise(g.largest)
	g.smallValue = math.Inf(1)
	if arc := cost.mean() / math.Sqrt(float64(p.N)); prize.largest > hugeFactor*arc {
		g.smallValue = arc + smallPrize(p, arc)
	}
}

func (g *graph) measureTime() {
	var service magnitude
	for _, time := range g.p.Service[1:] {
		service.add(time)
	}
	g.horizon = positive(g.p.Windows.Close[depot] - g.p.Windows.Open[depot])
	g.timePrice = min(g.meanValue, g.smallValue) / (g.meanLength + service.mean())
}

// smallPrize returns the mean of the prizes below the first huge step up from the
// cost of an arc, or +Inf if there is no such step with prizes on both sides.
func smallPrize(p *model.Problem, arc float64) float64 {
	var small magnitude
	for _, prize := range slices.Sorted(slices.Values(p.Prize)) {
		if small.count > 0 && prize > hugeFactor*max(arc, small.largest) {
			return small.mean()
		}
		if prize > 0 {
			small.add(prize)
		}
	}
	return math.Inf(1)
}

// noise returns the change that counts as none in a sum of this size.
func (g *graph) noise(size float64) float64 {
	return max(min(roundingError*size, arcError*g.meanArc), lastPlaces*size)
}

// A magnitude sums up the absolute values of some numbers.
type magnitude struct{ sum, count, largest float64 }

func (m *magnitude) add(x float64) {
	m.sum, m.count, m.largest = m.sum+math.Abs(x), m.count+1, max(m.largest, math.Abs(x))
}

func (m *magnitude) mean() float64 { return m.sum / max(m.count, 1) }

func positive(scale float64) float64 {
	if scale > 0 {
		return scale
	}
	return 1
}

// arc returns the arc from i to j. The loop of the empty tour is free.
func (g *graph) arc(i, j int32) arc {
	if i == j {
		return arc{}
	}
	g.work += lookupWork
	cost := g.p.Cost(int(i), int(j))
	if cost > math.MaxFloat64 {
		return arc{cost: g.gapCost}
	}
	if !g.limited {
		return arc{cost: cost}
	}
	g.work += lookupWork
	return arc{cost, g.p.Length(int(i), int(j))}
}

// toward returns the arc that the tour would use if j lay next to i on that side.
func (g *graph) toward(side int, i, j int32) arc {
	if side == behind {
		i, j = j, i
	}
	return g.arc(i, j)
}
