package cptp

// A Stop says when a tour is at one of its nodes, if it never waits without need.
type Stop struct {
	// Node is an index in the instance's Nodes.
	Node int
	// Service lasts from Start to Departure. The vehicle waits from Arrival to Start.
	Arrival, Start, Departure float64
	// Load is the demand served so far, this stop's included.
	Load float64
}

// Schedule returns a Stop for each entry of a tour, or else what Verify finds wrong with it.
func Schedule(inst *Instance, tour []int) ([]Stop, error) {
	if _, err := Verify(inst, tour); err != nil {
		return nil, err
	}
	return inst.schedule(tour), nil
}

func (in *Instance) schedule(tour []int) []Stop {
	stops := append(make([]Stop, 0, len(tour)), in.firstStop())
	for k, v := range tour[1:] {
		stops = append(stops, in.nextStop(stops[k], v, in.Time(tour[k], v)))
	}
	return stops
}

func (in *Instance) firstStop() Stop {
	depot := &in.Nodes[in.Depot]
	s := Stop{Node: in.Depot, Arrival: depot.Earliest, Start: depot.Earliest, Departure: depot.Earliest + depot.Service}
	if in.end() != in.Depot {
		s.Load = depot.Demand
	}
	return s
}

// nextStop returns the stop at v after that much travel. The depot is not served again.
func (in *Instance) nextStop(last Stop, v int, travel float64) Stop {
	if last.Node == v {
		return Stop{Node: v, Arrival: last.Start, Start: last.Start, Departure: last.Departure}
	}
	node := &in.Nodes[v]
	s := Stop{Node: v, Arrival: last.Departure + travel, Load: last.Load}
	s.Start = max(s.Arrival, node.Earliest)
	s.Departure = s.Start
	if v != in.Depot {
		s.Departure, s.Load = s.Start+node.Service, s.Load+node.Demand
	}
	return s
}
