package explain

import (
	"context"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// A Conflict is a set of required customers and limits that no solution keeps, even without
// all the others. It is empty if the edges alone admit none.
type Conflict struct {
	Customers []int
	Limits    []string
	// Least says that no member can be spared.
	Least bool
	// Text says all this in a sentence.
	Text     string
	subjects []subject
}

// conflict narrows down the rules under which there is no solution, or none through a customer
// if that is not −1. It returns nil if it cannot prove that there is none, or ctx ends first.
func (c Case) conflict(ctx context.Context, through int) *Conflict {
	if ctx.Err() != nil {
		return nil
	}
	rules, found := c.rules(), &Conflict{Least: true}
	clash := func(kept []int) bool {
		if ctx.Err() != nil {
			return true // which ends the search, whose result is dropped
		}
		in, vehicles := c.anySolution(through), c.vehicles()
		for k, r := range rules {
			if !slices.Contains(kept, k) {
				r.lift(in, &vehicles)
			}
		}
		status := c.solve(ctx, in, vehicles).status
		found.Least = found.Least && status != cptp.Unknown
		return status == cptp.Infeasible
	}
	all := make([]int, len(rules))
	for k := range all {
		all[k] = k
	}
	if !clash(all) {
		return nil
	}
	var kept []int
	if len(all) > 0 && !clash(nil) {
		kept = narrow(nil, all, clash)
	}
	if ctx.Err() != nil {
		return nil
	}
	for _, k := range kept {
		if r := rules[k]; r.subject == ofCustomer {
			found.Customers = append(found.Customers, r.customer)
		} else {
			found.Limits, found.subjects = append(found.Limits, r.text), append(found.subjects, r.subject)
		}
	}
	found.Text = c.describe(found)
	return found
}

// anySolution returns the instance with an objective of 0, so that the first solution ends a solve.
func (c Case) anySolution(through int) *cptp.Instance {
	in := c.variation()
	in.FreeTravel, in.QuotaOnly, in.EdgeSets, in.AnyEdgeSet = true, in.MinPrize != nil, nil, false
	for v := range in.Nodes {
		node := &in.Nodes[v]
		node.Required = node.Required || v == through || c.Fleet != nil && !c.Fleet.Team
		if in.MinPrize == nil {
			node.Prize = 0
		}
	}
	for k := range in.Fleet {
		in.Fleet[k].FixedCost = 0
	}
	return in
}

// narrow is Junker's QuickXplain. The kept rules clash with all the candidates and not without them. It
// returns some candidates that are enough, and drops one only when the rest are proved to clash.
func narrow(kept, candidates []int, clash func([]int) bool) []int {
	if len(candidates) == 1 {
		return candidates
	}
	needed := func(with, among []int) []int {
		if with = slices.Concat(kept, with); clash(with) {
			return nil
		}
		return narrow(with, among, clash)
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	if second = needed(first, second); second == nil {
		return narrow(kept, first, clash)
	}
	return slices.Concat(needed(second, first), second)
}

func (c Case) describe(found *Conflict) string {
	text := "no tour"
	if c.Fleet != nil {
		text = "no plan"
	}
	switch {
	case found.Customers != nil:
		text += " serves " + c.names(found.Customers, slices.Contains(found.subjects, ofTime))
	case found.Limits != nil && !c.Instance.AllowEmpty:
		text += " with a customer stays"
	case found.Limits != nil:
		text += " stays"
	default:
		text += " exists"
	}
	if found.Limits == nil {
		return text + " on the edges that there are"
	}
	return text + " within " + list(found.Limits)
}

func (c Case) names(customers []int, withWindows bool) string {
	var names []string
	for _, v := range customers {
		name := c.Instance.ID(v)
		if node := c.Instance.Nodes[v]; withWindows && (node.Earliest > 0 || node.Latest != nil) {
			name += " (" + c.window(v) + ")"
		}
		names = append(names, name)
	}
	return list(names)
}

func list(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
