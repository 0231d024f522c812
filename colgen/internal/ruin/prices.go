package ruin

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
	return t.Fixed + w.travel*t.travel - t.prize + w.load*t.loadExcess(t.load) + w.time*t.timeExcess()
}

// change returns what a step has added to a plan's price.
func (w *prices) change(p *plan) (by float64) {
	for _, t := range p.touched {
		by += w.of(&t.trip) - w.of(&t.before)
	}
	return by
}

// A penalty is the price of breaking one kind of limit. It steers itself so
// that a share of the steps end within those limits.
type penalty struct {
	price, least, most float64
	within             int
}

func newPenalty(usual, most float64) penalty {
	return penalty{price: tFirstPenalty * usual, least: usual / 1000, most: most}
}

func (p *penalty) count(within bool) {
	if within {
		p.within++
	}
}

// tune follows each round of steps.
func (p *penalty) tune(steps int) {
	if float64(p.within) < tShare*float64(steps) {
		p.price = min(p.price*tFactor, p.most)
	} else {
		p.price = max(p.price/tFactor, p.least)
	}
	p.within = 0
}
