package chart

import (
	"image/color"
	"math"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// faces holds the fonts, which are parsed when the first figure is drawn.
var faces struct {
	once                 sync.Once
	err                  error
	title, normal, small font.Face
}

func loadFaces() error {
	faces.once.Do(func() {
		load := func(ttf []byte, weight xfont.Weight, size vg.Length) font.Face {
			face, err := opentype.Parse(ttf)
			if err != nil {
				faces.err = err
			}
			return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Weight: weight, Size: size}, Face: face}
		}
		faces.title = load(liberationsansbold.TTF, xfont.WeightBold, 14)
		faces.normal = load(liberationsansregular.TTF, xfont.WeightNormal, 10.5)
		faces.small = load(liberationsansregular.TTF, xfont.WeightNormal, 9)
	})
	return faces.err
}

func widthOf(face font.Face, text string) float64 { return float64(face.Width(text)) }

// fit returns text that XML can hold and that is no wider than room.
func fit(face font.Face, text string, room float64) string {
	const longest = 200 // runes, more than fit on a page
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) <= longest && widthOf(face, string(runes)) <= room {
		return string(runes)
	}
	runes = runes[:min(len(runes), longest)]
	for len(runes) > 0 && widthOf(face, string(runes)+"…") > room {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

// How much of a text lies to the left of its place.
const (
	left   = 0
	centre = 0.5
	right  = 1
)

// A pen draws in points, from the lower left corner of the page.
type pen struct{ vg.Canvas }

func onPage(p Point) vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)} }

func through(points ...Point) (path vg.Path) {
	path.Move(onPage(points[0]))
	for _, p := range points[1:] {
		path.Line(onPage(p))
	}
	return path
}

// text centres one line vertically on its place.
func (p pen) text(face font.Face, c color.Color, at Point, align float64, text string) {
	p.SetColor(c)
	p.FillString(face, onPage(Point{at.X - align*widthOf(face, text), at.Y - 0.35*float64(face.Font.Size)}), text)
}

func (p pen) stroke(style Line, path vg.Path) {
	var pattern []vg.Length
	for _, d := range style.Dashes {
		pattern = append(pattern, vg.Length(d))
	}
	p.SetColor(style.Color)
	p.SetLineWidth(vg.Length(style.Width))
	p.SetLineDash(pattern, 0)
	p.Stroke(path)
}

func (p pen) fill(c color.Color, path vg.Path) {
	path.Close()
	p.SetColor(c)
	p.Fill(path)
}

// A box is a rectangle of the page.
type box struct{ left, bottom, right, top float64 }

func around(at Point, dx, dy float64) box { return box{at.X - dx, at.Y - dy, at.X + dx, at.Y + dy} }

func (b box) meets(o box) bool {
	return b.left < o.right && o.left < b.right && b.bottom < o.top && o.bottom < b.top
}

func (b box) outline() vg.Path {
	path := through(Point{b.left, b.bottom}, Point{b.right, b.bottom}, Point{b.right, b.top}, Point{b.left, b.top})
	path.Close()
	return path
}

// mark gives a symbol a white rim, so that symbols which overlap stay distinct.
func (p pen) mark(style Marks, at Point, r float64) {
	var path vg.Path
	switch style.Shape {
	case Square:
		path = around(at, r, r).outline()
	case Diamond:
		r *= 1.25
		path = through(Point{at.X - r, at.Y}, Point{at.X, at.Y - r}, Point{at.X + r, at.Y}, Point{at.X, at.Y + r})
	default:
		path.Move(onPage(Point{at.X + r, at.Y}))
		path.Arc(onPage(at), vg.Length(r), 0, 2*math.Pi)
	}
	path.Close()
	inside, rim := style.Color, Line{Color: color.White, Width: min(0.6, r/5)}
	if style.Shape == Ring {
		inside, rim = color.White, Line{Color: style.Color, Width: 1.2}
	}
	p.fill(inside, path)
	p.stroke(rim, path)
}

// arrow draws an arrowhead half way from a to b, if there is room.
func (p pen) arrow(c color.Color, a, b Point) {
	const size, shortest = 4, 32
	length := math.Hypot(b.X-a.X, b.Y-a.Y)
	if length < shortest {
		return
	}
	x, y, dx, dy := (a.X+b.X)/2, (a.Y+b.Y)/2, size*(b.X-a.X)/length, size*(b.Y-a.Y)/length
	p.fill(c, through(Point{x + dx, y + dy}, Point{x - dx - 0.8*dy, y - dy + 0.8*dx}, Point{x - dx + 0.8*dy, y - dy - 0.8*dx}))
}
