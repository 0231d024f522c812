package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// A progressBar counts runs on a terminal. It is also the standard error of those
// runs: what they write goes above the bar, and the same message only once.
type progressBar struct {
	mu          sync.Mutex
	w           io.Writer
	quiet       bool
	line        *progressLine // nil when no bar is drawn
	done, total int
	started     time.Time
	said        map[string]bool
}

func newProgressBar(w io.Writer, quiet bool, total int) *progressBar {
	b := &progressBar{w: w, quiet: quiet, total: total, started: time.Now(), said: map[string]bool{}}
	if !quiet {
		b.line = newProgressLine(w)
	}
	return b
}

func (b *progressBar) Write(message []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.said[string(message)] {
		return len(message), nil
	}
	b.said[string(message)] = true
	b.line.clear()
	defer b.draw()
	return b.w.Write(message)
}

func (b *progressBar) warnf(format string, args ...any) { (&app{stderr: b}).warnf(format, args...) }

// notef tells of progress in words, which --quiet suppresses.
func (b *progressBar) notef(format string, args ...any) {
	if !b.quiet {
		(&app{stderr: b}).report(format, args...)
	}
}

func (b *progressBar) set(done int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.done = done
	b.draw()
}

func (b *progressBar) advance() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.done++
	b.draw()
}

func (b *progressBar) draw() {
	const width = 30
	if b.line == nil || b.total == 0 {
		return
	}
	filled := strings.Repeat("#", width*b.done/b.total)
	b.line.draw(fmt.Sprintf("[%-*s] %d/%d runs  %v", width, filled, b.done, b.total, time.Since(b.started).Round(time.Second)))
}

// clear removes the bar once no run is left.
func (b *progressBar) clear() { b.line.clear() }
