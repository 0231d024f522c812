// Package itinerary lays verified routes out for the people who plan and drive
// them: as tables, and as CSV, Excel, GeoJSON and GPX. Users' text stays text in each.
package itinerary

import (
	"math"
	"slices"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// An Itinerary is what the vehicles do, stop by stop.
type Itinerary struct {
	Name     string
	Instance *cptp.Instance
	Units    format.Units
	Routes   []Route
	// Fleet says that the vehicles are numbered, even if there is one, and Prizes that they collect those.
	Fleet, Prizes bool
	// LeftOut has the reason, where one is known, for each customer that is on no route.
	LeftOut map[int]string
}

// A Route is one vehicle's stops, with both ends.
type Route struct {
	// Type is the index in the instance's Fleet.
	Type  int
	Stops []cptp.Stop
}

// A visit is a stop with what the vehicle has done up to it.
type visit struct {
	cptp.Stop
	route, place  int
	leg, distance float64
	// prize is what the stop adds. demands has the same for each kind of load, and loads the sums so far.
	prize          float64
	demands, loads []float64
}

func (it *Itinerary) visits() (all []visit) {
	in := it.Instance
	for r, route := range it.Routes {
		last := visit{Stop: route.Stops[0], loads: make([]float64, 1+len(in.ExtraLoads))}
		isPath := route.Stops[len(route.Stops)-1].Node != last.Node
		for place, stop := range route.Stops {
			v := visit{Stop: stop, route: r, place: place, leg: in.Cost(last.Node, stop.Node), loads: slices.Clone(last.loads)}
			v.distance, v.demands = last.distance+v.leg, make([]float64, len(v.loads))
			if isPath || in.IsCustomer(stop.Node) {
				v.demands = it.demands(stop.Node)
			}
			if in.IsCustomer(stop.Node) || !it.Fleet && (isPath || place == 0) {
				v.prize = in.Nodes[stop.Node].Prize
			}
			for k, demand := range v.demands {
				v.loads[k] += demand
			}
			all, last = append(all, v), v
		}
	}
	return all
}

func (it *Itinerary) demands(node int) []float64 {
	demands := []float64{it.Instance.Nodes[node].Demand}
	for _, l := range it.Instance.ExtraLoads {
		demands = append(demands, l.Demands[node])
	}
	return demands
}

// unvisited lists the customers that are on no route.
func (it *Itinerary) unvisited() (customers []int) {
	visited := make([]bool, len(it.Instance.Nodes))
	for _, route := range it.Routes {
		for _, stop := range route.Stops {
			visited[stop.Node] = true
		}
	}
	for v := range visited {
		if !visited[v] && it.Instance.IsCustomer(v) {
			customers = append(customers, v)
		}
	}
	return customers
}

// OnEarth reports whether an instance's nodes have latitudes and longitudes, which GeoJSON and GPX need.
func OnEarth(in *cptp.Instance) bool {
	return in.HasCoordinates() && (in.Metric == cptp.GreatCircle || in.Metric == cptp.Geographic)
}

// place returns a node's coordinates. Those on Earth are in decimal degrees, the latitude first.
func (it *Itinerary) place(node int) (x, y float64) {
	v := &it.Instance.Nodes[node]
	if it.Instance.Metric != cptp.Geographic {
		return v.X, v.Y
	}
	// TSPLIB writes minutes after the point.
	degrees := func(v float64) float64 { return math.Trunc(v) + 5*(v-math.Trunc(v))/3 }
	return degrees(v.X), degrees(v.Y)
}
