package format

import "github.com/prizetour/prizetour/cptp"

// osrmTable reads durations or distances, in which null is no route.
func (m *roadMatrix) osrmTable(to *[][]float64) func(string) error {
	return func(key string) error {
		table, err := m.matrix(key, "a number", m.numbers.travelTime)
		if err != nil {
			return err
		}
		for _, row := range table.rows {
			if len(row) != len(m.in.Nodes) {
				return m.wrongSize(len(row), "columns")
			}
		}
		if *to = table.rows; len(table.rows) != len(m.in.Nodes) {
			return m.wrongSize(len(table.rows), "rows")
		}
		return nil
	}
}

// osrmPlaces compares the waypoints with the nodes, as a matrix in another order would look just as good.
// A waypoint lies on a road, at a stated distance from the place that was asked for.
func (m *roadMatrix) osrmPlaces(key string) error {
	const leeway = 0.5 // km
	i, warned := -1, m.in.Metric != cptp.GreatCircle
	return m.array("a list for "+key, func() error {
		var location []float64
		var moved float64
		i++
		err := m.record("a waypoint", fields{"location": listInto(m.recordReader, &location, 3, m.value), "distance": m.value(&moved), others: m.skipped})
		if err != nil || warned || len(location) < 2 || i >= len(m.in.Nodes) {
			return err
		}
		pair := cptp.Instance{Metric: cptp.GreatCircle, Nodes: []cptp.Node{m.in.Nodes[i], {X: location[1], Y: location[0]}}}
		if warned = pair.Cost(0, 1) > leeway+moved/kilometre.size; !warned {
			return nil
		}
		return m.cautionf(m.line, "entry %d of %s is %.1f km from node %s; the matrix must be in the nodes' order", i+1, key, pair.Cost(0, 1), quote(m.in.ID(i)))
	})
}
