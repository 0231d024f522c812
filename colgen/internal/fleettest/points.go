package fleettest

import (
	"math/rand/v2"
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// PointOf returns the point of a master that uses each route once.
func PointOf(p *fleet.Problem, routes []fleet.Route) *bcp.Point {
	point := &bcp.Point{N: p.N}
	for _, r := range routes {
		column := &bcp.Column{Path: slices.Concat([]int{0}, r.Stops, []int{0}), Kind: int32(r.Type)}
		point.Shares = append(point.Shares, bcp.Share{Column: column, Value: 1})
	}
	return point
}

// RandomPoint mixes some partitions of the customers into routes, which heed no limit.
func RandomPoint(p *fleet.Problem, rng *rand.Rand) *bcp.Point {
	var routes []fleet.Route
	parts := 1 + rng.IntN(3)
	for range parts {
		for k, v := range rng.Perm(p.N - 1) {
			if k == 0 || rng.IntN(4) == 0 {
				routes = append(routes, fleet.Route{Type: rng.IntN(len(p.Types))})
			}
			last := &routes[len(routes)-1]
			last.Stops = append(last.Stops, v+1)
		}
	}
	point := PointOf(p, routes)
	for k := range point.Shares {
		point.Shares[k].Value /= float64(parts)
	}
	return point
}
