package branchcut

import (
	"slices"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

const (
	// A cut must be violated by this much.
	rootViolation, nodeViolation = 0.005, 0.02
	// A round takes from a family familyCuts cuts, and one more for each nodesPerCut
	// visited nodes unless they are 2-matchings. The pool may give poolTimes as many.
	familyCuts, nodesPerCut, poolTimes = 10, 3, 10
	// enoughCuts in a round spare the costly sources.
	enoughCuts = 5
	// A fruitless source sits out at most mostRest rounds, or costlyRest if it is costly.
	mostRest, costlyRest = 32, 512
)

// A source of cuts is asked less and less often while it finds none.
type source struct {
	name string
	find func(*round)
	// cost is the work of one call for each edge of the support.
	cost int64
	// always is for sources that every round needs. Costly ones are asked only
	// when the others have found few cuts.
	always      bool
	rest, waits int
}

// A round collects the cuts that one solution of the LP violates.
type round struct {
	relaxation *relaxation
	point      *separation.Point
	limits     *separation.Problem
	stakes     *stakes
	// cutoff is in the problem's units.
	cutoff, minViolation float64
	// most is how many cuts a family may give.
	most int
	cuts []*cut
	// pooled is how many of the cuts came from the pool.
	pooled int
}

// propose adds a violated inequality, unless the round or the LP has it already.
func (rd *round) propose(q separation.Inequality, hash uint64, s scope) {
	if r := rd.relaxation; !r.active[hash] && priceable(&q) {
		rd.add(newCut(r.problem.N, q, hash, s))
	}
}

// proposeSubtour proposes the subtour cut of a set of customers and one of them.
func (rd *round) proposeSubtour(set []int, anchor int) {
	if q, err := rd.limits.Inequality(separation.Cut{Family: separation.GSEC, Sets: [][]int{set}, Nodes: []int{anchor}}); err == nil {
		rd.propose(q, q.Cut.Hash(), anyCosts)
	}
}

func (rd *round) add(c *cut) {
	r := rd.relaxation
	if c = rd.stakes.strengthen(r, c); !r.active[c.hash] {
		rd.cuts = append(rd.cuts, c)
		r.active[c.hash] = true
	}
}

// A cutter finds cuts, in the pool and by separation.
type cutter struct {
	pool      *pool
	scan      poolScan
	separator *separation.Separator
	sources   []source
	subtours  source
	widener   widener
	gains     gains
	clusters  clusters
	balls     balls
	stakes    stakes
	// separated counts the cuts found, by family.
	separated map[string]int

	round    round
	violated []separation.Inequality
	binding  []*cut
	worst    shortlist
}

// cheapSource is the greatest cost of a source that does not wait for the others to fail.
const cheapSource = 400

// familyCost returns the work of separating a family, for each edge of the support.
func familyCost(f separation.Family) int64 {
	switch f {
	case separation.Logical:
		return 10
	case separation.GLM:
		// Quick to find, but its rows slow every pivot. So it waits for the others to fail.
		return cheapSource + 100
	case separation.GSEC, separation.Capacity, separation.Cover, separation.TwoMatching:
		return cheapSource
	case separation.Tournament, separation.Conflict, separation.Reach, separation.Interval:
		return cheapSource
	case separation.Comb:
		return 20000
	}
	return 3000
}

func newCutter(p *model.Problem, memory *Memory, families []separation.Family, stop func() bool) *cutter {
	c := &cutter{pool: &memory.pool, widener: widener{limits: memory.timedLimits()}, separated: map[string]int{}}
	// The model has been validated, so the separator has nothing to refuse.
	c.separator, _ = separation.New(memory.timedLimits())
	c.separator.Stop = stop
	family := func(f separation.Family) source {
		always := f == separation.Logical || f == separation.GSEC || f == separation.Tournament
		return source{name: f.String(), find: func(rd *round) { c.separateFamily(rd, f) }, cost: familyCost(f), always: always}
	}
	c.subtours = family(separation.GSEC)
	for _, f := range separation.Families() {
		if f.NeedsWindows() && p.Windows != nil && (!p.Provable || provable(f)) {
			c.sources = append(c.sources, family(f))
		}
	}
	for _, f := range families {
		if f.NeedsWindows() || p.Provable && !provable(f) {
			continue
		}
		c.sources = append(c.sources, family(f))
		if f == separation.Cover || f == separation.GLM {
			c.sources = append(c.sources, limitSources(p, f, stop)...)
		}
		switch {
		case f == separation.Cover && limitsLength(p) && !p.Provable:
			c.sources = append(c.sources, source{name: f.String(), find: separateLengthCover, cost: 100})
		case f == separation.MinLoad:
			c.sources = append(c.sources, source{name: f.String(), find: c.gains.separate, cost: cheapSource})
		}
	}
	slices.SortStableFunc(c.sources, func(a, b source) int { return int(a.cost - b.cost) })
	return c
}

// separate returns a round of cuts, which lasts until the next call. The caller
// must add them all to the LP.
func (c *cutter) separate(r *relaxation, s *support, root bool, cutoff float64) *round {
	rd := &c.round
	*rd = round{
		relaxation: r, point: &s.point, limits: &c.widener.limits, stakes: &c.stakes, cutoff: cutoff, cuts: rd.cuts[:0],
		minViolation: nodeViolation, most: familyCuts + len(s.visited)/nodesPerCut,
	}
	if c.separator.Load(s.point) != nil {
		return rd
	}
	c.widener.anchored = false
	if root {
		rd.minViolation = rootViolation
	}
	c.takeFromPool(rd)
	c.clusters.separate(rd)
	if s.hasSubtours() {
		c.subtours.ask(rd, c.separated)
		c.balls.separate(rd)
		return rd
	}
	for k := range c.sources {
		source := &c.sources[k]
		if source.cost > cheapSource && len(rd.cuts) >= enoughCuts {
			continue
		}
		source.waits--
		if source.waits < 0 || root && len(rd.cuts) == 0 {
			source.ask(rd, c.separated)
		}
	}
	c.balls.separate(rd)
	return rd
}

// ask adds the source's cuts to the round, and counts them under its name.
func (s *source) ask(rd *round, counts map[string]int) {
	before := len(rd.cuts)
	s.find(rd)
	rd.relaxation.meter.work += s.cost * int64(len(rd.point.Edges))
	if found := len(rd.cuts) - before; found > 0 {
		counts[s.name] += found
		s.rest /= 4
	} else if s.cost > cheapSource {
		s.rest = min(3*s.rest+2, costlyRest)
	} else if !s.always {
		s.rest = min(2*s.rest+1, mostRest)
	}
	s.waits = s.rest
}

func (c *cutter) separateFamily(rd *round, f separation.Family) {
	c.separator.MinViolation, c.separator.MaxCuts = rd.minViolation, rd.most
	if f == separation.TwoMatching {
		c.separator.MaxCuts = familyCuts
	}
	holds := anyCosts
	if f.NeedsWindows() {
		holds = theseLengths
	}
	c.violated = c.separator.Separate(f, c.violated[:0])
	for _, q := range c.violated {
		q = c.widener.widen(rd.relaxation, rd.point.Y, q)
		rd.propose(q, q.Cut.Hash(), holds)
	}
}

// takeFromPool adds the most violated cuts of the pool to the round.
func (c *cutter) takeFromPool(rd *round) {
	r, all := rd.relaxation, c.pool.all()
	c.worst.reset(poolTimes * rd.most)
	for k, slack := range c.scan.run(all, rd.point) {
		if slack *= all[k].scale; slack < -rd.minViolation && !r.active[all[k].hash] {
			c.worst.offer(int32(k), slack)
		}
	}
	for _, violated := range c.worst.best() {
		rd.add(all[violated.item])
		rd.pooled++
	}
	r.meter.work += int64(len(all)) * int64(60+len(rd.point.Edges)/32)
}

// credit puts the cuts that hold up the LP's bound into the pool.
func (c *cutter) credit(r *relaxation, root bool) {
	score := 1.0
	if root {
		score = rootCredit
	}
	c.binding = r.bindingCuts(c.binding[:0])
	c.pool.add(c.binding, score, true)
	r.meter.work += 30 * int64(len(c.binding))
}

// priceable reports whether pricing may leave out a cut's single edges, and
// take 1 as the most that a set gives to an edge.
func priceable(q *separation.Inequality) bool {
	return q.Scale >= 0 && !slices.ContainsFunc(q.Edges, func(e separation.Edge) bool { return e.X > 0 })
}
