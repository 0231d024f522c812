package branchcut

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/internal/lp"
	"github.com/prizetour/prizetour/separation"
)

// scattered returns a problem in the plane whose prizes barely pay for the
// way, so that it needs a tree. Odd seeds are asymmetric.
func scattered(seed uint64, n int) *model.Problem {
	rng := rand.New(rand.NewPCG(seed, 0))
	x, y := make([]float64, n), make([]float64, n)
	for v := 1; v < n; v++ {
		x[v], y[v] = 100*rng.Float64()-50, 100*rng.Float64()-50
	}
	p := model.New(n, func(i, j int) float64 {
		return math.Hypot(x[i]-x[j], y[i]-y[j]) + float64(seed%2)*float64((3*i+j)%4)
	})
	p.Symmetric, p.GreatestCost, p.Capacity = seed%2 == 0, 150, 70
	for v := 1; v < n; v++ {
		p.Demand[v] = float64(5 + rng.IntN(20))
		p.Prize[v] = 8 + 2*math.Hypot(x[v], y[v])*p.Demand[v]/p.Capacity
	}
	return p
}

func newTestWorker(t *testing.T, p *model.Problem) *worker {
	shared := model.NewShared(p, model.Goal{Below: math.Inf(1)}, func() bool { return false })
	w := newWorker(New(shared, NewMemory(p), Options{Families: separation.Families()}), 0)
	w.meter.ctx, w.until = t.Context(), math.MaxInt64
	return w
}

func clpOptimum(t *testing.T, p *lp.LP) float64 {
	t.Helper()
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "node.mps")
	if err := p.WriteMPS(&text); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "clp", path, "-dualsimplex").CombinedOutput()
	if bytes.Contains(out, []byte("PrimalInfeasible")) {
		return math.Inf(1)
	}
	found := regexp.MustCompile(`Optimal objective (\S+)`).FindSubmatch(out)
	if err != nil || found == nil {
		t.Fatalf("clp: %v\n%s", err, out)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestLPsOfRealSolvesAgreeWithCLP(t *testing.T) {
	if _, err := exec.LookPath("clp"); err != nil {
		t.Skip("clp is not installed: it is in Debian's package coinor-clp")
	}
	// How many LPs a solve has depends on the cuts, so instances are drawn until there are enough.
	const enough = 30
	compared := 0
	for seed := uint64(0); compared < enough && seed < enough; seed++ {
		w := newTestWorker(t, scattered(seed, 60))
		n := w.tree.exchange(w.id, nil)
		for k := 0; n != nil && k < 12; k++ {
			left := w.solve(n)
			ours := math.Inf(1)
			if w.relaxation.lp.Solve(math.Inf(1)) == lp.Optimal {
				ours = w.relaxation.lp.Objective()
			}
			if theirs := clpOptimum(t, &w.relaxation.lp); ours != theirs && !(math.Abs(ours-theirs) < 1e-5) {
				t.Errorf("seed %d, node %d: our optimum is %v, and CLP's %v", seed, k, ours, theirs)
			}
			compared++
			n = w.tree.exchange(w.id, left)
		}
	}
	if compared < enough {
		t.Errorf("only %d LPs were compared", compared)
	}
}
