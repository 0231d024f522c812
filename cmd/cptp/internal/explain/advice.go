package explain

import (
	"context"
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
)

// advice says so if no trip is better than staying at home, and what would change that.
func (c Case) advice(ctx context.Context) string {
	in := c.Instance
	obliged := in.MinPrize != nil || in.QuotaOnly || slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Required })
	if c.Fleet == nil {
		obliged = obliged || in.MinLoad > 0 || in.Target != nil && *in.Target != in.Depot
	} else {
		obliged = obliged || !c.Fleet.Team
	}
	loss := c.Objective - c.atHome()
	if obliged || c.Status != cptp.Optimal || loss < -hair(0) {
		return ""
	}
	text := "no trip pays"
	if c.Fleet == nil && !in.AllowEmpty {
		text += ": the best loses " + number(max(loss, 0)) + ", and --allow-empty admits staying at home"
	}
	if !slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Prize > 0 }) {
		return text + ". No customer has a prize: --prizes or --column gives them, and --require all visits everyone"
	}
	if factor, found := c.breakEven(ctx); found {
		text += ". One would pay if prizes were over " + roundedUp(factor, factor-1) + " times as high"
	}
	if !in.FreeTravel {
		text += ". If prizes and costs are not in one unit, --free-travel with --max-length collects the most prize instead"
	}
	return text
}

// atHome is the objective without a trip.
func (c Case) atHome() float64 {
	if c.Fleet != nil {
		return 0
	}
	return -c.Instance.Nodes[c.Instance.Depot].Prize
}

// breakEven finds a factor on the prizes above which a trip pays, and unless it is stopped the least.
// It raises the factor until a trip pays. Then, as in Dinkelbach's method, it takes that trip's cost over its prize.
func (c Case) breakEven(ctx context.Context) (least float64, found bool) {
	const growth, greatest = 4, 1e9
	for factor := 2.0; factor < greatest; {
		in := c.variation()
		for v := range in.Nodes {
			if in.IsCustomer(v) {
				in.Nodes[v].Prize *= factor
			}
		}
		best, prize := c.solve(ctx, in, c.vehicles()), 0.0
		for _, v := range slices.Concat(best.routes...) {
			if in.IsCustomer(v) {
				prize += c.Instance.Nodes[v].Prize
			}
		}
		gain := c.atHome() - best.objective
		switch {
		case gain > hair(factor*prize) && prize > 0:
			factor = math.Max(factor-gain/prize, 1)
			if found && factor >= least {
				return least, true
			}
			least, found = factor, true
		case found || best.status != cptp.Optimal:
			return least, found
		default:
			factor *= growth
		}
	}
	return least, found
}
