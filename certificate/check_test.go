package certificate_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/prizetour/prizetour/certificate"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
)

var packers = sync.Pool{New: func() any { return gzip.NewWriter(nil) }}

func packed(text string) *bytes.Buffer {
	var file bytes.Buffer
	w := packers.Get().(*gzip.Writer)
	defer packers.Put(w)
	w.Reset(&file)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return &file
}

// proofOf returns the unpacked certificate of a solve.
func proofOf(t testing.TB, in *cptp.Instance, options cptp.Options) string {
	t.Helper()
	var file bytes.Buffer
	options.Certificate, options.Threads = &file, 1
	if _, err := cptp.Solve(t.Context(), in, options); err != nil {
		t.Fatal(err)
	}
	r, err := gzip.NewReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	text, _ := io.ReadAll(r)
	return string(text)
}

// small returns an instance that can be enumerated. Two in three are of a kind whose proofs need cuts and branching.
func small(t testing.TB, seed uint64) *cptp.Instance {
	if seed%3 == 0 {
		return []func(uint64, int) *cptp.Instance{oracle.Instance, oracle.Timed}[seed%2](seed, 7)
	}
	in, err := generate.Instance(generate.Options{Nodes: 9, Seed: seed, Capacity: 70, Prizes: generate.Duals, Layout: generate.Clustered})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// isTrue holds a verdict against the optimum.
func isTrue(v *certificate.Verdict, in *cptp.Instance, optimum float64) bool {
	if v.Claim == certificate.Infeasible {
		return math.IsInf(optimum, 1)
	}
	float := func(v *big.Rat) float64 {
		f, _ := v.Float64()
		return f
	}
	if v.Bound != nil && float(v.Bound) > optimum+1e-9+1e-14*math.Abs(optimum) {
		return false
	}
	if v.Tour == nil {
		return v.Claim == certificate.Bounded
	}
	totals, err := cptp.Verify(in, v.Tour)
	return err == nil && oracle.Agree(totals.Objective, float(v.Objective)) && (v.Claim == certificate.Bounded || oracle.Agree(totals.Objective, optimum))
}

// changeLine changes a word, the words or the place of a line that is no header.
func changeLine(rng *rand.Rand, lines []string, n int) (changed []string, rule string) {
	k := 2 + rng.IntN(len(lines)-2)
	words := strings.Fields(lines[k])
	rule, at := words[0], rng.IntN(len(words))
	v, _ := strconv.ParseFloat(words[at], 64)
	switch rng.IntN(8) {
	case 0:
		return slices.Delete(slices.Clone(lines), k, k+1), rule
	case 1:
		return slices.Insert(slices.Clone(lines), 2+rng.IntN(len(lines)-2), lines[k]), rule
	case 2:
		words = slices.Delete(words, at, at+1)
	case 3:
		words = slices.Insert(words, at+1, strconv.Itoa(rng.IntN(n)))
	case 4, 5:
		words[at] = strconv.Itoa(rng.IntN(n))
	default:
		words[at] = fmt.Sprint([]float64{-v, 2 * v, v + 1, v - 1, v + 1e3, v * 1e12}[rng.IntN(6)])
	}
	changed = slices.Clone(lines)
	changed[k] = strings.Join(words, " ")
	return changed, rule
}

// easier returns an instance whose optimum may be better.
func easier(rng *rand.Rand, in *cptp.Instance) *cptp.Instance {
	other := *in
	other.Nodes = slices.Clone(in.Nodes)
	switch v := &other.Nodes[rng.IntN(len(in.Nodes))]; rng.IntN(7) {
	case 0:
		v.Prize += float64(1 + rng.IntN(30))
	case 1:
		v.Demand, v.Service, v.Earliest, v.Latest = 0, 0, 0, nil
	case 2:
		v.Required, v.Forbidden = false, false
	case 3:
		v.X, v.Y = in.Nodes[0].X, in.Nodes[0].Y
	case 4:
		other.MaxLength, other.MinPrize, other.MinLoad, other.AllowEmpty = nil, nil, 0, true
	default:
		if in.Capacity != nil {
			other.Capacity = new(*in.Capacity + float64(rng.IntN(20)))
		}
	}
	return &other
}

func TestWhateverIsAcceptedIsTrue(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs all its cases to meet every rule")
	}
	outcomes := map[string]int{}
	for seed := range uint64(100) {
		in, rng := small(t, seed), rand.New(rand.NewPCG(seed, 1))
		options := cptp.Options{}
		if seed%2 == 0 {
			options = cptp.Options{NoFixing: true, Families: []string{"gsec"}}
		}
		proof := strings.Split(strings.TrimSpace(proofOf(t, in, options)), "\n")
		// On an easier instance a true proof of the first optimum would be a false one, so that is where a lax rule shows.
		for round := range 4 {
			other, label := in, ""
			if round > 0 {
				other, label = easier(rng, in), "easier "
			}
			optimum := oracle.Optimum(other)
			for k := range 15 {
				lines, rule := proof, "as it is"
				if k > 0 {
					lines, rule = changeLine(rng, proof, len(in.Nodes))
				}
				text := strings.Join(lines, "\n")
				v, err := cptp.VerifyCertificate(t.Context(), other, packed(text))
				if err == nil && !isTrue(v, other, optimum) {
					t.Fatalf("seed %d: %+v, but the optimum is %v\n%s", seed, v, optimum, text)
				}
				outcomes[fmt.Sprint(label, rule, " ", err == nil && v.Claim != certificate.Bounded)]++
			}
		}
	}
	for _, seen := range []string{"duals", "row", "branch", "leaf", "node", "tour", "walks", "easier as it is"} {
		if outcomes[seen+" false"] < 5 {
			t.Errorf("%s failed only %d times", seen, outcomes[seen+" false"])
		}
	}
	// No hash protects a certificate: a harmless change, or another instance for which it holds, is accepted.
	if outcomes["as it is false"] > 0 || outcomes["duals true"] == 0 || outcomes["easier as it is true"] == 0 {
		t.Error(outcomes)
	}
}

