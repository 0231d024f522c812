package colgen

import (
	"cmp"
	"math"
	"slices"
)

// The parameters of Christiaens and Vanden Berghe's slack induction by string removals.
const (
	// A step removes about averageRemoved customers, in strings of at most longestString.
	averageRemoved, longestString = 10, 10
	// One in blinkOdds of the best places for a customer is overlooked.
	blinkOdds = 64
)

// ruin removes strings of customers from the trips near a random customer.
func (h *annealer) ruin() {
	longest := min(longestString, float64(h.n-1)/float64(h.fewest))
	strings := 1 + int(h.rng.Float64()*(4*averageRemoved/(1+longest)-1))
	seed := 1 + h.rng.IntN(h.n-1)
	if h.near[seed] == nil {
		h.near[seed] = h.sortedBy(h.arcs[seed])
	}
	for _, v := range h.near[seed] {
		if k := h.tripOf[v]; k >= 0 && !h.changed[k] {
			h.removeString(k, v, 1+int(h.rng.Float64()*min(longest, float64(len(h.trips[k].stops)))))
			if strings--; strings == 0 {
				return
			}
		}
	}
}

// removeString takes that many customers around v out of a trip. Half the time
// it spares a stretch in their midst.
func (h *annealer) removeString(k, v, count int) {
	h.touch(k)
	stops, spared := h.trips[k].stops, 0
	if count > 1 && count < len(stops) && h.rng.IntN(2) == 0 {
		spared = 1 + h.rng.IntN(len(stops)-count)
	}
	at, span := slices.Index(stops, v), count+spared
	lowest := max(0, at-span+1)
	from := lowest + h.rng.IntN(min(at, len(stops)-span)-lowest+1)
	gap := from + 1 + h.rng.IntN(max(count-1, 1))
	kept := stops[:from]
	for i := from; i < len(stops); i++ {
		if u := stops[i]; i >= from+span || i >= gap && i < gap+spared {
			kept = append(kept, u)
		} else {
			h.absent, h.tripOf[u] = append(h.absent, u), -1
		}
	}
	h.trips[k].stops = kept
	h.measure(k)
}

// recreate inserts the absent customers one by one, each where it costs least.
func (h *annealer) recreate() {
	switch order := h.rng.IntN(11); {
	case order < 4:
		h.rng.Shuffle(len(h.absent), func(i, j int) { h.absent[i], h.absent[j] = h.absent[j], h.absent[i] })
	case order < 8:
		slices.SortFunc(h.absent, func(u, v int) int { return cmp.Compare(h.demand[v], h.demand[u]) })
	case order < 10:
		slices.SortFunc(h.absent, func(u, v int) int { return h.rank[v] - h.rank[u] })
	default:
		slices.SortFunc(h.absent, func(u, v int) int { return h.rank[u] - h.rank[v] })
	}
	for _, v := range h.absent {
		h.insert(v)
	}
	h.absent = h.absent[:0]
}

func (h *annealer) insert(v int) {
	bestTrip, bestAt, least := 0, 0, math.Inf(1)
	service, triedEmpty := h.inst.Nodes[v].Service, false
	for k := range h.trips {
		t := &h.trips[k]
		if len(t.stops) == 0 {
			if triedEmpty {
				continue
			}
			triedEmpty = true
		}
		load, breach := t.load+h.demand[v], h.breach(t)
		// A detour seldom costs less than nothing, unless it replaces a missing arc.
		if !h.missing && load > h.capacity && h.penalty*(h.excess(load, t.cost+t.service)-breach) >= least {
			continue
		}
		at, detour := h.cheapestPlace(t.stops, v)
		if cost := detour + h.penalty*(h.excess(load, t.cost+t.service+detour+service)-breach); cost < least {
			bestTrip, bestAt, least = k, at, cost
		}
	}
	h.touch(bestTrip)
	t := &h.trips[bestTrip]
	t.stops = slices.Insert(t.stops, bestAt, v)
	h.measure(bestTrip)
}

// cheapestPlace returns where in a trip a customer adds the least cost, and that cost.
func (h *annealer) cheapestPlace(stops []int, v int) (at int, least float64) {
	out, into, last := h.arcs[v], h.into[v], 0
	peak := 0
	if h.pyramidal {
		for _, u := range stops {
			peak = max(peak, h.rank[u])
		}
	}
	least = math.Inf(1)
	for k := 0; k <= len(stops); k++ {
		next := 0
		if k < len(stops) {
			next = stops[k]
		}
		detour := into[last] + out[next] - h.arcs[last][next]
		if detour < least && (!h.pyramidal || h.staysPyramidal(last, v, next, peak)) && (math.IsInf(least, 1) || h.rng.Uint64()%blinkOdds != 0) {
			at, least = k, detour
		}
		last = next
	}
	return at, least
}

// staysPyramidal reports whether v can go between two neighbours on a trip whose highest rank is peak.
func (h *annealer) staysPyramidal(a, v, b, peak int) bool {
	low, high := min(h.rank[a], h.rank[b]), max(h.rank[a], h.rank[b])
	return low < h.rank[v] && (h.rank[v] < high || high == peak)
}
