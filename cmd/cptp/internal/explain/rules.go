package explain

import (
	"fmt"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/display"
)

// A subject is what a rule is about.
type subject int

const (
	ofCustomer subject = iota
	ofLoad
	ofTime
	ofOther
)

// A rule is a requirement or a limit. Lifting one never takes a solution away.
type rule struct {
	subject subject
	// customer is the one that is required, and text names any other rule.
	customer int
	text     string
	lift     func(in *cptp.Instance, vehicles *int)
}

// rules lists those of the case. The earlier ones are preferred in a conflict.
func (c Case) rules() []rule {
	in := c.Instance
	rules := slices.Concat(c.loadRules(), c.timeRules(), c.otherRules())
	for v, node := range in.Nodes {
		if in.IsCustomer(v) && (node.Required || c.Fleet != nil && !c.Fleet.Team) {
			rules = append(rules, rule{customer: v, lift: func(in *cptp.Instance, _ *int) { in.Nodes[v].Required = false }})
		}
	}
	return rules
}

func (c Case) loadRules() (rules []rule) {
	in := c.Instance
	name := func(load string, k int, own *float64, byType bool) string {
		text := "the vehicles' capacities"
		if !byType {
			text = "the capacity " + number(*own)
		}
		if !byType && k < len(c.Units.Loads) && c.Units.Loads[k] != "" {
			text += " " + c.Units.Loads[k]
		}
		if load != "" {
			text += " for " + load
		}
		return text
	}
	if byType := slices.ContainsFunc(in.Fleet, func(t cptp.VehicleType) bool { return t.Capacity != nil }); byType || in.Capacity != nil {
		rules = append(rules, rule{subject: ofLoad, text: name(c.Units.FirstLoad, 0, in.Capacity, byType), lift: func(in *cptp.Instance, _ *int) {
			in.Capacity = nil
			for k := range in.Fleet {
				in.Fleet[k].Capacity = nil
			}
		}})
	}
	for k, l := range in.ExtraLoads {
		if l.ByType != nil || l.Capacity != nil {
			rules = append(rules, rule{subject: ofLoad, text: name(in.LoadName(k), k+1, l.Capacity, l.ByType != nil), lift: func(in *cptp.Instance, _ *int) {
				in.ExtraLoads[k].Capacity, in.ExtraLoads[k].ByType = nil, nil
			}})
		}
	}
	return rules
}

func (c Case) timeRules() (rules []rule) {
	in := c.Instance
	for _, ofCustomers := range []bool{true, false} {
		var nodes []int
		for v, node := range in.Nodes {
			if in.IsCustomer(v) == ofCustomers && (node.Earliest > 0 || node.Latest != nil) {
				nodes = append(nodes, v)
			}
		}
		text := "the customers' time windows"
		if !ofCustomers {
			text = "the depots' hours"
		}
		if !ofCustomers && len(nodes) == 1 {
			text = fmt.Sprintf("the hours of %s (%s)", in.ID(nodes[0]), c.window(nodes[0]))
		}
		if nodes != nil {
			rules = append(rules, rule{subject: ofTime, text: text, lift: func(in *cptp.Instance, _ *int) {
				for _, v := range nodes {
					in.Nodes[v].Latest = nil
					// A depot's earliest time only says when the clock starts.
					if ofCustomers {
						in.Nodes[v].Earliest = 0
					}
				}
			}})
		}
	}
	text := "the vehicles' length limits"
	byType := slices.ContainsFunc(in.Fleet, func(t cptp.VehicleType) bool { return t.MaxLength != nil })
	if !byType && in.MaxLength == nil {
		return rules
	} else if !byType {
		text = "the length limit " + c.time(*in.MaxLength)
	}
	return append(rules, rule{subject: ofTime, text: text, lift: func(in *cptp.Instance, _ *int) {
		in.MaxLength = nil
		for k := range in.Fleet {
			in.Fleet[k].MaxLength = nil
		}
	}})
}

func (c Case) otherRules() (rules []rule) {
	in := c.Instance
	add := func(wanted bool, text string, lift func(*cptp.Instance, *int)) {
		if wanted {
			rules = append(rules, rule{subject: ofOther, text: text, lift: lift})
		}
	}
	add(in.MinLoad > 0, "the least load "+number(in.MinLoad), func(in *cptp.Instance, _ *int) { in.MinLoad = 0 })
	if in.MinPrize != nil {
		add(true, "the least prize "+number(*in.MinPrize), func(in *cptp.Instance, _ *int) { in.MinPrize = nil })
	}
	add(c.Fleet != nil && c.vehicles() > 0, fmt.Sprintf("the number of vehicles (%d)", c.vehicles()), func(_ *cptp.Instance, vehicles *int) { *vehicles = 0 })
	add(slices.ContainsFunc(in.Fleet, func(t cptp.VehicleType) bool { return t.Count > 0 }), "the counts of the vehicle types", func(in *cptp.Instance, _ *int) {
		for k := range in.Fleet {
			in.Fleet[k].Count = 0
		}
	})
	add(slices.ContainsFunc(in.Nodes, func(v cptp.Node) bool { return v.Forbidden }), "the forbidden customers", func(in *cptp.Instance, _ *int) {
		for v := range in.Nodes {
			in.Nodes[v].Forbidden = false
		}
	})
	return rules
}

func (c Case) window(v int) string {
	node := c.Instance.Nodes[v]
	if node.Latest == nil {
		return "from " + c.time(node.Earliest)
	}
	return c.time(node.Earliest) + " to " + c.time(*node.Latest)
}

func (c Case) time(v float64) string {
	if seconds := v * c.Units.Seconds; seconds > 0 || seconds == 0 && c.Units.Seconds > 0 {
		return display.Clock(seconds, int64(seconds+0.5)%60 != 0)
	}
	return number(v)
}

func number(v float64) string { return display.Number(v, 12) }
