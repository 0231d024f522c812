package colgen

import (
	"math"
	"sync"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/cptp"
)

// reportEvery is how often progress is reported.
const reportEvery = 200 * time.Millisecond

// A reporter tells the caller of a search, one callback at a time.
type reporter struct {
	search *search
	start  time.Time
	// constant is what the search's problem lacks of the caller's objective.
	constant float64

	mu         sync.Mutex
	iterations int
}

// now returns a valid bound with the rest of the search's state.
func (r *reporter) now() cptp.Progress {
	// Nodes leave the tree only after their solutions were offered, so the tree is read first.
	state := r.search.state()
	best := r.search.best.Load()
	bound := min(r.search.costs.roundUp(state.Bound), best.cost)
	if state.Bound > best.cutoff {
		bound = best.cost
	}
	pr := cptp.Progress{Elapsed: time.Since(r.start), Objective: best.cost + r.constant, Bound: bound + r.constant, Gap: math.Inf(1), Nodes: state.Solved}
	if bound < best.cost && pr.Bound >= pr.Objective {
		pr.Bound = math.Nextafter(pr.Objective, math.Inf(-1))
	}
	if best.Routes != nil {
		pr.Gap = (pr.Objective - pr.Bound) / max(math.Abs(pr.Objective), 1e-9)
	}
	return pr
}

func (r *reporter) progress() {
	if tell := r.search.options.Progress; tell != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		tell(r.now())
	}
}

// watch reports progress until the function that it returns is called.
func (r *reporter) watch() (stop func()) {
	if r.search.options.Progress == nil {
		return func() {}
	}
	var group sync.WaitGroup
	done, ticker := make(chan struct{}), time.NewTicker(reportEvery)
	group.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				r.progress()
			}
		}
	})
	return func() {
		close(done)
		group.Wait()
		ticker.Stop()
		r.progress()
	}
}

// iteration counts one, and ends the search if its gap is small enough.
func (r *reporter) iteration(it bcp.Iteration) {
	s := r.search
	r.mu.Lock()
	defer r.mu.Unlock()
	r.iterations++
	if s.options.OnIteration == nil && s.options.Gap == 0 {
		return
	}
	pr := r.now()
	if s.options.Gap > 0 && pr.Gap <= s.options.Gap {
		s.cancel(errGap)
	}
	if s.options.OnIteration == nil {
		return
	}
	s.options.OnIteration(Iteration{
		Elapsed: pr.Elapsed, Node: it.Node + max(0, s.stage.Load().before.Solved-1),
		Master: it.Master + r.constant, Bound: min(s.state().Bound+r.constant, pr.Objective),
		Columns: it.Columns, Cuts: it.Cuts, Added: it.Added, Pricing: it.Pricing, Mode: it.Mode, Engine: it.Engine,
	})
}

// pricingHook returns nil if the caller has none.
func (r *reporter) pricingHook() func(*cptp.Instance, cptp.Request) {
	tell := r.search.options.OnPricing
	if tell == nil {
		return nil
	}
	return func(inst *cptp.Instance, request cptp.Request) {
		r.mu.Lock()
		defer r.mu.Unlock()
		tell(inst, request)
	}
}
