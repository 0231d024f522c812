package separation

import (
	"math"
)

// star is the form that the capacity and multistar families share:
//
//	x(δ(S)) ≥ constant + scale · (Σ_{i∈S} a_i y_i + Σ_{j∉S} a_j x(E(j:S))),
//
// without the last sum unless outside is set. In a row a is indexed by the
// problem's nodes, in a search by the support's.
type star struct {
	a               []float64
	scale, constant float64
	outside         bool
}

func (st star) row(c Cut) (Inequality, error) {
	set := c.Sets[0]
	if set[0] == 0 {
		return Inequality{}, errDepot
	}
	q := Inequality{Sets: c.Sets, Terms: make([]Term, 0, len(set)), RHS: st.constant}
	if st.outside {
		q.Outside, q.Scale = st.a, st.scale
	}
	for _, i := range set {
		q.addTerm(i, -st.scale*st.a[i])
	}
	return q, nil
}

// violation evaluates the inequality for the grower's set.
func (st star) violation(w *grower) float64 {
	z := w.load(st.a)
	if st.outside {
		z += w.around(st.a)
	}
	return st.constant + st.scale*z - w.cut
}

const (
	// maxForced is how many nodes are forced into S in search of further cuts.
	maxForced = 8

	// maxOversized is how many edges of negative capacity are tried in all
	// their orientations.
	maxOversized = 6
)

type starScratch struct {
	gain      []float64
	arc       []int // each node's arc to the sink
	side, set []int
	covered   marks
	far       marks

	sets       setList // the result of violatedStars
	violations []float64
}

// violatedStars finds sets that violate st, whose constant is 0, and leaves
// them in the scratch that it returns. Right side minus left is
//
//	Σ_{i∈S} gain_i − Σ_{ij∈δ(S)} x_ij (1 − scale·(a_i+a_j)/2),
//
// with gain_i = scale · (a_i y_i − Σ_j x_ij (a_i−a_j)/2), or more simply
// without the outside sum. So the best S is the sink's side of a minimum cut
// between the depot and a sink that each i reaches with gain_i.
//
// An edge whose ends do not fit together has a negative capacity c, which no
// flow can take. Its term c·|s_i − s_j| is the lesser of ±c·(s_i − s_j), and
// each sign is a change of two gains; the signs are enumerated.
func (s *Separator) violatedStars(st star, forced int) *starScratch {
	sc := &s.stars
	sc.sets.reset()
	sc.violations = sc.violations[:0]
	for signs, rounds := 0, 1; signs < rounds && !s.stopped(); signs++ {
		total, oversized := s.starNetwork(st, signs)
		rounds = 1 << min(oversized, maxOversized)
		need := total - s.threshold
		if flow := s.net.Augment(0, s.support.len(), need); flow < need {
			s.collectStars(st)
			s.forceStars(st, need-flow, forced)
			forced = 0
		}
	}
	return sc
}

// starNetwork builds the network of violatedStars, with the bits of signs for
// the oversized edges. It returns the sum of the positive gains and the number
// of such edges.
func (s *Separator) starNetwork(st star, signs int) (total float64, oversized int) {
	g, sc, net := &s.support, &s.stars, &s.net
	net.Reset(g.len() + 1)
	sc.gain = zeroed(sc.gain, g.len())
	half := 0.0
	if st.outside {
		half = st.scale / 2
	}
	for u := range g.len() {
		sc.gain[u] += st.scale * st.a[u] * g.y[u]
		for _, l := range g.at(u) {
			v := l.to
			if v < u {
				continue
			}
			shift := l.x * half * (st.a[u] - st.a[v])
			switch c := l.x * (1 - half*(st.a[u]+st.a[v])); {
			case c > 0:
				net.AddArc(u, v, c, c)
			case c > -zero:
			case u == 0: // the depot is never in S, so its sign is known
				shift -= c
			default:
				shift += c * float64(1-2*(signs>>(oversized%maxOversized)&1))
				oversized++
			}
			sc.gain[u] -= shift
			sc.gain[v] += shift
		}
	}
	return s.attachGains(), oversized
}

// attachGains joins each customer to the sink by its gain, or to the depot by
// its loss, and returns the sum of the gains.
func (s *Separator) attachGains() (total float64) {
	sc, sink := &s.stars, s.support.len()
	sc.arc = sized(sc.arc, sink)
	for v := 1; v < sink; v++ {
		if sc.gain[v] < 0 {
			s.net.AddArc(0, v, -sc.gain[v], 0)
		}
		sc.arc[v] = s.net.AddArc(v, sink, max(sc.gain[v], 0), 0)
		total += max(sc.gain[v], 0)
	}
	return total
}

// sinkSide returns the smallest set of customers on the sink's side of a
// minimum cut, after a maximal flow.
func (s *Separator) sinkSide() []int {
	sc, sink := &s.stars, s.support.len()
	sc.side = s.net.MaxSourceSide(sink, sc.side[:0])
	sc.far.assign(sink, sc.side)
	sc.set = sc.set[:0]
	for v := 1; v < sink; v++ {
		if !sc.far.has(v) {
			sc.set = append(sc.set, v)
		}
	}
	return sc.set
}

// collectStars records the sink's side of the present cut. Violation adds up
// over its components, which make stronger cuts than their union; the union
// serves when none passes the threshold alone.
func (s *Separator) collectStars(st star) {
	set := s.sinkSide()
	parts := s.split.components(&s.support, set)
	found := false
	for k := range parts.len() {
		found = s.tryStar(st, parts.at(k)) || found
	}
	if !found && parts.len() > 1 {
		s.tryStar(st, set)
	}
}

func (s *Separator) tryStar(st star, set []int) bool {
	sc := &s.stars
	s.grower.assign(&s.support, set...)
	violation := st.violation(&s.grower)
	if !s.violated(violation) {
		s.meet(set)
		return false
	}
	sc.sets.add(set)
	sc.violations = append(sc.violations, violation)
	return true
}

// forceStars puts further nodes into S, one at a time and those of greatest
// gain first, and keeps the sets whose cut grows by less than room.
func (s *Separator) forceStars(st star, room float64, count int) {
	sc, sink := &s.stars, s.support.len()
	if count == 0 {
		return
	}
	s.net.Save()
	sc.covered.assign(sink, sc.set)
	for range count {
		best := -1
		for v := 1; v < sink; v++ {
			if !sc.covered.has(v) && (best < 0 || sc.gain[v] > sc.gain[best]) {
				best = v
			}
		}
		if best < 0 || s.stopped() {
			return
		}
		sc.covered.add(best)
		s.net.Raise(sc.arc[best], math.Inf(1))
		if s.net.Augment(0, sink, room) < room {
			s.collectStars(st)
			sc.covered.addAll(sc.set)
		}
		s.net.Restore()
	}
}

// keepStars keeps the sets of violatedStars as cuts that need nothing more.
func (s *Separator) keepStars(sc *starScratch) {
	for k, violation := range sc.violations {
		if s.keepSet(sc.sets.at(k), violation) {
			s.meet(sc.sets.at(k))
		}
	}
}
