package chart

const (
	// sampleWidth is the room for the piece of line or the symbol of an entry.
	sampleWidth = 26
	// mostEntries is the number of line styles. Beyond it, a legend tells nothing apart.
	mostEntries = len(palette) * len(dashes)
)

// An entry of the legend has a line, bars or marks, or none if it is only a remark.
type entry struct {
	name  string
	line  *Line
	bars  *Bars
	marks *Marks
	x     float64
	row   int
}

// arrangeLegend flows the entries into rows, and returns their height. The legend
// lies under the frame, where it cannot hide any data.
func (p *page) arrangeLegend() float64 {
	for k, line := range p.Lines {
		if line.Name == "" {
			continue
		}
		if len(p.legend) == mostEntries {
			p.legend = append(p.legend, entry{name: "and more"})
			break
		}
		p.legend = append(p.legend, entry{name: line.Name, line: &p.Lines[k]})
	}
	for k, bars := range p.Bars {
		if bars.Name != "" && len(bars.At) > 0 {
			p.legend = append(p.legend, entry{name: bars.Name, bars: &p.Bars[k]})
		}
	}
	for k, marks := range p.Marks {
		if marks.Name != "" && len(marks.At) > 0 {
			p.legend = append(p.legend, entry{name: marks.Name, marks: &p.Marks[k]})
		}
	}
	x, row := p.frame.left, 0
	for k := range p.legend {
		e := &p.legend[k]
		e.name = fit(faces.normal, e.name, p.frame.right-p.frame.left-sampleWidth)
		width := sampleWidth + widthOf(faces.normal, e.name)
		if k > 0 && x+width > p.frame.right {
			x, row = p.frame.left, row+1
		}
		e.x, e.row = x, row
		x += width + 14
	}
	if len(p.legend) == 0 {
		return 0
	}
	return float64(row+1) * rowHeight
}

func (p *page) drawLegend() {
	for _, e := range p.legend {
		y := p.frame.bottom - (3+float64(e.row))*rowHeight
		switch {
		case e.line != nil:
			p.stroke(*e.line, through(Point{e.x, y}, Point{e.x + sampleWidth - 5, y}))
		case e.bars != nil:
			half := e.bars.Height * rowHeight / 2
			p.fill(e.bars.Color, box{e.x, y - half, e.x + sampleWidth - 5, y + half}.outline())
		case e.marks != nil:
			p.mark(*e.marks, Point{e.x + sampleWidth - 10, y}, 4.5)
		}
		p.text(faces.normal, Ink, Point{e.x + sampleWidth, y}, left, e.name)
	}
}
