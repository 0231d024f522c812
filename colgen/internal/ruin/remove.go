package ruin

const (
	// A step removes about averageRemoved customers, in strings of at most longestString.
	averageRemoved = 8.0
	longestString  = 10
	// The chances that a string spares some customers, that the first string is
	// a whole trip, and that long trips may lose several strings.
	spareChance = 0.3
	wholeChance = 0.01
	againChance = 0.2
)

// removeStrings takes strings of customers out of the trips near a customer.
func (m *mover) removeStrings(seed int) {
	m.gaps = m.gaps[:0]
	if m.plan.total == 0 {
		return
	}
	served := 0
	for _, t := range m.plan.trips {
		served += t.size()
	}
	longest := min(longestString, float64(served)/float64(m.plan.total))
	strings := 1 + int(m.rng.fraction()*(4*averageRemoved/(1+longest)-1))
	again := served > 2*longestString*m.plan.total && m.rng.chance(againChance)
	if !again {
		strings = min(strings, m.plan.total)
	}
	for _, v := range m.neighbours(seed) {
		m.plan.work++
		t := m.plan.slotOf[v]
		if t == nil || t.touched && !again {
			continue
		}
		count := 1 + int(m.rng.fraction()*min(longest, float64(t.size())))
		if len(m.gaps) == 0 && t.size() <= 3*longestString && m.rng.chance(wholeChance) {
			count = t.size()
		}
		m.removeString(t, t.position(int(v)), count)
		if len(m.gaps) == strings {
			return
		}
	}
}

// removeString takes that many customers around a position out of a trip. At
// times it spares a stretch in their midst.
func (m *mover) removeString(t *slot, at, count int) {
	spared := 0
	if count > 1 && count < t.size() && m.rng.chance(spareChance) {
		spared = 1 + m.rng.below(t.size()-count)
	}
	span := count + spared
	lowest, highest := max(1, at-span+1), min(at, t.size()-span+1)
	from := lowest + m.rng.below(highest-lowest+1)
	first := count
	if spared > 0 {
		first = 1 + m.rng.below(count-1)
	}
	m.plan.edit(t)
	m.cut(t, from+first+spared, count-first)
	m.cut(t, from, first)
	m.plan.settle(t)
	for k := range m.gaps {
		if g := &m.gaps[k]; g.slot == t && g.after >= from {
			g.after = max(from-1, g.after-count)
		}
	}
	m.gaps = append(m.gaps, gap{t, from - 1})
}

func (m *mover) cut(t *slot, from, count int) {
	for k := range count {
		m.enlist(t.visits[from+k].node)
	}
	m.plan.cut(t, from, count)
}
