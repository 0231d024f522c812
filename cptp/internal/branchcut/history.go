package branchcut

import "sync"

// A record sums what branching one way has gained for each unit of change.
type record struct {
	sum   float64
	count int
}

// history holds the pseudocosts of nodes and arcs. It is safe for concurrent use.
type history struct {
	mu      sync.Mutex
	records map[subject]*[2]record // down, up
	overall [kinds][2]record
}

// fade starts a search. What earlier ones have learnt stays, with no more weight
// than makes it reliable.
func (h *history) fade() {
	if h.records == nil {
		h.records = map[subject]*[2]record{}
	}
	lighten := func(ways *[2]record) {
		for way, r := range ways {
			if r.count > reliable {
				ways[way] = record{r.sum * reliable / float64(r.count), reliable}
			}
		}
	}
	for _, ways := range h.records {
		lighten(ways)
	}
	for kind := range h.overall {
		lighten(&h.overall[kind])
	}
}

func (h *history) note(s subject, up bool, gain, change float64) {
	if change < integralTol {
		return
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	r := h.records[s]
	if r == nil {
		r = new([2]record)
		h.records[s] = r
	}
	way := 0
	if up {
		way = 1
	}
	for _, r := range [...]*record{&r[way], &h.overall[s.kind][way]} {
		r.sum, r.count = r.sum+max(0, gain)/change, r.count+1
	}
}

// learn notes what a decision has gained, now that its node is solved.
func (h *history) learn(d decision, bound float64, pruned bool, cutoff float64) {
	if pruned {
		bound = cutoff
	}
	h.note(d.subject, d.up, min(bound, cutoff)-d.before, d.change)
}

// estimate returns the gains to expect from branching on a subject of this
// value, and how many observations the less known of the two rests on.
func (h *history) estimate(s subject, value float64) (down, up float64, seen int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	var own [2]record
	if r := h.records[s]; r != nil {
		own = *r
	}
	mean := func(way int) float64 {
		for _, r := range [...]record{own[way], h.overall[s.kind][way]} {
			if r.count > 0 {
				return r.sum / float64(r.count)
			}
		}
		return 1
	}
	return mean(0) * value, mean(1) * (1 - value), min(own[0].count, own[1].count)
}
