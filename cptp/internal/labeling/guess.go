package labeling

import (
	"context"
	"math"
)

// Guess looks for tours without proving anything, for at most about that much
// work: by a greedy pass, then among pyramidal tours. Before each stage, it ends
// if enough returns true. With thorough, the last stage is the whole pyramidal
// dynamic program. It must come before any Run.
func (e *Engine) Guess(ctx context.Context, work int64, thorough bool, enough func() bool) {
	e.atOnce(ctx, work, func() {
		p := e.newPass(forward, e.net.penalised(nil), &e.stores[0], nil)
		p.greedy = true
		if !p.run() || enough() {
			return
		}
		if y := e.newPyramid(false); y != nil && y.relaxKey() && thorough && !enough() {
			y.fillTable()
		}
	})
}

// atOnce runs a job that gives up, and does not wait, when ctx is done or the work is spent.
func (e *Engine) atOnce(ctx context.Context, work int64, job func()) {
	e.ctx, e.until = ctx, e.Work()+min(work, math.MaxInt64/2)
	if e.yield = func(struct{}) bool { return false }; e.start() {
		job()
	}
}
