package edgeset

import (
	"slices"

	"github.com/prizetour/prizetour/colgen/internal/bcp"
)

// The paper gives a discounted edge two parallel arcs. The pricer has one, at the full
// cost, so a variable θ at each port earns back what the sets save there. For any t ≥ 0,
//
//	θ ≤ Σ_a max_r (g_ar − t_r)⁺ x_a + degree · Σ_r t_r z_r,
//
// where g_ar is the port's share of what set r saves on arc a. With t_r = 0 for the sets
// that are bought and the greatest g for the others, that is the true saving.

// addEarners gives a variable to each port that has discounts.
func (m *Master) addEarners() {
	for k := range m.ports {
		at := &m.ports[k]
		m.arcsAt(at, func(a bcp.Arc) {
			for _, r := range m.class(a).Discounts {
				at.unit = max(at.unit, m.share(a, r))
			}
		})
		if at.unit > 0 {
			at.earner = len(m.variables)
			m.variables = append(m.variables, bcp.Variable{Cost: -at.unit, Most: at.degree + 1})
		}
	}
}

// share returns what a set saves on an arc, for each customer at its ends.
func (m *Master) share(a bcp.Arc, set int) float64 {
	saving := m.problem.Sets[set].Saving(m.problem.Types[a.Kind].Cost[a.From][a.To])
	if a.From == 0 || a.To == 0 {
		return saving
	}
	return saving / 2
}

// levels are the t of a port's row, in its unit.
type levels struct {
	*Master
	at *port
	t  []float64
}

// weight returns an arc's coefficient.
func (l *levels) weight(a bcp.Arc) (most float64) {
	for _, r := range l.class(a).Discounts {
		most = max(most, l.share(a, r)/l.at.unit-l.t[r])
	}
	return most
}

func (l *levels) rightSide(used []bcp.ArcWeight, z []float64) (side float64) {
	for _, a := range used {
		side += a.Value * l.weight(a.Arc)
	}
	for r, t := range l.t {
		side += l.at.degree * t * z[r]
	}
	return side
}

// discountRow returns a violated row of a port, or nil. It improves the levels set by set.
func (m *Master) discountRow(at *port, used []bcp.ArcWeight, values []float64, tolerance float64) *bcp.Row {
	if at.earner == 0 || values[at.earner] <= tolerance {
		return nil
	}
	l := levels{m, at, make([]float64, len(m.problem.Sets))}
	for r, set := range m.problem.Sets {
		if set.Discount > 0 && values[r] < 1e-9 {
			l.t[r] = 1
		}
	}
	least := l.rightSide(used, values)
	for _, a := range used {
		for _, r := range m.class(a.Arc).Discounts {
			before := l.t[r]
			l.t[r] = m.share(a.Arc, r) / at.unit
			if side := l.rightSide(used, values); side < least {
				least = side
			} else {
				l.t[r] = before
			}
		}
	}
	if values[at.earner] <= least+tolerance {
		return nil
	}
	row := bcp.Sum{Variables: []bcp.Weight{{Of: at.earner, Value: 1}}}
	var sets []int
	m.arcsAt(at, func(a bcp.Arc) {
		sets = append(sets, m.class(a).Discounts...)
		if weight := l.weight(a); weight > 0 {
			row.Arcs = append(row.Arcs, bcp.ArcWeight{Arc: a, Value: -weight})
		}
	})
	for r, t := range l.t {
		if t > 0 && slices.Contains(sets, r) {
			row.Variables = append(row.Variables, bcp.Weight{Of: r, Value: -at.degree * t})
		}
	}
	return bcp.NewRow(m.problem.N, row, bcp.AtMost, 0)
}
