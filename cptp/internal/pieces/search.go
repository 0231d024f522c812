package pieces

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// These end a search, as the context's error does.
var (
	ErrWork   = errors.New("the work limit is reached")
	ErrMemory = errors.New("the memory limit is reached")
)

// Limits say which pieces are wanted, and what may be spent on them.
type Limits struct {
	// The Most best pieces below the Threshold are returned.
	Threshold float64
	Most      int
	// Work counts about a nanosecond a unit. Bytes bounds the labels, and 0 is mostBytes.
	Work, Bytes int64
}

const mostBytes = 1 << 30

// A Piece is a path with its value.
type Piece struct {
	Path  []int
	Value float64
}

// An Outcome is what a search has found.
type Outcome struct {
	// Pieces are distinct, the best first. After an exact search without an Err, no piece is
	// below the first, or below the threshold if there is none. None is below Bound in any case.
	Pieces []Piece
	Bound  float64
	Labels int
	Work   int64
	Err    error
}

// A Searcher serves problems of one size. The zero value is ready.
type Searcher struct {
	// memories has, by node, the bits of the nodes that paths remember there.
	memories []uint64
	labels   labels
}

// Search is a heuristic unless it is exact. Then it solves relaxations, and forbids the cycles of their best paths.
func (s *Searcher) Search(ctx context.Context, p *Problem, limits Limits, exact bool) Outcome {
	n := p.size()
	r := run{Problem: p, Limits: limits, labels: &s.labels, ctx: ctx, words: n/64 + 1, cutoff: limits.Threshold}
	r.out.Bound = math.Inf(-1)
	r.bounds = p.completions(func() bool { return !r.goesOn(n * n) })
	if r.bounds == nil {
		return r.out
	}
	r.out.Bound = limits.Threshold
	for v, first := range p.First {
		r.out.Bound = min(r.out.Bound, first+r.bounds[len(r.bounds)-1][v])
	}
	if exact {
		r.memories = s.firstMemories(p, r.words)
	}
	for r.label() && exact {
		r.trim()
		best := limits.Threshold
		if len(r.out.Pieces) > 0 {
			best = r.out.Pieces[0].Value
		}
		r.cyclic = slices.DeleteFunc(r.cyclic, func(c Piece) bool { return c.Value >= best })
		if len(r.cyclic) == 0 {
			r.out.Bound = best
			break
		}
		r.out.Bound = max(r.out.Bound, slices.MinFunc(r.cyclic, byValue).Value)
		for _, c := range r.cyclic {
			r.forbidCycles(c.Path)
		}
	}
	r.trim()
	return r.out
}

// firstMemories adds the nodes without weight to all memories, as nothing else would end their cycles.
func (s *Searcher) firstMemories(p *Problem, words int) []uint64 {
	if s.memories == nil {
		s.memories = make([]uint64, p.size()*words)
	}
	for v, weight := range p.Weight {
		for at := 0; at < p.size() && weight*float64(p.size()) <= p.Most && v != p.Depot; at++ {
			s.memories[at*words+v>>6] |= 1 << (v & 63)
		}
	}
	return s.memories
}

func byValue(a, b Piece) int {
	return cmp.Or(cmp.Compare(a.Value, b.Value), slices.Compare(a.Path, b.Path))
}

// trim keeps the best distinct pieces, and lowers the cutoff if they are enough.
func (r *run) trim() {
	found := r.out.Pieces
	slices.SortFunc(found, byValue)
	found = slices.CompactFunc(found, func(a, b Piece) bool { return slices.Equal(a.Path, b.Path) })
	if len(found) >= r.Limits.Most {
		found = found[:r.Limits.Most]
		r.cutoff = found[len(found)-1].Value
	}
	r.out.Pieces = found
}

// cycleTo returns the place of the last earlier visit to a path's customer at a place, or −1.
func (p *Problem) cycleTo(path []int, to int) int {
	for from := to - 1; from >= 0 && path[to] != p.Depot; from-- {
		if path[from] == path[to] {
			return from
		}
	}
	return -1
}

func (r *run) forbidCycles(path []int) {
	for to, v := range path {
		for k := r.cycleTo(path, to); k >= 0 && k < to; k++ {
			r.memories[path[k]*r.words+v>>6] |= 1 << (v & 63)
		}
	}
}
