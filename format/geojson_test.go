package format

import (
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
)

const smallGeoJSON = `{"type": "FeatureCollection", "capacity": 10, "features": [
{"type": "Feature", "properties": {"name": "Depot", "marker-color": "#f00"}, "geometry": {"type": "Point", "coordinates": [9.25, 55.5, 12]}},
{"geometry": {"coordinates": [[9.5, 55.625]], "type": "MultiPoint"}, "properties": {"prize": 1.234, "name": "a\t\"b\"", "demand": "4"}}
]}`

func TestGeoJSONPointsAreNodes(t *testing.T) {
	in, warnings := read(t, smallGeoJSON, Options{})
	equal(t, in.Nodes, []cptp.Node{{ID: "Depot", X: 55.5, Y: 9.25}, {ID: "a\t\"b\"", X: 55.625, Y: 9.5, Prize: 1.234, Demand: 4}})
	equal(t, []any{in.Metric, *in.Capacity, warnings}, []any{cptp.GreatCircle, 10.0, ""})

	area := `{"geometry": {"type": "Polygon", "coordinates": []}},` + "\n"
	_, warnings = read(t, edit(smallGeoJSON, "[\n", "[\n"+area), Options{})
	contains(t, warnings, "no points (1 in all)")
}

func TestBadGeoJSON(t *testing.T) {
	checkRefusals(t, []refusal{
		{edit(smallGeoJSON, "[9.25, 55.5, 12]", "[9.25]"), 2, "feature 1 needs a longitude and a latitude"},
		{edit(smallGeoJSON, "[[9.5, 55.625]]", "[[9, 55], [9, 56]]"), 3, "feature 2 has 2 points"},
		{edit(smallGeoJSON, "1.234", `"much"`), 3, "much"},
		{edit(smallGeoJSON, `"capacity": 10`, `"crs": {"properties": {"name": "EPSG:25832"}}`), 1, "WGS 84"},
		{edit(smallGeoJSON, `"#f00"`, strings.Repeat("[", 1e5)), 2, "nested"},
	})
}

func FuzzGeoJSON(f *testing.F) { fuzzText(f, checkInstance, smallGeoJSON) }
