package ruin

import "math"

// prices turn a trip into the one number that the search lowers. Limits are soft,
// which lets it move in a tight fleet and between narrow windows.
type prices struct {
	// travel is 1, unless travel is free and only breaks ties.
	travel float64
	// load and time are paid for each unit beyond the limits.
	load, time float64
}

func (w *prices) of(t *trip) float64 {
	if t.size() == 0 {
		return 0
	}
	return t.Fixed + t.Handling*t.load + w.travel*t.travel - t.prize + w.load*t.overload(0, 0) + w.time*t.timeExcess()
}

// change returns what a step has added to a plan's price. It alone decides on a
// step, so a cost that several trips share belongs here.
func (w *prices) change(p *plan) (by float64) {
	for _, t := range p.touched {
		by += w.of(&t.trip) - w.of(&t.before)
	}
	if p.g.Quotas != nil {
		by += w.load * (p.quotas.excess() - p.quotas.kept)
	}
	return by
}

const (
	// A penalty starts at firstPenalty times its usual size, and stays above leastPenalty times that.
	firstPenalty, leastPenalty = 10, 1e-3
	// penaltyGain is the most by which a round changes its logarithm. More makes it swing.
	penaltyGain = 0.05
)

// A penalty is the price of breaking one kind of limit.
type penalty struct{ price, least, most float64 }

func newPenalty(usual, most float64) penalty {
	return penalty{price: firstPenalty * usual, least: leastPenalty * usual, most: most}
}

// steer moves the price toward that at which the wanted number of trips break the limit.
func (p *penalty) steer(broken, wanted float64) {
	factor := math.Exp(penaltyGain * min(broken/wanted-1, 1))
	p.price = min(max(p.price*factor, p.least), p.most)
}
