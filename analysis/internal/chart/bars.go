package chart

import "math"

// Lengths on the page, in points.
const (
	barRow      = 22
	tallestRows = 1100
	// nameHeight is the room that the name of a row needs.
	nameHeight  = 11
	longestName = 130
	// thinnestBar keeps a bar without length in sight.
	thinnestBar = 1
)

// listRows puts row k at y = −k, and returns the height of all rows. Many rows
// are drawn closer, and then only some are named.
func (p *page) listRows() float64 {
	p.y.low, p.y.high = 0.3-float64(len(p.Rows)), 0.7
	span := p.y.high - p.y.low
	height := min(barRow*max(4, span), tallestRows)
	stride := int(math.Ceil(nameHeight * span / height))
	p.yTicks = nil
	for k := 0; k < len(p.Rows); k += stride {
		p.yTicks = append(p.yTicks, tick{-float64(k), fit(faces.small, p.Rows[k], longestName)})
	}
	return height
}

func (p *page) drawBars(bars Bars) {
	half := bars.Height * min(barRow, p.y.place(1)-p.y.place(0)) / 2
	for _, bar := range bars.At {
		from, to := max(p.x.place(bar.From), p.frame.left), min(p.x.place(bar.To), p.frame.right)
		y, extra := p.y.place(-float64(bar.Row)), max(0, thinnestBar-(to-from))/2
		if from > to {
			continue
		}
		p.fill(bars.Color, box{from - extra, y - half, to + extra, y + half}.outline())
		if bar.Text != "" {
			p.text(faces.small, Ink, Point{to + 4, y}, left, bar.Text)
		}
	}
}
