package analysis

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// layOut places the nodes of an instance with a cost matrix so that distances on
// the page are near the costs. It measures from some far-apart pivots, guesses by
// projection (FastMap), and then lowers the stress against the pivots.
func layOut(in *cptp.Instance) []chart.Point {
	const rounds, work = 100, 2e8
	n := len(in.Nodes)
	pivots, from := pivotDistances(in, min(n, 200, max(4, int(work/float64(n)/float64(n)))))
	at := project(pivots, from)
	for range rounds {
		for v := range at {
			var sum chart.Point
			var count float64
			for k, pivot := range pivots {
				if pivot == v {
					continue
				}
				p := at[pivot]
				stretch := from[k][v] / max(math.Hypot(at[v].X-p.X, at[v].Y-p.Y), 1e-12)
				sum.X, sum.Y, count = sum.X+p.X+stretch*(at[v].X-p.X), sum.Y+p.Y+stretch*(at[v].Y-p.Y), count+1
			}
			if count > 0 {
				at[v] = chart.Point{X: sum.X / count, Y: sum.Y / count}
			}
		}
	}
	origin := at[in.Depot]
	for v, p := range at {
		at[v] = chart.Point{X: p.X - origin.X, Y: p.Y - origin.Y}
	}
	return at
}

// pivotDistances picks each pivot as far from the earlier ones as it can be, and
// returns the distances from each to all nodes.
func pivotDistances(in *cptp.Instance, count int) (pivots []int, from [][]float64) {
	shift := 0.0 // makes all costs at least 0
	for i, row := range in.Costs {
		for j, c := range row {
			if i != j {
				shift = max(shift, -c)
			}
		}
	}
	nearest := shortestPaths(in, in.Depot, shift)
	for k := range count {
		pivot := slices.Index(nearest, slices.Max(nearest))
		pivots, from = append(pivots, pivot), append(from, shortestPaths(in, pivot, shift))
		for v, d := range from[k] {
			if k == 0 || d < nearest[v] {
				nearest[v] = d
			}
		}
		nearest[pivot] = -1
	}
	return pivots, from
}

// shortestPaths is Dijkstra's algorithm, with each edge at its cheaper direction.
// Nodes out of reach are put a little beyond the farthest.
func shortestPaths(in *cptp.Instance, source int, shift float64) []float64 {
	n := len(in.Nodes)
	distance, settled := slices.Repeat([]float64{math.Inf(1)}, n), make([]bool, n)
	distance[source] = 0
	farthest := 0.0
	for u := source; u >= 0; {
		settled[u], farthest = true, distance[u]
		next, least := -1, math.Inf(1)
		for v := range n {
			if settled[v] {
				continue
			}
			if distance[v] = min(distance[v], farthest+shift+min(in.Costs[u][v], in.Costs[v][u])); distance[v] < least {
				next, least = v, distance[v]
			}
		}
		u = next
	}
	for v := range n {
		if !settled[v] {
			distance[v] = 1.2*farthest + 1
		}
	}
	return distance
}

// project takes x along the line through the first two pivots, and y from the
// pivot that is farthest off that line.
func project(pivots []int, from [][]float64) []chart.Point {
	at := make([]chart.Point, len(from[0]))
	if len(pivots) < 2 {
		return at
	}
	base := max(from[0][pivots[1]], 1e-12)
	for v := range at {
		at[v].X = (from[0][v]*from[0][v] - from[1][v]*from[1][v] + base*base) / (2 * base)
	}
	apex, height := 0, 1e-3*base
	for k, v := range pivots {
		if h := math.Sqrt(max(0, from[0][v]*from[0][v]-at[v].X*at[v].X)); h > height {
			apex, height = k, h
		}
	}
	x := at[pivots[apex]].X
	for v := range at {
		if apex > 0 {
			at[v].Y = (from[0][v]*from[0][v] - from[apex][v]*from[apex][v] + x*x + height*height - 2*x*at[v].X) / (2 * height)
		}
		// Nodes with equal distances would otherwise never move apart.
		at[v].X += 1e-3 * base * math.Cos(float64(v))
		at[v].Y += 1e-3 * base * math.Sin(float64(v))
	}
	return at
}
