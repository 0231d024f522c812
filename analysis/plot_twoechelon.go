package analysis

import (
	"fmt"
	"strconv"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/colgen/twoechelon"
	"github.com/prizetour/prizetour/cptp"
)

// PlotTwoEchelon draws a feasible plan, or only the places if it has no vans. Trucks are wide
// pale bands, and vans have the colour of their satellite. A customer's area shows its demand.
func PlotTwoEchelon(in *twoechelon.Instance, plan twoechelon.Plan) (*Plot, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	a, err := newAtlas("Trucks and vans", placesOf(in))
	if err != nil {
		return nil, err
	}
	a.figure.Subtitle = "No plan"
	var routes [][]int
	var lines []int
	if plan.Vans != nil {
		totals, err := twoechelon.Verify(in, plan)
		if err != nil {
			return nil, err
		}
		a.figure.Subtitle = fmt.Sprintf("Cost %s = trucks %s + vans %s + handling %s",
			short(totals.Objective), short(totals.TruckCost), short(totals.VanCost), short(totals.Handling))
		a.addTrucks(plan.Trucks)
		routes, lines = a.linePerSatellite(plan.Vans, totals.Loads)
	}
	a.addRoutes(routes, lines, demandOf)
	// The atlas has drawn the depot and the satellites alike.
	f := &a.figure
	ends := f.Marks[len(f.Marks)-1]
	f.Marks = append(f.Marks[:len(f.Marks)-1], chart.Marks{Name: "depot", Shape: chart.Square, Color: chart.Ink, At: ends.At[:1]},
		chart.Marks{Name: "satellite", Shape: chart.Diamond, Color: chart.Ink, At: ends.At[1:]})
	return &a.Plot, nil
}

// placesOf returns an instance that has the same nodes, with a vehicle type at each satellite.
func placesOf(in *twoechelon.Instance) *cptp.Instance {
	out := &cptp.Instance{Name: in.Name, Costs: in.Costs}
	for v, p := range in.Places() {
		node, c := cptp.Node{X: p.X, Y: p.Y}, v-1-len(in.Satellites)
		switch {
		case c >= 0:
			node.ID, node.Demand = strconv.Itoa(c+1), in.Customers[c].Demand
		case v > 0:
			node.ID = "S" + strconv.Itoa(v)
		default:
			node.ID = "depot"
		}
		if c < 0 {
			out.Fleet = append(out.Fleet, cptp.VehicleType{Depot: v})
		}
		out.Nodes = append(out.Nodes, node)
	}
	return out
}

func (a *atlas) addTrucks(trucks []twoechelon.Truck) {
	band := chart.Line{Name: "trucks", Color: chart.Faint, Width: setWidth}
	for _, t := range trucks {
		tour := []int{0}
		for _, s := range t.Satellites {
			tour = append(tour, 1+s)
		}
		band.Paths = append(band.Paths, a.path(append(tour, 0)...))
	}
	a.figure.Lines = append(a.figure.Lines, band)
}

// linePerSatellite returns the vans' routes as nodes, each with its line.
func (a *atlas) linePerSatellite(vans []twoechelon.Van, loads []float64) (routes [][]int, lines []int) {
	lineOf := make([]int, len(loads))
	for s, load := range loads {
		if lineOf[s] = len(a.figure.Lines); load > 0 {
			a.figure.Lines = append(a.figure.Lines, chart.Series(lineOf[s]-1, fmt.Sprintf("vans of S%d, load %s", s+1, short(load))))
		}
	}
	for _, van := range vans {
		route := []int{1 + van.Satellite}
		for _, c := range van.Customers {
			route = append(route, 1+len(loads)+c)
		}
		routes, lines = append(routes, append(route, route[0])), append(lines, lineOf[van.Satellite])
	}
	return routes, lines
}
