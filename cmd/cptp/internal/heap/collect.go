// Package heap sets up Go's heap for a process that solves. A solve of some milliseconds
// spends a third of them on page faults and collections, and one of minutes may fill the memory.
package heap

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

// start is the size of the heap that Prepare looks after.
const start = 32 << 20

// Prepare puts the heap's first 32 MB on huge pages where it can, and lets them fill
// before the first collection. Only the first call does anything.
func Prepare() { prepare() }

var prepare = sync.OnceFunc(func() {
	useHugePages()
	// The first collection comes at 4 MB times the percentage, and frees the marker.
	growBy(100 * start / (4 << 20))
	runtime.AddCleanup(new(*byte), growBy, 100)
})

// CollectEagerlyAfter lets the heap grow by only a quarter between collections from some time
// on, unless cancel is called first. Labels hold no pointers, so that costs little, and a short
// solve is spared it.
func CollectEagerlyAfter(wait time.Duration) (cancel func() bool) {
	return time.AfterFunc(wait, func() { growBy(25) }).Stop
}

var growth = struct {
	sync.Mutex
	percent int
}{percent: math.MaxInt}

// growBy lowers the heap's growth between collections, unless the user has set GOGC.
func growBy(percent int) {
	growth.Lock()
	defer growth.Unlock()
	if percent < growth.percent && os.Getenv("GOGC") == "" {
		growth.percent = percent
		debug.SetGCPercent(percent)
	}
}
