package format

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// isGeoJSON reports whether a JSON object has a member that only GeoJSON has.
func isGeoJSON(s *source) (is bool) {
	if !strings.Contains(s.text, `"Feature`) {
		return false
	}
	j := newJSONScanner(s)
	// The walk's own error is for the reader to report.
	_ = j.document(func(key string) error {
		is = is || key == "features" || key == "geometry"
		return j.skip()
	})
	return is
}

// A geoReader turns point features into the rows of a table, whose columns are their properties.
type geoReader struct {
	*jsonScanner
	// header starts with lon and lat. column is its inverse.
	header []string
	column map[string]int
	rows   []map[int]string
	// others counts the features that are no points, and firstOther is the line of the first.
	others, firstOther int
	count              int
	places             []featurePlace
	settings           map[int]string
}

// A featurePlace says where a row of such a table comes from.
type featurePlace struct{ number, line int }

// featureID heads the ids that stand beside the properties. Any property that names a node goes before it.
const featureID = "index"

// takeGeoJSON replaces the source's text by a table of its points.
func (s *source) takeGeoJSON() error {
	g := &geoReader{jsonScanner: newJSONScanner(s), header: []string{"lon", "lat"}, column: map[string]int{}, settings: map[int]string{}}
	if err := g.document(g.member); err != nil {
		return err
	}
	if g.rows == nil {
		return s.errorf(0, "the GeoJSON has no features that are points")
	}
	if g.others > 0 {
		if err := s.cautionf(g.firstOther, "ignoring features that are no points (%d in all)", g.others); err != nil {
			return err
		}
	}
	maps.Copy(g.rows[0], g.settings)
	var text strings.Builder
	text.WriteString(strings.Join(g.header, "\t"))
	for _, row := range g.rows {
		separator := "\n"
		for k := range g.header {
			text.WriteString(separator + row[k])
			separator = "\t"
		}
		if text.Len() > maxBytes {
			return s.errorf(0, "as a table, it is %w", errTooLarge)
		}
	}
	s.text, s.tabbed, s.features = text.String(), true, g.places
	return nil
}

func (g *geoReader) member(key string) error {
	switch {
	case key == "features":
		return g.array("a list of features", g.feature)
	case key == "geometry":
		return g.errorf(g.line, "this is one feature; an instance is a FeatureCollection of points")
	case key == "crs":
		line, before := g.line, g.rest
		if err := g.skip(); err != nil {
			return err
		}
		inDegrees := func(name string) bool { return strings.Contains(before[:len(before)-len(g.rest)], name) }
		if !slices.ContainsFunc([]string{"null", "CRS84", "4326", "4258", "4269"}, inDegrees) {
			return g.errorf(line, "the coordinates are not longitude and latitude; save the layer in WGS 84 (EPSG:4326)")
		}
		return nil
	case slices.Contains(settingKeys, key):
		return g.property(g.settings, key)
	}
	return g.skip()
}

func (g *geoReader) feature() error {
	g.count++
	place, row, isPoint := featurePlace{g.count, g.line}, map[int]string{}, false
	err := g.object("a feature in braces", func(key string) (err error) {
		switch {
		case g.accept("null"):
		case key == "geometry":
			isPoint, err = g.geometry(row)
		case key == "properties":
			err = g.object("properties in braces", func(key string) error { return g.property(row, key) })
		case key == "id":
			err = g.property(row, featureID)
		default:
			err = g.skip()
		}
		return err
	})
	switch _, placed := row[0]; {
	case err != nil:
		return err
	case !placed:
		return g.errorf(place.line, "feature %d has no geometry", place.number)
	case !isPoint:
		g.others, g.firstOther = g.others+1, cmp.Or(g.firstOther, place.line)
	case len(g.rows) == maxNodes:
		return g.errorf(place.line, "more than the limit of %d nodes", maxNodes)
	default:
		g.rows, g.places = append(g.rows, row), append(g.places, place)
	}
	return nil
}

// geometry also takes a MultiPoint of one point, which is how some programs save every point.
func (g *geoReader) geometry(row map[int]string) (isPoint bool, err error) {
	var kind string
	coordinates := *g.jsonScanner
	coordinates.rest = ""
	err = g.object("a geometry in braces", func(key string) (err error) {
		if key == "type" {
			kind, err = g.str("the type of a geometry")
			return err
		}
		if key == "coordinates" {
			coordinates = *g.jsonScanner
		}
		return g.skip()
	})
	row[0] = ""
	switch {
	case err != nil:
		return false, err
	case kind == "Point":
		return true, g.position(&coordinates, row)
	case kind != "MultiPoint":
		return false, nil
	}
	points := 0
	err = coordinates.array("a list of positions", func() error {
		points++
		return g.position(&coordinates, row)
	})
	if err == nil && points != 1 {
		err = g.errorf(g.line, "feature %d has %d points, and a node has one", g.count, points)
	}
	return true, err
}

func (g *geoReader) position(j *jsonScanner, row map[int]string) error {
	count := 0
	err := j.array("a longitude and a latitude", func() error {
		word, err := j.number("a coordinate")
		if count < 2 {
			row[count] = g.jsonNumber(word)
		}
		count++
		return err
	})
	if err == nil && count < 2 {
		err = g.errorf(j.line, "feature %d needs a longitude and a latitude", g.count)
	}
	return err
}

func (g *geoReader) jsonNumber(word string) string {
	if v, err := strconv.ParseFloat(word, 64); err == nil && strings.Contains(word, ".") {
		return g.numberCell(v)
	}
	return word
}

// property skips what only says how to draw a point, and repeats of its coordinates.
func (g *geoReader) property(row map[int]string, key string) error {
	field, _ := g.fieldOf(key)
	if slices.Contains([]string{"x", "y", "lat", "lon"}, field) || hasAnyPrefix(key, "marker-", "stroke", "fill-", "_umap") {
		return g.skip()
	}
	k, known := g.column[key]
	if !known {
		k = len(g.header)
		g.header, g.column[key] = append(g.header, textCell(key)), k
	}
	switch first := g.peek(); {
	case k >= maxColumns:
		return g.errorf(g.line, "more than the limit of %d properties", maxColumns)
	case g.accept("null"):
		return nil
	case first == '{' || first == '[':
		row[k] = "(a list or an object)"
		return g.skip()
	}
	isText := g.peek() == '"'
	word, err := g.scalar("a value")
	if row[k] = g.jsonNumber(word); isText {
		row[k] = textCell(word)
	}
	return err
}
