package cache_test

import (
	"context"
	"fmt"
	"log"

	"github.com/prizetour/prizetour/cache"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

// The second scenario starts with the cuts of the first.
func Example() {
	inst, err := format.ReadFile("../samples/small-12.json")
	if err != nil {
		log.Fatal(err)
	}
	// With a Dir, the cuts would outlast the process.
	store, err := cache.Open(cache.Options{Warn: func(err error) { log.Print(err) }})
	if err != nil {
		log.Fatal(err)
	}
	for range 2 {
		inst.Nodes[1].Prize++
		res, err := cptp.Solve(context.Background(), inst, cptp.Options{Engine: cptp.BranchCut, Cuts: store})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(res.Status, "warm:", res.CachedCuts > 0)
	}
	if err := store.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// optimal warm: false
	// optimal warm: true
}
