package format

import (
	"math"
	"strconv"

	"github.com/prizetour/prizetour/cptp"
)

// A nodeList collects nodes that a file lists one by one. It repeats checks of
// Instance.Validate because it can name the line.
type nodeList struct {
	src   *source
	nodes []cptp.Node
	lines []int
	index idIndex
}

func (l *nodeList) add(v cptp.Node, line int) error {
	if len(l.nodes) == maxNodes {
		return l.src.errorf(line, "more than the limit of %d nodes", maxNodes)
	}
	if v.ID == "" {
		v.ID = strconv.Itoa(len(l.nodes) + 1)
	}
	if first, ok := l.index[v.ID]; ok {
		return l.src.errorf(line, "the id %s is already used on %s", quote(v.ID), l.src.where(l.lines[first]))
	}
	if v.Required && v.Forbidden {
		return l.src.errorf(line, "node %s is both required and forbidden", quote(v.ID))
	}
	if err := l.src.settleWindow(&v, line); err != nil {
		return err
	}
	if l.index == nil {
		l.index = idIndex{}
	}
	l.index[v.ID] = len(l.nodes)
	l.nodes, l.lines = append(l.nodes, v), append(l.lines, line)
	return nil
}

// settleMetric puts nodes given by latitude and longitude on the sphere, and
// checks them there. metricLine is where the file names a metric, or 0.
func (l *nodeList) settleMetric(in *cptp.Instance, latLon bool, metricLine int) error {
	switch {
	case latLon && metricLine == 0:
		in.Metric = cptp.GreatCircle
	case latLon && in.Metric != cptp.GreatCircle && in.Metric != cptp.Geographic:
		return l.src.errorf(metricLine, "the metric %s needs x and y, not lat and lon", metricNames[in.Metric])
	}
	if in.Metric != cptp.GreatCircle || in.Costs != nil {
		return nil
	}
	for i, v := range l.nodes {
		if err := l.src.checkLatLon(v, l.lines[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *source) checkLatLon(v cptp.Node, line int) error {
	switch {
	case math.Abs(v.X) > 90:
		return s.errorf(line, "the latitude %g is not between -90 and 90", v.X)
	case math.Abs(v.Y) > 360:
		return s.errorf(line, "the longitude %g is not between -360 and 360", v.Y)
	}
	return nil
}

// endOf returns the node at which tours end.
func endOf(in *cptp.Instance) int {
	if in.Target != nil {
		return *in.Target
	}
	return in.Depot
}

func (s *source) checkMatrixSize(n, line int) error {
	if n > maxMatrixNodes {
		return s.errorf(line, "a matrix for more than the limit of %d nodes", maxMatrixNodes)
	}
	return nil
}

// newMatrix returns n rows of n zeros in one allocation.
func newMatrix(n int) [][]float64 {
	cells, rows := make([]float64, n*n), make([][]float64, n)
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	return rows
}
