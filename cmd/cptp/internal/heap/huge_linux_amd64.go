//go:build !purego

package heap

import (
	"reflect"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// filler takes what is left of the page in use, which can no longer become a huge one. It is never touched.
var filler []byte

// deepFrame has a frame of half of start, which it does not touch, and returns its lower end.
func deepFrame() uintptr

// useHugePages advises the kernel on the memory that the heap will use next.
//
// Advice does not outlast the mapping by which the heap grows, so it has to grow first. A
// goroutine's stack does that at no cost, and is free again at once, without a collection.
// If the runtime puts it elsewhere, or the kernel has no huge pages, the advice is only wasted.
func useHugePages() {
	const probe = 128 << 10 // more than the runtime's caches of pages serve
	filler = make([]byte, probe)
	filler = make([]byte, toBoundary(reflect.ValueOf(filler).Pointer()+probe))
	middle := make(chan uintptr)
	go func() { middle <- deepFrame() }()
	from := <-middle - start/2
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, from+toBoundary(from), start-hugePage, unix.MADV_HUGEPAGE)
}

func toBoundary(address uintptr) uintptr { return -address % hugePage }
