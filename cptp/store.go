package cptp

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/branchcut"
	"github.com/prizetour/prizetour/separation"
)

// A CutStore keeps cuts from one solve to the next. Package cache has one.
//
// The key is a hash of what makes cuts valid: the nodes, the depot, the demands
// and the load limits. Cuts that rest on time windows are neither saved nor loaded.
// In a cut, node 0 is the depot and the customers follow in the instance's order.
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

// cutMemory returns the memory of branch-and-cut, which starts from the store's cuts.
func (e *engines) cutMemory(ctx context.Context) *branchcut.Memory {
	if e.cuts == nil {
		e.cuts = branchcut.NewMemory(e.problem)
		if store := e.options.Cuts; store != nil {
			e.cachedCuts = e.cuts.Load(store.Load(ctx, e.storeKey()), func() bool { return ctx.Err() != nil })
		}
	}
	return e.cuts
}

// saveCuts gives the useful cuts to the store, and forgets them.
func (e *engines) saveCuts(ctx context.Context) {
	if e.options.Cuts != nil && e.cuts != nil {
		patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
		defer cancel()
		defer context.AfterFunc(ctx, func() { time.AfterFunc(saveGrace, cancel) })()
		if cuts := e.cuts.Useful(); len(cuts) > 0 {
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
