package main

import (
	"os"
	"runtime/debug"
	"time"
)

// longSolve is the time after which a solve's heap may be large.
const longSolve = 3 * time.Second

// collectEagerlyAfter lets the heap grow by only a quarter between collections, from some time
// on and until undo is called, unless GOGC is set. Labels hold no pointers, so that costs
// little, and a short solve is spared it.
func collectEagerlyAfter(wait time.Duration) (undo func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := make(chan int, 1)
	timer := time.AfterFunc(wait, func() { before <- debug.SetGCPercent(25) })
	return func() {
		if !timer.Stop() {
			debug.SetGCPercent(<-before)
		}
	}
}
