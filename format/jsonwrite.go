package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/prizetour/prizetour/cptp"
)

// A jsonObject is a list of encoded fields, in the order that people read them.
type jsonObject []string

func (o *jsonObject) add(key, value string) { *o = append(*o, jsonString(key)+": "+value) }

func (o jsonObject) String() string { return "{" + strings.Join(o, ", ") + "}" }

func jsonNumber(v float64) string {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return "null"
	}
	return formatNumber(v)
}

func jsonSeconds(d time.Duration) string { return jsonNumber(math.Round(d.Seconds()*1e6) / 1e6) }

// jsonText gives null for the empty text.
func jsonText(text string) string {
	if text == "" {
		return "null"
	}
	return jsonString(text)
}

// jsonString escapes more than JSON asks for: every character that could act
// on a terminal.
func jsonString(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case r <= 0xffff && !unicode.IsGraphic(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// isPlainInteger reports whether id would come back unchanged from any JSON
// reader if written as a number. Those that use floats keep 15 digits.
func isPlainInteger(id string) bool {
	v, err := strconv.ParseInt(id, 10, 64)
	return err == nil && -1e15 < v && v < 1e15 && strconv.FormatInt(v, 10) == id
}

// jsonIDs returns the encoder of an instance's ids, which all have one type.
func jsonIDs(in *cptp.Instance) func(i int) string {
	for i := range in.Nodes {
		if !isPlainInteger(in.ID(i)) {
			return func(i int) string { return jsonString(in.ID(i)) }
		}
	}
	return in.ID
}

// writeJSON puts each node and each row of costs on a line of its own.
func writeJSON(out printer, in *cptp.Instance) {
	ids := jsonIDs(in)
	out.printf("{\n  \"version\": %d,\n", instanceVersion)
	if in.Name != "" {
		out.printf("  \"name\": %s,\n", jsonString(in.Name))
	}
	for _, s := range settingsOf(in, cptp.Euclidean, cptp.RoundNone) {
		if s.key == "metric" || s.key == "rounding" {
			s.value = jsonString(s.value)
		}
		out.printf("  %q: %s,\n", s.key, s.value)
	}
	out.printf("  \"source\": %s,\n", ids(in.Depot))
	if endOf(in) != in.Depot {
		out.printf("  \"target\": %s,\n", ids(endOf(in)))
	}
	separator, placed := "  \"nodes\": [", in.HasCoordinates()
	for i, v := range in.Nodes {
		out.printf("%s\n    %s", separator, jsonNode(ids(i), v, placed, in.Metric == cptp.GreatCircle))
		separator = ","
	}
	separator = "\n  ],\n  \"costs\": ["
	for i := range in.Costs {
		out.printf("%s\n    [%s]", separator, costRow(in, i, ", ", "null"))
		separator = ","
	}
	out.printf("\n  ]\n}\n")
}

func jsonNode(id string, v cptp.Node, placed, onSphere bool) jsonObject {
	var o jsonObject
	o.add("id", id)
	if x, y := coordinateNames(onSphere); placed {
		o.add(x, formatNumber(v.X))
		o.add(y, formatNumber(v.Y))
	}
	o.add("demand", formatNumber(v.Demand))
	o.add("prize", formatNumber(v.Prize))
	if v.Service != 0 {
		o.add("service", formatNumber(v.Service))
	}
	if v.Required {
		o.add("required", "true")
	}
	if v.Forbidden {
		o.add("forbidden", "true")
	}
	return o
}
