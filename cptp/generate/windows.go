package generate

import "github.com/prizetour/prizetour/cptp"

// A WindowStyle decides how long customers are open.
type WindowStyle string

const (
	// NoWindows leaves time out of the instance.
	NoWindows WindowStyle = "none"
	// Narrow opens each customer for about a twelfth of the day.
	Narrow WindowStyle = "narrow"
	// Wide opens each customer for about a third of the day.
	Wide WindowStyle = "wide"
)

const (
	serviceTime = 10
	// crossings is the least length of the day, in sides of the square.
	crossings = 4
)

// addWindows puts each of the routes at a random time of the day, and a window
// around each visit. So they stay feasible, and the prizes that they gave keep
// their meaning. Every customer can also be served alone.
func addWindows(in *cptp.Instance, routes [][]int, style WindowStyle, rng *random) {
	arrival, duration := make([]int, len(in.Nodes)), make([]int, len(routes))
	day := crossings * sideOf(len(in.Nodes))
	for k, route := range routes {
		clock, previous := 0, 0
		for _, v := range route {
			arrival[v] = clock + int(in.Cost(previous, v))
			clock, previous = arrival[v]+serviceTime, v
		}
		duration[k] = clock + int(in.Cost(previous, 0))
		day = max(day, duration[k])
	}
	mean := day / 12
	if style == Wide {
		mean = day / 3
	}
	in.Nodes[0].Latest = cptp.Limit(float64(day))
	for k, route := range routes {
		delay := rng.between(0, day-duration[k])
		for _, v := range route {
			width := rng.between(mean/2, mean+mean/2)
			opens := delay + arrival[v] - rng.between(0, width)
			opens = max(0, min(opens, day-width))
			node := &in.Nodes[v]
			node.Earliest, node.Latest, node.Service = float64(opens), cptp.Limit(float64(opens+width)), serviceTime
		}
	}
}
