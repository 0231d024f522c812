package itinerary

import (
	"encoding/json"
	"encoding/xml"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
	"github.com/prizetour/prizetour/internal/xlsx"
)

const name = `=1+"<a>&,`

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

// written has a stop after midnight, and a customer that is left out.
func written(t *testing.T, write func(*Itinerary, io.Writer) error) string {
	in := &cptp.Instance{
		Nodes: []cptp.Node{
			{ID: "d", X: 55, Y: 9, Earliest: 23 * 60}, {ID: name, X: 56, Y: 10, Demand: 4, Prize: 7, Service: 30, Earliest: 24 * 60}, {ID: "far", X: 57, Y: 11},
		},
		Costs: [][]float64{{0, 20, 9}, {25, 0, 9}, {9, 9, 0}}, Metric: cptp.GreatCircle, Speed: 2,
		ExtraLoads: []cptp.ExtraLoad{{Name: "volume", Demands: []float64{5, 0.5, 1}}},
	}
	stops, err := cptp.Schedule(in, []int{0, 1, 0})
	equal(t, err, nil)
	var out strings.Builder
	equal(t, write(&Itinerary{
		Name: name, Instance: in, Routes: []Route{{Stops: stops}}, Prizes: true, LeftOut: map[int]string{2: "too far"},
		Units: format.Units{Distance: "km", Seconds: 60, Loads: []string{"kg", ""}},
	}, &out), nil)
	return out.String()
}

func TestCSV(t *testing.T) {
	equal(t, written(t, (*Itinerary).WriteCSV),
		`stop,id,lat,lon,earliest,latest,arrival,wait,start,departure,demand (kg),load (kg),demand volume,load volume,prize,leg (km),distance (km)
0,d,55,9,23:00:00,,23:00:00,0:00:00,23:00:00,23:00:00,0,0,0,0,0,0,0
1,"'=1+""<a>&,",56,10,24:00:00,,23:10:00,0:50:00,24:00:00,24:30:00,4,4,0.5,0.5,7,20,20
2,d,55,9,23:00:00,,24:42:30,0:00:00,24:42:30,24:42:30,0,4,0,0.5,0,25,45
`)
}

func TestWorkbook(t *testing.T) {
	book, err := xlsx.Open(written(t, (*Itinerary).WriteWorkbook))
	equal(t, err, nil)
	last := map[string][]xlsx.Cell{}
	for _, sheet := range book.Sheets {
		equal(t, book.Rows(sheet, func(r *xlsx.Row) error {
			if r.Number <= 3 {
				last[sheet.Name] = append([]xlsx.Cell{}, r.Cells...)
			}
			return nil
		}), nil)
	}
	equal(t, last["Stops"][1], xlsx.Cell{Column: 1, Kind: xlsx.Text, Text: name})
	equal(t, last["Stops"][4], xlsx.Cell{Column: 4, Kind: xlsx.Time, Number: 1})
	equal(t, last["Vehicles"][8].Number, 45.0)
	equal(t, last["Left out"][4].Text, "too far")
}

func TestGeoJSON(t *testing.T) {
	var got struct {
		Features []struct {
			Geometry   struct{ Coordinates any }
			Properties map[string]any
		}
	}
	equal(t, json.Unmarshal([]byte(written(t, (*Itinerary).WriteGeoJSON)), &got), nil)
	route, stop, far := got.Features[0], got.Features[2], got.Features[4]
	equal(t, route.Geometry.Coordinates, []any{[]any{9.0, 55.0}, []any{10.0, 56.0}, []any{9.0, 55.0}})
	equal(t, []any{stop.Properties["id"], stop.Properties["wait"], far.Properties["reason"]}, []any{name, "0:50:00", "too far"})
}

func TestGPX(t *testing.T) {
	type point struct {
		Lat  float64 `xml:"lat,attr"`
		Name string  `xml:"name"`
		Desc string  `xml:"desc"`
	}
	var got struct {
		Points []point `xml:"rte>rtept"`
	}
	equal(t, xml.Unmarshal([]byte(written(t, (*Itinerary).WriteGPX)), &got), nil)
	equal(t, got.Points[1], point{56, name,
		"earliest 24:00, arrival 23:10, wait 0:50, start 24:00, departure 24:30, load (kg) 4, load volume 0.5, distance (km) 20"})
}

func TestNumbersLineUp(t *testing.T) {
	equal(t, aligned([]float64{0, 1e-14, 120, math.NaN()}, 120, 5), []string{"0", "0", "120", ""})
	equal(t, aligned([]float64{0, 100 * math.Pi}, 400, 5), []string{"0.00", "314.16"})
	equal(t, aligned([]float64{1.7e9, 1.7e9 + 0.25}, 0.25, 5), []string{"1700000000.00", "1700000000.25"})
	equal(t, aligned([]float64{5, 5}, 0, 5), []string{"5", "5"})
}
