package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/prizetour/prizetour/cptp"
)

// redrawEvery spares the terminal, and keeps a short solve from drawing at all.
const redrawEvery = 100 * time.Millisecond

// A progressLine is one line of a terminal that is drawn over and over. It uses
// only carriage returns and spaces, which every console understands.
type progressLine struct {
	w       io.Writer
	columns int
	drawn   int           // the length of the text on the screen
	last    time.Duration // when that was drawn
}

// newProgressLine returns nil unless w is a terminal.
func newProgressLine(w io.Writer) *progressLine {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns < 2 {
		columns = 80
	}
	return &progressLine{w: w, columns: columns}
}

func (l *progressLine) update(p cptp.Progress) {
	if p.Elapsed-l.last < redrawEvery {
		return
	}
	l.last = p.Elapsed
	l.draw(fmt.Sprintf("%.1fs  incumbent %s  bound %s  gap %s  nodes %d",
		p.Elapsed.Seconds(), decimal(p.Objective), decimal(p.Bound), percent(p.Gap), p.Nodes))
}

// draw stays clear of the last column, where the line would wrap.
func (l *progressLine) draw(text string) {
	text = text[:min(len(text), l.columns-1)]
	_, _ = fmt.Fprintf(l.w, "\r%-*s", l.drawn, text)
	l.drawn = len(text)
}

func (l *progressLine) clear() {
	if l != nil && l.drawn > 0 {
		_, _ = fmt.Fprintf(l.w, "\r%s\r", strings.Repeat(" ", l.drawn))
		l.drawn = 0
	}
}
