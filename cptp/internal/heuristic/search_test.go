package heuristic

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/prizetour/prizetour/cptp/internal/model"
)

func TestRunAgainstEnumeration(t *testing.T) {
	t.Run("plain", func(t *testing.T) { runAgainstEnumeration(t, mixedProblem) })
	t.Run("windows", func(t *testing.T) { runAgainstEnumeration(t, timedProblem) })
}

func runAgainstEnumeration(t *testing.T, problem func(seed uint64, n int) *model.Problem) {
	var feasible, found, optimal int
	for seed := range uint64(640) {
		p := problem(seed, 1+int(seed%8))
		inc := newIncumbent(p, 1)
		New(p, inc, seed).Run(t.Context(), 200_000)
		want := optimum(p, nil, 0)
		if math.IsInf(want, 1) {
			continue
		}
		feasible++
		if !math.IsInf(inc.Value(), 1) {
			found++
		}
		if inc.Value() < want+1e-5 {
			optimal++
		}
	}
	t.Logf("%d feasible, %d found, %d optimal", feasible, found, optimal)
	if feasible < 250 || 100*found < 99*feasible || 100*optimal < 97*feasible {
		t.Error("too few")
	}
}

func TestRunFindsTheCircle(t *testing.T) {
	const n, stride = 600, 77 // coprime, so node v at angle v·stride shuffles the circle
	angle := func(v int) float64 { return 2 * math.Pi * float64(v*stride%n) / n }
	p := model.New(n, func(i, j int) float64 { return 2 * math.Abs(math.Sin((angle(i)-angle(j))/2)) })
	p.Symmetric = true
	for v := 1; v < n; v++ {
		p.Required[v] = true
	}
	inc := newIncumbent(p, 1)
	New(p, inc, 1).Run(t.Context(), 3e6)
	if want := 2 * n * math.Sin(math.Pi/n); inc.Value() > want+1e-9 {
		t.Errorf("value %v, want %v", inc.Value(), want)
	}
}

func TestRunFindsAClusterThatOnlyPaysWhenFull(t *testing.T) {
	const n, cluster = 60, 10
	place := func(v int) float64 {
		if v >= n-cluster {
			return float64(1000 + v)
		}
		return float64(v)
	}
	p := model.New(n, func(i, j int) float64 { return math.Abs(place(i) - place(j)) })
	p.Symmetric, p.Capacity = true, cluster
	for v := 1; v < n; v++ {
		p.Demand[v], p.Prize[v] = 1, 3
		if v >= n-cluster {
			p.Prize[v] = 220
		}
	}
	inc := newIncumbent(p, 1)
	New(p, inc, 1).Run(t.Context(), 1e6)
	if want := 2*place(n-1) - 220*cluster; inc.Value() != want {
		t.Errorf("value %v, want %v", inc.Value(), want)
	}
}

func TestRunIsDeterministicAndResumes(t *testing.T) {
	p := planeProblem(1, 120, 15)
	run := func(calls int64) ([]model.Tour, int64) {
		inc := newIncumbent(p, 30)
		s := New(p, inc, 7)
		for range calls {
			s.Run(t.Context(), 1e6/calls)
		}
		return inc.Tours(), s.Work()
	}
	tours, work := run(1)
	if len(tours) != 30 || work < 1e6 || work > 1.1e6 {
		t.Fatalf("%d tours for %d work", len(tours), work)
	}
	for _, calls := range []int64{1, 1000} {
		if again, workAgain := run(calls); workAgain != work || !reflect.DeepEqual(again, tours) {
			t.Errorf("the search differs when made in %d calls", calls)
		}
	}
}

func TestRunAdoptsTheIncumbent(t *testing.T) {
	p := planeProblem(2, 200, 40)
	other, inc := newIncumbent(p, 1), newIncumbent(p, 1)
	New(p, other, 1).Run(t.Context(), 5e6)
	s := New(p, inc, 2)
	s.Run(t.Context(), 1)
	if !inc.Offer(other.Best().Customers) {
		t.Fatal("the first tour is as good as a long search")
	}
	s.Run(t.Context(), s.Work())
	if s.episode.best.totals.value > other.Value() {
		t.Errorf("the episode's best is %v, the incumbent %v", s.episode.best.totals.value, other.Value())
	}
}

func TestCancellation(t *testing.T) {
	for _, required := range []bool{false, true} {
		p := planeProblem(3, 10_000, math.Inf(1))
		for v := 1; v < p.N; v++ {
			p.Required[v] = required
		}
		ctx, cancel := context.WithCancel(t.Context())
		inc := newIncumbent(p, 1)
		s := New(p, inc, 1)
		// Cancelling from inside the cost function makes the moment deterministic.
		cost, lookups := *p, 0
		p.SetCosts(func(i, j int) float64 {
			if lookups++; lookups == 200_000 {
				cancel()
			}
			return cost.Cost(i, j)
		})
		s.Run(ctx, math.MaxInt64)
		if late := lookups - 200_000; late > 20*p.N || math.IsInf(inc.Value(), 1) {
			t.Errorf("required %v: value %v, %d lookups after cancellation", required, inc.Value(), late)
		}
		work := s.Work()
		s.Run(ctx, 1e6)
		s.Improve(ctx, []int{1})
		s.Round(ctx, make([]float64, p.N), nil)
		if s.Work() != work {
			t.Errorf("required %v: calls worked under a cancelled context", required)
		}
		cancel()
	}
}

