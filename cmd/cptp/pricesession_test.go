package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
)

// A testSession talks to a session as a master would.
type testSession struct {
	*priceSession
	// plain is in without ids, as the oracle copies the nodes that an ng-route repeats.
	in, plain *cptp.Instance
}

func generated(t testing.TB, options generate.Options) *cptp.Instance {
	t.Helper()
	in, err := generate.Instance(options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func startSession(t testing.TB, in *cptp.Instance, engine cptp.Engine) testSession {
	t.Helper()
	s, err := newPriceSession(in, cptp.Options{Engine: engine, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	plain := *in
	plain.Nodes = slices.Clone(in.Nodes)
	for v := range plain.Nodes {
		plain.Nodes[v].ID = ""
	}
	return testSession{s, in, &plain}
}

// awkwardSession has ids that are not the positions, and time in one case of three.
func awkwardSession(t *testing.T, seed uint64, n int) testSession {
	in := oracle.Instance(seed, n)
	if seed%3 == 0 {
		in = oracle.Timed(seed, n)
	}
	for v := range in.Nodes {
		in.Nodes[v].ID = [][]string{{"7", "3", "0", "1", "12", "2", "5"}, {"a", "A", "id", `"`, "é", "1", "b c"}}[seed%2][v]
	}
	return startSession(t, in, []cptp.Engine{cptp.Auto, cptp.Labeling, cptp.BranchCut}[seed/6%3])
}

func (s testSession) send(t *testing.T, line string) priceAnswer {
	t.Helper()
	answers := parseAnswers(t, string(s.appendAnswer(t.Context(), nil, line)))
	equal(t, len(answers), 1)
	return answers[0]
}

// line writes a request with its duals by id, without those of 0, and with more fields.
func (s testSession) line(t *testing.T, r cptp.Request, more map[string]any) string {
	t.Helper()
	var fields map[string]any
	equal(t, json.Unmarshal(s.codec.AppendRequest(nil, &r), &fields), nil)
	duals := map[string]float64{}
	for v, dual := range r.Duals {
		if dual != 0 {
			duals[s.in.ID(v)] = dual
		}
	}
	fields["duals"] = duals
	for key, value := range more {
		fields[key] = value
	}
	line, err := json.Marshal(fields)
	equal(t, err, nil)
	return string(line)
}

func (s testSession) tour(ids []any) (tour []int) {
	for _, id := range ids {
		for v := range s.in.Nodes {
			if s.in.ID(v) == fmt.Sprint(id) {
				tour = append(tour, v)
			}
		}
	}
	return tour
}

func (s testSession) orders() (tours [][]int) {
	oracle.Orders(s.in, func(tour []int) { tours = append(tours, tour) })
	return tours
}

// values returns the reduced costs of some tours, sorted, and then +Inf.
func (s testSession) values(r cptp.Request, tours [][]int) []float64 {
	values := []float64{math.Inf(1)}
	for _, tour := range tours {
		values = append(values, oracle.ReducedCost(s.plain, r, tour))
	}
	slices.Sort(values)
	return values
}

// checkExact sends a line that stands for an exact request. Each column must be worth what it
// claims, and the first be no worse than the least of the tours that the call has to consider.
func (s testSession) checkExact(t *testing.T, line string, r cptp.Request, least float64) priceAnswer {
	t.Helper()
	a := s.send(t, line)
	if a.Error != "" || !a.Proven && a.StopReason != "precision" {
		t.Fatalf("%s\n%+v", line, a)
	}
	first := min(*r.Threshold, math.MaxFloat64)
	for _, c := range a.Columns {
		if value := oracle.ReducedCost(s.plain, r, s.tour(c.Tour)); !oracle.Agree(value, c.ReducedCost) || c.ReducedCost >= *r.Threshold {
			t.Fatalf("%s\n%+v is worth %v", line, c, value)
		}
		first = min(first, c.ReducedCost)
	}
	if a.Proven && (first > least && !oracle.Agree(first, least) || len(a.Columns) > 0 && !oracle.Agree(*a.Bound, first)) {
		t.Fatalf("%s\n%+v, but a tour has %v", line, a, least)
	}
	return a
}

func TestPriceRowsPairsAndArcsEqualEnumeration(t *testing.T) {
	columns := 0
	for seed := range uint64(120) {
		s, rng := awkwardSession(t, seed, 4+int(seed/2%3)), rand.New(rand.NewPCG(seed, 1))
		for range 3 {
			r := oracle.WithExtras(rng, s.in, oracle.Request(rng, s.in))
			least := s.values(r, s.orders())[0]
			columns += len(s.checkExact(t, s.line(t, r, nil), r, least).Columns)
			s.checkExact(t, string(s.codec.AppendRequest(nil, &r)), r, least)
		}
	}
	if columns == 0 {
		t.Error("no call had a column")
	}
}

func TestPriceNgRoutesKeepTheirNeighboursAndBoundAllTours(t *testing.T) {
	cycles := map[string]int{}
	for seed := range uint64(150) {
		s, rng := awkwardSession(t, seed, 6), rand.New(rand.NewPCG(seed, 2))
		r := oracle.WithExtras(rng, s.in, oracle.Request(rng, s.in))
		least, size := s.values(r, s.orders())[0], rng.IntN(3)
		listed, both := make([][]int, len(s.in.Nodes)), s.pricer.Neighbours(size)
		// These lists repeat customers, and may hold their own.
		for at := range listed {
			for range 2 {
				if v := rng.IntN(len(listed)); v != s.in.Depot && (s.in.Target == nil || v != *s.in.Target) {
					listed[at], both[at] = append(listed[at], v), append(both[at], v)
				}
			}
		}
		check := func(way string, sent, meant [][]int, more map[string]any) {
			r.Neighbours = sent
			line := s.line(t, r, more)
			r.Neighbours = meant
			for _, c := range s.checkExact(t, line, r, least).Columns {
				if inner := s.tour(c.Tour)[1:]; len(slices.Compact(slices.Sorted(slices.Values(inner)))) < len(inner) {
					cycles[way]++
				}
			}
		}
		check("both", listed, both, map[string]any{"ng": size})
		check("size", nil, s.pricer.Neighbours(size), map[string]any{"ng": size})
		check("lists", listed, listed, nil)
		check("full", nil, nil, map[string]any{"ng": cptp.MaxNeighbours})
	}
	if cycles["size"] == 0 || cycles["lists"] == 0 || cycles["both"] == 0 {
		t.Errorf("columns with cycles: %v", cycles)
	}
}

// Each round eliminates among the arcs of the one before, which it releases.
func TestPriceOnKeptArcsMissesNoTourBelowTheThresholds(t *testing.T) {
	skipped := 0
	for seed := range uint64(80) {
		s, rng := awkwardSession(t, seed, 6+int(seed/2%2)), rand.New(rand.NewPCG(seed, 3))
		kept, names := s.orders(), map[string]any{}
		for round := range 3 {
			r := oracle.Request(rng, s.in)
			values := s.values(r, kept)
			finite := slices.Index(values, math.Inf(1))
			r.Threshold = cptp.Limit(values[finite/4] + math.Pi/1000)
			for _, r.Neighbours = range [][][]int{s.pricer.Neighbours(1), nil} {
				s.checkExact(t, s.line(t, r, names), r, values[0])
			}
			if round > 0 {
				r.Threshold = cptp.Limit(values[0] - math.Pi/1000)
				r.Neighbours = s.pricer.Neighbours(cptp.MaxNeighbours)
				if len(s.checkExact(t, s.line(t, r, names), r, values[0]).Columns) < len(s.send(t, s.line(t, r, nil)).Columns) {
					skipped++
				}
				r.Threshold = cptp.Limit(values[finite/4] + math.Pi/1000)
				names["release_arcs"] = []int{round - 1}
			}
			r.Mode, r.MaxColumns, names["keep_arcs"] = cptp.Pool, 1, round
			equal(t, s.send(t, s.line(t, r, names)).Error, "")
			equal(t, len(s.kept.sets), 1)
			names = map[string]any{"arcs": round}
			kept = slices.DeleteFunc(kept, func(tour []int) bool { return oracle.ReducedCost(s.plain, r, tour) >= *r.Threshold })
		}
	}
	if skipped == 0 {
		t.Error("the arcs never kept a column out")
	}
}

const sixDuals = `{"duals": [5, 90, 80.5, -1e1, 70, 120]`

func sixNodes(t testing.TB) testSession {
	return startSession(t, generated(t, generate.Options{Nodes: 6, Capacity: 80}), cptp.Auto)
}

func TestPriceNamesOfArcs(t *testing.T) {
	const pool = sixDuals + `, "mode": "pool", "max_columns": 1, `
	s := sixNodes(t)
	s.kept.mostNames = 2
	for _, step := range [][2]string{
		{sixDuals + `, "arcs": "a"}`, `arcs: no arcs have the name \"a\"`},
		{pool + `"keep_arcs": "a", "required": [1]}`, "not a customer"},
		{sixDuals + `, "arcs": "a"}`, "no arcs have the name"},
		{sixDuals + `, "mode": "pool", "keep_arcs": "all"}`, `"arcs_left": null}`},
		{pool + `"arcs": "all", "keep_arcs": "a"}`, `"complete": false`},
		{pool + `"keep_arcs": "b"}`, "no room beside the 2 sets"},
		{pool + `"arcs": "a", "keep_arcs": "a"}`, `"arcs_left": `},
		{`{"release_arcs": ["a", "b"]}`, `release_arcs: no arcs have the name \"b\"`},
		{`{"duals": [1], "release_arcs": ["a"]}`, "1 duals for 6 nodes"},
		{pool + `"arcs": "a", "keep_arcs": "b", "release_arcs": ["a"]}`, `"released": 1}`},
		{sixDuals + `, "arcs": "a"}`, "has been released"},
		{sixDuals + `, "arcs": "b"}`, `"proven": true`},
		{`{"id": 4, "release_arcs": ["b", "all", "b"]}`, `{"id": 4, "released": 2}`},
		{`{"release_arcs": []}`, `{"released": 0}`},
	} {
		contains(t, string(s.appendAnswer(t.Context(), nil, step[0])), step[1])
	}
	equal(t, []int{len(s.kept.sets), s.kept.size}, []int{0, 0})

	s.kept.mostSize = 1
	left := s.send(t, pool+`"keep_arcs": "a"}`).ArcsLeft
	equal(t, s.kept.size, *left+2*len(s.in.Nodes))
	contains(t, s.send(t, pool+`"keep_arcs": "b"}`).Error, "no room")
	// A complete pool hands on the arcs that it was given.
	equal(t, s.send(t, sixDuals+`, "mode": "pool", "arcs": "a", "keep_arcs": "a"}`).ArcsLeft, left)
}

func TestPriceEchoesTheID(t *testing.T) {
	s := sixNodes(t)
	for _, id := range []string{`0`, `-0`, `1.50`, `1E+400`, `18446744073709551615`, `""`, `"7"`, `"é \u00e9\n\/\ud800"`} {
		for more, failed := range map[string]bool{``: false, `, "ng": NaN`: true, `, "required": [1]`: true, `, "arcs": "none"`: true} {
			a := s.send(t, sixDuals+more+`, "id": `+id+`}`)
			equal(t, []any{string(a.ID), a.Error != ""}, []any{id, failed})
		}
	}
	equal(t, s.send(t, sixDuals+"}").ID, json.RawMessage(nil))
}

func TestPriceNamesWhatIsWrongWithARequest(t *testing.T) {
	in := generated(t, generate.Options{Nodes: 43})
	s := startSession(t, in, cptp.Auto)
	const row = `"rank_one_rows": [{"nodes": [2, 3], `
	for fields, cause := range map[string]string{
		`"together": [[2, 2]]`:                                                       "together, pair 1: node 2 is named twice",
		`"apart": [[2, 3], [1, 2]]`:                                                  "apart, pair 2: node 1 is an end of every tour",
		`"arc_duals": [[2, 3, 1e16]]`:                                                "arc dual 1: the dual is 1e+16",
		`"forbidden_arcs": [[2, 2]]`:                                                 "forbidden arc 1: node 2 is named twice",
		`"neighbours": {"2": [1]}`:                                                   "the neighbours of node 2: node 1 is an end",
		`"ng": 40, "neighbours": {"2": [2]}`:                                         "node 2 has 41 neighbours",
		row + `"weights": [1], "denominator": 2, "dual": -1}]`:                       "1 weights for 2 nodes",
		row + `"weights": [1, -1], "denominator": 2, "dual": -1}]`:                   "a weight is -1",
		row + `"weights": [1, 1], "denominator": 0, "dual": -1}]`:                    "the denominator is 0",
		row + `"weights": [1, 1], "denominator": 2, "dual": 1}]`:                     "at most 0",
		row + `"weights": [1, 1], "denominator": 2, "dual": 0, "memory": [[1, 2]]}]`: "memory: node 1 is an end",
	} {
		contains(t, s.send(t, `{"duals": {}, `+fields+`}`).Error, cause)
	}
}

func TestPriceRefusesNgRoutesOnLargeGraphsWithoutSortingThem(t *testing.T) {
	s := startSession(t, generated(t, generate.Options{Nodes: 2049}), cptp.Auto)
	contains(t, s.send(t, `{"duals": {}, "ng": 8}`).Error, "at most 2048 nodes")
	equal(t, len(slices.Concat(s.nearest[8]...)), 0)
}

func TestPriceWorkLimitStopsAtTheSamePoint(t *testing.T) {
	in := generated(t, generate.Options{Nodes: 60, Seed: 3, Prizes: generate.Duals})
	r := cptp.Request{WorkLimit: 200_000}
	for _, v := range in.Nodes {
		r.Duals = append(r.Duals, v.Prize)
	}
	for _, r.Mode = range []cptp.Mode{cptp.Exact, cptp.Pool} {
		var answers [2]priceAnswer
		for k := range answers {
			s := startSession(t, in, cptp.Auto)
			answers[k] = s.send(t, s.line(t, r, map[string]any{"ng": 8}))
		}
		a := answers[0]
		equal(t, []any{a.StopReason, a.Proven, a.Work >= r.WorkLimit, a}, []any{"work_limit", false, true, answers[1]})
	}
}

// Any line gets one line of JSON: an error, or what enumeration confirms.
func FuzzPriceRequest(f *testing.F) {
	for _, more := range []string{
		``, `, "mode": "enumerate", "max_columns": 3, "threshold": 1e9`, `, "mode": "fast", "time_limit": 10, "capacity": 41`,
		`, "edge_duals": [[1, 2, 3.5], ["3", 6, -9]], "forbidden_edges": [[1, 6]]`, `, "mode": "heuristic", "pyramidal": true`,
		`, "subset_rows": [{"nodes": [2, 3, 6], "dual": -40}], "required": [2], "forbidden": [5]`, `, "duals": null, "id": "a\"b"`,
		`, "subset_rows": [{"nodes": [2, 3, 6], "dual": -40, "memory": [5]}]`, `, "mode": "pool", "threshold": -20, "edge_duals": [[2, 5, 9]]`,
		`, "id": 1.0, "ng": 1, "neighbours": {"2": [3, 6]}, "work_limit": 1e6`, `, "together": [[2, 3]], "apart": [[5, 6]]`,
		`, "rank_one_rows": [{"nodes": [2, 3, 5, 6], "weights": [2, 1, 1, 1], "denominator": 3, "dual": -30, "memory": [[2, 6], [6, 3]]}]`,
		`, "arc_duals": [[2, 6, 12]], "forbidden_arcs": [[1, 6]]`, `, "arcs": "all", "ng": 0`,
		`, "mode": "pool", "max_columns": 1, "arcs": "all", "keep_arcs": 2, "release_arcs": ["all"]`,
	} {
		f.Add(sixDuals + more + "}")
	}
	f.Add(`{"duals": {"2": 90, "6": 120}}`)
	f.Add(`{"id": 3, "release_arcs": ["all"]}`)
	f.Fuzz(func(t *testing.T, line string) {
		s := sixNodes(t)
		// Every tour is below this threshold, so the arcs excuse no miss.
		equal(t, s.send(t, sixDuals+`, "mode": "pool", "max_columns": 1, "threshold": 1e9, "keep_arcs": "all"}`).Error, "")
		a := s.send(t, line)
		if strings.Contains(a.Error, "internal error") {
			t.Fatal(a.Error)
		}
		if a.Error != "" {
			return
		}
		call, err := s.codec.ParseCall(line)
		if err != nil || !json.Valid([]byte(line)) || string(a.ID) != call.ID {
			t.Fatalf("a bad request was answered, or with the id %s: %v", a.ID, err)
		}
		r := call.Request
		if r.Neighbours = s.neighbours(&call); a.Bound == nil || call.Arcs != "" && r.Capacity != nil {
			return
		}
		// Huge duals that cancel leave a rounding error in proportion to their size.
		size := max(slices.Max(r.Duals), -slices.Min(r.Duals))
		for _, e := range slices.Concat(r.EdgeDuals, r.ArcDuals) {
			size = max(size, e.Dual, -e.Dual)
		}
		above := func(x, y float64) bool { return x > y+1e-5+1e-8*size && !oracle.Agree(x, y) }
		if least := s.values(r, s.orders())[0]; above(*a.Bound, least) {
			t.Fatalf("the bound is %v, but a tour has %v", *a.Bound, least)
		}
		// A row's dual that is a little above 0 counts as 0.
		for k := range r.RankOneRows {
			r.RankOneRows[k].Dual = min(r.RankOneRows[k].Dual, 0)
		}
		for _, c := range a.Columns {
			if value := oracle.ReducedCost(s.plain, r, s.tour(c.Tour)); above(value, c.ReducedCost) || above(c.ReducedCost, value) {
				t.Fatalf("%+v is worth %v", c, value)
			}
		}
	})
}
