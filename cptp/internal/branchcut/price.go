package branchcut

import (
	"math/bits"
	"slices"
)

// A tollSet is a set of a cut with a positive dual. An edge that leaves it for
// node j earns dual − weighted·outside[j].
type tollSet struct {
	dual, weighted float64
	outside        []float64
}

// pricing holds the LP's duals in the form that gives any arc's reduced cost.
type pricing struct {
	// bound is the safe bound of those duals over all arcs that are left.
	bound float64
	// reduced has the reduced costs of the LP's columns, and outsideCost those
	// of the arcs outside.
	reduced, outsideCost []float64

	outDual, inDual []float64 // by node
	lengthDual      float64
	tolls           []tollSet
	// inTolls has, for each node of the LP, tollWords words: the sets that hold it.
	inTolls   []uint64
	tollWords int
	zeros     []float64

	entering shortlist // places in outside, or in found while there is no catalogue
	unlisted
}

func (w *worker) initPricing() {
	n := w.problem.N
	w.outDual, w.inDual, w.zeros, w.reach = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
}

// columnCost returns the reduced cost of the LP's k-th arc, which is 0 if the
// arc is newer than the duals.
func (w *worker) columnCost(k int) float64 {
	if j := w.firstArc + k; j < len(w.reduced) {
		return w.reduced[j]
	}
	return 0
}

// enterShare is how many arcs for each node may enter at once.
const enterShare = 0.5

// price sets bound from the LP's duals, and finds the arcs that should enter.
// It reports false if it was stopped.
func (w *worker) price() bool {
	w.bound, w.reduced = w.lp.SafeBound(w.reduced)
	w.readDuals()
	w.entering.reset(10 + int(enterShare*float64(len(w.alive))))
	if w.catalogue == nil {
		return w.priceUnlisted()
	}
	w.outsideCost = slices.Grow(w.outsideCost[:0], len(w.outside))[:len(w.outside)]
	for k := range w.outside {
		cost := w.reducedCost(&w.outside[k])
		if w.outsideCost[k] = cost; cost < 0 {
			if w.bound += cost; cost < -priceTol {
				w.entering.offer(int32(k), cost)
			}
		}
	}
	w.work += int64(len(w.outside)) * int64(10+len(w.tolls)/4)
	return true
}

func (w *worker) readDuals() {
	duals := w.lp.Duals()
	for _, v := range w.alive {
		w.outDual[v], w.inDual[v] = duals[w.outRow[v]], duals[w.inRow[v]]
	}
	if w.lengthDual = 0; w.lengthRow.index >= 0 {
		w.lengthDual = duals[w.lengthRow.index] / w.lengthRow.scale
	}
	sets := 0
	for i, c := range w.cuts {
		if duals[w.firstCut+i] > 0 {
			sets += len(c.Sets)
		}
	}
	w.tolls, w.tollWords = w.tolls[:0], (sets+63)/64
	w.inTolls = slices.Grow(w.inTolls[:0], len(w.inLP)*w.tollWords)[:len(w.inLP)*w.tollWords]
	clear(w.inTolls)
	for i, c := range w.cuts {
		if dual := duals[w.firstCut+i] * c.scale; dual > 0 {
			for k, set := range c.Sets {
				toll := tollSet{dual: dual, outside: w.zeros}
				if k == 0 && c.Outside != nil {
					toll.weighted, toll.outside = dual*c.Scale, c.Outside
				}
				w.addToll(toll, set)
			}
		}
	}
}

func (w *worker) addToll(toll tollSet, set []int) {
	t := len(w.tolls)
	w.tolls = append(w.tolls, toll)
	for _, v := range set {
		if y := w.yColumn[v]; y >= 0 {
			w.inTolls[int(y)*w.tollWords+t>>6] |= 1 << (t & 63)
		}
	}
	w.work += 2 * int64(len(set))
}

func (w *worker) tollsAt(v int32) []uint64 {
	return w.inTolls[int(w.yColumn[v])*w.tollWords:][:w.tollWords]
}

// reducedCost returns a lower bound on an arc's reduced cost. It leaves out the
// single edges that cuts name: their coefficients are negative, so they could
// only raise it.
func (w *worker) reducedCost(a *arc) float64 {
	cost := a.cost - w.outDual[a.from] - w.inDual[a.to]
	if w.lengthDual != 0 {
		cost -= w.lengthDual * w.problem.Length(int(a.from), int(a.to))
	}
	head := w.tollsAt(a.to)
	for k, tail := range w.tollsAt(a.from) {
		tolls := w.tolls[k<<6:]
		for m := tail &^ head[k]; m != 0; m &= m - 1 {
			t := &tolls[bits.TrailingZeros64(m)]
			cost -= t.dual - t.weighted*t.outside[a.to]
		}
		for m := head[k] &^ tail; m != 0; m &= m - 1 {
			t := &tolls[bits.TrailingZeros64(m)]
			cost -= t.dual - t.weighted*t.outside[a.from]
		}
	}
	return cost
}

// addPricedArcs moves the arcs that price chose into the LP, and reports
// whether there were any.
func (w *worker) addPricedArcs() bool {
	best := w.entering.best()
	if len(best) == 0 {
		return false
	}
	if w.catalogue == nil {
		for _, c := range best {
			w.addArc(w.found[c.item], free)
		}
		return true
	}
	for _, c := range best {
		w.addArc(w.outside[c.item], free)
		w.outside[c.item].id = -1
	}
	w.outside = slices.DeleteFunc(w.outside, func(a arc) bool { return a.id < 0 })
	return true
}
