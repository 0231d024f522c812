package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"
)

func TestTicksAreRound(t *testing.T) {
	for want, s := range map[string]scale{
		"0 20 40 60 80 100":           {low: -5, high: 105},
		"0.10 0.15 0.20 0.25 0.30":    {low: 0.09, high: 0.31},
		"-74280 -74270 -74260 -74250": {low: -74285, high: -74241},
		"0 1 2":                       {Axis: Axis{Whole: true}, low: -0.1, high: 2.1},
		"1 2 5 10 20":                 {Axis: Axis{Log: true}, low: -0.1, high: 1.5},
		"1 100 10000 1e+06 1e+08":     {Axis: Axis{Log: true}, low: 0, high: 9},
		"1 10 100 1000 10000":         {Axis: Axis{Log: true}, low: -0.1, high: 4.1},
		"1 100 10000 1e+06":           {Axis: Axis{Log: true}, low: -0.2, high: 6.5},
	} {
		var got []string
		for _, tick := range s.ticks(6) {
			got = append(got, tick.text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestPNGHasAMarkWhereItsDataAre(t *testing.T) {
	f := &Figure{Aspect: 1, Marks: []Marks{
		{Color: Blue, At: []Mark{{Point{-10, 2}, 5}}}, {Color: Vermilion, At: []Mark{{Point{20, 32}, 5}}},
	}}
	var file bytes.Buffer
	if err := f.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	centre := func(c color.RGBA) (mean Point) {
		count := 0.0
		for y := range picture.Bounds().Dy() {
			for x := range picture.Bounds().Dx() {
				if color.RGBAModel.Convert(picture.At(x, y)) == c {
					mean.X, mean.Y, count = mean.X+float64(x), mean.Y+float64(y), count+1
				}
			}
		}
		return Point{mean.X / count, mean.Y / count}
	}
	low, high := centre(Blue), centre(Vermilion)
	if right, up := high.X-low.X, low.Y-high.Y; !(right > 500 && math.Abs(right-up) < 1) {
		t.Errorf("a step of (30, 30) goes %v pixels right and %v up", right, up)
	}
}

func TestSVGTextKeepsItsWidthInAnyFont(t *testing.T) {
	const label = `<text style="font-family:Liberation Sans`
	var svg strings.Builder
	if err := (&Figure{Title: "title", X: Axis{Label: label}}).WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	var parsed struct {
		Texts []struct {
			Width float64 `xml:"textLength,attr"`
			Text  string  `xml:",chardata"`
		} `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(svg.String()), &parsed); err != nil {
		t.Fatal(err)
	}
	widths := map[string]float64{}
	for _, text := range parsed.Texts {
		widths[text.Text] = text.Width
	}
	if math.Abs(widths["title"]-widthOf(faces.title, "title")) > 0.01 || math.Abs(widths[label]-widthOf(faces.normal, label)) > 0.01 {
		t.Errorf("got the widths %v", widths)
	}
}

func TestLongAndOddTextFits(t *testing.T) {
	if err := loadFaces(); err != nil {
		t.Fatal(err)
	}
	got := fit(faces.normal, "a\x00\n"+strings.Repeat("wide ", 1000), 100)
	if !strings.HasPrefix(got, "a  wide") || !strings.HasSuffix(got, "…") || widthOf(faces.normal, got) > 100 {
		t.Errorf("got %q", got)
	}
}

func TestSeriesInALegendLookDifferent(t *testing.T) {
	seen := map[string]int{}
	for k := range mostEntries {
		line := Series(k, "")
		look := fmt.Sprint(line.Color, line.Dashes)
		if first, twice := seen[look]; twice {
			t.Errorf("series %d and %d look alike", first, k)
		}
		seen[look] = k
	}
}
