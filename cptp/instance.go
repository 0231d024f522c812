package cptp

import (
	"errors"
	"math"
	"slices"
	"strconv"
)

// A Node is the depot or a customer.
type Node struct {
	// ID is the node's name in files and messages. When it is empty, the node
	// is named by its position, counting from 1.
	ID string
	// X and Y are read by the instance's Metric. For Geographic and
	// GreatCircle, X is the latitude and Y the longitude.
	X, Y float64
	// Demand is the load that a visit adds. A closed tour does not count its
	// depot's demand; a path counts the demands of both its ends.
	Demand float64
	// Prize is collected by a visit, and may have any sign. The prizes of a
	// tour's ends are always collected.
	Prize float64
	// Service is the time spent at the node. It counts toward MaxLength and
	// costs nothing. The ends count once each.
	Service float64
	// Required nodes are on every tour, Forbidden nodes on none.
	Required, Forbidden bool
	// Service starts between Earliest and Latest, which is nil for no limit.
	// Waiting is free. A tour starts at its depot's Earliest, and reaches its end
	// by that node's Latest.
	Earliest float64
	Latest   *float64
}

// An Instance is one problem: find the tour from the depot that minimises
// travel cost minus prizes. Only Nodes must be set. Nodes are referred to by
// their index in Nodes. No function of this package changes an Instance.
type Instance struct {
	Name  string
	Nodes []Node

	// Costs[i][j] is the cost from node i to node j, of any sign, or +Inf where
	// there is no edge. The diagonal is ignored. When Costs is nil, costs come
	// from the coordinates by Metric and Rounding, and are computed on demand.
	Costs    [][]float64
	Metric   Metric
	Rounding Rounding

	// Times[i][j] is the travel time from node i to node j: at least 0, or +Inf
	// where there is no edge. When Times is nil, travel times are the costs over
	// Speed, or the costs themselves if Speed is 0.
	Times [][]float64
	Speed float64

	// Depot is where the tour starts, and where it ends unless Target is set.
	Depot int
	// Target is where a path ends.
	Target *int

	// Capacity is the greatest load, or nil for no limit.
	Capacity *float64
	// MinLoad is the least load.
	MinLoad float64
	// ExtraLoads are further kinds of load, each with its own capacity.
	ExtraLoads []ExtraLoad
	// MaxLength limits travel plus service times, without waiting, or is nil for no limit.
	MaxLength *float64
	// MinPrize is the least total prize, the ends' included, or nil for none.
	MinPrize *float64
	// QuotaOnly makes prizes count only toward MinPrize, and leaves them out of
	// the objective, as in the prize-collecting TSP.
	QuotaOnly bool
	// FreeTravel leaves travel out of the objective, as in orienteering. It
	// still counts toward MaxLength.
	FreeTravel bool
	// AllowEmpty admits the tour without customers. Closed, it costs nothing;
	// as a path, it is the edge from Depot to Target.
	AllowEmpty bool

	// Vehicles is the size of the fleet in the CVRP that the instance comes
	// from, or 0. Only FleetMinLoad reads it.
	Vehicles int
	// Fleet lists the types of a mixed fleet, or is nil. Their depots are no
	// customers, and Depot is one of them.
	Fleet []VehicleType
	// EdgeSets are paid for once by a whole fleet. An edge needs all of its sets
	// that are no discounts, or with AnyEdgeSet one of them.
	EdgeSets   []EdgeSet
	AnyEdgeSet bool
}

// Limit returns a pointer to v, for the optional limits of Instance and Options.
func Limit(v float64) *float64 { return &v }

// ID returns the name of node i.
func (in *Instance) ID(i int) string {
	if id := in.Nodes[i].ID; id != "" {
		return id
	}
	return strconv.Itoa(i + 1)
}

// Cost returns the travel cost from node i to node j, or +Inf without an edge.
func (in *Instance) Cost(i, j int) float64 {
	switch {
	case i == j:
		return 0
	case in.Costs != nil:
		return in.Costs[i][j]
	}
	a, b := &in.Nodes[i], &in.Nodes[j]
	return in.Rounding.apply(in.Metric.distance(a.X, a.Y, b.X, b.Y))
}

// Time returns the travel time from node i to node j, or +Inf without an edge.
func (in *Instance) Time(i, j int) float64 { return in.timeAt(i, j, in.Cost(i, j)) }

// timeAt is Time for an edge whose cost is known.
func (in *Instance) timeAt(i, j int, cost float64) float64 {
	switch {
	case i == j || math.IsInf(cost, 1):
		return cost
	case in.Times != nil:
		return in.Times[i][j]
	case in.Speed > 0:
		return cost / in.Speed
	}
	return cost
}

// HasWindows reports whether some node has an Earliest or a Latest.
func (in *Instance) HasWindows() bool {
	return slices.ContainsFunc(in.Nodes, func(v Node) bool { return v.Earliest != 0 || v.Latest != nil })
}

// HasTimes reports whether the instance has windows, Times or a Speed.
func (in *Instance) HasTimes() bool { return in.Times != nil || in.Speed > 0 || in.HasWindows() }

// HasCoordinates reports whether the nodes' X and Y say where they are.
func (in *Instance) HasCoordinates() bool {
	return in.Costs == nil || slices.ContainsFunc(in.Nodes, func(v Node) bool { return v.X != 0 || v.Y != 0 })
}

// FleetMinLoad returns the least load that a route has in any solution of the
// CVRP with Vehicles routes: what the others cannot carry, and at least the
// smallest demand.
func (in *Instance) FleetMinLoad() (float64, error) {
	if in.Fleet != nil {
		return 0, errors.New("the fleet's least load needs equal vehicles, and the instance has vehicle types")
	}
	if in.Vehicles <= 0 || in.Capacity == nil {
		return 0, errors.New("the fleet's least load needs a capacity and a number of vehicles")
	}
	total, least := 0.0, math.Inf(1)
	for i, v := range in.Nodes {
		if i != in.Depot && i != in.end() {
			total, least = total+v.Demand, min(least, v.Demand)
		}
	}
	return max(min(least, total), total-float64(in.Vehicles-1)**in.Capacity), nil
}

// end returns the node at which tours end.
func (in *Instance) end() int {
	if in.Target != nil {
		return *in.Target
	}
	return in.Depot
}
