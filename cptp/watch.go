package cptp

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// watchEvery is how often memory is measured, and reportEvery how often
	// progress is reported.
	watchEvery  = 10 * time.Millisecond
	reportEvery = 200 * time.Millisecond
	// tightShare is the part of the memory limit from which on engines save memory.
	tightShare = 0.6
)

// watch reports progress and enforces the memory limit, until the function that
// it returns is called.
func (s *search) watch() (stop func()) {
	if s.options.Progress == nil && s.options.MemoryLimit == 0 {
		return func() {}
	}
	s.checkMemory()
	done, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		memory, progress := time.NewTicker(watchEvery), time.NewTicker(reportEvery)
		defer memory.Stop()
		defer progress.Stop()
		for {
			select {
			case <-done:
				return
			case <-memory.C:
				s.checkMemory()
			case <-progress.C:
				s.report()
			}
		}
	}()
	return func() {
		close(done)
		<-finished
		s.report()
	}
}

func (s *search) report() {
	if s.options.Progress == nil {
		return
	}
	s.reporting.Lock()
	defer s.reporting.Unlock()
	bound, value := s.bound(), s.value()
	s.options.Progress(Progress{time.Since(s.call.start), value, bound, gap(value, bound), int(s.shared.Nodes.Load())})
}

// checkMemory stops the search only for memory that a collection does not free.
func (s *search) checkMemory() {
	limit := float64(s.options.MemoryLimit)
	if limit == 0 || s.ctx.Err() != nil {
		return
	}
	held, live := memoryInUse()
	if held >= limit {
		debug.FreeOSMemory()
		// Stopping a little short avoids collecting over and over.
		if held, live = memoryInUse(); held >= 0.9*limit {
			s.cancel(errMemory)
		}
	}
	s.shared.MemoryTight.Store(live >= tightShare*limit)
}

// memoryInUse returns the bytes that the process holds, and those that it
// would still hold right after a collection.
func memoryInUse() (held, live float64) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples)
	value := func(k int) float64 { return float64(samples[k].Value.Uint64()) }
	held = value(0) - value(1)
	return held, held - value(2) - value(3) + value(4)
}
