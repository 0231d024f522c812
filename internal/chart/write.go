package chart

import (
	"bytes"
	"io"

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
	canvas := vgsvg.New(pageWidth, vg.Length(p.height))
	p.draw(canvas)
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Viewers without our font get one of the same widths. Text cannot match, as its quotes are escaped.
	const family = `style="font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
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
