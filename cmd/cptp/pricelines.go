package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxRequestBytes holds a dual for every edge of 1,400 nodes, at full precision.
const maxRequestBytes = 64 << 20

var errLongLine = fmt.Errorf("the line is longer than the limit of %d MiB", maxRequestBytes>>20)

// An inputLine is a line of text, or the reason why there is none. One that is too long has its start.
type inputLine struct {
	text string
	err  error
}

// readLines sends the lines of r, with errLongLine for each that is longer than
// limit, and at last the error that ends them. It reads in the background, so
// that the receiver can notice a signal while the input is silent.
func readLines(ctx context.Context, r io.Reader, limit int) <-chan inputLine {
	lines := make(chan inputLine)
	go func() {
		buffered := bufio.NewReaderSize(r, 64<<10)
		for {
			text, err := readLine(buffered, limit)
			select {
			case lines <- inputLine{text, err}:
			case <-ctx.Done():
				return
			}
			if err != nil && !errors.Is(err, errLongLine) {
				return
			}
		}
	}()
	return lines
}

// readLine reads to the end of a line even if it is too long, but keeps no more
// than limit bytes. It drops a byte-order mark, which .NET puts before its output.
func readLine(r *bufio.Reader, limit int) (string, error) {
	var text strings.Builder
	for size := 0; ; {
		part, more, err := r.ReadLine()
		if err != nil && (size == 0 || !errors.Is(err, io.EOF)) {
			return "", err
		}
		if size = min(size+len(part), limit+1); size <= limit {
			text.Write(part)
		}
		switch {
		case more:
		case size > limit:
			return text.String(), errLongLine
		default:
			return strings.TrimPrefix(text.String(), "\ufeff"), nil
		}
	}
}
