package heuristic

// A slot is an arc of the tour, with the times that decide what fits into it.
//
// Lateness is time warp (Nagata, Bräysy and Dullaert): a vehicle that arrives after a
// window has closed is charged the difference, and goes on as if it had been in time.
// So the lateness of two joined paths follows from their ends alone.
type slot struct {
	from, to int32
	arc      arc
	// leave is the earliest departure from the tail, and due the latest arrival at the
	// head that adds no lateness.
	leave, due float64
	// The lateness of the tour up to the tail, and from the head on.
	lateBefore, lateAfter float64
}

// A timetable lists the arcs of a tour with windows, from the depot on. It holds from
// a call of retime until the tour changes.
type timetable struct {
	open, close []float64 // by node
	slots       []slot
	place       []int32 // by node of the tour: the slot that leaves it
}

// over returns by how much x exceeds limit, or 0.
func over(x, limit float64) float64 {
	if x > limit {
		return x - limit
	}
	return 0
}

// serve returns when service starts at v after an arrival, and how late that is.
func (t *timetable) serve(v int32, arrival float64) (start, late float64) {
	if arrival < t.open[v] {
		return t.open[v], 0
	}
	if arrival > t.close[v] {
		return t.close[v], arrival - t.close[v]
	}
	return arrival, 0
}

// retime brings the timetable and the total lateness up to date, in a pass each way.
func (t *tour) retime() {
	times, service := &t.times, t.p.Service
	slots := times.slots[:t.customers+1]
	v, leave, late := depot, times.open[depot], 0.0
	for k := range slots {
		at, s := &t.stops[v], &slots[k]
		times.place[v] = int32(k)
		s.from, s.to = v, at.link[ahead]
		s.arc, s.leave, s.lateBefore = at.arc[ahead], leave, late
		v = s.to
		start, warp := times.serve(v, leave+s.arc.length)
		leave = start + service[v]
		late += warp
	}
	t.late = late
	due, late := times.close[depot], 0.0
	for k := len(slots) - 1; k >= 0; k-- {
		s := &slots[k]
		s.due, s.lateAfter = due, late
		due -= s.arc.length + service[s.from]
		if open := times.open[s.from]; due < open {
			late += open - due
			due = open
		} else if due > times.close[s.from] {
			due = times.close[s.from]
		}
	}
	times.slots = slots
	t.work += int64(len(slots))
}

// lateWith returns the tour's lateness if v were put into a slot, by these two arcs.
func (t *tour) lateWith(at *slot, v int32, in, out arc) float64 {
	start, late := t.times.serve(v, at.leave+in.length)
	return at.lateBefore + late + over(start+t.p.Service[v]+out.length, at.due) + at.lateAfter
}

// lateWithout returns the tour's lateness if the shortcut took the place of v.
func (t *tour) lateWithout(v int32, shortcut arc) float64 {
	k := t.times.place[v]
	in, out := &t.times.slots[k-1], &t.times.slots[k]
	return in.lateBefore + over(in.leave+shortcut.length, out.due) + out.lateAfter
}
