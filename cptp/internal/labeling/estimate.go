package labeling

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/heuristic"
)

const (
	// An estimate of penalties takes estimateSteps, each with a beam of these sizes.
	estimateSteps, estimateLinks, estimatePaths = 300, 14, 2
	// The local search starts from every repairPause-th of its tours, and has half as much work.
	repairPause = 8
	// It takes the place of the volume algorithm where the first round has more work than slowRound.
	slowRound = 2e7
	// Its step size falls from firstEstimateStep mean prizes to lastEstimateShare of that.
	firstEstimateStep, lastEstimateShare = 0.2, 0.03
	// The estimate is a mean that weighs about the last 1/recentSteps of the steps.
	recentSteps = 8
	// The cycles of its tours that have at most shortCycle customers are forbidden, up to estimateMemory at a node.
	shortCycle, estimateMemory = 12, 14
)

// estimatePenalties is for problems whose exact passes are too slow for the volume algorithm. It takes
// subgradient steps on beams, whose values are no bounds. So the steps follow a fixed schedule, and
// the result is their mean. It reports whether the search goes on.
func (e *Engine) estimatePenalties() (at prices, ok bool) {
	n := len(e.net.node)
	penalty, mean := make([]float64, n), make([]float64, n)
	var first float64
	for _, prize := range e.net.prize {
		first += firstEstimateStep * max(prize, 0) / float64(n)
	}
	for step := range estimateSteps {
		before := e.work
		walks, ok := e.beamWalks(e.net.penalised(penalty))
		if !ok {
			return at, false
		}
		size := first * math.Pow(lastEstimateShare, float64(step)/float64(estimateSteps))
		for _, walk := range walks {
			for _, v := range walk {
				penalty[v] += size / float64(len(walks))
			}
		}
		for v := 1; v < n; v++ {
			penalty[v] -= size
			if penalty[v] < 0 && !e.net.problem.Required[e.net.node[v]] {
				penalty[v] = 0
			}
			mean[v] += (penalty[v] - mean[v]) * min(1, recentSteps/float64(step+1))
		}
		if len(walks) > 0 && 4*step > estimateSteps {
			e.memories.forbidShortCycles(walks[0], shortCycle, estimateMemory)
		}
		if len(walks) > 0 && step%repairPause == 0 {
			e.searcher().Improve(e.ctx, e.net.customers(forward, withoutRepeats(walks[0])))
		}
		e.searcher().Run(e.ctx, (e.work-before)/2/heuristic.Unit)
	}
	return e.net.penalised(mean), !e.over()
}

// beamWalks returns the best relaxed tours of a beam, also above the cutoff.
func (e *Engine) beamWalks(at prices) (walks [][]int32, ok bool) {
	at.offset -= math.Abs(e.shared.Cutoff()-at.offset) / 4
	r, found, ok := e.joinBeam(at, beam{estimateLinks, estimatePaths}, quota{averagedTours, averagedTours})
	for _, j := range found {
		walks = append(walks, r.walk(j))
	}
	return walks, ok
}
