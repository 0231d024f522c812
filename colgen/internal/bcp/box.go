package bcp

import "github.com/prizetour/prizetour/internal/lp"

// The box keeps the duals of the problem's own rows near the centre (Marsten; du Merle
// and others). Each row has a column for a surplus and one for a shortage, at the
// prices of the box's sides. While one is in use, the master's value is too low.

func (m *master) firstOfBox() int { return 1 + len(m.problem.Variables) }

func (m *master) addBox() {
	for i := 0; i < len(m.problem.Rows) && !m.problem.Pieces; i++ {
		for _, sign := range [...]float64{1, -1} {
			m.lp.AddColumn(0, 0, 0, []lp.Entry{{Index: int32(i), Value: sign}})
		}
	}
}

// setBox puts the sides that far from the centre.
func (m *master) setBox(width float64) {
	for j := m.firstOfBox(); j < m.first; j += 2 {
		centre := m.centre[(j-m.firstOfBox())/2]
		m.lp.SetCost(j, (centre+width)/m.scale)
		m.lp.SetCost(j+1, (width-centre)/m.scale)
		m.lp.SetBounds(j, 0, 1)
		m.lp.SetBounds(j+1, 0, 1)
	}
}

func (m *master) removeBox() {
	for j := m.firstOfBox(); j < m.first; j++ {
		m.lp.SetBounds(j, 0, 0)
	}
}

// leansOnBox reports whether the last solve uses a column of the box.
func (m *master) leansOnBox() bool {
	for _, value := range m.lp.Values()[m.firstOfBox():m.first] {
		if value > positive {
			return true
		}
	}
	return false
}
