package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/cptp/generate"
	"github.com/prizetour/prizetour/cptp/oracle"
	"github.com/prizetour/prizetour/format"
)

// oneWay makes travel toward higher ids dearer, and leaves some arcs out.
func oneWay(in *cptp.Instance) {
	costs := make([][]float64, len(in.Nodes))
	for i := range costs {
		for j := range in.Nodes {
			cost := in.Cost(i, j) + float64(3*max(0, j-i))
			if i != j && (i+2*j)%5 == 0 {
				cost = math.Inf(1)
			}
			costs[i] = append(costs[i], cost)
		}
	}
	in.Costs = costs
}

// variantFlags pairs flags with the same change in Go. Each moves the optimum.
var variantFlags = map[string]func(*cptp.Instance){
	"--capacity 50":              func(in *cptp.Instance) { in.Capacity = cptp.Limit(50) },
	"--min-load 80":              func(in *cptp.Instance) { in.MinLoad = 80 },
	"--require 3,5":              func(in *cptp.Instance) { in.Nodes[2].Required, in.Nodes[4].Required = true, true },
	"--forbid 4":                 func(in *cptp.Instance) { in.Nodes[3].Forbidden = true },
	"--depot 4":                  func(in *cptp.Instance) { in.Depot = 3 },
	"--source 3 --target 8":      func(in *cptp.Instance) { in.Depot, in.Target = 2, new(7) },
	"--max-length 150":           func(in *cptp.Instance) { in.MaxLength = cptp.Limit(150) },
	"--round none":               func(in *cptp.Instance) { in.Rounding = cptp.RoundNone },
	"--matrix roads.csv":         oneWay,
	"--capacity 0 --allow-empty": func(in *cptp.Instance) { in.Capacity, in.AllowEmpty = cptp.Limit(0), true },
	"--free-travel --max-length 150": func(in *cptp.Instance) {
		in.FreeTravel, in.MaxLength = true, cptp.Limit(150)
	},
	"--service 30 --max-length 250": func(in *cptp.Instance) {
		in.MaxLength = cptp.Limit(250)
		for i := range in.Nodes[1:] {
			in.Nodes[1+i].Service = 30
		}
	},
	"--prizes ones.csv --min-prize 3": func(in *cptp.Instance) {
		in.MinPrize = cptp.Limit(3)
		for i := range in.Nodes[1:] {
			in.Nodes[1+i].Prize = 1
		}
	},
	"--require all --forbid 2 --capacity 500": func(in *cptp.Instance) {
		in.Capacity = cptp.Limit(500)
		for i := range in.Nodes {
			in.Nodes[i].Required, in.Nodes[i].Forbidden = i != 1, i == 1
		}
	},
}

func variantBase(t *testing.T) *cptp.Instance {
	t.Helper()
	in, err := generate.Instance(generate.Options{Nodes: 9, Seed: 1, Capacity: 80})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestEveryVariantByFlagsFilesAndPricer(t *testing.T) {
	roads, hilly := "from,to,cost\n", variantBase(t)
	oneWay(hilly)
	for i, row := range hilly.Costs {
		for j, cost := range row {
			roads += fmt.Sprintf("%d,%d,%g\n", i+1, j+1, cost)
		}
	}
	inScratch(t, "roads.csv", roads, "ones.csv", "2 1\n3 1\n4 1\n5 1\n6 1\n7 1\n8 1\n9 1")
	succeed(t, "", "generate", "--nodes", "9", "--seed", "1", "--capacity", "80", "--out", "base.vrp")
	plain := oracle.Optimum(variantBase(t))
	for flags, change := range variantFlags {
		t.Run(flags, func(t *testing.T) {
			in := variantBase(t)
			change(in)
			want := oracle.Optimum(in)
			if want == plain || math.IsInf(want, 1) {
				t.Fatalf("the optimum %v shows nothing", want)
			}
			flagged := strings.Fields("base.vrp " + flags)
			for _, name := range []string{"variant.json", "variant.vrp"} {
				succeed(t, "", append([]string{"convert", "--out", name}, flagged...)...)
			}
			for _, input := range [][]string{flagged, {"variant.json"}, {"variant.vrp"}} {
				checkSolveAndPrice(t, in, want, input)
			}
		})
	}
}

func checkSolveAndPrice(t *testing.T, in *cptp.Instance, want float64, input []string) {
	t.Helper()
	var duals []float64
	for _, v := range in.Nodes {
		duals = append(duals, v.Prize)
	}
	request, err := json.Marshal(map[string]any{"duals": duals, "threshold": 1e9})
	equal(t, err, nil)
	for _, engine := range []string{"auto", "branchcut", "labeling"} {
		args := append([]string{"--json", "--engine", engine}, input...)
		solved := succeed(t, "", append([]string{"solve"}, args...)...).fields(t)
		priced := parseAnswers(t, succeed(t, string(request), append([]string{"price"}, args...)...).stdout)[0]
		if solved["status"] != "optimal" || !oracle.Agree(solved["objective"].(float64), want) ||
			!priced.Proven || len(priced.Columns) == 0 || !oracle.Agree(priced.Columns[0].ReducedCost, want) {
			t.Errorf("%q: solved %v and priced %+v, want %v", args, solved, priced, want)
		}
	}
}

func TestANodeNamedAllIsOneNode(t *testing.T) {
	inScratch(t, "s.csv", strings.Replace(square, "a,3", "all,3", 1))
	equal(t, succeed(t, "", "solve", "s.csv", "--json", "--capacity", "3", "--require", "all").fields(t)["objective"], -18.0)
}

func TestTimeFlags(t *testing.T) {
	inScratch(t, "late.csv", "id,x,y,prize,earliest,latest\nd,0,0,0,,\na,3,4,30,0,4\n")
	for flags, late := range map[string]bool{"": true, "--no-windows": false, "--speed 2": false} {
		args := append([]string{"convert", "late.csv", "--format", "json"}, strings.Fields(flags)...)
		in, err := format.Read(strings.NewReader(succeed(t, "", args...).stdout), format.Options{})
		equal(t, err, nil)
		equal(t, math.IsInf(oracle.Optimum(in), 1), late)
	}
}

func TestCutsToDecimals(t *testing.T) {
	inScratch(t, "matrix.json", `{"nodes": [{}, {}], "costs": [[0, 0.29], [1.999, 0]]}`, "points.csv", "x,y\n0,0\n1,1\n")
	for args, want := range map[string][2]float64{
		"matrix.json --round tenths": {0.2, 1.9}, "matrix.json --round hundredths": {0.29, 1.99},
		"points.csv --round tenths": {1.4, 1.4}, "points.csv --round hundredths": {1.41, 1.41},
	} {
		in, err := format.Read(strings.NewReader(succeed(t, "", strings.Fields("convert "+args)...).stdout), format.Options{})
		equal(t, err, nil)
		equal(t, [2]float64{in.Cost(0, 1), in.Cost(1, 0)}, want)
	}
}

func TestSolveWarnsOfATeam(t *testing.T) {
	const chao = "n 3\nm %d\ntmax 12\n0 0 0\n3 4 10\n6 8 0\n"
	inScratch(t, "one.txt", fmt.Sprintf(chao, 1), "two.txt", fmt.Sprintf(chao, 2))
	for args, warns := range map[string]bool{"solve two.txt": true, "solve one.txt": false, "convert two.txt": false} {
		equal(t, strings.Contains(succeed(t, "", strings.Fields(args)...).stderr, "one tour is sought"), warns)
	}
}
