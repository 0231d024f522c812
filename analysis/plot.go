package analysis

import (
	"io"
	"math"
	"strconv"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/internal/display"
)

// A Plot is a picture with a title, labelled axes and a legend, in colours that
// the colour-blind can tell apart.
type Plot struct {
	// Title may be changed before the picture is written.
	Title  string
	figure chart.Figure
	// times is set in a schedule, and makes its subtitle from a way to spell them.
	times func(spell func(float64) string) string
}

// UseClock shows the times of a schedule as h:mm, given how many seconds their unit has.
// It does nothing to other pictures, or if seconds is 0.
func (p *Plot) UseClock(seconds float64) {
	if p.times != nil && seconds > 0 {
		p.figure.X.Seconds = seconds
		p.figure.Subtitle = p.times(func(v float64) string { return display.Clock(v*seconds, false) })
	}
}

// WriteSVG writes the picture as SVG.
func (p *Plot) WriteSVG(w io.Writer) error { return p.titled().WriteSVG(w) }

// WritePNG writes the picture as PNG. Its font has Latin, Greek and Cyrillic letters.
func (p *Plot) WritePNG(w io.Writer) error { return p.titled().WritePNG(w) }

func (p *Plot) titled() *chart.Figure {
	figure := p.figure
	figure.Title = p.Title
	return &figure
}

func finite(v float64) bool { return !math.IsInf(v, 0) && !math.IsNaN(v) }

// short shows a number in a picture.
func short(v float64) string {
	if v == math.Trunc(v) {
		return strconv.FormatFloat(v+0, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 7, 64)
}

// of names a picture of an instance that may have no name.
func of(what, name string) string {
	if name == "" {
		return what
	}
	return what + " of " + name
}
