package results

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/colgen"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/sheet"
)

// fleetEngine is the Engine of a fleet's row.
const fleetEngine = "colgen"

// OfFleet is [Of] for a result of colgen.Solve. The totals are over all routes, and
// Cost holds the fixed costs and the edge sets' too. Tour has a bar between routes, and before each its
// vehicle type if the instance has types, as in "0: d a d | 1: e b e".
func OfFleet(in *cptp.Instance, opts colgen.Options, res *colgen.Result) (Row, error) {
	none := math.NaN()
	row := Row{
		Status: string(res.Status), StopReason: string(res.StopReason), Reason: res.Reason, Engine: fleetEngine,
		Objective: none, Gap: none, Cost: none, Prize: none, Load: none, Length: none, FirstBound: none,
		Bound: sheet.Finite(res.Bound), RootBound: sheet.Finite(res.RootBound), Nodes: res.Nodes,
		Seconds: math.Round(res.Elapsed.Seconds()*1e6) / 1e6, TimeLimit: cmp.Or(opts.TimeLimit.Seconds(), none),
	}
	if res.Routes == nil {
		return row, nil
	}
	totals, err := colgen.VerifyPlan(in, res.Plan(), opts)
	if err != nil {
		return Row{}, err
	}
	row.Objective, row.Gap = res.Objective, sheet.Finite(res.Gap)
	row.Cost, row.Prize = totals.Travel+totals.Fixed+totals.EdgeSetCost, totals.Prize
	row.Load, row.Length = totals.Load, totals.Length
	routes := make([]string, len(res.Routes))
	for k, route := range totals.Routes {
		routes[k] = spellRoute(in, res.Routes[k], route.Type)
	}
	row.Tour = strings.Join(routes, " | ")
	return row, nil
}

// spellRoute also quotes an id that would look like the bar between routes.
func spellRoute(in *cptp.Instance, route []int, kind int) string {
	var words []string
	if in.Fleet != nil {
		words = append(words, strconv.Itoa(kind)+":")
	}
	for _, v := range route {
		word := sheet.Word(in.ID(v))
		if word == "|" {
			word = strconv.Quote(word)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
