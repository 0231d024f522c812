package edgeset

import (
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
	"github.com/prizetour/prizetour/colgen/internal/fleet"
)

// portLinks returns the violated rows
//
//	x(the port's arcs that need one of R) ≤ degree · z(R),
//
// for the lists R that the used arcs need. Where an arc needs all its sets, each R is one set.
func (m *Master) portLinks(at *port, used []bcp.ArcWeight, z []float64, tolerance float64) (rows []*bcp.Row) {
	var tried [][]int
	for _, a := range used {
		for _, list := range m.class(a.Arc).Needs {
			if slices.ContainsFunc(tried, func(other []int) bool { return slices.Equal(list, other) }) {
				continue
			}
			tried = append(tried, list)
			var flow float64
			for _, b := range used {
				if needsOneOf(m.class(b.Arc), list) {
					flow += b.Value
				}
			}
			if flow <= at.degree*sum(list, z)+tolerance {
				continue
			}
			link := bcp.Sum{Variables: weights(list, -at.degree)}
			m.arcsAt(at, func(b bcp.Arc) {
				if needsOneOf(m.class(b), list) {
					link.Arcs = append(link.Arcs, bcp.ArcWeight{Arc: b, Value: 1})
				}
			})
			rows = append(rows, bcp.NewRow(m.problem.N, link, bcp.AtMost, 0))
		}
	}
	return rows
}

// edgeLinks returns the violated rows x_uv + x_vu ≤ z(R), for the edges between customers and the lists R that they need.
func (m *Master) edgeLinks(point *bcp.Point, tolerance float64) (rows []*bcp.Row) {
	for u, ties := range point.Ties() {
		for _, t := range ties {
			if u == 0 || t.To <= u {
				continue
			}
			for _, list := range m.class(bcp.Arc{From: u, To: t.To}).Needs {
				if t.Flow > sum(list, point.Variables)+tolerance {
					link := bcp.Sum{Inside: []int{u, t.To}, Variables: weights(list, -1)}
					rows = append(rows, bcp.NewRow(point.N, link, bcp.AtMost, 0))
				}
			}
		}
	}
	return rows
}

// needsOneOf reports whether an arc is closed if none of some sets is bought.
func needsOneOf(c *fleet.Class, sets []int) bool {
	return slices.ContainsFunc(c.Needs, func(list []int) bool {
		return !slices.ContainsFunc(list, func(r int) bool { return !slices.Contains(sets, r) })
	})
}

func weights(variables []int, value float64) (list []bcp.Weight) {
	for _, j := range variables {
		list = append(list, bcp.Weight{Of: j, Value: value})
	}
	return list
}
