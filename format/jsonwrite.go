package format

import (
	"strings"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/internal/jsonout"
)

// writeJSON puts each node and each row of a matrix on a line of its own.
func writeJSON(out printer, in *cptp.Instance) {
	var j jsonout.Writer
	ids, placed := jsonout.NewIDs(len(in.Nodes), in.ID), in.HasCoordinates()
	lines := func(key string, item func(i int)) {
		j.Key(key).ListBlock(len(in.Nodes), func(i int) {
			item(i)
			out.printf("%s", j.Bytes)
			j.Bytes = j.Bytes[:0]
		})
	}
	matrix := func(key string, rows [][]float64) {
		if rows != nil {
			lines(key, func(i int) {
				j.List(len(rows), func(k int) { j.Number(entryOf(rows, i, k)) })
			})
		}
	}
	j.ObjectBlock(func() {
		j.Key("version").Int(instanceVersion)
		if in.Name != "" {
			j.Key("name").String(in.Name)
		}
		if names := loadNamesOf(in); names != nil {
			j.Key("loads").List(len(names), func(k int) { j.String(names[k]) })
		}
		if len(in.ExtraLoads) > 0 {
			j.Key("capacity").Raw(jsonList(capacityTexts(in, "null")))
		}
		for _, s := range settingsOf(in, cptp.Euclidean, cptp.RoundNone) {
			if s.key == "metric" || s.key == "rounding" {
				j.Key(s.key).String(s.value)
			} else if s.key != "capacity" || len(in.ExtraLoads) == 0 {
				j.Key(s.key).Raw(s.value)
			}
		}
		j.Key("source").Raw(ids[in.Depot])
		if endOf(in) != in.Depot {
			j.Key("target").Raw(ids[endOf(in)])
		}
		if in.Fleet != nil {
			writeJSONFleet(j.Key("fleet"), ids, in)
		}
		lines("nodes", func(i int) {
			j.Object(func() { writeJSONNode(&j, in, i, ids[i], placed) })
		})
		if len(in.EdgeSets) > 0 {
			writeJSONEdgeSets(j.Key("edge_sets"), ids, in.EdgeSets)
		}
		matrix("costs", in.Costs)
		matrix("times", in.Times)
	})
	out.printf("%s", j.Line())
}

func jsonList(values []string) string { return "[" + strings.Join(values, ", ") + "]" }

func writeJSONNode(j *jsonout.Writer, in *cptp.Instance, i int, id string, placed bool) {
	v := in.Nodes[i]
	j.Key("id").Raw(id)
	if placed {
		x, y := coordinateNames(in.Metric == cptp.GreatCircle)
		j.Key(x).Number(v.X)
		j.Key(y).Number(v.Y)
	}
	if len(in.ExtraLoads) > 0 {
		j.Key("demand").Raw(jsonList(demandTexts(in, i)))
	} else {
		j.Key("demand").Number(v.Demand)
	}
	j.Key("prize").Number(v.Prize)
	if v.Service != 0 {
		j.Key("service").Number(v.Service)
	}
	if v.Earliest != 0 || v.Latest != nil {
		j.Key("earliest").Number(v.Earliest)
	}
	if v.Latest != nil {
		j.Key("latest").Number(*v.Latest)
	}
	if v.Required {
		j.Key("required").Bool(true)
	}
	if v.Forbidden {
		j.Key("forbidden").Bool(true)
	}
}
