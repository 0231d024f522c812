package labeling

// A round solves one relaxation from both ends. In a symmetric problem its two passes are one.
type round struct {
	ahead, back *pass
	// side says which of the engine's stores it fills, so that those of the round before stay.
	side int
}

// newRound returns a round whose completions are also bounded by the last one,
// which is complete and has the same prices, or is the zero round.
func (e *Engine) newRound(at prices, last round) round {
	var r round
	var ahead, back *store
	if last.ahead != nil {
		r.side, ahead, back = 1-last.side, last.ahead.store, last.back.store
	}
	r.ahead = e.newPass(forward, at, &e.stores[r.side], back)
	r.back = r.ahead
	if !e.net.problem.Symmetric {
		r.back = e.newPass(backward, at, &e.stores[2+r.side], ahead)
	}
	return r
}

// reachEnd completes the forward pass, and the first half of the backward one.
// Like finishTwin, it reports whether it got through.
func (r round) reachEnd() bool {
	if r.back == r.ahead {
		return r.ahead.run()
	}
	return r.ahead.meet(r.back) && r.ahead.runTo(r.ahead.net.levels)
}

// complete runs both passes to their ends.
func (r round) complete() bool { return r.reachEnd() && r.finishTwin() }

// finishTwin completes the backward pass.
func (r round) finishTwin() bool { return r.back.runTo(r.back.net.levels) }
