package labeling

import "github.com/prizetour/prizetour/cptp/internal/model"

// clock returns time as a resource. Forward, it is the time from the depot's
// opening to the end of a service. Backward, it is the time from the latest start
// of a service to the depot's closing. So it adds up and waits alike in both
// directions, and two halves join if they are within the horizon together.
func (net *network) clock() resource {
	w := net.problem.Windows
	r := net.travel(w.Close[0] - w.Open[0])
	r.measure = ofTime
	for dir := range r.least {
		r.least[dir], r.most[dir] = make([]float64, len(net.node)), make([]float64, len(net.node))
		r.most[dir][0] = r.limit
	}
	for v := 1; v < len(net.node); v++ {
		id := net.node[v]
		r.least[forward][v] = w.Open[id] + r.atNode[v] - w.Open[0]
		r.most[forward][v] = min(r.limit, w.Close[id]+r.atNode[v]-w.Open[0])
		r.least[backward][v] = w.Close[0] - w.Close[id]
		r.most[backward][v] = min(r.limit, model.Loosen(w.Close[0]-w.Open[id]))
	}
	return r
}

// timeOf returns the time among a path's resources, or 0 without windows.
func (r *resources) timeOf(key float64, others []float64) float64 {
	if r.key.hasWindows() {
		return key
	}
	for k, sum := range others {
		if r.others[k].hasWindows() {
			return sum
		}
	}
	return 0
}

// timeBinds reports whether time should be the key. It is, unless there is a least
// load, or windows are wide and the capacity ends a tour far sooner than the horizon.
// The answer is the same for all duals and graphs.
func (net *network) timeBinds() bool {
	p, w := net.problem, net.problem.Windows
	if p.MinLoad > 0 {
		return false
	}
	var demand, width, step float64
	for v := 1; v < p.N; v++ {
		demand += p.Demand[v]
		width += max(0, w.Close[v]-w.Open[v])
	}
	horizon := w.Close[0] - w.Open[0]
	if demand <= p.Capacity || 2*width <= horizon*float64(p.N-1) {
		return true
	}
	for v := 1; v < p.N; v++ {
		step += p.Service[v] + min(horizon, net.nearest(v))
	}
	return 2*p.Capacity*step >= horizon*demand
}

// deadlines are, by node and bit of its memory, the key beyond which that
// customer is out of reach. A path may then as well remember it or not.
type deadlines [][]float64

// lay sets the deadlines for a direction. There are none unless time is the key.
func (d deadlines) lay(net *network, m *memories, dir direction) deadlines {
	if !net.key.hasWindows() {
		return d[:0]
	}
	d = resize(d, len(net.node))
	for v, list := range m.lists {
		d[v] = d[v][:0]
		for _, u := range list {
			way := net.problem.LeastTravel(net.arc(dir, int32(v), u))
			d[v] = append(d[v], model.Loosen(net.key.most[dir][u])-net.key.atNode[u]-way)
		}
	}
	return d
}

// passed returns the bits of v's memory that no path of a level can reach any more.
func (d deadlines) passed(net *network, v int32, level int) (bits uint64) {
	if len(d) == 0 {
		return 0
	}
	key := net.leastOf(level)
	for bit, deadline := range d[v] {
		if key > deadline {
			bits |= 1 << bit
		}
	}
	return bits
}
