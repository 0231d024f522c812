// # Tiny
package main

import (
	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/notebooks/internal/show"
)

func main() {
	// Some prose,
	//
	// in two paragraphs.

	// This comment is code.
	say := func(k int) { show.Printf("round %d", k) }
	for k := range 2 {

		say(k)
	}

	// A table and a picture.

	cuts := analysis.Cuts(map[string]int{"<b>": 3})
	show.Table(cuts)
	show.Plot(analysis.PlotCuts(cuts))
}
