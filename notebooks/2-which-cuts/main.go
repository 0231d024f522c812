// # Which cuts matter
//
// Branch-and-cut tightens its LP with several families of inequalities. Each family
// raises the bound and costs time. Here they are added one group after another.
package main

import (
	"context"
	"fmt"
	"time"

	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// ## What cuts have to repair
	//
	// With subtour elimination (`gsec`) alone, the root's LP solution blends several tours.
	// Some of them are over the capacity, which only has to hold on average.

	ctx := context.Background()
	duals := show.Must(format.ReadFile("samples/duals-60.vrp"))
	root := show.Must(cptp.Solve(ctx, duals, cptp.Options{
		Engine: cptp.BranchCut, Threads: 1, Families: []string{"gsec"}, RootOnly: true,
	}))
	show.Printf("bound %.1f before any cut and %.1f after; the best tour so far has %g", root.FirstBound, root.RootBound, root.Objective)
	show.Plot(analysis.PlotSupport(duals, root.RootSupport))

	// ## The experiment
	//
	// Two samples under three capacities each give six instances. The multistar inequalities
	// (`glm`) bring the capacity into each subtour constraint. `rcap` and `rglm` gain a little
	// more by rounding, since a tour enters a set of customers a whole number of times.

	settings := []struct {
		name     string
		families []string
	}{
		{"gsec", []string{"gsec"}},
		{"gsec, glm", []string{"gsec", "glm"}},
		{"gsec, glm, rcap, rglm", []string{"gsec", "glm", "rcap", "rglm"}},
		{"all", []string{"all"}},
	}
	var runs []analysis.Run
	for _, file := range []string{"duals-60.vrp", "rich-100.vrp"} {
		for _, capacity := range []float64{75, 100, 150} {
			inst := show.Must(format.ReadFile("samples/" + file))
			inst.Name, inst.Capacity = fmt.Sprintf("%s, Q = %g", file, capacity), &capacity
			for _, s := range settings {
				opts := cptp.Options{Engine: cptp.BranchCut, Threads: 1, Families: s.families, TimeLimit: time.Minute}
				res := show.Must(cptp.Solve(ctx, inst, opts))
				runs = append(runs, analysis.Run{Instance: inst, Settings: s.name, Options: opts, Result: res})
			}
		}
	}
	frame := analysis.Runs(runs)

	// ## Strength
	//
	// Every setting proves the same optimum. They differ in how near to it the root's bound
	// comes, and so in the size of the tree.

	one := frame.Filter(dataframe.F{Colname: "instance", Comparator: series.Eq, Comparando: "duals-60.vrp, Q = 150"})
	show.Table(one.Select([]string{"settings", "status", "objective", "root_bound", "nodes", "seconds"}))

	// With all families at work, these are the cuts that the six solves added:

	added := map[string]int{}
	for _, run := range runs {
		if run.Settings == "all" {
			for family, count := range run.Result.Cuts {
				added[family] += count
			}
		}
	}
	show.Plot(analysis.PlotCuts(analysis.Cuts(added)))

	// ## Time
	//
	// A smaller tree is not always a faster solve. The shifted geometric mean (here by 0.1 s)
	// lets neither the longest nor the shortest runs decide, and the profile shows how far
	// each setting falls behind the fastest. Six instances only show the method: `cptp batch`
	// and `cptp report` make the same comparison on a whole collection.

	summary := show.Must(analysis.Compare(frame, 0.1))
	show.Table(summary.Select([]string{"settings", "runs", "solved", "total_seconds", "shifted_seconds", "shifted_nodes"}))
	show.Plot(analysis.PlotProfile(show.Must(analysis.Profile(frame))))
}