func TestRunKeepsItsBudgetAfterCancellation(t *testing.T) {
	p := planeProblem(4, 50, 10)
	s := New(p, newIncumbent(p, 1), 1)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	s.Run(ctx, math.MaxInt64)
	before := s.Work()
	s.Run(t.Context(), 1e6)
	if spent := s.Work() - before; spent < 0.9e6 || spent > 1.1e6 {
		t.Errorf("spent %d of 1e6", spent)
	}
}

func TestImproveRepairs(t *testing.T) {
	p := planeProblem(5, 80, 10)
	p.Required[70], p.Forbidden[3], p.MinLoad = true, true, 90
	overloaded := make([]int, 50)
	for k := range overloaded {
		overloaded[k] = k + 1
	}
	for _, customers := range [][]int{nil, {3}, overloaded} {
		inc := newIncumbent(p, 1)
		New(p, inc, 1).Improve(t.Context(), customers)
		if inc.Value() >= 0 {
			t.Errorf("value %v from %d customers", inc.Value(), len(customers))
		}
	}
}

func TestRestrict(t *testing.T) {
	p := planeProblem(6, 80, 10)
	inc := newIncumbent(p, 1e6)
	s := New(p, inc, 1)
	s.Run(t.Context(), 2e5)
	alive := slices.Repeat([]bool{true}, p.N)
	for _, v := range inc.Best().Customers {
		alive[v] = false
	}
	withDead := func() (count int) {
		for _, tour := range inc.Tours() {
			if slices.ContainsFunc(tour.Customers, func(v int) bool { return !alive[v] }) {
				count++
			}
		}
		return count
	}
	tours, dead := len(inc.Tours()), withDead()
	s.Restrict(alive)
	s.Run(t.Context(), 1e6)
	if len(inc.Tours()) == tours || withDead() != dead {
		t.Errorf("%d new tours, %d with dead nodes", len(inc.Tours())-tours, withDead()-dead)
	}
}

func BenchmarkRun(b *testing.B) {
	p := planeProblem(1, 200, 20)
	var work int64
	for b.Loop() {
		s := New(p, newIncumbent(p, 1), 1)
		s.Run(b.Context(), 2e6)
		work += s.Work()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(work), "ns/work")
}

func TestRunIgnoresTheOffset(t *testing.T) {
	p := planeProblem(3, 120, 30)
	shifted := *p
	shifted.Offset = -1e13
	plain, offset := newIncumbent(p, 1), newIncumbent(&shifted, 1)
	New(p, plain, 1).Run(t.Context(), 2e6)
	New(&shifted, offset, 1).Run(t.Context(), 2e6)
	if got, want := offset.Best().Customers, plain.Best().Customers; !slices.Equal(got, want) {
		t.Errorf("the tour is %v with the offset, and %v without", got, want)
	}
}

// The search must serve the others as well as if the customers with huge prizes
// that it has chosen were required, also where the length leaves out some of them.
func TestRunSeesSmallGainsBesideHugePrizes(t *testing.T) {
	const seeds, huge = 8, 15
	problem := func(seed uint64, maxLength float64) *model.Problem {
		whole := planeProblem(seed, 60, 35)
		p := model.New(whole.N, func(i, j int) float64 { return whole.Cost(i, j) / 100 })
		p.Symmetric, p.Capacity, p.Demand, p.MaxLength = true, whole.Capacity, whole.Demand, maxLength
		for v := range p.N {
			p.Prize[v] = whole.Prize[v] / 100
		}
		return p
	}
	search := func(p *model.Problem) []int {
		inc := newIncumbent(p, 1)
		New(p, inc, 1).Run(t.Context(), 1e6)
		return inc.Best().Customers
	}
	for _, prize := range []float64{1e9, 1e12} {
		for _, maxLength := range []float64{math.Inf(1), 5.505, 2.505} {
			var loss float64
			var count int
			for seed := range uint64(seeds) {
				rich, plain := problem(seed, maxLength), problem(seed, maxLength)
				for v := 1; v <= huge; v++ {
					rich.Prize[v] += prize
				}
				tour := search(rich)
				for _, v := range tour {
					plain.Required[v] = v <= huge
					if v <= huge {
						count++
					}
				}
				loss += max(0, plain.Value(tour)-plain.Value(search(plain))) / seeds
			}
			t.Log(prize, maxLength, loss, count)
			if loss > 0.2 {
				t.Errorf("prize %g, length %v: the tours are worse by %.3f, where a small prize is about 0.3", prize, maxLength, loss)
			}
		}
	}
}
