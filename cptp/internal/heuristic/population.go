package heuristic

import "slices"

const (
	// A population has firstMembers at first, and each new one half as many again, up to mostMembers.
	firstMembers, mostMembers = 12, 40
	// episodesPerMember gives the life of a population.
	episodesPerMember = 60
	// firstKinship is the share of its arcs in which a member must differ from the
	// others. It falls to zero in the course of a population's life.
	firstKinship = 0.5
	// strangerChance is the chance that a later episode starts from a new tour.
	strangerChance = 0.1
	// displaceChance is the chance that a child's middle comes from another time of day.
	displaceChance = 0.2
	// endChance is the chance that a cut of a crossover falls on a given end of the tour.
	endChance = 0.15
)

// A population takes the place of the leagues where there are windows. Good tours then
// differ in which region they serve at what time, which no short ruin changes. But
// their parts of the day are nearly independent, so a crossover joins the best ones.
type population struct {
	members []record // the best first
	size    int
	// age counts the episodes since the population was founded.
	age int

	// Scratch memory.
	next          []int // by node
	middle, child []int
}

func newPopulation(n int) population { return population{size: firstMembers, next: make([]int, n)} }

func (g *population) life() int { return episodesPerMember * g.size }

// strangeness returns the share of b's customers that do not follow the same node in a.
func (g *population) strangeness(a, b []int) float64 {
	last := 0
	for _, v := range a {
		g.next[last], last = v, v
	}
	differ := 0
	last = 0
	for _, v := range b {
		if g.next[last] != v {
			differ++
		}
		last = v
	}
	g.next[0] = 0
	for _, v := range a {
		g.next[v] = 0
	}
	return float64(differ) / float64(max(1, len(b)))
}

// admit makes a copy of a tour a member in place of its kin, unless one of them is as good.
func (s *Search) admit(r *record) {
	g := &s.population
	kinship := firstKinship * (1 - float64(g.age)/float64(g.life()))
	kin := func(m record) bool { return g.strangeness(m.customers, r.customers) <= kinship }
	beaten := func(m record) bool { return s.outranks(&r.totals, &m.totals) }
	s.work += int64(len(g.members) * len(r.customers))
	if slices.ContainsFunc(g.members, func(m record) bool { return !beaten(m) && kin(m) }) {
		return
	}
	g.members = slices.DeleteFunc(g.members, kin)
	place := slices.IndexFunc(g.members, beaten)
	if place < 0 {
		place = len(g.members)
	}
	g.members = slices.Insert(g.members, place, record{slices.Clone(r.customers), r.totals})
	g.members = g.members[:min(len(g.members), g.size)]
}

// breed makes the tour from which the next episode starts.
func (s *Search) breed() {
	g := &s.population
	if g.age == g.life() {
		g.members, g.age = nil, 0
		g.size = min(g.size+g.size/2, mostMembers)
	}
	g.age++
	n := len(g.members)
	if g.age <= g.size || n < 2 || s.rng.Float64() < strangerChance {
		s.construct()
		return
	}
	first := s.rng.IntN(n)
	second := (first + 1 + s.rng.IntN(n-1)) % n
	s.start(s.cross(g.members[first].customers, g.members[second].customers))
}

// cross returns a with a part of it replaced by the same part of b, or by chance by
// another part, in either direction. The result may be late.
func (s *Search) cross(a, b []int) []int {
	g := &s.population
	draw := func() float64 { return min(max((s.rng.Float64()-endChance)/(1-2*endChance), 0), 1) }
	part := func(tour []int, from, to float64) []int {
		n := float64(len(tour))
		return tour[int(from*n+0.5):int(to*n+0.5)]
	}
	x, y := draw(), draw()
	from, to := min(x, y), max(x, y)
	shift, displaced := 0.0, s.rng.Float64() < displaceChance
	if displaced {
		shift = s.rng.Float64()*(1-(to-from)) - from
	}
	g.middle = append(g.middle[:0], part(b, from+shift, to+shift)...)
	if displaced && s.rng.IntN(2) == 0 {
		slices.Reverse(g.middle)
	}
	// start keeps a customer's first visit, so only the head must give way to the middle.
	for _, v := range g.middle {
		s.held.add(int32(v))
	}
	g.child = append(g.child[:0], part(a, 0, from)...)
	g.child = slices.DeleteFunc(g.child, func(v int) bool { return s.held.has[v] })
	s.held.clear()
	g.child = append(append(g.child, g.middle...), part(a, to, 1)...)
	return g.child
}
