package chart

import (
	"math"
	"slices"
)

// drawLabels puts each label in turn on the side of its mark where it covers the
// least. It never covers another label, a labelled mark or the frame.
func (p *page) drawLabels() {
	if len(p.Labels) == 0 {
		return
	}
	var taken []box
	for _, label := range p.Labels {
		taken = append(taken, around(p.place(label.Point), 0.8*label.Radius, 0.8*label.Radius))
	}
	inked := p.inked()
	for _, label := range p.Labels {
		text, at := fit(faces.small, label.Text, longestName), p.place(label.Point)
		dx, dy := widthOf(faces.small, text)/2+1, 5.0
		best, least := Point{}, math.MaxInt
		for _, side := range [...]Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
			gap := (label.Radius + 1.5) / math.Hypot(side.X, side.Y)
			middle := Point{at.X + side.X*(gap+dx), at.Y + side.Y*(gap+dy)}
			b, f := around(middle, dx, dy), p.frame
			if b.left < f.left || b.right > f.right || b.bottom < f.bottom || b.top > f.top || slices.ContainsFunc(taken, b.meets) {
				continue
			}
			covered := 0
			for _, other := range inked {
				if b.meets(other) {
					covered++
				}
			}
			if covered < least {
				best, least = middle, covered
			}
		}
		if least < math.MaxInt {
			taken = append(taken, around(best, dx, dy))
			p.text(faces.small, Ink, best, centre, text)
		}
	}
}

// inked returns small boxes on the marks and along the lines.
func (p *page) inked() (boxes []box) {
	const spacing = 3
	for _, marks := range p.Marks {
		for _, m := range marks.At {
			boxes = append(boxes, around(p.place(m.Point), m.Radius, m.Radius))
		}
	}
	for _, line := range p.Lines {
		for _, path := range line.Paths {
			for k := 1; k < len(path); k++ {
				a, b := p.place(path[k-1]), p.place(path[k])
				steps := math.Hypot(b.X-a.X, b.Y-a.Y) / spacing
				for s := 0.0; s < steps; s++ {
					boxes = append(boxes, around(Point{a.X + (b.X-a.X)*s/steps, a.Y + (b.Y-a.Y)*s/steps}, 1, 1))
				}
			}
		}
	}
	return boxes
}
