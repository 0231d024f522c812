package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

// shops has a further column, and its only idle row third.
const shops = "name,x,y,demand,prize,note\nAsh,1,0,4,9,a\nBirch,0,1,5,8,b\nCedar,2,2,0,0,c\nElm,3,1,2,7,e\n"

func TestEvidenceSettlesTheDepot(t *testing.T) {
	for name, c := range map[string]struct {
		text  string
		depot int
	}{
		"type":             {edit(shops, "note", "Type", ",c\n", ",Warehouse\n"), 2},
		"other heading":    {edit(shops, "note", "Site category", ",c\n", ",DC\n"), 2},
		"type of two":      {edit(shops, "note", "Type", ",c\n", ",Hub\n", ",b\n", ",Warehouse\n"), 2},
		"tick":             {edit(shops, "note", "Is warehouse", ",c\n", ",x\n"), 2},
		"name":             {edit(shops, "Cedar", "DEPOT"), 2},
		"part of a name":   {edit(shops, "Cedar", "Main warehouse", "Ash", "Home Depot"), 2},
		"any text":         {edit(shops, ",c\n", ",our depot\n"), 2},
		"capacity":         {edit(shops, "note", "capacity", ",c\n", ",9\n", ",a\n", ",\n", ",b\n", ",\n", ",e\n", ",\n"), 2},
		"no amounts":       {"name,x,y\nAsh,0,0\nDepot,1,1\nElm,2,0\n", 1},
		"idle first row":   {edit(shops, "4,9", "0,0", "Birch", "Warehouse"), 0},
		"depot with dual":  {edit(shops, "Ash,1,0,4", "Depot,1,0,0"), 0},
		"numbered duals":   {"x,y,demand,prize\n0,0,0,-3\n1,1,0,0\n2,0,1,5\n", 0},
		"odd first type":   {"name,x,y,type\nAsh,0,0,Office\nCedar,1,1,client\nElm,2,0,client\n", 0},
		"odd customer":     {"name,x,y,prize,type\nAsh,0,0,0,\nCedar,1,1,9,VIP\nElm,2,0,4,\n", 0},
		"open customer":    {"name,x,y,closes\nAsh,0,0,99\nCedar,1,1,\nElm,2,0,40\n", 0},
		"no evidence":      {edit(shops, "2,0,0", "2,1,1"), 0},
		"JSON":             {`{"nodes": [{"id": "a", "x": 0, "y": 0, "prize": 1}, {"id": "depot", "x": 1, "y": 1}]}`, 1},
		"JSON by position": {`{"nodes": [{"x": 0, "y": 0, "demand": 1}, {"x": 1, "y": 1}]}`, 0},
	} {
		t.Run(name, func(t *testing.T) {
			in, _ := read(t, c.text, Options{})
			equal(t, in.Depot, c.depot)
			equal(t, roundTrip(in), nil)
		})
	}
}

func TestDoubtAboutTheDepotIsRefused(t *testing.T) {
	refusals := []refusal{
		{shops, 4, `"Cedar" has neither demand nor prize; name it with --depot`},
		{edit(shops, "5,8", "0,0"), 3, "--depot"},
		{edit(shops, "Birch", "Depot"), 3, `and node "Cedar" has neither`},
		{edit(shops, "2,0,0", "2,1,1", "Birch", "Warehouse"), 3, "--depot"},
		{edit(shops, "note", "type", "5,8,b", "0,0,hub", ",c\n", ",hub\n"), 3, "--depot"},
		{edit(shops, "note", "type", ",b\n", ",depot\n", ",c\n", ",depot\n"), 4, "--depot"},
		{"name,x,y,type\nAsh,0,0,client\nCedar,1,1,Office\nElm,2,0,client\n", 3, `"Cedar" alone differs under "type"`},
		{"name,x,y,prize,kind\nAsh,0,0,0,C\nElm,2,0,5,C\nCedar,1,1,0,D\n", 4, "--depot"},
		{"name,x,y,opens,closes\nAsh,0,0,10,20\nCedar,1,1,0,99\nElm,2,0,30,60\n", 3, `"Cedar" alone is open at all the others' times`},
		{"name,x,y,service,closes\nAsh,0,0,5,20\nCedar,1,1,0,99\n", 3, "--depot"},
		{"name,x,y,max_length\nAsh,0,0,\nCedar,1,1,9\n", 3, "--depot"},
		{`{"nodes": [{"id": "Ash", "x": 0, "y": 0, "prize": 1}, {"id": "Cedar", "x": 1, "y": 1}]}`, 1, "--depot"},
	}
	checkRefusals(t, refusals)
	for _, r := range refusals {
		in, warnings := read(t, r.text, Options{Depot: "Cedar"})
		equal(t, []any{in.ID(in.Depot), strings.Contains(warnings, "depot")}, []any{"Cedar", false})
	}
}

func TestAWrittenTableStatesADepotThatWouldBeDoubted(t *testing.T) {
	equal(t, roundTrip(&cptp.Instance{Nodes: []cptp.Node{{ID: "a", Demand: 1}, {ID: "Depot", X: 1}}}), nil)
}

func TestTypesMarkAPath(t *testing.T) {
	in, _ := read(t, edit(shops, "note", "type", ",c\n", ",Start\n", ",e\n", ",End\n"), Options{})
	equal(t, []int{in.Depot, endOf(in)}, []int{2, 3})
}
