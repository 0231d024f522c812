package analysis_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/prizetour/prizetour/analysis"
	"github.com/prizetour/prizetour/cptp"
)

func ExamplePrizeThresholds() {
	nodes, err := analysis.ReadCSV(strings.NewReader(`id,x,y,demand,prize,capacity
depot,0,0,0,0,3
001,3,0,1,10,
002,3,4,2,20,
003,0,4,3,30,
`))
	if err != nil {
		log.Fatal(err)
	}
	inst, err := analysis.Instance(nodes, nil)
	if err != nil {
		log.Fatal(err)
	}
	thresholds, err := analysis.PrizeThresholds(context.Background(), inst, nil, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := analysis.WriteCSV(os.Stdout, thresholds); err != nil {
		log.Fatal(err)
	}
	// Output:
	// id,prize,visited,threshold,status
	// 001,10,false,14,proved
	// 002,20,false,24,proved
	// 003,30,true,26,proved
}
