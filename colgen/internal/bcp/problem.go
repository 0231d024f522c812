package bcp

import "github.com/prizetour/prizetour/cptp"

// A Problem asks for columns of the least total cost that meet its rows. Its nodes
// are the customers 1 to N−1, and node 0, which stands for the ends of every route.
// No solution visits a customer twice.
type Problem struct {
	N     int
	Kinds []Kind
	// Variables are unknowns beside the columns.
	Variables []Variable
	// Rows hold in every node of the tree.
	Rows []*Row
	// Start and Cuts are for the first master. Guess has duals for Rows and Cuts, or is nil.
	Cuts  []*Row
	Start []*Column
	Guess []float64
	// Pool, if not nil, has all columns that there are. Nothing is priced then.
	Pool []*Column
	// Banned lists arcs that no solution below the cutoff has.
	Banned []Arc

	// The next four may be nil, and workers call them side by side.

	// Missing returns rows that a point violates and that belong to the master, but are too many
	// to write out. Their sides are 0. Unlike cuts, they are added after every solve.
	Missing func(*Point) []*Row
	// Closed returns arcs that no solution has whose variables are within some ranges.
	Closed func(Ranges) []Arc
	// Listable reports whether, within some ranges, the shortest order of a route's customers is as good as any.
	Listable func(Ranges) bool
	// Pins returns variables that are whole at a point and not fixed, if they are to be branched on all the same.
	Pins func(*Point) []int

	// Symmetric says that a path and its reverse are one column.
	Symmetric bool
	// Pieces says that no column is a whole route. Rank-1 cuts do not hold then, and nothing is listed.
	Pieces bool
	// Near returns a distance between two customers, for choosing those of a cut.
	Near func(u, v int) float64
	// Unit is the size of a small cost. Every solution costs between Floor and Ceiling.
	Unit, Floor, Ceiling float64
}

// A Kind is a family of routes with one pricer.
type Kind struct {
	// Instance has the problem's nodes. If its routes are paths, they end at a further node.
	Instance  *cptp.Instance
	Pyramidal bool
	// Pieces, if not nil, makes the columns parts of routes. It has no duals.
	Pieces *cptp.Pieces
	// A route costs its travel and Fixed, less its customers' Prize, which is by node.
	// A piece has that of each node but its last, and Fixed whenever it leaves node 0.
	Fixed float64
	Prize []float64
	// Most is the most routes of this kind in a solution.
	Most int
}

// A Column is a path, which a solution has up to Most times. It never changes.
type Column struct {
	// Path lists nodes with both ends. A route starts and ends at node 0.
	Path []int
	Cost float64
	Kind int32
	Most int32
}

// A Model is what the engine asks of a problem while it runs. Workers call it side by side.
type Model interface {
	// Cutoff returns the cost above which no solution is wanted. It never rises.
	Cutoff() float64
	// MostRoutes bounds the number of columns in a solution of at most the cutoff.
	MostRoutes() int
	// Separate returns rows that every solution meets and a point does not.
	Separate(*Point) []*Row
	// Branches returns sums that are whole in every solution and not at a point, in
	// groups that compete. It returns none only if the point's columns are whole or cycle.
	Branches(*Point) [][]Branch
	// Route returns the column of an elementary path, or nil if that is no route of its kind.
	Route(kind int32, path []int) *Column
	// Routes returns some of good solutions.
	Routes() []*Column
	// Improve may look for solutions, near a point unless that is nil. It must
	// take a point that is a solution.
	Improve(*Point)
}

// A Branch is a sum to branch on.
type Branch struct {
	Sum
	// Value is the sum at the point, and Promise ranks it within its group.
	Value, Promise float64
}

// scramble is the output function of SplitMix64.
func scramble(v int) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// hash identifies a column. Two that collide cost time, and never a bound.
func (p *Problem) hash(c *Column) uint64 {
	h := scramble(-2 - int(c.Kind))
	for k, v := range c.Path[1:] {
		u := c.Path[k]
		if p.Symmetric && u > v {
			u, v = v, u
		}
		h += scramble(u*p.N + v)
	}
	return h
}
