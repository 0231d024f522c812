package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/prizetour/prizetour/format"
)

func ExampleReadFile() {
	inst, err := format.ReadFile("../samples/rich-100.vrp")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(inst.Nodes), "nodes, capacity", *inst.Capacity)
	// Output: 100 nodes, capacity 200
}

func ExampleRead() {
	const sheet = `Name;X;Y;Profit;Phone
Depot;0;0;0;
Café Nord;3;4;12,5;555-0100
`
	inst, err := format.Read(strings.NewReader(sheet), format.Options{
		Warn: func(warning error) { fmt.Println(warning) },
	})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := format.Write(os.Stdout, inst, format.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// line 1: ignoring columns: "Phone"
	// id,x,y,demand,prize
	// Depot,0,0,0,0
	// Café Nord,3,4,0,12.5
}
