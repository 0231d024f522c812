package drive

import (
	"math"
	"sync"
	"time"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/cptp"
)

// reportEvery is how often progress is reported.
const reportEvery = 200 * time.Millisecond

// An Iteration is as in package colgen.
type Iteration struct {
	Elapsed              time.Duration
	Node                 int
	Master, Bound        float64
	Columns, Cuts, Added int
	Pricing              time.Duration
	Mode                 cptp.Mode
	Engine               cptp.Engine
}

// A reporter tells the caller of a search, one callback at a time.
type reporter[P any] struct {
	search     *Search[P]
	mu         sync.Mutex
	iterations int
}

// now returns a valid bound with the rest of the search's state.
func (r *reporter[P]) now() cptp.Progress {
	// Nodes leave the tree only after their solutions were offered, so the tree is read first.
	s := r.search
	state, best := s.State(), s.Best()
	bound := min(s.roundUp(state.Bound), best.Cost)
	if state.Bound > best.cutoff {
		bound = best.Cost
	}
	pr := cptp.Progress{Elapsed: s.options.Elapsed(), Objective: best.Cost + s.Constant, Bound: bound + s.Constant, Gap: math.Inf(1), Nodes: state.Solved}
	if bound < best.Cost && pr.Bound >= pr.Objective {
		pr.Bound = math.Nextafter(pr.Objective, math.Inf(-1))
	}
	if !math.IsInf(best.Cost, 1) {
		pr.Gap = (pr.Objective - pr.Bound) / max(math.Abs(pr.Objective), 1e-9)
	}
	return pr
}

func (r *reporter[P]) progress() {
	if tell := r.search.options.Progress; tell != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		tell(r.now())
	}
}

// Watch reports progress until the function that it returns is called.
func (s *Search[P]) Watch() (stop func()) {
	if s.options.Progress == nil {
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
				s.report.progress()
			}
		}
	})
	return func() {
		close(done)
		group.Wait()
		ticker.Stop()
		s.report.progress()
	}
}

// CheckGap ends the search if its gap is small enough. A master on the engine does so by itself.
func (s *Search[P]) CheckGap() {
	if s.options.Gap > 0 && s.report.now().Gap <= s.options.Gap {
		s.cancel(errGap)
	}
}

// iteration counts one.
func (r *reporter[P]) iteration(it bcp.Iteration) {
	s := r.search
	r.mu.Lock()
	defer r.mu.Unlock()
	r.iterations++
	s.CheckGap()
	if s.options.OnIteration == nil {
		return
	}
	pr := r.now()
	s.options.OnIteration(Iteration{
		Elapsed: pr.Elapsed, Node: it.Node + max(0, s.stage.Load().before.Solved-1),
		Master: it.Master + s.Constant, Bound: min(s.State().Bound+s.Constant, pr.Objective),
		Columns: it.Columns, Cuts: it.Cuts, Added: it.Added, Pricing: it.Pricing, Mode: it.Mode, Engine: it.Engine,
	})
}

// pricingHook returns nil if the caller has none.
func (r *reporter[P]) pricingHook() func(*cptp.Instance, cptp.Request) {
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
