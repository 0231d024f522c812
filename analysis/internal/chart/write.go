package chart

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// dotsPerInch gives a PNG two pixels a point.
const dotsPerInch = 144

// WriteSVG draws the figure as SVG.
func (f *Figure) WriteSVG(w io.Writer) error {
	if err := loadFaces(); err != nil {
		return err
	}
	p := layOut(f)
	canvas := &measuring{Canvas: vgsvg.New(pageWidth, vg.Length(p.height))}
	p.draw(canvas)
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// A viewer may lack our font. It gets a similar one, fitted to the widths that
	// the layout counted on. Users' text cannot match, as its < and " are escaped.
	const tag, family = "<text ", `style="font-family:Liberation Sans`
	parts := strings.Split(strings.ReplaceAll(svg.String(), family, family+",Arial,Helvetica,sans-serif"), tag)
	for k, width := range canvas.widths {
		parts[k+1] = fmt.Sprintf(`textLength="%.2f" lengthAdjust="spacingAndGlyphs" %s`, width, parts[k+1])
	}
	_, err := io.WriteString(w, strings.Join(parts, tag))
	return err
}

// A measuring canvas notes the width of each text element that it writes.
type measuring struct {
	*vgsvg.Canvas
	widths []float64
}

func (m *measuring) FillString(face font.Face, at vg.Point, text string) {
	if text != "" {
		m.widths = append(m.widths, widthOf(face, text))
		m.Canvas.FillString(face, at, text)
	}
}

// WritePNG draws the figure as PNG.
func (f *Figure) WritePNG(w io.Writer) error {
	if err := loadFaces(); err != nil {
		return err
	}
	p := layOut(f)
	canvas := vgimg.NewWith(vgimg.UseWH(pageWidth, vg.Length(p.height)), vgimg.UseDPI(dotsPerInch))
	p.draw(canvas)
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}
