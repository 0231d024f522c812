package labeling

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// Arcs are what elimination has left of a network: each tour that was below the
// cutoff keeps to them, and to their ranges of the key. They never change.
type Arcs struct {
	// steps has the arcs by direction and by the problem's node, sorted. In a
	// symmetric problem both directions have the same.
	steps     [2][][]passage
	symmetric bool
	// measure says what the ranges are of.
	measure measure
}

// A passage is an arc with what it does to the key. The hop of an arc to the depot is open.
type passage struct {
	to               int32
	add, least, most float64
}

// A measure is a kind of key.
type measure int

const (
	unranged measure = iota
	ofVisits
	ofLoad
	ofLength
	ofTime
)

// Arcs returns those that are left, or nil if the search has not begun.
func (e *Engine) Arcs() *Arcs {
	net := e.net
	if net == nil {
		return nil
	}
	net.restrict(e.shared.Graph())
	a := &Arcs{symmetric: net.problem.Symmetric}
	if net.ticketed {
		a.measure = net.key.measure
	}
	for dir := range net.directions() {
		a.steps[dir] = make([][]passage, net.problem.N)
		for v, links := range net.links[dir] {
			steps := make([]passage, 0, len(links)+1)
			if !math.IsInf(net.home[dir][v], 1) {
				steps = append(steps, passage{most: math.Inf(1)})
			}
			for _, l := range links {
				h := net.hops[l.hop]
				steps = append(steps, passage{int32(net.node[l.to]), h.add, h.least, h.most})
			}
			a.steps[dir][net.node[v]] = steps
		}
	}
	if a.symmetric {
		a.steps[backward] = a.steps[forward]
	}
	return a
}

// Symmetric reports whether the arcs allow a tour whenever they allow its reverse.
func (a *Arcs) Symmetric() bool { return a.symmetric }

func (a *Arcs) find(dir direction, from, to int) *passage {
	steps := a.steps[dir][from]
	if k, ok := slices.BinarySearchFunc(steps, int32(to), func(s passage, to int32) int { return cmp.Compare(s.to, to) }); ok {
		return &steps[k]
	}
	return nil
}

// All yields the arcs.
func (a *Arcs) All() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from, steps := range a.steps[forward] {
			for _, s := range steps {
				if !yield(from, int(s.to)) {
					return
				}
			}
		}
	}
}

// Allow reports whether a walk of two or more customers keeps to the arcs.
func (a *Arcs) Allow(walk []int) bool {
	key, last := 0.0, 0
	for _, v := range walk {
		s := a.find(forward, last, v)
		if s == nil {
			return false
		}
		key, last = max(key+s.add, s.least), v
		if a.measure != unranged && key > s.most {
			return false
		}
	}
	return a.find(forward, last, 0) != nil
}

// Graph returns the arcs without their ranges.
func (a *Arcs) Graph() *model.Graph {
	g := model.NewGraph(len(a.steps[forward]), func(v int) bool { return len(a.steps[forward][v]) > 0 })
	if g.Clear() {
		for from, to := range a.All() {
			g.Keep(from, to)
		}
	}
	return g
}

// confine narrows the hops of a network that has only these arcs.
func (a *Arcs) confine(net *network) {
	if a.measure != net.key.measure || !net.ticketed {
		return
	}
	for dir := range net.directions() {
		for v, links := range net.links[dir] {
			steps := a.steps[dir][net.node[v]]
			for _, l := range links {
				for int(steps[0].to) != net.node[l.to] {
					steps = steps[1:]
				}
				h := &net.hops[l.hop]
				h.least, h.most = greater(h.least, steps[0].least), lesser(h.most, steps[0].most)
			}
		}
	}
}
