package lp

// watchStalling perturbs the costs after a run of pivots that made no progress.
func (p *LP) watchStalling(degenerate bool) {
	if !degenerate {
		p.stalled = 0
	} else if p.stalled++; p.stalled >= stallPivots {
		p.perturb()
		p.stalled = 0
	}
}

// perturb moves the cost of each nonbasic variable that is tied for entering a
// little away from the tie. The duals stay as they are.
func (p *LP) perturb() {
	nudge := func(v int) {
		if p.move[v] == 0 || p.move[v]*p.d[v] > perturbation {
			return
		}
		p.random = p.random*6364136223846793005 + 1442695040888963407
		shift := p.move[v] * perturbation * (1 + float64(p.random>>40)/(1<<24))
		p.working[v] += shift
		p.d[v] += shift
		p.objective += shift * p.x[v]
	}
	for i := range p.rows {
		nudge(i)
	}
	for v := p.base; v < len(p.place); v++ {
		nudge(v)
	}
	p.shifted = true
}

// unshift restores the true costs. The reduced costs must be recomputed.
func (p *LP) unshift() {
	if p.shifted {
		copy(p.working, p.cost)
		p.shifted = false
	}
}
