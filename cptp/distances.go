package cptp

import (
	"math"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

// sphereNodes is the most nodes whose distances on a sphere are tabulated: 34 MB. Each takes as long as a hundred lookups.
const sphereNodes = 2048

// distances returns c.distance in its quickest form, for a model that is too large to tabulate it.
func (c *compiled) distances() func(u, v int) float64 {
	inst, n := c.inst, len(c.node)
	switch onSphere := inst.Metric == Geographic || inst.Metric == GreatCircle; {
	case inst.Costs != nil || n <= model.MatrixNodes || inst.end() != inst.Depot:
		return c.distance
	case onSphere && n <= sphereNodes:
		table := make([]float64, n*n)
		for u := range n {
			for v := range u {
				table[u*n+v] = c.distance(u, v)
				table[v*n+u] = table[u*n+v]
			}
		}
		return func(u, v int) float64 { return table[u*n+v] }
	case inst.Metric != Euclidean:
		return c.distance
	}
	// A Node is large, so the coordinates are packed.
	points, rounding := make([][2]float64, n), inst.Rounding
	for v, i := range c.node {
		points[v] = [2]float64{inst.Nodes[i].X, inst.Nodes[i].Y}
	}
	return func(u, v int) float64 {
		d := straightLine(points[u][0]-points[v][0], points[u][1]-points[v][1])
		if rounding == RoundNearest {
			return math.Floor(d + 0.5)
		}
		return rounding.apply(d)
	}
}
