package branchcut

import (
	"slices"
	"strconv"

	"github.com/prizetour/prizetour/cptp/internal/model"
	"github.com/prizetour/prizetour/separation"
)

// A text is lines of a certificate. Each starts by ending the one before it.
type text []byte

func (t text) start(rule string) text { return append(append(t, '\n'), rule...) }
func (t text) word(word string) text  { return append(append(t, ' '), word...) }
func (t text) list(nodes []int) text  { return t.whole(nodes...).word("/") }

func (t text) whole(values ...int) text {
	for _, v := range values {
		t = strconv.AppendInt(append(t, ' '), int64(v), 10)
	}
	return t
}

func (t text) numbers(values ...float64) text {
	for _, v := range values {
		t = strconv.AppendFloat(append(t, ' '), v+0, 'g', -1, 64)
	}
	return t
}

// row writes a cut by its family and nodes.
func (p *Proof) row(t text, problem *model.Problem, c *cut, threshold float64) text {
	d, load := &c.Cut, firstLoad+p.Loads[c.load].Index
	knapsack := func(t text) text {
		t = t.whole(load, d.Limit)
		for k, v := range d.Nodes {
			t = t.whole(v, d.Weights[k])
		}
		return t.word("/")
	}
	if c.general != nil || d.Family == separation.MinLoad {
		return t.word("enter").numbers(threshold).list(c.Sets[0])
	}
	switch d.Family {
	case separation.Logical:
		return t.word("logical").whole(d.Nodes[0], d.Edges[0][0]+d.Edges[0][1]-d.Nodes[0])
	case separation.GSEC:
		return t.word("subtour").list(d.Sets[0]).whole(d.Nodes[0])
	case separation.Cocycle, separation.TwoMatching:
		t = t.word("blossom").list(d.Sets[0])
		for _, e := range d.Edges {
			t = t.whole(e[:]...)
		}
		return t
	case separation.Comb:
		t = t.word("comb").list(d.Sets[0])
		for k, tooth := range d.Sets[1:] {
			ends := d.Nodes[2*k : 2*k+2]
			t = t.whole(ends...).list(slices.DeleteFunc(slices.Clone(tooth), func(v int) bool { return slices.Contains(ends, v) }))
		}
		return t
	case separation.Cover:
		return knapsack(t.word("cover"))
	case separation.GLM:
		return t.word("glm").whole(load).list(d.Sets[0])
	case separation.KLM:
		return knapsack(t.word("klm")).list(d.Sets[0])
	}
	return timeRow(t, problem, d)
}

func timeRow(t text, p *model.Problem, d *separation.Cut) text {
	switch d.Family {
	case separation.Tournament:
		return t.word("tournament").numbers(p.SurelyAfter(d.Nodes[0], d.Nodes[1])).list(d.Nodes[1:]).list(slices.Concat(d.Sets...))
	case separation.Reach:
		return t.word("reach").list(d.Sets[0]).whole(d.Edges[0][:]...)
	}
	w := p.Windows
	return t.word("interval").numbers(max(w.Open[d.Nodes[0]], w.Open[0]), min(w.Close[d.Nodes[1]], w.Close[0])).list(d.Sets[0])
}

// factor is the cut's row over the certificate's.
func (p *Proof) factor(c *cut) float64 {
	switch c.Cut.Family {
	case separation.GLM:
		return c.Scale / 2 / p.Loads[c.load].Unit
	case separation.KLM:
		return c.Scale / 2
	case separation.Interval:
		return c.Scale
	}
	return 1
}
