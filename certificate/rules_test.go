package certificate

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A dealer draws small instances and lines at random. Most of the lines are refused.
type dealer struct {
	*rand.Rand
	n int
}

func (d dealer) upTo(most int) float64 { return float64(d.IntN(most + 1)) }

func (d dealer) limit(least, most int) float64 {
	if d.IntN(3) == 0 {
		return math.Inf(1)
	}
	return float64(least) + d.upTo(most-least)
}

func (d dealer) instance(directed bool) *Instance {
	in := &Instance{
		Capacities: []float64{d.limit(6, 16), d.limit(9, 20)}, MaxLength: d.limit(20, 50), MinLoad: -d.limit(-8, 0), MinPrize: -d.limit(-20, 0),
		FreeTravel: d.IntN(4) == 0, QuotaOnly: d.IntN(8) == 0,
	}
	size, timed := d.n, directed && d.IntN(4) > 0
	if directed && d.IntN(3) == 0 {
		size, in.Target = size+1, size
	}
	edges := make([][2]float64, size*size)
	for u := range size {
		v := Node{Demands: []float64{d.upTo(5), d.upTo(9) / 2}, Prize: d.upTo(16) - 2, Service: d.upTo(2), Latest: math.Inf(1), Required: d.IntN(12) == 0}
		if timed && u != 0 && u != in.Target {
			v.Earliest = d.upTo(20)
			v.Latest = v.Earliest + d.limit(0, 14)
		}
		in.Nodes = append(in.Nodes, v)
		for v := range size {
			if edges[u*size+v] = [2]float64{d.upTo(10) - d.upTo(1), d.upTo(8)}; !directed && v < u {
				edges[u*size+v] = edges[v*size+u]
			}
		}
	}
	in.Edge = func(from, to int) (float64, float64) { return edges[from*size+to][0], edges[from*size+to][1] }
	return in
}

func words[T any](list []T) string { return strings.Trim(fmt.Sprint(list), "[]") }

func (d dealer) list() string {
	return words(slices.DeleteFunc(d.Perm(d.n), func(v int) bool { return d.IntN(2) == 0 || v == 0 && d.IntN(4) > 0 })) + " /"
}

func (d dealer) each(from int, value func() any) (text string) {
	for v := from; v < d.n; v++ {
		text += fmt.Sprint(" ", v, " ", value())
	}
	return text + " /"
}

// line fills in a pattern. Thresholds lie near a given value.
func (d dealer) line(pattern string, c *checker, near float64) (line []string) {
	for word := range strings.FieldsSeq(pattern) {
		switch word {
		case "S":
			word = d.list()
		case "v":
			word = fmt.Sprint(d.IntN(d.n))
		case "t":
			word = fmt.Sprint(d.upTo(30))
		case "T":
			word = fmt.Sprint(near + d.upTo(12) - 2)
		case "L":
			word = fmt.Sprint(firstLoad + d.IntN(2))
		case "K":
			word = fmt.Sprint(firstLoad+d.IntN(2), d.IntN(10), d.each(1, func() any { return 1 + d.IntN(3) }))
		case "P":
			word = d.each(1, func() any { return max(0, d.upTo(12)-6) - max(0, d.upTo(30)-29) })
		case "COMB":
			p := d.Perm(d.n)
			word = fmt.Sprint(words(p[:3]), " / ", p[0], p[3], " / ", p[1], p[4], " / ", p[2], p[5-d.IntN(2)])
		case "D":
			word = d.multipliers(c)
		}
		line = append(line, strings.Fields(word)...)
	}
	return line
}

func (d dealer) multipliers(c *checker) string {
	var list []float64
	for range map[bool]int{false: d.n, true: 2 * d.n}[c.directed] {
		list = append(list, d.upTo(8)/2)
	}
	for range c.sums {
		list = append(list, []float64{0, 0, 0, 0, 0.5, -0.25, -1}[d.IntN(7)])
	}
	for k := range c.at.rows {
		list = append(list, float64(k), []float64{0, 0.1, 1}[d.IntN(3)])
	}
	return words(list)
}

var patterns = []string{
	"row logical v v", "row subtour S v", "row enter T S", "row blossom S v v", "row blossom S v v v v v v", "row blossom S v v v v", "row comb COMB",
	"row cover K", "row glm L S", "row klm K S", "row tournament t S S", "row reach S v v", "row interval t t S",
	"duals T D", "walks T K P", "branch visit v /", "branch edge v v /", "branch enter S",
}

