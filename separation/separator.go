package separation

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/maxflow"
)

// Separator finds cuts for one problem, at one point after another. It keeps
// its scratch memory, and allocates only for the cuts that it returns. It is
// not safe for concurrent use. Its results depend only on its fields and on
// the calls since the last Load.
type Separator struct {
	// MinViolation is the violation that a cut must exceed. If it is not
	// positive, 1e-4 is used.
	MinViolation float64
	// MaxCuts is the most cuts that one call of Separate returns; 0 is no limit.
	MaxCuts int
	// Stop, if not nil, is asked between flows, within long ones, and between
	// other short steps. When it returns true Separate gives up, and may return
	// none of the cuts there are.
	Stop func() bool

	problem     Problem
	totalDemand float64
	byDemand    []int // made on first use

	// The loaded point. Searches number the support's nodes from 0, the depot,
	// in the problem's order.
	loaded   bool
	support  graph
	directed digraph
	ids      []int     // the problem's node for each node of the support
	index    []int     // the inverse of ids; −1 outside the support
	demand   []float64 // by node of the support
	met      setList   // sets of the support that the rounded families try
	tree     cutTree
	hasTree  bool

	// The running call of Separate.
	family    Family
	threshold float64
	abandoned bool
	found     []finding
	ranking   []int
	seen      map[uint64]struct{}

	net     maxflow.Network
	grower  grower
	shrink  shrinker
	split   splitter
	members []int

	// What belongs to one family, or to a few.
	gsecs    gsecScratch
	heaviest []Edge // of Cocycle, for each set of the tree
	stars    starScratch
	covers   coverScratch
	lift     lifter
	thinned  []float64 // of RKLM
	handles  handleScratch
	matching matchingScratch
	combs    combScratch
	paths    pathScratch
	minLoads minLoadScratch

	tournaments tournamentScratch
	intervals   intervalScratch
}

// finding is a violated cut whose memory belongs to the separator.
type finding struct {
	Cut
	violation float64
}

// New returns a separator for p. It shares p.Demand, which must not change
// while the separator or its rows are in use.
func New(p Problem) (*Separator, error) {
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("separation: %w", err)
	}
	s := &Separator{
		problem: p, totalDemand: sum(p.Demand),
		index: make([]int, len(p.Demand)), seen: map[uint64]struct{}{},
	}
	// An abandoned flow is NaN, which is below no limit and so gives no cut.
	s.net.Stop = s.stopped
	return s, nil
}

// Separate appends to dst distinct cuts of family f that the loaded point
// violates, the most violated first. It appends nothing if f is unknown, if it
// needs windows and there are none, or if no point is loaded.
//
// Logical, GSEC, Cocycle, Capacity and GLM are exact: if any member is
// violated by more than MinViolation, a cut is returned. For GLM that needs
// all but six edges of the point to have d_i + d_j ≤ Q. Cover is exact for
// covers before lifting, up to a bound on its work. TwoMatching is exact at
// points that satisfy Logical and Cocycle and whose fractional edges form
// components of at most 600 nodes. The others are heuristics; RCap, RGLM and
// RKLM also try the sets that earlier calls met since Load.
func (s *Separator) Separate(f Family, dst []Inequality) []Inequality {
	if !s.loaded || !f.known() || f.NeedsWindows() && s.problem.Windows == nil {
		return dst
	}
	s.family, s.abandoned, s.found = f, false, s.found[:0]
	s.threshold = defaultMinViolation
	if s.MinViolation > 0 {
		s.threshold = s.MinViolation
	}
	clear(s.seen)
	families[f].separate(s)

	s.ranking = sequence(s.ranking, 0, len(s.found))
	slices.SortFunc(s.ranking, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.found[b].violation, s.found[a].violation), a-b)
	})
	before := len(dst)
	for _, k := range s.ranking {
		if (s.MaxCuts > 0 && len(dst)-before == s.MaxCuts) || s.stopped() {
			break
		}
		// Rows are built only by the code that checks stored cuts, so a flaw
		// in a search can lose a cut but cannot return an invalid one.
		if q, err := s.problem.row(s.found[k].clone()); err == nil {
			q.Violation = s.found[k].violation
			dst = append(dst, q)
		}
	}
	return dst
}

func (s *Separator) stopped() bool {
	s.abandoned = s.abandoned || (s.Stop != nil && s.Stop())
	return s.abandoned
}

// each visits the sets that list has now, until the search is stopped.
func (s *Separator) each(list *setList, visit func(set []int)) {
	for k := range list.len() {
		if s.stopped() {
			return
		}
		visit(list.at(k))
	}
}

func (s *Separator) violated(violation float64) bool { return violation > s.threshold }

// draft returns an empty cut to fill in. It counts once keep is called, and is
// overwritten by the next draft otherwise.
func (s *Separator) draft() *Cut {
	s.found = slices.Grow(s.found, 1)
	c := &s.found[:len(s.found)+1][len(s.found)].Cut
	*c = Cut{Family: s.family, Sets: c.Sets[:0], Nodes: c.Nodes[:0], Edges: c.Edges[:0], Weights: c.Weights[:0]}
	return c
}

// addSet appends a set of the support to a draft.
func (s *Separator) addSet(c *Cut, set []int) {
	k := len(c.Sets)
	c.Sets = slices.Grow(c.Sets, 1)[:k+1]
	nodes := c.Sets[k][:0]
	for _, v := range set {
		nodes = append(nodes, s.ids[v])
	}
	slices.Sort(nodes)
	c.Sets[k] = nodes
}

// keep accepts the last draft and reports whether it is new.
func (s *Separator) keep(violation float64) bool {
	found := s.found[:len(s.found)+1]
	last := &found[len(s.found)]
	if !s.firstTime(last.Hash()) {
		return false
	}
	last.violation = violation
	s.found = found
	return true
}

// firstTime reports whether this call of Separate has not seen hash before.
func (s *Separator) firstTime(hash uint64) bool {
	before := len(s.seen)
	s.seen[hash] = struct{}{}
	return len(s.seen) > before
}

// keepSet accepts the cut that a set of the support alone describes.
func (s *Separator) keepSet(set []int, violation float64) bool {
	s.addSet(s.draft(), set)
	return s.keep(violation)
}

// maxMet bounds the work of the families that try the sets of others.
const maxMet = 200

// meet records a set of the support's customers for the rounded families.
func (s *Separator) meet(set []int) {
	if s.met.len() < maxMet {
		s.met.add(set)
	}
}
