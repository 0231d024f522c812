package separation

// shrinker contracts groups of nodes: begin, any number of merges, contract.
// It writes to two graphs in turn, so a result outlives one more contraction.
type shrinker struct {
	from   *graph
	graphs [2]graph

	leader      []int // union-find; a group's leader is its least node
	label, next []int
	slot        []int
}

func (sh *shrinker) begin(g *graph) {
	sh.from = g
	sh.leader = sequence(sh.leader, 0, g.len())
}

func (sh *shrinker) find(v int) int {
	for sh.leader[v] != v {
		sh.leader[v] = sh.leader[sh.leader[v]]
		v = sh.leader[v]
	}
	return v
}

// merge joins the groups of two leaders and returns the new leader.
func (sh *shrinker) merge(a, b int) int {
	sh.leader[max(a, b)] = min(a, b)
	return min(a, b)
}

// contract returns the graph of the groups, with parallel edges added up.
func (sh *shrinker) contract() *graph {
	from, to := sh.from, &sh.graphs[0]
	if from == to {
		to = &sh.graphs[1]
	}
	// Number the groups, and chain each one's nodes behind its leader.
	sh.label, sh.next = sized(sh.label, from.len()), sized(sh.next, from.len())
	count := 0
	for v := range from.len() {
		if leader := sh.find(v); leader == v {
			sh.label[v], sh.next[v] = count, -1
			count++
		} else {
			sh.label[v] = sh.label[leader]
			sh.next[v], sh.next[leader] = sh.next[leader], v
		}
	}
	to.start, to.links = append(to.start[:0], 0), to.links[:0]
	to.degree, to.key, to.y = to.degree[:0], to.key[:0], to.y[:0]
	to.groups.reset()
	sh.slot = zeroed(sh.slot, count)
	for v := range from.len() {
		if sh.leader[v] == v {
			sh.appendGroup(to, v)
		}
	}
	return to
}

// appendGroup adds leader's group to the graph as its next node. slot[w] is
// one more than the place of the latest link to w.
func (sh *shrinker) appendGroup(to *graph, leader int) {
	from, first := sh.from, len(to.links)
	top, degree := leader, 0.0
	for v := leader; v >= 0; v = sh.next[v] {
		to.groups.items = append(to.groups.items, from.groups.at(v)...)
		if from.y[v] > from.y[top] {
			top = v
		}
		for _, l := range from.at(v) {
			w := sh.label[l.to]
			if w == sh.label[leader] {
				continue
			}
			degree += l.x
			if sh.slot[w] > first {
				to.links[sh.slot[w]-1].x += l.x
			} else {
				to.links = append(to.links, link{w, l.x})
				sh.slot[w] = len(to.links)
			}
		}
	}
	to.groups.seal()
	to.start, to.degree = append(to.start, len(to.links)), append(to.degree, degree)
	to.key, to.y = append(to.key, from.key[top]), append(to.y, from.y[top])
}
