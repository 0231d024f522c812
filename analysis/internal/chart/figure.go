// Package chart draws figures with axes and a legend as SVG or PNG.
//
// It draws on the canvases of gonum/plot, but does not import that module's root
// package, whose init parses twelve fonts. Every start of cptp would pay for that.
package chart

import "image/color"

// A Point is a place in the data's units.
type Point struct{ X, Y float64 }

// A Figure is one picture. Lines are drawn first, then bars, marks and labels.
// Lines, bars and marks that have a Name are listed in the legend. All numbers must be
// finite, and positive on a logarithmic axis.
type Figure struct {
	Title, Subtitle string
	X, Y            Axis
	// Aspect, if positive, makes a map: a unit of Y is drawn this many times as
	// long as a unit of X.
	Aspect float64
	// Rows, if there are any, take the place of the Y axis, from the top down.
	Rows   []string
	Lines  []Line
	Bars   []Bars
	Marks  []Marks
	Labels []Label
}

// A Line is some polylines in one style.
type Line struct {
	Name  string
	Paths [][]Point
	Color color.Color
	// Width and Dashes are in points.
	Width  float64
	Dashes []float64
	// Arrows shows the direction of each segment that is long enough.
	Arrows bool
}

// Bars are some bars in one style. They do not widen the X axis, and are cut off
// at its ends, so they may be infinite.
type Bars struct {
	Name  string
	Color color.Color
	// Height is a share of the row's.
	Height float64
	At     []Bar
}

// A Bar is a stretch of one of the figure's Rows. Text follows its end.
type Bar struct {
	Row      int
	From, To float64
	Text     string
}

// A Shape is the outline of a mark.
type Shape int

// The shapes.
const (
	Disc Shape = iota
	Ring
	Square
	Diamond
)

// Marks are some symbols in one style.
type Marks struct {
	Name  string
	Shape Shape
	Color color.Color
	At    []Mark
	// Behind draws the marks before the lines.
	Behind bool
}

// A Mark is the place of a symbol, with its radius in points.
type Mark struct {
	Point
	Radius float64
}

// A Label is text beside a mark. It is left out where it would hide something.
type Label struct {
	Mark
	Text string
}

// Colours that the colour-blind can tell apart, from Okabe and Ito's palette.
var (
	Blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	Vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	Orange    = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	Ink       = color.RGBA{0x22, 0x22, 0x22, 0xff}
	Faint     = color.RGBA{0xcc, 0xcf, 0xd4, 0xff}

	muted   = color.RGBA{0x5c, 0x61, 0x68, 0xff}
	grid    = color.RGBA{0xee, 0xef, 0xf1, 0xff}
	palette = [...]color.RGBA{
		Blue, Vermilion, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff}, Orange, {0x56, 0xb4, 0xe9, 0xff}, Ink,
	}
	dashes = [...][]float64{nil, {6, 3}, {2, 2}, {8, 2, 2, 2}}
)

// Series returns the k-th of several lines. No two of the first 28 look alike,
// and neighbours differ in dashes as well as colour.
func Series(k int, name string, paths ...[]Point) Line {
	return Line{Name: name, Paths: paths, Color: palette[k%len(palette)], Width: 1.8, Dashes: dashes[k%len(dashes)]}
}

// Tint returns the k-th of some pale colours, over which lines stay readable.
func Tint(k int) color.Color {
	c := palette[(k+4)%len(palette)]
	pale := func(v uint8) uint8 { return 0xff - (0xff-v)/3 }
	return color.RGBA{pale(c.R), pale(c.G), pale(c.B), 0xff}
}

// Steps returns the path of a value that holds from each point until the next.
func Steps(points []Point) []Point {
	var path []Point
	for k, p := range points {
		if k > 0 && p.Y == points[k-1].Y && k < len(points)-1 {
			continue
		}
		if k > 0 {
			path = append(path, Point{p.X, points[k-1].Y})
		}
		path = append(path, p)
	}
	return path
}

// each visits every point that the axes must hold.
func (f *Figure) each(visit func(Point)) {
	for _, line := range f.Lines {
		for _, path := range line.Paths {
			for _, p := range path {
				visit(p)
			}
		}
	}
	for _, marks := range f.Marks {
		for _, m := range marks.At {
			visit(m.Point)
		}
	}
}
