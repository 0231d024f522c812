package colgen

import (
	"errors"
	"fmt"

	"github.com/prizetour/prizetour/cptp"
)

// Verify checks that routes are a solution of an instance, and returns their
// cost or what is wrong with them. Each route lists node indices, with the depot
// at both ends. Of the options it reads Vehicles and Pyramidal.
func Verify(inst *cptp.Instance, routes [][]int, options Options) (cost float64, err error) {
	if err := checkInstance(inst); err != nil {
		return 0, err
	}
	if k := options.Vehicles; k > 0 && len(routes) != k {
		return 0, fmt.Errorf("there are %d routes for %d vehicles", len(routes), k)
	}
	visited := make([]bool, len(inst.Nodes))
	visited[inst.Depot] = true
	for k, tour := range routes {
		totals, err := verifyRoute(inst, tour)
		if err != nil {
			return 0, fmt.Errorf("route %d: %w", k+1, err)
		}
		if options.Pyramidal && hasValley(inst, tour[1:len(tour)-1]) {
			return 0, fmt.Errorf("route %d is not pyramidal", k+1)
		}
		for _, v := range tour[1 : len(tour)-1] {
			if visited[v] {
				return 0, fmt.Errorf("node %s is visited twice", inst.ID(v))
			}
			visited[v] = true
		}
		cost += totals.Cost
	}
	for v, is := range visited {
		if !is {
			return 0, fmt.Errorf("node %s is on no route", inst.ID(v))
		}
	}
	return cost, nil
}

// verifyRoute gives cptp.Verify the route's own nodes only, which keeps the
// work for all routes together within one reading of the costs.
func verifyRoute(inst *cptp.Instance, tour []int) (cptp.Totals, error) {
	for _, v := range tour {
		if v < 0 || v >= len(inst.Nodes) {
			return cptp.Totals{}, fmt.Errorf("the index %d is not among the %d nodes", v, len(inst.Nodes))
		}
	}
	if len(tour) < 3 || len(tour) > len(inst.Nodes)+1 || tour[0] != inst.Depot || tour[len(tour)-1] != inst.Depot {
		return cptp.Totals{}, fmt.Errorf("it must start and end at node %s, with distinct customers between", inst.ID(inst.Depot))
	}
	part := restrict(inst, tour[:len(tour)-1])
	return cptp.Verify(part, inOrder(len(part.Nodes)))
}

// inOrder returns the tour through n nodes in their order.
func inOrder(n int) []int {
	tour := make([]int, n+1)
	for v := range n {
		tour[v] = v
	}
	return tour
}

// restrict returns the instance on some of its nodes, the depot first, with a
// cost matrix and without prizes or required nodes.
func restrict(inst *cptp.Instance, nodes []int) *cptp.Instance {
	part := &cptp.Instance{Name: inst.Name, Capacity: inst.Capacity, MinLoad: inst.MinLoad, MaxLength: inst.MaxLength}
	costs := make([]float64, 0, len(nodes)*len(nodes))
	for _, u := range nodes {
		node := inst.Nodes[u]
		node.ID, node.Prize, node.Required = inst.ID(u), 0, false
		for _, v := range nodes {
			costs = append(costs, inst.Cost(u, v))
		}
		part.Nodes, part.Costs = append(part.Nodes, node), append(part.Costs, costs[len(costs)-len(nodes):])
	}
	return part
}

// hasValley reports whether a customer is nearer to the depot than both its neighbours.
func hasValley(inst *cptp.Instance, customers []int) bool {
	above := func(u, v int) bool {
		a, b := inst.Cost(inst.Depot, u), inst.Cost(inst.Depot, v)
		return a > b || a == b && u > v
	}
	for k := 2; k < len(customers); k++ {
		if above(customers[k-2], customers[k-1]) && above(customers[k], customers[k-1]) {
			return true
		}
	}
	return false
}

// checkInstance refuses what has no meaning when routes share out all customers,
// and time, which the master's routes know nothing of.
func checkInstance(inst *cptp.Instance) error {
	if err := inst.Validate(); err != nil {
		return err
	}
	switch {
	case inst.HasWindows():
		return errors.New("the instance has time windows, which the routes of a fleet cannot honour")
	case inst.HasTimes():
		return errors.New("the instance has travel times or a speed, but the routes of a fleet take their costs as times")
	case inst.Target != nil && *inst.Target != inst.Depot:
		return errors.New("routes return to the depot, so there can be no target")
	case inst.FreeTravel:
		return errors.New("travel is free in this instance, so routes have no cost to minimise")
	case inst.MinPrize != nil:
		return errors.New("routes collect no prizes, so there can be no least prize")
	case inst.AllowEmpty:
		return errors.New("every route has a customer, so the empty tour cannot be allowed")
	}
	for v, node := range inst.Nodes {
		if node.Forbidden {
			return fmt.Errorf("every customer is visited, so node %s cannot be forbidden", inst.ID(v))
		}
	}
	return nil
}
