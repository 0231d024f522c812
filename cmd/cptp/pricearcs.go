package main

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

const (
	mostArcNames = 100_000
	// mostKeptArcs is about 512 MiB, as an arc takes 32 bytes in each direction.
	mostKeptArcs = 8 << 20
)

// An arcStore holds eliminated arcs under the names that a master gives them. It
// never drops a set unasked, and refuses a further one when it is full.
type arcStore struct {
	sets                map[string]keptArcs
	nodes, size         int
	mostNames, mostSize int
}

type keptArcs struct {
	// arcs are nil if none has been eliminated.
	arcs *cptp.Arcs
	// size counts the arcs, and two for the lists of each node.
	size int
}

func newArcStore(nodes int) arcStore {
	return arcStore{sets: map[string]keptArcs{}, nodes: nodes, mostNames: mostArcNames, mostSize: mostKeptArcs}
}

// check finds out whether the names of a call are known, and whether there is
// room once it has released and replaced what it names. The new set's size is not
// known yet, so the store can pass its limit by one set.
func (s *arcStore) check(call *format.PricingCall) error {
	if _, known := s.sets[call.Arcs]; !known && call.Arcs != "" {
		return unknownArcs("arcs", call.Arcs)
	}
	names, size := len(s.sets), s.size
	for _, name := range call.ReleaseArcs {
		set, known := s.sets[name]
		if !known {
			return unknownArcs("release_arcs", name)
		}
		names, size = names-1, size-set.size
	}
	if old, known := s.sets[call.KeepArcs]; known && !slices.Contains(call.ReleaseArcs, call.KeepArcs) {
		names, size = names-1, size-old.size
	}
	if call.KeepArcs != "" && (names >= s.mostNames || size >= s.mostSize) {
		return fmt.Errorf("keep_arcs: there is no room beside the %d sets that are kept; release_arcs frees some", names)
	}
	return nil
}

func unknownArcs(field, name string) error {
	return fmt.Errorf("%s: no arcs have the name %q; it was never in keep_arcs, or has been released", field, name)
}

// get returns nil for the empty name.
func (s *arcStore) get(name string) *cptp.Arcs { return s.sets[name].arcs }

func (s *arcStore) put(name string, arcs *cptp.Arcs) {
	s.release(name)
	set := keptArcs{arcs: arcs}
	if arcs != nil {
		set.size = 2 * s.nodes
		for range arcs.All() {
			set.size++
		}
	}
	s.sets[name] = set
	s.size += set.size
}

func (s *arcStore) release(names ...string) {
	for _, name := range names {
		s.size -= s.sets[name].size
		delete(s.sets, name)
	}
}