// A witness is a feasible tour from the depot to the depot, with its value.
type witness struct {
	nodes []int
	value fixed
}

func witnesses(m *model, customers []int) (all []witness) {
	if objective, _ := m.value(customers); objective != nil && len(customers) >= 2 {
		all = append(all, witness{slices.Concat([]int{0}, customers, []int{0}), below(floor(objective))})
	}
	for v := 1; v < m.n; v++ {
		if !slices.Contains(customers, v) {
			all = append(all, witnesses(m, append(slices.Clip(customers), v))...)
		}
	}
	return all
}

func (w witness) has(u, v int, directed bool) bool {
	k := slices.Index(w.nodes, u)
	return k >= 0 && w.nodes[k+1] == v || !directed && w.has(v, u, true)
}

// slack evaluates a row as its comment defines it.
func (w witness) slack(r *row) float64 {
	slack := -r.least
	for k, v := range w.nodes[1:] {
		u := w.nodes[k]
		for _, members := range r.sets {
			if members.has(u) != members.has(v) {
				slack += r.crossing
			}
			if r.outside != nil && members.has(u) != members.has(v) {
				slack -= 2 * r.outside[map[bool]int{true: v, false: u}[members.has(u)]]
			}
		}
		for _, t := range r.pairs {
			if t.u == u && t.v == v || t.u == v && t.v == u {
				slack += t.coefficient
			}
		}
		for _, t := range r.nodes {
			if t.u == v {
				slack += t.coefficient
			}
		}
		if r.arcs != nil {
			slack += r.arcs(u, v)
		}
	}
	return slack
}

func (w witness) isIn(s *subproblem, directed bool) bool {
	had := 0
	for _, e := range s.edges {
		if w.has(int(e.from), int(e.to), directed) {
			had++
		} else if e.used {
			return false
		}
	}
	for v, state := range s.states {
		if state != free && slices.Contains(w.nodes, v) != (state == required) {
			return false
		}
	}
	return had == len(w.nodes)-1 && !w.value.less(s.bound) && !slices.ContainsFunc(s.rows, func(r *row) bool { return w.slack(r) < -1e-9 })
}

// Whatever lines are accepted, each tour below the floor stays in a subproblem whose rows and bound it keeps.
func TestNoRuleLosesATour(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs all its cases to meet every rule")
	}
	accepted, lost := map[string]int{}, 0
	for seed := range uint64(150) {
		d := dealer{rand.New(rand.NewPCG(seed, 7)), 6}
		c := &checker{model: newModel(d.instance(seed%2 == 0), seed%2 == 0), floor: never, open: map[int]*subproblem{}}
		c.keep(c.root())
		tours, best := witnesses(c.model, nil), never
		for _, w := range tours {
			best = best.min(w.value)
		}
		for step := 0; step < 150 && len(tours) > 0 && (c.at != nil || len(c.open) > 0); step++ {
			if c.at == nil {
				c.take(slices.Max(slices.Collect(maps.Keys(c.open))))
			}
			pattern := patterns[d.IntN(len(patterns))]
			if step < 100 && pattern[0] == 'b' {
				continue
			} else if c.at.empty || step%25 == 24 && step > 100 {
				pattern = "leaf"
			}
			c.words = d.line(pattern, c, best.ceiling())
			line := words(c.words)
			if refused(func() { c.apply(c.word()) }) != "" {
				continue
			}
			accepted[pattern]++
			holders := append(slices.Collect(maps.Values(c.open)), c.at)
			tours = slices.DeleteFunc(tours, func(w witness) bool {
				if slices.ContainsFunc(holders, func(s *subproblem) bool { return s != nil && w.isIn(s, c.directed) }) {
					return false
				}
				if lost++; w.value.less(c.floor) {
					t.Fatalf("seed %d: %q loses %v", seed, line, w.nodes)
				}
				return true
			})
		}
	}
	for _, pattern := range patterns {
		if even := pattern == "row blossom S v v v v"; (accepted[pattern] < 20) != even {
			t.Errorf("%q was accepted %d times", pattern, accepted[pattern])
		}
	}
	if lost < 1000 {
		t.Errorf("only %d tours were discarded", lost)
	}
}