// stored returns the certificate of version 1 in testdata, which has a tree, with its instance.
func stored(t testing.TB) (*cptp.Instance, []byte, string) {
	t.Helper()
	in, noInstance := format.ReadFile("testdata/v1.json")
	file, noFile := os.ReadFile("testdata/v1.cert")
	r, damaged := gzip.NewReader(bytes.NewReader(file))
	if err := errors.Join(noInstance, noFile, damaged); err != nil {
		t.Fatal(err)
	}
	text, _ := io.ReadAll(r)
	return in, file, string(text)
}

func TestStoredCertificatesHold(t *testing.T) {
	in, file, _ := stored(t)
	v, err := cptp.VerifyCertificate(t.Context(), in, bytes.NewReader(file))
	if err != nil || v.Claim != certificate.Optimal || v.Subproblems < 3 || !isTrue(v, in, oracle.Optimum(in)) {
		t.Errorf("%+v, %v", v, err)
	}
	for size := range len(file) {
		if _, err := cptp.VerifyCertificate(t.Context(), in, bytes.NewReader(file[:size])); err == nil {
			t.Fatalf("the first %d bytes are accepted", size)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := cptp.VerifyCertificate(ctx, in, bytes.NewReader(file)); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestADroppedLeafOrAWorseTourLeavesAGap(t *testing.T) {
	in, _, text := stored(t)
	last, tour := strings.LastIndex(text, "node "), strings.LastIndex(text, "tour ")
	for _, changed := range []string{text[:last] + text[tour:], text[:tour] + "tour 1", text[:tour] + "tour none"} {
		if v, err := cptp.VerifyCertificate(t.Context(), in, packed(changed)); err != nil || v.Claim != certificate.Bounded {
			t.Errorf("%+v, %v", v, err)
		}
	}
}

func TestLimitsAndDamage(t *testing.T) {
	in, _, _ := stored(t)
	head := fmt.Sprintf("prizetour-certificate 1\nedges %d\nnode 0\n", len(in.Nodes))
	var deep strings.Builder
	for k := 1; k <= 10_001; k++ {
		fmt.Fprintf(&deep, "branch visit 1 /\nnode %d\n", 2*k)
	}
	for text, cause := range map[string]string{
		"tour 1":                                              "no certificate",
		"prizetour-certificate 2":                             "newer version",
		"prizetour-certificate 1\nedges 3":                    "another number of nodes",
		head + deep.String():                                  "deeper than the limit",
		head + strings.Repeat(" ", 2<<20):                     "line is longer than the limit",
		head + "duals 0." + strings.Repeat("1", 40):           "longer than the limit of 32",
		head + strings.Repeat("row logical 1 2\n", 1_000_000): "times its packed size",
		head + "duals NaN":                                    "expected a number",
		head + "duals 0" + strings.Repeat(" -2e20", 99):       "beyond the limit",
		head + "leaf\nnode 0":                                 "no open subproblem",
		head + "leaf\ntour 1 1":                               "listed twice",
		head + "leaf\ntour 1 2 3 4 5 6 7 8":                   "not feasible",
		head + "leaf\ntour 1\nleaf":                           "goes on after its tour",
		head + "row enter 0 1 /":                              "may avoid the set",
	} {
		if _, err := cptp.VerifyCertificate(t.Context(), in, packed(text)); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
	if _, err := certificate.Check(t.Context(), &certificate.Instance{}, packed(head)); err == nil {
		t.Error("an instance without nodes is accepted")
	}
}

// gzip's checksum would keep a fuzzer of whole files from reaching the rules.
func FuzzCheck(f *testing.F) {
	var instances []*cptp.Instance
	var optima []float64
	for seed := range uint64(12) {
		in := small(f, seed)
		instances, optima = append(instances, in), append(optima, oracle.Optimum(in))
		f.Add(uint8(seed), proofOf(f, in, cptp.Options{}))
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		k := int(which) % len(instances)
		for _, file := range []io.Reader{packed(text), strings.NewReader(text)} {
			if v, err := cptp.VerifyCertificate(t.Context(), instances[k], file); err == nil && !isTrue(v, instances[k], optima[k]) {
				t.Fatalf("%+v, but the optimum is %v", v, optima[k])
			}
		}
	})
}
