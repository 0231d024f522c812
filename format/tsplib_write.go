package format

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// writeTSPLIB uses our own keywords only for what standard ones cannot say, so
// that other programs can read an ordinary instance.
func writeTSPLIB(out printer, in *cptp.Instance) {
	kind, weights := tsplibType(in), weightTypeOf(in)
	if in.Name != "" {
		out.printf("NAME : %s\n", quoteUnless(true, in.Name))
	}
	out.printf("TYPE : %s\nDIMENSION : %d\n", kind, len(in.Nodes))
	for _, s := range settingsOf(in, weights.metric, weights.rounding) {
		switch {
		case s.key == "capacity" && len(in.ExtraLoads) > 0, s.key == "free_travel" && kind == "OP", s.key == "quota_only" && kind == "PCTSP":
			continue
		case s.key == "min_prize" && kind == "PCTSP":
			s.key = "prize_limit"
		case s.key == "max_length" && kind == "OP":
			s.key = "cost_limit"
		case s.key == "max_length":
			s.key = "distance"
		}
		out.printf("%s : %s\n", strings.ToUpper(s.key), strings.ToUpper(s.value))
	}
	writeLoadKeywords(out, in)
	vehicles := listVehicles(in)
	if vehicles != nil {
		out.printf("VEHICLES : %d\n", len(vehicles))
	}
	if endOf(in) != in.Depot {
		out.printf("TARGET : %d\n", endOf(in)+1)
	}
	out.printf("EDGE_WEIGHT_TYPE : %s\n", weights.name)
	writeGeometry(out, in)
	writeNodeSections(out, in, kind)
	writeTimes(out, in)
	writeFleet(out, in, vehicles)
	writeEdgeSets(out, in.EdgeSets)
	out.printf("DEPOT_SECTION\n")
	for _, depot := range depotsOf(in) {
		out.printf("%d\n", depot+1)
	}
	out.printf("-1\nEOF\n")
}

func writeLoadKeywords(out printer, in *cptp.Instance) {
	if len(in.ExtraLoads) > 0 {
		out.printf("CAPACITY : %s\n", strings.Join(capacityTexts(in, "-"), " "))
	}
	if names := loadNamesOf(in); names != nil {
		out.printf("LOAD_NAMES : %s\n", strings.Trim(fmt.Sprintf("%q", names), "[]"))
	}
}

func tsplibType(in *cptp.Instance) string {
	hasPrizes := anyNode(in, func(v cptp.Node) bool { return v.Prize != 0 })
	switch {
	case in.QuotaOnly && in.MinPrize != nil:
		return "PCTSP"
	case in.FreeTravel && in.MaxLength != nil:
		return "OP"
	case !hasPrizes && in.Fleet != nil:
		return fleetType(in)
	case !hasPrizes && in.Capacity != nil && in.HasWindows():
		return "VRPTW"
	case !hasPrizes && in.Capacity != nil:
		return "CVRP"
	case hasPrizes || anyNode(in, func(v cptp.Node) bool { return !v.Required }):
		return "CPTP"
	}
	for i, row := range in.Costs {
		for j := range i {
			if row[j] != in.Costs[j][i] {
				return "ATSP"
			}
		}
	}
	return "TSP"
}

func fleetType(in *cptp.Instance) string {
	kind := "HFVRP"
	if len(depotsOf(in)) > 1 {
		kind = "MDVRP"
	}
	if in.HasWindows() {
		kind += "TW"
	}
	return kind
}

// weightTypeOf returns the type with the instance's metric, and with its
// rounding if there is such a type.
func weightTypeOf(in *cptp.Instance) weightType {
	if in.Costs != nil {
		return weightType{name: "EXPLICIT"}
	}
	i := slices.IndexFunc(weightTypes, func(t weightType) bool { return t.metric == in.Metric && t.rounding == in.Rounding })
	if i < 0 {
		i = slices.IndexFunc(weightTypes, func(t weightType) bool { return t.metric == in.Metric })
	}
	return weightTypes[i]
}

func writeGeometry(out printer, in *cptp.Instance) {
	section := "NODE_COORD_SECTION"
	if in.Costs != nil {
		out.printf("EDGE_WEIGHT_FORMAT : FULL_MATRIX\n")
		if in.HasCoordinates() {
			out.printf("DISPLAY_DATA_TYPE : TWOD_DISPLAY\n")
		}
		writeMatrix(out, "EDGE_WEIGHT_SECTION", in.Costs)
		section = "DISPLAY_DATA_SECTION"
	}
	if in.HasCoordinates() {
		out.printf("%s\n", section)
		for i, v := range in.Nodes {
			out.printf("%d %s %s\n", i+1, formatNumber(v.X), formatNumber(v.Y))
		}
	}
}

func writeMatrix(out printer, section string, matrix [][]float64) {
	out.printf("%s\n", section)
	cells := make([]string, len(matrix))
	for i := range matrix {
		for j := range cells {
			cells[j] = "INF"
			if v := entryOf(matrix, i, j); !math.IsInf(v, 1) {
				cells[j] = formatNumber(v)
			}
		}
		out.printf("%s\n", strings.Join(cells, " "))
	}
}

func writeTimes(out printer, in *cptp.Instance) {
	if in.HasWindows() {
		out.printf("TIME_WINDOW_SECTION\n")
		for i, v := range in.Nodes {
			out.printf("%d %s %s\n", i+1, formatNumber(v.Earliest), latestOf(v, "INF"))
		}
	}
	if in.Times != nil {
		writeMatrix(out, "TRAVEL_TIME_SECTION", in.Times)
	}
}

func writeNodeSections(out printer, in *cptp.Instance, kind string) {
	values := func(section string, always bool, value func(cptp.Node) float64) {
		if always || anyNode(in, func(v cptp.Node) bool { return value(v) != 0 }) {
			out.printf("%s\n", section)
			for i, v := range in.Nodes {
				out.printf("%d %s\n", i+1, formatNumber(value(v)))
			}
		}
	}
	list := func(section string, listed func(cptp.Node) bool) {
		if anyNode(in, listed) {
			out.printf("%s\n", section)
			for i, v := range in.Nodes {
				if listed(v) {
					out.printf("%d\n", i+1)
				}
			}
			out.printf("-1\n")
		}
	}
	prizes := "PROFIT_SECTION"
	if kind == "OP" || kind == "PCTSP" {
		prizes = "NODE_SCORE_SECTION"
	}
	if in.Capacity != nil || in.Fleet != nil || len(in.ExtraLoads) > 0 || anyNode(in, func(v cptp.Node) bool { return v.Demand != 0 }) {
		out.printf("DEMAND_SECTION\n")
		for i := range in.Nodes {
			out.printf("%d %s\n", i+1, strings.Join(demandTexts(in, i), " "))
		}
	}
	values(prizes, kind == "OP" || kind == "PCTSP" || kind == "CPTP", func(v cptp.Node) float64 { return v.Prize })
	values("SERVICE_TIME_SECTION", false, func(v cptp.Node) float64 { return v.Service })
	list("REQUIRED_SECTION", func(v cptp.Node) bool { return v.Required && kind != "TSP" && kind != "ATSP" })
	list("FORBIDDEN_SECTION", func(v cptp.Node) bool { return v.Forbidden })

	numbered := true
	for i := range in.Nodes {
		numbered = numbered && in.ID(i) == strconv.Itoa(i+1)
	}
	if !numbered {
		out.printf("NODE_NAME_SECTION\n")
		for i := range in.Nodes {
			out.printf("%d %s\n", i+1, strconv.Quote(in.ID(i)))
		}
	}
}
