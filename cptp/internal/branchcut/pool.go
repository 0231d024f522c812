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
			p.credit[c.hash] = r
			all = append(all, c)
			p.size += c.size()
		}
		r.score += score
		r.used = r.used || used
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
		kept = append(kept, c)
		p.size += c.size()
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
