package heuristic

// A nodeSet is a list of distinct nodes, with a constant-time test for members.
type nodeSet struct {
	nodes []int32
	has   []bool
}

func newNodeSet(n int) nodeSet { return nodeSet{has: make([]bool, n)} }

// add reports whether v is new to the set.
func (s *nodeSet) add(v int32) bool {
	if s.has[v] {
		return false
	}
	s.has[v] = true
	s.nodes = append(s.nodes, v)
	return true
}

// take removes and returns the k-th node. The last one takes its place.
func (s *nodeSet) take(k int) int32 {
	v, last := s.nodes[k], len(s.nodes)-1
	s.nodes[k] = s.nodes[last]
	s.nodes, s.has[v] = s.nodes[:last], false
	return v
}

func (s *nodeSet) clear() {
	for _, v := range s.nodes {
		s.has[v] = false
	}
	s.nodes = s.nodes[:0]
}

// A ranked node is an entry of a shortlist.
type ranked struct {
	node int32
	key  float64
}

// shortlist adds a node to a list sorted by key, which keeps the size least keys.
func shortlist(list []ranked, size int, node int32, key float64) []ranked {
	if len(list) < size {
		list = append(list, ranked{})
	} else if key >= list[size-1].key {
		return list
	}
	k := len(list) - 1
	for ; k > 0 && list[k-1].key > key; k-- {
		list[k] = list[k-1]
	}
	list[k] = ranked{node, key}
	return list
}
