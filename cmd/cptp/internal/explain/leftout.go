package explain

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/display"
)

// A Cause is the kind of reason for which a customer is left out.
type Cause string

// The causes. Under the first five, no solution has the customer.
const (
	Forbidden   Cause = "forbidden"
	Unreachable Cause = "unreachable"
	Time        Cause = "time"
	Capacity    Cause = "capacity"
	Limits      Cause = "limits"
	// Prize means that the customer needs a greater one, and Tie that an equally good solution has it.
	Prize Cause = "prize"
	Tie   Cause = "tie"
	// Unproved means that a solve was stopped.
	Unproved Cause = "unproved"
)

// An Omission says why a customer is on no route.
type Omission struct {
	Node  int
	Cause Cause
	// PrizeNeeded is the prize above which every best solution has the customer, or NaN.
	PrizeNeeded float64
	Text        string
}

func (c Case) leftOut(ctx context.Context) []Omission {
	in, visited := c.Instance, make([]bool, len(c.Instance.Nodes))
	for _, v := range slices.Concat(c.Routes...) {
		visited[v] = true
	}
	var customers []int
	for v := range in.Nodes {
		if !visited[v] && in.IsCustomer(v) {
			customers = append(customers, v)
		}
	}
	examined := customers[:min(len(customers), cmp.Or(c.Most, len(customers)))]
	needed := c.thresholds(ctx, examined)
	all := make([]Omission, len(customers))
	for k, v := range customers {
		o := &all[k]
		*o = Omission{Node: v, Cause: Unproved, PrizeNeeded: math.NaN(), Text: "no reason was proved"}
		t, known := needed[v]
		if k < len(examined) && (!known || math.IsInf(t, 1)) {
			c.obstacle(ctx, o)
		}
		if known && o.Cause == Unproved {
			c.price(o, t)
		}
	}
	return all
}

// obstacle finds what keeps a customer out of every solution.
func (c Case) obstacle(ctx context.Context, o *Omission) {
	if c.Instance.Nodes[o.Node].Forbidden {
		o.Cause, o.Text = Forbidden, "is forbidden"
		return
	}
	found := c.conflict(ctx, o.Node)
	if found == nil {
		return
	}
	only := func(s subject) bool {
		return !slices.ContainsFunc(found.subjects, func(t subject) bool { return t != s })
	}
	switch {
	case found.Limits == nil:
		o.Cause, o.Text = Unreachable, "cannot be reached on the edges that there are"
	case only(ofTime):
		o.Cause, o.Text = Time, "cannot be reached in time, given "+list(found.Limits)
	case only(ofLoad):
		o.Cause, o.Text = Capacity, "does not fit "+list(found.Limits)
	default:
		o.Cause, o.Text = Limits, "cannot be served within "+list(found.Limits)
	}
	if found.Customers != nil {
		o.Text += ", beside the required " + c.names(found.Customers, false)
	}
}

// thresholds returns the prize that each customer needs, where that is proved. It is +Inf if none is enough.
func (c Case) thresholds(ctx context.Context, customers []int) map[int]float64 {
	needed := map[int]float64{}
	switch {
	case c.Status != cptp.Optimal || len(customers) == 0:
	case c.Fleet == nil:
		frame, err := analysis.PrizeThresholds(ctx, c.Instance, customers, c.Options)
		if err != nil { // The best tour was not proved again, or prizes play no part.
			break
		}
		thresholds := frame.Col("threshold").Float()
		for k, status := range frame.Col("status").Records() {
			if status == "proved" {
				needed[customers[k]] = thresholds[k]
			} else if status == "never" && c.Instance.QuotaOnly {
				needed[customers[k]] = math.Inf(1)
			}
		}
	default:
		for _, v := range customers {
			if c.Instance.Nodes[v].Forbidden || ctx.Err() != nil {
				continue
			}
			in := c.variation()
			in.Nodes[v].Required = true
			if with := c.solve(ctx, in, c.vehicles()); with.status == cptp.Optimal {
				needed[v] = in.Nodes[v].Prize + max(with.objective-c.Objective, 0)
			}
		}
	}
	return needed
}

func (c Case) price(o *Omission, needed float64) {
	has := c.Instance.Nodes[o.Node].Prize
	switch {
	case math.IsInf(needed, 1):
		o.Cause, o.Text = Prize, "makes no tour cheaper, whatever its prize"
	case needed-has <= hair(c.Objective) && !c.Instance.QuotaOnly:
		o.Cause, o.PrizeNeeded, o.Text = Tie, has, "an equally good solution has it"
	default:
		o.Cause, o.PrizeNeeded = Prize, needed
		o.Text = "would need a prize above " + roundedUp(needed, needed-has) + ", and has " + number(has)
	}
}

// roundedUp spells a threshold to three digits of its distance from the present value. What is above the text is above the threshold.
func roundedUp(v, distance float64) string {
	step := math.Pow10(int(min(math.Floor(math.Log10(max(distance, 1e-6)))-2, 0)))
	return display.Number(math.Ceil(v/step-1e-7)*step, 15)
}
