package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// apply makes the changes that package format has not made while reading.
func (f *instanceFlags) apply(in *cptp.Instance) (err error) {
	in.MinPrize = cmp.Or(f.minPrize, in.MinPrize)
	in.MinLoad = *cmp.Or(f.minLoad, &in.MinLoad)
	in.AllowEmpty = in.AllowEmpty || f.allowEmpty
	in.FreeTravel = in.FreeTravel || f.freeTravel
	in.QuotaOnly = in.QuotaOnly || f.quotaOnly
	applyRounding(in, f.round)
	if err := cmp.Or(f.applyNodes(in), f.applyEdgeSets(in)); err != nil {
		return err
	}
	for i := range in.Nodes {
		if f.service != nil && in.IsCustomer(i) {
			in.Nodes[i].Service = *f.service
		}
	}
	if f.fleetMinLoad {
		if in.MinLoad, err = in.FleetMinLoad(); err != nil {
			return fmt.Errorf("--min-load fleet: %w", err)
		}
	}
	return in.Validate()
}

func (f *instanceFlags) applyEdgeSets(in *cptp.Instance) error {
	if f.noEdgeSets {
		in.EdgeSets, in.AnyEdgeSet = nil, false
	}
	if len(in.EdgeSets) == 0 && (f.anyEdgeSet || f.edgeDiscount > 0) {
		return errors.New("--any-edge-set and --edge-discount change edge sets, and there are none")
	}
	in.AnyEdgeSet = in.AnyEdgeSet || f.anyEdgeSet
	for k := range in.EdgeSets {
		in.EdgeSets[k].Discount = cmp.Or(f.edgeDiscount, in.EdgeSets[k].Discount)
	}
	return nil
}

func (f *instanceFlags) applyNodes(in *cptp.Instance) error {
	index := nodeIndex{in: in}
	if f.depot != "" {
		in.Target = nil
	}
	if f.target != "" {
		in.Target = new(index.find("--target", f.target))
	}
	if in.Target != nil && *in.Target == in.Depot {
		in.Target = nil
	}
	// A flag overrides the file, so that --forbid can take a city out of a TSP.
	lists := f.require
	if slices.Contains(lists, "all") && !index.has("all") {
		lists = slices.DeleteFunc(slices.Clone(lists), func(list string) bool { return list == "all" })
		for i := range in.Nodes {
			in.Nodes[i].Required = !in.Nodes[i].Forbidden
		}
	}
	required, forbidden := index.findAll("--require", lists), index.findAll("--forbid", f.forbid)
	for _, i := range forbidden {
		in.Nodes[i].Required = false
	}
	for _, i := range required {
		in.Nodes[i].Required, in.Nodes[i].Forbidden = true, false
	}
	for _, i := range forbidden {
		in.Nodes[i].Forbidden = true
	}
	return index.err
}

// A nodeIndex looks up the ids in flags, and keeps the first error.
type nodeIndex struct {
	in   *cptp.Instance
	byID map[string]int
	err  error
}

func (x *nodeIndex) lookup(id string) (int, bool) {
	if x.byID == nil {
		x.byID = make(map[string]int, len(x.in.Nodes))
		for i := range x.in.Nodes {
			x.byID[x.in.ID(i)] = i
		}
	}
	i, ok := x.byID[id]
	return i, ok
}

func (x *nodeIndex) has(id string) bool {
	_, ok := x.lookup(id)
	return ok
}

func (x *nodeIndex) find(flag, id string) int {
	i, ok := x.lookup(id)
	if !ok && x.err == nil {
		x.err = fmt.Errorf("%s: no node has the id %q", flag, id)
	}
	return i
}

// findAll splits each list at its commas, unless the whole of it is one id.
func (x *nodeIndex) findAll(flag string, lists []string) []int {
	var nodes []int
	for _, list := range lists {
		if i, ok := x.lookup(list); ok {
			nodes = append(nodes, i)
			continue
		}
		for id := range strings.SplitSeq(list, ",") {
			if id = strings.TrimSpace(id); id != "" {
				nodes = append(nodes, x.find(flag, id))
			}
		}
	}
	return nodes
}
