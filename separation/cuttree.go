package separation

import "github.com/prizetour/prizetour/maxflow"

// cutTree is a Gomory-Hu tree laid out so that each subtree is a slice.
type cutTree struct {
	maxflow.Tree
	preorder       []int
	place, size    []int
	child, sibling []int // 0, the root, for none
}

// build reports false if it was stopped.
func (t *cutTree) build(net *maxflow.Network) bool {
	if !net.GomoryHu(&t.Tree) {
		return false
	}
	n := len(t.Parent)
	t.child, t.sibling = zeroed(t.child, n), zeroed(t.sibling, n)
	for v := 1; v < n; v++ {
		t.sibling[v], t.child[t.Parent[v]] = t.child[t.Parent[v]], v
	}
	t.preorder, t.place, t.size = t.preorder[:0], sized(t.place, n), sized(t.size, n)
	t.layOut(0)
	return true
}

func (t *cutTree) layOut(v int) {
	t.place[v] = len(t.preorder)
	t.preorder = append(t.preorder, v)
	for c := t.child[v]; c != 0; c = t.sibling[c] {
		t.layOut(c)
	}
	t.size[v] = len(t.preorder) - t.place[v]
}

// subtree returns v and its descendants, whose boundary is Value[v].
func (t *cutTree) subtree(v int) []int { return t.preorder[t.place[v]:][:t.size[v]] }

// bottleneck returns the node whose subtree is a least cut between the
// distinct nodes u and v.
func (t *cutTree) bottleneck(u, v int) int {
	least := -1
	for u != v {
		// Of two nodes, the later in preorder is no ancestor of the other.
		if t.place[u] < t.place[v] {
			u, v = v, u
		}
		if least < 0 || t.Value[u] < t.Value[least] {
			least = u
		}
		u = t.Parent[u]
	}
	return least
}

// supportTree returns the cut tree of the support, rooted at the depot and
// built once for each point, or nil if it was stopped.
func (s *Separator) supportTree() *cutTree {
	if !s.hasTree {
		s.support.network(&s.net, 0)
		if s.hasTree = s.tree.build(&s.net); !s.hasTree {
			return nil
		}
	}
	return &s.tree
}
