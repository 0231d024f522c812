package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Lengths on the page, in points.
const (
	pageWidth   = 560
	margin      = 14
	rowHeight   = 16
	chartHeight = 270
	mapHeight   = 430
)

// A page is a figure that has been laid out.
type page struct {
	*Figure
	pen
	height float64
	frame  box
	x, y   scale
	yTicks []tick
	legend []entry
}

func layOut(f *Figure) *page {
	p := &page{Figure: f, x: newScale(f.X), y: newScale(f.Y)}
	f.each(func(at Point) {
		p.x.cover(at.X)
		p.y.cover(at.Y)
	})
	p.x.pad(0.04)
	p.y.pad(0.05)

	// The frame's width depends on the ticks, and a map's ticks on that width.
	p.frame = box{left: margin + 2*rowHeight, right: pageWidth - margin - 8}
	height, y := float64(chartHeight), p.y
	if f.Aspect > 0 {
		height = (p.frame.right - p.frame.left) * f.Aspect * (y.high - y.low) / (p.x.high - p.x.low)
		height = min(max(height, chartHeight), mapHeight)
		_, y = p.keepAspect(height)
	}
	p.yTicks = y.ticks(6)
	if len(f.Rows) > 0 {
		height = p.listRows()
	}
	for _, t := range p.yTicks {
		p.frame.left = max(p.frame.left, margin+rowHeight+6+widthOf(faces.small, t.text))
	}
	if f.Aspect > 0 {
		p.x, p.y = p.keepAspect(height)
	}

	p.frame.bottom = margin + p.arrangeLegend() + 2.4*rowHeight
	p.frame.top = p.frame.bottom + height
	p.height = math.Ceil(p.frame.top + margin + 1.7*rowHeight)
	if f.Subtitle != "" {
		p.height += rowHeight
	}
	p.x.from, p.x.to, p.y.from, p.y.to = p.frame.left, p.frame.right, p.frame.bottom, p.frame.top
	return p
}

// keepAspect returns the scales with one of them widened to fill the frame.
func (p *page) keepAspect(height float64) (x, y scale) {
	x, y = p.x, p.y
	width := p.frame.right - p.frame.left
	unit := min(width/(x.high-x.low), height/(y.high-y.low)/p.Aspect)
	x.widen(width / unit)
	y.widen(height / unit / p.Aspect)
	return x, y
}

func (p *page) place(at Point) Point { return Point{p.x.place(at.X), p.y.place(at.Y)} }

func (p *page) draw(canvas vg.Canvas) {
	const room = pageWidth - 2*margin
	p.pen = pen{canvas}
	p.fill(color.White, box{0, 0, pageWidth, p.height}.outline())
	p.text(faces.title, Ink, Point{margin, p.height - margin - 7}, left, fit(faces.title, p.Title, room))
	p.text(faces.normal, muted, Point{margin, p.height - margin - 9 - rowHeight}, left, fit(faces.normal, p.Subtitle, room))
	p.drawAxes()
	p.drawMarks(true)
	for _, line := range p.Lines {
		p.drawLine(line)
	}
	for _, bars := range p.Bars {
		p.drawBars(bars)
	}
	p.drawMarks(false)
	p.drawLabels()
	p.drawLegend()
}

func (p *page) drawAxes() {
	f, rule := p.frame, Line{Color: grid, Width: 0.7}
	for _, t := range p.x.ticks(6) {
		x := p.x.place(t.value)
		p.stroke(rule, through(Point{x, f.bottom}, Point{x, f.top}))
		p.text(faces.small, muted, Point{x, f.bottom - 9}, centre, t.text)
	}
	for _, t := range p.yTicks {
		y := p.y.place(t.value)
		if len(p.Rows) == 0 {
			p.stroke(rule, through(Point{f.left, y}, Point{f.right, y}))
		}
		p.text(faces.small, muted, Point{f.left - 5, y}, right, t.text)
	}
	p.stroke(Line{Color: Faint, Width: 0.8}, f.outline())
	p.text(faces.normal, Ink, Point{(f.left + f.right) / 2, f.bottom - 25}, centre, p.X.Label)
	p.Push()
	p.Translate(onPage(Point{margin + 4, (f.bottom + f.top) / 2}))
	p.Rotate(math.Pi / 2)
	p.text(faces.normal, Ink, Point{}, centre, p.Y.Label)
	p.Pop()
}

// drawMarks goes from large to small, so that no mark hides another of its style.
func (p *page) drawMarks(behind bool) {
	for _, marks := range p.Marks {
		if marks.Behind != behind {
			continue
		}
		for _, m := range slices.SortedStableFunc(slices.Values(marks.At), func(a, b Mark) int { return cmp.Compare(b.Radius, a.Radius) }) {
			p.mark(marks, p.place(m.Point), m.Radius)
		}
	}
}

func (p *page) drawLine(line Line) {
	for _, path := range line.Paths {
		placed := make([]Point, len(path))
		for k, at := range path {
			if placed[k] = p.place(at); k > 0 && line.Arrows {
				p.arrow(line.Color, placed[k-1], placed[k])
			}
		}
		if len(placed) > 1 {
			p.stroke(line, through(placed...))
		}
	}
}
