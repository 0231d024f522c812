package branchcut

import (
	"math"
	"math/bits"
	"slices"
)

// A tollSet is a set of a cut with a positive dual. An edge that leaves it for
// node j earns dual − weighted·outside[j].
type tollSet struct {
	dual, weighted float64
	outside        []float64
	members        []int
}

// prices are what the LP's duals prove, in the LP's units.
type prices struct {
	// bound is the safe bound over all arcs that are left.
	bound float64
	// reduced has the reduced costs of the LP's columns, and outside those of the
	// arcs outside. Both are the pricer's memory, and last until its next run.
	reduced, outside []float64
}

// visitCost returns what visiting a node adds to the bound.
func (p *prices) visitCost(r *relaxation, v int32) float64 {
	if r.state[v] == required {
		return 0
	}
	return max(0, p.reduced[r.yColumn[v]])
}

// useCost returns what using the LP's k-th arc adds to the bound.
func (p *prices) useCost(r *relaxation, k int) float64 {
	if r.columns[k].state == required {
		return 0
	}
	return max(0, p.reduced[r.firstArc+k])
}

// A pricer holds the LP's duals in the form that gives any arc's reduced cost.
type pricer struct {
	reduced, outside []float64

	outDual, inDual []float64 // by node
	lengthDual      float64
	tolls           []tollSet
	// inTolls has, for each node of the LP, tollWords words: the sets that hold it.
	inTolls   []uint64
	tollWords int
	zeros     []float64
	directed  arcTolls

	entering shortlist // places in outside, or in found while there is no catalogue

	// These serve while there is no catalogue. reach bounds, by node, what the
	// duals take off an arc's cost at that end.
	reach     []float64
	byReach   []int32
	rank      []int32
	overlap   overlap
	districts districts
	sums      tollSums
	found     []arc
	// listedGap is the gap at the last attempt to list the arcs.
	listedGap float64
}

func newPricer(n int) pricer {
	return pricer{
		outDual: make([]float64, n), inDual: make([]float64, n), zeros: make([]float64, n), reach: make([]float64, n),
		rank: make([]int32, n), listedGap: math.Inf(1),
	}
}

// enterShare is how many arcs for each node may enter at once.
const enterShare = 0.5

// run prices all arcs that are left under the LP's duals, and notes those that
// should enter. It reports false if it was stopped.
func (p *pricer) run(r *relaxation) (prices, bool) {
	bound, reduced := r.lp.SafeBound(p.reduced)
	p.reduced = reduced
	p.readDuals(r)
	p.entering.reset(10 + int(enterShare*float64(len(r.alive))))
	if r.catalogue == nil {
		bound, ok := p.priceUnlisted(r, bound)
		return prices{bound: bound, reduced: reduced}, ok
	}
	p.directed.tabulate(r)
	p.outside = slices.Grow(p.outside[:0], len(r.outside))[:len(r.outside)]
	for k := range r.outside {
		cost := p.reducedCost(r, &r.outside[k])
		p.outside[k] = cost
		if cost < 0 {
			bound += cost
			if cost < -priceTol {
				p.entering.offer(int32(k), cost)
			}
		}
	}
	r.meter.work += int64(len(r.outside)) * int64(10+len(p.tolls)/4)
	return prices{bound, reduced, p.outside}, true
}

func (p *pricer) readDuals(r *relaxation) {
	duals := r.lp.Duals()
	for _, v := range r.alive {
		p.outDual[v], p.inDual[v] = duals[r.outRow[v]], duals[r.inRow[v]]
	}
	p.lengthDual = 0
	if r.lengthRow.index >= 0 {
		p.lengthDual = duals[r.lengthRow.index] / r.lengthRow.scale
	}
	p.directed.read(r, duals)
	sets := 0
	for i, c := range r.cuts {
		if duals[r.firstCut+i] > 0 {
			sets += len(c.Sets)
		}
	}
	p.tolls, p.tollWords = p.tolls[:0], (sets+63)/64
	p.inTolls = slices.Grow(p.inTolls[:0], len(r.inLP)*p.tollWords)[:len(r.inLP)*p.tollWords]
	clear(p.inTolls)
	for i, c := range r.cuts {
		if dual := duals[r.firstCut+i] * c.scale; dual > 0 {
			for k, set := range c.Sets {
				toll := tollSet{dual: dual, outside: p.zeros, members: set}
				if k == 0 && c.Outside != nil {
					toll.weighted, toll.outside = dual*c.Scale, c.Outside
				}
				p.addToll(r, toll, set)
			}
		}
	}
	p.sums.tabulate(p.tolls)
}

func (p *pricer) addToll(r *relaxation, toll tollSet, set []int) {
	t := len(p.tolls)
	p.tolls = append(p.tolls, toll)
	for _, v := range set {
		if y := r.yColumn[v]; y >= 0 {
			p.inTolls[int(y)*p.tollWords+t>>6] |= 1 << (t & 63)
		}
	}
	r.meter.work += 2 * int64(len(set))
}

func (p *pricer) tollsAt(r *relaxation, v int32) []uint64 {
	return p.inTolls[int(r.yColumn[v])*p.tollWords:][:p.tollWords]
}

// reducedCost returns a lower bound on an arc's reduced cost. It leaves out the
// single edges that cuts name: their coefficients are negative, so they could
// only raise it.
func (p *pricer) reducedCost(r *relaxation, a *arc) float64 {
	cost := a.cost - p.outDual[a.from] - p.inDual[a.to]
	if p.lengthDual != 0 {
		cost -= p.lengthDual * r.problem.Length(int(a.from), int(a.to))
	}
	if len(p.directed.cuts) > 0 {
		cost -= p.directed.of(a)
	}
	head := p.tollsAt(r, a.to)
	for k, tail := range p.tollsAt(r, a.from) {
		crossed := tail ^ head[k]
		if crossed == 0 {
			continue
		}
		word := &p.sums[k]
		cost -= word.of(crossed)
		for m := crossed & word.weighted; m != 0; m &= m - 1 {
			t, end := &p.tolls[k<<6+bits.TrailingZeros64(m)], a.from
			if tail&m&-m != 0 {
				end = a.to
			}
			cost += t.weighted * t.outside[end]
		}
	}
	return cost
}

// addEntering moves the arcs that run chose into the LP, and reports
// whether there were any.
func (p *pricer) addEntering(r *relaxation) bool {
	best := p.entering.best()
	if len(best) == 0 {
		return false
	}
	if r.catalogue == nil {
		for _, c := range best {
			r.addArc(p.found[c.item], free)
		}
		return true
	}
	for _, c := range best {
		r.addArc(r.outside[c.item], free)
		r.outside[c.item].id = -1
	}
	r.outside = slices.DeleteFunc(r.outside, func(a arc) bool { return a.id < 0 })
	return true
}
