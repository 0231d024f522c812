package maxflow

// MinSourceSide appends to dst the nodes to which s could still send flow,
// s first. After a maximal flow from s they are the smallest source side of a
// minimum cut. It takes time in proportion to their arcs.
func (g *Network) MinSourceSide(s int, dst []int) []int {
	if !g.has(s) {
		return dst
	}
	for _, v := range g.reach(s, 0) {
		dst = append(dst, int(v))
	}
	return dst
}

// MaxSourceSide appends to dst, in increasing order, the nodes that can send
// no more flow to t. After a maximal flow to t they are the largest source
// side of a minimum cut.
func (g *Network) MaxSourceSide(t int, dst []int) []int {
	if !g.has(t) {
		return dst
	}
	g.reach(t, 1)
	for v := range g.nodes {
		if g.nodes[v].seen != g.epoch {
			dst = append(dst, v)
		}
	}
	return dst
}

// reach marks as seen, and lists, what root reaches along arcs with room left;
// with reverse = 1, what reaches root. The list lasts until the next search.
func (g *Network) reach(root int, reverse int32) []int32 {
	g.epoch++
	g.nodes[root].seen = g.epoch
	queue := append(g.queue[:0], int32(root))
	for head := 0; head < len(queue); head++ {
		for a := g.nodes[queue[head]].first; a != none; a = g.arcs[a].next {
			to := g.arcs[a].to
			if g.residual[a^reverse] > 0 && g.nodes[to].seen != g.epoch {
				g.nodes[to].seen = g.epoch
				queue = append(queue, to)
			}
		}
	}
	return queue
}
