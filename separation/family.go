package separation

import (
	"fmt"
	"strings"
)

// Family is a class of valid inequalities. The values are stored in caches and
// never change.
type Family uint8

// The families, each with the fields of [Cut] that describe a member; the
// other fields are empty. S is Sets[0], a non-empty set of customers. A
// knapsack a·y ≤ b is given by Nodes, their positive Weights, and b = Limit.
const (
	// Logical bounds the edge Edges[0] by its end Nodes[0].
	Logical Family = iota
	// GSEC is the generalized subtour elimination constraint of S and its
	// member Nodes[0].
	GSEC
	// Cocycle is the cocycle inequality of S and the edge Edges[0] that leaves it.
	Cocycle
	// Cover is a lifted cover inequality, given as a knapsack.
	Cover
	// Capacity is the fractional capacity inequality of S.
	Capacity
	// GLM is the generalized large multistar inequality of S.
	GLM
	// KLM is the knapsack large multistar inequality of S and a knapsack.
	KLM
	// RCap is the rounded capacity inequality of S.
	RCap
	// RGLM is the rounded generalized large multistar inequality of S.
	RGLM
	// RKLM is the rounded knapsack large multistar inequality of S and a knapsack.
	RKLM
	// TwoMatching has the handle Sets[0] and the teeth Edges. Both may hold
	// the depot.
	TwoMatching
	// Comb has the handle Sets[0] and the teeth Sets[1:], all of which may
	// hold the depot. Nodes has two members of each tooth in turn: one in the
	// handle, then one outside it.
	Comb
	// Path is the path inequality of the customers Nodes, in that order.
	Path
	// MinLoad says that a tour must enter S to reach the least load.
	MinLoad
	// Tournament is the infeasible-path or tournament inequality of the customers
	// Nodes[1:], entered from Nodes[0]. Its arcs may skip the nodes of S, if there is a set.
	Tournament
	// Conflict says that the windows let a tour visit at most one customer of S.
	Conflict
	// Reach says that a tour enters S, in time, on its way from Edges[0][0] to
	// Edges[0][1]. S may hold the depot.
	Reach
	// Interval bounds the time that a tour spends in S, between the opening of
	// Nodes[0] and the closing of Nodes[1].
	Interval
)

// Tour is no family. In a store of cuts, it marks the customers Nodes of a good tour, in order.
const Tour Family = 255

// fields is a set of the fields of a Cut.
type fields uint8

const (
	oneSet fields = 1 << iota
	manySets
	nodeList
	edgeList
	knapsackTerms
	// timeWindows is no field: the family reads the problem's windows.
	timeWindows
)

var families = [...]struct {
	name string
	uses fields
	// row checks what is particular to the family and builds its row. The
	// descriptor's nodes exist, and its sets are sorted and not empty.
	row      func(*Problem, Cut) (Inequality, error)
	separate func(*Separator)
}{
	Logical:     {"logical", nodeList | edgeList, logicalRow, (*Separator).logical},
	GSEC:        {"gsec", oneSet | nodeList, gsecRow, (*Separator).gsec},
	Cocycle:     {"cocycle", oneSet | edgeList, cocycleRow, (*Separator).cocycle},
	Cover:       {"cover", nodeList | knapsackTerms, coverRow, (*Separator).cover},
	Capacity:    {"capacity", oneSet, capacityRow, (*Separator).capacity},
	GLM:         {"glm", oneSet, glmRow, (*Separator).glm},
	KLM:         {"klm", oneSet | nodeList | knapsackTerms, klmRow, (*Separator).klm},
	RCap:        {"rcap", oneSet, rcapRow, (*Separator).rcap},
	RGLM:        {"rglm", oneSet, rglmRow, (*Separator).rglm},
	RKLM:        {"rklm", oneSet | nodeList | knapsackTerms, rklmRow, (*Separator).rklm},
	TwoMatching: {"twomatching", oneSet | edgeList, twoMatchingRow, (*Separator).twoMatching},
	Comb:        {"comb", manySets | nodeList, combRow, (*Separator).comb},
	Path:        {"path", nodeList, pathRow, (*Separator).path},
	MinLoad:     {"minload", oneSet, minLoadRow, (*Separator).minLoad},
	Tournament:  {"tournament", manySets | nodeList | timeWindows, tournamentRow, (*Separator).tournament},
	Conflict:    {"conflict", oneSet | timeWindows, conflictRow, (*Separator).conflict},
	Reach:       {"reach", oneSet | edgeList | timeWindows, reachRow, (*Separator).reach},
	Interval:    {"interval", oneSet | nodeList | timeWindows, intervalRow, (*Separator).interval},
}

func (f Family) known() bool { return int(f) < len(families) }

// NeedsWindows reports whether the family's cuts rest on [Problem.Windows], and
// so hold only under them.
func (f Family) NeedsWindows() bool { return f.known() && families[f].uses&timeWindows != 0 }

// String returns the family's name in lower case, such as "gsec".
func (f Family) String() string {
	if !f.known() {
		return fmt.Sprintf("family(%d)", uint8(f))
	}
	return families[f].name
}

// Families returns all families in the order of their values.
func Families() []Family {
	all := make([]Family, len(families))
	for f := range all {
		all[f] = Family(f)
	}
	return all
}

// ParseFamily returns the family that [Family.String] calls name.
func ParseFamily(name string) (Family, error) {
	var names []string
	for _, f := range Families() {
		if f.String() == name {
			return f, nil
		}
		names = append(names, f.String())
	}
	return 0, fmt.Errorf("unknown cut family %q, want one of %s", name, strings.Join(names, ", "))
}
