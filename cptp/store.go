package cptp

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/separation"
)

// A CutStore keeps cuts from one solve to the next. Package cache has one.
//
// The key is a hash of what makes cuts valid: the nodes, the depot, the demands
// and the load limits. Cuts that rest on time windows are neither saved nor loaded.
// In a cut, node 0 is the depot and the customers follow in the instance's order.
// An entry of the family separation.Tour is the best tour of a solve.
// Every loaded cut is checked before it is used, so a store can make a solve
// slower but never wrong. A store reports its own trouble, and
// should return soon once its context is done.
type CutStore interface {
	// Load returns the cuts under a key, the most useful first.
	Load(ctx context.Context, key [32]byte) []separation.Cut
	// Save records that a solve has used these cuts, the most useful first.
	Save(ctx context.Context, key [32]byte, cuts []separation.Cut)
}

// saveGrace is how long a store may take to save once the caller has stopped.
const saveGrace = 150 * time.Millisecond

// storedTours is how many of a store's tours a search starts from.
const storedTours = 2

// cutMemory returns the memory of branch-and-cut, which starts from the store's cuts. The heuristic gets the store's tours.
func (s *search) cutMemory() *branchcut.Memory {
	if s.cuts != nil {
		return s.cuts
	}
	s.cuts = branchcut.NewMemory(s.problem)
	if s.options.Cuts == nil {
		return s.cuts
	}
	stored := s.options.Cuts.Load(s.ctx, s.storeKey())
	tours, alien := 0, func(v int) bool { return v < 1 || v >= s.problem.N }
	for _, c := range stored {
		if c.Family == separation.Tour && tours < storedTours && !slices.ContainsFunc(c.Nodes, alien) {
			s.searcher().Improve(s.ctx, c.Nodes)
			tours++
		}
	}
	s.cachedCuts = s.cuts.Load(stored, func() bool { return s.ctx.Err() != nil })
	return s.cuts
}

// saveCuts gives the useful cuts to the store, with the customers of a tour unless there are none, and forgets them.
func (e *engines) saveCuts(ctx context.Context, tour []int) {
	if e.options.Cuts != nil && e.cuts != nil {
		patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
		defer cancel()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(saveGrace, cancel) })()
		if cuts := e.cuts.Useful(); len(cuts) > 0 {
			if len(tour) > 0 {
				cuts = slices.Insert(cuts, 0, separation.Cut{Family: separation.Tour, Nodes: tour})
			}
			e.options.Cuts.Save(patient, e.storeKey(), cuts)
		}
	}
	e.cuts, e.cachedCuts = nil, 0
}

// storeKey must stay as it is, or stored cuts would no longer be found.
func (e *engines) storeKey() [32]byte {
	limits := e.cuts.Limits()
	text := []byte("prizetour cuts 1")
	number := func(v float64) { text = binary.BigEndian.AppendUint64(text, math.Float64bits(v+0)) }
	number(limits.Capacity)
	number(limits.MinLoad)
	for v, demand := range limits.Demand {
		id := e.inst.ID(e.node[v])
		number(demand)
		text = append(binary.AppendUvarint(text, uint64(len(id))), id...)
	}
	return sha256.Sum256(text)
}
