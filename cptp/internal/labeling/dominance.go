package labeling

// One path dominates another at the same place if every way home suits it as
// well, at no higher cost. The test has two parts: a query on what a label holds
// itself, which the store can search by, and asGood on the rest.

// A query asks for a path with a key in [least, most], a cost of at most
// dearest, and nothing of avoid in its memory. Both dominance and completion
// are such a question.
type query struct {
	least, most, dearest float64
	avoid                uint64
}

func (q *query) admits(cost, key float64, memory uint64) bool {
	return memory&q.avoid == 0 && key <= q.most && key >= q.least && cost <= q.dearest
}

// dominating returns the query for paths that can dominate one. Below the least
// load, a lighter path may never get there.
func (r *resources) dominating(cost, key float64, memory uint64) query {
	q := query{least: r.leastKey, most: key, dearest: cost, avoid: ^memory}
	if key < q.least {
		q.least = key
	}
	return q
}

// A usage is what a path has of the other resources, and its parity. Without a
// parity, triples are not compared.
type usage struct {
	others []float64
	parity []uint64
}

// asGood reports whether a is as good as b in the other resources, and can come
// to pay at most room more for triples once it leaves v.
func (r *resources) asGood(v int32, a, b usage, room float64) bool {
	for k, sum := range a.others {
		if sum > b.others[k] && (!r.others[k].falling || sum > r.others[k].limit) {
			return false
		}
	}
	return len(b.parity) == 0 || r.withinRisk(v, a.parity, b.parity, room)
}
