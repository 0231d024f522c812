package branchcut

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
)

const (
	// mostPooled is the number of cuts, and mostPooledNodes the total size of
	// their sets, that a pool keeps when it is trimmed.
	mostPooled      = 1000
	mostPooledNodes = 1 << 19
	// rootCredit is what a cut earns for holding up the root's bound. At any
	// other node it earns 1.
	rootCredit = 1000
)

// A pool holds the cuts that have held up the bound of some node. They are valid
// under any costs. It is safe for concurrent use.
type pool struct {
	// cuts is only appended to or replaced, so readers need no lock.
	cuts atomic.Pointer[[]*cut]

	mu     sync.Mutex
	credit map[uint64]*credit
	size   int
}

// A credit ranks a cut. Its score halves whenever the pool is trimmed.
type credit struct {
	score float64
	used  bool // false for a cut that was only loaded
}

func (p *pool) all() []*cut {
	if cuts := p.cuts.Load(); cuts != nil {
		return *cuts
	}
	return nil
}

// add enters cuts that are new, and gives all of them that much credit.
func (p *pool) add(cuts []*cut, score float64, used bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.credit == nil {
		p.credit = map[uint64]*credit{}
	}
	all := p.all()
	for _, c := range cuts {
		r := p.credit[c.hash]
		if r == nil {
			r = new(credit)
			p.credit[c.hash], all, p.size = r, append(all, c), p.size+c.size()
		}
		r.score, r.used = r.score+score, r.used || used
	}
	if len(all) > 2*mostPooled || p.size > 2*mostPooledNodes {
		all = p.trim(all)
	}
	p.cuts.Store(&all)
}

func (p *pool) trim(all []*cut) []*cut {
	var kept []*cut
	p.size = 0
	for _, c := range p.ranked(all) {
		if len(kept) == mostPooled || p.size > mostPooledNodes {
			delete(p.credit, c.hash)
			continue
		}
		p.credit[c.hash].score /= 2
		kept, p.size = append(kept, c), p.size+c.size()
	}
	return kept
}

func (p *pool) ranked(cuts []*cut) []*cut {
	return slices.SortedStableFunc(slices.Values(cuts), func(a, b *cut) int {
		return cmp.Compare(p.credit[b.hash].score, p.credit[a.hash].score)
	})
}

// useful returns the cuts that some LP has used, the best first.
func (p *pool) useful() []*cut {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.DeleteFunc(p.ranked(p.all()), func(c *cut) bool { return !p.credit[c.hash].used })
}

// creditCuts puts the cuts that have a dual into the pool.
func (w *worker) creditCuts(n *node) {
	w.binding = w.binding[:0]
	for i, dual := range w.lp.Duals() {
		if k := i - w.firstCut; dual > 0 && k >= 0 && k < len(w.cuts) && w.cuts[k].scope == anyCosts {
			w.binding = append(w.binding, w.cuts[k].cut)
		}
	}
	score := 1.0
	if n.depth == 0 {
		score = rootCredit
	}
	w.memory.pool.add(w.binding, score, true)
	w.work += 30 * int64(len(w.binding))
}

// takeFromPool adds the most violated cuts of the pool to this round's.
func (w *worker) takeFromPool(most int) {
	all := w.memory.pool.all()
	w.worst.reset(most)
	for k, c := range all {
		if slack := c.slack(&w.support.point) * c.scale; slack < -w.separator.MinViolation && !w.active[c.hash] {
			w.worst.offer(int32(k), slack)
		}
	}
	for _, r := range w.worst.best() {
		w.fresh, w.active[all[r.item].hash] = append(w.fresh, all[r.item]), true
	}
	w.work += int64(len(all)) * int64(20+2*len(w.support.point.Edges))
}
