package jsonout

import (
	"math"
	"testing"
)

func TestLayoutAndValues(t *testing.T) {
	var w Writer
	names := NewIDs(2, func(i int) string { return []string{"7", "\x1b\u009b\u202e\"é"}[i] })
	numbers := []float64{math.Inf(1), math.NaN(), math.Copysign(0, -1), 1e-7, 2.5}
	w.ObjectBlock(func() {
		w.Key("numbers").List(len(numbers), func(k int) { w.Number(numbers[k]) })
		w.Key("rows").ListBlock(2, func(k int) {
			w.Object(func() {
				w.Key("text").Text("")
				w.Key("tour").Nodes(names, [][]int{nil, {0, 1}}[k])
			})
		})
		w.Key("none").Object(func() {})
	})
	const want = `{
  "numbers": [null, null, 0, 1e-07, 2.5],
  "rows": [
    {"text": null, "tour": null},
    {"text": null, "tour": ["7", "\u001b\u009b\u202e\"é"]}
  ],
  "none": {}
}
`
	if got := string(w.Line()); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
