// Package generate makes random instances for samples, tests and benchmarks.
//
// The same Options give the same instance on every platform and in every
// release: the random source is our own, and all arithmetic is on integers or
// is a single correctly rounded operation.
package generate

import (
	"cmp"
	"fmt"
	"math"

	"github.com/prizetour/prizetour/cptp"
)

// A Layout places the customers.
type Layout string

const (
	// Uniform spreads customers evenly over a square.
	Uniform Layout = "uniform"
	// Clustered gathers them in groups of about 15.
	Clustered Layout = "clustered"
	// Mixed gathers half of them and spreads the others.
	Mixed Layout = "mixed"
)

// A PrizeStyle decides what customers are worth.
type PrizeStyle string

const (
	// Rich draws each prize evenly from 0 to 1000, far above the costs between
	// neighbours, so that the capacity binds.
	Rich PrizeStyle = "rich"
	// Duals gives each customer about its share of the cost of a good route, as
	// late in column generation, so that the optimum is near zero.
	Duals PrizeStyle = "duals"
	// NoPrizes is Rich without its prizes, for routes that visit all customers.
	NoPrizes PrizeStyle = "none"
)

// MaxNodes is the size of the largest instance, which package format still reads.
const MaxNodes = 1_000_000

const (
	defaultNodes    = 100
	defaultCapacity = 200
	maxDemand       = 40
	maxRichPrize    = 1000
	clusterSize     = 15
)

// Options describe an instance. The zero value gives 100 uniform nodes with rich prizes.
type Options struct {
	// Nodes includes the depot.
	Nodes  int
	Seed   uint64
	Layout Layout
	Prizes PrizeStyle
	// Capacity is 200 when 0. Demands run from 1 to 40, or to Capacity if that is less.
	Capacity int
	// Windows adds time windows and service times, and changes nothing else.
	Windows WindowStyle
	// MaxLength, unless it is 0, limits each tour's travel and service times.
	MaxLength int
	// Depots makes that many of the first nodes depots, and Sizes gives each that many
	// vehicle types, in equal steps from Capacity down. With more than one of either,
	// the instance has a Fleet.
	Depots, Sizes int
	// Vehicles is the count of each type, or else the instance's Vehicles. 0 is any number.
	Vehicles int
}

// Instance returns an instance with whole coordinates, demands, prizes, costs and
// times. Its depot is the first node, in the middle of the square.
func Instance(opts Options) (*cptp.Instance, error) {
	n, capacity := cmp.Or(opts.Nodes, defaultNodes), cmp.Or(opts.Capacity, defaultCapacity)
	layout, style := cmp.Or(opts.Layout, Uniform), cmp.Or(opts.Prizes, Rich)
	windows := cmp.Or(opts.Windows, NoWindows)
	switch {
	case n < 2 || n > MaxNodes:
		return nil, fmt.Errorf("the number of nodes is %d, not between 2 and %d", n, MaxNodes)
	case capacity < 0:
		return nil, fmt.Errorf("the capacity is negative: %d", capacity)
	case layout != Uniform && layout != Clustered && layout != Mixed:
		return nil, fmt.Errorf("unknown layout %q", layout)
	case style != Rich && style != Duals && style != NoPrizes:
		return nil, fmt.Errorf("unknown prize style %q", style)
	case windows != NoWindows && windows != Narrow && windows != Wide:
		return nil, fmt.Errorf("unknown window style %q", windows)
	}
	if err := checkFleet(opts, n); err != nil {
		return nil, err
	}
	rng := random(opts.Seed)
	in := &cptp.Instance{
		Name:     fmt.Sprintf("%s-%s-n%d-q%d-s%d", style, layout, n, capacity, opts.Seed),
		Nodes:    place(n, layout, &rng),
		Rounding: cptp.RoundNearest,
		Capacity: cptp.Limit(float64(capacity)),
	}
	customers := in.Nodes[1:]
	for i := range customers {
		customers[i].Demand = float64(rng.between(1, min(maxDemand, capacity)))
	}
	var routes [][]int
	if style == Duals {
		routes = savingsRoutes(in)
		shareRouteCosts(in, routes, &rng)
	} else {
		for i := range customers {
			if prize := rng.between(0, maxRichPrize); style == Rich {
				customers[i].Prize = float64(prize)
			}
			routes = append(routes, []int{i + 1})
		}
	}
	// Windows are drawn last, so that a seed gives the same nodes with and without them.
	if windows != NoWindows {
		in.Name += "-" + string(windows)
		addWindows(in, routes, windows, &rng)
	}
	addFleet(in, opts)
	return in, nil
}

// sideOf keeps the density of nodes the same at every size, near that of the
// public instances: 1,000 nodes lie in a square of side 500.
func sideOf(n int) int { return max(100, int(math.Sqrt(float64(250*n)))) }

func place(n int, layout Layout, rng *random) []cptp.Node {
	side := sideOf(n)
	centres := make([][2]int, max(2, n/clusterSize))
	for k := range centres {
		centres[k] = [2]int{rng.between(0, side), rng.between(0, side)}
	}
	near := func(centre int) int {
		const spread = 8
		for {
			// A sum of three draws is close to a normal distribution.
			v := centre + rng.between(-spread, spread) + rng.between(-spread, spread) + rng.between(-spread, spread)
			if 0 <= v && v <= side {
				return v
			}
		}
	}
	nodes := make([]cptp.Node, n)
	nodes[0].X, nodes[0].Y = float64(side/2), float64(side/2)
	for i := 1; i < n; i++ {
		if layout == Clustered || layout == Mixed && i%2 == 0 {
			centre := centres[rng.between(0, len(centres)-1)]
			nodes[i].X, nodes[i].Y = float64(near(centre[0])), float64(near(centre[1]))
		} else {
			nodes[i].X, nodes[i].Y = float64(rng.between(0, side)), float64(rng.between(0, side))
		}
	}
	return nodes
}

// random is the SplitMix64 generator.
type random uint64

// between returns a number from low to high inclusive. The ranges here are so
// small against 2⁶⁴ that the remainder's bias cannot be seen.
func (r *random) between(low, high int) int {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return low + int((z^z>>31)%uint64(high-low+1))
}
