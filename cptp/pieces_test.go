package cptp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// pieceValue returns the reduced cost of a path as Pieces defines it, or +Inf if it is no piece.
// The instance's tours are closed, and its travel times are not negative.
func pieceValue(in *cptp.Instance, r cptp.Request, path []int) float64 {
	value := r.Pieces.Balance[path[0]] - r.Pieces.Balance[path[len(path)-1]] - r.Pieces.Dual
	var clock, load, length, covered float64
	above := func(level float64, limit *float64) bool { return limit != nil && level > *limit+1e-9*max(1, *limit) }
	for k, v := range path {
		node := in.Nodes[v]
		if k > 0 {
			u := path[k-1]
			step := in.Nodes[u].Service + in.Time(u, v)
			clock, length, value = clock+step, length+step, value+oracle.Paid(in)(u, v)-r.Duals[u]
			if math.IsInf(step, 1) || slices.Contains(r.ForbiddenArcs, [2]int{u, v}) {
				return math.Inf(1)
			}
		}
		clock = max(clock, node.Earliest)
		if v != in.Depot {
			load += node.Demand
		}
		if node.Forbidden || above(clock, node.Latest) || above(load, in.Capacity) || above(length, in.MaxLength) {
			return math.Inf(1)
		}
		switch {
		case v == in.Depot:
			clock, load, length = node.Earliest, 0, 0
		case k < len(path)-1 && r.Pieces.ByLoad:
			covered += node.Demand
		case k < len(path)-1:
			covered++
		}
	}
	if above(covered, &r.Pieces.Most) {
		return math.Inf(1)
	}
	return value
}

func bestPiece(in *cptp.Instance, r cptp.Request, path []int) float64 {
	best := math.Inf(1)
	if len(path) > 1 {
		if best = pieceValue(in, r, path); math.IsInf(best, 1) {
			return best
		}
	}
	for v := range in.Nodes {
		if !slices.Contains(path, v) || v == in.Depot && v != path[len(path)-1] {
			best = min(best, bestPiece(in, r, append(path, v)))
		}
	}
	return best
}

func TestPiecesEqualEnumeration(t *testing.T) {
	found := 0
	for seed := range uint64(300) {
		in, rng := oracle.Timed(seed, 2+int(seed%5)), rand.New(rand.NewPCG(seed, 3))
		in.Target, in.ExtraLoads = nil, nil
		pricer, err := cptp.NewPricer(in, cptp.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		for call := range 3 {
			size := min(math.Abs(in.Cost(0, 1)), 100) + 1
			r := cptp.Request{Mode: cptp.Exact, Pieces: &cptp.Pieces{Most: float64(1 + rng.IntN(4)), ByLoad: call == 1, Dual: -size * rng.Float64()}}
			for range in.Nodes {
				r.Duals, r.Pieces.Balance = append(r.Duals, 3*size*rng.Float64()), append(r.Pieces.Balance, size*rng.NormFloat64())
			}
			if r.Pieces.ByLoad {
				r.Pieces.Most *= in.Nodes[1].Demand
			}
			r.ForbiddenArcs = [][2]int{{1, 0}}[:call/2]
			want := bestPiece(in, r, nil)
			out, err := pricer.Price(t.Context(), r)
			if err != nil || !out.Proven || out.Bound > want+1e-6 || (len(out.Columns) > 0) != (want < -1e-6) {
				t.Fatalf("seed %d, call %d: %+v, %v; want %v", seed, call, out, err, want)
			}
			for k, c := range out.Columns {
				if found++; !oracle.Agree(c.ReducedCost, pieceValue(in, r, c.Tour)) || k == 0 && !oracle.Agree(c.ReducedCost, want) {
					t.Fatalf("seed %d, call %d: column %d is %+v, and the best is %v", seed, call, k, c, want)
				}
			}
		}
	}
	if found < 500 {
		t.Errorf("only %d pieces were found", found)
	}
}

func TestPiecesRefuseByName(t *testing.T) {
	pricer, err := cptp.NewPricer(&cptp.Instance{Nodes: make([]cptp.Node, 3)}, cptp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]cptp.Request{
		"mode pool": {Mode: cptp.Pool, Pieces: &cptp.Pieces{}}, "pyramidal": {Pyramidal: true, Pieces: &cptp.Pieces{}},
		"cover -1": {Pieces: &cptp.Pieces{Most: -1}}, "1 duals of balance": {Pieces: &cptp.Pieces{Balance: []float64{0}}},
	} {
		r.Duals = make([]float64, 3)
		if _, err := pricer.Price(t.Context(), r); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
