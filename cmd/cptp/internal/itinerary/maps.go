package itinerary

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/prizetour/prizetour/internal/jsonout"
)

// WriteGeoJSON writes a line for each route, and a point for each stop and each customer
// that is left out. Their properties are the tables' columns. The instance must be [OnEarth].
func (it *Itinerary) WriteGeoJSON(w io.Writer) error {
	var j jsonout.Writer
	position := func(node int) {
		lat, lon := it.place(node)
		j.List(2, func(k int) { j.Number([2]float64{lon, lat}[k]) })
	}
	var features []func()
	add := func(role, shape string, coordinates func(), columns []column, row int) {
		features = append(features, func() {
			j.Key("type").String("Feature")
			j.Key("geometry").Object(func() {
				j.Key("type").String(shape)
				j.Key("coordinates")
				coordinates()
			})
			j.Key("properties").Object(func() {
				j.Key("kind").String(role)
				it.writeProperties(&j, columns, row)
			})
		})
	}
	vehicles, stops, leftOut := it.vehicles(), it.stops(), it.leftOut()
	stops.columns, leftOut.columns = placeless(stops.columns), placeless(leftOut.columns)
	for k, route := range it.Routes {
		add("route", "LineString", func() { j.List(len(route.Stops), func(at int) { position(route.Stops[at].Node) }) }, vehicles, k)
	}
	for k, v := range stops.rows {
		add("stop", "Point", func() { position(v.Node) }, stops.columns, k)
	}
	for k, v := range leftOut.rows {
		add("left out", "Point", func() { position(v) }, leftOut.columns, k)
	}
	j.ObjectBlock(func() {
		j.Key("type").String("FeatureCollection")
		j.Key("name").String(it.Name)
		j.Key("features").ListBlock(len(features), func(k int) { j.Object(features[k]) })
	})
	return j.WriteLine(w)
}

func (it *Itinerary) writeProperties(j *jsonout.Writer, columns []column, row int) {
	for _, c := range columns {
		j.Key(c.heading())
		cell, isClock := it.clockAt(c, row)
		switch {
		case isClock:
			j.Text(cell)
		case c.kind == text:
			j.Text(c.texts[row])
		default:
			j.Number(tidy(c.numbers[row]))
		}
	}
}

// WriteGPX writes a route for each vehicle. A point's description has its times, since
// GPX's own need a date. The instance must be [OnEarth].
func (it *Itinerary) WriteGPX(w io.Writer) error {
	var out strings.Builder
	out.WriteString(xml.Header + `<gpx version="1.1" creator="prizetour" xmlns="http://www.topografix.com/GPX/1/1">` + "\n")
	fmt.Fprintf(&out, "<metadata>%s</metadata>\n", element("name", it.Name))
	columns := it.Brief()
	for row, v := range it.visits() {
		if v.place == 0 {
			fmt.Fprintf(&out, "<rte>%s<number>%d</number>\n", element("name", fmt.Sprintf("%s, route %d", it.Name, v.route+1)), v.route+1)
		}
		var facts []string
		for _, c := range columns {
			if c.Name != "id" && c.Name != "route" && c.Cells[row] != "" {
				facts = append(facts, c.Name+" "+c.Cells[row])
			}
		}
		lat, lon := it.place(v.Node)
		if lon >= 180 { // GPX's range ends before it.
			lon -= 360
		}
		fmt.Fprintf(&out, "  <rtept lat=\"%s\" lon=\"%s\">%s%s</rtept>\n", strconv.FormatFloat(lat, 'f', -1, 64), strconv.FormatFloat(lon, 'f', -1, 64),
			element("name", it.Instance.ID(v.Node)), element("desc", strings.Join(facts, ", ")))
		if v.place == len(it.Routes[v.route].Stops)-1 {
			out.WriteString("</rte>\n")
		}
	}
	_, err := io.WriteString(w, out.String()+"</gpx>\n")
	return err
}

func element(tag, content string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(content)) // A builder never fails.
	return "<" + tag + ">" + escaped.String() + "</" + tag + ">"
}
