package analysis

import (
	"fmt"
	"math"

	"github.com/prizetour/prizetour/analysis/internal/chart"
	"github.com/prizetour/prizetour/cptp"
)

// mostLabels is how many ids a map can show and stay readable.
const mostLabels = 50

// An atlas is the picture of an instance's nodes, to which a plot adds its edges.
type atlas struct {
	Plot
	in *cptp.Instance
	at []chart.Point
	// largest is the radius of the mark of the greatest size.
	largest float64
}

// newAtlas also checks the lists of nodes that are to be drawn.
func newAtlas(what string, in *cptp.Instance, lists ...[]int) (*atlas, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	n := len(in.Nodes)
	for _, list := range lists {
		for _, v := range list {
			if v < 0 || v >= n {
				return nil, fmt.Errorf("the index %d is not among the %d nodes", v, n)
			}
		}
	}
	a := &atlas{in: in, at: make([]chart.Point, n), largest: min(max(80/math.Sqrt(float64(n)), 1.5), 9)}
	a.Title = of(what, in.Name)
	f := &a.figure
	f.Aspect, f.X.Label, f.Y.Label = 1, "x", "y"
	switch {
	case !in.HasCoordinates():
		f.X.Label, f.Y.Label, a.at = "x, laid out from the costs", "y, laid out from the costs", layOut(in)
	case in.Metric == cptp.Geographic || in.Metric == cptp.GreatCircle:
		latitude := 0.0
		for i, v := range in.Nodes {
			a.at[i], latitude = chart.Point{X: v.Y, Y: v.X}, latitude+v.X/float64(n)
		}
		f.X.Label, f.Y.Label, f.Aspect = "longitude", "latitude", 1/max(0.1, math.Cos(latitude*math.Pi/180))
	default:
		for i, v := range in.Nodes {
			a.at[i] = chart.Point{X: v.X, Y: v.Y}
		}
	}
	return a, nil
}

func (a *atlas) path(nodes ...int) []chart.Point {
	points := make([]chart.Point, len(nodes))
	for k, v := range nodes {
		points[k] = a.at[v]
	}
	return points
}

// markNodes gives each wanted node the style that group chooses, and an area that grows
// with its size. It returns their ids. Style 0 is for the background, and gets none on a large map.
func (a *atlas) markNodes(styles []chart.Marks, wanted func(v int) bool, group func(v int) int, size func(cptp.Node) float64) (labels []chart.Label) {
	greatest := 0.0
	for v, node := range a.in.Nodes {
		if wanted(v) {
			greatest = max(greatest, size(node))
		}
	}
	for v, node := range a.in.Nodes {
		if !wanted(v) {
			continue
		}
		mark, g := chart.Mark{Point: a.at[v], Radius: a.largest / 2}, group(v)
		if greatest > 0 {
			mark.Radius = a.largest * math.Sqrt(max(size(node)/greatest, 0.06))
		}
		if styles[g].At = append(styles[g].At, mark); g > 0 || len(a.at) <= mostLabels/2 {
			labels = append(labels, chart.Label{Mark: mark, Text: a.in.ID(v)})
		}
	}
	styles[0].Behind, a.figure.Marks = true, styles
	return labels
}

// addNodes marks the customers, and then the ends.
func (a *atlas) addNodes(styles []chart.Marks, group func(v int) int, size func(cptp.Node) float64) {
	labels := a.markNodes(styles, a.in.IsCustomer, group, size)
	if end := a.in.Target; end != nil && *end != a.in.Depot {
		a.addEnd("start", chart.Square, a.in.Depot)
		a.addEnd("end", chart.Diamond, *end)
	} else {
		a.addEnd("depot", chart.Square, a.depots()...)
	}
	if len(labels) <= mostLabels {
		a.figure.Labels = append(a.figure.Labels, labels...)
	}
}

func (a *atlas) depots() (depots []int) {
	for v := range a.at {
		if !a.in.IsCustomer(v) {
			depots = append(depots, v)
		}
	}
	return depots
}

func (a *atlas) addEnd(name string, shape chart.Shape, nodes ...int) {
	f, marks := &a.figure, chart.Marks{Name: name, Shape: shape, Color: chart.Ink}
	for _, v := range nodes {
		mark := chart.Mark{Point: a.at[v], Radius: 6}
		marks.At, f.Labels = append(marks.At, mark), append(f.Labels, chart.Label{Mark: mark, Text: a.in.ID(v)})
	}
	f.Marks = append(f.Marks, marks)
}

// visits counts how often each node is on the tours.
func (a *atlas) visits(tours ...[]int) []int {
	count := make([]int, len(a.at))
	for _, tour := range tours {
		for _, v := range tour {
			count[v]++
		}
	}
	return count
}

func prizeOf(v cptp.Node) float64 { return v.Prize }
