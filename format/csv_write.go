package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/cptp"
)

// writeCSV writes a row a node. The settings are further columns, filled on the
// depot's row, so that the file stays one table for a spreadsheet.
func writeCSV(out printer, in *cptp.Instance) (lost []string) {
	var header []string
	var cells []func(i int) string
	column := func(needed bool, name string, cell func(i int) string) {
		if needed {
			header, cells = append(header, name), append(cells, cell)
		}
	}
	onDepotRow := func(value string) func(int) string {
		return func(i int) string {
			if i == in.Depot {
				return value
			}
			return ""
		}
	}
	nodes, implied := in.Nodes, cptp.Euclidean
	if in.Metric == cptp.GreatCircle && in.HasCoordinates() {
		implied = cptp.GreatCircle
	}
	x, y := coordinateNames(implied == cptp.GreatCircle)
	column(true, "id", func(i int) string { return csvText(in.ID(i)) })
	column(in.HasCoordinates(), x, func(i int) string { return formatNumber(nodes[i].X) })
	column(in.HasCoordinates(), y, func(i int) string { return formatNumber(nodes[i].Y) })
	column(true, "demand", func(i int) string { return formatNumber(nodes[i].Demand) })
	suffixes, named := loadSuffixes(in)
	for k, l := range in.ExtraLoads {
		column(true, csvText("demand"+suffixes[k]), func(i int) string { return formatNumber(l.Demands[i]) })
		column(true, csvText("capacity"+suffixes[k]), onDepotRow(capacityTexts(in, "")[k+1]))
	}
	column(true, "prize", func(i int) string { return formatNumber(nodes[i].Prize) })
	column(anyNode(in, func(v cptp.Node) bool { return v.Service != 0 }), "service",
		func(i int) string { return formatNumber(nodes[i].Service) })
	hasWindows := in.HasWindows()
	column(hasWindows, "earliest", func(i int) string { return formatNumber(nodes[i].Earliest) })
	column(hasWindows, "latest", func(i int) string { return latestOf(nodes[i], "") })
	column(anyNode(in, func(v cptp.Node) bool { return v.Required }), "required",
		func(i int) string { return strconv.FormatBool(nodes[i].Required) })
	column(anyNode(in, func(v cptp.Node) bool { return v.Forbidden }), "forbidden",
		func(i int) string { return strconv.FormatBool(nodes[i].Forbidden) })
	column(needsRoles(in), "role", func(i int) string {
		switch i {
		case in.Depot:
			return "depot"
		case endOf(in):
			return "target"
		}
		return "customer"
	})
	for _, s := range settingsOf(in, implied, cptp.RoundNone) {
		column(true, s.key, onDepotRow(s.value))
	}
	column(in.Name != "", "instance", onDepotRow(csvText(in.Name)))

	out.printf("%s\n", strings.Join(header, ","))
	row := slices.Clone(header)
	for i := range nodes {
		for k, cell := range cells {
			row[k] = cell(i)
		}
		out.printf("%s\n", strings.Join(row, ","))
	}
	if !named {
		lost = append(lost, "the names of the loads")
	}
	if in.Costs != nil {
		lost = append(lost, "the cost matrix")
	}
	if in.Times != nil {
		lost = append(lost, "the matrix of travel times")
	}
	if in.Fleet != nil {
		lost = append(lost, "the fleet")
	}
	if len(in.EdgeSets) > 0 {
		lost = append(lost, "the edge sets")
	}
	return lost
}

// loadSuffixes returns what tells the headings of the extra loads apart: their names if
// all come back as they are, and else their numbers. named is false if that loses a name.
func loadSuffixes(in *cptp.Instance) (suffixes []string, named bool) {
	named = true
	seen := map[string]bool{}
	for k, l := range in.ExtraLoads {
		suffixes = append(suffixes, " "+l.Name)
		if l.Name == "" {
			suffixes[k] = strconv.Itoa(k + 2)
		}
		key := loadKey("demand" + suffixes[k])
		limited, _ := capacityKey("capacity" + suffixes[k])
		field, _ := fieldOf("demand" + suffixes[k])
		named = named && loadName("demand"+suffixes[k]) == l.Name && !seen[key] && limited == key && field == ""
		seen[key] = true
	}
	for k := range suffixes {
		if !named {
			suffixes[k] = strconv.Itoa(k + 2)
		}
	}
	return suffixes, named
}

// csvText makes a cell that a spreadsheet shows as text and never runs as a
// formula. The reader removes the apostrophe again.
func csvText(text string) string {
	if looksLikeFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, "\",;|\t\r\n#") || strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// looksLikeFormula skips apostrophes, so that text which already starts like a
// guarded formula is guarded too, and so comes back as it was.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "' ")
	return text != "" && strings.IndexByte("=+-@\t\r\n", text[0]) >= 0
}

func unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	return cell
}
